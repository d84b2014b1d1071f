package draw

import (
	"bytes"
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/value"
)

// count picks how many elements a list has: a few, unless the domain says otherwise.
func (d *ValueSource) count(r *random.Rand) int {
	return min(max(1+r.IntN(3), d.Domain.MinLength), d.Domain.MaxLength)
}

func (d *ValueSource) arrays() func(*random.Rand, int, *value.Value) bool {
	domain := d.Domain
	element := func(*random.Rand, int, *value.Value) bool { return false }
	if domain.Elem != nil {
		element = d.part("", domain.Elem, d.Gen)
	}
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		elements := slices.Clone(domain.Contains)
		for missing := d.count(r) - len(elements); missing > 0; missing-- {
			var v value.Value
			// A repeated element looks wrong, so it stays only to make up the length.
			if element(r, attempt, &v) && (!solve.Has(elements, &v, false) || len(elements)+missing <= domain.MinLength) {
				elements = append(elements, v)
			}
		}
		out.SetB(value.Array, value.AppendArray(out.B[:0], elements))
		if domain.Elem != nil && domain.Elem.Type.Name == "box" {
			out.B = bytes.ReplaceAll(out.B, []byte(`","`), []byte(`";"`)) // the one type with a delimiter of its own
		}
		return len(elements) >= domain.MinLength
	}
}

func (d *ValueSource) ranges() func(*random.Rand, int, *value.Value) bool {
	if d.Domain.Elem == nil {
		return d.generated
	}
	generator := d.Gen
	if generator == nil && d.Propose != nil {
		generator = d.Propose("", d.Domain.Elem)
	}
	bound := New(Spec{Domain: d.Domain.Elem, Gen: generator, Now: d.Now, Short: d.Short})
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		span, window := convert.Span{LowerIn: true}, Window{}
		if !bound.Draw(r, attempt, &span.Lower) {
			return false
		}
		// With no known order, only a range that is open at the top is sure to be valid.
		if bound.Ordered() && !d.Domain.Endless {
			if bound.Bound(&window, ">", &span.Lower); !bound.DrawIn(r, attempt, &window, &span.Upper) {
				return false
			}
		}
		if d.Domain.Type.Multi {
			out.SetB(value.Text, append(span.Append(append(out.B[:0], '{')), '}'))
		} else {
			out.SetB(value.Text, span.Append(out.B[:0]))
		}
		return true
	}
}

func (d *ValueSource) composites() func(*random.Rand, int, *value.Value) bool {
	fields := d.Domain.Type.Fields
	parts := make([]func(*random.Rand, int, *value.Value) bool, len(fields))
	for i, field := range fields {
		parts[i] = d.part(field.Name, solve.Roomiest(solve.OfType(field.Type)), nil)
	}
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		b := out.B[:0]
		b = append(b, '(')
		var v value.Value
		for i, part := range parts {
			if i > 0 {
				b = append(b, ',')
			}
			if part(r, attempt, &v) {
				b = value.AppendMember(b, &v)
			} else if fields[i].NotNull {
				return false
			}
		}
		out.SetB(value.Text, append(b, ')'))
		return true
	}
}
