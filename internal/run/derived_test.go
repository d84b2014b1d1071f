package run_test

import (
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

func TestMaterializedViewsAreRefreshedInOrder(t *testing.T) {
	// The view is redefined, so that neither names nor ages give the order.
	eachWay(t, "postgres", shop+`
		CREATE TABLE events (id int NOT NULL) PARTITION BY HASH (id);
		CREATE TABLE events_0 PARTITION OF events FOR VALUES WITH (MODULUS 1, REMAINDER 0);
		CREATE VIEW via AS SELECT 1 AS id;
		CREATE MATERIALIZED VIEW a_outer AS TABLE via;
		CREATE MATERIALIZED VIEW z_inner AS SELECT id FROM users WITH NO DATA;
		CREATE OR REPLACE VIEW via AS TABLE z_inner;
		CREATE FUNCTION ids() RETURNS SETOF int LANGUAGE sql STABLE AS 'SELECT id FROM public.orders';
		CREATE MATERIALIZED VIEW by_function AS SELECT * FROM ids();
		CREATE MATERIALIZED VIEW "of a ""part""" AS TABLE events_0;
		CREATE MATERIALIZED VIEW unrelated AS SELECT 1 AS id WITH NO DATA;`,
		func(t *testing.T, db *testdb.DB) {
			for _, view := range []string{"a_outer", "z_inner", "by_function", `"of a ""part"""`} {
				wantRows(t, db, view, 5)
			}
			wantRows(t, db, "pg_matviews WHERE NOT ispopulated", 1)
		})
}

func TestAViewThatCannotBeRefreshedIsNamed(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, shop+"CREATE MATERIALIZED VIEW failing AS SELECT 1 / (id - id) FROM users")
	db.Admin(t, "CREATE MATERIALIZED VIEW not_ours AS TABLE users")
	warnings := execute(t, options(db)).Warnings
	wantWarning(t, warnings, "failing is out of date", "division by zero")
	wantWarning(t, warnings, "not_ours is out of date")
	wantRows(t, db, "users", 5)
}

func TestAFullTextIndexOverViewsIsRebuilt(t *testing.T) {
	eachWay(t, "sqlite", shop+`
		CREATE VIEW v AS SELECT id, 'xyzzy ' || name AS name FROM "Users"; CREATE VIEW w AS SELECT * FROM v;
		CREATE VIRTUAL TABLE search USING fts5(name, content = 'w', content_rowid = 'id');`,
		func(t *testing.T, db *testdb.DB) { wantRows(t, db, "search WHERE search MATCH 'xyzzy'", 5) })
}
