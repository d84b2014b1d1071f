package rule

import (
	"math"
	"math/bits"
	"slices"
	"strconv"

	"github.com/expr-lang/expr/ast"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/value"
)

// Plain arithmetic on columns is most of what large tables ask of an expression. It is worked out here in
// an int64, many times faster than by the machine, which takes over wherever that will not hold the result.

// fixed is the number units / 10^digits, or NULL. It is shown with at least shown fraction digits, as a decimal is.
type fixed struct {
	units         int64
	digits, shown int
	null          bool
}

// fixedFunc reports false if the row needs the machine.
type fixedFunc func(input func(int) *value.Value) (fixed, bool)

// compileFixed returns nil for an expression that is more than numbers, +, -, *, ??, round,
// and division that is rounded or by a power of ten.
func (w *rewriter) compileFixed(node ast.Node) fixedFunc {
	if slot := w.onlyInput(node); slot != nil {
		return func(input func(int) *value.Value) (fixed, bool) { return fixedOf(input(*slot)) }
	}
	switch n := node.(type) {
	case *ast.IntegerNode:
		return constantFixed(value.OfInt(int64(n.Value)))
	case *ast.FloatNode:
		number, _ := value.ParseNumber(strconv.FormatFloat(n.Value, 'f', -1, 64))
		return constantFixed(number)
	case *ast.BinaryNode:
		return w.compileFixedBinary(n)
	case *ast.BuiltinNode:
		if n.Name == "round" && len(n.Arguments) == 2 {
			return w.compileFixedRound(n.Arguments[0], n.Arguments[1])
		}
	}
	return nil
}

func fixedOf(v *value.Value) (fixed, bool) {
	isSmall := (v.Kind == value.Int || v.Kind == value.Decimal && v.Scale <= value.MaxScale) && v.N != math.MinInt64
	return fixed{units: v.N, digits: int(v.Scale), shown: int(v.Scale), null: v.IsNull()}, isSmall || v.IsNull()
}

func constantFixed(v value.Value) fixedFunc {
	constant, ok := fixedOf(&v)
	if !ok || constant.null {
		return nil
	}
	return func(func(int) *value.Value) (fixed, bool) { return constant, true }
}

func (w *rewriter) compileFixedBinary(n *ast.BinaryNode) fixedFunc {
	operate := fixedOperator(n)
	if operate == nil {
		return nil
	}
	left, right, coalesces := w.compileFixed(n.Left), w.compileFixed(n.Right), n.Operator == "??"
	if left == nil || right == nil {
		return nil
	}
	return func(input func(int) *value.Value) (fixed, bool) {
		a, aOK := left(input)
		b, bOK := right(input)
		switch {
		case !aOK || !bOK:
			return a, false
		case !coalesces && (a.null || b.null):
			return fixed{null: true}, true
		}
		return operate(a, b)
	}
}

func fixedOperator(n *ast.BinaryNode) func(a, b fixed) (fixed, bool) {
	switch n.Operator {
	case "+":
		return fixed.plus
	case "-":
		return func(a, b fixed) (fixed, bool) {
			b.units = -b.units
			return a.plus(b)
		}
	case "*":
		return fixed.times
	case "??":
		return func(a, b fixed) (fixed, bool) {
			if a.null {
				return b, true
			}
			return a, true
		}
	case "/":
		if divisor, isWhole := n.Right.(*ast.IntegerNode); isWhole && slices.Contains(convert.Pow10[:], int64(divisor.Value)) {
			reciprocal := fixed{units: 1, digits: slices.Index(convert.Pow10[:], int64(divisor.Value))}
			return func(a, _ fixed) (fixed, bool) { return a.times(reciprocal) }
		}
	}
	return nil
}

// product reports false unless two such results can still be added.
func product(a, b int64) (int64, bool) {
	high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
	return a * b, high == 0 && low < 1<<61
}

func (a fixed) withDigits(digits int) (int64, bool) {
	return product(a.units, convert.Pow10[digits-a.digits])
}

func (a fixed) plus(b fixed) (fixed, bool) {
	digits := max(a.digits, b.digits)
	x, xFits := a.withDigits(digits)
	y, yFits := b.withDigits(digits)
	return fixed{units: x + y, digits: digits, shown: max(a.shown, b.shown)}, xFits && yFits
}

func (a fixed) times(b fixed) (fixed, bool) {
	units, fits := product(a.units, b.units)
	digits := a.digits + b.digits
	return fixed{units: units, digits: digits, shown: max(a.shown, b.shown)}, fits && digits <= value.MaxScale
}

// compileFixedRound takes anything but a quotient for a quotient by 1.
func (w *rewriter) compileFixedRound(operand, placesNode ast.Node) fixedFunc {
	places, isWhole := placesNode.(*ast.IntegerNode)
	var divisorNode ast.Node = &ast.IntegerNode{Value: 1}
	if quotient, ok := operand.(*ast.BinaryNode); ok && quotient.Operator == "/" {
		operand, divisorNode = quotient.Left, quotient.Right
	}
	dividend, divisor := w.compileFixed(operand), w.compileFixed(divisorNode)
	if dividend == nil || divisor == nil || !isWhole || places.Value < 0 || places.Value > value.MaxScale {
		return nil
	}
	return func(input func(int) *value.Value) (fixed, bool) {
		a, aOK := dividend(input)
		b, bOK := divisor(input)
		if !aOK || !bOK || a.null || b.null {
			return fixed{null: true}, aOK && bOK
		}
		return a.over(b, places.Value)
	}
}

// over divides, and rounds halves away from zero. It leaves a division by zero to the machine, which has the words for it.
func (a fixed) over(b fixed, places int) (fixed, bool) {
	digits := max(a.digits, b.digits+places)
	if b.units == 0 || digits > value.MaxScale {
		return a, false
	}
	x, xFits := a.withDigits(digits)
	y, yFits := b.withDigits(digits - places)
	if !xFits || !yFits {
		return a, false
	}
	return fixed{units: x/y + x%y*2/y, digits: places, shown: places}, true
}

// store writes the number without the trailing zeros that it need not show.
func (a fixed) store(out *value.Value) {
	for a.digits > a.shown && a.units%10 == 0 {
		a.units, a.digits = a.units/10, a.digits-1
	}
	switch {
	case a.null:
		out.SetNull()
	case a.digits == 0:
		out.SetN(value.Int, a.units)
	default:
		out.SetDecimal(a.units, uint8(a.digits))
	}
}
