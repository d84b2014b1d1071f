package ddl

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// untypedOperators are the little that migrations use to name a row or make a constant.
// They can be trusted on cells whose types are not yet known, as a dump holds every value as text.
var untypedOperators = slices.Concat(eval.Comparisons,
	[]string{"and", "or", "not", "is null", "coalesce", "in", "like", "ilike", "+", "||", "lower", "upper"})

// untyped drops the casts, whose types may be the user's, and leaves any other call to the server.
func untyped(e *schema.Expr) *schema.Expr {
	e = sqlexpr.Uncast(e)
	if e.Op != schema.Call {
		return e
	}
	if !e.Is(untypedOperators...) || len(e.Args) == 0 {
		return &schema.Expr{Op: schema.Opaque}
	}
	return schema.NewCall(e.Name, sqlexpr.Each(e.Args, untyped)...)
}

// applyByteOrder makes bytes of the text that e orders against columns of a binary collation.
// The evaluator orders bytes as they are, but text only where all collations agree.
func (s *Script) applyByteOrder(t *Table, e *schema.Expr) {
	if s.OrdersByBytes == nil {
		return
	}
	needsCollation := func(name string) bool { return !s.OrdersByBytes(s.Column(t, name)) }
	e.Walk(func(node *schema.Expr) {
		if !node.Is("<", "<=", ">", ">=") {
			return
		}
		columns := node.Refs()
		if len(columns) == 0 || slices.ContainsFunc(columns, needsCollation) {
			return
		}
		for i, operand := range node.Args {
			if text, isText := sqlexpr.TextOf(operand); isText {
				node.Args[i] = schema.NewLiteral(value.Value{Kind: value.Bytes, B: []byte(text)})
			}
		}
	})
}

func (s *Script) parseOn(t *Table, sql string) *schema.Expr {
	e := untyped(s.scope(t).Parse(sql))
	s.applyByteOrder(t, e)
	return e
}

// compile returns a function that gives the value of an expression in each row of a table.
func (s *Script) compile(t *Table, e *schema.Expr) func(row int) cell {
	names, r := e.Refs(), s.rows[t]
	run := eval.Compile(e, func(name string) (int, *schema.Type) {
		return slices.Index(names, name), &schema.Type{Kind: schema.Any}
	})
	inputs := make(eval.Cells, len(names))
	return func(row int) cell {
		for i, name := range names {
			column := s.Column(t, name)
			inputs[i] = r.cells[column][row]
			if inputs[i].IsNull() && r.computed[column] != "" {
				return cell{unknown: true}
			}
		}
		v, err := run(inputs)
		if err != nil {
			return cell{unknown: true}
		}
		return cell{Value: v}
	}
}
