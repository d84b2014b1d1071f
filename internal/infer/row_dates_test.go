package infer_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
)

func TestDatesComeInOrder(t *testing.T) {
	const script = `CREATE TABLE users (id int PRIMARY KEY, updated_at timestamp, deleted_at timestamp, created_at timestamp, born_on date, nickname text, note text);
		CREATE TABLE orders (id int PRIMARY KEY, user_id int NOT NULL REFERENCES users, delivered_at timestamp, shipped_at timestamp, placed_at timestamp);
		CREATE TABLE contracts (id int PRIMARY KEY, order_id int, end_date date, start_date date, valid_to timestamp, valid_from timestamp, createdAt timestamp, expires_at timestamp)`
	for _, dialect := range []string{"postgres", "sqlite"} {
		tables := run{dialect: dialect, rows: 400}.seed(t, script)
		inOrder := func(dates ...string) {
			t.Helper()
			known := slices.DeleteFunc(append(dates, now().Format(time.DateTime)), func(date string) bool { return date == null })
			if !slices.IsSorted(known) || known[0] == "" {
				t.Fatalf("%s: %q are out of order", dialect, dates)
			}
		}
		users, orders := byID(tables["users"]), byID(tables["orders"])
		for _, r := range tables["users"] {
			inOrder(r["born_on"], r["created_at"], r["updated_at"])
			inOrder(r["created_at"], r["deleted_at"])
		}
		for _, r := range tables["orders"] {
			inOrder(users[r["user_id"]]["created_at"], r["placed_at"], r["shipped_at"], r["delivered_at"])
		}
		if first, last := users["1"]["created_at"], users["400"]["created_at"]; first > "2022-08" || last < "2025-05" {
			t.Errorf("%s: users were created from %s to %s, not over three years in order", dialect, first, last)
		}
		future := 0
		for _, r := range tables["contracts"] {
			created := r["createdAt"] + r["createdat"]
			inOrder(r["start_date"], r["end_date"])
			inOrder(created, r["valid_from"], r["valid_to"])
			if order, known := orders[r["order_id"]]; known {
				inOrder(order["placed_at"], created)
			}
			if r["expires_at"] != null && r["expires_at"] > now().Format(time.DateTime) {
				future++
			}
		}
		deleted, noted := 400-counts(tables["users"], "deleted_at")[null], 400-counts(tables["users"], "note")[null]
		if future < 300 || deleted == 0 || deleted > 50 || noted < 250 || noted == 400 {
			t.Errorf("%s: of 400 rows, %d expire in the future, %d are deleted and %d have a note", dialect, future, deleted, noted)
		}
	}
}

func TestDatesKeepToTheirLimits(t *testing.T) {
	rows := run{dialect: "mysql", rows: 100}.seed(t, `CREATE TABLE people (born_at TIMESTAMP NOT NULL, dob INT UNSIGNED NOT NULL, birth_year YEAR NOT NULL,
		created_at DATE NOT NULL CHECK (created_at BETWEEN '2025-01-01' AND '2099-01-01'), seen_at DATE NOT NULL CHECK (seen_at < '2000-01-01'))`)["people"]
	for _, r := range rows {
		if r["born_at"] < "1970" || r.number("dob") < 0 || r["birth_year"] < "1955" || r["birth_year"] > "2003" ||
			r["created_at"] < "2025" || r["created_at"] > now().Format(time.DateOnly) || r["seen_at"] < "1990" || r["seen_at"] > "2000" {
			t.Fatalf("%v is out of bounds", r)
		}
	}
}

// orderOf spells what a rule says of its place in time, as in "after a b within=4h".
func orderOf(rule config.Rule) string {
	var words []string
	if rule.After != nil {
		words = append([]string{"after"}, rule.After...)
	}
	for _, option := range rule.Options {
		words = append(words, option.Name+"="+option.Text)
	}
	return strings.Join(words, " ")
}

func TestADateFollowsTheEarlierOnesOfItsRow(t *testing.T) {
	for _, c := range []struct{ table, want string }{
		{"widgets(updated_at date, created_at date, paid_at date)", "after created_at"},
		{"widgets(last_seen_at date, first_seen_at date, created_at date)", "after first_seen_at created_at"},
		{"widgets(shipped_at date, created_at date, paid_at date, closed_at date)", "after created_at paid_at within=96h"},
		{"widgets(due_at date, created_at date, paid_at date)", "after created_at within=720h"},
		{"widgets(founded_at date, created_at date)", ""},
		{"widgets(actual_end timestamp, created_at date, planned_start date, actual_start date)", "after created_at actual_start within=4h"},
		{"widgets(actual_end timestamp, created_at date, planned_start date)", "after created_at planned_start within=4h"},
		{"jobs(finished_at timestamp, started_at timestamp)", "after started_at within=20m"},
		{"leases(end_date date, start_date date)", "after start_date within=6000h"},
		{"stays(check_out date, check_in date)", "after check_in within=240h"},
		{"widgets(seen_at_ms bigint)", "unit=ms"},
	} {
		if got := orderOf(proposeFirst(t, c.table, schema.Limits{})); got != c.want {
			t.Errorf("%s: got %q, want %q", c.table, got, c.want)
		}
	}
}
