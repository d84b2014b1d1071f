// Package testdb gives each test a fresh database on a real engine.
//
// Start at Each, which runs a test on every engine. Cases (cases.go) reads the shared test schemas.
//
// Databases are made on the servers that SEEDER_TEST_POSTGRES,
// SEEDER_TEST_POSTGRES_NEWEST and SEEDER_TEST_MYSQL name, which `make test`
// sets. Without them, each test binary starts private servers that end with it.
package testdb

import (
	"crypto/rand"
	"database/sql"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

// DB is an empty database that is dropped when its test ends.
type DB struct {
	Dialect schema.Dialect
	// Name is the database's name, or the path of a SQLite file.
	Name string
	// DSN is as a user would give it to seeder. On PostgreSQL it logs in as
	// the database's owner, a plain role that is also called Name.
	DSN string
	// DriverDSN is the same in the form that the driver parses.
	DriverDSN string
	// AdminDSN reaches this database as the server's administrator.
	AdminDSN string
	// SQL is connected as DSN is, and accepts several statements at once.
	SQL *sql.DB

	admin *sql.DB
}

var engines = []struct {
	dialect schema.Dialect
	create  func(testing.TB) *DB
}{
	{"postgres", Postgres},
	{"mysql", MySQL},
	{"sqlite", SQLite},
}

// Dialects names the engines that have test databases.
func Dialects() []schema.Dialect {
	dialects := make([]schema.Dialect, len(engines))
	for i, e := range engines {
		dialects[i] = e.dialect
	}
	return dialects
}

// Each runs a subtest with a fresh database on each engine.
func Each(t *testing.T, test func(t *testing.T, db *DB)) {
	t.Helper()
	for _, dialect := range Dialects() {
		t.Run(string(dialect), func(t *testing.T) { test(t, New(t, dialect)) })
	}
}

// New returns a fresh database of a dialect.
func New(t testing.TB, dialect schema.Dialect) *DB {
	t.Helper()
	for _, e := range engines {
		if e.dialect == dialect {
			return e.create(t)
		}
	}
	t.Fatalf("no test database of the dialect %q", dialect)
	return nil
}

// Exec runs a script of one or more statements.
func (db *DB) Exec(t testing.TB, script string) {
	t.Helper()
	mustExec(t, db.SQL, script)
}

// Admin runs a script in this database as the server's administrator, as CREATE EXTENSION needs.
func (db *DB) Admin(t testing.TB, script string) {
	t.Helper()
	mustExec(t, db.admin, script)
}

// Int returns the one integer that a query selects.
func (db *DB) Int(t testing.TB, query string) int64 {
	t.Helper()
	var n int64
	if err := db.SQL.QueryRow(query).Scan(&n); err != nil {
		t.Fatalf("%s: %v", query, err)
	}
	return n
}

// Strings returns a string for each row of a query: its cells joined by |, with NULL spelled out.
func (db *DB) Strings(t testing.TB, query string) []string {
	t.Helper()
	lines, err := queryLines(db.SQL, query)
	if err != nil {
		t.Fatalf("%s: %v", query, err)
	}
	return lines
}

func queryLines(pool *sql.DB, query string) ([]string, error) {
	rows, err := pool.Query(query)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	columns, err := rows.Columns()
	if err != nil {
		return nil, err
	}
	cells, targets := make([]sql.NullString, len(columns)), make([]any, len(columns))
	for i := range cells {
		targets[i] = &cells[i]
	}
	var lines []string
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return nil, err
		}
		texts := make([]string, len(cells))
		for i, cell := range cells {
			texts[i] = "NULL"
			if cell.Valid {
				texts[i] = cell.String
			}
		}
		lines = append(lines, strings.Join(texts, "|"))
	}
	return lines, rows.Err()
}

func mustExec(t testing.TB, pool *sql.DB, script string) {
	t.Helper()
	if _, err := pool.Exec(script); err != nil {
		t.Fatalf("%v\nin: %.2000s", err, script)
	}
}

func open(t testing.TB, driver, dsn string) *sql.DB {
	t.Helper()
	pool, err := sql.Open(driver, dsn)
	if err != nil {
		t.Fatalf("opening a %s test database: %v", driver, err)
	}
	t.Cleanup(func() { _ = pool.Close() })
	return pool
}

// dropLater runs a statement when the test ends.
func dropLater(t testing.TB, pool *sql.DB, statement string) {
	t.Cleanup(func() {
		if _, err := pool.Exec(statement); err != nil {
			t.Errorf("%s: %v", statement, err)
		}
	})
}

func freshName() string { return "seeder_test_" + strings.ToLower(rand.Text()[:12]) }
