package portable_test

import (
	"testing"

	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/schema"
)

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
