package planner_test

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/planner"
	"github.com/seeder/seeder/internal/plan/plantest"
)

const books = `
CREATE TABLE customers (id int PRIMARY KEY, city text NOT NULL, orders_count int NOT NULL);
CREATE TABLE addresses (id int PRIMARY KEY, holder int NOT NULL REFERENCES customers);
CREATE TABLE orders (id int PRIMARY KEY, customer_id int NOT NULL REFERENCES customers, sent_to int REFERENCES addresses, n int NOT NULL, m int,
  kind text NOT NULL CHECK (kind IN ('a', 'b')), total numeric(12, 2) NOT NULL);
CREATE TABLE order_lines (id int PRIMARY KEY, order_id int NOT NULL REFERENCES orders, replaces int REFERENCES orders,
  quantity int NOT NULL, price numeric(8, 2) NOT NULL, share numeric(9, 6), place int, note text);`

func tryBooks(t *testing.T, ddl, config string) (*plan.Plan, error) {
	t.Helper()
	inputs := plantest.Case{DDL: books + ddl, Config: config, Options: plan.Options{Rows: 40}}.Inputs(t)
	inputs.Keep = inputs.Schema.Tables
	return planner.Build(t.Context(), inputs.Schema, nil, inputs.Registry, inputs.Options)
}

