package postgres_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run/resettest"
	"github.com/seeder/seeder/internal/testdb"
)

func TestAResetKeepsOddValuesExactly(t *testing.T) {
	seeded := resettest.FillEmpty(t, testdb.Postgres(t), nil, `CREATE TABLE "o'dd ""t" (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, n int GENERATED ALWAYS AS IDENTITY,
			"a b" text, f float8, j json, b bytea, m money, a int[], c char(3), bits bit(3), twice int GENERATED ALWAYS AS (id * 2) STORED);
		INSERT INTO "o'dd ""t" ("a b", f, j, b, m, a, c, bits) VALUES
			(E'\\N', 'NaN', '{"a":  1,"a":2}', '\x005c', 1.5, '[2:3]={1,NULL}', 'a', '101'),
			(E'\t\n\r\b\f\013\\v\\ ''é', '-0', 'null', '', NULL, '{}', '', NULL), ('', 5e-324, NULL, NULL, -1, NULL, NULL, NULL);
		CREATE TABLE nothing (); INSERT INTO nothing DEFAULT VALUES`)
	seeded.Undoes(`DELETE FROM "o'dd ""t"; INSERT INTO nothing DEFAULT VALUES`)
	seeded.Undoes(`UPDATE "o'dd ""t" SET "a b" = NULL, f = 0, j = '{"a":2}'; DELETE FROM nothing`)
	seeded.Undoes(`UPDATE "o'dd ""t" SET n = DEFAULT`)
}

const stampedAndAudited = `
CREATE TABLE users (id serial PRIMARY KEY, name text NOT NULL, changed timestamptz);
CREATE TABLE orders (id serial PRIMARY KEY, user_id int NOT NULL REFERENCES users ON DELETE CASCADE);
CREATE TABLE audit (what text);
CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.changed = clock_timestamp(); RETURN NEW; END';
CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO audit VALUES (TG_OP); RETURN NULL; END';
CREATE TRIGGER stamp BEFORE UPDATE ON users FOR EACH ROW EXECUTE FUNCTION stamp();
CREATE TRIGGER note AFTER DELETE ON orders FOR EACH STATEMENT EXECUTE FUNCTION note();
CREATE TRIGGER off AFTER INSERT ON users FOR EACH ROW EXECUTE FUNCTION note();
ALTER TABLE users DISABLE TRIGGER off, ENABLE ALWAYS TRIGGER stamp;`

func TestAResetFiresNoTriggerOrRuleAndLeavesThemAsTheyWere(t *testing.T) {
	seeded := resettest.FillEmpty(t, testdb.Postgres(t), nil, stampedAndAudited+"CREATE RULE keep AS ON UPDATE TO orders DO INSTEAD NOTHING", "audit")
	const objects = `SELECT concat(tgname, tgenabled) FROM pg_trigger WHERE NOT tgisinternal UNION ALL SELECT relname FROM pg_class WHERE oid > 16383
		UNION ALL SELECT concat(rulename, ev_enabled) FROM pg_rewrite WHERE oid > 16383 ORDER BY 1`
	before := strings.Join(seeded.DB.Strings(t, objects), " ")
	seeded.Undoes("UPDATE users SET name = 'x'; INSERT INTO users (name) VALUES ('y')")
	seeded.Undoes("DELETE FROM orders WHERE id = 1; INSERT INTO orders SELECT 1, max(id) + 0 FROM users; INSERT INTO orders (user_id) VALUES (1); DELETE FROM audit")
	if after := strings.Join(seeded.DB.Strings(t, objects), " "); after != before {
		t.Errorf("the objects were %s, and are %s", before, after)
	}
}

func TestARoleThatCannotSuspendTriggersStillResets(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, stampedAndAudited)
	role, dsn := db.NewRole(t)
	db.Exec(t, "GRANT ALL ON ALL TABLES IN SCHEMA public TO "+role+"; GRANT ALL ON ALL SEQUENCES IN SCHEMA public TO "+role)
	options := resettest.Options(db)
	options.DSN, options.Mode = dsn, plan.FillEmpty
	resettest.Seed(t, db, options).Undoes("UPDATE users SET name = 'x'; INSERT INTO orders (user_id) VALUES (1)")

	options.Exclude = []string{"audit"}
	seeded := resettest.Seed(t, db, options)
	db.Exec(t, "INSERT INTO orders (user_id) VALUES (1)")
	seeded.WantFailure(message.ErrRefused, "the trigger note on orders adds rows to audit")
}

