package run_test

import (
	"errors"
	"path/filepath"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestInspectTellsHistoryFromTablesToFill(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		expect := func(o run.Options, countHistory, seedable bool, history ...int64) {
			t.Helper()
			got, err := run.Inspect(t.Context(), o, countHistory)
			if err != nil || got.Seedable != seedable || !slices.Equal(got.History, history) {
				t.Errorf("got %+v, %v; want seedable %v and history %v", got, err, seedable, history)
			}
		}
		withDDL := options(db)
		withDDL.DDL = writeFile(t, shop)
		expect(withDDL, true, true)
		expect(options(db), true, false)
		db.Exec(t, "CREATE TABLE schema_migrations (version bigint PRIMARY KEY); INSERT INTO schema_migrations VALUES (1), (2)")
		expect(options(db), true, false, 2)
		db.Exec(t, shop)
		expect(options(db), false, true)
	})
}

func TestCheckNeedsNoDatabase(t *testing.T) {
	dir := t.TempDir()
	for dsn, want := range map[string]error{
		filepath.Join(dir, "dev.db"):                   nil,
		filepath.Join(dir, "prod.db"):                  message.ErrRefused,
		"file:" + filepath.Join(dir, "dev.db?mode=ro"): message.ErrUsage,
		"sqlite::memory:":                              message.ErrUsage,
	} {
		if err := run.Check(t.Context(), run.Options{DSN: dsn}); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", dsn, err, want)
		}
	}
}
