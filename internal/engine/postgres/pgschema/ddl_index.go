package pgschema

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) createIndex(c *sqltext.Cursor) error {
	index := &ddl.Index{Unique: c.Take("unique")}
	if !c.Take("index") {
		return ddl.Expected(c, "INDEX")
	}
	c.Take("concurrently")
	c.Take("if", "not", "exists")
	if !c.At("on") {
		index.Name = c.Name()
	}
	if !c.Take("on") {
		return ddl.Expected(c, "ON")
	}
	c.Take("only")
	t, err := r.TakeTable(c, false)
	if t == nil || indexNamed(t, index.Name) != nil {
		return err
	}
	if err := r.takeParts(t, index, c); err != nil {
		return err
	}
	index.NullsNotDistinct = c.Has("nulls", "not", "distinct")
	if c.Find("where") {
		index.Where = c.Text()
	}
	r.addIndex(t, index, "idx")
	return nil
}

func (r *ddlReader) takeParts(t *ddl.Table, index *ddl.Index, c *sqltext.Cursor) error {
	if c.Take("using") {
		c.Next()
	}
	at := c.Peek()
	for _, item := range c.Group().Items() {
		index.Parts = append(index.Parts, takePart(item))
	}
	if len(index.Parts) == 0 {
		return ddl.Expected(c, "a list of columns")
	}
	return r.RequireColumns(t, at, ddl.PlainColumns(index)...)
}

// addIndex names an index that has no name as PostgreSQL would, since a later migration may drop it by that.
func (r *ddlReader) addIndex(t *ddl.Table, index *ddl.Index, label string) {
	secondPrimary := index.Primary && t.PrimaryKey() != nil
	if secondPrimary || indexNamed(t, index.Name) != nil {
		return
	}
	var words []string
	for _, part := range index.Parts {
		words = append(words, cmp.Or(part.Column, expressionLabel(part.SQL)))
	}
	if index.Primary {
		words, label = nil, "pkey"
		r.setNotNull(t, index)
	}
	if index.Name == "" {
		index.Name = unusedName(t.Name.Name, words, label, func(name string) bool {
			return r.indexOwner(ddl.Name{Namespace: t.Namespace, Name: name}) != nil
		})
	}
	t.Indexes = append(t.Indexes, index)
}

// setNotNull makes those of a primary key NOT NULL, which they stay when it is dropped.
func (r *ddlReader) setNotNull(t *ddl.Table, key *ddl.Index) {
	for _, name := range ddl.PlainColumns(key) {
		if column := r.Column(t, name); column != nil {
			column.NotNull = true
		}
	}
}

// addKeyUsingIndex makes a constraint of an index that exists.
func (r *ddlReader) addKeyUsingIndex(t *ddl.Table, name string, key *ddl.Index) {
	index := indexNamed(t, name)
	if index == nil {
		return
	}
	index.Name = cmp.Or(key.Name, name)
	index.Primary = key.Primary
	if index.Primary {
		r.setNotNull(t, index)
	}
}

func indexNamed(t *ddl.Table, name string) *ddl.Index {
	for _, index := range t.Indexes {
		if index.Name == name {
			return index
		}
	}
	return nil
}

func (r *ddlReader) indexOwner(name ddl.Name) *ddl.Table {
	return ddl.Lookup(r.Script, name, func(name ddl.Name) *ddl.Table {
		for _, t := range r.Tables {
			if t.Namespace == name.Namespace && indexNamed(t, name.Name) != nil {
				return t
			}
		}
		return nil
	})
}

func (r *ddlReader) alterIndex(c *sqltext.Cursor) {
	c.Take("if", "exists")
	if name := ddl.TakeName(c); c.Take("rename", "to") {
		if t := r.indexOwner(name); t != nil {
			indexNamed(t, name.Name).Name = c.Name()
		}
	}
}

// dropIndex takes with it the foreign keys that no other index can serve, as CASCADE does.
func (r *ddlReader) dropIndex(t *ddl.Table, name string) {
	dropped := indexNamed(t, name)
	if dropped == nil {
		return
	}
	t.Indexes = slices.DeleteFunc(t.Indexes, func(index *ddl.Index) bool { return index == dropped })
	r.DropKeysTo(t, func(key *ddl.ForeignKey) bool {
		referred := slices.Sorted(slices.Values(key.ParentColumns))
		serves := func(index *ddl.Index) bool {
			indexed := slices.Sorted(slices.Values(ddl.PlainColumns(index)))
			return index.Unique && index.Where == "" && slices.Equal(indexed, referred)
		}
		return serves(dropped) && !slices.ContainsFunc(t.Indexes, serves)
	})
}
