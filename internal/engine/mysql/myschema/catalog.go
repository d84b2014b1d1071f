package myschema

import (
	"context"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
)

type catalogReader struct {
	db            ddl.Database
	mariaDB       bool
	namespaces    []string
	features      map[string]bool
	transactional map[string]bool
	tables        map[ddl.Name]*ddl.Table
	keys          map[ddl.Name][]*ddl.ForeignKey
}

// ReadCatalog reads the named databases, or the current one if there are none. It
// calls q twice, as the first answers tell which server this is and which other databases matter.
func ReadCatalog(ctx context.Context, q schema.Querier, namespaces []string) (*schema.Schema, error) {
	r := &catalogReader{
		db: ddl.Database{Rules: rules}, features: map[string]bool{}, transactional: map[string]bool{},
		tables: map[ddl.Name]*ddl.Table{}, keys: map[ddl.Name][]*ddl.ForeignKey{},
	}
	err := engine.QueryCatalog(ctx, q,
		engine.CatalogQuery{SQL: serverQuery, Each: r.server},
		engine.CatalogQuery{SQL: namespacesQuery, Each: func(row *engine.CatalogRow) { r.namespaces = append(r.namespaces, row.Text()) }},
		engine.CatalogQuery{SQL: featuresQuery, Each: func(row *engine.CatalogRow) { r.features[strings.ToUpper(row.Text()+"."+row.Text())] = true }},
		engine.CatalogQuery{SQL: enginesQuery, Each: func(row *engine.CatalogRow) { r.transactional[row.Text()] = true }},
		engine.CatalogQuery{SQL: foreignKeysQuery(among(namespaces)), Each: r.foreignKey},
	)
	if err != nil {
		return nil, err
	}
	if namespaces, err = r.chooseDatabases(namespaces); err != nil {
		return nil, err
	}
	if err := r.readTables(ctx, q, among(r.withRelated(namespaces))); err != nil {
		return nil, err
	}
	for _, t := range r.db.Tables {
		t.Unlisted = !slices.Contains(namespaces, t.Namespace)
		t.ForeignKeys = r.keys[t.Name]
		if r.mariaDB {
			dropPeriodParts(t)
		}
	}
	s := r.db.Build()
	dropGarbledLabels(s)
	return s, nil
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

func (r *catalogReader) readTables(ctx context.Context, q schema.Querier, in string) error {
	return engine.QueryCatalog(ctx, q,
		engine.CatalogQuery{SQL: tablesQuery(in), Each: r.table},
		engine.CatalogQuery{SQL: r.columnsQuery(in), Each: r.forTable(r.column)},
		engine.CatalogQuery{SQL: r.indexesQuery(in), Each: r.forTable(r.indexPart)},
		engine.CatalogQuery{SQL: r.checksQuery(in), Each: r.forTable(r.check)},
		engine.CatalogQuery{SQL: partitionsQuery(in), Each: r.forTable(partition)},
		engine.CatalogQuery{SQL: triggersQuery(in), Each: r.forTable(trigger)},
		engine.CatalogQuery{SQL: routinesQuery(in), Each: r.routine},
	)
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
