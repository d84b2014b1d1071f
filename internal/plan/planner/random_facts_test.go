package planner_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
	"pgregory.net/rapid"
)

// factTable is a table whose names invite facts, with constraints that may get in their way.
type factTable struct {
	name                 string
	columns, constraints []string
}

func factTables() []factTable {
	return []factTable{
		{"organizations", []string{"owner_id int REFERENCES users", "users_count int"}, []string{"CHECK (users_count < 3)", "UNIQUE (owner_id)"}},
		{
			"users", []string{"organization_id int REFERENCES organizations", "parent_id int REFERENCES users", "depth int", "lft int", "rgt int",
				"orders_count int", "last_order_id int REFERENCES orders", "city text", "created_at timestamp", "last_order_at timestamp"},
			[]string{"CHECK (lft < rgt)", "CHECK (lft > rgt)", "UNIQUE (lft)", "UNIQUE (organization_id, parent_id, city)", "CHECK (depth < 2)",
				"CHECK (last_order_at >= created_at)", "CHECK (orders_count <> depth)", "CHECK (parent_id <> id)", "CHECK ((orders_count = 0) = (last_order_id IS NULL))"},
		},
		{"products", []string{"organization_id int REFERENCES organizations", "price decimal(8, 2)"}, []string{"CHECK (price > 0)", "UNIQUE (organization_id, price)"}},
		{
			"orders", []string{"organization_id int REFERENCES organizations", "user_id int REFERENCES users", "billing_city text", "subtotal decimal(9, 2)",
				"tax decimal(9, 2)", "total decimal(9, 2)", "status text CHECK (status IN ('new', 'shipped', 'cancelled'))", "created_at timestamp",
				"shipped_at timestamp", "cancelled_at timestamp", "cancelled_by_id int REFERENCES users"},
			[]string{"CHECK (total = subtotal + tax)", "CHECK (total = subtotal + 2 * tax)", "CHECK (total > 0)", "CHECK (tax > subtotal)", "UNIQUE (total)",
				"UNIQUE (user_id)", "UNIQUE (user_id, billing_city)", "CHECK (shipped_at > created_at)", "CHECK (shipped_at IS NULL OR cancelled_at IS NOT NULL)",
				"CHECK (user_id <> cancelled_by_id)"},
		},
		{
			"order_lines", []string{"order_id int REFERENCES orders", "product_id int REFERENCES products", "organization_id int REFERENCES organizations",
				"line_number int", "quantity int", "unit_price decimal(8, 2)", "line_total decimal(8, 2)"},
			[]string{"UNIQUE (order_id, line_number)", "UNIQUE (order_id, product_id)", "UNIQUE (product_id, line_number)", "CHECK (line_number < 3)",
				"CHECK (line_number <= quantity)", "CHECK (line_total < 50)", "CHECK (order_id IS NULL OR product_id IS NULL)", "CHECK (order_id > product_id)"},
		},
		{
			"product_prices", []string{"product_id int REFERENCES products", "valid_from date", "valid_to date", "is_current boolean"},
			[]string{"CHECK (valid_to > valid_from)", "UNIQUE (product_id, valid_from)", "UNIQUE (product_id, valid_to)", "CHECK (is_current = (valid_to IS NULL))",
				"CHECK (valid_to < valid_from)"},
		},
		{"payments", []string{"order_id int REFERENCES orders", "amount decimal(8, 2)"}, []string{"CHECK (amount > 5)", "UNIQUE (order_id)", "UNIQUE (order_id, amount)"}},
		{
			"transfers", []string{"from_user_id int REFERENCES users", "to_user_id int REFERENCES users"},
			[]string{"UNIQUE (from_user_id, to_user_id)", "UNIQUE (to_user_id)", "CHECK (from_user_id < to_user_id)"},
		},
	}
}

// drawFactSchema leaves the keys that point ahead optional, so that every schema has rows.
func drawFactSchema(t *rapid.T) string {
	var ddl strings.Builder
	for _, table := range factTables() {
		parts := []string{"id integer PRIMARY KEY"}
		for _, column := range table.columns {
			name, _, _ := strings.Cut(column, " ")
			mustBeOptional := slices.Contains([]string{"owner_id", "parent_id", "last_order_id", "cancelled_at"}, name)
			if !mustBeOptional && rapid.Bool().Draw(t, name+" required") {
				column += " NOT NULL"
			}
			parts = append(parts, column)
		}
		parts = append(parts, rapid.SliceOfNDistinct(rapid.SampledFrom(table.constraints), 0, 3, rapid.ID).Draw(t, table.name)...)
		fmt.Fprintf(&ddl, "CREATE TABLE %s (%s);\n", table.name, strings.Join(parts, ", "))
	}
	return ddl.String()
}

// The database checks the constraints. What fills with no facts must fill with them, and with as many rows.
func TestGuessedFactsNeverCostARow(t *testing.T) {
	t.Parallel()
	withoutFacts, err := config.Parse("seeder.yaml", "facts: false")
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(rt *rapid.T) {
		ddl, seed := drawFactSchema(rt), rapid.Uint64().Draw(rt, "seed")
		size := rapid.SampledFrom([]int64{1, 2, 7, 20}).Draw(rt, "rows")
		lines := []plan.TableRows{{Pattern: "order_lines", Rows: size * rapid.Int64Range(1, 3).Draw(rt, "lines")}}
		load := func(db *testdb.DB, file *config.File, mode plan.Mode) (int64, error) {
			options := run.Options{DSN: db.DSN, File: file, Seed: &seed, Rows: &size, TableRows: lines, Mode: mode, Consent: run.Consent{Yes: true}}
			summary, err := run.Execute(t.Context(), options)
			if err != nil {
				return 0, err
			}
			return summary.Rows, nil
		}
		plain, guessed := testdb.SQLite(t), testdb.SQLite(t)
		plain.Exec(t, ddl)
		guessed.Exec(t, ddl)
		for _, mode := range []plan.Mode{plan.Refill, plan.Fill} {
			rows, err := load(plain, withoutFacts, mode)
			if asked := 7*size + lines[0].Rows; err != nil || rows < asked {
				return // the constraints alone leave too little room
			}
			if got, err := load(guessed, nil, mode); err != nil || got != rows {
				rt.Fatalf("mode %d: got %d of %d rows and %v, from\n%s", mode, got, rows, err, ddl)
			}
		}
	})
}
