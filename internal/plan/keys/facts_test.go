package keys_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/value"
)

func TestLinesInRunsKeepTheirKeysByArithmetic(t *testing.T) {
	p := planKeys(t, plantest.Case{
		DDL: `CREATE TABLE orders (id int PRIMARY KEY); CREATE TABLE products (id int PRIMARY KEY);
			CREATE TABLE order_lines (product_id int REFERENCES products, order_id int REFERENCES orders, line_no int NOT NULL, PRIMARY KEY (product_id, order_id), UNIQUE (order_id, line_no));`,
		Config: "tables: {orders: {rows: 600}, products: {rows: 9}}", Options: plan.Options{Rows: large},
	})
	orders, pairs := p.numbered("order_lines.order_id"), p.numbered("order_lines.product_id")
	for row := range pairs {
		pairs[row] += " " + orders[row]
	}
	if searched := p.searched("order_lines.order_id"); searched != "" || countDistinct(orders) != 600 || countDistinct(pairs) != large {
		t.Errorf("searched %q; %d orders have lines, and %d pairs differ", searched, countDistinct(orders), countDistinct(pairs))
	}
}

func TestPairsLeaveOutTheRowsOwnParentOnlyIfThereIsRoom(t *testing.T) {
	// 51 users make 2,550 pairs that differ, and 50 make 2,450.
	for users, skips := range map[string]bool{"51": true, "50": false} {
		p := planKeys(t, plantest.Case{
			DDL:    "CREATE TABLE users (id int PRIMARY KEY); CREATE TABLE follows (a int REFERENCES users, b int REFERENCES users, PRIMARY KEY (a, b));",
			Config: "tables: {users: {rows: " + users + "}}", Options: plan.Options{Rows: large},
		})
		if p.supplier("follows.b").SkipsTaken != skips || (p.searched("follows.b") == "") != skips || p.tableOf("follows.b").Rows != large {
			t.Errorf("%s users: got %+v", users, p.tableOf("follows.b"))
		}
	}
}

func TestExistingParentsComeWithTheirAncestorsValues(t *testing.T) {
	p := planKeys(t, plantest.Case{
		DDL: `CREATE TABLE a (id int PRIMARY KEY, name text); CREATE TABLE b (id int PRIMARY KEY, a_id int REFERENCES a); CREATE TABLE t (b_id int REFERENCES b, x text, y int);
			INSERT INTO a VALUES (1, 'one'), (2, 'two'); INSERT INTO b VALUES (7, 2), (8, NULL);`,
		Config: "tables: {t: {columns: {x: {expr: b_id.a_id.name}, y: {expr: b_id.a_id}}}}", Options: plan.Options{Mode: plan.FillEmpty},
	})
	var got []string
	for _, row := range p.supplier("t.b_id").Existing {
		got = append(got, collection.Map(row, func(v value.Value) string { return v.String() })...)
	}
	if want := "7 two 2 8 NULL NULL"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}
