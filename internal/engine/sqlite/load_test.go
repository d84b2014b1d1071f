package sqlite_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

const structure = "SELECT type, name, sql FROM sqlite_master WHERE name NOT LIKE 'sqlite_stat%' ORDER BY name"

func ids(i int64) []any { return []any{i + 1} }

func words(word string) et.Cells { return func(i int64) []any { return []any{i + 1, word} } }

func TestBoundValuesAreWhatTheirLiteralsWouldBe(t *testing.T) {
	values := []value.Value{
		{}, value.OfBool(true), value.OfInt(-5), value.OfFloat(2), value.OfText(""), value.OfText("it's ␀\r\x00\x1b"), {Kind: value.Bytes}, {Kind: value.Bytes, B: []byte{0}},
		{Kind: value.Decimal, N: 1250, Scale: 2}, {Kind: value.Decimal, N: 7}, {Kind: value.BigNumber, B: []byte("100000000000000000000")},
		{Kind: value.Date, N: 1}, {Kind: value.Timestamp, N: value.Hour}, {Kind: value.JSON, B: []byte("{}")},
	}
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		db.Exec(t, "CREATE TABLE bound (a, s TEXT, n NUMERIC); CREATE TABLE spelled (a, s TEXT, n NUMERIC)")
		run := db.Begin(t, engine.Options{})
		table := run.Rows("bound a s n", int64(len(values)), func(i int64) []any { return []any{values[i], values[i], values[i]} })
		run.Must(plan.Refill, table)
		for i := range values {
			literal := func(column int) string {
				return liteschema.Dialect.Literal(table.Def.Columns[column].Type, &values[i])
			}
			db.Exec(t, fmt.Sprintf("INSERT INTO spelled VALUES (%s, %s, %s)", literal(0), literal(1), literal(2)))
		}
		const cells = "SELECT typeof(a), hex(a), typeof(s), hex(s), typeof(n), hex(n) FROM "
		et.Equal(t, db.Strings(t, cells+"bound"), fmt.Sprint(db.Strings(t, cells+"spelled")))
	})
}

func TestTriggersAndIndexesComeBackExactly(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE t (id INTEGER PRIMARY KEY, word TEXT); CREATE TABLE log (entry);
			create  unique index IF NOT EXISTS "by word" on T (word, id) /* why */ where id > 0;
			CREATE TRIGGER b AFTER INSERT ON t BEGIN INSERT INTO log VALUES ('b;'); END;
			create trigger [a] after insert on "T" begin -- comment
				insert into log values ('a'); end;
			CREATE TRIGGER keep BEFORE DELETE ON t BEGIN SELECT RAISE(ABORT, 'no'); END;
			INSERT INTO t VALUES (1, 'old')`)
		before, order := db.Strings(t, structure), db.Strings(t, "SELECT entry FROM log")
		run := db.Begin(t, engine.Options{Jobs: 2})
		loaded := run.Must(plan.Refill, run.Rows("t id word", 10_000, words("new")))
		et.Equal(t, []any{loaded.Suspended, loaded.Warnings}, "[3 [--jobs was ignored: SQLite has one writer at a time]]")
		et.Equal(t, db.Strings(t, structure), fmt.Sprint(before))
		db.Exec(t, "INSERT INTO t (word) VALUES ('later')")
		et.Equal(t, db.Strings(t, "SELECT entry FROM log"), fmt.Sprint(append(order, order...)))
		et.Equal(t, db.Strings(t, "PRAGMA integrity_check"), "[ok]")
	})
}

func TestVirtualTablesStayInStep(t *testing.T) {
	for name, definition := range map[string]string{"external": "word, content = t, content_rowid = id", "own": "word", "contentless": "word, content = ''"} {
		t.Run(name, func(t *testing.T) {
			et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
				db.Exec(t, `CREATE TABLE t (id INTEGER PRIMARY KEY, word TEXT); CREATE TABLE log (entry);
					CREATE VIRTUAL TABLE ft USING fts5 (`+definition+`); CREATE VIRTUAL TABLE box USING rtree (id, low, high);
					CREATE TRIGGER added AFTER INSERT ON t BEGIN
						INSERT INTO log VALUES (CASE WHEN 1 THEN 2 END); INSERT INTO "FT" (rowid, word) VALUES (new.id, new.word);
						INSERT OR REPLACE INTO box VALUES (new.id, 0, 1); END;
					INSERT INTO t VALUES (1, 'old'), (99, 'old')`)
				before := db.Strings(t, structure)
				const found = `SELECT (SELECT COUNT(*) FROM ft('old')), (SELECT COUNT(*) FROM ft('new')), (SELECT COUNT(*) FROM box), COUNT(*) FROM log`

				run := db.Begin(t, engine.Options{})
				run.Must(plan.Refill, run.Rows("t id word", 5, words("new")))
				et.Equal(t, db.Strings(t, found), "[0|5|5|2]")

				run = db.Begin(t, engine.Options{})
				run.Must(plan.Fill, run.Rows("t id word", 1, func(int64) []any { return []any{6, "new"} }))
				et.Equal(t, db.Strings(t, found), "[0|6|6|2]")

				run = db.Begin(t, engine.Options{Triggers: true})
				run.Must(plan.Refill, run.Rows("t id word", 3, words("new")))
				et.Equal(t, db.Strings(t, found), "[0|3|3|5]")
				et.Equal(t, db.Strings(t, structure), fmt.Sprint(before))
			})
		})
	}
}

func TestAnIndexOfAMissingModuleIsReported(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE t (id INTEGER PRIMARY KEY, word TEXT);
			CREATE TRIGGER added AFTER INSERT ON t BEGIN INSERT INTO ft (docid, word) VALUES (new.id, new.word); END;
			PRAGMA writable_schema = ON;
			INSERT INTO sqlite_master VALUES ('table', 'ft', 'ft', 0, 'CREATE VIRTUAL TABLE ft USING fts4 (word, content="t")')`)
		run := db.Begin(t, engine.Options{})
		et.Equal(t, run.Must(plan.Refill, run.Rows("t id word", 5, words("new"))).Warnings, `[ft is out of step with the new rows, as this build of SQLite `+
			`has no fts4 module: in the sqlite3 shell, run INSERT INTO main."ft" ("ft") VALUES ('rebuild')]`)
	})
}

