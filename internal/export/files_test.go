package export_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sink"
)

const twoTables = "CREATE TABLE a (id integer PRIMARY KEY); CREATE TABLE b (id integer PRIMARY KEY, a int NOT NULL REFERENCES a, email text NOT NULL);"

func readFolder(t *testing.T, folder string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	et.Check(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		et.Check(t, err)
		files[entry.Name()] = string(content)
	}
	return files
}

func TestTheFilesOfAllShardsAreTheWhole(t *testing.T) {
	p := preview(t, "sqlite", twoTables, false)
	write := func(shard export.Shard) map[string]string {
		folder := filepath.Join(t.TempDir(), "new")
		et.Check(t, export.Write(t.Context(), p, export.Options{Format: sink.CSV, Out: folder, Shard: shard}, nil))
		return readFolder(t, folder)
	}
	joined := map[string]string{"a.csv": "id\n", "b.csv": "id,a,email\n"}
	for index := range uint64(40) {
		for name, content := range write(export.Shard{Index: index, Count: 40}) {
			header, rows, _ := strings.Cut(content, "\n")
			if !strings.HasPrefix(joined[name], header+"\n") {
				t.Fatalf("%s starts with %q", name, header)
			}
			joined[name] += rows
		}
	}
	whole := write(export.Shard{})
	et.Equal(t, []any{len(whole), strings.Count(whole["b.csv"], "\n")}, "[2 31]")
	for name, content := range whole {
		et.Equal(t, joined[name], content)
	}
}

func TestAFailedExportSpoilsNothing(t *testing.T) {
	p := preview(t, "sqlite", twoTables, false)
	p.Tables[1].Open = func() plan.Reader { return et.Cells(func(int64) []any { return []any{errors.New("out of ideas")} }) }
	folder := t.TempDir()
	for _, name := range []string{"a.json", "seed.sql"} {
		et.Check(t, os.WriteFile(filepath.Join(folder, name), []byte("old"), 0o600))
	}
	var stdout strings.Builder
	for _, options := range []export.Options{
		{Format: sink.JSON, Out: folder}, {Format: sink.CSV, Out: filepath.Join(folder, "new")},
		{Format: sink.SQL, Out: filepath.Join(folder, "seed.sql")}, {Format: sink.SQL},
	} {
		et.Fails(t, export.Write(t.Context(), p, options, &stdout), "exporting b: out of ideas")
	}
	et.Equal(t, []any{readFolder(t, folder), strings.Contains(stdout.String(), "COMMIT")}, "[map[a.json:old seed.sql:old] false]")
}