func planBooks(t *testing.T, ddl, config string) *plan.Plan {
	t.Helper()
	p, err := tryBooks(t, ddl, config)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// statements lists a plan's facts, each with how it gives way.
func statements(p *plan.Plan) string {
	var lines []string
	for _, table := range p.Tables {
		for _, f := range table.Facts {
			lines = append(lines, strings.TrimSpace(f.Statement+" ("+f.Why+") "+f.GivesWay()))
		}
	}
	return strings.Join(lines, "\n")
}

func TestOneLineOverrulesAGuess(t *testing.T) {
	const total, counter, cover = "total = sum(", "orders_count = count(orders)", "order_id leaves no parent"
	for config, want := range map[string][]string{
		"":                       {total, counter, cover},
		"facts: false":           nil,
		"facts: {totals: false}": nil,
		"facts: false\ntables: {customers: {facts: {totals: true}}}": {counter},
		"tables: {orders: {columns: {total: {value: 5}}}}":           {counter, cover},
		"tables: {order_lines: {columns: {order_id: auto}}}":         {total, counter},
		"columns: {order_id: {cover: false}}":                        {total, counter},
	} {
		got := statements(planBooks(t, "", config))
		for _, fact := range []string{total, counter, cover} {
			if strings.Contains(got, fact) != slices.Contains(want, fact) {
				t.Errorf("%q: got\n%s\nwant only %q", config, got, want)
			}
		}
	}
}

func TestThePlanSaysWhereAGuessGivesWay(t *testing.T) {
	for _, c := range []struct{ ddl, config, want string }{
		{"ALTER TABLE customers ADD CHECK (orders_count > 99);", "", "those rows) in 40 of 40 rows tried, where a type or a constraint rules it out"},
		{"", "tables: {order_lines: {rows: 15}}", "has lines) for 25 of 40 parents, as the table has only 15 rows"},
		{"", "tables: {order_lines: {rows: 0}}", "its lines) altogether, as order_lines gets no rows"},
		{"", "tables: {order_lines: {columns: {price: {expr: order_id.total}}}}", "its lines) altogether, as it would depend on itself"},
		{"", "tables: {orders: {checks: [n < m]}}", "the check (n < m) (seeder.yaml:2)"},
	} {
		if got := statements(planBooks(t, c.ddl, c.config)); !strings.Contains(got, c.want) {
			t.Errorf("%s%s: got\n%s\nwant %q", c.ddl, c.config, got, c.want)
		}
	}
}

func TestTheUsersFactsHoldInAnyOrderOfReading(t *testing.T) {
	p := planBooks(t, "", `
tables:
  orders:
    checks: ["n BETWEEN 1 AND 30"]
    unique: [[customer_id, n]]
    same: [[customer_id, sent_to.holder]]
    columns:
      m: {when: {kind: a}, before: n}
      total: {expr: 'sum(order_lines.quantity, "order_id")'}
  order_lines:
    rows: {per: order_id, min: 1, max: 5, dist: zipf}
    columns:
      replaces: {distinct_from: order_id}
      share: {expr: "quantity / order_id.total"}
      place: {expr: "row_number(order_id)"}
      note: {expr: order_id.customer_id.city}`)
	cells := contents(t, p, false)
	if !reflect.DeepEqual(cells, contents(t, p, true)) {
		t.Error("the rows differ when they are read backwards")
	}
	number := func(column string, row int) float64 {
		n, _ := strconv.ParseFloat(cells[column][row], 64)
		return n
	}
	parent := func(column string, row int) int { return int(number(column, row)) - 1 }
	shares, places, pairs := make([]float64, 40), make([]float64, 40), map[string]bool{}
	for line := range cells["order_lines.id"] {
		order := parent("order_lines.order_id", line)
		shares[order] += number("order_lines.share", line)
		places[order]++
		city := cells["customers.city"][parent("orders.customer_id", order)]
		if number("order_lines.place", line) != places[order] || cells["order_lines.note"][line] != city || parent("order_lines.replaces", line) == order {
			t.Errorf("line %d is wrong", line+1)
		}
	}
	for order, customer := range cells["orders.customer_id"] {
		pairs[customer+" "+cells["orders.n"][order]] = true
		address, n, m := parent("orders.sent_to", order), number("orders.n", order), cells["orders.m"][order]
		sentElsewhere := address >= 0 && cells["addresses.holder"][address] != customer
		mIsRight := (m != "NULL") == (cells["orders.kind"][order] == "a") && number("orders.m", order) <= n
		if sentElsewhere || !mIsRight || n < 1 || n > 30 || math.Abs(shares[order]-1) > 1e-5 || len(pairs) != order+1 {
			t.Errorf("order %d is wrong", order+1)
		}
	}
}

func TestAFactOfTheUsersThatCannotHoldNamesItsLine(t *testing.T) {
	for section, want := range map[string]string{
		`checks: ["n > 5 AND n < 5"]`:                                       "cannot keep the check (n > 5 AND n < 5)",
		`checks: ["n < m AND m < n AND m IS NOT NULL"]`:                     "cannot keep the check",
		`checks: ["nn > 5"]`:                                                `no column "nn"; did you mean`,
		`checks: ["n > (SELECT 1)"]`:                                        "seeder cannot evaluate",
		`checks: ["pg_terminate_backend(n)"]`:                               `cannot evaluate "pg_terminate_backend"`,
		`checks: ["n > 1); DELETE FROM orders; --"]`:                        "seeder cannot evaluate",
		`checks: ["1 = 1"]`:                                                 "names no column",
		`unique: [[kind]]`:                                                  "can take at most 2 rows, not 40",
		`unique: [[kinds]]`:                                                 `no column "kinds"`,
		`same: [[customer_id, sent_to.holders]]`:                            `no column "holders"`,
		`same: [[kind, sent_to.holder]]`:                                    "cannot be compared",
		`same: [[n, m]]`:                                                    "no reference in it is free",
		`columns: {n: {when: m}}`:                                           "n cannot be NULL",
		`columns: {m: {when: {kind: c}}}`:                                   `can never be "c"`,
		`columns: {m: {cover: true}}`:                                       "picks no parent for m",
		`columns: {sent_to: {choose: last}}`:                                "no entry of same",
		`columns: {sent_to: {distinct_from: customer_id}}`:                  "no other reference to addresses",
		`columns: {customer_id: {cover: true}}, rows: 9`:                    "it fails for 31 of 40 parents",
		`columns: {n: {expr: "count(order_lines)"}}`:                        `name the column, as in count(order_lines, "order_id")`,
		`columns: {n: {expr: "count(addresses)"}}`:                          "addresses does not refer to orders",
		`columns: {n: {expr: 'sum(order_lines.note, "order_id")'}}`:         "sum needs numbers",
		`columns: {n: {expr: 'sum(order_lines.qty, "order_id")'}}`:          `no column "qty"`,
		`columns: {n: {expr: 'sum(order_lines.price * m, "order_id")'}}`:    "every name is a column of order_lines",
		`columns: {n: {expr: 'sum(order_lines.order_id.n, "order_id")'}}`:   "depends on itself",
		`columns: {n: {expr: "row_number(kind)"}}`:                          "needs a column that refers to a parent",
		`columns: {n: {expr: "tree_left(customer_id)"}}`:                    "refers to orders itself",
		`checks: [n > 99], columns: {n: {expr: "row_number(customer_id)"}}`: "does not fit orders.n",
	} {
		_, err := tryBooks(t, "", "tables:\n  orders: {"+section+"}")
		if plantest.WantUsageError(t, err, want); err != nil && !strings.HasPrefix(err.Error(), "seeder.yaml:3: ") {
			t.Errorf("%s: got %v, want its line", section, err)
		}
	}
}

func TestRowsAddedUnderExistingParentsGetANote(t *testing.T) {
	p := planBooks(t, "INSERT INTO customers VALUES (1, 'Oslo', 0);", "")
	orders := collection.Find(p.Tables, func(table *plan.Table) bool { return table.Def.Name == "orders" })
	if len(orders.Notes) != 1 || !strings.Contains(orders.Notes[0], "customers.orders_count may no longer be right") {
		t.Errorf("got %q", orders.Notes)
	}
}

func TestLinesAndTheirTotalsTakeNoMemory(t *testing.T) {
	p := mustPlan(t, `CREATE TABLE products (id int PRIMARY KEY, price money NOT NULL); CREATE TABLE orders (id int PRIMARY KEY, total numeric(12, 2), line_count int);
		CREATE TABLE order_lines (order_id int REFERENCES orders, line_number int NOT NULL, product_id int REFERENCES products, quantity int NOT NULL, price money,
		  PRIMARY KEY (order_id, product_id), UNIQUE (order_id, line_number));
		CREATE TABLE related_products (product_id int REFERENCES products, other_id int REFERENCES products, PRIMARY KEY (product_id, other_id));`,
		plan.Options{Rows: 1e8, TableRows: []plan.TableRows{{Pattern: "order_lines", Rows: 4e8}}})
	for _, table := range p.Tables {
		if table.Held != "" || table.Def.Name != "products" && len(table.Facts) == 0 {
			t.Errorf("%s has %d facts, and holds %q", table.Def.Name, len(table.Facts), table.Held)
		}
	}
}

func TestParentsMoveBackForAChildThatMustLieInThePast(t *testing.T) {
	cells := contents(t, mustPlan(t, `CREATE TABLE rentals (id int PRIMARY KEY, created_at timestamp NOT NULL);
		CREATE TABLE payments (rental_id int NOT NULL REFERENCES rentals, created_at date NOT NULL CHECK (created_at BETWEEN '2007-01-01' AND '2007-01-31'));`, plan.Options{}), false)
	for row, id := range cells["payments.rental_id"] {
		if rented, paid := cells["rentals.created_at"][slices.Index(cells["rentals.id"], id)], cells["payments.created_at"][row]; rented[:10] > paid {
			t.Errorf("rented on %s and paid on %s", rented, paid)
		}
	}
}

func TestGuessesThatTakeMemoryYieldInHugeTables(t *testing.T) {
	p := mustPlan(t, `CREATE TABLE tenants (id bigint PRIMARY KEY); CREATE TABLE rooms (id bigint PRIMARY KEY, tenant_id bigint NOT NULL, bookings_count int);
		CREATE TABLE bookings (tenant_id bigint NOT NULL, room_id bigint NOT NULL, starts_at timestamp NOT NULL, ends_at timestamp);`, plan.Options{Rows: 5e9})
	if got := statements(p); strings.Count(got, "altogether, as it would take memory") != 3 || slices.ContainsFunc(p.Tables, func(table *plan.Table) bool { return table.Held != "" }) {
		t.Errorf("got\n%s", got)
	}
}
