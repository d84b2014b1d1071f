package domains_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/tables"
)

const boards = `CREATE TABLE workspaces (id int PRIMARY KEY); CREATE TABLE users (id int PRIMARY KEY, workspace_id int NOT NULL REFERENCES workspaces);
	CREATE TABLE boards (id int PRIMARY KEY, workspace_id int NOT NULL REFERENCES workspaces); CREATE TABLE lists (id int PRIMARY KEY, board_id int NOT NULL REFERENCES boards);
	CREATE TABLE cards (workspace_id int NOT NULL REFERENCES workspaces, list_id int NOT NULL REFERENCES lists, user_id int NOT NULL REFERENCES users);`

func TestTheFreestReferencePicksFirst(t *testing.T) {
	for config, want := range map[string]string{
		"": "cards.user_id",
		"tables: {cards: {rows: {per: lists, max: 2}}}":            "cards.list_id",
		"tables: {cards: {columns: {workspace_id: {dist: zipf}}}}": "cards.workspace_id",
		"tables: {cards: {columns: {workspace_id: {value: 1}}}}":   "",
	} {
		run := resolve(t, boards, config)
		free := collection.Filter(plantest.Column(t, run, "cards.list_id").Table.Columns, func(c *domains.Column) bool {
			return c.Supplier != nil && !c.Supplier.Restricted()
		})
		if got := paths(free); got != want {
			t.Errorf("%q: %q picks freely, want %q", config, got, want)
		}
	}
}

func TestTablesThatAreLookedUpShareTheirFirstTenants(t *testing.T) {
	run := resolve(t, boards, "tables: {users: {rows: 20}, boards: {rows: 900}}")
	for column, want := range map[string][2]int64{"users.workspace_id": {4, 0}, "boards.workspace_id": {4, 0}, "lists.board_id": {0, 4}, "cards.user_id": {0, 0}} {
		if r := plantest.Column(t, run, column).Supplier; r.RoundRobin != want[0] || r.LeadingRows != want[1] {
			t.Errorf("%s takes %d parents in turn, and %d in its first rows, want %v", column, r.RoundRobin, r.LeadingRows, want)
		}
	}
}

func TestWhatAPassReadsIsNotDrawnAgain(t *testing.T) {
	run := resolve(t, `CREATE TABLE rooms (id int PRIMARY KEY);
		CREATE TABLE bookings (room_id int NOT NULL REFERENCES rooms, starts_at date NOT NULL, ends_at date NOT NULL, code int, fee int,
		  CHECK (starts_at < ends_at), UNIQUE (room_id, code));`, "")
	table := plantest.Column(t, run, "bookings.fee").Table
	if got := paths(table.Redrawn(table.Columns[:5])); got != "bookings.ends_at bookings.fee" || table.SolvesInBranches(table.Constraints.Checks[0]) {
		t.Errorf("got %s", got)
	}
	if early := table.Columns[:2]; !slices.Equal(table.Redrawn(early), early) {
		t.Errorf("without the end, got %s", paths(table.Redrawn(early)))
	}
}

func TestTheSumOfAParentsListKeepsItsMeaning(t *testing.T) {
	run := resolve(t, `CREATE TABLE a (id int PRIMARY KEY, b_id int, x int, y int, z int); CREATE TABLE b (id int PRIMARY KEY, a_id int REFERENCES a, list jsonb, n int);`,
		`tables: {a: {columns: {x: {expr: "sum(b.list)"}, y: {expr: "max(b.n)"}, z: {expr: "sum(b.n)"}}}}`)
	for column, want := range map[string]tables.Source{"a.x": tables.FromParentColumn, "a.y": tables.FromParentColumn, "a.z": tables.FromOtherRows} {
		if got := plantest.Column(t, run, column).Inputs[0].Source; got != want {
			t.Errorf("%s reads from %d, want %d", column, got, want)
		}
	}
}
