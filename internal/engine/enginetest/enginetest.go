// Package enginetest is for tests that need an engine.
//
// ReadDDL gives the schema of a script with no server, and Facts and Expect (facts.go)
// compare a schema with lines of text. Each and Run drive the sessions of the engines
// that are built on package portable, with plans that a test spells out.
package enginetest

import (
	"context"
	"database/sql"
	"fmt"
	"strings"
	"testing"
	"time"

	driver "github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// DB is a database and a way to open sessions on it.
type DB struct {
	*testdb.DB
	// Pool is what sessions borrow from. If it is nil they connect by themselves.
	Pool *sql.DB
}

// Each runs a test on MySQL and on SQLite, with our own connection and with a borrowed one.
func Each(t *testing.T, test func(*testing.T, DB)) {
	for _, dialect := range []schema.Dialect{"mysql", "sqlite"} {
		t.Run(string(dialect), func(t *testing.T) { Both(t, dialect, test) })
	}
}

// Both is Each for one dialect.
func Both(t *testing.T, dialect schema.Dialect, test func(*testing.T, DB)) {
	t.Run("own", func(t *testing.T) { test(t, DB{DB: testdb.New(t, dialect)}) })
	t.Run("borrowed", func(t *testing.T) {
		db := testdb.New(t, dialect)
		test(t, DB{DB: db, Pool: awkwardPool(t, db)})
	})
}

// awkwardPool has one connection, with settings that differ from those a run needs.
func awkwardPool(t *testing.T, db *testdb.DB) *sql.DB {
	name, source := "sqlite", db.Name+"?_pragma=foreign_keys(1)&_pragma=busy_timeout(1234)"
	if db.Dialect == "mysql" {
		config, err := driver.ParseDSN(db.DriverDSN)
		Check(t, err)
		config.MultiStatements, config.ParseTime, config.Collation = false, true, "latin1_swedish_ci"
		config.Params = map[string]string{
			"sql_mode": "'ANSI_QUOTES,NO_BACKSLASH_ESCAPES'", "time_zone": "'+05:00'", "sql_safe_updates": "1", "sql_select_limit": "1",
		}
		name, source = "mysql", config.FormatDSN()
	}
	pool, err := sql.Open(name, source)
	Check(t, err)
	pool.SetMaxOpenConns(1)
	t.Cleanup(func() { Check(t, pool.Close()) })
	return pool
}

// Open returns a session that is closed when the test ends.
func (db DB) Open(t *testing.T) engine.Session {
	t.Helper()
	session, err := db.open(t.Context())
	Check(t, err)
	t.Cleanup(func() { Check(t, session.Close()) })
	return session
}

func (db DB) open(ctx context.Context) (engine.Session, error) {
	if db.Pool != nil {
		return registry.Find(db.Dialect).Pool.Open(ctx, db.Pool)
	}
	target, err := registry.ParseDSN(db.DSN)
	if err != nil {
		return nil, err
	}
	return target.Connector.Connect(ctx, true)
}

// Run is a session that has begun and read the schema.
type Run struct {
	engine.Session
	Schema *schema.Schema
	t      *testing.T
}

// Begin starts a run. Its locks time out after a minute unless the options say.
func (db DB) Begin(t *testing.T, options engine.Options) *Run {
	t.Helper()
	if options.LockTimeout == 0 {
		options.LockTimeout = time.Minute
	}
	session := db.Open(t)
	Check(t, session.Begin(t.Context(), options))
	model, err := session.ReadSchema(t.Context(), nil)
	Check(t, err)
	return &Run{Session: session, Schema: model, t: t}
}

// Table finds a table by name.
func (r *Run) Table(name string) *schema.Table {
	r.t.Helper()
	for _, table := range r.Schema.Tables {
		if table.Name == name {
			return table
		}
	}
	r.t.Fatalf("no table %s", name)
	return nil
}

// Cells makes row i. A cell is a value.Value, nil, an int, an int64, a string, or an error to fail with.
type Cells func(i int64) []any

// Row implements plan.Reader.
func (c Cells) Row(i int64) ([]value.Value, error) {
	var row []value.Value
	for _, cell := range c(i) {
		switch cell := cell.(type) {
		case value.Value:
			row = append(row, cell)
		case nil:
			row = append(row, value.Value{})
		case int:
			row = append(row, value.OfInt(int64(cell)))
		case int64:
			row = append(row, value.OfInt(cell))
		case error:
			return nil, cell
		default:
			row = append(row, value.OfText(fmt.Sprint(cell)))
		}
	}
	return row, nil
}

// Rows plans n rows for "table column column...".
func (r *Run) Rows(names string, n int64, cells Cells) *plan.Table {
	r.t.Helper()
	words := strings.Fields(names)
	table := &plan.Table{Def: r.Table(words[0]), Rows: n, Open: func() plan.Reader { return cells }}
	for _, name := range words[1:] {
		table.Columns = append(table.Columns, &plan.Column{Def: table.Def.Column(name)})
	}
	return table
}

// Candidates are rows for "table column column...".
func (r *Run) Candidates(names string, rows ...[]any) plan.Candidates {
	r.t.Helper()
	table := r.Rows(names, 0, nil)
	candidates := plan.Candidates{Table: table.Def}
	for _, column := range table.Columns {
		candidates.Columns = append(candidates.Columns, column.Def)
	}
	for i := range rows {
		row, err := Cells(func(i int64) []any { return rows[i] }).Row(int64(i))
		Check(r.t, err)
		candidates.Rows = append(candidates.Rows, row)
	}
	return candidates
}

// LockAll locks the tables of a plan.
func (r *Run) LockAll(tables ...*plan.Table) []int64 {
	r.t.Helper()
	var defs []*schema.Table
	for _, table := range tables {
		defs = append(defs, table.Def)
	}
	held, err := r.Lock(r.t.Context(), defs)
	Check(r.t, err)
	return held
}

// Finish loads, commits and closes.
func (r *Run) Finish(ctx context.Context, mode plan.Mode, held []int64, tables ...*plan.Table) (engine.Loaded, error) {
	loaded, err := r.Load(ctx, &plan.Plan{Schema: r.Schema, Mode: mode, Tables: tables}, held, quiet{})
	if err == nil {
		err = r.Commit(ctx)
	}
	Check(r.t, r.Close())
	return loaded, err
}

// Try locks, loads, commits and closes.
func (r *Run) Try(mode plan.Mode, tables ...*plan.Table) (engine.Loaded, error) {
	r.t.Helper()
	return r.Finish(r.t.Context(), mode, r.LockAll(tables...), tables...)
}

// Must is Try for a load that has to succeed.
func (r *Run) Must(mode plan.Mode, tables ...*plan.Table) engine.Loaded {
	r.t.Helper()
	loaded, err := r.Try(mode, tables...)
	Check(r.t, err)
	return loaded
}

// Script closes the session, and returns the tables' rows as an exported script.
func (r *Run) Script(options export.Options, tables ...*plan.Table) string {
	r.t.Helper()
	Check(r.t, r.Close())
	var text strings.Builder
	options.Format = sink.SQL
	Check(r.t, export.Write(r.t.Context(), &plan.Plan{Schema: r.Schema, Tables: tables}, options, &text))
	return text.String()
}

type quiet struct{}

func (quiet) Wrote(*plan.Table, int64) {}
func (quiet) Phase(string)             {}

// Statements numbers the statements of a schema file, one to a line.
func Statements(lines ...string) []sqltext.Statement {
	statements := make([]sqltext.Statement, len(lines))
	for i, sql := range lines {
		statements[i] = sqltext.Statement{SQL: sql, File: "schema.sql", Line: i + 1}
	}
	return statements
}

// Check ends the test on an error.
func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Fails expects an error that says something.
func Fails(t testing.TB, err error, saying string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), saying) {
		t.Fatalf("got error %v, want one that says %q", err, saying)
	}
}

// Equal compares a result, as fmt prints it.
func Equal(t testing.TB, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); text != want {
		t.Errorf("got %s, want %s", text, want)
	}
}
