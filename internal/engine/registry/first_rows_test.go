package registry_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
	"github.com/seeder/seeder/internal/value"
)

// firstRows reads up to three rows of some tables, cut at four characters.
func firstRows(t *testing.T, run *et.Run, names ...string) [][][]value.Value {
	t.Helper()
	found, err := run.FirstRows(t.Context(), engine.FirstRows{Tables: collection.Map(names, run.Table), Limit: 3, Longest: 4})
	et.Check(t, err)
	return found
}

func TestFirstRowsAreReadAlikeOnEveryEngine(t *testing.T) {
	cases := []struct{ name, table, columns, rows, want string }{
		{"the lowest keys, up to the limit", "many", "id int PRIMARY KEY", "(10), (2), (7), (1)", "[[1] [2] [7]]"},
		{"in the order of a composite key", "pairs", "a int, b int, PRIMARY KEY (b, a)", "(1, 2), (2, 1), (1, 1)", "[[1 1] [2 1] [1 2]]"},
		{"with no key", "heap", "a int", "(5), (5), (5), (5)", "[[5] [5] [5]]"},
		{"none of an empty table", "vacant", "a int", "", "[]"},
		{"text is cut between characters", "texts", "a text, b varchar(9)", "('éñ日本語', 'ab')", "[[éñ日本 ab]]"},
		{"bytes are cut", "blobs", "id int PRIMARY KEY, a BLOB", "(1, X'00ff80c3a9'), (2, X'')", "[[1 00ff80c3] [2 ]]"},
		{"a document that is cut", "documents", "id int PRIMARY KEY, a json", `(1, '["abcdef"]'), (2, '{}')`, `[[1 ["ab] [2 {}]]`},
		{"NULL is not empty text", "gaps", "a text, b text, c int, d BLOB", "(NULL, '', NULL, NULL)", "[[NULL  NULL NULL]]"},
		{"other values are whole", "typed", "a bigint, b decimal(8,2), c date, d boolean", "(123456789, 12345.25, '2024-01-31', true)", "[[123456789 12345.25 2024-01-31 true]]"},
		{"a type that tells nothing is NULL", "clocks", "a time, b int", "('09:30:00', 1)", "[[NULL 1]]"},
		{"odd names", "Odd; 'name' %d?", `"order" int PRIMARY KEY, "t" text, "a.b %s?" text`, "(2, 'x', 'y'), (1, 'v', 'w')", "[[1 v w] [2 x y]]"},
	}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		var names []string
		for _, c := range cases {
			definition, rows := `"`+c.table+`" (`+c.columns+")", c.rows
			name := `"` + c.table + `"`
			switch db.Dialect {
			case "mysql":
				definition, name = strings.ReplaceAll(definition, `"`, "`"), "`"+c.table+"`"
			case "postgres":
				definition, rows = strings.ReplaceAll(definition, "BLOB", "bytea"), strings.ReplaceAll(rows, "X'", `'\x`)
			}
			db.Exec(t, "CREATE TABLE "+definition)
			if rows != "" {
				db.Exec(t, "INSERT INTO "+name+" VALUES "+rows)
			}
			names = append(names, c.table)
		}
		found := firstRows(t, et.DB{DB: db}.Begin(t, engine.Options{ReadOnly: true}), names...)
		for i, c := range cases {
			t.Run(c.name, func(t *testing.T) { et.Equal(t, found[i], c.want) })
		}
	})
}

func TestFirstRowsIgnoreTheSettingsOfABorrowedConnection(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, "CREATE TABLE t (id int PRIMARY KEY, a text, b datetime); INSERT INTO t VALUES (1, '日本', '2024-01-31 09:30:00'), (2, NULL, NULL)")
		et.Equal(t, firstRows(t, db.Begin(t, engine.Options{ReadOnly: true}), "t"), "[[[1 日本 2024-01-31 09:30:00] [2 NULL NULL]]]")
	})
}

func TestATableThatMayNotBeReadGivesNoFirstRows(t *testing.T) {
	for _, dialect := range []schema.Dialect{"postgres", "mysql"} {
		t.Run(string(dialect), func(t *testing.T) {
			db := testdb.New(t, dialect)
			db.Exec(t, "CREATE TABLE shut (a int); CREATE TABLE shown (a int); INSERT INTO shut VALUES (1); INSERT INTO shown VALUES (2)")
			role, dsn := db.NewRole(t)
			db.Admin(t, "GRANT INSERT ON shut TO "+role+"; GRANT SELECT ON shown TO "+role)
			limited := *db
			limited.DSN = dsn
			et.Equal(t, firstRows(t, et.DB{DB: &limited}.Begin(t, engine.Options{ReadOnly: true}), "shut", "shown"), "[[] [[2]]]")
		})
	}
}
