package pgschema

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// drop always cascades, as the statement would otherwise have failed, and ignores what is not there.
func (r *ddlReader) drop(c *sqltext.Cursor) {
	c.Take("foreign")
	class := c.Next()
	c.Take("concurrently")
	c.Take("if", "exists")
	for _, item := range c.Items() {
		switch name := ddl.TakeName(item); {
		case class.Is("table") && r.Find(name) != nil:
			r.dropTable(r.Find(name))
		case class.Is("table"):
			r.DropLeftOut(name)
		case class.Is("index") && r.indexOwner(name) != nil:
			r.dropIndex(r.indexOwner(name), name.Name)
		case class.Is("type", "domain") && r.userType(name) != nil:
			r.dropType(r.userType(name))
		case class.Is("sequence"):
			r.dropSequence(r.sequence(name))
		case class.Is("function", "procedure", "routine") && r.Routine(name) != nil:
			r.dropFunction(r.Routine(name).Name, item.Group())
		case class.Is("trigger", "rule") && item.Take("on"):
			if t := r.Find(ddl.TakeName(item)); t != nil {
				ddl.DropTrigger(t, name.Name)
			}
		case class.Is("schema"):
			r.dropSchema(name.Name)
		}
	}
}

func (r *ddlReader) dropType(dropped *ddl.Type) {
	r.Types = slices.DeleteFunc(r.Types, func(t *ddl.Type) bool { return t == dropped })
	for _, t := range r.Tables {
		for _, column := range slices.Clone(t.Columns) {
			if isOfType(column, dropped) {
				r.DropColumn(t, column)
			}
		}
	}
}

func (r *ddlReader) dropFunction(name ddl.Name, list *sqltext.Cursor) {
	parameters, _ := takeParameters(list)
	r.dropFunctions(name, parameters, list != nil)
	if r.Routine(name) != nil { // an overload is left
		return
	}
	calls := func(sql string) bool {
		tokens := sqltext.Tokens(r.Dialect, sql)
		for i := 1; i < len(tokens); i++ {
			if tokens[i].Is("(") && tokens[i-1].IsName() && tokens[i-1].Name(r.Dialect) == name.Name {
				return true
			}
		}
		return false
	}
	for _, t := range r.Tables {
		t.Triggers = slices.DeleteFunc(t.Triggers, func(trigger *ddl.Trigger) bool { return trigger.Body == callOf(name) })
		if len(parameters) > 0 {
			t.Checks = slices.DeleteFunc(t.Checks, func(check *ddl.Check) bool { return calls(check.SQL) })
		}
	}
}

func (r *ddlReader) dropSchema(namespace string) {
	r.eachIn(namespace, r.dropTable, r.dropType, r.dropSequence, func(f *ddl.Function) { r.dropFunction(f.Name, nil) })
}

func (r *ddlReader) renameSchema(from, to string) {
	in := func(name string) ddl.Name { return ddl.Name{Namespace: to, Name: name} }
	r.eachIn(from,
		func(t *ddl.Table) { r.Rename(t, in(t.Name.Name)) },
		func(t *ddl.Type) { r.renameType(t, in(t.Name.Name)) },
		func(s *schema.Sequence) { r.renameSequence(s, in(s.Name)) },
		func(f *ddl.Function) { r.renameFunction(f, in(f.Name.Name)) },
	)
}

func (r *ddlReader) eachIn(namespace string, table func(*ddl.Table), userType func(*ddl.Type), sequence func(*schema.Sequence), function func(*ddl.Function)) {
	for _, t := range slices.Clone(r.Tables) {
		if t.Namespace == namespace {
			table(t)
		}
	}
	for _, t := range slices.Clone(r.Types) {
		if t.Namespace == namespace {
			userType(t)
		}
	}
	for _, s := range slices.Clone(r.Sequences) {
		if s.Namespace == namespace {
			sequence(s)
		}
	}
	for _, f := range slices.Clone(r.Functions) {
		if f.Namespace == namespace {
			function(f)
		}
	}
}
