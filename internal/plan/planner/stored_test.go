package planner_test

import (
	"regexp"
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/testdb"
)

func TestStoredAsChangesTheFormOfDatesAndLeavesNulls(t *testing.T) {
	for form, pattern := range map[string]string{"unix": `\d{10}`, "unix_ms": `\d{13}`, "2006-01-02T15:04:05.000Z": `\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z`} {
		p := mustBuild(t, plantest.Case{
			DDL: "CREATE TABLE t (seen_at text);", Options: plan.Options{Rows: 40},
			Config: "tables: {t: {first: [{seen_at: null}, {seen_at: '2020-02-03 04:05:06'}], columns: {seen_at: {gen: datetime, nulls: 0.5, stored_as: '" + form + "'}}}}",
		})
		cells, stored := contents(t, p, true)["t.seen_at"], regexp.MustCompile("^"+pattern+"$")
		dates := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "NULL" })
		if cells[0] != "NULL" || len(dates) < 10 || len(dates) > 30 || slices.ContainsFunc(dates, func(date string) bool { return !stored.MatchString(date) }) {
			t.Errorf("%s: got %q", form, cells)
		}
	}
}

func TestStoredDatesKeepTheirOrder(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE t (created_at datetime NOT NULL, updated_at datetime NOT NULL)")
	execute(t, db, plan.Fill, 1, 50, "columns: {'*_at': {stored_as: unix_ms}}")
	wantRows(t, db, "SELECT DISTINCT typeof(created_at), typeof(updated_at), created_at <= updated_at FROM t", "integer|integer|1")
}

func TestAFirstRowIsKnownByAStoredDate(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE events (held_at datetime NOT NULL)")
	for seed := range uint64(2) {
		execute(t, db, plan.Prime, seed, 3, "tables: {events: {first: [{held_at: '2020-01-01 00:00:00'}], columns: {held_at: {stored_as: unix}}}}")
		wantRows(t, db, "SELECT count(*), sum(held_at = 1577836800) FROM events", "3|1")
	}
}
