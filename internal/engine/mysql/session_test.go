package mysql_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	driver "github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/mysql"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/testdb"
)

func TestLocksKeepWritersOutUntilTheEnd(t *testing.T) {
	t.Parallel()
	db := et.DB{DB: testdb.MySQL(t)}
	db.Exec(t, `CREATE TABLE vacant (id INT PRIMARY KEY); CREATE TABLE p (id INT PRIMARY KEY, n INT, KEY (n));
		CREATE TABLE outside (id INT PRIMARY KEY, p INT, FOREIGN KEY (p) REFERENCES p (id));
		INSERT INTO p VALUES (5, 5); INSERT INTO outside VALUES (1, NULL)`)
	run := db.Begin(t, engine.Options{})
	et.Equal(t, run.LockAll(run.Rows("vacant", 0, nil), run.Rows("p", 0, nil)), "[0 1]")
	_, err := run.Referring(t.Context(), run.Table("outside").ForeignKeys)
	et.Check(t, err)

	writes := []string{"INSERT INTO vacant VALUES (1)", "INSERT INTO p VALUES (1, NULL)", "INSERT INTO p VALUES (9, 9)", "INSERT INTO outside VALUES (2, 1)", "UPDATE outside SET p = 1"}
	for _, write := range writes {
		_, err := db.SQL.Exec("SET innodb_lock_wait_timeout = 1, foreign_key_checks = 0; " + write)
		et.Fails(t, err, "Lock wait timeout")
	}
	et.Check(t, run.Commit(t.Context()))
	for _, write := range writes {
		db.Exec(t, write)
	}
}

func TestAHeldRowLockEndsInATimeOut(t *testing.T) {
	t.Parallel()
	db := et.DB{DB: testdb.MySQL(t)}
	db.Exec(t, "CREATE TABLE a (id INT PRIMARY KEY); CREATE TABLE busy (id INT PRIMARY KEY)")
	writer, err := db.SQL.Begin()
	et.Check(t, err)
	defer func() { et.Check(t, writer.Rollback()) }()
	_, err = writer.Exec("INSERT INTO busy VALUES (1)")
	et.Check(t, err)
	run := db.Begin(t, engine.Options{LockTimeout: time.Second})
	_, err = run.Lock(t.Context(), run.Schema.Tables)
	et.Fails(t, err, "locking busy: timed out after 1s")
}

func TestAParentDeletedAfterPlanningIsMissed(t *testing.T) {
	db := et.DB{DB: testdb.MySQL(t)}
	db.Exec(t, "CREATE TABLE p (id INT PRIMARY KEY); CREATE TABLE c (p INT, FOREIGN KEY (p) REFERENCES p (id)); INSERT INTO p VALUES (1)")
	run := db.Begin(t, engine.Options{})
	table := run.Rows("c p", 1, ids)
	held := run.LockAll(table)
	_, err := run.Count(t.Context(), run.Schema.Tables, 0)
	et.Check(t, err)
	db.Exec(t, "SET foreign_key_checks = 0; DELETE FROM p")
	_, err = run.Finish(t.Context(), plan.Refill, held, table)
	et.Fails(t, err, "p has no parent")
}

func TestABorrowedConnectionGoesBackAsItCame(t *testing.T) {
	et.Both(t, "mysql", func(t *testing.T, db et.DB) {
		if db.Pool == nil {
			db.Pool = db.SQL
			db.Pool.SetMaxOpenConns(1)
		}
		transaction := "@@tx_isolation, @@in_transaction"
		if db.IsMySQL(t) {
			transaction = "@@transaction_isolation, @@information_schema_stats_expiry"
		}
		state := func() (text string) {
			et.Check(t, db.Pool.QueryRow(`SELECT CONCAT_WS(' ', CONNECTION_ID(), @@sql_mode, @@time_zone, @@character_set_client, @@collation_connection,
				@@foreign_key_checks, @@lock_wait_timeout, @@sql_safe_updates, @@sql_select_limit, `+transaction+`)`).Scan(&text))
			return text
		}
		db.Exec(t, "CREATE TABLE t (id INT PRIMARY KEY)")
		before := state()
		run := db.Begin(t, engine.Options{})
		run.Must(plan.Refill, run.Rows("t id", 300, ids))
		et.Equal(t, state(), before)
		run = db.Begin(t, engine.Options{})
		_, err := run.Try(plan.Fill, run.Rows("t id", 1, ids))
		et.Fails(t, err, "Duplicate")
		et.Equal(t, state(), before)
	})
}

