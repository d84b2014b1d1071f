package eval

import (
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// MayOverlap returns the operator && of an exclusion constraint on networks or
// shapes, which reads its operands from slots 0 and 1, or nil for another type.
// Shapes are taken to fill their bounding boxes.
func MayOverlap(t *schema.Type) Func {
	var overlap func(a, b string) bool
	switch {
	case convert.IsNetwork(t):
		overlap = func(a, b string) bool { return network(a).Overlaps(network(b)) }
	case t.Kind == schema.Geometry || slices.Contains([]string{"box", "circle", "polygon", "point"}, t.Name):
		overlap = func(a, b string) bool { return boundingBox(a).overlaps(boundingBox(b)) }
	default:
		return nil
	}
	return func(row Row) (value.Value, error) {
		return value.OfBool(overlap(row.Cell(0).String(), row.Cell(1).String())), nil
	}
}

func network(text string) netip.Prefix {
	prefix, _ := convert.ParseNetwork(text) // an invalid one overlaps nothing, and the server refuses it
	return prefix
}

// box has an x and a y in each corner.
type box struct{ low, high [2]float64 }

func (b box) overlaps(other box) bool {
	for axis := range b.low {
		if b.low[axis] > other.high[axis] || other.low[axis] > b.high[axis] {
			return false
		}
	}
	return true
}

// boundingBox reads the numbers in a shape's text as pairs of coordinates.
func boundingBox(shape string) box {
	outsideNumber := func(r rune) bool { return !strings.ContainsRune("0123456789.-", r) }
	var numbers []float64
	for _, field := range strings.FieldsFunc(shape, outsideNumber) {
		number, _ := strconv.ParseFloat(field, 64)
		numbers = append(numbers, number)
	}
	if isCircle := strings.HasPrefix(shape, "<"); isCircle && len(numbers) == 3 {
		x, y, radius := numbers[0], numbers[1], numbers[2]
		numbers = []float64{x - radius, y - radius, x + radius, y + radius}
	}
	var b box
	copy(b.low[:], numbers)
	copy(b.high[:], numbers)
	for i, number := range numbers {
		axis := i % 2
		b.low[axis] = min(b.low[axis], number)
		b.high[axis] = max(b.high[axis], number)
	}
	return b
}
