package infer_test

import (
	"maps"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/planner"
	"github.com/seeder/seeder/internal/value"
)

const null = "NULL"

func now() time.Time { return time.Date(2025, time.June, 15, 12, 0, 0, 0, time.UTC) }

// row holds the text of each cell by its column's name.
type row map[string]string

func (r row) number(column string) float64 {
	n, _ := value.ParseNumber(r[column])
	return n.Float()
}

// run is a plan for a schema with no server and no config.
type run struct {
	dialect string
	locale  string
	rows    int64
	noGuess bool
}

func (r run) plan(t *testing.T, script string) *plan.Plan {
	t.Helper()
	registry, err := gen.NewRegistry(gen.Settings{Now: now(), Locale: r.locale})
	if err != nil {
		t.Fatal(err)
	}
	s := enginetest.ReadDDL(t, r.dialect, script)
	options := plan.Options{
		Seed: 1, Now: now(), Clock: now(), Rows: r.rows,
		Rules: config.Rules{NoGuess: r.noGuess}, Proposer: infer.New(s, infer.Sources{NoGuess: r.noGuess}),
	}
	p, err := planner.Build(t.Context(), s, nil, registry, options)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func (r run) seed(t *testing.T, script string) map[string][]row {
	t.Helper()
	tables := map[string][]row{}
	for _, table := range r.plan(t, script).Tables {
		reader := table.Open()
		for i := range table.Rows {
			cells, err := reader.Row(i)
			if err != nil {
				t.Fatal(err)
			}
			texts := row{}
			for at, column := range table.Columns {
				texts[column.Def.Name] = cells[at].String()
			}
			tables[table.Def.Name] = append(tables[table.Def.Name], texts)
		}
		if len(tables[table.Def.Name]) == 0 {
			t.Fatalf("%s has no rows", table.Def.Name)
		}
	}
	return tables
}

func seed(t *testing.T, rows int64, script string) map[string][]row {
	t.Helper()
	return run{dialect: "postgres", rows: rows}.seed(t, script)
}

func counts(rows []row, column string) map[string]int {
	found := map[string]int{}
	for _, r := range rows {
		found[r[column]]++
	}
	return found
}

func byID(rows []row) map[string]row {
	return maps.Collect(func(yield func(string, row) bool) {
		for _, r := range rows {
			yield(r["id"], r)
		}
	})
}
