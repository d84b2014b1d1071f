package registry

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

func TestFind(t *testing.T) {
	for name, want := range map[schema.Dialect]schema.Dialect{
		"postgres": "postgres", "PG": "postgres", "postgresql": "postgres", "MariaDB": "mysql", "sqlite3": "sqlite", "oracle": "", "": "",
	} {
		var got schema.Dialect
		if e := Find(name); e != nil {
			got = e.Name()
		}
		if got != want {
			t.Errorf("Find(%q) is %q, want %q", name, got, want)
		}
	}
}

func TestAConfigFileMayNameEveryEngine(t *testing.T) {
	if !slices.Equal(config.Dialects, Names()) {
		t.Errorf("config.Dialects is %q, and the engines are %q", config.Dialects, Names())
	}
}

func TestAnEnginesOwnExamplesLeadToIt(t *testing.T) {
	clearEnvironment(t)
	for _, e := range All() {
		for _, dsn := range []string{e.DSN.Form, e.DSN.Example} {
			if got := mustParse(t, dsn).Engine; got != e {
				t.Errorf("%s leads to %s", dsn, got.Name())
			}
		}
	}
}
