package draw

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// triesPerPart bounds the search for one element, field or member.
const triesPerPart = 64

// part returns a function that draws one part of a value, within the CHECKs of the part's own type.
func (d *ValueSource) part(name string, domain *solve.Domain, generator *gen.Generator) drawFunc {
	if generator == nil && d.Propose != nil {
		generator = d.Propose(name, domain)
	}
	source := New(Spec{Domain: domain, Gen: generator, Propose: d.Propose, Now: d.Now})
	var checks []eval.Func
	for _, check := range domain.Type.Checks {
		checks = append(checks, eval.Compile(check.Expr, eval.SingleColumn(domain.Type)))
	}
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		for try := range triesPerPart {
			// Generators that describe the row's subject would otherwise give every part the same value.
			r.Subject = r.Uint64()
			if source.Draw(r, attempt+try, out) && !failsAny(checks, out) {
				return true
			}
		}
		return false
	}
}

// failsAny passes over a check that cannot be evaluated.
func failsAny(checks []eval.Func, v *value.Value) bool {
	for _, check := range checks {
		if holds, err := check.Holds(eval.Cells{*v}); err == nil && !holds {
			return true
		}
	}
	return false
}

// encoded draws a value of another type and writes it as text.
func (d *ValueSource) encoded() drawFunc {
	inner := d.part("", d.Domain.Inner, nil)
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		if !inner(r, attempt, out) {
			return false
		}
		d.normalize(out)
		return d.Fit(out)
	}
}

// elementCount picks how many elements a list has: a few, unless the domain says otherwise.
func (d *ValueSource) elementCount(r *random.Rand) int {
	few := 1 + r.IntN(3)
	return min(max(few, d.Domain.MinLength), d.Domain.MaxLength)
}

func (d *ValueSource) arrays() drawFunc {
	domain := d.Domain
	element := drawFunc(drawNothing)
	if domain.Elem != nil {
		element = d.part("", domain.Elem, d.Gen)
	}
	if domain.Shape != nil {
		return d.shapedArrays(element)
	}
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		elements := slices.Clone(domain.Contains)
		for missing := d.elementCount(r) - len(elements); missing > 0; missing-- {
			var v value.Value
			if !element(r, attempt, &v) {
				continue
			}
			// A repeated element looks wrong, so it stays only to make up the length.
			needed := len(elements)+missing <= domain.MinLength
			if needed || !solve.Has(elements, &v, false) {
				elements = append(elements, v)
			}
		}
		d.setArray(out, value.AppendArray(out.B[:0], elements))
		return len(elements) >= domain.MinLength
	}
}

func (d *ValueSource) setArray(out *value.Value, literal []byte) {
	if elem := d.Domain.Elem; elem != nil && elem.Type.Name == "box" { // the one type with a delimiter of its own
		literal = bytes.ReplaceAll(bytes.ReplaceAll(literal, []byte(`","`), []byte(`";"`)), []byte("},{"), []byte("};{"))
	}
	out.SetB(value.Array, literal)
}

func (d *ValueSource) ranges() drawFunc {
	if d.Domain.Elem == nil {
		return d.generated
	}
	generator := d.Gen
	if generator == nil && d.Propose != nil {
		generator = d.Propose("", d.Domain.Elem)
	}
	bounds := New(Spec{Domain: d.Domain.Elem, Gen: generator, Now: d.Now, Short: d.Short})
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		span := convert.Range{LowerIn: true}
		if !bounds.Draw(r, attempt, &span.Lower) {
			return false
		}
		// With no known order, only a range that is open at the top is sure to be valid.
		if bounds.Ordered() && !d.Domain.NoUpperBound {
			var aboveLower RowBounds
			bounds.Bound(&aboveLower, ">", &span.Lower)
			if !bounds.DrawIn(r, attempt, &aboveLower, &span.Upper) {
				return false
			}
		}
		b := out.B[:0]
		if d.Domain.Type.Multi {
			b = span.Append(append(b, '{'))
			b = append(b, '}')
		} else {
			b = span.Append(b)
		}
		out.SetB(value.Text, b)
		return true
	}
}

func (d *ValueSource) composites() drawFunc {
	fields := d.Domain.Type.Fields
	parts := make([]drawFunc, len(fields))
	for i, field := range fields {
		domain := cmp.Or(d.Domain.FieldDomain(field.Name), solve.Largest(solve.OfType(field.Type)))
		parts[i] = d.part(field.Name, domain, nil)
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
