package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// A fill is the plan for one table. Unless cells says otherwise, every column counts up from 1 past its old rows.
type fill struct {
	table     string
	rows      int64
	columns   string
	cells     func(i int64, row []value.Value) error
	triggered plan.Triggered
}

// A seeding drives a session as a run does, with a plan made by hand.
type seeding struct {
	dsn     string
	options engine.Options
	mode    plan.Mode
	fills   []fill
	// locked runs between Lock and Load.
	locked func()
}

func begin(t *testing.T, dsn string, options engine.Options) engine.Session {
	t.Helper()
	s, err := tryBegin(t, dsn, options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func tryBegin(t *testing.T, dsn string, options engine.Options) (engine.Session, error) {
	config, err := pgconn.ParseConfig(dsn)
	if err != nil {
		return nil, err
	}
	s, err := Open(t.Context(), config)
	if err != nil {
		return nil, err
	}
	t.Cleanup(func() { _ = s.Close() })
	options.LockTimeout = cmp.Or(options.LockTimeout, time.Minute)
	return s, s.Begin(t.Context(), options)
}

func readSchema(t *testing.T, s engine.Session) *schema.Schema {
	t.Helper()
	read, err := s.ReadSchema(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func (s seeding) try(ctx context.Context, t *testing.T) (engine.Loaded, error) {
	session, err := tryBegin(t, s.dsn, s.options)
	if err != nil {
		return engine.Loaded{}, err
	}
	return s.on(ctx, session)
}

func (s seeding) on(ctx context.Context, session engine.Session) (engine.Loaded, error) {
	defer session.Close()
	read, err := session.ReadSchema(ctx, nil)
	if err != nil {
		return engine.Loaded{}, err
	}
	var tables []*schema.Table
	for _, f := range s.fills {
		tables = append(tables, tableNamed(read, f.table))
	}
	held, err := session.Lock(ctx, tables)
	if err != nil {
		return engine.Loaded{}, err
	}
	if s.locked != nil {
		s.locked()
	}
	p := &plan.Plan{Schema: read, Mode: s.mode}
	for i, f := range s.fills {
		first := int64(1)
		if s.mode != plan.Refill {
			first += held[i]
		}
		p.Tables = append(p.Tables, f.plan(tables[i], tables[i+1:], first))
	}
	loaded, err := session.Load(ctx, p, held, silence{})
	if err != nil {
		return loaded, err
	}
	return loaded, session.Commit(ctx)
}

func (s seeding) run(t *testing.T) engine.Loaded {
	t.Helper()
	loaded, err := s.try(t.Context(), t)
	if err != nil {
		t.Fatal(err)
	}
	return loaded
}

func (s seeding) fails(t *testing.T, words ...string) {
	t.Helper()
	_, err := s.try(t.Context(), t)
	wantError(t, err, words...)
}

func (s seeding) isRefused(t *testing.T, words ...string) {
	t.Helper()
	_, err := s.try(t.Context(), t)
	wantError(t, err, words...)
	if !errors.Is(err, message.ErrRefused) {
		t.Errorf("%v is no refusal", err)
	}
}

func (f fill) plan(def *schema.Table, later []*schema.Table, first int64) *plan.Table {
	table := &plan.Table{Def: def, Rows: f.rows, Triggered: f.triggered}
	for _, name := range strings.Fields(f.columns) {
		table.Columns = append(table.Columns, &plan.Column{Def: def.Column(name)})
	}
	for _, key := range def.ForeignKeys {
		if slices.Contains(later, key.Parent) {
			table.Forward = append(table.Forward, key)
		}
	}
	table.Open = func() plan.Reader { return &fillReader{f, first, make([]value.Value, len(table.Columns))} }
	return table
}

type fillReader struct {
	fill
	first int64
	row   []value.Value
}

func (r *fillReader) Row(i int64) ([]value.Value, error) {
	for j := range r.row {
		r.row[j] = value.OfInt(r.first + i)
	}
	if r.cells == nil {
		return r.row, nil
	}
	return r.row, r.cells(i, r.row)
}

type silence struct{}

func (silence) Wrote(*plan.Table, int64) {}
func (silence) Phase(string)             {}

func tableNamed(s *schema.Schema, label string) *schema.Table {
	return s.Tables[slices.IndexFunc(s.Tables, func(table *schema.Table) bool { return table.Label == label })]
}

func newDB(t *testing.T, ddl string) *testdb.DB {
	t.Helper()
	db := testdb.Postgres(t)
	db.Exec(t, ddl)
	return db
}

// eachVersion runs a test on the usual server and on the newest.
func eachVersion(t *testing.T, ddl string, test func(*testing.T, *testdb.DB)) {
	for name, open := range map[string]func(testing.TB) *testdb.DB{"usual": testdb.Postgres, "newest": testdb.PostgresNewest} {
		t.Run(name, func(t *testing.T) {
			db := open(t)
			db.Exec(t, ddl)
			test(t, db)
		})
	}
}

// writer returns the DSN of a role that may change rows and nothing else.
func writer(t *testing.T, db *testdb.DB) string {
	t.Helper()
	role, dsn := db.NewRole(t)
	db.Exec(t, fmt.Sprintf(`GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO %s;
		GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO %[1]s`, role))
	return dsn
}

func want(t *testing.T, db *testdb.DB, query string, rows ...string) {
	t.Helper()
	if got := db.Strings(t, query); !slices.Equal(got, rows) {
		t.Errorf("%s\n got %q\nwant %q", query, got, rows)
	}
}

func wantError(t *testing.T, err error, words ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error, want one with %q", words)
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("the error lacks %q: %v", word, err)
		}
	}
}

const structureQuery = `WITH ours AS (SELECT * FROM pg_class WHERE relnamespace = 'public'::regnamespace)
	SELECT concat_ws(' ', relname, relkind, relforcerowsecurity, relreplident, reloptions, reltablespace,
		obj_description(oid, 'pg_class'), (SELECT inhparent::regclass FROM pg_inherits WHERE inhrelid = oid)) FROM ours
	UNION ALL SELECT concat_ws(' ', relname, attname, attnotnull, attstattarget) FROM ours JOIN pg_attribute ON attrelid = oid AND attnum > 0
	UNION ALL SELECT concat_ws(' ', relname, conname, pg_get_constraintdef(k.oid), convalidated, conislocal, conparentid = 0,
		obj_description(k.oid, 'pg_constraint')) FROM ours JOIN pg_constraint k ON conrelid = ours.oid
	UNION ALL SELECT concat_ws(' ', pg_get_indexdef(oid), indisvalid, indisclustered, indisreplident, indimmediate)
		FROM ours JOIN pg_index ON indexrelid = oid
	UNION ALL SELECT concat_ws(' ', relname, tgfoid::regproc, tgenabled, tgdeferrable) FROM ours JOIN pg_trigger ON tgrelid = ours.oid
	UNION ALL SELECT concat_ws(' ', relname, rulename, ev_enabled) FROM ours JOIN pg_rewrite ON ev_class = ours.oid
	ORDER BY 1`

// keepsStructure returns a check that the schema is still as it is now.
func keepsStructure(t *testing.T, db *testdb.DB) func() {
	t.Helper()
	before := db.Strings(t, structureQuery)
	return func() {
		t.Helper()
		after := db.Strings(t, structureQuery)
		if !slices.Equal(before, after) {
			lost := slices.DeleteFunc(slices.Clone(before), func(line string) bool { return slices.Contains(after, line) })
			gained := slices.DeleteFunc(after, func(line string) bool { return slices.Contains(before, line) })
			t.Errorf("the schema changed\n  lost %q\ngained %q", lost, gained)
		}
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
