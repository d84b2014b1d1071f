package plan_test

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/planner"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/value"
)

// This is what a sink relies on, whichever way the rows were planned.
func TestAPlanCanBeReadByManyWorkersAtOnce(t *testing.T) {
	inputs := plantest.Case{
		DDL: `CREATE TABLE users (id serial PRIMARY KEY, email text NOT NULL UNIQUE, created_at timestamp NOT NULL, n int GENERATED ALWAYS AS (id) STORED);
			CREATE TABLE posts (id uuid PRIMARY KEY, author int NOT NULL REFERENCES users, created_at timestamp NOT NULL, a int, b int, CHECK (a < b));`,
		Options: plan.Options{Rows: 300},
	}.Inputs(t)
	p, err := planner.Build(t.Context(), inputs.Schema, nil, inputs.Registry, inputs.Options)
	if err != nil || len(p.Tables) != 2 {
		t.Fatalf("got %+v and %v", p, err)
	}
	for _, table := range p.Tables {
		if len(table.Columns)+len(table.Unwritten) != len(table.Def.Columns) {
			t.Errorf("%s: some column is neither written nor unwritten", table.Def.Label)
		}
		const workers = 4
		want, got := make([]string, table.Rows), make([]string, table.Rows)
		readEvery(t, table, 0, 1, want)
		var group sync.WaitGroup
		for worker := range int64(workers) {
			group.Go(func() { readEvery(t, table, worker, workers, got) })
		}
		group.Wait()
		if !slices.Equal(got, want) {
			t.Errorf("%s: %d workers give other rows than one", table.Def.Label, workers)
		}
	}
}

// readEvery spells every so many rows of a table, from a first one.
func readEvery(t *testing.T, table *plan.Table, first, step int64, into []string) {
	reader := table.Open()
	for row := first; row < table.Rows; row += step {
		cells, err := reader.Row(row)
		if err != nil || len(cells) != len(table.Columns) {
			t.Errorf("%s, row %d: %d cells and %v", table.Def.Label, row, len(cells), err)
		}
		into[row] = strings.Join(collection.Map(cells, func(v value.Value) string { return v.String() }), "|")
	}
}

func TestWithNoProposerColumnsGetValuesOfTheirType(t *testing.T) {
	inputs := plantest.Case{DDL: "CREATE TABLE t (id int PRIMARY KEY, a int NOT NULL, b text NOT NULL, c date NOT NULL);"}.Inputs(t)
	inputs.Proposer = nil
	p, err := planner.Build(t.Context(), inputs.Schema, nil, inputs.Registry, inputs.Options)
	if err != nil {
		t.Fatal(err)
	}
	cells, err := p.Tables[0].Open().Row(0)
	kinds := collection.Map(cells, func(v value.Value) value.Kind { return v.Kind })
	if err != nil || !slices.Equal(kinds, []value.Kind{value.Int, value.Int, value.Text, value.Date}) {
		t.Errorf("got %v and %v", cells, err)
	}
}
