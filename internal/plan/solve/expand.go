package solve

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// maxCaseExpansions bounds the growth from CASEs inside one another.
const maxCaseExpansions = 65

// expander turns one CHECK into a formula.
type expander struct {
	domains        Domains
	check          int
	caseExpansions int
}

func (x *expander) atom(e *schema.Expr, g goal) *formula {
	return &formula{atom: e, goal: g, check: x.check}
}

// expand tries each way to take an expression apart. Each returns nil if it does not apply.
func (x *expander) expand(e *schema.Expr, g goal) *formula {
	if v, constant := eval.Constant(e); constant {
		return constantFormula(g.met(&v))
	}
	if f := x.expandLogic(e, g); f != nil {
		return f
	}
	if f := x.expandCase(e, g); f != nil {
		return f
	}
	if alwaysRaises(e) {
		return constantFormula(false)
	}
	if f := x.enumerate(e, g); f != nil {
		return f
	}
	return x.atom(e, g)
}

func (x *expander) expandLogic(e *schema.Expr, g goal) *formula {
	switch {
	case e.Op == schema.Cast && isPredicate(e.Args[0], x.domains):
		return x.expand(e.Args[0], g)
	case e.Op == schema.Ref && x.domains[e.Name].Choices == nil:
		zero := schema.NewLiteral(value.OfInt(0))
		return x.expand(schema.NewCall("<>", e, zero), g)
	case e.Is("not"):
		return x.expand(e.Args[0], goal{negated: !g.negated, strict: g.strict})
	case e.Is("and", "or"):
		return x.join(e.Args, e.Is("or") != g.negated, g)
	case e.Is("is true", "is false"):
		return x.expand(e.Args[0], goal{negated: e.Is("is false") != g.negated, strict: !g.negated})
	case e.Is("is null"):
		return x.expandNullTest(e.Args[0], g)
	case e.Is("is distinct"):
		return x.expandDistinct(e.Args[0], e.Args[1], g)
	case e.Is("in"):
		return x.expandList(e.Args[0], e.Args[1:], g)
	case e.Is("?&", "exists_all", "?|", "exists_any"):
		return x.expandKeyList(e, g)
	case e.Is(eval.Comparisons...):
		return x.expandComparison(e, g)
	}
	return nil
}

// alwaysRaises is true of the arm of a user's function that ends in a RAISE, and of what is computed from it.
func alwaysRaises(e *schema.Expr) bool {
	return e.Is(schema.Raise) || !e.Is("case", "coalesce", "and", "or") && slices.ContainsFunc(e.Args, alwaysRaises)
}

// join makes one flat AND or OR of operands that all have the same goal.
func (x *expander) join(operands []*schema.Expr, isOr bool, g goal) *formula {
	joined := &formula{isOr: isOr}
	for _, operand := range operands {
		part := x.expand(operand, g)
		if part.atom == nil && part.isOr == isOr {
			joined.parts = append(joined.parts, part.parts...)
		} else {
			joined.parts = append(joined.parts, part)
		}
	}
	if isOr {
		joined.dropNullTests()
	}
	return joined
}

func (x *expander) expandNullTest(operand *schema.Expr, g goal) *formula {
	operand = sqlexpr.Uncast(operand)
	if !operand.Is("row", "coalesce") {
		return nil
	}
	var tests []*schema.Expr
	for _, arg := range operand.Args {
		tests = append(tests, isNull(arg))
	}
	return x.join(tests, g.negated && operand.Is("coalesce"), g)
}

func (x *expander) expandDistinct(a, b *schema.Expr, g goal) *formula {
	if g.negated {
		equal := x.expand(schema.NewCall("=", a, b), beTrue)
		bothNull := allOf(x.expand(isNull(a), beTrue), x.expand(isNull(b), beTrue))
		return anyOf(equal, bothNull)
	}
	unequal := x.expand(schema.NewCall("<>", a, b), beTrue)
	oneNull := x.expand(schema.NewCall("<>", isNull(a), isNull(b)), beTrue)
	return anyOf(unequal, oneNull)
}

// expandList turns IN into equalities, unless a domain can hold the list as it is.
func (x *expander) expandList(operand *schema.Expr, list []*schema.Expr, g goal) *formula {
	call := sqlexpr.Uncast(operand)
	describes := isMeasure(call) || call.Is("subpath", "subltree")
	if !describes && !call.Is(substringCalls...) && !slices.ContainsFunc(list, mentionsColumn) {
		return nil
	}
	var equalities []*schema.Expr
	for _, item := range list {
		equalities = append(equalities, schema.NewCall("=", operand, item))
	}
	return x.join(equalities, !g.negated, g)
}

// expandComparison takes apart a comparison with NULL, of an absolute value, of two rows, or of two conditions.
func (x *expander) expandComparison(e *schema.Expr, g goal) *formula {
	for _, side := range e.Args {
		if v, constant := eval.Constant(side); constant && v.IsNull() {
			return constantFormula(!g.strict)
		}
	}
	a, b := e.Args[0], e.Args[1]
	if !isEquality(e.Name) {
		return x.expandAbs(e.Name, sqlexpr.Uncast(a), b, g)
	}
	same := e.Is("=") != g.negated
	if a.Is("row") && b.Is("row") && len(a.Args) == len(b.Args) {
		var pairs []*schema.Expr
		for i := range a.Args {
			pairs = append(pairs, schema.NewCall("=", a.Args[i], b.Args[i]))
		}
		return x.join(pairs, !same, goal{negated: !same, strict: g.strict})
	}
	plainColumnTest := len(e.Refs()) == 1 && (a.Op == schema.Ref || b.Op == schema.Ref)
	if plainColumnTest || !x.isTruthValue(a) || !x.isTruthValue(b) {
		return nil
	}
	whenTrue := allOf(x.expand(a, beTrue), x.expand(b, be(same)))
	whenFalse := allOf(x.expand(a, beFalse), x.expand(b, be(!same)))
	return anyOf(whenTrue, whenFalse)
}

// expandAbs turns "abs(n) < limit" into a bound on each side of zero.
func (x *expander) expandAbs(operator string, abs, limit *schema.Expr, g goal) *formula {
	if !abs.Is("abs") {
		return nil
	}
	positive := schema.NewCall(operator, abs.Args[0], limit)
	negative := schema.NewCall(mirrored(operator), abs.Args[0], schema.NewCall("neg", limit))
	outside := operator == ">" || operator == ">="
	return x.join([]*schema.Expr{positive, negative}, outside != g.negated, g)
}

// isTruthValue is true of a condition, and of the constants true, false, 1 and 0.
func (x *expander) isTruthValue(e *schema.Expr) bool {
	v, constant := eval.Constant(e)
	zeroOrOne := v.Kind <= value.Int && (v.N == 0 || v.N == 1)
	return constant && zeroOrOne || isPredicate(e, x.domains)
}