func TestWhichSequencesAResetSetsBack(t *testing.T) {
	const ddl = `CREATE SEQUENCE invoices; CREATE SEQUENCE shared; CREATE SEQUENCE cached CACHE 20;
		CREATE TABLE a (id int PRIMARY KEY DEFAULT nextval('shared'), n int DEFAULT nextval('cached'));
		CREATE TABLE b (id int PRIMARY KEY DEFAULT nextval('shared'))`
	const draw = "BEGIN; SELECT nextval('invoices'), nextval('shared'), nextval('cached'); ROLLBACK"
	seeded := resettest.FillEmpty(t, testdb.Postgres(t), nil, ddl)
	seeded.DB.SQL.SetMaxOpenConns(1)
	first := seeded.DB.Int(t, "SELECT nextval('cached')")
	seeded.Undoes(draw)
	seeded.Undoes("SELECT setval('invoices', 40, false)")
	if again := seeded.DB.Int(t, "SELECT nextval('cached')"); again != first {
		t.Errorf("the same connection drew %d, and after a reset %d", first, again)
	}

	seeded = resettest.FillEmpty(t, testdb.Postgres(t), nil, ddl, "b")
	seeded.DB.Exec(t, draw)
	if got := strings.Join(seeded.MustReset().Sequences, " "); got != "cached" {
		t.Errorf("with b left out, the reset moved %s", got)
	}
}

func TestAResetCoversPartitionsChildrenViewsAndHiddenRows(t *testing.T) {
	seeded := resettest.FillEmpty(t, testdb.Postgres(t), nil, `CREATE TABLE events (id int, kind int NOT NULL, PRIMARY KEY (id, kind)) PARTITION BY HASH (kind);
		CREATE TABLE events_0 PARTITION OF events FOR VALUES WITH (MODULUS 2, REMAINDER 0);
		CREATE TABLE events_1 PARTITION OF events FOR VALUES WITH (MODULUS 2, REMAINDER 1);
		CREATE TABLE cities (id int PRIMARY KEY, name text); CREATE TABLE capitals (state text) INHERITS (cities);
		CREATE MATERIALIZED VIEW names AS SELECT id, name FROM ONLY cities; CREATE UNIQUE INDEX ON names (id);
		CREATE TABLE secrets (id int PRIMARY KEY, shown bool); INSERT INTO secrets VALUES (1, true), (2, false);
		ALTER TABLE secrets ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY; CREATE POLICY p ON secrets USING (shown)`)
	seeded.Undoes("UPDATE events SET kind = kind / 2; TRUNCATE events_1; UPDATE cities SET name = 'x'; REFRESH MATERIALIZED VIEW names")
	seeded.Undoes("DELETE FROM cities; REFRESH MATERIALIZED VIEW CONCURRENTLY names")
	seeded.DB.Admin(t, "DELETE FROM secrets WHERE id = 2")
	if summary := seeded.WantRestored(); len(summary.Tables) != 1 || summary.Tables[0].Inserted != 1 {
		t.Errorf("the hidden row: %v", summary.Tables)
	}
}

func TestAKeptConnectionIsReplacedIfCutAndGivesWayToAClone(t *testing.T) {
	seeded := resettest.FillEmpty(t, testdb.Postgres(t), nil, "CREATE TABLE users (id serial PRIMARY KEY)")
	seeded.ReuseConnection = true
	const ours = " FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'seeder'"
	const latest = "SELECT pid" + ours + " ORDER BY backend_start DESC LIMIT 1"
	seeded.Undoes("DELETE FROM users")
	first := seeded.DB.Int(t, latest)
	seeded.Undoes("DELETE FROM users")
	if second := seeded.DB.Int(t, latest); second != first {
		t.Errorf("the second reset used process %d, and the first %d", second, first)
	}
	isGone := func() bool { return seeded.DB.Int(t, "SELECT count(*)"+ours) == 0 }
	seeded.DB.Exec(t, "SELECT pg_terminate_backend(pid)"+ours)
	testdb.Eventually(t, "the connection to be cut", isGone)
	seeded.Undoes("DELETE FROM users")

	seeded.DB.SQL.SetMaxIdleConns(0)
	server := testdb.Postgres(t)
	server.Admin(t, "CREATE DATABASE "+seeded.DB.Name+"_clone TEMPLATE "+seeded.DB.Name)
	server.Admin(t, "DROP DATABASE "+seeded.DB.Name+"_clone")
	seeded.Undoes("DELETE FROM users")
}
