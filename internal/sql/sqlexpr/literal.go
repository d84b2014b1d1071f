package sqlexpr

import (
	"encoding/hex"
	"math/big"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

// Text returns a string constant.
func Text(s string) *schema.Expr { return schema.NewLiteral(value.OfText(s)) }

// Null returns the constant NULL.
func Null() *schema.Expr { return schema.NewLiteral(value.Value{}) }

// Uncast returns what lies under any casts.
func Uncast(e *schema.Expr) *schema.Expr {
	for e.Op == schema.Cast {
		e = e.Args[0]
	}
	return e
}

// TextOf returns the string that e is, under any casts.
func TextOf(e *schema.Expr) (string, bool) {
	if e = Uncast(e); e.Op == schema.Literal && e.Value.Kind == value.Text {
		return string(e.Value.B), true
	}
	return "", false
}

func isNumber(e *schema.Expr) bool { return e.Op == schema.Literal && e.Value.IsNumber() }

func isNullLiteral(e *schema.Expr) bool {
	e = Uncast(e)
	return e.Op == schema.Literal && e.Value.IsNull()
}

// Constant returns the literal that a token is, or nil.
func (g *Grammar) Constant(token sqltext.Token) *schema.Expr {
	switch {
	case token.Kind == sqltext.String:
		return Text(token.Text)
	case token.Kind == sqltext.Number:
		return number(token.Text)
	case token.Kind == sqltext.Hex, token.Kind == sqltext.Bits:
		return g.binaryString(token)
	case token.Is("null"):
		return Null()
	case token.Is("true", "false"):
		return schema.NewLiteral(value.OfBool(token.Is("true")))
	}
	return nil
}

func number(written string) *schema.Expr {
	if v, ok := value.ParseNumber(strings.ReplaceAll(written, "_", "")); ok {
		return schema.NewLiteral(v)
	}
	if n, err := strconv.ParseInt(written, 0, 64); err == nil {
		return schema.NewLiteral(value.OfInt(n))
	}
	return nil
}

func (g *Grammar) binaryString(token sqltext.Token) *schema.Expr {
	bits := token.Text
	if token.Kind == sqltext.Hex {
		data, err := hex.DecodeString(strings.Repeat("0", len(token.Text)%2) + token.Text)
		if err != nil {
			return nil
		}
		if !g.HexStringsAreBits {
			return schema.NewLiteral(value.Value{Kind: value.Bytes, B: data})
		}
		digits := new(big.Int).SetBytes(data).Text(2)
		bits = strings.Repeat("0", max(4*len(token.Text)-len(digits), 0)) + digits
	}
	return Cast(Text(bits), bitsType())
}

func negate(e *schema.Expr) *schema.Expr {
	if e == nil || !isNumber(e) {
		return Call("neg", e)
	}
	if e.Value.Kind == value.Float {
		return schema.NewLiteral(value.OfFloat(-e.Value.Float()))
	}
	if digits, negative := strings.CutPrefix(e.Value.String(), "-"); negative {
		return number(digits)
	}
	return number("-" + e.Value.String())
}

// Cast converts e to a type. It is nil if either is.
func Cast(e *schema.Expr, to *schema.Type) *schema.Expr {
	if e == nil || to == nil {
		return nil
	}
	// PostgreSQL prints a negative or large integer as '-1'::integer.
	if to.Kind == schema.Int && e.Op == schema.Literal && e.Value.Kind == value.Text {
		if n, err := strconv.ParseInt(string(e.Value.B), 10, 64); err == nil {
			return schema.NewLiteral(value.OfInt(n))
		}
	}
	return &schema.Expr{Op: schema.Cast, Args: []*schema.Expr{e}, Type: to}
}
