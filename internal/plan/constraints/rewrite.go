package constraints

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// ExpandGenerated replaces each generated column with its expression, so that only written columns remain.
func ExpandGenerated(def *schema.Table, e *schema.Expr) *schema.Expr {
	var expand func(e *schema.Expr, depth int) *schema.Expr
	expand = func(e *schema.Expr, depth int) *schema.Expr {
		// Only columns that are defined by each other, which a DDL file may claim, go this deep.
		if depth > len(def.Columns) {
			return e
		}
		return e.Substitute(func(name string) *schema.Expr {
			column := def.Column(name)
			if column == nil || column.Generated == nil || column.Generated.Expr == nil {
				return nil
			}
			return expand(column.Generated.Expr, depth+1)
		})
	}
	return expand(e, 0)
}

// AtTime puts an instant in place of the clock. It returns e itself if that does not read the clock.
func AtTime(e *schema.Expr, instant time.Time) *schema.Expr {
	return rewrite(e, func(node *schema.Expr) *schema.Expr {
		if node.Is("now", "clock_timestamp", "statement_timestamp", "transaction_timestamp") {
			return schema.NewLiteral(value.OfTime(instant))
		}
		return nil
	})
}

// MayRaise reports whether some row could make an expression fail.
func MayRaise(def *schema.Table, e *schema.Expr) bool {
	risky := false
	e.Walk(func(node *schema.Expr) { risky = risky || nodeMayRaise(def, node) })
	return risky
}

func nodeMayRaise(def *schema.Table, node *schema.Expr) bool {
	switch {
	case len(node.Refs()) == 0:
		return node.Is(schema.Raise)
	case node.Op == schema.Opaque:
		return true
	case node.Op == schema.Cast:
		return node.Type == nil || node.Type.Kind != schema.Text
	case node.Is("->", "->>"):
		column := def.Column(node.Args[0].Name)
		return node.Args[0].Op == schema.Ref && column != nil && column.Type.Kind != schema.JSON
	case node.Op == schema.Call:
		return node.Is(eval.Operators...) || !isTotal(node)
	}
	return false
}

// isTotal reports whether a function gives a result for any arguments of the right types.
func isTotal(call *schema.Expr) bool {
	if call.Is(eval.Comparisons...) || call.Is(eval.Matchers...) || strings.HasPrefix(call.Name, "any ") {
		return true
	}
	return call.Is("and", "or", "not", "is null", "is true", "is false", "is distinct", "in", "case", "coalesce", "nullif",
		"greatest", "least", "lower", "upper", "btrim", "ltrim", "rtrim", "left", "right", "substr", "substring", "split_part",
		"char_length", "octet_length", "concat", "||", "md5", "hex", "to_tsvector", "setweight", "date", "timezone",
		"extract", "date_trunc", "subscript", "array", "#>", "#>>", "num_nonnulls", "cardinality",
		"nlevel", "family", "masklen", "host", "network", schema.Field)
}

// castToColumn wraps a generated column's expression in a cast that fails if the column cannot hold the number or time.
func castToColumn(column *schema.Column, e *schema.Expr) *schema.Expr {
	if t := column.Type; t.IsNumeric() || t.Kind == schema.Timestamp {
		return &schema.Expr{Op: schema.Cast, Type: t, Args: []*schema.Expr{e}}
	}
	return e
}

var unquotedTableName = regexp.MustCompile(`^[a-z_][a-z0-9_]*\.[a-z_][a-z0-9_]*$`)

// resolveTableNames answers to_regclass from the schema, for the tables whose names need no quotes.
func resolveTableNames(s *schema.Schema, e *schema.Expr) *schema.Expr {
	const mostOperands = 100
	return rewrite(e, func(node *schema.Expr) *schema.Expr {
		if !node.Is("to_regclass") || len(node.Args) != 1 {
			return nil
		}
		name := node.Args[0]
		isKnown := schema.NewCall("in", name, schema.NewLiteral(value.OfText("pg_catalog.pg_class")))
		for _, t := range s.Tables {
			if known := t.Namespace + "." + t.Name; unquotedTableName.MatchString(known) && len(isKnown.Args) < mostOperands {
				isKnown.Args = append(isKnown.Args, schema.NewLiteral(value.OfText(known)))
			}
		}
		return schema.NewCall("case", isKnown, name, schema.NewLiteral(value.Value{}))
	})
}

// rewrite returns e with the nodes replaced for which change does not return nil. It is e itself if there are none.
func rewrite(e *schema.Expr, change func(*schema.Expr) *schema.Expr) *schema.Expr {
	if changed := change(e); changed != nil {
		return changed
	}
	args := collection.Map(e.Args, func(arg *schema.Expr) *schema.Expr { return rewrite(arg, change) })
	if slices.Equal(args, e.Args) {
		return e
	}
	clone := *e
	clone.Args = args
	return &clone
}

func mentionsOnlyColumns(def *schema.Table, e *schema.Expr) bool {
	return collection.Every(e.Refs(), func(name string) bool { return def.Column(name) != nil })
}
