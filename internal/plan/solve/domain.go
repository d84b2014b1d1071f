// Package solve reads constraints backwards: from a CHECK to the values that pass it.
//
// A Domain is what one column may hold. Branches splits a set of CHECKs at
// each OR and CASE and narrows the domains of every combination. It may leave
// a domain too wide, and then marks the CHECK as one to evaluate on each row.
package solve

import (
	"math"
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// Unlimited is the MaxLength and MaxBytes of a domain that has none.
const Unlimited = math.MaxInt32

// Domain is the set of values that a column, or a part of a column, may take.
type Domain struct {
	Type *schema.Type
	// NotNull forbids NULL, and Empty forbids everything else.
	NotNull, Empty bool

	// Low and High are inclusive ticks on the type's Axis. Values are multiples of Step.
	Low, High, Step int64
	// Choices, unless nil, are the only values.
	Choices []value.Value
	Avoid   []value.Value

	// Lengths count characters, bytes, bits or elements, as the type does.
	MinLength, MaxLength, MaxBytes int
	// Match and Reject are RE2 expressions.
	Match, Reject []string
	// Fixes are functions of the column that must leave it as it is, such as lower.
	Fixes []*schema.Expr

	// JSON is the type of document required: "any", "object", "array" and so on.
	JSON   string
	Fields []Field
	// Inner is set where text or JSON must spell a value of another type.
	Inner *Domain
	// Elem is an array's element or a range's bound. Contains are elements that must be there.
	Elem     *Domain
	Contains []value.Value
	// Endless asks for a range with no upper bound.
	Endless bool
}

// Field is a member that a JSON document must have, or must lack if its domain is Empty.
type Field struct {
	Key    string
	Domain *Domain
}

// NewDomain returns every value of a type, before the CHECKs of a SQL domain.
func NewDomain(t *schema.Type) *Domain {
	d := &Domain{Type: t, Step: 1, MaxLength: Unlimited, MaxBytes: Unlimited}
	if axis, ordered := AxisOf(t); ordered {
		d.Low, d.High, d.Step = axis.limits(t)
	}
	if t.Length > 0 && (t.Kind == schema.Text || t.Kind == schema.Bytes || t.Kind == schema.Bit) {
		d.MaxLength = t.Length
		if t.Fixed && t.Kind != schema.Text {
			d.MinLength = t.Length
		}
	}
	if t.MaxBytes > 0 {
		d.MaxBytes = t.MaxBytes
	}
	switch t.Kind {
	case schema.Bool:
		d.Choices = []value.Value{value.OfBool(false), value.OfBool(true)}
	case schema.Enum:
		d.Empty = len(t.Labels) == 0
		for _, label := range t.Labels {
			d.Choices = append(d.Choices, value.OfText(label))
		}
	case schema.Array, schema.Range:
		if t.Elem != nil {
			d.Elem = Roomiest(OfType(t.Elem))
		}
	}
	return d
}

// OfType returns the alternatives that the CHECKs of a SQL domain leave. There is always at least one.
func OfType(t *schema.Type) []*Domain {
	checks := make([]*schema.Expr, len(t.Checks))
	for i, check := range t.Checks {
		checks[i] = check.Expr
	}
	options, _ := Alternatives(schema.DomainValue, NewDomain(t), checks)
	if len(options) == 0 {
		return []*Domain{{Type: t, Empty: true}}
	}
	return options
}

// Clone returns a copy that can be narrowed without changing d.
func (d *Domain) Clone() *Domain {
	if d == nil {
		return nil
	}
	c := *d
	c.Avoid, c.Contains, c.Fixes = slices.Clip(d.Avoid), slices.Clip(d.Contains), slices.Clip(d.Fixes)
	c.Match, c.Reject = slices.Clip(d.Match), slices.Clip(d.Reject)
	c.Inner, c.Elem, c.Fields = d.Inner.Clone(), d.Elem.Clone(), slices.Clone(d.Fields)
	for i := range c.Fields {
		c.Fields[i].Domain = c.Fields[i].Domain.Clone()
	}
	return &c
}

// Impossible reports whether not even NULL is left.
func (d *Domain) Impossible() bool { return d.Empty && d.NotNull }

// Intersect returns the values that are in both domains, as a domain of d's type. Nullness stays d's.
func (d *Domain) Intersect(other *Domain) *Domain {
	c := d.Clone()
	c.Empty = c.Empty || other.Empty
	if axis, ordered := AxisOf(other.Type); ordered {
		c.bound(">=", axis.Value(other.Low))
		c.bound("<=", axis.Value(other.High))
		if own, _ := AxisOf(d.Type); own == axis && other.Step%c.Step == 0 {
			c.Step = other.Step
		}
	}
	if other.Choices != nil {
		c.restrict(other.Choices)
	}
	c.Avoid, c.Fixes = append(c.Avoid, other.Avoid...), union(c.Fixes, other.Fixes)
	c.Match, c.Reject = union(c.Match, other.Match), union(c.Reject, other.Reject)
	c.MinLength, c.MaxLength = max(c.MinLength, other.MinLength), min(c.MaxLength, other.MaxLength)
	c.MaxBytes = min(c.MaxBytes, other.MaxBytes)
	c.settle()
	return c
}

// Within reports whether every value of d is sure to be in other.
func (d *Domain) Within(other *Domain) bool {
	admits := other.Admitter()
	if d.Choices != nil {
		return !slices.ContainsFunc(d.Choices, func(v value.Value) bool { return !admits(&v) })
	}
	own := d.Admitter()
	if other.Empty || other.Choices != nil || slices.ContainsFunc(other.Avoid, func(v value.Value) bool { return own(&v) }) {
		return false
	}
	if axis, ordered := AxisOf(d.Type); ordered {
		low, high := axis.Value(d.Low), axis.Value(d.High)
		return admits(&low) && admits(&high) && (other.Step == 1 || other.Step == d.Step)
	}
	return max(d.MinLength, 1) >= other.MinLength && d.MaxLength <= other.MaxLength && d.MaxBytes <= other.MaxBytes &&
		len(union(d.Match, other.Match)) == len(d.Match) && len(union(d.Reject, other.Reject)) == len(d.Reject)
}

func union[T comparable](a, b []T) []T {
	a = slices.Clip(a)
	for _, item := range b {
		if !slices.Contains(a, item) {
			a = append(a, item)
		}
	}
	return a
}

// settle notices when the parts of a domain leave nothing between them.
func (d *Domain) settle() {
	if d.Choices != nil {
		open := *d
		open.Choices, open.Empty = nil, false
		admits := open.Admitter()
		d.keep(admits)
	}
	if _, ordered := AxisOf(d.Type); ordered && d.Step > 1 && d.Low <= d.High {
		d.Low, d.High = d.Low+remainder(-(d.Low%d.Step), d.Step), d.High-remainder(d.High, d.Step)
	}
	d.Empty = d.Empty || d.Low > d.High || d.MinLength > min(d.MaxLength, d.MaxBytes) || d.Inner != nil && d.Inner.Empty ||
		slices.ContainsFunc(d.Fields, func(f Field) bool { return f.Domain.Impossible() })
}

func remainder(n, step int64) int64 { return (n%step + step) % step }

// keep drops the choices that fail a test.
func (d *Domain) keep(test func(*value.Value) bool) {
	kept := make([]value.Value, 0, len(d.Choices))
	for i := range d.Choices {
		if test(&d.Choices[i]) {
			kept = append(kept, d.Choices[i])
		}
	}
	d.Choices, d.Empty = kept, d.Empty || len(kept) == 0
}

// Has reports whether a list holds a value.
func Has(list []value.Value, v *value.Value, folds bool) bool {
	for i := range list {
		if same, _ := eval.Equal(&list[i], v, folds); same {
			return true
		}
	}
	return false
}
