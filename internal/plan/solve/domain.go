// Package solve reads constraints backwards: from a CHECK to the values that pass it.
//
// A Domain is what one column may hold. Start at Branches, which takes three steps:
//
//  1. It rewrites each CHECK as ANDs and ORs of atoms, such as "x > 0" (expand.go).
//  2. It searches the ORs (branch.go), and narrows a column's domain by each atom
//     on the way (narrow.go, which leads to length.go, text.go, json.go, array.go and so on).
//  3. It passes bounds across the comparisons between columns (propagate.go).
//
// It may leave a domain too wide, and then marks the CHECK as one to evaluate on each row.
package solve

import (
	"math"
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Unlimited is the MaxLength and MaxBytes of a domain that has none.
const Unlimited = math.MaxInt32

// Domain is the set of values that a column, or a part of a column, may take.
type Domain struct {
	Type *schema.Type
	// NotNull forbids NULL, and Empty forbids everything else.
	NotNull, Empty bool

	// Low and High are inclusive ordinals on the type's Axis. Values are multiples of Step.
	Low, High, Step int64
	// Choices, unless nil, are the only values.
	Choices []value.Value
	// Avoid are values that are ruled out.
	Avoid []value.Value

	// Lengths count characters, bytes, bits or elements, as the type does.
	MinLength, MaxLength, MaxBytes int
	// Match and Reject are expressions of package pattern.
	Match, Reject []string
	// Normalizers are functions of the column that must leave it as it is, such as lower.
	Normalizers []*schema.Expr

	// JSON is the type of document required: "any", "object", "array" and so on.
	JSON   string
	Fields []Field
	// Inner is set where text or JSON must spell a value of another type.
	Inner *Domain
	// Elem is an array's element or a range's bound. Contains are elements that must be there.
	Elem     *Domain
	Contains []value.Value
	// Shape, unless nil, limits an array's dimensions. The lengths above count the elements of all of them.
	Shape *Shape
	// Network, unless nil, limits an inet or a cidr. Like Shape, it is replaced and never changed.
	Network *Network
	// NoUpperBound asks for a range that is open at the top.
	NoUpperBound bool
}

// Field is a member that a JSON document, an hstore or a composite must have, or must lack if its domain is Empty.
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
	if t.Length > 0 && isStringKind(t.Kind) {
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
			d.Elem = Largest(OfType(t.Elem))
		}
	}
	return d
}

// Clone returns a copy that can be narrowed without changing d.
func (d *Domain) Clone() *Domain {
	if d == nil {
		return nil
	}
	c := *d
	// Lists are only appended to, so a clipped one is as good as a copy.
	c.Avoid = slices.Clip(d.Avoid)
	c.Contains = slices.Clip(d.Contains)
	c.Normalizers = slices.Clip(d.Normalizers)
	c.Match = slices.Clip(d.Match)
	c.Reject = slices.Clip(d.Reject)
	c.Inner = d.Inner.Clone()
	c.Elem = d.Elem.Clone()
	c.Fields = slices.Clone(d.Fields)
	for i := range c.Fields {
		c.Fields[i].Domain = c.Fields[i].Domain.Clone()
	}
	return &c
}

// Impossible reports whether not even NULL is left.
func (d *Domain) Impossible() bool { return d.Empty && d.NotNull }

// bound narrows an ordered domain, and reports whether it could.
func (d *Domain) bound(operator string, v value.Value) bool {
	axis, ordered := AxisOf(d.Type)
	if !ordered {
		return false
	}
	low, high, ok := axis.Bounds(operator, &v)
	if ok {
		d.Low = max(d.Low, low)
		d.High = min(d.High, high)
	}
	return ok
}

// restrict leaves only listed values.
func (d *Domain) restrict(list []value.Value) {
	if d.Choices != nil {
		d.keep(func(v *value.Value) bool { return Has(list, v, d.Type.Folds) })
		return
	}
	d.Choices = []value.Value{}
	for i := range list {
		v := list[i].Clone()
		if convert.To(d.Type, &v) == nil && !Has(d.Choices, &v, false) {
			d.Choices = append(d.Choices, v)
		}
	}
	d.normalize()
}

// normalize makes the fields agree with each other, and sets Empty if they leave no value.
func (d *Domain) normalize() {
	if d.Choices != nil {
		unlisted := *d
		unlisted.Choices = nil
		unlisted.Empty = false
		d.keep(unlisted.MembershipTest())
	}
	if _, ordered := AxisOf(d.Type); ordered && d.Step > 1 && d.Low <= d.High {
		d.Low += modulo(-(d.Low % d.Step), d.Step)
		d.High -= modulo(d.High, d.Step)
	}
	noLength := d.MinLength > min(d.MaxLength, d.MaxBytes)
	noInner := d.Inner != nil && d.Inner.Empty
	impossibleField := slices.ContainsFunc(d.Fields, func(f Field) bool { return f.Domain.Impossible() })
	if d.Low > d.High || d.Network.isEmpty() || noLength || noInner || impossibleField {
		d.Empty = true
	}
}

// modulo is never negative.
func modulo(n, step int64) int64 { return (n%step + step) % step }

// keep drops the choices that fail a test.
func (d *Domain) keep(test func(*value.Value) bool) {
	kept := make([]value.Value, 0, len(d.Choices))
	for i := range d.Choices {
		if test(&d.Choices[i]) {
			kept = append(kept, d.Choices[i])
		}
	}
	d.Choices = kept
	d.Empty = d.Empty || len(kept) == 0
}
