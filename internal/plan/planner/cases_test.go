package planner_test

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

// The database checks every constraint, as it would refuse a row that broke one.
func TestSchemasFill(t *testing.T) {
	testdb.EachCase(t, func(t *testing.T, c testdb.Case, db *testdb.DB) {
		seedCase(t, c, db, plan.Refill, 30)
		if c.Directives["unsolved"] == nil {
			seedCase(t, c, db, plan.Fill, 30)
		}
		for _, rows := range c.Directives["large"] {
			seedCase(t, c, db, plan.Refill, number(t, rows))
		}
	})
}

func seedCase(t *testing.T, c testdb.Case, db *testdb.DB, mode plan.Mode, rows int64) {
	t.Helper()
	step := fmt.Sprintf("%s of %d rows", map[plan.Mode]string{plan.Refill: "refill", plan.Fill: "fill"}[mode], rows)
	seed := uint64(1)
	summary, err := run.Execute(t.Context(), run.Options{DSN: db.DSN, Seed: &seed, Rows: &rows, Mode: mode, Consent: run.Consent{Yes: true}})
	for _, words := range c.Directives["unsolved"] {
		if !errors.Is(err, message.ErrRefused) || !strings.Contains(err.Error(), words) {
			t.Errorf("%s: got %v, want a refusal that names %s", step, err, words)
		}
	}
	if c.Directives["unsolved"] != nil {
		return
	}
	if err != nil {
		t.Fatalf("%s: %v", step, err)
	}
	room := map[string]int64{}
	for _, size := range strings.Fields(strings.Join(c.Directives["gets"], " ")) {
		table, count, _ := strings.Cut(size, "=")
		room[table] = number(t, count)
	}
	for _, table := range summary.Tables {
		want := rows
		if most, limited := room[table.Name]; limited && mode == plan.Fill {
			want = min(rows, max(most-rows, 0))
		} else if limited {
			want = min(rows, most)
		}
		if table.Rows != want {
			t.Errorf("%s: table %s got %d rows, want %d; notes: %q", step, table.Name, table.Rows, want, table.Notes)
		}
	}
	for _, skipped := range summary.Skipped {
		if most, limited := room[skipped.Name]; skipped.Warning && (!limited || most > 0) {
			t.Errorf("%s: table %s was skipped: %s", step, skipped.Name, skipped.Reason)
		}
	}
	for _, query := range c.Directives["holds"] {
		if db.Int(t, "SELECT CASE WHEN ("+query+") THEN 1 ELSE 0 END") != 1 {
			t.Errorf("%s: this does not hold: %s", step, query)
		}
	}
}

func number(t *testing.T, text string) int64 {
	t.Helper()
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		t.Fatal(err)
	}
	return n
}
