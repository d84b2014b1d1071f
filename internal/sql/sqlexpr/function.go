package sqlexpr

import (
	"slices"
	"strconv"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Function is what a parser needs to know of a user's function.
type Function struct {
	// Name includes the namespace.
	Name       string
	Parameters []*schema.Column
	// Result is what the function returns in terms of its parameters, or nil if that is not simple.
	Result *schema.Expr
	// Strict means that any NULL argument gives NULL.
	Strict bool
	Hints  []string
}

const (
	maxInlinedNodes = 2000
	maxHints        = 64
)

func (p *Parser) userCall(function *Function, args []*schema.Expr) *schema.Expr {
	if function.Result == nil || len(args) != len(function.Parameters) {
		return &schema.Expr{Op: schema.Call, Name: function.Name, Args: args, Hints: function.Hints}
	}
	result := function.Result.Substitute(func(name string) *schema.Expr {
		return args[slices.IndexFunc(function.Parameters, func(c *schema.Column) bool { return c.Name == name })]
	})
	var nulls []*schema.Expr
	for _, arg := range args {
		if function.Strict && p.nullable(arg) {
			nulls = append(nulls, Call("is null", arg))
		}
	}
	if len(nulls) == 0 {
		return result
	}
	return Call("case", Join("or", nulls...), Null(), result)
}

func (p *Parser) nullable(e *schema.Expr) bool {
	if e = Uncast(e); e.Op == schema.Ref {
		column := p.Column(e.Name)
		return column == nil || !column.NotNull
	}
	return e.Op != schema.Literal || e.Value.IsNull()
}

// Inline reads the body of a function whose parameters are the scope's Columns,
// and names those that have no name. It returns nil unless the body is one
// SELECT or RETURN of an expression, or a chain of IFs that each return one.
func (s Scope) Inline(body string) *schema.Expr {
	for i, parameter := range s.Columns {
		if parameter.Name == "" {
			parameter.Name = "$" + strconv.Itoa(i+1)
		}
	}
	s.positional = true
	p := &Parser{Scope: s}
	c := sqltext.NewCursor(s.Dialect, body)
	block := c.Take("begin")
	c.Take("atomic")
	result := p.returnedValue(c)
	if block && !c.Take("end") {
		return nil
	}
	c.Take(";")
	if result == nil || !c.Done() || !withinNodeLimit(result, maxInlinedNodes) {
		return nil
	}
	understood := true
	result.Walk(func(e *schema.Expr) { understood = understood && e.Op != schema.Opaque })
	if !understood {
		return nil
	}
	return result
}

// returnedValue reads statements up to the one that is sure to return.
func (p *Parser) returnedValue(c *sqltext.Cursor) *schema.Expr {
	var args []*schema.Expr
	for c.Take("if") {
		for more := true; more; more = c.TakeAny("elsif", "elseif") {
			condition := p.Expr(c, LevelOr)
			if !c.Take("then") {
				return nil
			}
			args = append(args, condition, p.returnStatement(c))
		}
		if c.Take("else") {
			if last := p.returnStatement(c); c.Take("end", "if", ";") {
				return Call("case", append(args, last)...)
			}
		}
		if !c.Take("end", "if", ";") {
			return nil
		}
	}
	if len(args) > 0 {
		return Call("case", append(args, p.returnStatement(c))...)
	}
	return p.returnStatement(c)
}

func (p *Parser) returnStatement(c *sqltext.Cursor) *schema.Expr {
	if !c.TakeAny("return", "select") {
		return nil
	}
	e := p.Expr(c, LevelOr)
	if c.Take("as") {
		c.Name()
	}
	if !c.Take(";") && !c.Done() {
		return nil
	}
	return e
}

// Hints lists the strings in a function's body, apart from its error messages.
func Hints(dialect *sqltext.Dialect, body string) []string {
	var hints []string
	raising := false
	for _, token := range sqltext.Tokens(dialect, body) {
		switch {
		case token.Is("raise", ";"):
			raising = token.Is("raise")
		case token.Kind != sqltext.String || raising:
		case len(hints) < maxHints && !slices.Contains(hints, token.Text):
			hints = append(hints, token.Text)
		}
	}
	return hints
}
