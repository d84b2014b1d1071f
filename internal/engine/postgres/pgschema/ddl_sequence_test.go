package pgschema_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/testdb"
)

func TestSequenceBoundsAreThoseOfTheServer(t *testing.T) {
	var statements []string
	for _, integer := range []string{"smallint", "int", "bigint"} {
		for _, options := range []string{
			"INCREMENT 1", "START 7", "MINVALUE 10", "MINVALUE -5", "MINVALUE 0 START 3 MAXVALUE 9", "NO MINVALUE NO MAXVALUE",
			"INCREMENT -1", "INCREMENT BY -2 START WITH -10", "INCREMENT -1 MAXVALUE 100", "MINVALUE 1 MAXVALUE 50 INCREMENT -1",
		} {
			statements = append(statements, fmt.Sprintf(`CREATE SEQUENCE s%[1]d AS %[2]s %[3]s;
				CREATE TABLE t%[1]d (a %[2]s GENERATED ALWAYS AS IDENTITY (%[3]s), b bigint DEFAULT nextval('s%[1]d'))`,
				len(statements), integer, options))
		}
	}
	statements = append(statements, "CREATE TABLE widened (a smallint GENERATED ALWAYS AS IDENTITY (INCREMENT -1))",
		"ALTER TABLE widened ALTER a TYPE int")
	script := strings.Join(statements, ";\n")

	live := enginetest.Read(t, pgschema.ReadCatalog, testdb.Postgres(t), script)
	for i, table := range enginetest.ReadDDL(t, "postgres", script).Tables {
		for j, column := range table.Columns {
			if got, want := *column.Sequence, *live.Tables[i].Columns[j].Sequence; got != want {
				t.Errorf("%s.%s: got %+v, want %+v", table.Name, column.Name, got, want)
			}
		}
	}
}
