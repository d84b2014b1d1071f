package myschema

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func builtinFunction(name string, args []*schema.Expr) *schema.Expr {
	switch name {
	case "concat": // unlike PostgreSQL's, it is NULL if any argument is
		joined := args[0]
		for _, arg := range args[1:] {
			joined = sqlexpr.Call("||", joined, arg)
		}
		return joined
	case "isnull":
		return sqlexpr.Call("is null", args[0])
	case "date":
		return sqlexpr.Cast(args[0], ParseType("date", ""))
	case "year", "quarter", "month", "day", "hour", "minute", "second":
		return sqlexpr.Call("extract", sqlexpr.Text(name), args[0])
	}
	switch {
	case len(args) != 2:
	case name == "locate":
		return sqlexpr.Call("strpos", args[1], args[0])
	case (name == "date_add" || name == "adddate") && args[1].Is("interval"):
		return sqlexpr.Call("+", args...)
	case (name == "date_sub" || name == "subdate") && args[1].Is("interval"):
		return sqlexpr.Call("-", args...)
	}
	return nil
}

func readCast(p *sqlexpr.Parser, c *sqltext.Cursor, separator string) *schema.Expr {
	operand := p.Whole(c.Until(separator))
	c.Next()
	to := takeCastType(c)
	// Casting text to BINARY is how a comparison is made to respect case.
	from := p.TypeOf(operand)
	fromText := from == nil || from.Kind == schema.Text
	toBinary := to != nil && to.Kind == schema.Bytes && to.Length == 0
	if fromText && toBinary {
		return p.Collate(operand, false)
	}
	if to != nil && to.Kind == schema.Int {
		operand = p.Numeric(operand)
	}
	return sqlexpr.Cast(operand, to)
}

func readConvert(p *sqlexpr.Parser, c *sqltext.Cursor) *schema.Expr {
	if !c.Has("using") {
		return readCast(p, c, ",")
	}
	operand := p.Whole(c.Until("using"))
	c.Next()
	if strings.EqualFold(c.Name(), "binary") {
		return p.Collate(operand, false)
	}
	return operand
}

// readConversion reads the inside of a CAST or a CONVERT.
func readConversion(p *sqlexpr.Parser, name string, c *sqltext.Cursor) (e *schema.Expr, found bool) {
	switch name {
	case "cast":
		e = readCast(p, c, "as")
	case "convert":
		e = readConvert(p, c)
	default:
		return nil, false
	}
	if !c.Done() {
		return nil, true
	}
	return e, true
}
