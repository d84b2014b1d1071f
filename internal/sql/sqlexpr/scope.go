// Package sqlexpr parses SQL expressions into the one form that schema.Expr
// describes. It never fails: what it cannot read is Opaque.
//
// Start at Scope.Parse. The Parser climbs by precedence over the syntax that engines
// share, and calls the hooks of a Grammar for the rest. Its exported methods, and
// constructors such as Call and Like, are for those hooks.
package sqlexpr

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Scope is what the names in an expression refer to. Any of its functions may be nil.
type Scope struct {
	*Grammar
	// Columns are those of the table. A domain's CHECK has one, called schema.DomainValue.
	Columns []*schema.Column
	// Type and Function return the user's own, or nil. namespace may be empty.
	Type     func(namespace, name string) *schema.Type
	Function func(namespace, name string, arguments int) *Function
	// Folds reports whether a collation of the user's ignores case.
	Folds func(collation string) bool

	// anyColumn takes every name for a column.
	anyColumn bool
	// positional lets $1 stand for the first of Columns.
	positional bool
}

// Parse reads an expression without knowing its table, so that every name is taken for a column.
func Parse(grammar *Grammar, sql string) *schema.Expr {
	return Scope{Grammar: grammar, anyColumn: true}.Parse(sql)
}

// maxNodes bounds a walk of the result, in which BETWEEN and CASE repeat their operand.
const maxNodes = 200_000

// Parse reads an expression.
func (s Scope) Parse(sql string) *schema.Expr {
	p := &Parser{Scope: s}
	c := sqltext.NewCursor(s.Dialect, sql)
	whole := *c
	if e := p.Whole(c); withinNodeLimit(e, maxNodes) {
		return e
	}
	return p.opaque(&whole)
}

// Check reads an expression and keeps its text.
func (s Scope) Check(name, sql string) *schema.Check {
	return &schema.Check{Name: name, SQL: sql, Expr: s.Parse(sql)}
}

// withinNodeLimit reports whether a walk of e visits at most so many nodes.
func withinNodeLimit(e *schema.Expr, nodes int) bool {
	var visit func(*schema.Expr) bool
	visit = func(e *schema.Expr) bool {
		nodes--
		return nodes >= 0 && !slices.ContainsFunc(e.Args, func(arg *schema.Expr) bool { return !visit(arg) })
	}
	return visit(e)
}

// Column finds a column as the engine does: by its exact name, or in any case.
func (s Scope) Column(name string) *schema.Column {
	var folded *schema.Column
	for _, column := range s.Columns {
		switch {
		case column.Name == name, column.Name == schema.DomainValue && name == "value":
			return column
		case folded == nil && !s.Dialect.CaseSensitiveNames && strings.EqualFold(column.Name, name):
			folded = column
		}
	}
	return folded
}

// opaque stands for the tokens that are left in c.
func (p *Parser) opaque(c *sqltext.Cursor) *schema.Expr {
	e := &schema.Expr{Op: schema.Opaque, Name: c.Text()}
	mention := func(name string) {
		if !slices.ContainsFunc(e.Args, func(arg *schema.Expr) bool { return arg.Name == name }) {
			e.Args = append(e.Args, schema.NewRef(name))
		}
	}
	for i, token := range c.Rest() {
		switch {
		case token.Is("*") && c.Ahead(i-1).Is("."):
			for _, column := range p.Columns {
				mention(column.Name)
			}
		case !token.IsName() || c.Ahead(i+1).Is("(", ".") || c.Ahead(i-1).Is("::"):
		case p.Column(token.Name(p.Dialect)) != nil:
			mention(p.Column(token.Name(p.Dialect)).Name)
		case p.anyColumn && (token.Kind == sqltext.Quoted || !isReserved(token)):
			mention(token.Name(p.Dialect))
		}
	}
	return e
}

// isReserved is true of the words that name no column unless they are quoted.
func isReserved(token sqltext.Token) bool {
	return token.Is("select", "from", "where", "and", "or", "not", "is", "in", "null", "case", "when", "then", "else",
		"as", "distinct", "collate", "current_user")
}
