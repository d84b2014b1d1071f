package planner

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// written replaces each generated column with its expression, so that only written columns remain.
func written(def *schema.Table, e *schema.Expr) *schema.Expr {
	var expand func(e *schema.Expr, depth int) *schema.Expr
	expand = func(e *schema.Expr, depth int) *schema.Expr {
		return e.Substitute(func(name string) *schema.Expr {
			column := def.Column(name)
			if column == nil || column.Generated == nil || column.Generated.Expr == nil || depth > len(def.Columns) {
				return nil
			}
			return expand(column.Generated.Expr, depth+1)
		})
	}
	return expand(e, 0)
}

// stored wraps a generated column's expression in a cast that fails if the column cannot hold the number or time.
func stored(column *schema.Column, e *schema.Expr) *schema.Expr {
	if t := column.Type; t.Kind >= schema.Int && t.Kind <= schema.Float || t.Kind == schema.Timestamp {
		return &schema.Expr{Op: schema.Cast, Type: t, Args: []*schema.Expr{e}}
	}
	return e
}

// rewrite returns e with the nodes replaced for which change does not return nil. It is e itself if there are none.
func rewrite(e *schema.Expr, change func(*schema.Expr) *schema.Expr) *schema.Expr {
	if changed := change(e); changed != nil {
		return changed
	}
	args := collect(e.Args, func(arg *schema.Expr) *schema.Expr { return rewrite(arg, change) })
	if slices.Equal(args, e.Args) {
		return e
	}
	clone := *e
	clone.Args = args
	return &clone
}

// atTime puts an instant in place of the clock.
func atTime(e *schema.Expr, instant time.Time) *schema.Expr {
	return rewrite(e, func(node *schema.Expr) *schema.Expr {
		if node.Is("now", "clock_timestamp", "statement_timestamp", "transaction_timestamp") {
			return schema.NewLiteral(value.OfTime(instant))
		}
		return nil
	})
}

// withTableNames answers to_regclass from the schema, for the tables whose names need no quotes.
func (p *planner) withTableNames(e *schema.Expr) *schema.Expr {
	return rewrite(e, func(node *schema.Expr) *schema.Expr {
		if !node.Is("to_regclass") || len(node.Args) != 1 {
			return nil
		}
		plain := regexp.MustCompile(`^[a-z_][a-z0-9_]*\.[a-z_][a-z0-9_]*$`)
		among := schema.NewCall("in", node.Args[0], schema.NewLiteral(value.OfText("pg_catalog.pg_class")))
		for _, t := range p.schema.Tables {
			if name := t.Namespace + "." + t.Name; plain.MatchString(name) && len(among.Args) < 100 {
				among.Args = append(among.Args, schema.NewLiteral(value.OfText(name)))
			}
		}
		return schema.NewCall("case", among, node.Args[0], schema.NewLiteral(value.Value{}))
	})
}

// mayRaise reports whether some row could make an expression fail.
func mayRaise(def *schema.Table, e *schema.Expr) bool {
	risky := false
	e.Walk(func(node *schema.Expr) {
		switch {
		case len(node.Refs()) == 0:
		case node.Op == schema.Opaque:
			risky = true
		case node.Op == schema.Cast:
			risky = risky || node.Type == nil || node.Type.Kind != schema.Text
		case node.Is("->", "->>"):
			column := def.Column(node.Args[0].Name)
			risky = risky || node.Args[0].Op == schema.Ref && column != nil && column.Type.Kind != schema.JSON
		case node.Op == schema.Call:
			risky = risky || node.Is(eval.Operators...) || !harmless(node)
		}
	})
	return risky
}

// harmless reports whether a function gives a result for any arguments of the right types.
func harmless(call *schema.Expr) bool {
	return call.Is(eval.Comparisons...) || call.Is(eval.Matchers...) || strings.HasPrefix(call.Name, "any ") ||
		call.Is("and", "or", "not", "is null", "is true", "is false", "is distinct", "in", "case", "coalesce", "nullif",
			"greatest", "least", "lower", "upper", "btrim", "ltrim", "rtrim", "left", "right", "substr", "substring", "split_part",
			"char_length", "octet_length", "concat", "||", "md5", "hex", "to_tsvector", "setweight", "date", "timezone",
			"extract", "date_trunc", "subscript", "array", "#>", "#>>", "num_nonnulls", "cardinality")
}

// hints are the constants in some constraints, which are likely to satisfy them.
func hints(constraints []*constraint) []value.Value {
	var found []value.Value
	for _, c := range constraints {
		c.expr.Walk(func(node *schema.Expr) {
			if node.Op == schema.Literal && !node.Value.IsNull() && len(found) < 64 {
				found = append(found, node.Value)
			}
			found = append(found, collect(node.Hints, value.OfText)...)
		})
	}
	return found
}
