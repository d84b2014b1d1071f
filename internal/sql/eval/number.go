package eval

import (
	"math"
	"math/big"
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// quotientScale is the digits kept after the point in a division.
const quotientScale = 12

// Operators are the arithmetic operators of two operands.
var Operators = []string{"+", "-", "*", "/", "%", "div", "mod", "&", "|"}

func arithmetic(name string, args []node) (node, bool) {
	if name == "neg" && len(args) == 1 {
		name, args = "*", []node{args[0], compile(schema.NewLiteral(value.OfInt(-1)), nil)}
	}
	if len(args) != 2 || !slices.Contains(Operators, name) {
		return node{}, false
	}
	typ := resultType(name, args)
	return node{typ: typ, run: strict(args, func(v []value.Value) (value.Value, error) {
		if !isNumeric(&v[0]) || !isNumeric(&v[1]) {
			return shift(name, v[0], v[1])
		}
		result, err := calculate(name, &v[0], &v[1], typ != nil && typ.Kind == schema.Decimal)
		if err == nil && typ != nil && typ.Kind == schema.Int && result.Kind != value.Decimal && result.Kind != value.Float &&
			(result.Kind != value.Int || result.N < typ.Min || result.N > typ.Max) {
			return result, ErrRaised
		}
		return result, err
	})}, true
}

func isNumeric(v *value.Value) bool { return v.IsNumber() || v.Kind == value.Bool }

// resultType gives integer arithmetic the range of its widest operand, beyond which a server may raise an error.
func resultType(operator string, args []node) *schema.Type {
	result := &schema.Type{Kind: schema.Int, Max: math.MaxInt16, Min: math.MinInt16}
	instants := 0
	for _, arg := range args {
		switch t := arg.typ; {
		case t == nil && arg.constant:
			result.Min, result.Max = min(result.Min, math.MinInt32), max(result.Max, math.MaxInt32)
			if v, err := arg.run(nil); err == nil && v.Kind == value.Int && (v.N > math.MaxInt32 || v.N < math.MinInt32) {
				result.Min, result.Max = math.MinInt64, math.MaxInt64
			}
		case t == nil:
			result.Min, result.Max = math.MinInt64, math.MaxInt64
		case t.Kind == schema.Int:
			result.Min, result.Max, result.Unsigned = min(result.Min, t.Min), max(result.Max, t.Max), result.Unsigned || t.Unsigned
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

func calculate(operator string, a, b *value.Value, exactQuotient bool) (value.Value, error) {
	whole := a.Kind <= value.Int && b.Kind <= value.Int
	if b.Float() == 0 && (operator == "/" || operator == "%" || operator == "div" || operator == "mod") {
		return value.Value{}, ErrRaised
	}
	if whole && (operator != "/" || !exactQuotient) && (max(a.N, -a.N, b.N, -b.N) < 1<<31 || operator == "&" || operator == "|") {
		return value.OfInt(calculateSmall(operator, a.N, b.N)), nil
	}
	x, y := convert.Rat(a), convert.Rat(b)
	scale := max(scaleOf(a), scaleOf(b))
	switch operator {
	case "+":
		x.Add(x, y)
	case "-":
		x.Sub(x, y)
	case "*":
		x, scale = x.Mul(x, y), scaleOf(a)+scaleOf(b)
	case "/", "div":
		if x, scale = x.Quo(x, y), quotientScale; operator == "div" || whole && !exactQuotient {
			x, scale = truncated(x), 0
		}
	case "%", "mod":
		x.Sub(x, y.Mul(y, truncated(new(big.Rat).Quo(x, y))))
	default:
		return value.Value{}, ErrUnknown
	}
	return convert.Round(x, scale), nil
}

func calculateSmall(operator string, a, b int64) int64 {
	switch operator {
	case "+":
		return a + b
	case "-":
		return a - b
	case "*":
		return a * b
	case "/", "div":
		return a / b
	case "&":
		return a & b
	case "|":
		return a | b
	default:
		return a % b
	}
}

func scaleOf(v *value.Value) int {
	if v.Kind == value.Float || v.Kind == value.BigNumber {
		return quotientScale
	}
	return int(v.Scale)
}

func truncated(r *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Quo(r.Num(), r.Denom())) }

func numberFunction(name string, args []node) function {
	var apply func(x *big.Rat, digits, scale int) value.Value
	switch name {
	case "abs":
		apply = func(x *big.Rat, _, scale int) value.Value { return convert.Round(x.Abs(x), scale) }
	case "sign":
		apply = func(x *big.Rat, _, _ int) value.Value { return value.OfInt(int64(x.Sign())) }
	case "round":
		apply = func(x *big.Rat, digits, _ int) value.Value { return convert.Round(x, digits) }
	case "trunc", "truncate":
		apply = func(x *big.Rat, digits, _ int) value.Value {
			unit := value.OfFloat(math.Pow10(digits))
			return convert.Round(x.Quo(truncated(x.Mul(x, convert.Rat(&unit))), convert.Rat(&unit)), max(digits, 0))
		}
	case "floor", "ceil", "ceiling":
		apply = func(x *big.Rat, _, _ int) value.Value {
			floor := new(big.Int).Div(x.Num(), x.Denom())
			if name != "floor" && !x.IsInt() {
				floor.Add(floor, big.NewInt(1))
			}
			return convert.Round(x.SetInt(floor), 0)
		}
	}
	if apply == nil || len(args) == 0 || len(args) > 2 {
		return nil
	}
	return func(v []value.Value) (value.Value, error) {
		digits := 0
		if len(v) == 2 {
			digits = int(v[1].Float())
		}
		if !v[0].IsNumber() || digits > 100 || digits < -100 {
			return v[0], ErrUnknown
		}
		return apply(convert.Rat(&v[0]), digits, scaleOf(&v[0])), nil
	}
}
