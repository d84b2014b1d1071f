package solve

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// solveArray solves containment, and comparisons with any or all elements.
func (d *Domain) solveArray(e *schema.Expr, g goal) {
	if len(e.Args) != 2 {
		return
	}
	name, side, other := e.Name, e.Args[0], e.Args[1]
	if !mentionsColumn(side) {
		name = strings.NewReplacer("@>", "<@", "<@", "@>").Replace(name)
		side, other = other, side
	}
	v, constant := eval.Constant(other)
	list, _ := value.ParseArray(v.B)
	part, _ := d.partFor(side)
	switch {
	case !constant || part == nil:
	case part.Type.Kind != schema.Array:
		if name == "any =" || name == "all <>" { // the column against a constant array
			d.solveList(side, list, (name == "all <>") != g.negated)
		}
	case part.Elem == nil:
	case name == "<@" || name == "@>" || name == "&&":
		part.solveContainment(name, list, g)
	default:
		part.solveElementComparison(name, v, g)
	}
}

func (d *Domain) solveContainment(operator string, list []value.Value, g goal) {
	switch {
	case operator == "<@":
		if !g.negated {
			d.Elem.restrict(list)
		}
	case g.negated:
		d.Elem.Avoid = append(d.Elem.Avoid, list...)
		d.Elem.normalize()
	case operator == "@>":
		d.Contains = append(d.Contains, list...)
	case len(list) > 0: // one shared element makes an overlap
		d.Contains = append(d.Contains, list[0])
	}
}

// solveElementComparison solves "v = ANY (x)" by including v, and any other by holding every element to it.
func (d *Domain) solveElementComparison(name string, v value.Value, g goal) {
	_, operator, _ := strings.Cut(name, " ")
	switch {
	case !slices.Contains(eval.Comparisons, operator):
		return
	case g.negated:
		operator = opposite(operator)
	case name == "any =":
		d.Contains = append(d.Contains, v)
		return
	}
	comparison := schema.NewCall(operator, schema.NewLiteral(v), schema.NewRef(schema.DomainValue))
	d.Elem.narrow(comparison, notFalse)
}

// solveSomeElement holds every element to a test that some must pass, or to the opposite of one that none may.
func (d *Domain) solveSomeElement(array, test *schema.Expr, g goal) {
	part, _ := d.partFor(array)
	if part == nil || part.Type.Kind != schema.Array || part.Elem == nil || mentionsColumn(test) {
		return
	}
	test = rewrite(test, func(e *schema.Expr) *schema.Expr {
		if e.Is(schema.Element) {
			return schema.NewRef(schema.DomainValue)
		}
		return nil
	})
	if g.negated {
		test = schema.NewCall("not", test)
	} else {
		test, part.MinLength = schema.NewCall("is true", test), max(part.MinLength, 1)
	}
	if passing, _ := Alternatives(schema.DomainValue, part.Elem, []*schema.Expr{test}); len(passing) > 0 && !Largest(passing).Empty {
		part.Elem = Largest(passing).Clone()
	} else {
		part.MaxLength = 0
	}
}
