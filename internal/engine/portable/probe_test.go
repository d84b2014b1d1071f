package portable_test

import (
	"testing"

	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

var readOnly = engine.Options{ReadOnly: true}

func TestExistingRowsAreCountedAndSampled(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, `CREATE TABLE p (id INT PRIMARY KEY, at DATETIME, price DECIMAL(5,2), ok BOOLEAN, data BLOB, note TEXT);
			CREATE TABLE c (p INT UNIQUE, FOREIGN KEY (p) REFERENCES p (id));
			INSERT INTO p (id) VALUES (3), (1);
			INSERT INTO p VALUES (2, '2024-01-31 09:30:00', 1.25, 1, X'00ff', 'é''');
			INSERT INTO c VALUES (1), (NULL)`)
		run := db.Begin(t, readOnly)
		p, c := run.Table("p"), run.Table("c")

		counts, err := run.Count(t.Context(), []*schema.Table{p, c}, 0)
		et.Check(t, err)
		few, err := run.Count(t.Context(), []*schema.Table{p}, 2)
		et.Check(t, err)
		referring, err := run.Referring(t.Context(), c.ForeignKeys)
		et.Check(t, err)
		et.Equal(t, []any{counts, few, referring}, "[[3 2] [2] [1]]")

		greatest, err := run.Greatest(t.Context(), []plan.TableColumn{{Table: p, Column: p.Columns[0]}, {Table: p, Column: p.Columns[1]}})
		et.Check(t, err)
		et.Equal(t, greatest, "[3 2024-01-31 09:30:00]")

		rows, err := run.Sample(t.Context(), plan.Sample{Key: c.ForeignKeys[0], Extra: p.Columns[1:], Unused: true, Limit: 9})
		et.Check(t, err)
		et.Equal(t, rows, "[[2 2024-01-31 09:30:00 1.25 true 00ff é'] [3 NULL NULL NULL NULL NULL]]")
		for i, kind := range []value.Kind{value.Int, value.Timestamp, value.Decimal, value.Bool, value.Bytes, value.Text} {
			if rows[0][i].Kind != kind {
				t.Errorf("%s came back as kind %d, want %d", p.Columns[i].Name, rows[0][i].Kind, kind)
			}
		}
	})
}

func TestAcceptsSurvivesRowsThatRaiseErrors(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, "CREATE TABLE t (doc VARCHAR(50), n INT, twice INT AS (n * 2))")
		run := db.Begin(t, readOnly)
		var rows [][]any
		for range 150 {
			rows = append(rows, []any{`{"a": 5}`, 1}, []any{`{"a": 1}`, 1}, []any{nil, 1}, []any{`{"a": 5}`, 9})
		}
		rows[597][0] = "{no"
		rows[596][0] = "no}"
		candidates := run.Candidates("t doc n", rows...)
		test := plan.Test{SQL: "json_extract(doc, '$.a') > twice"}

		results, err := run.Accepts(t.Context(), test, candidates)
		et.Check(t, err)
		et.Equal(t, results[592:], "[true false true false false false true false]")

		test.OnlyErrors = true
		results, err = run.Accepts(t.Context(), test, candidates)
		et.Check(t, err)
		et.Equal(t, results[592:], "[true true true true false false true true]")

		_, err = run.Accepts(t.Context(), plan.Test{SQL: "no_such_thing(doc)"}, candidates)
		et.Fails(t, err, "no_such_thing")
	})
}

func TestCollidesComparesAsTheKeyDoes(t *testing.T) {
	cases := map[schema.Dialect][]struct{ name, ddl, want string }{
		"mysql": {
			{"collation", "s VARCHAR(20) CHARACTER SET latin1, UNIQUE (n, s))", "[true true false false false]"},
			{"binary", "s VARCHAR(20) COLLATE utf8mb4_bin, UNIQUE (n, s))", "[true false false false false]"},
			{"prefix", "s VARCHAR(20) COLLATE utf8mb4_general_ci, UNIQUE (n, s(3)))", "[true true true false false]"},
			{"prefix of bytes", "s VARBINARY(20), UNIQUE (s(3)))", "[true false true true false]"},
			{"generated", "s VARCHAR(20), g VARCHAR(2) AS (LEFT(s, 2)) STORED, UNIQUE (g))", "[true true true true false]"},
		},
		"sqlite": {
			{"collation", "s TEXT COLLATE NOCASE, UNIQUE (n, s))", "[true true false false false]"},
			{"binary", "s TEXT, UNIQUE (n, s))", "[true false false false false]"},
			{"the index's collation", "s TEXT); CREATE UNIQUE INDEX i ON t (s COLLATE NOCASE)", "[true true false true false]"},
			{"expression", "s TEXT); CREATE UNIQUE INDEX i ON t (lower(substr(s, 1, 3)))", "[true true true true false]"},
			{"partial", "s TEXT); CREATE UNIQUE INDEX i ON t (s) WHERE n = 1", "[true false false false false]"},
			{"generated", "s TEXT, a AS (substr(s, 1, 2)), g TEXT COLLATE NOCASE AS (a || ''), UNIQUE (g))", "[true true true true false]"},
		},
	}
	et.Each(t, func(t *testing.T, db et.DB) {
		for _, c := range cases[db.Dialect] {
			t.Run(c.name, func(t *testing.T) {
				db.Exec(t, "DROP TABLE IF EXISTS t; CREATE TABLE t (n INT, "+c.ddl+"; INSERT INTO t (n, s) VALUES (1, 'a%cdé'), (1, NULL)")
				run := db.Begin(t, readOnly)
				rows := run.Candidates("t n s", []any{1, "a%cdé"}, []any{1, "A%Cdé"}, []any{1, "a%c\\"}, []any{2, "a%cdé"}, []any{1, nil})
				results, err := run.Collides(t.Context(), rows.Table.Uniques[0], rows)
				et.Check(t, err)
				et.Equal(t, results, c.want)
			})
		}
	})
}
