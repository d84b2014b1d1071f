package pgschema

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) createFunction(c *sqltext.Cursor) {
	f := &ddl.Function{Name: r.Qualify(ddl.TakeName(c))}
	parameters, variadic := takeParameters(c.Group())
	options := c.Until("return", "begin")
	f.Parameters, f.Body = parameters, c.Text()
	language := "sql"
	if lookahead := *options; lookahead.Find("language") {
		language = strings.ToLower(lookahead.Peek().Text)
	}
	if lookahead := *options; lookahead.Find("as") {
		f.Body = lookahead.Peek().Text
	}
	f.Strict = options.Has("strict") || options.Has("returns", "null")
	f.Pure = options.Has("immutable") && !variadic && !options.Has("setof") && !options.Has("returns", "table") &&
		(language == "sql" || language == "plpgsql")
	r.dropFunctions(f.Name, parameters, true)
	if language != "c" && language != "internal" {
		r.Functions = append(r.Functions, f)
	}
}

// dropFunctions drops the one overload that has these parameters if exact is set, and otherwise all.
func (r *ddlReader) dropFunctions(name ddl.Name, parameters []*ddl.Column, exact bool) {
	r.Functions = slices.DeleteFunc(r.Functions, func(f *ddl.Function) bool {
		return f.Name == name && (!exact || slices.EqualFunc(f.Parameters, parameters, r.sameType))
	})
}

func (r *ddlReader) sameType(a, b *ddl.Column) bool {
	first, _ := TakeTypeName(sqltext.NewCursor(r.Dialect, a.Type))
	second, _ := TakeTypeName(sqltext.NewCursor(r.Dialect, b.Type))
	return first.Base == second.Base && first.Array == second.Array
}

func callOf(name ddl.Name) string { return qualified(name) + "()" }

func (r *ddlReader) alterFunction(c *sqltext.Cursor) {
	f := r.Routine(ddl.TakeName(c))
	switch c.Group(); {
	case f == nil:
	case c.Take("rename", "to"):
		r.renameFunction(f, ddl.Name{Namespace: f.Namespace, Name: c.Name()})
	case c.Take("set", "schema"):
		r.renameFunction(f, ddl.Name{Namespace: c.Name(), Name: f.Name.Name})
	}
}

func (r *ddlReader) renameFunction(f *ddl.Function, to ddl.Name) {
	for _, t := range r.Tables {
		for _, trigger := range t.Triggers {
			if trigger.Body == callOf(f.Name) {
				trigger.Body = callOf(to)
			}
		}
	}
	f.Name = to
}

func (r *ddlReader) createTrigger(c *sqltext.Cursor) {
	trigger := &ddl.Trigger{Name: c.Name()}
	events := c.Until("on")
	trigger.OnInsert, trigger.OnDelete, trigger.OnTruncate = events.Has("insert"), events.Has("delete"), events.Has("truncate")
	c.Next()
	t := r.Find(ddl.TakeName(c))
	c.Find("execute")
	c.Next()
	name := ddl.TakeName(c)
	if f := r.Routine(name); f != nil {
		name = f.Name
	}
	trigger.Body = callOf(name)
	ddl.SetTrigger(t, trigger)
}

func (r *ddlReader) createRule(c *sqltext.Cursor) {
	if name := c.Name(); c.Take("as", "on", "delete", "to") {
		ddl.SetTrigger(r.Find(ddl.TakeName(c)), &ddl.Trigger{Name: name, OnDelete: true, Body: c.Text()})
	}
}

func (r *ddlReader) alterTrigger(c *sqltext.Cursor) {
	name, _ := c.Name(), c.Next()
	if t := r.Find(ddl.TakeName(c)); t != nil && c.Take("rename", "to") {
		for _, trigger := range t.Triggers {
			if trigger.Name == name {
				trigger.Name = c.Name()
			}
		}
	}
}

func switchTriggers(t *ddl.Table, c *sqltext.Cursor) {
	disable := c.Next().Is("disable") || c.Take("replica")
	c.Take("always")
	c.Next()
	all, name := c.Peek().Is("all", "user"), c.Name()
	for _, trigger := range t.Triggers {
		if all || trigger.Name == name {
			trigger.Disabled = disable
		}
	}
}
