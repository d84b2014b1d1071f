package sqlite

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
)

// SchemaVersion is not SQLite's own, which changes when a run drops a trigger and makes it again.
func (s *session) SchemaVersion(ctx context.Context, _ []string) (string, error) {
	hash := sha256.New()
	err := s.conn.eachRow(ctx, "SELECT sql FROM main.sqlite_master WHERE name NOT LIKE 'sqlite!_%' ESCAPE '!' ORDER BY name, type", func(row []cell) {
		hash.Write(row[0].bytes)
		hash.Write([]byte{0})
	})
	return fmt.Sprintf("%x", hash.Sum(nil)), s.explain(err)
}

// storage implements engine.Storage. A stored row's cells are SQL literals.
type storage struct {
	catalog *catalog
	tables  []*engine.StoredTable
	// sharedIndexes names, for a table, the virtual tables that follow both it and one outside the scope.
	sharedIndexes map[*schema.Table][]string
}

// ReadStorage stands the shadow tables in for each virtual table, which restores it to the byte, and needs no module.
func (s *session) ReadStorage(ctx context.Context, scope engine.ResetScope) (engine.Storage, error) {
	st := &storage{catalog: s.catalog, sharedIndexes: map[*schema.Table][]string{}}
	for _, def := range scope.Tables {
		if def.Storage.Virtual == "" {
			st.tables = append(st.tables, withRowID(engine.NewStoredTable(def, objectName(def.Name), liteschema.Dialect.Ident)))
		}
	}
	// A full-text table holds its latest writes in memory until a savepoint or the commit.
	if err := s.exec(ctx, "SAVEPOINT seeder_flush", "RELEASE seeder_flush"); err != nil {
		return nil, err
	}
	for _, index := range s.catalog.ordered {
		if !st.adoptIndex(index, scope) {
			continue
		}
		for _, object := range scope.Schema.Definitions {
			isShadow := liteschema.IsShadowTable(object.Name, index.name, index.module) && !strings.EqualFold(object.Name, index.content)
			if object.Type != "table" || !isShadow {
				continue
			}
			shadow, err := s.readShadowTable(ctx, object.Name)
			if err != nil {
				return nil, err
			}
			st.tables = append(st.tables, shadow)
		}
	}
	return st, nil
}

// withRowID makes the rowid a table's key, unless it has none, or a column stands for it.
func withRowID(table *engine.StoredTable) *engine.StoredTable {
	def := table.Def
	if def.Storage.WithoutRowID || slices.ContainsFunc(def.Columns, func(c *schema.Column) bool { return c.Sequence != nil }) {
		return table
	}
	// The primary key of such a table may be NULL in any number of rows.
	table.Key = nil
	for _, name := range []string{"rowid", "_rowid_", "oid"} {
		if !slices.ContainsFunc(def.Columns, func(c *schema.Column) bool { return strings.EqualFold(c.Name, name) }) {
			table.Key, table.Columns = []int{len(table.Columns)}, append(table.Columns, name)
			break
		}
	}
	return table
}

// adoptIndex reports whether a virtual table is to be restored: it is in the scope, or follows only tables that are.
func (st *storage) adoptIndex(index *virtualTable, scope engine.ResetScope) bool {
	if slices.ContainsFunc(scope.Tables, func(def *schema.Table) bool { return def.Name == index.name }) {
		return true
	}
	def := collection.Find(scope.Schema.Tables, func(def *schema.Table) bool { return def.Name == index.name })
	if def != nil && def.Protected == "" {
		return false
	}
	sources := collection.Filter(scope.Schema.Tables, func(def *schema.Table) bool { return st.catalog.feeds(def.Name, index) })
	if len(sources) > 0 && collection.ContainsAll(scope.Tables, sources) {
		return true
	}
	for _, source := range sources {
		st.sharedIndexes[source] = append(st.sharedIndexes[source], index.name)
	}
	return false
}

// feeds reports whether a table is the content of a virtual table, or has a trigger that writes to it.
func (c *catalog) feeds(table string, index *virtualTable) bool {
	writesToIndex := func(step triggerStatement) bool { return step.target == index }
	return c.reads(index.content, table) ||
		slices.ContainsFunc(c.triggers(table), func(t trigger) bool { return slices.ContainsFunc(t.steps, writesToIndex) })
}

func (s *session) readShadowTable(ctx context.Context, name string) (*engine.StoredTable, error) {
	table := &engine.StoredTable{Label: name, Name: objectName(name)}
	query := "SELECT name, pk FROM pragma_table_info(" + liteschema.Dialect.Quote(name) + ", 'main') ORDER BY cid"
	err := s.conn.eachRow(ctx, query, func(row []cell) {
		if inPrimaryKey := row[1].n > 0; inPrimaryKey {
			table.Key = append(table.Key, len(table.Columns))
		}
		table.Columns = append(table.Columns, liteschema.Dialect.Ident(string(row[0].bytes)))
	})
	return table, s.explain(err)
}
