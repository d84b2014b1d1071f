package solve

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
)

// isPredicate reports whether an expression can only be true, false or NULL.
func isPredicate(e *schema.Expr, domains Domains) bool {
	switch {
	case e.Op == schema.Ref:
		return domains[e.Name].Type.Kind == schema.Bool
	case e.Op == schema.Cast:
		return e.Type != nil && (e.Type.Kind == schema.Bool || e.Type.Kind == schema.Int) && isPredicate(e.Args[0], domains)
	case e.Is("case"):
		return isPredicate(e.Args[1], domains) && isPredicate(e.Args[len(e.Args)-1], domains)
	}
	return e.Is(eval.Comparisons...) || e.Is(eval.Matchers...) ||
		e.Is("and", "or", "not", "is null", "is true", "is false", "is distinct", "in", "json_valid")
}

// propagatesNull reports whether an expression is sure to be NULL when one of its columns is.
func propagatesNull(e *schema.Expr) bool {
	sure := true
	e.Walk(func(node *schema.Expr) {
		forgiving := node.Op == schema.Opaque || eval.IsSpanConstructor(node.Name) && node.Op == schema.Call ||
			node.Op == schema.Call && strings.Contains(node.Name, ".") ||
			node.Is("and", "or", "is null", "is true", "is false", "is distinct", "case", "coalesce", "nullif", "row", "array",
				"num_nulls", "num_nonnulls", "greatest", "least", "concat", "concat_ws", "typeof")
		sure = sure && (!forgiving || len(node.Refs()) == 0)
	})
	return sure
}

// mirrored is the operator that holds with the operands swapped.
func mirrored(operator string) string {
	if operator == "<>" {
		return operator
	}
	return strings.NewReplacer("<", ">", ">", "<").Replace(operator)
}

// opposite is the operator that holds where this one is false.
func opposite(operator string) string {
	return map[string]string{"=": "<>", "<>": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}[operator]
}

// comparisonOf returns a comparison's operator with the goal's negation applied.
func comparisonOf(e *schema.Expr, g goal) string {
	if g.negated {
		return opposite(e.Name)
	}
	return e.Name
}
