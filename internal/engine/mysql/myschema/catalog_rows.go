package myschema

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

func (r *catalogReader) foreignKey(row *engine.CatalogRow) {
	child, name := takeName(row), row.Text()
	i := slices.IndexFunc(r.keys[child], func(key *ddl.ForeignKey) bool { return key.Name == name })
	if i < 0 {
		i = len(r.keys[child])
		r.keys[child] = append(r.keys[child], &ddl.ForeignKey{Name: name})
	}
	key := r.keys[child][i]
	key.Columns = append(key.Columns, row.Text())
	key.Parent = takeName(row)
	key.ParentColumns = append(key.ParentColumns, row.Text())
}

func (r *catalogReader) table(row *engine.CatalogRow) {
	name, class, engine := takeName(row), row.Text(), row.Text()
	switch class {
	case "VIEW":
		r.unreadViews[name] = true
	case "SEQUENCE":
		r.db.Sequences = append(r.db.Sequences, newSequence(name))
	case "BASE TABLE", "SYSTEM VERSIONED":
		t := &ddl.Table{Name: name, Storage: schema.Storage{Owned: true, SystemVersioned: class == "SYSTEM VERSIONED"}}
		setStorageEngine(t, engine, r.transactional[engine])
		r.tables[name] = t
		r.db.Tables = append(r.db.Tables, t)
	}
}

func (r *catalogReader) column(t *ddl.Table, row *engine.CatalogRow) {
	c := &ddl.Column{Name: row.Text(), Type: row.Text(), Collation: row.Text(), NotNull: row.Bool()}
	extra := strings.ToLower(row.Text())
	c.AutoIncrement = strings.Contains(extra, "auto_increment")
	c.Generated = r.expression(row.Text())
	c.SRID = int(row.Int())
	if !row.Null() {
		c.Default = r.defaultSQL(c, extra, row.Text())
	}
	t.Columns = append(t.Columns, c)
}

// defaultSQL quotes a literal default, which MySQL gives bare and MariaDB as SQL.
func (r *catalogReader) defaultSQL(c *ddl.Column, extra, stored string) string {
	if r.mariaDB || strings.Contains(extra, "default_generated") {
		return r.expression(stored)
	}
	switch kind := ParseType(c.Type, c.Collation).Kind; {
	case kind == schema.Bool, kind == schema.Int, kind == schema.Decimal, kind == schema.Float, kind == schema.Bit,
		kind == schema.Bytes && strings.HasPrefix(stored, "0x"),
		kind == schema.Timestamp && strings.HasPrefix(stored, "CURRENT_TIMESTAMP"):
		return stored
	}
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `''`).Replace(stored) + "'"
}

// expression undoes what MySQL 8 does to an expression for information_schema:
// it escapes the text once more, and reads its UTF-8 bytes as Latin-1.
func (r *catalogReader) expression(stored string) string {
	quote := strings.IndexByte(stored, '\'')
	escaped := quote > 0 && stored[quote-1] == '\\'
	if r.mariaDB || !escaped {
		return stored
	}
	sql := Dialect.Unescape(stored)
	var bytes []byte
	for _, character := range sql {
		if character > math.MaxUint8 {
			return sql
		}
		bytes = append(bytes, byte(character))
	}
	if utf8.Valid(bytes) {
		return string(bytes)
	}
	return sql
}

func (r *catalogReader) indexPart(t *ddl.Table, row *engine.CatalogRow) {
	name, unique := row.Text(), !row.Bool()
	i := slices.IndexFunc(t.Indexes, func(index *ddl.Index) bool { return index.Name == name })
	if i < 0 {
		i = len(t.Indexes)
		t.Indexes = append(t.Indexes, &ddl.Index{Name: name, Primary: name == "PRIMARY", Unique: unique})
	}
	part := ddl.Part{Column: row.Text()}
	part.SQL = r.expression(row.Text())
	part.Prefix = int(row.Int())
	t.Indexes[i].Parts = append(t.Indexes[i].Parts, part)
}

func (r *catalogReader) check(t *ddl.Table, row *engine.CatalogRow) {
	t.Checks = append(t.Checks, &ddl.Check{Name: row.Text(), SQL: r.expression(row.Text())})
}

func partition(t *ddl.Table, row *engine.CatalogRow) {
	method, by := row.Text(), row.Text()
	if t.Partitions == nil {
		t.Partitions = &ddl.InlinePartitions{Method: method, By: by}
	}
	t.Partitions.Bounds = append(t.Partitions.Bounds, row.Text())
}

func trigger(t *ddl.Table, row *engine.CatalogRow) {
	name, events := row.Text(), row.Text()
	t.Triggers = append(t.Triggers, &ddl.Trigger{
		Name: name, Body: row.Text(),
		OnInsert: strings.Contains(events, "INSERT"), OnUpdate: strings.Contains(events, "UPDATE"), OnDelete: strings.Contains(events, "DELETE"),
	})
}

func (r *catalogReader) routine(row *engine.CatalogRow) {
	name, body := takeName(row), row.Text()
	r.db.Functions = append(r.db.Functions, &ddl.Function{Name: name, Body: body, Hidden: body == ""})
}

// dropPeriodParts takes out of each key what MariaDB adds for a period. The end
// of system time is the same in every current row. A key WITHOUT OVERLAPS shows
// only by ending in a period's end and start, and holds if the rest of it is unique.
func dropPeriodParts(t *ddl.Table) {
	for _, index := range t.Indexes {
		index.Parts = slices.DeleteFunc(index.Parts, func(part ddl.Part) bool {
			i := slices.IndexFunc(t.Columns, func(c *ddl.Column) bool { return c.Name == part.Column })
			return part.Column != "" && (i < 0 || t.Columns[i].Generated == "ROW END")
		})
		if n := len(index.Parts); n > 2 && isPeriod(t, index.Parts[n-1].Column, index.Parts[n-2].Column) {
			index.Parts = index.Parts[:n-2]
		}
	}
}

func isPeriod(t *ddl.Table, start, end string) bool {
	return slices.ContainsFunc(t.Checks, func(check *ddl.Check) bool {
		e := sqlexpr.Parse(Grammar, check.SQL)
		return e.Is("<") && e.Args[0].Name == start && e.Args[1].Name == end
	})
}
