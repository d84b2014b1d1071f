package enginetest

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/schema"
)

// ReadDDL returns the schema that a script defines, read with no server. The dialect is named as in --dialect.
func ReadDDL(t testing.TB, dialect, script string) *schema.Schema {
	t.Helper()
	e := Engine(t, schema.Dialect(dialect))
	loaded, err := registry.LoadDDL(e, "-", strings.NewReader(script))
	if err != nil {
		t.Fatal(err)
	}
	s, err := e.ReadDDL(loaded.Statements)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Engine returns the engine of a name, which must be known.
func Engine(t testing.TB, name schema.Dialect) *engine.Engine {
	t.Helper()
	e := registry.Find(name)
	if e == nil {
		t.Fatalf("there is no engine %q", name)
	}
	return e
}
