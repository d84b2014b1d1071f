package solve

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

// expandCase turns an expression that holds a CASE or a COALESCE into one alternative for each result.
func (x *expander) expandCase(e *schema.Expr, g goal) *formula {
	found := firstCase(e)
	if found == nil || x.caseExpansions >= maxCaseExpansions {
		return nil
	}
	x.caseExpansions++
	withResult := func(result *schema.Expr) *formula {
		replaced := rewrite(e, func(node *schema.Expr) *schema.Expr {
			if node == found {
				return result
			}
			return nil
		})
		return x.expand(replaced, g)
	}
	var alternatives, earlierFail []*formula
	arms := caseArms(found)
	for ; len(arms) > 1; arms = arms[2:] {
		condition, result := arms[0], arms[1]
		taken := append(slices.Clone(earlierFail), x.expand(condition, beTrue), withResult(result))
		alternatives = append(alternatives, allOf(taken...))
		earlierFail = append(earlierFail, x.expand(condition, notTrue))
	}
	otherwise := allOf(append(earlierFail, withResult(arms[0]))...)
	return anyOf(append(alternatives, otherwise)...)
}

func firstCase(e *schema.Expr) *schema.Expr {
	var found *schema.Expr
	e.Walk(func(node *schema.Expr) {
		if found == nil && node.Is("case", "coalesce") && mentionsColumn(node) {
			found = node
		}
	})
	return found
}

// caseArms returns pairs of a condition and its result, and then the ELSE.
func caseArms(e *schema.Expr) []*schema.Expr {
	if e.Is("case") {
		return e.Args
	}
	last := len(e.Args) - 1
	var arms []*schema.Expr
	for _, arg := range e.Args[:last] {
		arms = append(arms, schema.NewCall("not", isNull(arg)), arg)
	}
	return append(arms, e.Args[last])
}
