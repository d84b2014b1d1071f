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
	// strict means that NULL will not do.
	strict bool
}

var (
	beTrue   = goal{strict: true}
	beFalse  = goal{negated: true, strict: true}
	notTrue  = goal{negated: true}
	notFalse = goal{}
)

// be returns beTrue or beFalse.
func be(truth bool) goal { return goal{negated: !truth, strict: true} }

func (g goal) met(v *value.Value) bool {
	if v.IsNull() {
		return !g.strict
	}
	return eval.Truth(v) != g.negated
}

// formula is a tree of ANDs and ORs over atoms, with every NOT pushed into the atoms' goals.
// With no atom and no parts it is true, or false if it is an OR.
type formula struct {
	isOr  bool
	parts []*formula

	atom *schema.Expr
	goal goal
	// check is the position of the CHECK that the atom came from.
	check int
}

func allOf(parts ...*formula) *formula    { return &formula{parts: parts} }
func anyOf(parts ...*formula) *formula    { return &formula{isOr: true, parts: parts} }
func constantFormula(holds bool) *formula { return &formula{isOr: !holds} }

// dropNullTests removes "x IS NULL" from an OR such as "x IS NULL OR x > 0". It
// needs no branch, as "x > 0" passes on NULL anyway.
func (f *formula) dropNullTests() {
	whole := anyOf(slices.Clone(f.parts)...)
	f.parts = slices.DeleteFunc(f.parts, func(part *formula) bool {
		column, isTest := part.nullTest()
		return isTest && whole.passesOnNull(column)
	})
}

func (f *formula) nullTest() (column string, ok bool) {
	if f.atom == nil || f.goal.negated || !f.atom.Is("is null") {
		return "", false
	}
	operand := sqlexpr.Uncast(f.atom.Args[0])
	return operand.Name, operand.Op == schema.Ref
}

func (f *formula) passesOnNull(column string) bool {
	if f.atom != nil {
		return !f.goal.strict && propagatesNull(f.atom) && slices.Contains(f.atom.Refs(), column)
	}
	for _, part := range f.parts {
		if part.passesOnNull(column) == f.isOr {
			return f.isOr
		}
	}
	return !f.isOr
}
