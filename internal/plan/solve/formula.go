package solve

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// goal is the result wanted of an expression. A CHECK passes on NULL, but a CASE condition does not.
type goal struct {
	negated bool
	// strict means true, rather than anything but false.
	strict bool
}

var (
	beTrue  = goal{strict: true}
	beFalse = goal{negated: true, strict: true}
	notTrue = goal{negated: true}
)

func (g goal) met(v *value.Value) bool {
	if v.IsNull() {
		return !g.strict
	}
	return eval.Truth(v) != g.negated
}

// formula is a tree of ANDs and ORs over atoms, with every NOT pushed into the atoms' goals.
// With no atom and no parts it is true, or false if it is an OR.
type formula struct {
	either bool
	parts  []*formula
	atom   *schema.Expr
	goal   goal
	check  int
}

func all(parts ...*formula) *formula    { return &formula{parts: parts} }
func either(parts ...*formula) *formula { return &formula{either: true, parts: parts} }
func fact(holds bool) *formula          { return &formula{either: !holds} }

func isNull(e *schema.Expr) *schema.Expr { return schema.NewCall("is null", e) }

// expander turns one CHECK into a formula.
type expander struct {
	domains Domains
	check   int
	// lifts bounds the growth from CASEs inside one another.
	lifts int
}

func (x *expander) expand(e *schema.Expr, g goal) *formula {
	if v, constant := eval.Constant(e); constant {
		return fact(g.met(&v))
	}
	var f *formula
	switch {
	case e.Op == schema.Cast && isPredicate(e.Args[0], x.domains):
		f = x.expand(e.Args[0], g)
	case e.Op == schema.Ref && x.domains[e.Name].Choices == nil:
		f = x.expand(schema.NewCall("<>", e, schema.NewLiteral(value.OfInt(0))), g)
	case e.Op == schema.Call:
		f = x.expandCall(e, g)
	}
	if f == nil {
		f = x.lift(e, g)
	}
	if f == nil {
		f = x.enumerate(e, g)
	}
	if f == nil {
		f = &formula{atom: e, goal: g, check: x.check}
	}
	return f
}

func (x *expander) expandCall(e *schema.Expr, g goal) *formula {
	switch {
	case e.Is("not"):
		return x.expand(e.Args[0], goal{!g.negated, g.strict})
	case e.Is("and", "or"):
		return x.join(e.Args, e.Is("or") != g.negated, g)
	case e.Is("is true", "is false"):
		return x.expand(e.Args[0], goal{negated: e.Is("is false") != g.negated, strict: !g.negated})
	case e.Is("is null"):
		return x.expandNullTest(e.Args[0], g)
	case e.Is("is distinct"):
		a, b := e.Args[0], e.Args[1]
		if !g.negated {
			return either(x.expand(schema.NewCall("<>", a, b), beTrue), x.expand(schema.NewCall("<>", isNull(a), isNull(b)), beTrue))
		}
		return either(x.expand(schema.NewCall("=", a, b), beTrue), all(x.expand(isNull(a), beTrue), x.expand(isNull(b), beTrue)))
	case e.Is("in") && (sqlexpr.Uncast(e.Args[0]).Is(textParts...) || slices.ContainsFunc(e.Args[1:], func(option *schema.Expr) bool { return len(option.Refs()) > 0 })):
		var options []*schema.Expr
		for _, option := range e.Args[1:] {
			options = append(options, schema.NewCall("=", e.Args[0], option))
		}
		return x.join(options, !g.negated, g)
	case e.Is(eval.Comparisons...):
		return x.expandComparison(e, g)
	}
	return nil
}

func (x *expander) join(operands []*schema.Expr, anyOne bool, g goal) *formula {
	joined := &formula{either: anyOne}
	for _, operand := range operands {
		if part := x.expand(operand, g); part.atom == nil && part.either == anyOne {
			joined.parts = append(joined.parts, part.parts...)
		} else {
			joined.parts = append(joined.parts, part)
		}
	}
	if anyOne {
		// "x IS NULL OR x > 0" needs no branch, as "x > 0" passes on NULL anyway.
		parts := slices.Clone(joined.parts)
		joined.parts = slices.DeleteFunc(joined.parts, func(part *formula) bool {
			column, isTest := part.nullTest()
			return isTest && either(parts...).passesOnNull(column)
		})
	}
	return joined
}

