package draw

import (
	"slices"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// mostElements bounds an array whose dimensions a CHECK sets.
const mostElements = 1 << 20

// shapedArrays draws arrays of the domain's Shape, or the empty array if none has that.
func (d *ValueSource) shapedArrays(element drawFunc) drawFunc {
	d.Hints = nil // the numbers in a CHECK on dimensions are no elements
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		dimensions, count := d.dimensions(r, attempt)
		if dimensions == nil {
			out.SetB(value.Array, append(out.B[:0], "{}"...))
			return d.Domain.MinLength == 0 && len(d.Domain.Contains) == 0
		}
		elements := slices.Clone(d.Domain.Contains)
		for len(elements) < count {
			v, ok := d.nextElement(r, attempt, element, elements)
			if !ok {
				return false
			}
			elements = append(elements, v)
		}
		literal := out.B[:0]
		if slices.ContainsFunc(dimensions, func(dimension eval.Dimension) bool { return dimension.Lower != 1 }) {
			literal = append(eval.AppendDimensions(literal, dimensions), '=')
		}
		d.setArray(out, appendNested(literal, dimensions, elements))
		return true
	}
}

// nextElement tries not to repeat one of a short list, as that looks wrong.
func (d *ValueSource) nextElement(r *random.Rand, attempt int, element drawFunc, earlier []value.Value) (v value.Value, ok bool) {
	const tries, short = 4, 8
	for range tries {
		if ok = element(r, attempt, &v); !ok || len(earlier) > short || !solve.Has(earlier, &v, false) {
			break
		}
	}
	return v, ok
}

// dimensions looks for some whose count of elements the domain allows, and returns nil if it finds none.
func (d *ValueSource) dimensions(r *random.Rand, attempt int) (dimensions []eval.Dimension, count int) {
	shape := d.Domain.Shape
	total := solve.Span{Low: max(d.Domain.MinLength, len(d.Domain.Contains), 1), High: min(d.Domain.MaxLength, mostElements)}
	if shape.Count.Low > shape.Count.High {
		return nil, 0
	}
	for try := range triesPerPart {
		dimensions, count = make([]eval.Dimension, shape.Count.Low), 1
		// One dimension is chosen last, to make up the count.
		last := r.IntN(len(dimensions))
		for n := range dimensions {
			i := (last + 1 + n) % len(dimensions)
			wanted := solve.Span{Low: 1, High: total.High / count}
			if i == last {
				wanted.Low = (total.Low + count - 1) / count
			}
			usual := min(len(dimensions), 2) + r.IntN(3+(attempt+try)/widenFrom)
			dimensions[i] = dimensionIn(shape.Dimensions[i], wanted, usual)
			if count *= dimensions[i].Length; count == 0 {
				break
			}
		}
		if count > 0 {
			return dimensions, count
		}
	}
	return nil, 0
}

// dimensionIn starts at 1 if it may, and comes as near to the usual length as it can. Its Length is 0 if there is none.
func dimensionIn(extent solve.Extent, wanted solve.Span, usual int) eval.Dimension {
	lengths := extent.Length.Intersect(wanted)
	lowers := extent.Lower.Intersect(solve.Span{Low: extent.Upper.Low - lengths.High + 1, High: extent.Upper.High - lengths.Low + 1})
	lower := lowers.Nearest(1)
	lengths = lengths.Intersect(solve.Span{Low: extent.Upper.Low - lower + 1, High: extent.Upper.High - lower + 1})
	if lengths.Low > lengths.High || lowers.Low > lowers.High {
		return eval.Dimension{}
	}
	return eval.Dimension{Lower: lower, Length: lengths.Nearest(usual)}
}

func appendNested(b []byte, dimensions []eval.Dimension, elements []value.Value) []byte {
	if len(dimensions) == 1 {
		return value.AppendArray(b, elements)
	}
	separator := byte('{')
	for row := range slices.Chunk(elements, len(elements)/dimensions[0].Length) {
		b, separator = appendNested(append(b, separator), dimensions[1:], row), ','
	}
	return append(b, '}')
}
