package myschema

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Grammar is that of MySQL's expressions.
var Grammar = &sqlexpr.Grammar{
	Dialect:                Dialect,
	OwnLevel:               operatorLevel,
	OwnBinary:              binaryOperator,
	OwnFunction:            builtinFunction,
	OwnPrefix:              readPrefix,
	OwnSpecialForm:         readConversion,
	TakeType:               func(_ sqlexpr.Scope, c *sqltext.Cursor) *schema.Type { return takeCastType(c) },
	CollationFolds:         collationFolds,
	ClockKeywords:          []string{"localtimestamp", "localtime", "utc_timestamp", "utc_date", "utc_time"},
	LikeEscape:             `\`,
	RegexpFollowsCollation: true,
	PerlWordBoundaries:     true,
	TypedLiterals:          true,
	JoinsAdjacentStrings:   true,
	EnumsAreNumbers:        true,
	LengthCountsBytes:      true,
	SubstringCountsFromEnd: true,
	TrimRemovesWholeString: true,
}

func readPrefix(p *sqlexpr.Parser, c *sqltext.Cursor) (*schema.Expr, bool) {
	switch {
	case c.Take("!"):
		return sqlexpr.Not(p.Expr(c, sqlexpr.LevelSign)), true
	case c.Take("binary"):
		return p.Collate(p.Expr(c, sqlexpr.LevelSign), false), true
	case c.Take("interval"):
		return sqlexpr.Call("interval", p.Expr(c, sqlexpr.LevelOther), sqlexpr.Text(strings.ToLower(c.Name()))), true
	case atIntroducer(c):
		c.Next() // the constant that follows means the same without it
	}
	return nil, false
}

func operatorLevel(token sqltext.Token) int {
	switch {
	case token.Is("||"):
		return sqlexpr.LevelOr
	case token.Is("xor"):
		return sqlexpr.LevelXor
	case token.Is("&&"):
		return sqlexpr.LevelAnd
	case token.Is("is", "<=>", "<", "<=", ">", ">="):
		return sqlexpr.LevelEqual
	case token.Is("between", "in", "like", "regexp", "rlike"):
		return sqlexpr.LevelMatch
	case token.Is("|"):
		return sqlexpr.LevelOther
	case token.Is("&"):
		return sqlexpr.LevelBitAnd
	case token.Is("<<", ">>"):
		return sqlexpr.LevelShift
	case token.Is("div", "mod"):
		return sqlexpr.LevelProduct
	case token.Is("^"):
		return sqlexpr.LevelPower
	case token.Is("->", "->>"):
		return sqlexpr.LevelCast
	}
	return sqlexpr.LevelNone
}

// atIntroducer is true before the _utf8mb4 of _utf8mb4'text'.
func atIntroducer(c *sqltext.Cursor) bool {
	token, next := c.Peek(), c.Ahead(1).Kind
	return token.Kind == sqltext.Word && token.Text[0] == '_' &&
		(next == sqltext.String || next == sqltext.Hex || next == sqltext.Bits)
}

func binaryOperator(_ *sqlexpr.Parser, symbol string, left, right *schema.Expr) *schema.Expr {
	switch symbol {
	case "&&":
		return sqlexpr.Join("and", left, right)
	case "||":
		return sqlexpr.Join("or", left, right)
	case "xor":
		return sqlexpr.Call("<>", truth(left), truth(right))
	case "<=>":
		return sqlexpr.Not(sqlexpr.Call("is distinct", left, right))
	case "mod":
		return sqlexpr.Call("%", left, right)
	case "^":
		return sqlexpr.Call("#", left, right)
	case "/":
		return sqlexpr.Call("/", sqlexpr.Cast(left, sqlexpr.NumericType()), right)
	case "->":
		return sqlexpr.Call("json_extract", left, right)
	case "->>":
		return sqlexpr.Call("json_unquote", sqlexpr.Call("json_extract", left, right))
	}
	return sqlexpr.Call(symbol, left, right)
}

// truth makes a boolean of a number that stands for one.
func truth(e *schema.Expr) *schema.Expr {
	if e.Is("and", "or", "not", "is null", "is true", "is false", "in", "like", "ilike", "~", "~*", "=", "<>", "<", "<=", ">", ">=") {
		return e
	}
	return sqlexpr.Not(sqlexpr.Not(e))
}
