package myschema

import (
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) createTrigger(c *sqltext.Cursor) {
	c.Take("if", "not", "exists")
	trigger := &ddl.Trigger{Name: ddl.TakeName(c).Name}
	events := c.Until("on")
	c.Next()
	t := r.Find(ddl.TakeName(c))
	c.Find("row")
	if c.TakeAny("follows", "precedes") {
		c.Next()
	}
	trigger.OnInsert = events.Has("insert")
	trigger.OnUpdate = events.Has("update")
	trigger.OnDelete = events.Has("delete")
	trigger.Body = c.Text()
	ddl.SetTrigger(t, trigger)
}

func (r *ddlReader) createRoutine(c *sqltext.Cursor) {
	c.Take("if", "not", "exists")
	name := ddl.TakeName(c)
	var parameters []*ddl.Column
	for _, parameter := range c.Group().Items() {
		parameter.TakeAny("in", "out", "inout")
		parameters = append(parameters, &ddl.Column{Name: parameter.Name(), Type: parameter.Text()})
	}
	c.Until("begin", "return", "insert", "update", "delete", "replace", "alter", "create", "call", "if")
	if routine := r.Routine(name); routine != nil {
		routine.Parameters, routine.Body = parameters, c.Text()
	} else {
		r.Functions = append(r.Functions, &ddl.Function{Name: name, Parameters: parameters, Body: c.Text()})
	}
}

// dynamic follows how MySQL migrations make a step conditional:
// SET @sql = IF(..., 'ALTER TABLE ...', 'SELECT 1'); PREPARE step FROM @sql; EXECUTE step.
func (r *ddlReader) dynamic(c *sqltext.Cursor) {
	verb, name := c.Next(), strings.ToLower(c.Next().Text)
	switch {
	case verb.Is("set"):
		c.TakeAny("=", ":=")
		text, isKnown := r.ConstantText(*c)
		r.variables[name] = r.statementsIn(c)
		if delete(r.Texts, name); isKnown {
			r.Texts[name] = text
		}
	case verb.Is("prepare"):
		r.prepared[name] = r.statementsIn(c)
	case name == "immediate":
		r.prepared[name] = r.statementsIn(c)
		fallthrough
	default:
		for _, statement := range r.prepared[name] {
			r.RunDynamic(sqltext.NewCursor(r.Dialect, statement))
		}
	}
}

// statementsIn lists the strings in an expression, and each CONCAT whole.
func (r *ddlReader) statementsIn(c *sqltext.Cursor) []string {
	const maxStatements = 16
	var statements []string
	for !c.Done() && len(statements) < maxStatements {
		start := *c
		switch token := c.Next(); {
		case token.Kind == sqltext.Variable:
			statements = append(statements, r.variables[strings.ToLower(token.Text)]...)
		case token.Kind == sqltext.String, token.Is("concat") && c.Skip():
			statement := c.Since(start).Text()
			// Its variables may have other values by the time that it is run.
			if text, isKnown := r.ConstantText(*c.Since(start)); isKnown {
				statement = r.Dialect.Quote(text)
			}
			statements = append(statements, statement)
		}
	}
	return statements
}
