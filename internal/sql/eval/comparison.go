package eval

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Comparisons are the operators that order two values.
var Comparisons = []string{"=", "<>", "<", "<=", ">", ">="}

// ordering is a comparison operator, as the outcomes for which it holds.
type ordering struct{ below, equal, above bool }

func orderingOf(operator string) ordering {
	return ordering{
		below: strings.Contains(operator, "<"),
		equal: strings.Contains(operator, "="),
		above: strings.Contains(operator, ">"),
	}
}

// holds takes the result of Compare.
func (o ordering) holds(order int) bool {
	switch {
	case order < 0:
		return o.below
	case order > 0:
		return o.above
	}
	return o.equal
}

func comparison(name string, args []node) Func {
	quantifier, operator, _ := strings.Cut(name, " ")
	isQuantified := quantifier == "any" || quantifier == "all"
	switch {
	case name == "in" && len(args) >= 2:
		return inList(args[0], args[1:])
	case len(args) != 2:
		return nil
	case name == "is distinct":
		return isDistinct(args)
	case isQuantified && slices.Contains(Comparisons, operator):
		return nonStrict(args, anyOrAll(quantifier == "any", comparator(operator, args)))
	case slices.Contains(Comparisons, name):
		return binaryComparison(name, args)
	}
	return nil
}

func inList(operand node, list []node) Func {
	equalities := make([]node, len(list))
	for i, item := range list {
		equalities[i].run = binaryComparison("=", []node{operand, item})
	}
	return andOr(equalities, true)
}

func isDistinct(args []node) Func {
	equals := comparator("=", args)
	return nonStrict(args, func(v []value.Value) (value.Value, error) {
		if v[0].IsNull() || v[1].IsNull() {
			return value.OfBool(v[0].IsNull() != v[1].IsNull()), nil
		}
		same, err := equals(v[0], v[1])
		return value.OfBool(!same), err
	})
}

func binaryComparison(operator string, args []node) Func {
	compare := comparator(operator, args)
	wanted := orderingOf(operator)
	return func(row Row) (value.Value, error) {
		left, err := args[0].run(row)
		if err != nil || left.IsNull() {
			return left, err
		}
		right, err := args[1].run(row)
		if err != nil || right.IsNull() {
			return right, err
		}
		if sameUnits(&left, &right) {
			return value.OfBool(wanted.holds(cmp.Compare(left.N, right.N))), nil
		}
		result, err := compare(left, right)
		return value.OfBool(result), err
	}
}

// comparisonRules are what the operands' types say of how their values compare.
type comparisonRules struct {
	// folds means a collation that ignores case or accents.
	folds     bool
	intervals bool
	// unordered means a type whose order only the server knows.
	unordered bool
	// labels give the order of an enum.
	labels []string
	// parsed compares values whose text has several spellings, and gives the result of Compare.
	parsed function
}

func rulesFor(args []node) comparisonRules {
	var rules comparisonRules
	for _, arg := range args {
		if arg.typ == nil {
			continue
		}
		rules.folds = rules.folds || arg.typ.Folds
		switch {
		case convert.IsNetwork(arg.typ):
			rules.parsed = compareNetworks
			continue
		case convert.IsHstore(arg.typ):
			rules.parsed = compareHstores
		}
		switch arg.typ.Kind {
		case schema.Interval:
			rules.intervals = true
		case schema.Geometry, schema.Composite, schema.Range, schema.Special:
			rules.unordered = true
		case schema.Enum:
			rules.labels = arg.typ.Labels
		}
	}
	return rules
}

// comparator applies an operator to two values that are not NULL, in the way that the operands' types call for.
func comparator(operator string, args []node) func(a, b value.Value) (bool, error) {
	rules := rulesFor(args)
	wanted := orderingOf(operator)
	equality := operator == "=" || operator == "<>"
	return func(a, b value.Value) (bool, error) {
		switch {
		case rules.intervals:
			a, b = intervalLength(&a), intervalLength(&b)
			if a.IsNull() || b.IsNull() {
				return false, ErrUnknown
			}
		case rules.unordered && !equality:
			return false, ErrUnknown
		case rules.parsed != nil:
			order, err := rules.parsed([]value.Value{a, b})
			return wanted.holds(int(order.N)), err
		case rules.labels != nil && !equality:
			a, b = labelPosition(rules.labels, &a), labelPosition(rules.labels, &b)
		}
		if equality {
			same, err := Equal(&a, &b, rules.folds)
			return same == wanted.equal, err
		}
		order, err := Compare(&a, &b)
		return wanted.holds(order), err
	}
}

func labelPosition(labels []string, v *value.Value) value.Value {
	return value.OfInt(int64(slices.Index(labels, v.String())))
}

// intervalLength is NULL for text that is no interval.
func intervalLength(v *value.Value) value.Value {
	if interval, ok := convert.ParseInterval(v.String()); ok {
		return value.OfInt(interval.Length())
	}
	return value.Value{}
}
