package postgres

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
)

func TestTriggersAreSuspendedAndRestored(t *testing.T) {
	testdb.NeedsPostgres(t, 15)
	const ddl = `CREATE FUNCTION alarm() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'fired on %', TG_TABLE_NAME; END $$;
		CREATE TABLE plain (id int PRIMARY KEY, up int REFERENCES plain DEFERRABLE INITIALLY DEFERRED);
		CREATE TRIGGER a BEFORE INSERT OR DELETE ON plain FOR EACH ROW EXECUTE FUNCTION alarm();
		CREATE TRIGGER b AFTER INSERT OR TRUNCATE ON plain EXECUTE FUNCTION alarm();
		CREATE TRIGGER c AFTER INSERT ON plain EXECUTE FUNCTION alarm();
		CREATE TRIGGER d AFTER INSERT ON plain EXECUTE FUNCTION alarm();
		ALTER TABLE plain ENABLE ALWAYS TRIGGER b, DISABLE TRIGGER c, ENABLE REPLICA TRIGGER d;
		CREATE TABLE split (id int) PARTITION BY RANGE (id);
		CREATE TABLE low PARTITION OF split FOR VALUES FROM (0) TO (3); CREATE TABLE high PARTITION OF split DEFAULT;
		CREATE TRIGGER own BEFORE INSERT OR DELETE ON high FOR EACH ROW EXECUTE FUNCTION alarm();
		CREATE TRIGGER shared AFTER INSERT ON split FOR EACH ROW EXECUTE FUNCTION alarm();
		ALTER TABLE low ENABLE ALWAYS TRIGGER shared`
	eachVersion(t, ddl, func(t *testing.T, db *testdb.DB) {
		defer keepsStructure(t, db)()
		s := seeding{dsn: db.DSN}
		for _, rows := range []int64{5, truncateRows, 5} {
			s.fills = []fill{{table: "plain", rows: rows, columns: "id up"}, {table: "split", rows: rows, columns: "id"}}
			if loaded := s.run(t); loaded.Suspended != 4 {
				t.Errorf("%d triggers were suspended, want 4", loaded.Suspended)
			}
		}
		s.options.Triggers = true
		s.fails(t, "fired on", "alarm()")
	})
}

func TestTextSearchStaysInStep(t *testing.T) {
	db := newDB(t, `CREATE TABLE docs (title text, built_in tsvector, custom tsvector);
		CREATE TRIGGER a BEFORE INSERT ON docs FOR EACH ROW EXECUTE FUNCTION tsvector_update_trigger(built_in, 'pg_catalog.simple', title);
		CREATE FUNCTION index() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
			IF TG_OP = 'INSERT' THEN new.custom := setweight(to_tsvector('simple', new.title), 'A'); END IF; RETURN new; END $$;
		CREATE TRIGGER b BEFORE INSERT ON docs FOR EACH ROW EXECUTE FUNCTION index()`)
	seeding{dsn: db.DSN, fills: []fill{{table: "docs", rows: 1, columns: "title"}}}.run(t)
	want(t, db, "SELECT built_in::text, custom::text FROM docs", "'1':1|'1':1A")
}

func TestRulesDivertNothing(t *testing.T) {
	db := newDB(t, `CREATE TABLE items (id int); CREATE TABLE bare (id int DEFAULT 4); INSERT INTO items VALUES (9);
		CREATE RULE a AS ON INSERT TO items DO INSTEAD NOTHING; CREATE RULE b AS ON DELETE TO items DO INSTEAD NOTHING;
		CREATE RULE c AS ON INSERT TO bare DO INSTEAD NOTHING`)
	defer keepsStructure(t, db)()
	fills := []fill{{table: "items", rows: 1, columns: "id"}, {table: "bare", rows: 2}}
	seeding{dsn: db.DSN, fills: fills}.run(t)
	want(t, db, "TABLE items UNION ALL TABLE bare", "1", "4", "4")

	dsn := writer(t, db)
	seeding{dsn: dsn, fills: fills[:1]}.isRefused(t, "rule b", "items")
	seeding{dsn: dsn, mode: plan.Fill, fills: fills}.fails(t, "rule c", "bare")
}

func TestTablesThatTriggersFill(t *testing.T) {
	db := newDB(t, `CREATE TABLE users (id serial PRIMARY KEY); CREATE TABLE audit (id serial PRIMARY KEY, note text);
		CREATE TABLE homes (id serial PRIMARY KEY, note text); CREATE TABLE rooms (home int REFERENCES homes);
		CREATE TABLE quiet (id int);
		CREATE FUNCTION react() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
			INSERT INTO audit (note) VALUES ('trigger'); INSERT INTO homes (note) VALUES ('trigger'); RETURN NEW; END $$;
		CREATE TRIGGER react AFTER INSERT ON users FOR EACH ROW EXECUTE FUNCTION react()`)
	for _, known := range [][2]plan.Triggered{{plan.KeepTriggered, plan.ReplaceTriggered}, {}} {
		loaded := seeding{dsn: db.DSN, options: engine.Options{Triggers: true}, fills: []fill{
			{table: "users", rows: 3, columns: "id"},
			{table: "audit", rows: 5, columns: "id", triggered: known[0]},
			{table: "homes", rows: 5, columns: "id", triggered: known[1]},
			{table: "rooms", rows: 5, columns: "home"},
			{table: "quiet", rows: 2, columns: "id", triggered: plan.KeepTriggered},
		}}.run(t)
		if !slices.Equal(loaded.Rows, []int64{3, 3, 5, 5, 2}) || loaded.Suspended != 0 {
			t.Errorf("loaded %+v", loaded)
		}
		want(t, db, "SELECT min(id), max(id), count(note) FROM audit UNION ALL SELECT min(id), max(id), count(note) FROM homes", "1|3|3", "1|5|0")
	}
}
