package sqlexpr

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// predicate reads the forms that NOT may stand inside of.
func (p *Parser) predicate(c *sqltext.Cursor, left *schema.Expr, level int) *schema.Expr {
	switch {
	case c.Take("between"):
		return p.between(c, left, level)
	case c.Take("in"):
		if list := c.Group(); list != nil && !IsQuery(list) {
			return p.In(left, p.List(list))
		}
		return nil
	case c.Peek().Is("like", "ilike", "similar", "glob", "regexp", "rlike"):
		return p.match(c, left, level)
	case c.Take("overlaps"):
		if right := p.Expr(c, level+1); right != nil && left.Is("row") && right.Is("row") {
			return Call("overlaps", slices.Concat(left.Args, right.Args)...)
		}
	}
	return nil
}

// IsQuery reports whether a subquery comes next.
func IsQuery(c *sqltext.Cursor) bool { return c.Peek().Is("select", "with", "values") }

func (p *Parser) between(c *sqltext.Cursor, operand *schema.Expr, level int) *schema.Expr {
	symmetric := p.SymmetricBetween && c.Take("symmetric")
	low := p.Expr(c, LevelEqual)
	if !c.Take("and") {
		return nil
	}
	high := p.Expr(c, level+1)
	within := func(low, high *schema.Expr) *schema.Expr {
		return Call("and", p.compare(">=", operand, low), p.compare("<=", operand, high))
	}
	if symmetric {
		return Call("or", within(low, high), within(high, low))
	}
	return within(low, high)
}

// In tests whether operand is among the list.
func (p *Parser) In(operand *schema.Expr, list []*schema.Expr) *schema.Expr {
	if len(list) > 0 && p.UserOperator("=", operand, list[0]) != nil {
		return Join("or", Each(list, func(item *schema.Expr) *schema.Expr { return p.Binary("=", operand, item) })...)
	}
	if len(list) > 0 {
		operand = p.castToSuit(operand, list[0])
	}
	if operand.Is("row") || len(list) == 0 {
		return Join("or", Each(list, func(item *schema.Expr) *schema.Expr { return p.equal(operand, item) })...)
	}
	return Call("in", jsonTypeOperands(operand, list...)...)
}

func (p *Parser) match(c *sqltext.Cursor, subject *schema.Expr, level int) *schema.Expr {
	word := strings.ToLower(c.Next().Text)
	if word == "similar" && !c.Take("to") {
		return nil
	}
	symbol := map[string]string{"like": "~~", "ilike": "~~*"}[word]
	if symbol != "" {
		if e, found := p.quantified(c, symbol, subject); found {
			return e
		}
	}
	pattern := p.Expr(c, level+1)
	var escape []*schema.Expr
	if c.Take("escape") {
		escape = append(escape, p.Expr(c, LevelOther))
	}
	if pattern == nil || slices.Contains(escape, nil) {
		return nil
	}
	if e := p.UserOperator(symbol, subject, pattern); e != nil {
		return e
	}
	switch word {
	case "similar":
		return Similar(subject, pattern, escape)
	case "glob":
		return Call("glob", subject, pattern)
	case "regexp", "rlike":
		return RegexpMatch(subject, p.commonRegexp(pattern), p.RegexpFollowsCollation && p.IgnoresCase(subject, pattern))
	}
	folds := p.LikeIgnoresCase || word == "ilike" || p.IgnoresCase(subject, pattern)
	if len(escape) == 0 {
		return Like(subject, pattern, Text(p.LikeEscape), folds)
	}
	return Like(subject, pattern, escape[0], folds)
}

// Like matches a LIKE pattern, in any case if folds is set.
func Like(subject, pattern, escape *schema.Expr, folds bool) *schema.Expr {
	if character, ok := TextOf(escape); ok {
		escape = Text(character)
	}
	if folds {
		return Call("ilike", subject, pattern, escape)
	}
	return Call("like", subject, pattern, escape)
}

