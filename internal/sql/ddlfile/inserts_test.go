package ddlfile_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddlfile"
)

func TestInsertTargets(t *testing.T) {
	const tables = "CREATE TABLE a (x int); CREATE TABLE b (x int);\n"
	for _, c := range []struct {
		dialect    schema.Dialect
		text, want string
	}{
		{"postgres", "INSERT INTO public.A VALUES (1) ON CONFLICT DO NOTHING", "a"},
		{"postgres", "CREATE TABLE other.a (x int); INSERT INTO other.a VALUES (1)", ""},
		{"postgres", "COPY a FROM stdin;\n\\.\nCOPY b FROM stdin;\n1\n\\.", "b"},
		{"postgres", "INSERT INTO a SELECT x FROM b", ""},
		{"postgres", "INSERT INTO b DEFAULT VALUES; INSERT INTO a SELECT x FROM b", "a b"},
		{"postgres", "INSERT INTO a SELECT * FROM generate_series(1, 3)", "a"},
		{"postgres", "INSERT INTO a SELECT 1 WHERE NOT EXISTS (SELECT FROM a)", "a"},
		{"postgres", "WITH n AS (INSERT INTO a VALUES (1) RETURNING x) INSERT INTO b SELECT x FROM n", "a b"},
		{"postgres", "DO $$ BEGIN INSERT INTO b VALUES (1); END $$", "b"},
		{"postgres", "CREATE FUNCTION f() RETURNS void AS $$ INSERT INTO b VALUES (1) $$ LANGUAGE sql", ""},
		{"postgres", "CREATE FUNCTION f() RETURNS void AS $$ INSERT INTO b VALUES (1) $$ LANGUAGE sql; SELECT f()", "b"},
		{"postgres", "INSERT INTO a VALUES (1); TRUNCATE a; CREATE TABLE c AS SELECT 1", "c"},
		{"mysql", "INSERT IGNORE a SET x = 1; RENAME TABLE a TO c; REPLACE INTO `b` VALUES (1)", "b c"},
		{"mysql", "CREATE TRIGGER t AFTER INSERT ON a FOR EACH ROW INSERT INTO b VALUES (1)", ""},
		{"sqlite", "INSERT OR IGNORE INTO a VALUES (1); CREATE TABLE n (x); INSERT INTO n SELECT x FROM a; DROP TABLE a; ALTER TABLE n RENAME TO a", "a"},
	} {
		statements, err := load(c.dialect, tables+c.text)
		if err != nil {
			t.Fatal(err)
		}
		s := &schema.Schema{Dialect: c.dialect}
		for _, name := range []string{"a", "b", "c"} {
			s.Tables = append(s.Tables, &schema.Table{Namespace: "public", Name: name})
		}
		var got []string
		for _, table := range ddlfile.InsertTargets(registry.Find(c.dialect).Client, statements, s) {
			got = append(got, table.Name)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s\ngave %q, want %q", c.text, got, c.want)
		}
	}
}
