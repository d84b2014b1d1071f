package pgschema

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
)

type oid = int64

// attribute is a column by its table and its number there.
type attribute struct{ table, number oid }

type catalogReader struct {
	db ddl.Database
	// namespaces are all of the user's, and forbidden are those that the role may not use.
	namespaces, forbidden []string
	extensions            map[string]string
	collations            map[oid]ddl.Name
	tables                map[oid]*ddl.Table
	views                 map[oid]*ddl.View
	types                 map[oid]*ddl.Type
	composites            map[oid]*ddl.Type
	columns               map[attribute]*ddl.Column
	columnCollations      map[attribute]oid
}

// ReadCatalog reads the named schemas, or all of the user's if there are none, in one call of q, or two under TimescaleDB.
func ReadCatalog(ctx context.Context, q schema.Querier, namespaces []string) (*schema.Schema, error) {
	r := &catalogReader{
		db:               ddl.Database{Rules: rules, Folding: map[string]bool{}},
		extensions:       map[string]string{},
		collations:       map[oid]ddl.Name{},
		tables:           map[oid]*ddl.Table{},
		views:            map[oid]*ddl.View{},
		types:            map[oid]*ddl.Type{},
		composites:       map[oid]*ddl.Type{},
		columns:          map[attribute]*ddl.Column{},
		columnCollations: map[attribute]oid{},
	}
	with := withWanted(namespaces)
	err := engine.QueryCatalog(ctx, q,
		engine.CatalogQuery{SQL: serverQuery, Each: r.server},
		engine.CatalogQuery{SQL: pinSettings},
		engine.CatalogQuery{SQL: namespacesQuery, Each: r.namespace},
		engine.CatalogQuery{SQL: extensionNamespacesQuery, Each: r.extensionNamespace},
		engine.CatalogQuery{SQL: collationsQuery, Each: r.collation},
		engine.CatalogQuery{SQL: tablesQuery, Each: r.table},
		engine.CatalogQuery{SQL: inheritanceQuery, Each: r.inheritance},
		engine.CatalogQuery{SQL: viewsQuery, Each: r.view},
		engine.CatalogQuery{SQL: typesQuery, Each: r.userType},
		engine.CatalogQuery{SQL: functionsQuery, Each: r.function},
		engine.CatalogQuery{SQL: operatorsQuery, Each: r.operator},
		engine.CatalogQuery{SQL: castsQuery, Each: r.cast},
		engine.CatalogQuery{SQL: with + columnsQuery, Each: r.column},
		engine.CatalogQuery{SQL: sequencesQuery, Each: r.sequence},
		engine.CatalogQuery{SQL: with + constraintsQuery, Each: r.constraint},
		engine.CatalogQuery{SQL: with + indexesQuery, Each: r.index},
		engine.CatalogQuery{SQL: with + triggersQuery, Each: r.trigger},
		engine.CatalogQuery{SQL: restoreSettings},
	)
	if err != nil {
		return nil, err
	}
	if err := engine.CheckNamespaces(namespaces, r.namespaces); err != nil {
		return nil, err
	}
	if err := r.foldChunks(ctx, q); err != nil {
		return nil, err
	}
	r.markUnlisted(namespaces)
	return r.db.Build(), nil
}

// markUnlisted sets apart the tables outside the schemas asked for, or else outside those that the role may use.
func (r *catalogReader) markUnlisted(asked []string) {
	for _, t := range r.db.Tables {
		if len(asked) > 0 {
			t.Unlisted = !slices.Contains(asked, t.Namespace)
			continue
		}
		t.Unlisted = slices.Contains(r.forbidden, t.Namespace)
		warning := fmt.Sprintf("schema %s is left out, as this role has no USAGE privilege on it", t.Namespace)
		if t.Unlisted && t.Protected == "" && !slices.Contains(r.db.Warnings, warning) {
			r.db.Warnings = append(r.db.Warnings, warning)
		}
	}
}

func (r *catalogReader) server(row *engine.CatalogRow) {
	r.db.Name, r.db.Version = row.Text(), row.Text()
	switch row.Text() {
	case "UTF8":
	case "LATIN1", "WIN1252":
		r.db.Charset = schema.Latin1
	default:
		r.db.Charset = schema.ASCII
	}
	r.db.SearchPath = jsonStrings(row.Text())
	if len(r.db.SearchPath) == 0 {
		r.db.SearchPath = []string{"public"}
	}
}

func (r *catalogReader) namespace(row *engine.CatalogRow) {
	name := row.Text()
	r.namespaces = append(r.namespaces, name)
	if usable := row.Bool(); !usable {
		r.forbidden = append(r.forbidden, name)
	}
}

func (r *catalogReader) extensionNamespace(row *engine.CatalogRow) {
	name := row.Text()
	r.extensions[name] = row.Text()
}

func (r *catalogReader) collation(row *engine.CatalogRow) {
	id, name := row.Int(), takeName(row)
	r.collations[id] = name
	if nondeterministic := row.Bool(); nondeterministic {
		r.db.Folding[name.Name] = true
	}
}

func takeName(row *engine.CatalogRow) ddl.Name {
	return ddl.Name{Namespace: row.Text(), Name: row.Text()}
}

// jsonStrings reads an array that the server wrote. NULL is an empty one.
func jsonStrings(array string) []string {
	var list []string
	if json.Unmarshal([]byte(array), &list) != nil {
		return nil
	}
	return list
}