// RegexpMatch matches a regular expression, in any case if folds is set.
func RegexpMatch(subject, pattern *schema.Expr, folds bool) *schema.Expr {
	if folds {
		return Call("~*", subject, pattern)
	}
	return Call("~", subject, pattern)
}

var escapeOrClass = regexp.MustCompile(`\\.|\[\^?\]?(?:\\.|\[:\w+:\]|[^\]])*\]`)

// commonRegexp restates the escapes of a constant regular expression that PostgreSQL reads otherwise.
func (p *Parser) commonRegexp(pattern *schema.Expr) *schema.Expr {
	source, constant := TextOf(pattern)
	if !constant || !p.PerlWordBoundaries {
		return pattern
	}
	restated := escapeOrClass.ReplaceAllStringFunc(source, func(part string) string {
		return cmp.Or(map[string]string{`\b`: `\y`, `\B`: `\Y`}[part], part)
	})
	if restated == source {
		return pattern
	}
	return Text(restated)
}

// Similar restates a pattern that has its own escape character with the backslash.
func Similar(subject, pattern *schema.Expr, escape []*schema.Expr) *schema.Expr {
	if len(escape) == 0 || isNullLiteral(escape[0]) {
		return Call("similar", subject, pattern)
	}
	source, known := TextOf(pattern)
	character, constant := TextOf(escape[0])
	if !known || !constant {
		return nil
	}
	var restated strings.Builder
	escaped := false
	for _, r := range source {
		switch {
		case !escaped && string(r) == character:
			restated.WriteByte('\\')
			escaped = true
			continue
		case !escaped && r == '\\':
			restated.WriteByte('\\')
		}
		restated.WriteRune(r)
		escaped = false
	}
	return Call("similar", subject, Text(restated.String()))
}

func (p *Parser) is(c *sqltext.Cursor, left *schema.Expr, level int) *schema.Expr {
	negated := c.Take("not")
	switch {
	case c.Take("null"), !p.IsComparesValues && c.Take("unknown"):
		return isNull(left, negated)
	case c.Take("true"):
		return NotIf(negated, Call("is true", left))
	case c.Take("false"):
		return NotIf(negated, Call("is false", left))
	case c.Take("distinct", "from"):
		return NotIf(negated, p.isDistinct(left, p.Expr(c, level+1)))
	case p.IsComparesValues:
		return NotIf(!negated, Call("is distinct", left, p.Expr(c, level+1)))
	case c.Take("json"):
		return NotIf(negated, isJSON(c, left))
	}
	return nil
}

func (p *Parser) isDistinct(left, right *schema.Expr) *schema.Expr {
	equal := p.UserOperator("=", left, right)
	if equal == nil {
		return Call("is distinct", left, right)
	}
	leftNull, rightNull := Call("is null", left), Call("is null", right)
	return Call("case", Call("or", leftNull, rightNull), Call("<>", leftNull, rightNull), Not(equal))
}

// isNull knows that a row IS NOT NULL only if none of its fields is.
func isNull(operand *schema.Expr, negated bool) *schema.Expr {
	test := func(e *schema.Expr) *schema.Expr { return NotIf(negated, Call("is null", e)) }
	if operand.Is("row") {
		return Join("and", Each(operand.Args, test)...)
	}
	return test(operand)
}

func isJSON(c *sqltext.Cursor, operand *schema.Expr) *schema.Expr {
	valid := Call("json_valid", operand)
	if c.Peek().Is("object", "array") {
		kind := Call("jsonb_typeof", Cast(operand, jsonType()))
		return Call("and", valid, Call("=", kind, Text(c.Name())))
	}
	c.Take("value")
	return valid
}

// quantified reads ANY or ALL and its array, if they come next.
func (p *Parser) quantified(c *sqltext.Cursor, symbol string, left *schema.Expr) (*schema.Expr, bool) {
	if p.OwnQuantifier == nil || !c.Peek().Is("any", "some", "all") || !c.Ahead(1).Is("(") {
		return nil, false
	}
	return p.OwnQuantifier(p, c, symbol, left), true
}
