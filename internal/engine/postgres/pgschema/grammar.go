package pgschema

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Grammar is that of PostgreSQL's expressions.
var Grammar = &sqlexpr.Grammar{
	Dialect:               Dialect,
	OwnLevel:              operatorLevel,
	OwnBinary:             binaryOperator,
	OwnFunction:           builtinFunction,
	OwnPrefix:             readPrefix,
	OwnInfix:              readInfix,
	OwnQuantifier:         readQuantified,
	TakeType:              takeCastType,
	CollationFolds:        func(string) bool { return false },
	BuiltinNamespace:      "pg_catalog",
	ExtensionFunctions:    []string{"nlevel", "subpath", "subltree", "text2ltree", "ltree2text", "exist", "defined", "exists_all", "exists_any", "akeys"},
	ClockKeywords:         []string{"localtimestamp", "localtime"},
	LikeEscape:            `\`,
	SymmetricBetween:      true,
	TypedLiterals:         true,
	JoinsAdjacentStrings:  true,
	HexStringsAreBits:     true,
	SubstringTakesPattern: true,
}

func takeCastType(scope sqlexpr.Scope, c *sqltext.Cursor) *schema.Type {
	if name, ok := TakeTypeName(c); ok {
		return ResolveType(name, scope.Type)
	}
	return nil
}

func readPrefix(p *sqlexpr.Parser, c *sqltext.Cursor) (*schema.Expr, bool) {
	switch {
	case c.Take("@"):
		return sqlexpr.Call("abs", p.Expr(c, sqlexpr.LevelBitAnd)), true
	case c.At("array", "["):
		c.Next()
		return readArray(p, c), true
	}
	return nil, false
}

func readInfix(p *sqlexpr.Parser, c *sqltext.Cursor, left *schema.Expr, level int) (*schema.Expr, bool) {
	switch {
	case c.Take("at", "time", "zone"):
		return sqlexpr.Call("timezone", p.Expr(c, level+1), left), true
	case c.At("operator"): // OPERATOR(public.=) is how an operator outside pg_catalog is printed
		return p.Operate(c, sqlexpr.TakeOperator(c), left, level), true
	case c.Take("::"):
		return p.Convert(left, takeCastType(p.Scope, c)), true
	case c.Take("["):
		return readSubscripts(p, c, left), true
	}
	return nil, false
}

func operatorLevel(token sqltext.Token) int {
	switch {
	case token.Is("is", "isnull", "notnull"):
		return sqlexpr.LevelIs
	case token.Is("<", "<=", ">", ">="):
		return sqlexpr.LevelEqual
	case token.Is("between", "in", "like", "ilike", "similar", "overlaps"):
		return sqlexpr.LevelMatch
	case token.Is("^"):
		return sqlexpr.LevelPower
	case token.Is("at"):
		return sqlexpr.LevelZone
	case token.Is("::", "["):
		return sqlexpr.LevelCast
	case token.Is("operator"), token.Kind == sqltext.Symbol && !token.Is("(", ")", "]", ",", ";", ":", ":=", "=>", ".", `\`):
		return sqlexpr.LevelOther
	}
	return sqlexpr.LevelNone
}

func binaryOperator(p *sqlexpr.Parser, symbol string, left, right *schema.Expr) *schema.Expr {
	if t := p.TypeOf(left); t != nil && t.Name == "ltree" && (symbol == "~" || symbol == "?") {
		return matchPath(left, right, symbol == "?")
	}
	if !isMatchOperator(symbol) {
		return sqlexpr.Call(symbol, left, right)
	}
	symbol, negated := strings.CutPrefix(symbol, "!")
	symbol, folds := strings.CutSuffix(symbol, "*")
	folds = folds || p.IgnoresCase(left, right)
	if right.Is("similar_to_escape", "similar_escape") && len(right.Args) > 0 {
		return sqlexpr.NotIf(negated, sqlexpr.Similar(left, right.Args[0], right.Args[1:]))
	}
	if symbol == "~~" && right.Is("like_escape") && len(right.Args) == 2 {
		return sqlexpr.NotIf(negated, sqlexpr.Like(left, right.Args[0], right.Args[1], folds))
	}
	if symbol == "~~" {
		return sqlexpr.NotIf(negated, sqlexpr.Like(left, right, sqlexpr.Text(`\`), folds))
	}
	if t := p.TypeOf(left); t != nil && t.Kind != schema.Text { // PostGIS has a ~ of its own
		return nil
	}
	return sqlexpr.NotIf(negated, sqlexpr.RegexpMatch(left, right, folds))
}

func isMatchOperator(symbol string) bool {
	core := strings.TrimSuffix(strings.TrimPrefix(symbol, "!"), "*")
	return core == "~" || core == "~~"
}

func readArray(p *sqlexpr.Parser, c *sqltext.Cursor) *schema.Expr {
	c.Next()
	elements := p.List(c.Until("]"))
	if !c.Take("]") {
		return nil
	}
	return sqlexpr.Call("array", elements...)
}

func builtinFunction(name string, args []*schema.Expr) *schema.Expr {
	switch {
	case name == "div" && len(args) == 2:
		return sqlexpr.Call(name, args...)
	case (name == "date_part" || name == "extract") && len(args) == 2:
		if field, known := sqlexpr.TextOf(args[0]); known {
			return sqlexpr.Call("extract", sqlexpr.Text(strings.ToLower(field)), args[1])
		}
	case name == "text2ltree" && len(args) == 1:
		return sqlexpr.Cast(args[0], builtinType("ltree"))
	case name == "ltree2text" && len(args) == 1:
		return sqlexpr.Cast(args[0], builtinType("text"))
	case name == "position" && len(args) == 2:
		return sqlexpr.Call("strpos", args...)
	case len(args) == 1 && slices.Contains([]string{"date", "text", "int4", "int8", "float8"}, name):
		return sqlexpr.Cast(args[0], builtinType(name))
	}
	return nil
}
