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

// byInstant restates "the date of x = y" as the bounds of x, which leave it the whole day.
func (r Relation) byInstant(domains Domains) []Relation {
	for _, sides := range [][2]*schema.Expr{{r.Right, r.Left}, {r.Left, r.Right}} {
		day, other := sides[0], sides[1]
		if r.Operator != "=" || (day.Op != schema.Cast || day.Type == nil || day.Type.Kind != schema.Date) && !day.Is("date") {
			continue
		}
		if x := day.Args[0]; x.Op == schema.Ref && domains[x.Name].Type.Kind == schema.Timestamp && other.Op != schema.Ref {
			return []Relation{{">=", x, other}, {"<", x, schema.NewCall("+", other, schema.NewLiteral(value.OfText("1 day")))}}
		}
	}
	return []Relation{r}
}

// Isolate rewrites the relation as "column operator other". It takes factors to be positive.
func (r Relation) Isolate(column string) (operator string, other *schema.Expr, ok bool) {
	mentions := func(e *schema.Expr) bool { return slices.Contains(e.Refs(), column) }
	operator, side, other := r.Operator, r.Left, r.Right
	if mentions(other) {
		operator, side, other = mirrored(operator), other, side
	}
	if mentions(other) || !mentions(side) {
		return "", nil, false
	}
	inverse := map[string]string{"+": "-", "-": "+", "*": "/", "/": "*"}
	for side = sqlexpr.Uncast(side); side.Op != schema.Ref; side = sqlexpr.Uncast(side) {
		if side.Is("date") && len(side.Args) == 1 {
			side = side.Args[0]
			continue
		}
		if !side.Is("+", "-", "*", "/") || len(side.Args) != 2 || mentions(side.Args[0]) == mentions(side.Args[1]) {
			return "", nil, false
		}
		switch first, second := side.Args[0], side.Args[1]; {
		case mentions(first):
			side, other = first, schema.NewCall(inverse[side.Name], other, second)
		case side.Is("+", "*"):
			side, other = second, schema.NewCall(inverse[side.Name], other, first)
		default:
			operator, side, other = mirrored(operator), second, schema.NewCall(side.Name, first, other)
		}
	}
	return operator, other, true
}

// tighten passes bounds across the relations between two columns, so that the
// first one drawn leaves room for the second. It reports whether any is left.
func (b *Branch) tighten() bool {
	for range 3 {
		for _, relation := range b.Relations {
			columns := relation.Columns()
			if len(columns) != 2 {
				continue
			}
			if !b.tightenBy(relation, columns[0], columns[1]) || !b.tightenBy(relation, columns[1], columns[0]) {
				return false
			}
		}
	}
	return true
}

func (b *Branch) tightenBy(relation Relation, column, by string) bool {
	operator, other, ok := relation.Isolate(column)
	target, source := b.Domains[column], b.Domains[by]
	if !ok || source.Empty || target.Empty {
		return true
	}
	narrowed := target.Clone()
	axis, ordered := AxisOf(source.Type)
	switch {
	case operator == "=" && sqlexpr.Uncast(other).Op == schema.Ref && source.Type.Kind == target.Type.Kind:
		narrowed = target.Intersect(source)
	case ordered && linear(other):
		run := eval.Compile(other, eval.Only(source.Type))
		low, lowErr := run(eval.Cells{axis.Value(source.Low)})
		high, highErr := run(eval.Cells{axis.Value(source.High)})
		if order, err := eval.Compare(&low, &high); lowErr != nil || highErr != nil || err != nil {
			return true
		} else if order > 0 {
			low, high = high, low
		}
		narrowed.between(operator, low, high)
	}
	if narrowed.Empty {
		return !target.NotNull || !source.NotNull
	}
	b.Domains[column] = narrowed
	return true
}

// between narrows a domain to the values that stand in a relation to something from low to high.
func (d *Domain) between(operator string, low, high value.Value) {
	switch operator[0] {
	case '=':
		d.bound(">=", low)
		d.bound("<=", high)
	case '>':
		d.bound(operator, low)
	default:
		d.bound(operator, high)
	}
	d.settle()
}

func linear(e *schema.Expr) bool {
	e = sqlexpr.Uncast(e)
	return e.Op == schema.Ref || len(e.Refs()) == 0 ||
		(e.Is("+", "-", "*") || e.Is("/") && len(e.Args[1].Refs()) == 0) && linear(e.Args[0]) && linear(e.Args[1])
}
