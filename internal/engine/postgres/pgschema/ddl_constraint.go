package pgschema

import (
	"slices"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// constraint is the text of one, and the column that it is written on, if any.
type constraint struct {
	*sqltext.Cursor
	column *ddl.Column
}

func atConstraint(c *sqltext.Cursor) bool {
	if c.At("exclude") { // which may name a column
		return c.Ahead(1).Is("using", "(")
	}
	return c.Peek().Is("constraint", "check", "unique", "primary", "foreign", "not")
}

// addConstraints takes the foreign keys last, as one may refer to the table's own primary key.
func (r *ddlReader) addConstraints(t *ddl.Table, constraints []constraint, only bool) error {
	for _, keys := range []bool{false, true} {
		for _, c := range constraints {
			if c.Has("references") != keys {
				continue
			}
			if err := r.addConstraint(t, c, only); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *ddlReader) addConstraint(t *ddl.Table, c constraint, only bool) (err error) {
	name := ""
	if c.Take("constraint") {
		name = c.Name()
	}
	switch {
	case c.At("check", "("):
		c.Next()
		check := ddl.Check{Name: name, SQL: c.Group().Text()}
		check.NoInherit = c.Has("no", "inherit")
		r.addCheck(t, check, only)
	case c.Take("not", "null"):
		at, column := c.Peek(), c.Name()
		for _, member := range r.affected(t, only) {
			if own := r.Column(member, column); own != nil {
				own.NotNull = true
			}
		}
		err = r.RequireColumns(t, at, column)
	case c.Peek().Is("primary", "unique"):
		err = r.addKey(t, name, c)
	case c.Take("exclude"):
		err = r.addExclusion(t, name, c.Cursor)
	case c.Peek().Is("foreign", "references"):
		err = r.addForeignKey(t, name, c)
	default:
		return ddl.Expected(c.Cursor, "a constraint")
	}
	if err != nil {
		return err
	}
	return skipOptions(c.Cursor)
}

// skipOptions skips what may end a constraint, and fails on anything else, which a missing comma leaves.
func skipOptions(c *sqltext.Cursor) error {
	for !c.Done() {
		switch {
		case c.TakeAny("tablespace", "match", "initially", "include", "with", "where", "on"):
			c.Skip()
		case c.At("("):
			c.Skip()
		case !c.TakeAny("not", "deferrable", "valid", "enforced", "no", "inherit", "using", "index", "action", "cascade", "restrict", "set", "null", "default"):
			return ddl.Expected(c, "a comma")
		}
	}
	return nil
}

func (r *ddlReader) addCheck(t *ddl.Table, check ddl.Check, only bool) {
	if check.Name == "" {
		var mentioned []string
		for _, column := range t.Columns {
			if r.Mentions(check.SQL, column.Name) {
				mentioned = append(mentioned, column.Name)
			}
		}
		if len(mentioned) > 1 {
			mentioned = nil
		}
		check.Name = r.constraintName(t, mentioned, "check")
	}
	for _, member := range r.affected(t, only || check.NoInherit || t.PartitionBy != "") {
		setCheck(member, check)
	}
}

// setCheck replaces any CHECK of the same name, as one that is inherited may be written out again.
func setCheck(t *ddl.Table, check ddl.Check) {
	t.Checks = append(slices.DeleteFunc(t.Checks, func(other *ddl.Check) bool { return other.Name == check.Name }), &check)
}

// takeKeyColumns also reports whether the last is marked PERIOD or WITHOUT OVERLAPS.
func takeKeyColumns(c *sqltext.Cursor, own *ddl.Column) (names []string, temporal bool) {
	if own != nil {
		return []string{own.Name}, false
	}
	for _, item := range c.Group().Items() {
		temporal = item.Has("without", "overlaps")
		if !temporal && len(item.Rest()) > 1 { // alone, period is a column's name
			temporal = item.Take("period")
		}
		names = append(names, item.Name())
	}
	return names, temporal
}

func (r *ddlReader) addKey(t *ddl.Table, name string, c constraint) error {
	index := &ddl.Index{Name: name, Unique: true, Primary: c.Take("primary", "key")}
	c.Take("unique")
	index.NullsNotDistinct = c.Take("nulls", "not", "distinct")
	c.Take("nulls", "distinct")
	if c.column == nil && c.Take("using", "index") {
		r.addKeyUsingIndex(t, c.Name(), index)
		return nil
	}
	at := c.Peek()
	columns, temporal := takeKeyColumns(c.Cursor, c.column)
	if len(columns) == 0 {
		return ddl.Expected(c.Cursor, "a list of columns")
	}
	if err := r.RequireColumns(t, at, columns...); err != nil {
		return err
	}
	for _, column := range columns {
		index.Parts = append(index.Parts, ddl.Part{Column: column})
	}
	if temporal {
		index.Parts[len(columns)-1].Operator = "&&"
	}
	r.addIndex(t, index, "key")
	return nil
}

func (r *ddlReader) addExclusion(t *ddl.Table, name string, c *sqltext.Cursor) error {
	index := &ddl.Index{Name: name, Unique: true}
	if err := r.takeParts(t, index, c); err != nil {
		return err
	}
	if lookahead := *c; lookahead.Find("where") {
		index.Where = lookahead.Group().Text()
	}
	r.addIndex(t, index, "excl")
	return nil
}

func (r *ddlReader) addForeignKey(t *ddl.Table, name string, c constraint) error {
	key := &ddl.ForeignKey{Name: name}
	c.Take("foreign", "key")
	at := c.Peek()
	key.Columns, key.Period = takeKeyColumns(c.Cursor, c.column)
	if !c.Take("references") {
		return ddl.Expected(c.Cursor, "REFERENCES")
	}
	if err := r.RequireColumns(t, at, key.Columns...); err != nil {
		return err
	}
	key.Parent = ddl.TakeName(c.Cursor)
	key.ParentColumns, _ = takeKeyColumns(c.Cursor, nil)
	if parent := r.Find(key.Parent); parent != nil {
		key.Parent = parent.Name
		if key.ParentColumns == nil && parent.PrimaryKey() != nil {
			key.ParentColumns = ddl.PlainColumns(parent.PrimaryKey())
		}
	}
	key.MatchFull = c.Has("match", "full")
	declaredDeferrable := c.Has("deferrable") && !c.Has("not", "deferrable")
	key.Deferrable = declaredDeferrable || c.Has("initially", "deferred")
	if key.Name == "" {
		key.Name = r.constraintName(t, key.Columns, "fkey")
	}
	t.ForeignKeys = append(slices.DeleteFunc(t.ForeignKeys, func(other *ddl.ForeignKey) bool { return other.Name == key.Name }), key)
	return nil
}

func (r *ddlReader) dropConstraint(t *ddl.Table, name string, only bool) {
	for _, member := range r.affected(t, only) {
		member.Checks = slices.DeleteFunc(member.Checks, func(check *ddl.Check) bool { return check.Name == name })
	}
	t.ForeignKeys = slices.DeleteFunc(t.ForeignKeys, func(key *ddl.ForeignKey) bool { return key.Name == name })
	r.dropIndex(t, name)
}
