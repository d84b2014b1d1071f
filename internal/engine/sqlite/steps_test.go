package sqlite

import (
	"reflect"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

func TestTriggersAreSuspendedAndVirtualTablesKeptInStep(t *testing.T) {
	const (
		head       = "CREATE TRIGGER added AFTER INSERT ON t BEGIN"
		toLog      = "INSERT INTO log VALUES ('a;b');"
		toIndex    = `INSERT OR REPLACE INTO "FT" (word) VALUES (new.word);`
		original   = head + " " + toLog + " " + toIndex + " END"
		standIn    = head + "\n  " + toIndex + "\nEND"
		drop       = `DROP TRIGGER main."added"`
		rebuild    = `INSERT INTO main."ft" ("ft") VALUES ('rebuild')`
		plainTable = "CREATE TABLE ft (word)"
		ownRows    = "CREATE VIRTUAL TABLE ft USING fts5 (word)"
		external   = "CREATE VIRTUAL TABLE ft USING fts5 (word, content = 'T')"
	)
	dropped := engine.SharedSQL{Suspend: []string{drop}, Restore: []string{original}}
	replaced := engine.SharedSQL{Suspend: []string{drop, standIn}, Restore: []string{drop, original}}
	rebuilt := engine.SharedSQL{Suspend: []string{drop}, Restore: []string{original}, Refresh: []string{rebuild}}
	for name, c := range map[string]struct {
		index            string
		rows, held, kept int64
		fire             bool
		want             suspension
	}{
		"no virtual table":           {index: plainTable, rows: 1, want: suspension{SharedSQL: dropped, Count: 1}},
		"only emptied":               {index: plainTable, held: 1, want: suspension{SharedSQL: dropped, Count: 1}},
		"untouched":                  {index: external, held: 1, kept: 1},
		"asked to fire":              {index: plainTable, rows: 1, fire: true, want: suspension{Firing: []string{"t"}}},
		"an index with its own rows": {index: ownRows, rows: 1, want: suspension{SharedSQL: replaced, Firing: []string{"t"}}},
		"an index over new rows":     {index: external, rows: 1, held: 1, want: suspension{SharedSQL: rebuilt, Count: 1}},
		"an index over old rows too": {index: external, rows: 1, held: 1, kept: 1, want: suspension{SharedSQL: replaced, Firing: []string{"t"}}},
	} {
		objects := newCatalog([]schema.Definition{
			{Type: "table", Name: "t", Table: "t", SQL: "CREATE TABLE t (word)"},
			{Type: "table", Name: "ft", Table: "ft", SQL: c.index},
			{Type: "trigger", Name: "added", Table: "T", SQL: original},
		})
		entry := engine.Entry{Table: &plan.Table{Def: &schema.Table{Name: "t"}, Rows: c.rows}, Held: c.held, Kept: c.kept}
		got := objects.Suspend(&engine.Load{Entries: []engine.Entry{entry}, Triggers: c.fire})
		if !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s:\n got %+v\nwant %+v", name, got, c.want)
		}
	}
}
