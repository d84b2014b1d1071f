package myschema

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) alterTable(c *sqltext.Cursor) error {
	t, err := r.TakeTable(c, c.Take("if", "exists"))
	if t == nil {
		return err
	}
	if c.Ahead(1).Is("partition") && !c.Ahead(2).Is("by") {
		r.alterPartitions(t, c)
		return nil
	}
	partitioning := *c
	if partitioning.Find("partition", "by") {
		r.partitionBy(t, &partitioning)
	}
	// MySQL applies the clauses as one change, so what is dropped makes room, and keys see the new columns.
	clauses := c.Until("partition").Items()
	ddl.SortAlterActions(clauses, atConstraint)
	for _, clause := range clauses {
		if err := r.alterClause(t, clause); err != nil {
			return err
		}
	}
	return nil
}

func (r *ddlReader) alterClause(t *ddl.Table, c *sqltext.Cursor) error {
	switch {
	case c.Ahead(1).Is("system") && c.Ahead(2).Is("versioning"):
		t.Storage.SystemVersioned = c.At("add")
	case c.Take("add"):
		c.Take("column")
		if c.At("(") {
			return r.addElements(t, c.Group().Items())
		}
		return r.addElements(t, c.Items())
	case c.Take("drop"):
		return r.dropClause(t, c)
	case c.Peek().Is("modify", "change"):
		return r.changeColumn(t, c)
	case c.Take("rename"):
		return r.renameClause(t, c)
	case c.Take("alter"):
		r.alterDefault(t, c)
	case c.Take("convert", "to"):
		err := r.takeOptions(t, c)
		for _, column := range t.Columns {
			if hasCollation(column) {
				column.Collation = r.state(t).collation
			}
		}
		return err
	default:
		return r.takeOptions(t, c)
	}
	return nil
}

func (r *ddlReader) dropClause(t *ddl.Table, c *sqltext.Cursor) error {
	class := c.Peek()
	if c.Take("primary", "key") {
		r.dropIndex(t, "PRIMARY")
		return nil
	}
	keyed := c.Take("foreign", "key") || c.TakeAny("index", "key", "check", "constraint") || c.Take("period", "for")
	c.Take("column")
	optional := c.Take("if", "exists")
	at, name := c.Peek(), c.Name()
	if class.Is("foreign", "constraint") {
		r.dropForeignKey(t, name)
	}
	if class.Is("check", "constraint") || keyed && class.Is("period") {
		r.dropCheck(t, name)
	}
	index := r.indexNamed(t, name)
	isUniqueConstraint := class.Is("constraint") && index != nil && index.Unique
	if class.Is("index", "key") || isUniqueConstraint {
		r.dropIndex(t, name)
	}
	switch {
	case keyed:
	case r.Column(t, name) != nil:
		r.DropColumn(t, r.Column(t, name))
	case !optional:
		return r.RequireColumns(t, at, name)
	}
	return nil
}

func (r *ddlReader) changeColumn(t *ddl.Table, c *sqltext.Cursor) error {
	renames := c.Next().Is("change")
	c.Take("column")
	optional, at := c.Take("if", "exists"), c.Peek()
	if renames {
		c.Next()
	}
	column := r.Column(t, at.Text)
	if column == nil && optional {
		return nil
	}
	if err := r.RequireColumns(t, at, at.Text); err != nil {
		return err
	}
	d, err := r.takeColumn(t, c)
	if err != nil {
		return err
	}
	if other := r.Column(t, d.Name); other != nil && other != column {
		return ddl.Fail(at, "the column %s already exists", d.Name)
	}
	r.RenameColumn(t, column, d.Name)
	*column = d.Column
	i := slices.Index(t.Columns, column)
	t.Columns = slices.Delete(t.Columns, i, i+1)
	t.Columns = slices.Insert(t.Columns, r.position(t, d, i), column)
	r.addInline(t, d)
	return nil
}

func (r *ddlReader) renameClause(t *ddl.Table, c *sqltext.Cursor) error {
	class := c.Peek()
	if !c.TakeAny("column", "index", "key") {
		c.TakeAny("to", "as")
		return r.renameTable(t, c)
	}
	optional, at := c.Take("if", "exists"), c.Peek()
	from := c.Name()
	c.Next() // TO
	to := c.Name()
	switch column := r.Column(t, from); {
	case !class.Is("column"):
		if index := r.indexNamed(t, from); index != nil {
			index.Name = to
		}
	case column != nil && r.Column(t, to) != nil && r.Column(t, to) != column:
		return ddl.Fail(at, "the column %s already exists", to)
	case column != nil:
		r.RenameColumn(t, column, to)
	case !optional:
		return r.RequireColumns(t, at, from)
	}
	return nil
}

func (r *ddlReader) alterDefault(t *ddl.Table, c *sqltext.Cursor) {
	c.Take("column")
	switch column := r.Column(t, c.Name()); {
	case column == nil:
	case c.Take("set", "default"):
		column.Default = c.Text()
	case c.Take("drop", "default"):
		column.Default = ""
	}
}
