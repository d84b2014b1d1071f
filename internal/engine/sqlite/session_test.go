package sqlite_test

import (
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/sqlite"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
)

func inFolder(t *testing.T, name string) (et.DB, func() []string) {
	folder := t.TempDir()
	return et.DB{DB: &testdb.DB{Dialect: "sqlite", Name: filepath.Join(folder, name), DSN: filepath.Join(folder, name)}}, func() (names []string) {
		entries, err := os.ReadDir(folder)
		et.Check(t, err)
		for _, entry := range entries {
			names = append(names, entry.Name())
		}
		return names
	}
}

func TestAFileIsOnlyLeftByARunThatCommits(t *testing.T) {
	db, files := inFolder(t, "a b#%41.db")
	if _, err := sqlite.Open(t.Context(), db.Name, false); !errors.Is(err, message.ErrUsage) {
		t.Fatalf("got %v, want a usage error", err)
	}
	et.Check(t, db.Begin(t, engine.Options{ReadOnly: true}).Close())
	et.Equal(t, files(), "[]")

	run := db.Begin(t, engine.Options{})
	et.Fails(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements("CREATE TABLE t (id)", "COMMIT", "CREATE TABLE oops (")}), "schema.sql:3: incomplete input")
	et.Check(t, run.Close())
	et.Equal(t, files(), "[]")

	run = db.Begin(t, engine.Options{})
	et.Check(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements("CREATE TABLE t (id)")}))
	run.Must(plan.Refill)
	et.Equal(t, files(), "[a b#%41.db]")
}

func TestAFileOfAnotherKindIsLeftAlone(t *testing.T) {
	db, files := inFolder(t, "notes.txt")
	et.Check(t, os.WriteFile(db.Name, []byte(strings.Repeat("notes\n", 50)), 0o600))
	session := db.Open(t)
	et.Fails(t, session.Begin(t.Context(), engine.Options{}), "is not a SQLite database")
	et.Check(t, session.Close())
	et.Equal(t, files(), "[notes.txt]")
}

func TestAReadOnlySessionCannotWrite(t *testing.T) {
	db := et.DB{DB: testdb.SQLite(t)}
	db.Exec(t, "CREATE TABLE t (id)")
	et.Fails(t, db.Begin(t, engine.Options{ReadOnly: true}).ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements("DROP TABLE t")}), "readonly")
}

func TestAReadOnlySessionSeesPastAKilledWriter(t *testing.T) {
	live := testdb.SQLite(t)
	live.Exec(t, "CREATE TABLE t (data); INSERT INTO t VALUES (1)")
	writer, err := live.SQL.Begin()
	et.Check(t, err)
	_, err = writer.Exec("PRAGMA cache_size = 1; DELETE FROM t; INSERT INTO t VALUES (zeroblob(500000)), (zeroblob(500000))")
	et.Check(t, err)
	db, _ := inFolder(t, "killed.db")
	for _, suffix := range []string{"", "-journal"} {
		data, err := os.ReadFile(live.Name + suffix)
		et.Check(t, err)
		et.Check(t, os.WriteFile(db.Name+suffix, data, 0o600))
	}
	et.Check(t, writer.Rollback())
	run := db.Begin(t, engine.Options{ReadOnly: true})
	et.Equal(t, run.LockAll(run.Rows("t", 0, nil)), "[1]")
}

func TestAReaderInTheWayEndsInOneTimeOut(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		db.Exec(t, "CREATE TABLE t (id, word)")
		reader := et.DB{DB: db.DB}.Begin(t, engine.Options{ReadOnly: true})
		run := db.Begin(t, engine.Options{LockTimeout: 200 * time.Millisecond})
		// More than the page cache holds, so that SQLite tries to spill it again and again.
		_, err := run.Try(plan.Refill, run.Rows("t id word", 20_000, words(strings.Repeat("x", 1000))))
		et.Fails(t, err, "timed out after 200ms")
		et.Check(t, reader.Close())
		et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM t"), "0")
	})
}

func TestStoredSettingsAreUnchanged(t *testing.T) {
	for _, mode := range []string{"wal", "delete"} {
		db := et.DB{DB: testdb.SQLite(t)}
		db.SQL.SetMaxIdleConns(0) // two builds of SQLite in one process cannot share a WAL
		db.Exec(t, "PRAGMA journal_mode = "+mode+"; PRAGMA user_version = 7; CREATE TABLE t (id)")
		run := db.Begin(t, engine.Options{})
		run.Must(plan.Refill, run.Rows("t id", 10_000, ids))
		et.Equal(t, db.Strings(t, "SELECT *, (SELECT COUNT(*) FROM t) FROM pragma_journal_mode, pragma_user_version"), "["+mode+"|7|10000]")
	}
}

