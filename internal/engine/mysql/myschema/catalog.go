package myschema

import (
	"context"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
)

type catalogReader struct {
	db      ddl.Database
	mariaDB bool
	grants  grants
	// namespaces are the databases that the account can see, and read those whose tables have been read.
	namespaces, read []string
	features         map[string]bool
	transactional    map[string]bool
	tables           map[ddl.Name]*ddl.Table
	keys             map[ddl.Name][]*ddl.ForeignKey
	unreadViews      map[ddl.Name]bool
}

func newCatalogReader() *catalogReader {
	return &catalogReader{
		db: ddl.Database{Rules: rules}, features: map[string]bool{}, transactional: map[string]bool{},
		tables: map[ddl.Name]*ddl.Table{}, keys: map[ddl.Name][]*ddl.ForeignKey{}, unreadViews: map[ddl.Name]bool{},
	}
}

// ReadCatalog reads the named databases, or the current one if there are none. It calls q twice, as the first answers
// tell which server this is and which other databases matter, and again if a trigger leads to a view or another database.
func ReadCatalog(ctx context.Context, q schema.Querier, namespaces []string) (*schema.Schema, error) {
	r := newCatalogReader()
	namespaces, err := r.readDatabases(ctx, q, namespaces)
	if err != nil {
		return nil, err
	}
	for _, t := range r.db.Tables {
		t.ForeignKeys = r.keys[t.Name]
	}
	listed := collection.Filter(r.db.Tables, func(t *ddl.Table) bool { return slices.Contains(namespaces, t.Namespace) })
	writes, err := r.readReached(ctx, q, triggerBodies(listed))
	if err != nil {
		return nil, err
	}
	r.addUnseen(writes)
	for _, t := range r.db.Tables {
		t.Unlisted = t.Unlisted || !slices.Contains(namespaces, t.Namespace)
		r.markUnseen(t)
		if r.mariaDB {
			dropPeriodParts(t)
		}
	}
	s := r.db.Build()
	dropGarbledLabels(s)
	if !r.grants.allow("select", everything, everything) {
		s.UnseenKeys = "the account has no privilege to see every database"
	}
	return s, nil
}

// readDatabases reads those asked for and those that keys tie to them. It returns the former.
func (r *catalogReader) readDatabases(ctx context.Context, q schema.Querier, asked []string) ([]string, error) {
	err := engine.QueryCatalog(ctx, q,
		engine.CatalogQuery{SQL: serverQuery, Each: r.server},
		engine.CatalogQuery{SQL: namespacesQuery, Each: func(row *engine.CatalogRow) { r.namespaces = append(r.namespaces, row.Text()) }},
		engine.CatalogQuery{SQL: featuresQuery, Each: func(row *engine.CatalogRow) { r.features[strings.ToUpper(row.Text()+"."+row.Text())] = true }},
		engine.CatalogQuery{SQL: enginesQuery, Each: func(row *engine.CatalogRow) { r.transactional[row.Text()] = true }},
		engine.CatalogQuery{SQL: foreignKeysQuery(among(asked)), Each: r.foreignKey},
	)
	if err != nil {
		return nil, err
	}
	if asked, err = r.chooseDatabases(asked); err != nil {
		return nil, err
	}
	r.read = r.withRelated(asked)
	return asked, r.readTables(ctx, q, r.read)
}

// dropGarbledLabels keeps to the labels that can be trusted. The catalog shows an emoji in one as a question mark.
func dropGarbledLabels(s *schema.Schema) {
	for _, t := range s.Tables {
		for _, column := range t.Columns {
			labels := slices.DeleteFunc(slices.Clone(column.Type.Labels), func(label string) bool { return strings.Contains(label, "?") })
			someGarbled := len(labels) > 0 && len(labels) < len(column.Type.Labels)
			if someGarbled && column.Type.Charset == schema.Unicode && !t.Unlisted {
				column.Type.Labels = labels
				s.Warnings = append(s.Warnings, t.Label+"."+column.Name+": labels with a ? are not used, as the server shows any emoji so")
			}
		}
	}
}

func (r *catalogReader) server(row *engine.CatalogRow) {
	r.db.Name, r.db.Version = row.Text(), row.Text()
	r.mariaDB = strings.Contains(r.db.Version, "MariaDB")
	// A server started with --skip-grant-tables hides nothing, and refuses SHOW GRANTS.
	if account := row.Text(); strings.HasSuffix(account, "@") || strings.HasSuffix(account, "@skip-grants host") {
		r.grants.add("GRANT ALL PRIVILEGES ON *.*")
	}
}

func (r *catalogReader) chooseDatabases(asked []string) ([]string, error) {
	if len(asked) == 0 && r.db.Name == "" {
		return nil, message.Usage("no database is selected; name one in the DSN or with --schema")
	}
	if len(asked) == 0 {
		asked = []string{r.db.Name}
		// A server that ignores the case of names may report the current one as it was typed.
		i := slices.IndexFunc(r.namespaces, func(name string) bool { return strings.EqualFold(name, r.db.Name) })
		if i >= 0 && !slices.Contains(r.namespaces, r.db.Name) {
			r.db.Name = r.namespaces[i]
			asked[0] = r.db.Name
		}
		if !slices.Contains(r.namespaces, r.db.Name) {
			return nil, message.Usage("%s is the server's own database; name yours in the DSN", r.db.Name)
		}
	}
	if r.db.Name == "" {
		r.db.Name = asked[0]
	}
	r.db.SearchPath = []string{r.db.Name}
	return asked, engine.CheckNamespaces(asked, r.namespaces)
}

// withRelated adds the databases that a foreign key leads to or comes from.
func (r *catalogReader) withRelated(namespaces []string) []string {
	all := slices.Clone(namespaces)
	for child, keys := range r.keys {
		for _, key := range keys {
			all = append(all, child.Namespace, key.Parent.Namespace)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (r *catalogReader) readTables(ctx context.Context, q schema.Querier, databases []string) error {
	if len(databases) == 0 {
		return nil
	}
	in := among(databases)
	queries := []engine.CatalogQuery{
		{SQL: tablesQuery(in), Each: r.table},
		{SQL: r.columnsQuery(in), Each: r.forTable(r.column)},
		{SQL: r.indexesQuery(in), Each: r.forTable(r.indexPart)},
		{SQL: r.checksQuery(in), Each: r.forTable(r.check)},
		{SQL: partitionsQuery(in), Each: r.forTable(partition)},
		{SQL: triggersQuery(in), Each: r.forTable(trigger)},
		{SQL: routinesQuery(in), Each: r.routine},
	}
	if r.grants == nil {
		queries = append(queries, engine.CatalogQuery{SQL: grantsQuery, Each: func(row *engine.CatalogRow) { r.grants.add(row.Text()) }})
	}
	return engine.QueryCatalog(ctx, q, queries...)
}

// forTable passes on the rows that begin with the name of a table, and drops those of views.
func (r *catalogReader) forTable(each func(*ddl.Table, *engine.CatalogRow)) func(*engine.CatalogRow) {
	return func(row *engine.CatalogRow) {
		if t := r.tables[takeName(row)]; t != nil {
			each(t, row)
		}
	}
}

func takeName(row *engine.CatalogRow) ddl.Name {
	return ddl.Name{Namespace: row.Text(), Name: row.Text()}
}
