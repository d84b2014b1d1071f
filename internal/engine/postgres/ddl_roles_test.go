package postgres

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

func TestMissingRolesAreLeftOutAndNothingIsWidened(t *testing.T) {
	eachVersion(t, "SELECT", func(t *testing.T, db *testdb.DB) {
		script := statements(
			"SET SESSION AUTHORIZATION 'ghost'", "SET ROLE TO ghost",
			"CREATE SCHEMA AUTHORIZATION ghost", `CREATE SCHEMA IF NOT EXISTS vault AUTHORIZATION "Spook"`,
			"CREATE TABLE notes (id int)", "ALTER TABLE notes ENABLE ROW LEVEL SECURITY, OWNER TO ghost",
			"GRANT SELECT, UPDATE (id), DELETE ON notes TO ghost, PUBLIC, GROUP phantom", "REVOKE DELETE ON notes FROM ghost, PUBLIC CASCADE",
			"ALTER DEFAULT PRIVILEGES FOR ROLE ghost, CURRENT_USER IN SCHEMA vault GRANT SELECT ON TABLES TO pg_monitor, phantom",
			"ALTER ROLE ghost SET work_mem = '1MB'", "COMMENT ON ROLE ghost IS 'x'", "GRANT ghost TO CURRENT_USER",
			"CREATE POLICY shared ON notes TO ghost, pg_monitor USING (true)",
			"CREATE POLICY nobody ON notes FOR SELECT TO ghost USING (true)", "COMMENT ON POLICY nobody ON notes IS 'x'",
			"ALTER POLICY nobody ON notes RENAME TO still_nobody", "ALTER POLICY still_nobody ON notes USING (id > 0)",
			"CREATE POLICY dropped ON notes TO ghost USING (true)", "DROP POLICY dropped ON notes",
			"CREATE POLICY narrowed ON notes USING (true)", "ALTER POLICY narrowed ON notes TO ghost",
			"CREATE POLICY revived ON notes AS RESTRICTIVE TO ghost USING (false)", "ALTER POLICY revived ON notes TO pg_monitor",
			"CREATE POLICY signals ON notes TO pg_signal_backend USING (true)",
			`DO $$ BEGIN IF true THEN CREATE POLICY in_block ON notes TO pg_monitor, ghost USING (true); GRANT ALL ON notes TO ghost; END IF; END $$`,
			"ALTER TABLE notes RENAME TO memos",
		)
		loaded, err := seeding{fills: []fill{{table: "memos", rows: 1}}}.on(t.Context(), apply(t, db, script))
		if err != nil || !strings.Contains(strings.Join(loaded.Warnings, "\n"), "no role ghost, Spook and phantom") {
			t.Fatalf("warnings %q, error %v", loaded.Warnings, err)
		}
		want(t, db, "SELECT string_agg(concat(policyname, roles, left(permissive, 1)), ' ' ORDER BY policyname) FROM pg_policies",
			"in_block{pg_monitor}P revived{pg_monitor}R shared{pg_monitor}P signals{pg_signal_backend}P")
		want(t, db, "SELECT concat(relrowsecurity, has_table_privilege('public', oid, 'SELECT'), has_table_privilege('public', oid, 'DELETE')) FROM pg_class WHERE relname = 'memos'", "ttf")
		want(t, db, "SELECT count(*) FROM pg_namespace WHERE nspname IN ('ghost', 'vault')", "2")
		want(t, db, "SELECT count(*) FROM pg_default_acl WHERE defaclacl::text LIKE '%pg_monitor=r%'", "1")
	})
}

func TestARoleThatTheScriptMakesIsNotMissing(t *testing.T) {
	db := testdb.Postgres(t)
	db.DSN = db.AdminDSN
	role := db.Name + "_reader"
	s := apply(t, db, statements("CREATE TABLE notes (id int)", "GRANT SELECT ON notes TO pg_monitor",
		"CREATE ROLE "+role, "CREATE ROLE "+role, "CREATE POLICY own ON notes TO "+role+" USING (true)"))
	results, err := s.Query(t.Context(), "SELECT roles::text FROM pg_policies")
	check(t, err)
	if rows := results[0].Rows; len(rows) != 1 || *rows[0][0] != "{"+role+"}" {
		t.Errorf("got %v", rows)
	}
	check(t, s.Close())
}
