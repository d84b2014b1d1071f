package pgschema

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) createTable(c *sqltext.Cursor) error {
	t := &ddl.Table{Foreign: c.Take("foreign")}
	c.Take("table")
	optional, at := c.Take("if", "not", "exists"), c.Peek()
	t.Name = r.Qualify(ddl.TakeName(c))
	if t.Name.Name == "" {
		return ddl.Expected(c, "the table's name")
	}
	if r.FindExact(t.Name) != nil {
		if optional {
			return nil
		}
		return ddl.Fail(at, "the table %s already exists", t.Name.Name)
	}
	if c.Has("as") {
		r.CreateAs(t, c)
		return nil
	}
	elements, err := r.tableHead(t, c)
	if err != nil {
		return err
	}
	r.Add(t)
	if err = r.addElements(t, elements); err != nil {
		r.dropTable(t)
	}
	return err
}

// tableHead reads all but the list of columns and constraints, which it returns.
func (r *ddlReader) tableHead(t *ddl.Table, c *sqltext.Cursor) (elements []*sqltext.Cursor, err error) {
	switch {
	case c.Take("partition", "of"):
		t.PartitionOf, err = r.TakeTable(c, false)
		if t.PartitionOf != nil {
			r.copyColumns(t, t.PartitionOf.Columns, true)
		}
	case c.Take("of"):
		if composite := r.userType(ddl.TakeName(c)); composite != nil {
			r.copyColumns(t, composite.Fields, false)
		}
	case !c.At("("):
		return nil, ddl.Expected(c, "a list of columns")
	}
	elements = c.Group().Items()
	if c.Take("inherits") {
		for _, item := range c.Group().Items() {
			parent, err := r.TakeTable(item, false)
			if err != nil {
				return nil, err
			}
			r.inherit(t, parent)
		}
	}
	if t.PartitionOf != nil {
		t.Bound = c.Until("partition", "using", "tablespace", "server").Text()
	}
	if c.Take("partition", "by") {
		start := *c
		c.Next()
		c.Group()
		t.PartitionBy = c.Since(start).Text()
	}
	if err == nil && !c.Done() && !c.Peek().Is("using", "with", "without", "on", "tablespace", "server") {
		err = ddl.Expected(c, "the end of the statement")
	}
	return elements, err
}

func (r *ddlReader) copyColumns(t *ddl.Table, columns []*ddl.Column, defaults bool) {
	for _, from := range columns {
		if own := r.Column(t, from.Name); own != nil {
			own.NotNull = own.NotNull || from.NotNull
			continue
		}
		column := &ddl.Column{Name: from.Name, Type: from.Type, Collation: from.Collation, NotNull: from.NotNull}
		if defaults {
			column.Default, column.Generated = from.Default, from.Generated
		}
		r.AddColumn(t, column, len(t.Columns))
	}
}

func (r *ddlReader) inherit(t, parent *ddl.Table) {
	if parent == nil {
		return
	}
	t.Inherits = append(t.Inherits, parent)
	r.copyColumns(t, parent.Columns, true)
	for _, check := range parent.Checks {
		if !check.NoInherit {
			setCheck(t, *check)
		}
	}
}

// addElements takes the columns first, as a constraint may come before those that it names.
func (r *ddlReader) addElements(t *ddl.Table, elements []*sqltext.Cursor) error {
	var constraints []constraint
	for _, element := range elements {
		var err error
		switch {
		case element.Take("like"):
			err = r.copyLike(t, element)
		case atConstraint(element):
			constraints = append(constraints, constraint{Cursor: element})
		default:
			var inline []constraint
			inline, err = r.defineColumn(t, element)
			constraints = append(constraints, inline...)
		}
		if err != nil {
			return err
		}
	}
	return r.addConstraints(t, constraints, false)
}

func (r *ddlReader) copyLike(t *ddl.Table, c *sqltext.Cursor) error {
	source, err := r.TakeTable(c, false)
	if source == nil {
		return err
	}
	including := func(what string) bool {
		return (c.Has("including", what) || c.Has("including", "all")) && !c.Has("excluding", what)
	}
	r.copyColumns(t, source.Columns, false)
	for _, from := range source.Columns {
		column := r.Column(t, from.Name)
		if including("defaults") {
			column.Default = from.Default
		}
		if including("generated") {
			column.Generated = from.Generated
		}
		if including("identity") && from.Sequence != nil && from.Default == "" {
			r.ownSequence(t, column)
			column.AlwaysIdentity = from.AlwaysIdentity
		}
	}
	for _, check := range source.Checks {
		if including("constraints") {
			setCheck(t, *check)
		}
	}
	for _, index := range source.Indexes {
		if including("indexes") {
			clone := ddl.CloneIndex(index)
			clone.Name = ""
			r.addIndex(t, clone, "key")
		}
	}
	return nil
}

func (r *ddlReader) dropTable(t *ddl.Table) {
	for _, member := range r.Family(t) {
		r.DropKeysTo(member, func(*ddl.ForeignKey) bool { return true })
		r.Drop(member)
		for _, column := range member.Columns {
			r.dropSequence(column.Sequence)
		}
	}
}

// setParent makes t a partition, or a table of its own with what it had from its parent.
func (r *ddlReader) setParent(t, parent *ddl.Table, bound string) {
	if parent != nil && slices.Contains(r.Family(t), parent) {
		return
	}
	for above := t.PartitionOf; above != nil; above = above.PartitionOf {
		for _, check := range above.Checks {
			setCheck(t, *check)
		}
		for _, index := range above.Indexes {
			clone := ddl.CloneIndex(index)
			clone.Name = ""
			r.addIndex(t, clone, "key")
		}
		for _, key := range above.ForeignKeys {
			clone := *key
			clone.Columns, clone.ParentColumns = slices.Clone(key.Columns), slices.Clone(key.ParentColumns)
			t.ForeignKeys = append(t.ForeignKeys, &clone)
		}
	}
	t.PartitionOf, t.Bound = parent, bound
}
