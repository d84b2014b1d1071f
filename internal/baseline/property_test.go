package baseline_test

import (
	"context"
	"database/sql"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/run/resettest"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

// tangle has what makes a restore hard: cascades, a cycle, keys to a unique column, and a table with no key.
const tangle = `
CREATE TABLE teams (id SERIAL_KEY, code varchar(20) NOT NULL UNIQUE, captain_id integer, n integer,
	FOREIGN KEY (n) REFERENCES teams (id) ON DELETE SET NULL);
CREATE TABLE players (id SERIAL_KEY, code varchar(20) NOT NULL UNIQUE, team_id integer NOT NULL, n integer,
	FOREIGN KEY (team_id) REFERENCES teams (id) ON DELETE CASCADE ON UPDATE CASCADE);
CREATE TABLE shirts (id SERIAL_KEY, code varchar(20) NOT NULL, n integer,
	FOREIGN KEY (code) REFERENCES players (code) ON DELETE CASCADE ON UPDATE CASCADE);
CREATE TABLE washes (id integer NOT NULL, n integer NOT NULL, code varchar(20), PRIMARY KEY (id, n),
	FOREIGN KEY (id) REFERENCES shirts (id) ON DELETE CASCADE);
CREATE TABLE fines (id SERIAL_KEY, n integer NOT NULL, code varchar(20), FOREIGN KEY (n) REFERENCES players (id) ON DELETE RESTRICT);
CREATE TABLE notes (id integer, code varchar(20), n integer);
`

func createTangle(t *testing.T, db *testdb.DB) {
	t.Helper()
	key := map[schema.Dialect]string{"postgres": "serial PRIMARY KEY", "mysql": "integer AUTO_INCREMENT PRIMARY KEY", "sqlite": "integer PRIMARY KEY AUTOINCREMENT"}
	ddl := strings.ReplaceAll(tangle, "SERIAL_KEY", key[db.Dialect])
	if db.Dialect == "sqlite" {
		db.Exec(t, strings.Replace(ddl, "captain_id integer", "captain_id integer REFERENCES players (id) ON DELETE SET NULL", 1))
		return
	}
	db.Exec(t, ddl+"ALTER TABLE teams ADD FOREIGN KEY (captain_id) REFERENCES players (id) ON DELETE SET NULL")
}

// randomWrite returns statements that the database may well turn down.
func randomWrite(r *rand.Rand, dialect schema.Dialect) []string {
	tables := []string{"teams", "players", "shirts", "washes", "fines", "notes"}
	table, a, b := tables[r.IntN(len(tables))], 1+r.IntN(12), 1+r.IntN(12)
	codeOf := func(id int) string {
		return fmt.Sprintf("(SELECT code FROM (SELECT min(code) AS code FROM %s WHERE id = %d) x)", table, id)
	}
	truncate := map[schema.Dialect]string{"postgres": "TRUNCATE % RESTART IDENTITY CASCADE", "mysql": "TRUNCATE %", "sqlite": "DELETE FROM %"}[dialect]
	writes := [][]string{
		{fmt.Sprintf("DELETE FROM %s WHERE id = %d", table, a)},
		{"DELETE FROM fines", fmt.Sprintf("DELETE FROM %s WHERE id %% 3 = %d", table, a%3)},
		{strings.Replace(truncate, "%", table, 1)},
		{fmt.Sprintf("UPDATE %s SET n = %d WHERE id = %d", table, a, b)},
		{fmt.Sprintf("UPDATE %s SET id = id + 100 WHERE id = %d", table, a)},
		{fmt.Sprintf("UPDATE %s SET code = upper(code) WHERE id <= %d", table, a)},
		{fmt.Sprintf("UPDATE teams SET captain_id = (SELECT max(id) FROM players) WHERE id = %d", a)},
		{fmt.Sprintf("INSERT INTO %s (code, n) VALUES ('new %d', %d)", table, r.Int32(), a)},
		{fmt.Sprintf("INSERT INTO players (code, team_id) SELECT 'new %d', max(id) FROM teams", r.Int32())},
		{fmt.Sprintf("INSERT INTO notes SELECT * FROM notes WHERE id < %d", r.Int32())},
		{"BEGIN", fmt.Sprintf("INSERT INTO %s (code, n) VALUES ('gone', %d)", table, a), "ROLLBACK"},
		// A new row takes an old one's unique value.
		{"DELETE FROM notes", "INSERT INTO notes (code) SELECT " + codeOf(a), fmt.Sprintf("UPDATE %s SET code = 'was %d' WHERE id = %d", table, r.Int32(), a),
			fmt.Sprintf("INSERT INTO %s (code, n) SELECT code, %d FROM notes", table, b)},
		// Two rows swap theirs.
		{"DELETE FROM notes", "INSERT INTO notes (id, code) SELECT 1, " + codeOf(a), "INSERT INTO notes (id, code) SELECT 2, " + codeOf(b),
			fmt.Sprintf("UPDATE %s SET code = 'aside' WHERE id = %d", table, a),
			fmt.Sprintf("UPDATE %s SET code = (SELECT code FROM notes WHERE id = 1) WHERE id = %d", table, b),
			fmt.Sprintf("UPDATE %s SET code = (SELECT code FROM notes WHERE id = 2) WHERE id = %d", table, a)},
	}
	return writes[r.IntN(len(writes))]
}

// writeAsApplication has foreign keys on, and passes over the statements that fail.
func writeAsApplication(t *testing.T, db *testdb.DB, statements []string) {
	t.Helper()
	conn, err := db.SQL.Conn(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	defer func(conn *sql.Conn) { _ = conn.Close() }(conn)
	if db.Dialect == "sqlite" {
		statements = slices.Insert(statements, 0, "PRAGMA foreign_keys = ON")
	}
	for _, statement := range statements {
		_, _ = conn.ExecContext(context.WithoutCancel(t.Context()), statement)
	}
}

func TestAResetUndoesRandomWrites(t *testing.T) {
	const rounds = 120
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		createTangle(t, db)
		options := resettest.Options(db)
		options.Rows = new(int64(10))
		seeded := resettest.Seed(t, db, options)
		changed := 0
		for seed := range uint64(rounds) {
			r := rand.New(rand.NewPCG(seed, 0))
			var statements []string
			for range 1 + r.IntN(8) {
				statements = append(statements, randomWrite(r, db.Dialect)...)
			}
			writeAsApplication(t, db, statements)
			if !slices.Equal(db.Dump(t), seeded.Dump) {
				changed++
			}
			t.Logf("seed %d", seed)
			seeded.WantRestored()
		}
		if changed < rounds*3/4 {
			t.Errorf("only %d of %d rounds changed anything", changed, rounds)
		}
	})
}

// The hard schemas have every type and kind of key. Another seed changes nearly all of their cells.
func TestAResetUndoesOtherRunsOnHardSchemas(t *testing.T) {
	testdb.EachCase(t, func(t *testing.T, c testdb.Case, db *testdb.DB) {
		if c.Directives["unsolved"] != nil {
			t.Skip("it cannot be seeded")
		}
		options := resettest.Options(db)
		options.Rows = new(int64(30))
		seeded := resettest.Seed(t, db, options)
		options.Seed, options.Rows = new(uint64(2)), new(int64(20))
		if _, err := run.Execute(t.Context(), options); err != nil {
			t.Fatal(err)
		}
		seeded.WantRestored()
	})
}
