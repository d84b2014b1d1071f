package myschema

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) createTable(c *sqltext.Cursor, replace bool) error {
	optional, at := c.Take("if", "not", "exists"), c.Peek()
	t := &ddl.Table{Name: ddl.TakeName(c)}
	switch existing := r.FindExact(t.Name); {
	case t.Name.Name == "":
		return ddl.Expected(c, "the table's name")
	case existing == nil:
	case optional:
		return nil
	case replace:
		r.Drop(existing)
	default:
		return ddl.Fail(at, "the table %s already exists", t.Name.Name)
	}
	if c.Take("like") || c.Take("(", "like") {
		return r.createLike(t, c)
	}
	setEngine(t, r.engine)
	if hasOnlyQuery(c) {
		r.CreateAs(t, c)
		return nil
	}
	elements := c.Group()
	if elements == nil {
		return ddl.Expected(c, "a list of columns")
	}
	if err := r.takeOptions(t, c.Until("select")); err != nil {
		return err
	}
	if err := r.addElements(t, elements.Items()); err != nil {
		return err
	}
	r.Add(t)
	if !c.Done() && !r.SelectsNothing(*c) {
		r.MarkUnreadable(t, "they come from a CREATE TABLE ... SELECT")
	}
	return nil
}

// hasOnlyQuery is true where a query, and no list of columns, follows a new table's name.
func hasOnlyQuery(c *sqltext.Cursor) bool {
	if c.At("(") {
		return c.At("(", "select")
	}
	return c.Has("select") || c.Has("as")
}

// addElements takes the columns first, as a key may come before those that it
// names, and then the keys in the order that decides their numbered names.
func (r *ddlReader) addElements(t *ddl.Table, elements []*sqltext.Cursor) (err error) {
	columns := make([]*definition, len(elements))
	for i, element := range elements {
		if !atConstraint(element) {
			if columns[i], err = r.addColumn(t, element); err != nil {
				return err
			}
		}
	}
	for i, element := range elements {
		if columns[i] != nil {
			r.addInline(t, columns[i])
		} else if err := r.addConstraint(t, element); err != nil {
			return err
		}
	}
	return nil
}

func (r *ddlReader) addColumn(t *ddl.Table, c *sqltext.Cursor) (*definition, error) {
	optional, at := c.Take("if", "not", "exists"), c.Peek()
	d, err := r.takeColumn(t, c)
	switch {
	case err != nil:
		return nil, err
	case r.Column(t, d.Name) == nil:
		r.AddColumn(t, &d.Column, r.position(t, d, len(t.Columns)))
		return d, nil
	case optional:
		return &definition{}, nil
	}
	return nil, ddl.Fail(at, "the column %s already exists", d.Name)
}

func (r *ddlReader) position(t *ddl.Table, d *definition, otherwise int) int {
	if i := slices.Index(t.Columns, r.Column(t, d.after)); i >= 0 || d.first {
		return i + 1
	}
	return otherwise
}

func (r *ddlReader) createLike(t *ddl.Table, c *sqltext.Cursor) error {
	source, err := r.TakeTable(c, false)
	if source == nil {
		return err
	}
	t.Storage = source.Storage
	r.state(t).collation = r.state(source).collation
	for _, column := range source.Columns {
		clone := *column
		t.Columns = append(t.Columns, &clone)
	}
	for _, index := range source.Indexes {
		t.Indexes = append(t.Indexes, ddl.CloneIndex(index))
	}
	for _, check := range source.Checks {
		r.addCheck(t, &ddl.Check{SQL: check.SQL})
	}
	if from := source.Partitions; from != nil {
		t.Partitions = &ddl.InlinePartitions{Method: from.Method, By: from.By, Bounds: slices.Clone(from.Bounds)}
		r.state(t).partitions = slices.Clone(r.state(source).partitions)
	}
	r.Add(t)
	return nil
}

func (r *ddlReader) renameTables(c *sqltext.Cursor) error {
	if !c.TakeAny("table", "tables") {
		return nil
	}
	optional := c.Take("if", "exists")
	for _, item := range c.Items() {
		t, err := r.TakeTable(item, optional)
		item.Find("to")
		if t != nil {
			err = r.renameTable(t, item)
		} else {
			r.IgnoredTables[ddl.TakeName(item).Name] = true
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// renameTable renames the constraints that are named after the table too.
func (r *ddlReader) renameTable(t *ddl.Table, c *sqltext.Cursor) error {
	at, to := c.Peek(), ddl.TakeName(c)
	if other := r.FindExact(to); other != nil && other != t {
		return ddl.Fail(at, "the table %s already exists", to.Name)
	}
	for _, name := range ddl.ConstraintNames(t) {
		rest, ok := strings.CutPrefix(*name, t.Name.Name)
		isNumbered := strings.HasPrefix(rest, "_ibfk_") || strings.HasPrefix(rest, "_chk_")
		if ok && isNumbered {
			*name = to.Name + rest
		}
	}
	r.Rename(t, to)
	return nil
}
