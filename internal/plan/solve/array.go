package solve

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// invertArray solves containment, and comparisons with any or all elements.
func (d *Domain) invertArray(e *schema.Expr, g goal) {
	if len(e.Args) != 2 {
		return
	}
	name, array, other := e.Name, e.Args[0], e.Args[1]
	if len(array.Refs()) == 0 {
		name, array, other = strings.NewReplacer("@>", "<@", "<@", "@>").Replace(name), other, array
	}
	v, constant := eval.Constant(other)
	list, _ := value.ParseArray(v.B)
	quantifier, operator, _ := strings.Cut(name, " ")
	compares := slices.Contains(eval.Comparisons, operator)
	switch part, _ := d.locate(array); {
	case !constant || part == nil:
	case part.Type.Kind != schema.Array:
		if name == "any =" || name == "all <>" { // the column against a constant array
			d.invertList(array, list, (name == "all <>") != g.negated)
		}
	case part.Elem == nil:
	case name == "<@" && !g.negated:
		part.Elem.restrict(list)
	case (name == "@>" || name == "&&") && g.negated:
		part.Elem.Avoid = append(part.Elem.Avoid, list...)
		part.Elem.settle()
	case name == "@>":
		part.Contains = append(part.Contains, list...)
	case name == "&&":
		part.Contains = append(part.Contains, list[:min(len(list), 1)]...)
	case compares && quantifier == "any" && operator == "=" && !g.negated:
		part.Contains = append(part.Contains, v)
	case compares:
		if g.negated {
			operator = opposite(operator)
		}
		part.Elem.narrow(schema.NewCall(operator, schema.NewLiteral(v), schema.NewRef(schema.DomainValue)), goal{})
	}
}
