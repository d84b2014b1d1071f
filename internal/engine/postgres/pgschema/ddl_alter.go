package pgschema

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

const otherActions = `add alter cluster disable drop enable force no not of options owner rename replica reset set validate`

func (r *ddlReader) alterTable(c *sqltext.Cursor) error {
	optional, only := c.Take("if", "exists"), c.Take("only")
	lookahead := *c
	name := ddl.TakeName(&lookahead)
	if r.Find(name) == nil { // the statement serves for sequences, indexes and views too
		if s := r.sequence(name); s != nil {
			r.alterSequence(s, &lookahead)
			return nil
		}
		if r.indexOwner(name) != nil {
			r.alterIndex(c)
			return nil
		}
		mayBeOtherRelation := !lookahead.Peek().Is("add", "alter", "drop", "rename", "attach")
		optional = optional || mayBeOtherRelation
		if lookahead.Take("rename", "to") && r.IgnoredTables[name.Name] {
			r.IgnoredTables[lookahead.Name()] = true
		}
	}
	t, err := r.TakeTable(c, optional)
	if t == nil {
		return err
	}
	c.Take("*")
	actions := c.Items()
	ddl.SortAlterActions(actions, atConstraint)
	for _, action := range actions {
		if err := r.alterAction(t, action, only); err != nil {
			return err
		}
	}
	return nil
}

func (r *ddlReader) alterAction(t *ddl.Table, c *sqltext.Cursor, only bool) error {
	switch {
	case c.Take("add"):
		if atConstraint(c) {
			return r.addConstraint(t, constraint{Cursor: c}, only)
		}
		return r.addColumn(t, c)
	case c.Take("drop", "constraint"):
		c.Take("if", "exists")
		r.dropConstraint(t, c.Name(), only)
	case c.Take("alter", "constraint"):
		alterForeignKey(t, c)
	case c.Take("rename", "constraint"):
		r.renameConstraint(t, c)
	case c.Take("rename", "to"):
		return r.moveTable(t, c, ddl.Name{Namespace: t.Namespace, Name: c.Name()})
	case c.Take("set", "schema"):
		return r.moveTable(t, c, ddl.Name{Namespace: c.Name(), Name: t.Name.Name})
	case c.Peek().Is("alter", "drop", "rename"):
		return r.changeColumn(t, c, only)
	case c.Peek().Is("attach", "detach", "inherit"), c.At("no", "inherit"):
		return r.changeInheritance(t, c)
	case c.Peek().Is("enable", "disable") && (c.Has("trigger") || c.Has("rule")):
		enableOrDisableTriggers(t, c)
	default:
		return r.SkipStatement(c, otherActions)
	}
	return nil
}

func (r *ddlReader) addColumn(t *ddl.Table, c *sqltext.Cursor) error {
	c.Take("column")
	optional := c.Take("if", "not", "exists")
	name := c.Peek().Name(r.Dialect)
	if optional && r.Column(t, name) != nil {
		return nil
	}
	constraints, err := r.defineColumn(t, c)
	if err != nil {
		return err
	}
	for _, member := range r.Family(t)[1:] {
		r.copyColumns(member, []*ddl.Column{r.Column(t, name)}, true)
	}
	return r.addConstraints(t, constraints, false)
}

func (r *ddlReader) changeColumn(t *ddl.Table, c *sqltext.Cursor, only bool) error {
	verb := c.Next()
	c.Take("column")
	optional := c.Take("if", "exists")
	at, name := c.Peek(), c.Name()
	if err := r.RequireColumns(t, at, name); err != nil && !optional {
		return err
	}
	c.Take("to")
	for _, member := range r.affected(t, only || c.Has("identity")) {
		switch column := r.Column(member, name); {
		case column == nil:
		case verb.Is("rename"):
			if to := c.Peek().Name(r.Dialect); r.Column(member, to) == nil {
				r.RenameColumn(member, column, to)
			}
		case verb.Is("drop"):
			r.dropSequence(column.Sequence)
			r.DropColumn(member, column)
		default:
			if err := r.alterColumn(member, column, *c); err != nil {
				return err
			}
		}
	}
	return nil
}

func alterForeignKey(t *ddl.Table, c *sqltext.Cursor) {
	name := c.Name()
	for _, key := range t.ForeignKeys {
		if key.Name == name && (c.Has("deferrable") || c.Has("deferred")) {
			key.Deferrable = !c.Has("not", "deferrable")
		}
	}
}

func (r *ddlReader) renameConstraint(t *ddl.Table, c *sqltext.Cursor) {
	from := c.Name()
	c.Next() // TO
	to := c.Name()
	for _, member := range r.Family(t) {
		for _, name := range ddl.ConstraintNames(member) {
			if *name == from {
				*name = to
			}
		}
	}
}

// moveTable takes along the sequences that the table owns.
func (r *ddlReader) moveTable(t *ddl.Table, c *sqltext.Cursor, to ddl.Name) error {
	if other := r.FindExact(to); other != nil && other != t {
		return ddl.Fail(c.Ahead(-1), "the table %s already exists", to.Name)
	}
	r.Rename(t, to)
	for _, column := range t.Columns {
		if s := column.Sequence; s != nil && s.Namespace != to.Namespace {
			r.renameSequence(s, ddl.Name{Namespace: to.Namespace, Name: s.Name})
		}
	}
	return nil
}

func (r *ddlReader) changeInheritance(t *ddl.Table, c *sqltext.Cursor) error {
	verb := c.Next()
	c.TakeAny("partition", "inherit")
	other, err := r.TakeTable(c, false)
	switch {
	case other == nil:
	case verb.Is("attach"):
		r.setParent(other, t, c.Text())
	case verb.Is("detach"):
		r.setParent(other, nil, "")
	case verb.Is("no"):
		t.Inherits = slices.DeleteFunc(t.Inherits, func(parent *ddl.Table) bool { return parent == other })
	case other != t:
		t.Inherits = append(t.Inherits, other)
	}
	return err
}