func TestAutoincrementFollowsTheNewRows(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		db.Exec(t, "CREATE TABLE t (id INTEGER PRIMARY KEY AUTOINCREMENT); INSERT INTO t VALUES (900)")
		run := db.Begin(t, engine.Options{})
		run.Must(plan.Refill, run.Rows("t id", 3, ids))
		et.Equal(t, db.Int(t, "INSERT INTO t DEFAULT VALUES RETURNING id"), "4")
	})
}

func TestOnConflictReplaceDeletesNoOldRow(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE t (id INTEGER PRIMARY KEY ON CONFLICT REPLACE, word); INSERT INTO t VALUES (1, 'old');
			CREATE TRIGGER added AFTER INSERT ON t BEGIN SELECT 1; END`)
		for _, fire := range []bool{false, true} {
			run := db.Begin(t, engine.Options{Triggers: fire})
			_, err := run.Try(plan.Fill, run.Rows("t id word", 1, words("new")))
			et.Fails(t, err, "UNIQUE")
		}
	})
}

func TestMalformedKeysDoNotTripTheLoad(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		db.Exec(t, "CREATE TABLE p (n); CREATE TABLE t (a REFERENCES nowhere, b REFERENCES p (missing), c REFERENCES p (n)); INSERT INTO p VALUES (1), (1)")
		run := db.Begin(t, engine.Options{})
		et.Equal(t, run.Must(plan.Refill, run.Rows("t a b c", 1, func(int64) []any { return []any{nil, nil, 1} })).Rows, "[1]")
	})
}

func TestSampledKeysAreWrittenBackAsTheyWereStored(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE p (at DATETIME, k, id UUID, PRIMARY KEY (at, k, id));
			CREATE TABLE c (at DATETIME, k, id UUID, FOREIGN KEY (at, k, id) REFERENCES p);
			INSERT INTO p VALUES ('2024-01-31T09:30:00.000Z', '5', X'00ff'), (1700000000, 5, 'x'), ('2024-01-31', 0.1 + 0.2, '')`)
		run := db.Begin(t, engine.Options{})
		rows, err := run.Sample(t.Context(), plan.Sample{Key: run.Table("c").ForeignKeys[0], Limit: 9})
		et.Check(t, err)
		run.Must(plan.Refill, run.Rows("c at k id", 3, func(i int64) []any { return []any{rows[i][0], rows[i][1], rows[i][2]} }))
		et.Equal(t, db.Strings(t, "SELECT * FROM p EXCEPT SELECT * FROM c"), "[]")
	})
}

func TestAFailedLoadIsRolledBackWithItsTriggersAndIndexes(t *testing.T) {
	et.Both(t, "sqlite", func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE p (id INTEGER PRIMARY KEY); CREATE TABLE c (p INT REFERENCES p); CREATE UNIQUE INDEX once ON c (p);
			CREATE TRIGGER added AFTER INSERT ON c BEGIN SELECT 1; END; INSERT INTO p VALUES (70); INSERT INTO c VALUES (70)`)
		before := db.Strings(t, structure)
		// The larger size has its index dropped and built again.
		for _, rows := range []int64{3, 10_000} {
			for words, last := range map[string]any{"p has no parent for 1 of the new rows": rows + 1, "UNIQUE": 1, "loading c: no value": errors.New("no value")} {
				run := db.Begin(t, engine.Options{})
				_, err := run.Try(plan.Refill, run.Rows("p id", rows, ids), run.Rows("c p", rows, func(i int64) []any {
					if i == rows-1 {
						return []any{last}
					}
					return ids(i)
				}))
				et.Fails(t, err, words)
				et.Equal(t, db.Strings(t, "SELECT id FROM p UNION ALL SELECT p FROM c"), "[70 70]")
				et.Equal(t, db.Strings(t, structure), fmt.Sprint(before))
			}
		}
	})
}
