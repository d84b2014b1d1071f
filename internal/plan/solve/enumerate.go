package solve

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// maxCombinations bounds the rows that enumerate tries.
const maxCombinations = 1 << 14

// enumerate solves an expression over several columns by trying every
// combination, where each column is a short list or only matters as NULL or
// not. This is what solves exactly-one-of, however it is spelled.
func (x *expander) enumerate(e *schema.Expr, g goal) *formula {
	columns := e.Refs()
	if len(columns) < 2 {
		return nil
	}
	valued := map[string]bool{}
	markValued(e, valued)
	states := make([][]value.Value, len(columns))
	total := 1
	for i, column := range columns {
		states[i] = statesOf(x.domains[column], valued[column])
		total *= len(states[i])
		if states[i] == nil || total > maxCombinations {
			return nil
		}
	}
	run := eval.Compile(e, func(column string) (int, *schema.Type) {
		return slices.Index(columns, column), x.domains[column].Type
	})
	var passing []*formula
	row := make(eval.Cells, len(columns))
	for n := range total {
		for i := range row {
			row[i] = states[i][n%len(states[i])]
			n /= len(states[i])
		}
		result, err := run(row)
		if err != nil {
			return nil
		}
		if g.met(&result) {
			passing = append(passing, x.combination(columns, row, valued))
		}
	}
	return anyOf(passing...)
}

// statesOf lists the values of a column that need trying, or is nil if they are too many.
func statesOf(d *Domain, valued bool) []value.Value {
	states := d.Choices
	if !valued {
		states = []value.Value{value.OfInt(1)} // stands for anything but NULL
	}
	if states == nil || d.NotNull {
		return states
	}
	return append([]value.Value{{}}, states...)
}

// combination is the formula that holds for just one row.
func (x *expander) combination(columns []string, row eval.Cells, valued map[string]bool) *formula {
	atoms := make([]*formula, len(columns))
	for i, column := range columns {
		ref := schema.NewRef(column)
		if valued[column] && !row[i].IsNull() {
			atoms[i] = x.atom(schema.NewCall("=", ref, schema.NewLiteral(row[i])), beTrue)
		} else {
			atoms[i] = x.atom(isNull(ref), be(row[i].IsNull()))
		}
	}
	return allOf(atoms...)
}

// markValued notes the columns whose value matters, and not only whether they are NULL.
func markValued(e *schema.Expr, valued map[string]bool) {
	if e.Op == schema.Ref {
		valued[e.Name] = true
	}
	for _, arg := range e.Args {
		if arg.Op != schema.Ref || !e.Is("is null", "num_nulls", "num_nonnulls") {
			markValued(arg, valued)
		}
	}
}

// DependsOnValue reports whether an expression depends on a column's value, and not only on whether it is NULL.
func DependsOnValue(e *schema.Expr, column string) bool {
	valued := map[string]bool{}
	markValued(e, valued)
	return valued[column]
}
