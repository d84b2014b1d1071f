package main

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

const pinnedRowsFile = "testdata/pinned-rows.golden"

// A pinnedExport is one `seeder export` whose rows must not change by accident.
type pinnedExport struct {
	name  string
	flags []string
	// database is nil for an export that sees no server. Otherwise it is given the extensions and the DDL.
	database   func(testing.TB) *testdb.DB
	schemaCase testdb.Case
}

// TestPinnedRows compares a hash of the rows that each schema gets from a fixed seed and
// clock with the stored one. After a change that is meant to give other rows, run it with -update.
func TestPinnedRows(t *testing.T) {
	exports := slices.Concat(exampleExports(t), caseExports(t))
	stored := readPins(t)
	current := map[string]string{}
	var mutex sync.Mutex
	t.Run("export", func(t *testing.T) {
		for _, export := range exports {
			t.Run(export.name, func(t *testing.T) {
				t.Parallel()
				hash := export.hashRows(t)
				if hash != stored[export.name] && !*update {
					t.Errorf("the rows hash to %s, not %q; if they are meant to change, run with -update", hash, stored[export.name])
				}
				mutex.Lock()
				defer mutex.Unlock()
				current[export.name] = hash
			})
		}
	})
	pins := map[string]string{}
	for _, export := range exports {
		pins[export.name] = stored[export.name]
	}
	maps.Copy(pins, current)
	if *update {
		writePins(t, pins)
	} else if len(stored) > len(pins) {
		t.Errorf("%s lists exports that no longer exist; run with -update", pinnedRowsFile)
	}
}

func exampleExports(t *testing.T) []pinnedExport {
	staff := testdb.InCheckout(t, "testdata", "staff")
	var exports []pinnedExport
	for _, dialect := range []string{"postgres", "mysql", "sqlite"} {
		example := testdb.InCheckout(t, "migrations", "examples", dialect)
		for _, rows := range []string{"30", "2500"} {
			exports = append(exports, pinnedExport{
				name:  "examples/" + dialect + "/" + rows,
				flags: []string{"--ddl", example, "--dialect", dialect, "--rows", rows},
			})
		}
		exports = append(exports, pinnedExport{
			name:  "staff/" + dialect,
			flags: []string{"--ddl", filepath.Join(staff, "schema.sql"), "--dialect", dialect, "--config", filepath.Join(staff, "seeder.yaml")},
		})
	}
	return exports
}

// caseExports reads each schema from a server, as some of their CHECKs need one.
// The hashes are those of MariaDB, as MySQL makes other columns of the same DDL.
func caseExports(t *testing.T) []pinnedExport {
	folders := []struct {
		name     string
		database func(testing.TB) *testdb.DB
	}{{"postgres", testdb.Postgres}, {"newest", testdb.PostgresNewest}, {"mysql", testdb.MariaDB}, {"sqlite", testdb.SQLite}}
	var exports []pinnedExport
	for _, folder := range folders {
		for _, c := range testdb.Cases(t, folder.name) {
			if c.Directives["unsolved"] != nil {
				continue
			}
			for _, rows := range append([]string{"30"}, c.Directives["large"]...) {
				export := pinnedExport{
					name:     strings.ReplaceAll(folder.name+"/"+c.Name+"/"+rows, " ", "_"),
					flags:    []string{"--rows", rows},
					database: folder.database, schemaCase: c,
				}
				for _, table := range c.Directives["unpinned"] {
					export.flags = append(export.flags, "--exclude", table)
				}
				exports = append(exports, export)
			}
		}
	}
	return exports
}

// hashRows exports CSV, which holds the rows and none of a script's other statements.
func (e pinnedExport) hashRows(t *testing.T) string {
	out := t.TempDir()
	args := append([]string{"export", "--seed", "1", "--now", "2025-01-01", "--format", "csv", "--out", out}, e.flags...)
	if e.database != nil {
		db := e.database(t)
		e.schemaCase.SkipIfUnsupported(t, db)
		for _, extension := range e.schemaCase.Directives["extension"] {
			db.Admin(t, "CREATE EXTENSION "+extension)
		}
		db.Exec(t, e.schemaCase.DDL)
		args = append(args, "--dsn", db.DSN)
	}
	succeed(t, command(t, binary, args...))

	files, err := os.ReadDir(out)
	if err != nil || len(files) == 0 {
		t.Fatalf("the export wrote no file: %v", err)
	}
	hash := sha256.New()
	for _, file := range files {
		content, err := os.ReadFile(filepath.Join(out, file.Name()))
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(hash, "%s %d\n%s", file.Name(), len(content), content)
	}
	return fmt.Sprintf("%.12x", hash.Sum(nil))
}

func readPins(t *testing.T) map[string]string {
	content, err := os.ReadFile(pinnedRowsFile)
	if err != nil {
		t.Fatal(err)
	}
	pins := map[string]string{}
	for line := range strings.Lines(string(content)) {
		hash, name, _ := strings.Cut(strings.TrimSpace(line), " ")
		pins[name] = hash
	}
	return pins
}

func writePins(t *testing.T, pins map[string]string) {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(pins)) {
		fmt.Fprintln(&text, pins[name], name)
	}
	if err := os.WriteFile(pinnedRowsFile, []byte(text.String()), 0o644); err != nil {
		t.Fatal(err)
	}
}