func (f *formula) nullTest() (column string, ok bool) {
	if f.atom == nil || !f.atom.Is("is null") || f.goal.negated || sqlexpr.Uncast(f.atom.Args[0]).Op != schema.Ref {
		return "", false
	}
	return sqlexpr.Uncast(f.atom.Args[0]).Name, true
}

func (f *formula) passesOnNull(column string) bool {
	switch {
	case f.atom != nil:
		return !f.goal.strict && propagatesNull(f.atom) && slices.Contains(f.atom.Refs(), column)
	case f.either:
		return slices.ContainsFunc(f.parts, func(part *formula) bool { return part.passesOnNull(column) })
	default:
		return !slices.ContainsFunc(f.parts, func(part *formula) bool { return !part.passesOnNull(column) })
	}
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

// expandComparison takes apart a comparison with NULL, of an absolute value, of two conditions, or of two rows.
func (x *expander) expandComparison(e *schema.Expr, g goal) *formula {
	a, b := e.Args[0], e.Args[1]
	for _, side := range e.Args {
		if v, constant := eval.Constant(side); constant && v.IsNull() {
			return fact(!g.strict)
		}
	}
	if size := sqlexpr.Uncast(a); size.Is("abs") && e.Is("<", "<=", ">", ">=") {
		sides := []*schema.Expr{schema.NewCall(e.Name, size.Args[0], b), schema.NewCall(mirrored(e.Name), size.Args[0], schema.NewCall("neg", b))}
		return x.join(sides, e.Is(">", ">=") != g.negated, g)
	}
	if !e.Is("=", "<>") {
		return nil
	}
	same := e.Is("=") != g.negated
	if a.Is("row") && b.Is("row") && len(a.Args) == len(b.Args) {
		var pairs []*schema.Expr
		for i := range a.Args {
			pairs = append(pairs, schema.NewCall("=", a.Args[i], b.Args[i]))
		}
		return x.join(pairs, !same, goal{!same, g.strict})
	}
	truth := func(side *schema.Expr) bool {
		v, constant := eval.Constant(side)
		return constant && v.Kind <= value.Int && v.N&^1 == 0 || isPredicate(side, x.domains)
	}
	if len(e.Refs()) == 1 && (a.Op == schema.Ref || b.Op == schema.Ref) || !truth(a) || !truth(b) {
		return nil
	}
	return either(
		all(x.expand(a, beTrue), x.expand(b, goal{!same, true})),
		all(x.expand(a, beFalse), x.expand(b, goal{same, true})))
}

// lift turns an expression that holds a CASE or a COALESCE into one alternative for each result.
func (x *expander) lift(e *schema.Expr, g goal) *formula {
	var found *schema.Expr
	e.Walk(func(node *schema.Expr) {
		if found == nil && node.Is("case", "coalesce") && len(node.Refs()) > 0 {
			found = node
		}
	})
	if found == nil || x.lifts > 64 {
		return nil
	}
	x.lifts++
	arms := found.Args
	if found.Is("coalesce") {
		arms = nil
		for _, arg := range found.Args[:len(found.Args)-1] {
			arms = append(arms, schema.NewCall("not", isNull(arg)), arg)
		}
		arms = append(arms, found.Args[len(found.Args)-1])
	}
	options := either()
	var passedOver []*formula
	for ; len(arms) > 1; arms = arms[2:] {
		taken := append(slices.Clone(passedOver), x.expand(arms[0], beTrue), x.expand(replace(e, found, arms[1]), g))
		options.parts = append(options.parts, all(taken...))
		passedOver = append(passedOver, x.expand(arms[0], notTrue))
	}
	options.parts = append(options.parts, all(append(passedOver, x.expand(replace(e, found, arms[0]), g))...))
	return options
}

func replace(e, old, replacement *schema.Expr) *schema.Expr {
	if e == old {
		return replacement
	}
	clone := *e
	clone.Args = make([]*schema.Expr, len(e.Args))
	for i, arg := range e.Args {
		clone.Args[i] = replace(arg, old, replacement)
	}
	return &clone
}
