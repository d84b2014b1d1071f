package cli

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/run"
)

func TestThePlanTellsAllThatARunWouldDo(t *testing.T) {
	users := run.TableReport{
		TableSummary: run.TableSummary{Name: "users", Rows: 1200, Deleted: 4, Notes: []string{"few values"}},
		Columns:      []run.ColumnReport{{Name: "nick", Why: "its name", Guess: true, Written: true}},
		Samples:      []map[string]*string{{"nick": new("ada")}, {"nick": nil}},
	}
	report := &run.PlanReport{Tables: []run.TableReport{users}, Refusals: []string{"it cascades"}}
	report.Overview = run.Overview{
		Mode: "refill", Database: "shop", Rows: 1200, Deleted: 4, Repeat: "--seed 1",
		Warnings: []string{"no rollback"},
		Skipped:  []run.Skipped{{Name: "history", Reason: "migrations"}, {Name: "odd", Reason: "unsolved", Warning: true}},
	}
	rest := planText(report, false, 0)
	for _, want := range []string{
		"users: 1,200 rows, deleting 4", "note: few values", "(guess) its name", "    nick\n    ada\n    NULL\n",
		"left alone: history: migrations", "skipped: odd: unsolved", "warning: no rollback", "a run would be refused: it cascades",
		"A refill of shop would delete 4 rows and add 1,200 rows to 1 table.", "use --seed 1",
	} {
		_, after, found := strings.Cut(rest, want)
		if !found {
			t.Fatalf("%q is not in what remains:\n%s", want, rest)
		}
		rest = after
	}
}
