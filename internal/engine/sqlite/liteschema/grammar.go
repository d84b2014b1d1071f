package liteschema

import (
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Grammar is that of SQLite's expressions.
var Grammar = &sqlexpr.Grammar{
	Dialect:                Dialect,
	OwnLevel:               operatorLevel,
	OwnBinary:              binaryOperator,
	OwnFunction:            builtinFunction,
	TakeType:               func(_ sqlexpr.Scope, c *sqltext.Cursor) *schema.Type { return Affinity(c.Until().Text()) },
	CollationFolds:         collationFolds,
	LikeIgnoresCase:        true,
	PostfixNotNull:         true,
	IsComparesValues:       true,
	UnknownNamesAreStrings: true,
	SubstringCountsFromEnd: true,
}

func operatorLevel(token sqltext.Token) int {
	switch {
	case token.Is("is", "isnull", "notnull", "between", "in", "like", "glob", "regexp"):
		return sqlexpr.LevelEqual
	case token.Is("<", "<=", ">", ">="):
		return sqlexpr.LevelCompare
	case token.Is("&", "|", "<<", ">>"):
		return sqlexpr.LevelOther
	case token.Is("||", "->", "->>"):
		return sqlexpr.LevelPower
	}
	return sqlexpr.LevelNone
}

// binaryOperator leaves the arrows as they are where they take a plain key, as PostgreSQL's do.
func binaryOperator(_ *sqlexpr.Parser, symbol string, left, right *schema.Expr) *schema.Expr {
	if path, _ := sqlexpr.TextOf(right); strings.HasPrefix(path, "$") {
		switch symbol {
		case "->>":
			return sqlexpr.Call("json_extract", left, right)
		case "->":
			return sqlexpr.Call("json_quote", sqlexpr.Call("json_extract", left, right))
		}
	}
	return sqlexpr.Call(symbol, left, right)
}

func builtinFunction(name string, args []*schema.Expr) *schema.Expr {
	if first, _ := sqlexpr.TextOf(args[0]); len(args) == 1 && strings.EqualFold(first, "now") {
		if name == "datetime" {
			return sqlexpr.Clock("now")
		}
		return sqlexpr.Clock("current_" + name)
	}
	switch {
	case name == "likely", name == "unlikely", name == "likelihood":
		return args[0]
	case name == "unicode":
		return sqlexpr.Call("ascii", args...)
	case len(args) == 1:
	case name == "max":
		return sqlexpr.Call("greatest", args...)
	case name == "min":
		return sqlexpr.Call("least", args...)
	case name == "like":
		escape := sqlexpr.Text("")
		if len(args) > 2 {
			escape = args[2]
		}
		return sqlexpr.Like(args[1], args[0], escape, true)
	case name == "glob":
		return sqlexpr.Call("glob", args[1], args[0])
	case name == "regexp":
		return sqlexpr.Call("~", args[1], args[0])
	}
	return nil
}
