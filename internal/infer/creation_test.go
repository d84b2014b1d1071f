package infer_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/schema"
)

func TestACycleIsBrokenAtTheOptionalKey(t *testing.T) {
	found := proposals(enginetest.ReadDDL(t, "postgres", `CREATE TABLE boards (id int PRIMARY KEY, topic_id int, created_at timestamp);
		CREATE TABLE topics (id int PRIMARY KEY, board_id int NOT NULL, last_post_id int, created_at timestamp);
		CREATE TABLE posts (id int PRIMARY KEY, topic_id int NOT NULL, created_at timestamp)`))
	for table, want := range map[string][]string{"boards": nil, "topics": {"board_id.created_at"}, "posts": {"topic_id.created_at"}} {
		if got := found[table+".created_at"].Rule.After; !slices.Equal(got, want) {
			t.Errorf("%s are created after %q, not %q", table, got, want)
		}
	}
}

func TestARowIsCreatedAfterItsParents(t *testing.T) {
	const users = "; users(id int PRIMARY KEY, joined_at date)"
	const orders = "; orders(id int PRIMARY KEY, order_date date)"
	for _, c := range []struct{ tables, want string }{
		{"posts(created_at date)", "rising=true"},
		{"posts(updated_at date)", ""},
		{"posts(created_at date, user_id int)" + users, "after user_id.joined_at rising=true"},
		{"posts(created_at date, last_editor_id int)" + users, "rising=true"},
		{"posts(created_at date, last_editor_id int NOT NULL)" + users, "after last_editor_id.joined_at rising=true"},
		{"posts(created_at date, user_id int); users(id int PRIMARY KEY, updated_at date)", "rising=true"},
		{"order_lines(created_at date, order_id int)" + orders, "after order_id.order_date within=10m"},
		{"payments(created_at date, order_id int)" + orders, "after order_id.order_date within=72h"},
		{
			"sqlite posts(created_at date, tenant int, blog int, FOREIGN KEY (tenant) REFERENCES tenants, FOREIGN KEY (tenant, blog) REFERENCES blogs)" +
				"; tenants(id int PRIMARY KEY); blogs(tenant int, n int, created_at date, PRIMARY KEY (tenant, n))",
			"after blog.created_at rising=true",
		},
	} {
		if got := orderOf(proposeFirst(t, c.tables, schema.Limits{})); got != c.want {
			t.Errorf("%s: got %q, want %q", c.tables, got, c.want)
		}
	}
}
