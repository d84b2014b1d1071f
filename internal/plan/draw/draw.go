// Package draw makes values that lie in a domain. It starts from what a
// generator gives, because that looks real, and changes it only as far as the
// domain demands.
//
// A row that fails a constraint is drawn again with a higher attempt number.
// The higher it is, the further a ValueSource goes from its generator.
//
// Start at New, which chooses how a domain is drawn: as an ordered type
// (ordered.go), as text (text.go), as JSON (json.go), or part by part
// (nested.go). A unique key needs values that never repeat, and asks for a
// Numbering instead (numbering.go).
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

// A value is looked for further from its generator as the attempts go up.
const (
	// ownWeightsUntil is the first attempt that ignores a generator's weights and a column's rising order.
	ownWeightsUntil = 2
	// widenFrom is the first attempt that may leave the generator's own range.
	widenFrom = 8
	// hintsFrom is the first attempt that may use a hint, or random text in place of the generator's.
	hintsFrom = 2 * widenFrom
	// unorderedFrom is the first attempt that may ignore a value that After asked it to follow.
	unorderedFrom = 4 * widenFrom
)

// drawFunc writes a value that is not NULL, and reports whether it found one.
type drawFunc func(r *random.Rand, attempt int, out *value.Value) bool

func drawNothing(*random.Rand, int, *value.Value) bool { return false }

// oneIn is true in about one call of n.
func oneIn(r *random.Rand, n int) bool { return r.IntN(n) == 0 }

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
	// Unit is that in which a number stores an instant.
	Unit value.TimeUnit
	// Within keeps a time this close after the one that it follows.
	Within time.Duration
	// IgnoresFuture passes over a time to follow that is later than Now.
	IgnoresFuture bool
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
	admits      func(*value.Value) bool
	normalizers []eval.Func
	// ordered is set for an ordered type and for text that holds dates. Otherwise draw is.
	ordered *orderedSource
	draw    drawFunc
	// text is set if draw makes plain strings.
	text *textSource
}

// New prepares a ValueSource.
func New(spec Spec) *ValueSource {
	spec.Domain = typed(spec.Domain, spec.Gen)
	domain := spec.Domain
	d := &ValueSource{Spec: spec, admits: domain.MembershipTest()}
	for _, normalizer := range domain.Normalizers {
		d.normalizers = append(d.normalizers, eval.Compile(normalizer, eval.SingleColumn(domain.Type)))
	}
	_, ordered := solve.AxisOf(domain.Type)
	switch kind := domain.Type.Kind; {
	case domain.Empty:
		d.draw = drawNothing
	case domain.Choices != nil:
		d.draw = d.choices()
	case ordered:
		d.ordered = newOrderedSource(d, domain)
	case domain.JSON != "" || kind == schema.JSON:
		d.draw = newJSONSource(d).draw
	case domain.Inner != nil:
		d.draw = d.encoded()
	case kind == schema.Array:
		d.draw = d.arrays()
	case kind == schema.Range:
		d.draw = d.ranges()
	case kind == schema.Composite:
		d.draw = d.composites()
	case d.holdsDatesAsText():
		d.ordered = newOrderedSource(d, solve.NewDomain(instantType(spec.Gen.Kind)))
	case kind == schema.Text || kind == schema.Bytes || kind == schema.Bit:
		d.text = newTextSource(d)
		d.draw = d.text.draw
	default:
		d.draw = d.special()
	}
	return d
}

// typed gives an untyped column the type of its generator, so that its values can be adjusted and numbered.
func typed(domain *solve.Domain, generator *gen.Generator) *solve.Domain {
	untyped := domain.Type.Kind == schema.Any && domain.Inner == nil && domain.JSON == ""
	if !untyped || generator == nil {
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
	if d.ordered == nil && attempt < widenFrom {
		return d.draw(r, attempt, out)
	}
	return d.DrawIn(r, attempt, &RowBounds{}, out)
}

// DrawIn is Draw within bounds that other cells of the row set. Only an Ordered source heeds them.
func (d *ValueSource) DrawIn(r *random.Rand, attempt int, window *RowBounds, out *value.Value) bool {
	if attempt >= hintsFrom && len(d.Hints) > 0 && oneIn(r, 4) {
		out.Set(&d.Hints[r.IntN(len(d.Hints))])
		if d.Fit(out) {
			return true
		}
	}
	if d.ordered != nil {
		return d.ordered.draw(r, attempt, window, out)
	}
	return d.draw(r, attempt, out)
}

// Ordered reports whether the values lie on an axis.
func (d *ValueSource) Ordered() bool { return d.ordered != nil }

// Fit converts a value to the column's type, and reports whether the domain admits it.
func (d *ValueSource) Fit(v *value.Value) bool {
	return convert.To(d.Domain.Type, v) == nil && !v.IsNull() && d.admits(v)
}

// normalize applies the functions that must leave a value as it is.
func (d *ValueSource) normalize(out *value.Value) {
	for _, normalizer := range d.normalizers {
		result, err := normalizer(eval.Cells{*out})
		if err != nil || result.IsNull() {
			continue
		}
		result = result.Clone()
		if convert.ToKind(d.Domain.Type, &result) == nil {
			out.Set(&result)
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

func (d *ValueSource) choices() drawFunc {
	list := d.Domain.Choices
	useGenerator := d.Gen != nil && d.Domain.Type.Kind != schema.Array
	unlisted := func(v value.Value) bool { return v.Kind != list[0].Kind || !solve.Has(list, &v, false) }
	// A generator whose every value is on the list needs no test.
	alwaysFits := useGenerator && d.Gen.Choices != nil && !slices.ContainsFunc(d.Gen.Choices, unlisted)
	return func(r *random.Rand, attempt int, out *value.Value) bool {
		if useGenerator && attempt < ownWeightsUntil {
			d.Gen.Draw(r, out)
			if alwaysFits || d.Fit(out) {
				return true
			}
		}
		out.Set(&list[r.IntN(len(list))])
		return true
	}
}
