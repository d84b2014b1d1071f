// Package draw makes values that lie in a domain. It starts from what a
// generator gives, because that looks real, and bends it only as far as the
// domain demands.
//
// A row that fails a constraint is drawn again with a higher attempt number.
// The higher it is, the further a ValueSource strays from its generator.
package draw

import (
	"math"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// strayFrom is the first attempt that may leave the generator's own range.
const strayFrom = 8

// Spec says what to draw.
type Spec struct {
	Domain *solve.Domain
	// Gen may be nil. For an array or a range it gives one element or bound.
	Gen *gen.Generator
	// Word, if set, stands in when the domain rules out what Gen gives, as it reads better than random letters.
	Word *gen.Generator
	// Propose finds a generator for a named part of the value, or returns nil.
	Propose func(name string, d *solve.Domain) *gen.Generator
	Now     time.Time
	// Millis stores an instant in a number as milliseconds rather than seconds.
	Millis bool
	// Within keeps a time this close after the one that it follows.
	Within time.Duration
	// Rising above 0 spreads that many rows over the generator's range in order, as creation times are.
	Rising int64
	// Short keeps ranges brief, so that many fit side by side.
	Short bool
	// Hints are values to try when the generator's keep failing.
	Hints []value.Value
}

// ValueSource draws the values of one domain. It is safe for concurrent use.
type ValueSource struct {
	Spec
	draw   func(r *random.Rand, attempt int, out *value.Value) bool
	admits func(*value.Value) bool
	fixes  []eval.Func
	// line is set for an ordered type, and for text that spells a date.
	line *line
	text *text
}

// New prepares a ValueSource.
func New(spec Spec) *ValueSource {
	spec.Domain = typed(spec.Domain, spec.Gen)
	d := &ValueSource{Spec: spec, admits: spec.Domain.Admitter()}
	domain := spec.Domain
	for _, fix := range domain.Fixes {
		d.fixes = append(d.fixes, eval.Compile(fix, eval.Only(domain.Type)))
	}
	_, ordered := solve.AxisOf(domain.Type)
	switch kind := domain.Type.Kind; {
	case domain.Empty:
		d.draw = func(*random.Rand, int, *value.Value) bool { return false }
	case domain.Choices != nil:
		d.draw = d.choices()
	case ordered:
		d.line = newLine(d, domain)
	case domain.JSON != "" || kind == schema.JSON:
		d.draw = d.documents()
	case domain.Inner != nil:
		d.draw = d.spelled()
	case kind == schema.Array:
		d.draw = d.arrays()
	case kind == schema.Range:
		d.draw = d.ranges()
	case kind == schema.Composite:
		d.draw = d.composites()
	case d.spellsInstants():
		d.line = newLine(d, solve.NewDomain(instantType(spec.Gen.Kind)))
	case kind == schema.Text || kind == schema.Bytes || kind == schema.Bit:
		d.text = newText(d)
		d.draw = d.text.draw
	default:
		d.draw = d.generated
	}
	return d
}

// typed gives an untyped column the type of its generator, so that its values can be bent and numbered.
func typed(domain *solve.Domain, generator *gen.Generator) *solve.Domain {
	if domain.Type.Kind != schema.Any || generator == nil || domain.Inner != nil || domain.JSON != "" {
		return domain
	}
	switch generator.Kind {
	case value.Text:
		return solve.NewDomain(&schema.Type{Kind: schema.Text, Folds: domain.Type.Folds}).Intersect(domain)
	case value.Int:
		return solve.NewDomain(&schema.Type{Kind: schema.Int, Min: math.MinInt64, Max: math.MaxInt64}).Intersect(domain)
	default:
		return domain
	}
}

// Draw writes a value that is not NULL, and reports whether it found one.
func (d *ValueSource) Draw(r *random.Rand, attempt int, out *value.Value) bool {
	if d.line == nil && attempt < strayFrom {
		return d.draw(r, attempt, out)
	}
	return d.DrawIn(r, attempt, &Window{}, out)
}

// DrawIn is Draw within bounds that other cells of the row set. Only an Ordered drawer heeds them.
func (d *ValueSource) DrawIn(r *random.Rand, attempt int, window *Window, out *value.Value) bool {
	if attempt >= 2*strayFrom && len(d.Hints) > 0 && r.IntN(4) == 0 {
		if out.Set(&d.Hints[r.IntN(len(d.Hints))]); d.Fit(out) {
			return true
		}
	}
	if d.line != nil {
		return d.line.draw(r, attempt, window, out)
	}
	return d.draw(r, attempt, out)
}

// Ordered reports whether the values lie on an axis.
func (d *ValueSource) Ordered() bool { return d.line != nil }

// Fit converts a value to the column's type, and reports whether the domain admits it.
func (d *ValueSource) Fit(v *value.Value) bool {
	return convert.To(d.Domain.Type, v) == nil && !v.IsNull() && d.admits(v)
}

// fix applies the functions that must leave a value as it is.
func (d *ValueSource) fix(out *value.Value) {
	for _, fix := range d.fixes {
		if fixed, err := fix(eval.Cells{*out}); err == nil && !fixed.IsNull() {
			if fixed = fixed.Clone(); convert.Kind(d.Domain.Type, &fixed) == nil {
				out.Set(&fixed)
			}
		}
	}
}

func (d *ValueSource) generated(r *random.Rand, _ int, out *value.Value) bool {
	if d.Gen == nil {
		return false
	}
	d.Gen.Draw(r, out)
	return d.Fit(out)
}

func (d *ValueSource) choices() func(*random.Rand, int, *value.Value) bool {
	list := d.Domain.Choices
	follow := d.Gen != nil && d.Domain.Type.Kind != schema.Array
	// The generator's weights are worth keeping, unless it leaves out some of the choices.
	trusted := follow && d.Gen.Choices != nil && !slices.ContainsFunc(d.Gen.Choices, func(v value.Value) bool {
		return v.Kind != list[0].Kind || !solve.Has(list, &v, false)
	})
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		if follow && attempt < 2 {
			if d.Gen.Draw(r, out); trusted || d.Fit(out) {
				return true
			}
		}
		out.Set(&list[r.IntN(len(list))])
		return true
	}
}

// part returns a function that draws one part of a value, within the CHECKs of the part's own type.
func (d *ValueSource) part(name string, domain *solve.Domain, generator *gen.Generator) func(*random.Rand, int, *value.Value) bool {
	if generator == nil && d.Propose != nil {
		generator = d.Propose(name, domain)
	}
	inner := New(Spec{Domain: domain, Gen: generator, Propose: d.Propose, Now: d.Now})
	var checks []eval.Func
	for _, check := range domain.Type.Checks {
		checks = append(checks, eval.Compile(check.Expr, eval.Only(domain.Type)))
	}
	fails := func(v *value.Value) bool {
		return slices.ContainsFunc(checks, func(check eval.Func) bool {
			holds, err := check.Holds(eval.Cells{*v})
			return err == nil && !holds
		})
	}
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		for try := range 64 {
			// Generators that describe the row's subject would otherwise give every part the same value.
			r.Subject = r.Uint64()
			if inner.Draw(r, attempt+try, out) && !fails(out) {
				return true
			}
		}
		return false
	}
}

// spelled draws a value of another type and writes it as text.
func (d *ValueSource) spelled() func(*random.Rand, int, *value.Value) bool {
	inner := d.part("", d.Domain.Inner, nil)
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		if !inner(r, attempt, out) {
			return false
		}
		d.fix(out)
		return d.Fit(out)
	}
}
