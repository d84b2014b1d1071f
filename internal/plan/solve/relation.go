package solve

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// Relation is a comparison between columns of one row.
type Relation struct {
	Operator    string
	Left, Right *schema.Expr
}

// Columns lists the columns on both sides.
func (r Relation) Columns() []string { return schema.NewCall(r.Operator, r.Left, r.Right).Refs() }

// Defined returns the column that an equation gives in terms of the others, as gross in "gross = net + tax".
func (r Relation) Defined() (column string, ok bool) {
	left, right := sqlexpr.Uncast(r.Left), sqlexpr.Uncast(r.Right)
	if r.Operator != "=" || (left.Op == schema.Ref) == (right.Op == schema.Ref) {
		return "", false
	}
	if left.Op == schema.Ref {
		return left.Name, true
	}
	return right.Name, true
}

// addRelation notes an atom over several columns, if it bounds one by the others.
func (b *Branch) addRelation(f *formula) {
	if !f.atom.Is(eval.Comparisons...) {
		return
	}
	r := Relation{Operator: comparisonOf(f.atom, f.goal), Left: f.atom.Args[0], Right: f.atom.Args[1]}
	switch r.Operator {
	case "<>":
		return
	case "=":
		for _, sides := range [][2]*schema.Expr{{r.Right, r.Left}, {r.Left, r.Right}} {
			if bounds := slices.Concat(b.boundsOfDay(sides[0], sides[1]), b.boundsOfQuotient(sides[0], sides[1])); bounds != nil {
				b.Relations = append(b.Relations, bounds...)
				return
			}
		}
	}
	b.Relations = append(b.Relations, r)
}

// boundsOfDay restates "the date of x = day" as bounds on the timestamp x, which leave it the whole day.
func (b *Branch) boundsOfDay(dateOf, day *schema.Expr) []Relation {
	castsToDate := dateOf.Op == schema.Cast && dateOf.Type != nil && dateOf.Type.Kind == schema.Date
	if !castsToDate && !dateOf.Is("date") {
		return nil
	}
	x := dateOf.Args[0]
	if x.Op != schema.Ref || b.Domains[x.Name].Type.Kind != schema.Timestamp || day.Op == schema.Ref {
		return nil
	}
	nextDay := schema.NewCall("+", day, schema.NewLiteral(value.OfText("1 day")))
	return []Relation{{Operator: ">=", Left: x, Right: day}, {Operator: "<", Left: x, Right: nextDay}}
}

// boundsOfQuotient restates "x / 1000 = y" as bounds on the integer x, which leave it any remainder.
func (b *Branch) boundsOfQuotient(quotient, other *schema.Expr) []Relation {
	if !quotient.Is("/", "div") || len(quotient.Args) != 2 || other.Op != schema.Ref {
		return nil
	}
	x, divisor := quotient.Args[0], quotient.Args[1]
	if v, _ := eval.Constant(divisor); x.Op != schema.Ref || b.Domains[x.Name].Type.Kind != schema.Int || v.Kind != value.Int || v.N < 2 {
		return nil
	}
	first := schema.NewCall("*", other, divisor)
	return []Relation{{Operator: ">=", Left: x, Right: first}, {Operator: "<", Left: x, Right: schema.NewCall("+", first, divisor)}}
}

var inverseOperators = map[string]string{"+": "-", "-": "+", "*": "/", "/": "*"}

// Isolate rewrites the relation as "column operator other". It takes factors to be positive.
func (r Relation) Isolate(column string) (operator string, other *schema.Expr, ok bool) {
	mentions := func(e *schema.Expr) bool { return slices.Contains(e.Refs(), column) }
	operator, side, other := r.Operator, r.Left, r.Right
	if mentions(other) {
		operator = mirrored(operator)
		side, other = other, side
	}
	if mentions(other) || !mentions(side) {
		return "", nil, false
	}
	// Each turn moves one operation over to the other side.
	for side = sqlexpr.Uncast(side); side.Op != schema.Ref; side = sqlexpr.Uncast(side) {
		if side.Is("date") && len(side.Args) == 1 {
			side = side.Args[0]
			continue
		}
		if !side.Is("+", "-", "*", "/") || len(side.Args) != 2 {
			return "", nil, false
		}
		first, second := side.Args[0], side.Args[1]
		switch {
		case mentions(first) && mentions(second):
			return "", nil, false
		case mentions(first):
			other = schema.NewCall(inverseOperators[side.Name], other, second)
			side = first
		case side.Is("+", "*"):
			other = schema.NewCall(inverseOperators[side.Name], other, first)
			side = second
		default:
			operator = mirrored(operator)
			other = schema.NewCall(side.Name, first, other)
			side = second
		}
	}
	return operator, other, true
}
