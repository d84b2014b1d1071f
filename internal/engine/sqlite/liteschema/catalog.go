package liteschema

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
)

const (
	serverQuery  = `SELECT file, sqlite_version() FROM pragma_database_list WHERE name = 'main'`
	modulesQuery = `SELECT lower(name) FROM pragma_module_list`

	// pragma_table_list is avoided, as it compiles every view.
	tablesQuery = `SELECT name, sql FROM main.sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite\_%' ESCAPE '\'`

	// A pragma fails on a virtual table whose module is missing, so these keep to ordinary tables.
	ordinary = `(SELECT name FROM main.sqlite_master WHERE type = 'table' AND rootpage > 0) t`

	columnsQuery = `SELECT t.name, c.name, c.type, c."notnull", c.dflt_value, c.pk
FROM ` + ordinary + `, pragma_table_xinfo(t.name, 'main') c ORDER BY t.name, c.cid`

	indexesQuery = `SELECT t.name, i.name, i."unique", i.origin = 'pk', s.sql, p.name, p.coll
FROM ` + ordinary + `, pragma_index_list(t.name, 'main') i, pragma_index_xinfo(i.name, 'main') p
LEFT JOIN main.sqlite_master s ON s.name = i.name AND s.type = 'index'
WHERE p.key ORDER BY t.name, i.name, p.seqno`

	triggersQuery = `SELECT tbl_name, name, sql FROM main.sqlite_master WHERE type = 'trigger'`
)

type catalogReader struct {
	db      ddl.Database
	modules []string
	// tables are keyed in lower case, as a trigger names its table in any case.
	tables map[string]*table
}

// table is a table together with what its CREATE statement says of its columns.
type table struct {
	*ddl.Table
	declared map[string]declaration
	primary  []string
}

// ReadCatalog reads the main database, which is the only namespace.
func ReadCatalog(ctx context.Context, q schema.Querier, namespaces []string) (*schema.Schema, error) {
	if err := engine.CheckNamespaces(namespaces, []string{"main"}); err != nil {
		return nil, err
	}
	r := &catalogReader{db: ddl.Database{Rules: rules}, tables: map[string]*table{}}
	err := engine.QueryCatalog(ctx, q,
		engine.CatalogQuery{SQL: serverQuery, Each: r.server},
		engine.CatalogQuery{SQL: modulesQuery, Each: func(row *engine.CatalogRow) { r.modules = append(r.modules, row.Text()) }},
		engine.CatalogQuery{SQL: tablesQuery, Each: r.table},
		engine.CatalogQuery{SQL: columnsQuery, Each: r.forTable((*table).column)},
		engine.CatalogQuery{SQL: indexesQuery, Each: r.forTable((*table).indexPart)},
		engine.CatalogQuery{SQL: triggersQuery, Each: r.trigger},
	)
	if err != nil {
		return nil, err
	}
	for _, t := range r.tables {
		t.addRowID()
	}
	r.hideShadowTables()
	return r.db.Build(), nil
}

func (r *catalogReader) server(row *engine.CatalogRow) {
	if path := row.Text(); path != "" {
		r.db.Name = filepath.Base(path)
	}
	r.db.Version = row.Text()
}

func (r *catalogReader) table(row *engine.CatalogRow) {
	t := &table{Table: &ddl.Table{Name: ddl.Name{Name: row.Text()}}, declared: map[string]declaration{}}
	sql := row.Text()
	t.Storage = schema.Storage{Owned: true}
	t.parseCreate(sql)
	if module := t.Storage.Virtual; module != "" && !slices.Contains(r.modules, module) {
		t.Protected = "a virtual table of the module " + module + ", which is not available"
	}
	r.tables[strings.ToLower(t.Name.Name)] = t
	r.db.Tables = append(r.db.Tables, t.Table)
}

func (r *catalogReader) forTable(each func(*table, *engine.CatalogRow)) func(*engine.CatalogRow) {
	return func(row *engine.CatalogRow) {
		if t := r.tables[strings.ToLower(row.Text())]; t != nil {
			each(t, row)
		}
	}
}

func (t *table) column(row *engine.CatalogRow) {
	c := &ddl.Column{Name: row.Text(), Type: row.Text(), NotNull: row.Bool(), Default: row.Text()}
	declared := t.declared[c.Name]
	c.Collation, c.Generated = declared.collation, declared.generated
	if row.Int() > 0 {
		t.primary = append(t.primary, c.Name)
	}
	t.Columns = append(t.Columns, c)
}

func (t *table) indexPart(row *engine.CatalogRow) {
	name, unique, primary, sql := row.Text(), row.Bool(), row.Bool(), row.Text()
	if n := len(t.Indexes); n == 0 || t.Indexes[n-1].Name != name {
		index := &ddl.Index{Name: name, Unique: unique, Primary: primary}
		index.Parts, index.Where = parseIndex(sql)
		t.Indexes = append(t.Indexes, index)
	}
	if index := t.Indexes[len(t.Indexes)-1]; sql == "" { // a constraint's own index has no statement
		index.Parts = append(index.Parts, ddl.Part{Column: row.Text(), Collation: row.Text()})
	}
}

// trigger takes what is no table for a view, which can be written to only through its triggers.
func (r *catalogReader) trigger(row *engine.CatalogRow) {
	on := row.Text()
	trigger := parseTrigger(row.Text(), row.Text())
	if t := r.tables[strings.ToLower(on)]; t != nil {
		t.Triggers = append(t.Triggers, trigger)
		return
	}
	i := slices.IndexFunc(r.db.Views, func(v *ddl.View) bool { return strings.EqualFold(v.Name.Name, on) })
	if i < 0 {
		i = len(r.db.Views)
		r.db.Views = append(r.db.Views, &ddl.View{Name: ddl.Name{Name: on}})
	}
	r.db.Views[i].Triggers = append(r.db.Views[i].Triggers, trigger)
}

// addRowID adds the one kind of primary key that has no index: an alias of the rowid.
func (t *table) addRowID() {
	if len(t.primary) != 1 || t.PrimaryKey() != nil {
		return
	}
	for _, column := range t.Columns {
		column.AutoIncrement = column.Name == t.primary[0]
	}
	t.Indexes = append(t.Indexes, &ddl.Index{Name: "PRIMARY KEY", Primary: true, Unique: true, Parts: []ddl.Part{{Column: t.primary[0]}}})
}
