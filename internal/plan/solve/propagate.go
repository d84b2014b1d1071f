package solve

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// propagationRounds is how many relations in a chain a bound is sure to cross.
const propagationRounds = 3

// propagateBounds passes bounds across the relations between two columns, so that the
// first one drawn leaves room for the second. It reports whether any row is left.
func (b *Branch) propagateBounds() bool {
	for range propagationRounds {
		for _, relation := range b.Relations {
			columns := relation.Columns()
			if len(columns) != 2 {
				continue
			}
			if relation.IsContainment() {
				b.propagateContainment(relation)
				continue
			}
			b.boundMeasure(relation.Operator, relation.Left, relation.Right)
			b.boundMeasure(mirrored(relation.Operator), relation.Right, relation.Left)
			if !b.propagate(relation, columns[1], columns[0]) || !b.propagate(relation, columns[0], columns[1]) {
				return false
			}
		}
	}
	return true
}

func (b *Branch) propagate(relation Relation, from, to string) bool {
	operator, other, ok := relation.Isolate(to)
	source, target := b.Domains[from], b.Domains[to]
	if !ok || source.Empty || target.Empty {
		return true
	}
	narrowed := target.Clone()
	_, ordered := AxisOf(source.Type)
	switch {
	case operator == "=" && isColumn(other) && source.Type.Kind == target.Type.Kind:
		narrowed = target.Intersect(source)
	case ordered && linear(other):
		low, high, ok := source.extremesOf(other)
		if !ok {
			return true
		}
		narrowed.boundBetween(operator, low, high)
	}
	if narrowed.Empty {
		return !target.NotNull || !source.NotNull // a NULL on either side still passes
	}
	b.Domains[to] = narrowed
	return true
}

// boundMeasure keeps a value to the sizes that another column can stand for, as in "nlevel(path) = depth".
func (b *Branch) boundMeasure(operator string, measure, size *schema.Expr) {
	measure, size = sqlexpr.Uncast(measure), sqlexpr.Uncast(size)
	if operator != "=" || !isMeasure(measure) || size.Op != schema.Ref || len(measure.Refs()) != 1 {
		return
	}
	sizes, column := b.Domains[size.Name], measure.Refs()[0]
	if sizes.Type.Kind != schema.Int || sizes.Empty || sizes.Choices != nil {
		return
	}
	narrowed := b.Domains[column].Clone()
	if sizes.Low > 0 {
		narrowed.solveLengthOrType(measure, ">=", value.OfInt(sizes.Low))
	}
	if sizes.High < sizes.Type.Max {
		narrowed.solveLengthOrType(measure, "<=", value.OfInt(sizes.High))
	}
	if narrowed.normalize(); !narrowed.Empty {
		b.Domains[column] = narrowed
	}
}

// extremesOf returns the least and the greatest value of a linear expression over an ordered domain.
func (d *Domain) extremesOf(e *schema.Expr) (low, high value.Value, ok bool) {
	axis, _ := AxisOf(d.Type)
	run := eval.Compile(e, eval.SingleColumn(d.Type))
	low, lowErr := run(eval.Cells{axis.Value(d.Low)})
	high, highErr := run(eval.Cells{axis.Value(d.High)})
	if lowErr != nil || highErr != nil {
		return low, high, false
	}
	order, err := eval.Compare(&low, &high)
	if order > 0 {
		low, high = high, low
	}
	return low, high, err == nil
}

// boundBetween narrows a domain to the values that stand in a relation to something from low to high.
func (d *Domain) boundBetween(operator string, low, high value.Value) {
	switch operator {
	case "=":
		d.bound(">=", low)
		d.bound("<=", high)
	case ">", ">=":
		d.bound(operator, low)
	default:
		d.bound(operator, high)
	}
	d.normalize()
}

func linear(e *schema.Expr) bool {
	e = sqlexpr.Uncast(e)
	if e.Op == schema.Ref || !mentionsColumn(e) {
		return true
	}
	dividesByConstant := e.Is("/") && !mentionsColumn(e.Args[1])
	if !dividesByConstant && !e.Is("+", "-", "*") {
		return false
	}
	return linear(e.Args[0]) && linear(e.Args[1])
}
