package pgschema

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) userType(name ddl.Name) *ddl.Type {
	return ddl.Lookup(r.Script, name, func(name ddl.Name) *ddl.Type {
		for _, t := range r.Types {
			if t.Name == name {
				return t
			}
		}
		return nil
	})
}

func (r *ddlReader) addType(t *ddl.Type) {
	if r.userType(t.Name) == nil {
		r.Types = append(r.Types, t)
	}
}

func (r *ddlReader) createType(c *sqltext.Cursor) error {
	t := &ddl.Type{Name: r.Qualify(ddl.TakeName(c))}
	switch {
	case c.Take("as", "enum"):
		t.Kind = schema.Enum
		for _, item := range c.Group().Items() {
			label := item.Next()
			if !isString(label) || !item.Done() {
				return ddl.Fail(label, "expected one quoted label between the commas of an enum")
			}
			t.Labels = append(t.Labels, label.Text)
		}
	case c.Take("as", "range"):
		return r.createRange(t, c)
	case c.Take("as"):
		t.Kind = schema.Composite
		for _, item := range c.Group().Items() {
			if err := r.addField(t, item); err != nil {
				return err
			}
		}
	default: // a base type, which only its C code knows
		return nil
	}
	r.addType(t)
	return nil
}

func (r *ddlReader) addField(t *ddl.Type, c *sqltext.Cursor) (err error) {
	field := &ddl.Column{Name: c.Name()}
	field.Type, err = r.takeType(c)
	t.Fields = append(t.Fields, field)
	return err
}

// createRange also makes the multirange that comes with it.
func (r *ddlReader) createRange(t *ddl.Type, c *sqltext.Cursor) (err error) {
	multi := ddl.Name{Namespace: t.Namespace, Name: strings.Replace(t.Name.Name, "range", "multirange", 1)}
	if multi == t.Name {
		multi.Name += "_multirange"
	}
	for _, option := range c.Group().Items() {
		if option.Take("subtype", "=") {
			t.Base.Type, err = r.takeType(option)
		} else if option.Take("multirange_type_name", "=") {
			multi = r.Qualify(ddl.TakeName(option))
		}
	}
	t.Kind = schema.Range
	r.addType(t)
	r.addType(&ddl.Type{Name: multi, Kind: schema.Range, Base: t.Base, Multi: true})
	return err
}

func (r *ddlReader) alterType(c *sqltext.Cursor) error {
	switch t := r.userType(ddl.TakeName(c)); {
	case t == nil:
	case c.Take("rename", "to"):
		r.renameType(t, ddl.Name{Namespace: t.Namespace, Name: c.Name()})
	case c.Take("set", "schema"):
		r.renameType(t, ddl.Name{Namespace: c.Name(), Name: t.Name.Name})
	case c.Take("add", "value"):
		addLabel(t, c)
	case c.Take("rename", "value"):
		r.renameLabel(t, c.Ahead(0).Text, c.Ahead(2).Text)
	case t.Kind == schema.Composite:
		return r.alterComposite(t, c)
	default:
		return r.alterDomain(t, c)
	}
	return nil
}

func isOfType(column *ddl.Column, t *ddl.Type) bool {
	return strings.HasPrefix(column.Type, `"`) && strings.TrimSuffix(column.Type, "[]") == qualified(t.Name)
}

func (r *ddlReader) renameType(t *ddl.Type, to ddl.Name) {
	retype := func(column *ddl.Column) {
		if isOfType(column, t) {
			column.Type = qualified(to) + strings.TrimPrefix(column.Type, qualified(t.Name))
		}
	}
	r.eachColumn(retype)
	for _, other := range r.Types {
		retype(&other.Base)
		for _, field := range other.Fields {
			retype(field)
		}
	}
	for _, table := range r.Tables {
		for _, sql := range ddl.Expressions(table) {
			*sql = r.renameInCasts(*sql, t, to)
		}
	}
	t.Name = to
}

// renameInCasts renames a type wherever an expression casts to it.
func (r *ddlReader) renameInCasts(sql string, t *ddl.Type, to ddl.Name) string {
	if !strings.Contains(sql, "::") {
		return sql
	}
	renamed, copied := "", 0
	for c := sqltext.NewCursor(r.Dialect, sql); !c.Done(); {
		if !c.Next().Is("::") {
			continue
		}
		if start := c.Peek().Start; r.userType(ddl.TakeName(c)) == t {
			renamed += sql[copied:start] + qualified(to)
			copied = c.Ahead(-1).Stop
		}
	}
	return renamed + sql[copied:]
}

func (r *ddlReader) alterComposite(t *ddl.Type, c *sqltext.Cursor) (err error) {
	for _, action := range c.Items() {
		verb := action.Next()
		if !action.Take("attribute") {
			continue
		}
		action.Take("if", "exists")
		name := action.Peek().Name(r.Dialect)
		i := slices.IndexFunc(t.Fields, func(field *ddl.Column) bool { return field.Name == name })
		switch {
		case verb.Is("add"):
			err = r.addField(t, action)
		case i < 0:
		case verb.Is("drop"):
			t.Fields = slices.Delete(t.Fields, i, i+1)
		case action.Find("to"):
			t.Fields[i].Name = action.Name()
		case action.Find("type"):
			t.Fields[i].Type, err = r.takeType(action)
		}
	}
	return err
}
