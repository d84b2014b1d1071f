package ddl_test

import (
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func FuzzApply(f *testing.F) {
	const separator = ";\n"
	for _, dialect := range []string{"postgres", "mysql"} {
		text, err := os.ReadFile("testdata/history." + dialect + ".sql")
		if err != nil {
			f.Fatal(err)
		}
		for statement := range strings.SplitSeq(string(text), separator) {
			f.Add(strings.NewReplacer("users", "t", "sales", "t", "heir", "t", "age", "a").Replace(statement))
		}
	}
	f.Add("UPDATE t SET b = lower(b) || 'x' WHERE id IN (1, 2);\nDELETE FROM t WHERE b LIKE 'x' OR a IS NULL")
	f.Add("COPY t (a, b) FROM stdin (FORMAT csv, DELIMITER ';');\nINSERT INTO t SELECT max(id) FROM (SELECT * FROM t) u UNION SELECT 1")
	f.Fuzz(func(t *testing.T, sql string) {
		statements := []sqltext.Statement{{SQL: "CREATE TABLE t (id serial PRIMARY KEY, a int, b text)"}, {SQL: "INSERT INTO t (a) VALUES (1)"}}
		for text := range strings.SplitSeq(sql, separator) {
			statements = append(statements, sqltext.Statement{SQL: text, CopyData: "1\t\\N\n"})
		}
		for _, read := range []func([]sqltext.Statement) (*schema.Schema, error){pgschema.ReadDDL, myschema.ReadDDL} {
			if _, err := read(statements); err != nil && !errors.Is(err, message.ErrUsage) {
				t.Fatalf("not a usage error: %v", err)
			}
		}
	})
}
