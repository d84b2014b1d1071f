// Package mysql reads the schema of a live MySQL or MariaDB database from information_schema.
package mysql

import (
	"context"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/schema/catalog"
	"github.com/seeder/seeder/internal/schema/draft"
)

type reader struct {
	db            draft.Database
	mariaDB       bool
	namespaces    []string
	features      map[string]bool
	transactional map[string]bool
	tables        map[draft.Name]*draft.Table
	keys          map[draft.Name][]*draft.ForeignKey
}

// Read reads the named databases, or the current one if there are none. It
// calls q twice, as the first answers tell which server this is and which other databases matter.
func Read(ctx context.Context, q schema.Querier, namespaces []string) (*schema.Schema, error) {
	r := &reader{
		db: draft.Database{Dialect: schema.MySQL}, features: map[string]bool{}, transactional: map[string]bool{},
		tables: map[draft.Name]*draft.Table{}, keys: map[draft.Name][]*draft.ForeignKey{},
	}
	err := catalog.Run(ctx, q,
		catalog.Step{SQL: serverQuery, Each: r.server},
		catalog.Step{SQL: namespacesQuery, Each: func(row *catalog.Row) { r.namespaces = append(r.namespaces, row.Text()) }},
		catalog.Step{SQL: featuresQuery, Each: func(row *catalog.Row) { r.features[strings.ToUpper(row.Text()+"."+row.Text())] = true }},
		catalog.Step{SQL: enginesQuery, Each: func(row *catalog.Row) { r.transactional[row.Text()] = true }},
		catalog.Step{SQL: foreignKeysQuery(among(namespaces)), Each: r.foreignKey},
	)
	if err != nil {
		return nil, err
	}
	if namespaces, err = r.choose(namespaces); err != nil {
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
			if len(labels) > 0 && len(labels) < len(column.Type.Labels) && column.Type.Charset == schema.Unicode && !t.Unlisted {
				column.Type.Labels = labels
				s.Warnings = append(s.Warnings, t.Label+"."+column.Name+": labels with a ? are not used, as the server shows any emoji so")
			}
		}
	}
}

func (r *reader) server(row *catalog.Row) {
	r.db.Name, r.db.Version = row.Text(), row.Text()
	r.mariaDB = strings.Contains(r.db.Version, "MariaDB")
}

func (r *reader) choose(asked []string) ([]string, error) {
	if len(asked) == 0 && r.db.Name == "" {
		return nil, message.Usage("no database is selected; name one in the DSN or with --schema")
	}
	if len(asked) == 0 {
		asked = []string{r.db.Name}
		// A server that ignores the case of names may report the current one as it was typed.
		if i := slices.IndexFunc(r.namespaces, func(name string) bool { return strings.EqualFold(name, r.db.Name) }); i >= 0 &&
			!slices.Contains(r.namespaces, r.db.Name) {
			asked[0], r.db.Name = r.namespaces[i], r.namespaces[i]
		}
		if !slices.Contains(r.namespaces, r.db.Name) {
			return nil, message.Usage("%s is the server's own database; name yours in the DSN", r.db.Name)
		}
	}
	if r.db.Name == "" {
		r.db.Name = asked[0]
	}
	r.db.SearchPath = []string{r.db.Name}
	return asked, catalog.CheckNamespaces(asked, r.namespaces)
}

// withRelated adds the databases that a foreign key leads to or comes from.
func (r *reader) withRelated(namespaces []string) []string {
	all := slices.Clone(namespaces)
	for child, keys := range r.keys {
		for _, key := range keys {
			all = append(all, child.Namespace, key.Parent.Namespace)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (r *reader) readTables(ctx context.Context, q schema.Querier, in string) error {
	return catalog.Run(ctx, q,
		catalog.Step{SQL: tablesQuery(in), Each: r.table},
		catalog.Step{SQL: r.columnsQuery(in), Each: r.within(r.column)},
		catalog.Step{SQL: r.indexesQuery(in), Each: r.within(r.indexPart)},
		catalog.Step{SQL: r.checksQuery(in), Each: r.within(r.check)},
		catalog.Step{SQL: partitionsQuery(in), Each: r.within(partition)},
		catalog.Step{SQL: triggersQuery(in), Each: r.within(trigger)},
		catalog.Step{SQL: routinesQuery(in), Each: r.routine},
	)
}

// within passes on the rows that begin with the name of a table, and drops those of views.
func (r *reader) within(each func(*draft.Table, *catalog.Row)) func(*catalog.Row) {
	return func(row *catalog.Row) {
		if t := r.tables[takeName(row)]; t != nil {
			each(t, row)
		}
	}
}

func takeName(row *catalog.Row) draft.Name {
	return draft.Name{Namespace: row.Text(), Name: row.Text()}
}
