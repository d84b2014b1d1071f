package solve

import (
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
	slots := map[string]int{}
	total := 1
	for i, column := range columns {
		d := x.domains[column]
		if states[i] = []value.Value{value.OfInt(1)}; valued[column] {
			states[i] = d.Choices
		}
		if states[i] == nil {
			return nil
		}
		if !d.NotNull {
			states[i] = append([]value.Value{{}}, states[i]...)
		}
		if slots[column], total = i, total*len(states[i]); total > maxCombinations {
			return nil
		}
	}
	run := eval.Compile(e, func(column string) (int, *schema.Type) { return slots[column], x.domains[column].Type })
	options, row := either(), make(eval.Cells, len(columns))
	for n := range total {
		for i := range row {
			row[i], n = states[i][n%len(states[i])], n/len(states[i])
		}
		result, err := run(row)
		if err != nil {
			return nil
		}
		if g.met(&result) {
			options.parts = append(options.parts, x.pin(columns, row, valued))
		}
	}
	return options
}

// pin is the formula that holds for just one combination.
func (x *expander) pin(columns []string, row eval.Cells, valued map[string]bool) *formula {
	pinned := all()
	for i, column := range columns {
		atom := &formula{atom: isNull(schema.NewRef(column)), goal: goal{!row[i].IsNull(), true}, check: x.check}
		if valued[column] && !row[i].IsNull() {
			atom.atom, atom.goal = schema.NewCall("=", schema.NewRef(column), schema.NewLiteral(row[i])), beTrue
		}
		pinned.parts = append(pinned.parts, atom)
	}
	return pinned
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

// Valued reports whether an expression depends on a column's value, and not only on whether it is NULL.
func Valued(e *schema.Expr, column string) bool {
	valued := map[string]bool{}
	markValued(e, valued)
	return valued[column]
}
