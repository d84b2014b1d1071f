package run_test

import (
	"testing"

	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
)

func TestAHypertableIsOneTable(t *testing.T) {
	db := testdb.Timescale(t)
	const ddl = shop + `
		CREATE TABLE metrics (at timestamptz NOT NULL, user_id int NOT NULL REFERENCES users, id serial, PRIMARY KEY (user_id, at));
		SELECT create_hypertable('metrics', 'at', chunk_time_interval => interval '90 days');
		CREATE FUNCTION pass() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
		CREATE TRIGGER pass BEFORE UPDATE OR INSERT ON metrics FOR EACH ROW EXECUTE FUNCTION pass();`
	o := options(db)
	o.DDL = writeFile(t, ddl)
	execute(t, o)
	wantError(t, options(db), guard.ErrNoConsent, "metrics  5")
	o = agreeing(db)
	o.Exclude = []string{"metrics"}
	wantError(t, o, message.ErrRefused, "metrics has 5 rows referring to users")

	db.Exec(t, "DROP TRIGGER pass ON metrics")
	for _, rows := range []int64{3000, 3000, 7} {
		o = agreeing(db)
		o.Rows = &rows
		execute(t, o)
		wantRows(t, db, "metrics", rows)
	}
	o.Mode = plan.Fill
	execute(t, o)
	wantRows(t, db, "metrics", 14)

	db.Exec(t, "TRUNCATE users, orders, metrics; CREATE TRIGGER pass BEFORE INSERT ON metrics FOR EACH ROW EXECUTE FUNCTION pass()")
	loadExport(t, options(db), db)
	wantRows(t, db, "metrics", 5)
}

func TestALogicalSubscriberFollowsARefill(t *testing.T) {
	server := testdb.StartPostgres(t, "wal_level=logical")
	publisher, subscriber := server.NewDB(t), server.NewDB(t)
	publisher.Exec(t, shop)
	subscriber.Exec(t, shop)
	publisher.Admin(t, "CREATE PUBLICATION everything FOR ALL TABLES")
	// A subscription cannot make its own slot on the server that it is on.
	publisher.Admin(t, "SELECT pg_create_logical_replication_slot('follower', 'pgoutput')")
	subscriber.Admin(t, "CREATE SUBSCRIPTION follower CONNECTION '"+publisher.AdminDSN+"' PUBLICATION everything WITH (create_slot = false, copy_data = false)")
	// The key from orders, outside the run, stands in the way of a TRUNCATE unless it is dropped.
	for _, rows := range []int64{3000, 2500} {
		o := agreeing(publisher)
		o.Tables, o.Rows = []string{"users"}, &rows
		execute(t, o)
		testdb.Eventually(t, "the subscriber to catch up", func() bool { return subscriber.Int(t, "SELECT count(*) FROM users") == rows })
	}
}

func TestAnIndexOfFloatsAsTextIsNamed(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, `CREATE TABLE items (name TEXT NOT NULL, price REAL NOT NULL, gross TEXT AS (price * 1.1));
		CREATE INDEX by_cast ON items (CAST(price * 1.1 AS TEXT)); CREATE INDEX by_column ON items (gross);
		CREATE INDEX plain ON items (name, price * 2); CREATE INDEX words ON items (name || '!')`)
	warnings := execute(t, options(db)).Warnings
	wantWarning(t, warnings, "by_cast", "REINDEX")
	if wantWarning(t, warnings, "by_column"); len(warnings) != 2 {
		t.Errorf("warnings: %q", warnings)
	}
}
