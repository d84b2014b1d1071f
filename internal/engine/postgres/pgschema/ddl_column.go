package pgschema

import (
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// attributeWords begin whatever may follow a column's type.
func attributeWords() []string {
	return []string{"constraint", "not", "null", "default", "collate", "generated", "check", "unique", "primary", "references"}
}

// defineColumn adds a column, or refines one that the table has from a parent. It returns the constraints written on it.
func (r *ddlReader) defineColumn(t *ddl.Table, c *sqltext.Cursor) ([]constraint, error) {
	at, name := c.Peek(), c.Name()
	if name == "" {
		return nil, ddl.Expected(c, "the name of a column")
	}
	column := r.Column(t, name)
	inherited := column != nil
	c.Take("with", "options")
	if !inherited {
		column = &ddl.Column{Name: name}
	} else if len(t.Inherits) == 0 && !c.Done() && !c.Peek().Is(attributeWords()...) {
		return nil, ddl.Fail(at, "the column %s already exists", name)
	}
	if !inherited || len(t.Inherits) > 0 {
		if err := r.takeColumnType(t, column, c); err != nil {
			return nil, err
		}
	}
	constraints, err := r.takeAttributes(t, column, c)
	if err == nil && !inherited {
		r.AddColumn(t, column, len(t.Columns))
	}
	return constraints, err
}

func (r *ddlReader) takeColumnType(t *ddl.Table, column *ddl.Column, c *sqltext.Cursor) (err error) {
	if column.Type, err = r.takeType(c); err != nil {
		return err
	}
	switch sqltext.NewCursor(r.Dialect, column.Type).Name() {
	case "smallserial", "serial2":
		column.Type = "smallint"
	case "serial", "serial4":
		column.Type = "integer"
	case "bigserial", "serial8":
		column.Type = "bigint"
	default:
		return nil
	}
	r.ownSequence(t, column)
	column.Default = nextval(column.Sequence)
	return nil
}

// takeType spells a user's type in full, so that it outlasts the search path and can be found when it is renamed.
func (r *ddlReader) takeType(c *sqltext.Cursor) (string, error) {
	start := *c
	if c.Peek().Is(attributeWords()...) {
		return "", ddl.Expected(c, "a type")
	}
	name, ok := TakeTypeName(c)
	if !ok {
		return "", ddl.Expected(c, "a type")
	}
	defined := r.userType(ddl.Name{Namespace: name.Namespace, Name: name.Base})
	switch {
	case defined == nil, name.Namespace == "" && isBuiltinType(name.Base):
		return c.Since(start).Text(), nil
	case name.Array:
		return qualified(defined.Name) + "[]", nil
	}
	return qualified(defined.Name), nil
}

// takeAttributes serves domains too, for which t is nil.
func (r *ddlReader) takeAttributes(t *ddl.Table, column *ddl.Column, c *sqltext.Cursor) (constraints []constraint, err error) {
	for !c.Done() && err == nil {
		start := *c
		if c.Take("constraint") {
			c.Name()
		}
		switch {
		case c.Take("not", "null"):
			column.NotNull = true
			c.Take("no", "inherit")
		case c.Take("null"):
		case c.Take("default"):
			r.setDefault(column, ddl.TakeDefault(c, attributeWords()...))
		case c.Take("collate"):
			column.Collation = ddl.TakeName(c).Name
		case t != nil && c.Take("generated"):
			err = r.takeGenerated(t, column, c)
		case c.TakeAny("storage", "compression", "options"):
			c.Skip()
		case c.Peek().Is("check", "unique", "primary", "references"):
			skipConstraint(c)
			constraints = append(constraints, constraint{c.Since(start), column})
		default:
			err = ddl.Expected(c, "a comma or a constraint")
		}
	}
	return constraints, err
}

// skipConstraint finds the end of a constraint on a column, past the words that it shares with other attributes.
func skipConstraint(c *sqltext.Cursor) {
	for c.Next(); !c.Done(); {
		switch {
		case c.Take("set", "null"), c.Take("set", "default"), c.Take("nulls", "not"), c.Take("not", "deferrable"), c.Take("not", "enforced"):
		case c.Peek().Is(attributeWords()...) && !c.Ahead(-1).Is("."):
			return
		default:
			c.Skip()
		}
	}
}

func (r *ddlReader) takeGenerated(t *ddl.Table, column *ddl.Column, c *sqltext.Cursor) error {
	always := c.Take("always")
	c.Take("by", "default")
	switch {
	case c.Take("as", "identity"):
		r.ownSequence(t, column)
		column.AlwaysIdentity = always
		if options := c.Group(); options != nil {
			r.initSequence(column.Sequence, column.Type, options)
		}
	case c.Take("as") && c.At("("):
		column.Generated = c.Group().Text()
		c.TakeAny("stored", "virtual")
	default:
		return ddl.Expected(c, "AS IDENTITY or AS and an expression")
	}
	return nil
}

func (r *ddlReader) alterColumn(t *ddl.Table, column *ddl.Column, c sqltext.Cursor) (err error) {
	switch {
	case c.Take("set", "data", "type"), c.Take("type"):
		column.Type, err = r.takeType(&c)
		column.Collation = ""
		if c.Take("collate") {
			column.Collation = ddl.TakeName(&c).Name
		}
		if column.Sequence != nil && column.Default == "" {
			limitSequenceToType(column.Sequence, column.Type)
		}
	case c.Take("set", "default"):
		r.setDefault(column, c.Text())
	case c.Take("drop", "default"):
		column.Default = ""
	case c.Take("set", "not", "null"):
		column.NotNull = true
	case c.Take("drop", "not", "null"):
		column.NotNull = false
	case c.Take("set", "expression", "as"):
		column.Generated = c.Group().Text()
	case c.Take("drop", "expression"):
		column.Generated = ""
	case c.Take("add", "generated"):
		return r.takeGenerated(t, column, &c)
	case c.Take("drop", "identity"):
		if column.Default == "" {
			r.dropSequence(column.Sequence)
		}
	case c.Peek().Is("set", "reset", "restart", "options"):
		if c.Has("generated", "always") {
			column.AlwaysIdentity = true
		} else if c.Has("generated", "by") {
			column.AlwaysIdentity = false
		}
		r.alterSequence(column.Sequence, &c)
	default:
		return ddl.Expected(&c, "TYPE, SET, DROP or ADD")
	}
	return err
}
