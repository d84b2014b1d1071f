package myschema

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// addInline adds the constraints that were written on a column.
func (r *ddlReader) addInline(t *ddl.Table, d *definition) {
	t.Storage.SystemVersioned = t.Storage.SystemVersioned || d.versioned
	for _, check := range d.checks {
		r.addCheck(t, check)
	}
	for _, index := range d.indexes {
		r.addIndex(t, index)
	}
	if d.key != nil {
		r.addForeignKey(t, d.key)
	}
}

// numberedName makes a name such as orders_ibfk_2, as a later migration may drop the constraint by that.
func numberedName(t *ddl.Table, label string) string {
	prefix, highest := t.Name.Name+"_"+label+"_", 0
	for _, name := range ddl.ConstraintNames(t) {
		if digits, ok := strings.CutPrefix(*name, prefix); ok {
			n, _ := strconv.Atoi(digits)
			highest = max(highest, n)
		}
	}
	return prefix + strconv.Itoa(highest+1)
}

func (r *ddlReader) addCheck(t *ddl.Table, check *ddl.Check) {
	check.Name = cmp.Or(check.Name, numberedName(t, "chk"))
	t.Checks = append(slices.DeleteFunc(t.Checks, func(other *ddl.Check) bool { return r.SameName(other.Name, check.Name) }), check)
}

// dropCheck also knows MariaDB's name for a CHECK that was given none.
func (r *ddlReader) dropCheck(t *ddl.Table, name string) {
	named := func(check *ddl.Check) bool { return r.SameName(check.Name, name) }
	if number, unnamed := strings.CutPrefix(name, "CONSTRAINT_"); unnamed && !slices.ContainsFunc(t.Checks, named) {
		name = t.Name.Name + "_chk_" + number
	}
	t.Checks = slices.DeleteFunc(t.Checks, named)
}

func (r *ddlReader) addPeriod(t *ddl.Table, c *sqltext.Cursor) {
	name, bounds := c.Name(), c.Names()
	if len(bounds) != 2 || strings.EqualFold(name, "system_time") {
		return
	}
	r.addCheck(t, &ddl.Check{Name: name, SQL: r.Dialect.Ident(bounds[0]) + " < " + r.Dialect.Ident(bounds[1])})
	for _, bound := range bounds {
		if column := r.Column(t, bound); column != nil {
			column.NotNull = true
		}
	}
}

func (r *ddlReader) addForeignKey(t *ddl.Table, key *ddl.ForeignKey) {
	if parent := r.Find(key.Parent); parent != nil && r.FindExact(key.Parent) == nil {
		key.Parent = parent.Name
	}
	key.Name = cmp.Or(key.Name, numberedName(t, "ibfk"))
	r.dropForeignKey(t, key.Name)
	t.ForeignKeys = append(t.ForeignKeys, key)
}

func (r *ddlReader) dropForeignKey(t *ddl.Table, name string) {
	t.ForeignKeys = slices.DeleteFunc(t.ForeignKeys, func(key *ddl.ForeignKey) bool { return r.SameName(key.Name, name) })
}

func (r *ddlReader) indexNamed(t *ddl.Table, name string) *ddl.Index {
	for _, index := range t.Indexes {
		if r.SameName(index.Name, name) {
			return index
		}
	}
	return nil
}

func (r *ddlReader) addIndex(t *ddl.Table, index *ddl.Index) {
	for i, part := range index.Parts {
		column := r.Column(t, part.Column)
		if column == nil {
			continue
		}
		column.NotNull = column.NotNull || index.Primary
		if whole := ParseType(column.Type, ""); part.Prefix == whole.Length && !strings.HasSuffix(whole.Name, "blob") {
			index.Parts[i].Prefix = 0
		}
	}
	if index.Primary {
		index.Name = "PRIMARY"
	}
	if index.Name == "" {
		base := cmp.Or(index.Parts[0].Column, "functional_index")
		index.Name = base
		for n := 2; r.indexNamed(t, index.Name) != nil; n++ {
			index.Name = base + "_" + strconv.Itoa(n)
		}
	}
	if r.indexNamed(t, index.Name) == nil {
		t.Indexes = append(t.Indexes, index)
	}
}

func (r *ddlReader) dropIndex(t *ddl.Table, name string) {
	t.Indexes = slices.DeleteFunc(t.Indexes, func(index *ddl.Index) bool { return r.SameName(index.Name, name) })
}

// createIndex restates the statement as the definition of a key.
func (r *ddlReader) createIndex(c *sqltext.Cursor, replace bool) error {
	head := c.Until("on")
	c.Next()
	t, err := r.TakeTable(c, false)
	if t == nil {
		return err
	}
	if lookahead := *head; replace && lookahead.Find("index") {
		r.dropIndex(t, lookahead.Name())
	}
	return r.addConstraint(t, sqltext.NewCursor(r.Dialect, head.Text()+" "+c.Text()))
}
