package tables_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/tables"
)

func TestWhatRepeatsAGuessStaysOne(t *testing.T) {
	const ddl = `CREATE TABLE users (id int PRIMARY KEY); CREATE TABLE cards (id int PRIMARY KEY, user_id int NOT NULL REFERENCES users);
		CREATE TABLE orders (user_id int REFERENCES users, card_id int REFERENCES cards, paid bool, paid_at date, subtotal money, total money);`
	const path, date, total = "user_id = card_id.user_id", "paid_at has a value only where paid is set", "total = subtotal"
	for section, want := range map[string][]string{
		"":                                   {path + "?", total + "?", date + "?"},
		"same: [[user_id, card_id.user_id]]": {path + "?", total + "?", date + "?"},
		"same: [[user_id, card_id.user_id]], facts: false":                            {path},
		"columns: {total: {expr: subtotal}, paid_at: {gen: date, when: paid}}":        {path + "?", date + "?"},
		"columns: {total: {expr: subtotal * 2, guess: true}, paid_at: {when: total}}": {"paid_at has a value only where total is set", path + "?", total + " * 2?"},
		"columns: {total: {nulls: 0.5}, paid_at: date}, facts: {paths: false}":        {total + "?"},
	} {
		run := plantest.Select(t, plantest.Case{DDL: ddl, Config: "tables: {orders: {" + section + "}}"}.Inputs(t))
		got := collection.Map(run.Tables[2].Facts, func(f *tables.Fact) string {
			if f.Guess {
				return f.Statement + "?"
			}
			return f.Statement
		})
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", section, got, want)
		}
	}
}
