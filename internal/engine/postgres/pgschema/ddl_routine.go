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
	returnsSet := options.Has("setof") || options.Has("returns", "table")
	readable := language == "sql" || language == "plpgsql"
	f.Scalar, f.Variadic = readable && !returnsSet, variadic
	if options.Take("returns") && !options.At("null") {
		start := *options
		TakeTypeName(options)
		f.Returns = options.Since(start).Text()
	}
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
	c.Group()
	switch {
	case f == nil:
	case c.Take("rename", "to"):
		r.renameFunction(f, ddl.Name{Namespace: f.Namespace, Name: c.Name()})
	case c.Take("set", "schema"):
		r.renameFunction(f, ddl.Name{Namespace: c.Name(), Name: f.Name.Name})
	case c.Has("strict"), c.Has("null", "input"):
		f.Strict = !c.Has("called")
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
	for _, other := range r.Functions {
		if arguments, calls := strings.CutPrefix(other.Body, selectOf(f.Name)+"($1"); calls { // as an operator or a cast does
			other.Body = selectOf(to) + "($1" + arguments
		}
	}
	f.Name = to
}
