package solve

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// isPredicate reports whether an expression can only be true, false or NULL.
func isPredicate(e *schema.Expr, domains Domains) bool {
	switch {
	case e.Op == schema.Ref:
		return domains[e.Name].Type.Kind == schema.Bool
	case e.Op == schema.Cast:
		keepsTruth := e.Type != nil && (e.Type.Kind == schema.Bool || e.Type.Kind == schema.Int)
		return keepsTruth && isPredicate(e.Args[0], domains)
	case e.Is("case"):
		firstResult, elseResult := e.Args[1], e.Args[len(e.Args)-1]
		return isPredicate(firstResult, domains) && isPredicate(elseResult, domains)
	}
	return e.Is(eval.Comparisons...) || e.Is(eval.Matchers...) ||
		e.Is("and", "or", "not", "is null", "is true", "is false", "is distinct", "in", "json_valid")
}

// nonStrictCalls can give a value although an argument is NULL.
var nonStrictCalls = []string{
	"and", "or", "is null", "is true", "is false", "is distinct", "case", "coalesce", "nullif", "row", "array",
	"num_nulls", "num_nonnulls", "greatest", "least", "concat", "concat_ws", "typeof",
}

// propagatesNull reports whether an expression is sure to be NULL when one of its columns is.
func propagatesNull(e *schema.Expr) bool {
	sure := true
	e.Walk(func(node *schema.Expr) {
		if mayAbsorbNull(node) && mentionsColumn(node) {
			sure = false
		}
	})
	return sure
}

func mayAbsorbNull(e *schema.Expr) bool {
	if e.Op != schema.Call {
		return e.Op == schema.Opaque
	}
	return e.CallsUsersFunction() || eval.IsRangeConstructor(e.Name) || e.Is(nonStrictCalls...)
}

func mentionsColumn(e *schema.Expr) bool { return len(e.Refs()) > 0 }

// isColumn is true of a column under any casts.
func isColumn(e *schema.Expr) bool { return sqlexpr.Uncast(e).Op == schema.Ref }

func isNull(e *schema.Expr) *schema.Expr { return schema.NewCall("is null", e) }

// constants returns the values of the expressions that are constant and not NULL.
func constants(list []*schema.Expr) []value.Value {
	var values []value.Value
	for _, e := range list {
		if v, constant := eval.Constant(e); constant && !v.IsNull() {
			values = append(values, v)
		}
	}
	return values
}

// rewrite returns a copy of e with each node replaced for which replacement is not nil.
func rewrite(e *schema.Expr, replacement func(*schema.Expr) *schema.Expr) *schema.Expr {
	if other := replacement(e); other != nil {
		return other
	}
	clone := *e
	clone.Args = make([]*schema.Expr, len(e.Args))
	for i, arg := range e.Args {
		clone.Args[i] = rewrite(arg, replacement)
	}
	return &clone
}

func isEquality(operator string) bool { return operator == "=" || operator == "<>" }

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
