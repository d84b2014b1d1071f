package pgschema

import (
	"context"
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
)

// HypertablesQuery lists TimescaleDB's hypertables. It fails where that extension is not installed.
const HypertablesQuery = `SELECT c.oid FROM timescaledb_information.hypertables h
      JOIN pg_catalog.pg_namespace n ON n.nspname = h.hypertable_schema
      JOIN pg_catalog.pg_class c ON c.relnamespace = n.oid AND c.relname = h.hypertable_name`

// foldChunks makes one table of each hypertable and its chunks, which look like tables that inherit from it.
func (r *catalogReader) foldChunks(ctx context.Context, q schema.Querier) error {
	if !slices.Contains(slices.Collect(maps.Values(r.extensions)), "timescaledb") {
		return nil
	}
	err := engine.QueryCatalog(ctx, q, engine.CatalogQuery{SQL: HypertablesQuery, Each: func(row *engine.CatalogRow) {
		if t := r.tables[row.Int()]; t != nil {
			t.Storage.Chunked = true
		}
	}})
	r.db.Tables = slices.DeleteFunc(r.db.Tables, func(t *ddl.Table) bool {
		if len(t.Inherits) == 0 || !t.Inherits[0].Storage.Chunked {
			return false
		}
		storage := &t.Inherits[0].Storage
		storage.Chunks = append(storage.Chunks, schema.Relation{Namespace: t.Namespace, Name: t.Name.Name, Leaf: true})
		return true
	})
	return err
}