func TestABorrowedDatabaseInMemoryKeepsItsRowsAndSettings(t *testing.T) {
	pool, err := sql.Open("sqlite", ":memory:?_pragma=foreign_keys(1)&_pragma=cache_size(77)&_pragma=busy_timeout(5)")
	et.Check(t, err)
	defer func() { et.Check(t, pool.Close()) }()
	pool.SetMaxOpenConns(1)
	db := et.DB{DB: &testdb.DB{Dialect: "sqlite", SQL: pool}, Pool: pool}
	db.Exec(t, "CREATE TABLE t (id)")
	run := db.Begin(t, engine.Options{})
	_, err = run.Accepts(t.Context(), plan.Test{SQL: "id > 0"}, run.Candidates("t id", []any{1}))
	et.Check(t, err)
	run.Must(plan.Refill, run.Rows("t id", 3, ids))
	et.Equal(t, db.Strings(t, `SELECT *, (SELECT COUNT(*) FROM t), (SELECT COUNT(*) FROM sqlite_temp_master)
		FROM pragma_foreign_keys, pragma_cache_size, pragma_busy_timeout`), "[1|77|5|3|0]")
}

func TestTheShellsDumpsApply(t *testing.T) {
	const virtual = "CREATE VIRTUAL TABLE ft USING fts5(word)"
	shadows := []string{
		"CREATE TABLE 'ft_data'(id INTEGER PRIMARY KEY, block BLOB)", "CREATE TABLE 'ft_idx'(segid, term, pgno, PRIMARY KEY(segid, term)) WITHOUT ROWID",
		"CREATE TABLE 'ft_content'(id INTEGER PRIMARY KEY, c0)", "CREATE TABLE 'ft_docsize'(id INTEGER PRIMARY KEY, sz BLOB)",
		"CREATE TABLE 'ft_config'(k PRIMARY KEY, v) WITHOUT ROWID",
	}
	for name, statements := range map[string][]string{
		".schema": append([]string{virtual, "CREATE TABLE sqlite_sequence(name,seq)"}, shadows...),
		".dump": append(shadows, "PRAGMA writable_schema=ON", "INSERT INTO sqlite_schema VALUES('table','ft','ft',0,'"+virtual+"')",
			"INSERT INTO ft_data VALUES(1,X''),(10,X'00000000000000')", "INSERT INTO ft_config VALUES('version',4)", "PRAGMA writable_schema=OFF"),
	} {
		t.Run(name, func(t *testing.T) {
			db := et.DB{DB: testdb.SQLite(t)}
			run := db.Begin(t, engine.Options{})
			et.Fails(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements("ATTACH 'other.db' AS other")}), "another database")
			et.Check(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements(append(statements,
				"PRAGMA journal_mode = WAL", "PRAGMA user_version = 3", "BEGIN", `CREATE TABLE t (s CHECK (s IN ("a", "b")))`, "END", "VACUUM")...)}))
			var err error
			run.Schema, err = run.ReadSchema(t.Context(), nil)
			et.Check(t, err)
			run.Must(plan.Refill, run.Rows("ft word", 2, func(i int64) []any { return []any{fmt.Sprint("w", i)} }))
			et.Equal(t, db.Strings(t, "SELECT word, user_version FROM ft('w1'), pragma_user_version"), "[w1|3]")
		})
	}
}

func TestFullTextTablesAreCreatedWithoutTheirModule(t *testing.T) {
	db := et.DB{DB: testdb.SQLite(t)}
	run := db.Begin(t, engine.Options{})
	et.Fails(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements("CREATE VIRTUAL TABLE v USING vec0 (a)")}), "no such module: vec0")
	et.Check(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements(
		"CREATE VIRTUAL TABLE IF NOT EXISTS a USING fts3 (x TEXT, y, tokenize porter)", "CREATE VIRTUAL TABLE b USING FTS4 (x, content=`t`)")}))
	run.Must(plan.Refill)
	et.Equal(t, db.Strings(t, "SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name"),
		"[a a_content a_segdir a_segments b b_docsize b_segdir b_segments b_stat]")
	et.Equal(t, db.Strings(t, "SELECT name FROM pragma_table_info('a_content')"), "[docid c0x c1y]")
}
