package sqlexpr

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// primary reads an operand that has no operator in it.
func (p *Parser) primary(c *sqltext.Cursor) *schema.Expr {
	switch token := c.Peek(); {
	case token.Kind == sqltext.String:
		joined := c.Next().Text
		for p.JoinsAdjacentStrings && c.Peek().Kind == sqltext.String {
			joined += c.Next().Text
		}
		return Text(joined)
	case token.Is("("):
		return p.parenthesised(c)
	case c.Take("case"):
		return p.caseExpr(c)
	case token.Kind == sqltext.Variable:
		n, err := strconv.Atoi(strings.TrimPrefix(c.Next().Text, "$"))
		if err != nil || !p.positional || n < 1 || n > len(p.Columns) {
			return nil
		}
		return p.fields(c, schema.NewRef(p.Columns[n-1].Name))
	case token.IsName() && !token.Is("null", "true", "false"):
		if literal := p.typedLiteral(c); literal != nil {
			return literal
		}
		return p.named(c)
	}
	return p.Constant(c.Next())
}

func (p *Parser) parenthesised(c *sqltext.Cursor) *schema.Expr {
	start := *c
	inside := c.Group()
	if inside == nil || inside.Done() {
		return nil
	}
	if aggregate := p.queryOfElements(*inside, false); aggregate != nil {
		return aggregate
	}
	if IsQuery(inside) || c.At(".") {
		var composite *schema.Expr
		if !IsQuery(inside) {
			composite = p.Whole(inside)
		}
		if field := p.fields(c, composite); field != nil {
			return field
		}
		return p.opaque(c.Since(start))
	}
	list := p.List(inside)
	if len(list) == 1 {
		return list[0]
	}
	return Call("row", list...)
}

func (p *Parser) caseExpr(c *sqltext.Cursor) *schema.Expr {
	var operand *schema.Expr
	if !c.At("when") {
		if operand = p.Expr(c, LevelOr); operand == nil {
			return nil
		}
	}
	var args []*schema.Expr
	for c.Take("when") {
		condition := p.Expr(c, LevelOr)
		if condition == nil || !c.Take("then") {
			return nil
		}
		if operand != nil {
			condition = cmp.Or(p.UserOperator("=", operand, condition), p.equal(operand, condition))
		}
		args = append(args, condition, p.Expr(c, LevelOr))
	}
	otherwise := Null()
	if c.Take("else") {
		otherwise = p.Expr(c, LevelOr)
	}
	if len(args) == 0 || !c.Take("end") {
		return nil
	}
	return Call("case", append(args, otherwise)...)
}

// typedLiteral reads a form such as DATE '2024-01-31', and takes nothing if there is none.
func (p *Parser) typedLiteral(c *sqltext.Cursor) *schema.Expr {
	// Only the types of time take a modifier here: any other name before a symbol is a column or a call.
	isOperand := c.Ahead(1).Kind == sqltext.Symbol && !c.Peek().Is("timestamp", "time")
	if !p.TypedLiterals || isOperand {
		return nil
	}
	lookahead := *c
	t := p.TakeType(p.Scope, &lookahead)
	if t == nil || lookahead.Peek().Kind != sqltext.String {
		return nil
	}
	*c = lookahead
	literal := c.Next().Text
	if t.Kind == schema.Interval && c.Peek().Is("year", "month", "day", "hour", "minute", "second") {
		return Call("interval", number(literal), Text(c.Name()))
	}
	return Cast(Text(literal), t)
}

// named reads a column or a call.
func (p *Parser) named(c *sqltext.Cursor) *schema.Expr {
	start, first := *c, c.Peek()
	if isReserved(first) && !first.Is("current_user") {
		return nil
	}
	namespace, name := c.QualifiedName()
	if arguments := c.Group(); arguments != nil {
		if e := p.function(namespace, name, arguments); e != nil {
			return e
		}
		return p.opaque(c.Since(start))
	}
	if first.Is("current_timestamp", "current_date", "current_time") || first.Is(p.ClockKeywords...) {
		return Clock(strings.ToLower(name))
	}
	if parameter := p.Column(namespace); p.positional && parameter != nil {
		if field := p.field(schema.NewRef(parameter.Name), name); field != nil {
			return field
		}
	}
	switch column := p.Column(name); {
	case column != nil:
		return schema.NewRef(column.Name)
	case p.anyColumn && !isReserved(first):
		return schema.NewRef(name)
	case p.UnknownNamesAreStrings && c.Source(first)[0] == '"':
		return Text(name)
	}
	return p.opaque(c.Since(start))
}

// Clock returns nil unless the name is one of those for the current time.
func Clock(name string) *schema.Expr {
	switch name {
	case "now", "current_timestamp", "localtimestamp", "transaction_timestamp", "statement_timestamp", "clock_timestamp",
		"sysdate", "utc_timestamp":
		return Call("now")
	case "current_date", "curdate", "utc_date":
		return Cast(Call("now"), dateType())
	case "current_time", "localtime", "curtime", "utc_time":
		return Cast(Call("now"), timeType())
	}
	return nil
}
