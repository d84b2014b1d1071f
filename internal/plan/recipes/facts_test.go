package recipes_test

import (
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
)

func TestADerivedValueAdjustsItsInputsBeforeItGivesWay(t *testing.T) {
	table := tableCalled(build(t, plantest.Case{
		DDL:     "CREATE TABLE sales (quantity int NOT NULL, unit_price int NOT NULL, total int NOT NULL CHECK (total < 150));",
		Options: plan.Options{Rows: 200},
	}), "sales")
	wrong := collection.Filter(readRows(t, table), func(r row) bool { return r["total"].N != r["quantity"].N*r["unit_price"].N })
	if failed, tried := table.Exceptions(table.Domains.Facts[0], 200); failed != int64(len(wrong)) || tried != 200 || failed > 10 {
		t.Errorf("%d rows are wrong, and %d of %d are said to be", len(wrong), failed, tried)
	}
}

func TestARowTakesTheBranchThatSuitsItsStatus(t *testing.T) {
	all := readRows(t, tableCalled(build(t, plantest.Case{
		DDL:     "CREATE TABLE posts (hidden bool NOT NULL, hidden_at date, note text, CHECK ((hidden_at IS NULL) = (note IS NULL)));",
		Options: plan.Options{Rows: 200},
	}), "posts"))
	if wrong := collection.Filter(all, func(r row) bool { return r["hidden_at"].IsNull() == (r["hidden"].N == 1) }); len(wrong) > 30 {
		t.Errorf("%d of 200 rows disagree with their flag", len(wrong))
	}
}

func TestACycleThroughATotalIsBrokenAtTheGuess(t *testing.T) {
	const ddl = "CREATE TABLE orders (id int PRIMARY KEY, total money); CREATE TABLE order_lines (order_id int NOT NULL REFERENCES orders, amount money);"
	cycles := build(t, plantest.Case{DDL: ddl, Config: "tables: {order_lines: {columns: {amount: {expr: order_id.total}}}}"}).Cycles
	if len(cycles) != 1 || cycles[0].Fact == nil || cycles[0].Fact.Column != "total" {
		t.Errorf("got %+v", cycles)
	}
}