func TestNoFileIsSentEvenIfTheDSNAllowsIt(t *testing.T) {
	db := testdb.MySQL(t)
	db.Exec(t, "CREATE TABLE t (line TEXT)")
	path := filepath.Join(t.TempDir(), "private")
	et.Check(t, os.WriteFile(path, []byte("private\n"), 0o600))
	config, err := driver.ParseDSN(db.DriverDSN)
	et.Check(t, err)
	config.AllowAllFiles = true
	session, err := mysql.Open(t.Context(), config)
	et.Check(t, err)
	defer func() { et.Check(t, session.Close()) }()
	et.Check(t, session.Begin(t.Context(), engine.Options{}))
	err = session.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements("LOAD DATA LOCAL INFILE " + myschema.Dialect.Quote(path) + " INTO TABLE t")})
	et.Fails(t, err, "not registered")
	et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM t"), "0")
}

func TestDDLStaysInTheDatabase(t *testing.T) {
	db, other := et.DB{DB: testdb.MySQL(t)}, testdb.MySQL(t)
	other.Exec(t, "CREATE TABLE precious (id INT)")
	run := db.Begin(t, engine.Options{})
	if err := run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements("DROP TABLE IF EXISTS " + other.Name + ".precious")}); !errors.Is(err, message.ErrUsage) {
		t.Fatalf("got %v, want a usage error", err)
	}
	et.Check(t, run.ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements(
		"/*!40000 DROP DATABASE IF EXISTS "+other.Name+"*/", "USE "+other.Name, "SET @@GLOBAL.no_such_variable = 1",
		"SET sql_mode = 'ANSI', autocommit = 0",
		"CREATE TABLE c (p INT, FOREIGN KEY (p) REFERENCES p (id))", "CREATE TABLE p (id INT PRIMARY KEY, s VARCHAR(2))",
		"LOCK TABLES p WRITE", "INSERT INTO p VALUES (9, 'a') -- kept",
	)}))
	var err error
	run.Schema, err = run.ReadSchema(t.Context(), nil)
	et.Check(t, err)
	_, err = run.Try(plan.Fill, run.Rows("p id s", 1, func(int64) []any { return []any{1, "too long"} }))
	et.Fails(t, err, "too long")
	et.Equal(t, db.Strings(t, "SELECT * FROM p"), "[9|a]")
	et.Equal(t, other.Strings(t, "SHOW TABLES"), "[precious]")
}

func TestFailedDDLNamesItsLineAndLeavesNothing(t *testing.T) {
	db := et.DB{DB: testdb.MySQL(t)}
	db.Exec(t, "CREATE VIEW older AS SELECT 1 AS n")
	err := db.Begin(t, engine.Options{}).ApplyDDL(t.Context(), engine.DDL{Statements: et.Statements(
		"CREATE TABLE a (id INT)", "CREATE VIEW v AS SELECT * FROM older", "CREATE FUNCTION f() RETURNS INT DETERMINISTIC RETURN 1", "CREATE TABLE oops (")})
	et.Fails(t, err, "schema.sql:4: ")
	et.Equal(t, db.Strings(t, "SHOW TABLES"), "[older]")
	et.Equal(t, db.Int(t, "SELECT COUNT(*) FROM information_schema.ROUTINES WHERE ROUTINE_SCHEMA = DATABASE()"), "0")
}
