package run_test

import (
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
)

func TestProgressCounter(t *testing.T) {
	users := &plan.Table{Def: &schema.Table{Label: "users"}, Rows: 4}
	orders := &plan.Table{Def: &schema.Table{Label: "orders"}, Rows: 6}
	p := &plan.Plan{Tables: []*plan.Table{users, orders}}
	var counter run.ProgressCounter
	for i, step := range []struct {
		do   func()
		want run.Progress
	}{
		{func() { counter.Loading(p) }, run.Progress{Total: 10, Phase: "starting"}},
		{func() { counter.Wrote(users, 3) }, run.Progress{Rows: 3, Total: 10, Table: "users", TableRows: 3, TableTotal: 4}},
		{func() { counter.Wrote(orders, 6) }, run.Progress{Rows: 9, Total: 10, Table: "orders", TableRows: 6, TableTotal: 6}},
		{func() { counter.Wrote(orders, 3) }, run.Progress{Rows: 9, Total: 10, Table: "orders", TableRows: 6, TableTotal: 6}},
		{func() { counter.Wrote(users, 1) }, run.Progress{Rows: 10, Total: 10, Table: "users", TableRows: 4, TableTotal: 4, Phase: "finishing"}},
		{func() { counter.Loading(p) }, run.Progress{Total: 10, Phase: "starting"}},
		{func() { counter.Phase("emptying") }, run.Progress{Total: 10, Phase: "emptying"}},
	} {
		step.do()
		got := counter.Read()
		got.Seconds = 0
		if got != step.want {
			t.Errorf("step %d: got %+v, want %+v", i, got, step.want)
		}
	}
}
