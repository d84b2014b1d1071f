package eval

import (
	"math"
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Operators are the arithmetic operators of two operands.
var Operators = []string{"+", "-", "*", "/", "%", "div", "mod", "&", "|"}

func arithmetic(name string, args []node) (node, bool) {
	if name == "neg" && len(args) == 1 {
		return arithmetic("*", []node{args[0], literal(value.OfInt(-1))})
	}
	if len(args) == 2 && (name == "<<" || name == ">>") {
		return shift(name == "<<", args), true
	}
	if len(args) != 2 || !slices.Contains(Operators, name) {
		return node{}, false
	}
	typ := resultType(name, args)
	decimal := typ != nil && typ.Kind == schema.Decimal
	inDoubles := typ != nil && typ.IsDouble()
	run := strict(args, func(v []value.Value) (value.Value, error) {
		if !isNumeric(&v[0]) || !isNumeric(&v[1]) {
			return temporalArithmetic(name, v[0], v[1])
		}
		if inDoubles {
			return calculateInDoubles(name, v[0].Float(), v[1].Float())
		}
		result, err := calculate(name, &v[0], &v[1], decimal)
		if err == nil && overflows(typ, &result) {
			return result, ErrRaised
		}
		return result, err
	})
	return node{run: run, typ: typ}, true
}

// shift gives up where bits would be lost or reach the sign, which engines treat differently.
func shift(left bool, args []node) node {
	typ := resultType("<<", args[:1])
	return node{typ: typ, run: strict(args, func(v []value.Value) (value.Value, error) {
		known := typ != nil && typ.Kind == schema.Int && isIntFrom(&v[0], 0) && isIntFrom(&v[1], 0) && typ.Max>>v[1].N > 0
		switch {
		case known && !left:
			return value.OfInt(v[0].N >> v[1].N), nil
		case known && v[0].N <= typ.Max>>v[1].N:
			return value.OfInt(v[0].N << v[1].N), nil
		}
		return v[0], ErrUnknown
	})}
}

// calculatesIn64Bits is true of every integer column but PostgreSQL's narrow ones.
func calculatesIn64Bits(t *schema.Type) bool {
	return t.Name != "" && t.Name != "int2" && t.Name != "int4"
}

func isNumeric(v *value.Value) bool { return v.IsNumber() || v.Kind == value.Bool }

// overflows reports whether a whole result lies outside its integer type.
func overflows(t *schema.Type, result *value.Value) bool {
	switch {
	case t == nil || t.Kind != schema.Int:
		return false
	case result.Kind == value.Decimal || result.Kind == value.Float:
		return false
	}
	return result.Kind != value.Int || result.N < t.Min || result.N > t.Max
}

// resultType gives integer arithmetic the range of its widest operand, beyond which a server may raise an error.
func resultType(operator string, args []node) *schema.Type {
	result := &schema.Type{Kind: schema.Int, Min: math.MinInt16, Max: math.MaxInt16}
	widen := func(low, high int64) {
		result.Min = min(result.Min, low)
		result.Max = max(result.Max, high)
	}
	isDouble := func(arg node) bool { return arg.typ != nil && arg.typ.IsDouble() }
	if slices.ContainsFunc(args, isDouble) && slices.Contains([]string{"+", "-", "*", "/"}, operator) {
		return &schema.Type{Kind: schema.Float}
	}
	instants := 0
	for _, arg := range args {
		switch t := arg.typ; {
		case t == nil && arg.constant && !isBigint(arg):
			widen(math.MinInt32, math.MaxInt32)
		case t == nil:
			widen(math.MinInt64, math.MaxInt64)
		case t.Kind == schema.Int:
			widen(t.Min, t.Max)
			if calculatesIn64Bits(t) {
				widen(math.MinInt64, math.MaxInt64)
			}
			result.Unsigned = result.Unsigned || t.Unsigned
		case t.Kind == schema.Decimal || t.Kind == schema.Float:
			return &schema.Type{Kind: schema.Decimal}
		case t.Kind == schema.Timestamp || t.Kind == schema.Time:
			instants++
		}
	}
	switch {
	case instants == 2 && operator == "-":
		return &schema.Type{Kind: schema.Interval}
	case instants > 0:
		return nil
	case result.Unsigned:
		result.Min, result.Max = 0, math.MaxInt64
	}
	return result
}

// isBigint reports whether a constant is an integer that needs more than 32 bits.
func isBigint(constant node) bool {
	v, err := constant.run(nil)
	return err == nil && v.Kind == value.Int && int64(int32(v.N)) != v.N
}

// calculate divides two integers as integers, unless the operands' types are decimal.
func calculate(operator string, a, b *value.Value, decimal bool) (value.Value, error) {
	divides := operator == "/" || operator == "%" || operator == "div" || operator == "mod"
	if divides && b.Float() == 0 {
		return value.Value{}, ErrRaised
	}
	integers := a.Kind <= value.Int && b.Kind <= value.Int
	if operator == "/" && integers && !decimal {
		operator = "div"
	}
	if integers && operator != "/" {
		bitwise := operator == "&" || operator == "|"
		cannotOverflow := max(a.N, -a.N, b.N, -b.N) <= math.MaxInt32
		if bitwise || cannotOverflow {
			return value.OfInt(calculateInt64(operator, a.N, b.N)), nil
		}
	}
	return calculateExactly(operator, a, b)
}

func calculateInDoubles(operator string, a, b float64) (value.Value, error) {
	var result float64
	switch operator {
	case "+":
		result = a + b
	case "-":
		result = a - b
	case "*":
		result = a * b
	default:
		result = a / b
	}
	if math.IsNaN(result) || math.IsInf(result, 0) {
		return value.Value{}, ErrRaised
	}
	return value.OfFloat(result), nil
}

func calculateInt64(operator string, a, b int64) int64 {
	switch operator {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "div":
		return a / b
	case "&":
		return a & b
	case "|":
		return a | b
	default:
		return a % b
	}
}

// isSmallDecimal reports whether the product of two such numbers fits an int64, and its digits a Decimal.
func isSmallDecimal(v *value.Value) bool {
	return (v.Kind == value.Int || v.Kind == value.Decimal) && math.MinInt32 < v.N && v.N < math.MaxInt32 && v.Scale <= value.MaxScale/2
}

func calculateExactly(operator string, a, b *value.Value) (value.Value, error) {
	// A generated line total is worked out for every row of a table, and is spared the fractions.
	if scale := a.Scale + b.Scale; operator == "*" && scale > 0 && isSmallDecimal(a) && isSmallDecimal(b) {
		return value.Value{Kind: value.Decimal, Scale: scale, N: a.N * b.N}, nil
	}
	x, y := convert.Rat(a), convert.Rat(b)
	scale := max(scaleOf(a), scaleOf(b))
	switch operator {
	case "+":
		return convert.Round(x.Add(x, y), scale), nil
	case "-":
		return convert.Round(x.Sub(x, y), scale), nil
	case "*":
		return convert.Round(x.Mul(x, y), scaleOf(a)+scaleOf(b)), nil
	case "/":
		return convert.Round(x.Quo(x, y), convert.QuotientScale), nil
	case "div":
		quotient := convert.Truncate(x.Quo(x, y))
		return convert.Round(quotient, 0), nil
	case "%", "mod":
		return convert.Round(convert.Remainder(x, y), scale), nil
	}
	return value.Value{}, ErrUnknown
}

func scaleOf(v *value.Value) int {
	if v.Kind == value.Float || v.Kind == value.BigNumber {
		return convert.QuotientScale
	}
	return int(v.Scale)
}
