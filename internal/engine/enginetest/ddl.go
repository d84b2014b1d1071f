package enginetest

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/ddlfile"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/schema/ddl"
)

// ReadDDL returns the schema that a script defines, read with no server. The dialect is named as in --dialect.
func ReadDDL(t testing.TB, dialect, script string) *schema.Schema {
	t.Helper()
	statements, err := ddlfile.Load("-", strings.NewReader(script), schema.Dialect(dialect))
	if err != nil {
		t.Fatal(err)
	}
	s, err := ddl.Read(schema.Dialect(dialect), statements)
	if err != nil {
		t.Fatal(err)
	}
	return s
}
