package ddlfile_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/registry"
)

func writeFile(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFoldersAreReadInMigrationOrder(t *testing.T) {
	for name, c := range map[string]struct{ applied, passedOver string }{
		"golang-migrate": {"1_a.up.sql 2_b.up.sql 10_c.up.sql", "1_a.down.sql 10_c.down.sql README.md .hidden.sql"},
		"Flyway": {
			"beforeMigrate.sql V1__a.sql z/V1.2__b.sql V1_3__c.sql V1.10__d.sql V2__e.sql R__a.sql R__b.sql afterMigrate.sql",
			"U2__e.sql afterClean.sql",
		},
		"Flyway baseline": {"B2__all.sql V3__c.sql", "B1__all.sql V1__a.sql V2__b.sql"},
		"Prisma":          {"migrations/0_init/migration.sql migrations/20240101_b/migration.sql", "migrations/20240101_b/down.sql sql/query.sql"},
		"Diesel":          {"00000000000000_setup/up.sql 20230101000000_old/up.sql 2023-12-01-090000_a/up.sql 2024-01-01-080000_b/up.sql", "2024-01-01-080000_b/down.sql"},
		"dbmate":          {"migrations/20240101_a.sql", "schema.sql"},
		"underscores":     {"1_a_up.sql 2_count_down.sql", "1_a_down.sql"},
		"dialects":        {"1_a.postgres.up.sql postgresql/2_b.sql", "1_a.mysql.up.sql sqlite/2_b.sql"},
		"unnumbered":      {"schema.sql data.sql step9.sql step10.sql", ""},
	} {
		dir, want := t.TempDir(), strings.Fields(c.applied)
		for _, file := range strings.Fields(c.applied + " " + c.passedOver) {
			writeFile(t, dir, file, "SELECT "+file)
		}
		loaded, err := registry.LoadDDL(registry.Find("postgres"), dir, nil)
		var got []string
		for _, statement := range loaded.Statements {
			got = append(got, strings.TrimPrefix(statement.SQL, "SELECT "))
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestIncludes(t *testing.T) {
	dir := t.TempDir()
	part := writeFile(t, dir, "parts/a.sql", "\nSELECT 1;")
	loaded, err := registry.LoadDDL(registry.Find("mysql"), writeFile(t, dir, "main.sql", "source parts/a.sql ;\nSELECT 2;"), nil)
	got := loaded.Statements
	if err != nil || len(loaded.Files) != 2 || loaded.Files[1] != part || len(got) != 2 || got[0].File != part || got[0].Line != 2 {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := registry.LoadDDL(registry.Find("postgres"), writeFile(t, dir, "loop.sql", `\ir loop.sql`), nil); err == nil || !strings.Contains(err.Error(), "loop.sql:1: files include each other") {
		t.Errorf("error = %v", err)
	}
}
