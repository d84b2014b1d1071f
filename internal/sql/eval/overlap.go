package eval

import (
	"net/netip"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// MayOverlap returns the operator && of an exclusion constraint on networks or
// shapes, which reads its operands from slots 0 and 1, or nil for another type.
// Shapes are taken to fill their bounding boxes.
func MayOverlap(t *schema.Type) Func {
	var overlap func(a, b string) bool
	switch {
	case t.Name == "inet" || t.Name == "cidr":
		overlap = func(a, b string) bool { return network(a).Overlaps(network(b)) }
	case t.Kind == schema.Geometry || slices.Contains([]string{"box", "circle", "polygon", "point"}, t.Name):
		overlap = func(a, b string) bool {
			x, y := boundingBox(a), boundingBox(b)
			return x.low[0] <= y.high[0] && y.low[0] <= x.high[0] && x.low[1] <= y.high[1] && y.low[1] <= x.high[1]
		}
	default:
		return nil
	}
	return func(row Row) (value.Value, error) {
		return value.OfBool(overlap(row.Cell(0).String(), row.Cell(1).String())), nil
	}
}

func network(text string) netip.Prefix {
	if address, err := netip.ParseAddr(text); err == nil {
		return netip.PrefixFrom(address, address.BitLen())
	}
	prefix, _ := netip.ParsePrefix(text) // an invalid one overlaps nothing, and the server refuses it
	return prefix
}

type box struct{ low, high [2]float64 }

func boundingBox(shape string) (b box) {
	var numbers []float64
	for _, field := range strings.FieldsFunc(shape, func(r rune) bool { return !strings.ContainsRune("0123456789.-", r) }) {
		number, _ := strconv.ParseFloat(field, 64)
		numbers = append(numbers, number)
	}
	if strings.HasPrefix(shape, "<") && len(numbers) == 3 {
		x, y, radius := numbers[0], numbers[1], numbers[2]
		numbers = []float64{x - radius, y - radius, x + radius, y + radius}
	}
	for i, number := range numbers {
		if i < 2 {
			b.low[i], b.high[i] = number, number
		}
		b.low[i%2], b.high[i%2] = min(b.low[i%2], number), max(b.high[i%2], number)
	}
	return b
}
