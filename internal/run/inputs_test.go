package run_test

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestNoOutputMayReplaceAnInput(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, shop)
	other := testdb.SQLite(t)
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"seeder.yaml": "tables: {users: {data: users.csv, columns: {name: 'file:names.txt'}}}",
		"users.csv":   "id\n1\n", "names.txt": "Ann\n", "main.sql": `\i middle.sql`, "middle.sql": `\i tables.sql`, "tables.sql": shop, "old.sql": "",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	file, err := config.Load("seeder.yaml")
	if err = errors.Join(err, os.Symlink(db.Name, "soft"), os.Link("users.csv", "hard"), os.Symlink(filepath.Dir(db.Name), "folder")); err != nil {
		t.Fatal(err)
	}
	live := preview(t, run.Options{DSN: "sqlite:soft", File: file}).Inputs
	offline := preview(t, run.Options{DDL: "main.sql", Dialect: "postgres"}).Inputs
	inputs := slices.Concat(live, offline)
	for _, path := range []string{
		db.Name, "soft", db.Name + "-wal", "folder/test.db-journal", other.Name,
		"./seeder.yaml", "hard", "names.txt", "main.sql", "middle.sql", "tables.sql",
	} {
		if err := inputs.CheckOutputs("new.sql", path); !errors.Is(err, message.ErrRefused) {
			t.Errorf("%s: got %v", path, err)
		}
	}
	if err := inputs.CheckOutputs("new.sql", "old.sql", os.DevNull, "folder/users.csv"); err != nil {
		t.Error(err)
	}
}

func TestReadingLeavesNoTraceBesideAWALDatabase(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "PRAGMA journal_mode = WAL;"+shop+"PRAGMA wal_checkpoint(TRUNCATE);"+ownRows)
	for _, suffixes := range [][]string{{""}, {"", "-wal"}} {
		folder := t.TempDir()
		copied := filepath.Join(folder, "a copy.db")
		contents := map[string]string{}
		for _, suffix := range suffixes {
			data, err := os.ReadFile(db.Name + suffix)
			if err = errors.Join(err, os.WriteFile(copied+suffix, data, 0o600)); err != nil {
				t.Fatal(err)
			}
			contents[copied+suffix] = string(data)
		}
		// The rows are only in the log.
		if existing := preview(t, run.Options{DSN: "sqlite:" + copied}).Plan.Tables[0].Existing; existing != int64(len(suffixes)-1) {
			t.Errorf("with %q, the plan saw %d rows", suffixes, existing)
		}
		paths, _ := filepath.Glob(filepath.Join(folder, "*"))
		for _, path := range paths {
			if data, _ := os.ReadFile(path); contents[path] == "" || string(data) != contents[path] {
				t.Errorf("with %q, %s was made or changed", suffixes, path)
			}
		}
	}
}
