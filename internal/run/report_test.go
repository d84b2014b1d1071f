package run_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestAReportDescribesColumnsReferencesAndSamples(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, shop+ownRows+"CREATE TABLE notes (twice int AS (order_id * 2), order_id integer NOT NULL, body text, gone text)")
	o := options(db)
	o.File = parseConfig(t, "tables: {notes: {columns: {body: {value: "+strings.Repeat("é", 201)+"}, gone: {nulls: 1}}}}")
	dryRun, err := run.Preview(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	report, err := dryRun.Report(9)
	if err != nil || report.Mode != "refill" || report.Rows != 15 || report.Deleted != 2 {
		t.Fatalf("got %+v, %v", report, err)
	}
	wantOwnRows(t, db)

	orders, notes := report.Tables[1], report.Tables[2]
	references := slices.Concat(orders.References, notes.References)
	wantReferences := []run.Reference{
		{Columns: []string{"user_id"}, Table: "users", Optional: true},
		{Columns: []string{"order_id"}, Table: "orders", Guess: true},
	}
	if !reflect.DeepEqual(references, wantReferences) {
		t.Errorf("references: %+v", references)
	}
	if first := notes.Columns[0]; first.Name != "twice" || first.Written || !notes.Columns[1].Written {
		t.Errorf("columns: %+v", notes.Columns)
	}
	if sample := notes.Samples[0]; len(notes.Samples) != 5 || sample["gone"] != nil || *sample["body"] != strings.Repeat("é", 200)+"…" {
		t.Errorf("samples: %v", notes.Samples)
	}
}
