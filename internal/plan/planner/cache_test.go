package planner_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/value"
)

// The rows of a DDL file stand in the schema, so changing them shows whether a question was asked again.
func TestTheDatabaseIsAskedEachQuestionOnce(t *testing.T) {
	inputs := plantest.Case{DDL: `CREATE TABLE p (id int UNIQUE, name text); CREATE TABLE t (a int REFERENCES p (id));
		INSERT INTO p VALUES (20, 'b'), (NULL, 'c'), (10, 'a');`}.Inputs(t)
	db, parent, key := inputs.Database, inputs.Schema.Tables[0], inputs.Schema.Tables[1].ForeignKeys[0]
	ask := func(limit int64) string {
		counts, countErr := db.Count(t.Context(), inputs.Schema.Tables, limit)
		greatest, greatestErr := db.Greatest(t.Context(), []plan.TableColumn{{Table: parent, Column: parent.Columns[0]}})
		sample, sampleErr := db.Sample(t.Context(), plan.Sample{Key: key, Extra: parent.Columns[1:], Limit: limit})
		if err := errors.Join(countErr, greatestErr, sampleErr); err != nil {
			t.Fatal(err)
		}
		return fmt.Sprint(counts, &greatest[0], collection.Map(sample, func(row []value.Value) string { return row[0].String() + row[1].String() }))
	}
	const want = "[3 0] 20 [10a 20b]"
	if got := ask(5); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	parent.Literals.Rows = parent.Literals.Rows[2:]
	if got := ask(5); got != want {
		t.Errorf("asked again, got %s", got)
	}
	if got := ask(6); got != "[1 0] 20 [10a]" {
		t.Errorf("with another limit, got %s", got)
	}
}
