package infer_test

import (
	"slices"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/schema"
)

func TestMomentsComeInOrder(t *testing.T) {
	const script = `CREATE TABLE users (id int PRIMARY KEY, updated_at timestamp, deleted_at timestamp, created_at timestamp, born_on date, nickname text, note text);
		CREATE TABLE orders (id int PRIMARY KEY, user_id int NOT NULL REFERENCES users, delivered_at timestamp, shipped_at timestamp, placed_at timestamp);
		CREATE TABLE contracts (id int PRIMARY KEY, order_id int, end_date date, start_date date, valid_to timestamp, valid_from timestamp, createdAt timestamp, expires_at timestamp)`
	for _, dialect := range []schema.Dialect{"postgres", "sqlite"} {
		tables := run{dialect: dialect, rows: 400}.seed(t, script)
		inOrder := func(moments ...string) {
			t.Helper()
			known := slices.DeleteFunc(append(moments, now().Format(time.DateTime)), func(moment string) bool { return moment == null })
			if !slices.IsSorted(known) || known[0] == "" {
				t.Fatalf("%s: %q are out of order", dialect, moments)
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

func TestMomentsKeepToTheirLimits(t *testing.T) {
	rows := run{dialect: "mysql", rows: 100}.seed(t, `CREATE TABLE people (born_at TIMESTAMP NOT NULL, dob INT UNSIGNED NOT NULL, birth_year YEAR NOT NULL,
		created_at DATE NOT NULL CHECK (created_at BETWEEN '2025-01-01' AND '2099-01-01'), seen_at DATE NOT NULL CHECK (seen_at < '2000-01-01'))`)["people"]
	for _, r := range rows {
		if r["born_at"] < "1970" || r.number("dob") < 0 || r["birth_year"] < "1955" || r["birth_year"] > "2003" ||
			r["created_at"] < "2025" || r["created_at"] > now().Format(time.DateOnly) || r["seen_at"] < "1990" || r["seen_at"] > "2000" {
			t.Fatalf("%v is out of bounds", r)
		}
	}
}

func TestACycleIsBrokenAtTheOptionalKey(t *testing.T) {
	found := proposals(readSchema(t, "postgres", `CREATE TABLE boards (id int PRIMARY KEY, topic_id int, created_at timestamp);
		CREATE TABLE topics (id int PRIMARY KEY, board_id int NOT NULL, last_post_id int, created_at timestamp);
		CREATE TABLE posts (id int PRIMARY KEY, topic_id int NOT NULL, created_at timestamp)`))
	for table, want := range map[string][]string{"boards": nil, "topics": {"board_id.created_at"}, "posts": {"topic_id.created_at"}} {
		if got := found[table+".created_at"].Rule.After; !slices.Equal(got, want) {
			t.Errorf("%s are created after %q, not %q", table, got, want)
		}
	}
}
