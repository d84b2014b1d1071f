package postgres_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/testdb"
)

func TestScript(t *testing.T) {
	db := et.DB{DB: testdb.Postgres(t)}
	db.SQL.SetMaxOpenConns(1)
	ids := func(i int64) []any { return []any{i + 1} }
	readOnly := engine.Options{ReadOnly: true}

	t.Run("moves sequences on and never back", func(t *testing.T) {
		db.Exec(t, `CREATE TABLE always (id int GENERATED ALWAYS AS IDENTITY); CREATE TABLE "$seeder$" (id serial);
			CREATE TABLE ahead (id serial); SELECT setval('ahead_id_seq', 90);
			CREATE SEQUENCE down INCREMENT -1; CREATE TABLE falling (id int DEFAULT nextval('down'))`)
		run := db.Begin(t, readOnly)
		falling := run.Rows("falling id", 4, func(i int64) []any { return []any{-1 - i} })
		db.Exec(t, run.Script(export.Options{}, run.Rows("always id", 7, ids), run.Rows("$seeder$ id", 1, ids), run.Rows("ahead id", 5, ids), falling))
		et.Equal(t, db.Strings(t, `SELECT nextval('always_id_seq'), nextval('"$seeder$_id_seq"'), nextval('ahead_id_seq'), nextval('down')`), "[8|2|91|-5]")
	})
	t.Run("puts each trigger back in its state", func(t *testing.T) {
		db.Exec(t, `CREATE TABLE guarded (id int);
			CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'fired'; END $$;
			CREATE TRIGGER a BEFORE INSERT ON guarded FOR EACH ROW EXECUTE FUNCTION refuse();
			CREATE TRIGGER b AFTER INSERT ON guarded EXECUTE FUNCTION refuse();
			CREATE TRIGGER c AFTER INSERT ON guarded EXECUTE FUNCTION refuse();
			ALTER TABLE guarded ENABLE ALWAYS TRIGGER b, DISABLE TRIGGER c`)
		run := db.Begin(t, readOnly)
		db.Exec(t, run.Script(export.Options{}, run.Rows("guarded id", 3, ids)))
		et.Equal(t, db.Strings(t, "SELECT concat(tgname, tgenabled) FROM pg_trigger WHERE NOT tgisinternal ORDER BY 1"), "[aO bA cD]")
		et.Equal(t, db.Int(t, "SELECT count(*) FROM guarded"), "3")
	})
	t.Run("leaves nothing if a key is broken", func(t *testing.T) {
		db.Exec(t, "CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE c (p int REFERENCES p DEFERRABLE)")
		run := db.Begin(t, readOnly)
		_, err := db.SQL.Exec(run.Script(export.Options{}, run.Rows("p id", 2, ids), run.Rows("c p", 3, ids)))
		et.Fails(t, err, "violates foreign key")
		db.Exec(t, "ROLLBACK")
		et.Equal(t, db.Int(t, "SELECT count(*) FROM p"), "0")
	})
}
