package infer_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
)

// roleCase has tables for install, and some words of the reason for the first one's role.
type roleCase struct{ tables, reason string }

func checkRoles(t *testing.T, want config.Role, cases []roleCase) {
	t.Helper()
	for _, c := range cases {
		in := install(t, priming, c.tables)
		if role := in.ProposeRole(in.tables[0], unconfigured{}); role.Kind != want || !strings.Contains(role.Reason, c.reason) {
			t.Errorf("%s\n got %s: %s\nwant %s: %s", c.tables, role.Kind, role.Reason, want, c.reason)
		}
	}
}

const (
	oneUser   = "users(id int PRIMARY KEY, email text, password text) VALUES (1, 'root@example.com', 'x')"
	twoStates = "statuses(id int PRIMARY KEY, name text) VALUES (1, 'open'), (2, 'shut')"
)

func TestInstalledListsAreReferenceTables(t *testing.T) {
	checkRoles(t, config.RoleReference, []roleCase{
		{twoStates, "a list to choose from"},
		{"mail_templates(id int PRIMARY KEY, created_by int) VALUES (1, 1); " + oneUser, "a list to choose from"},
		{"settings(name text, value text) VALUES ('theme', 'dark')", "settings, and holds rows"},
		{"zorks(id int PRIMARY KEY, status_id int) VALUES (1, 1); " + twoStates, "nobody's data"},
		{"zorks(user_id int, updated_by int) VALUES (0, 1); " + oneUser, "nobody's data"},
		{"zorks(created_at date) VALUES ('2024-01-01'), ('2024-01-01'), ('2024-01-01'), ('2024-01-02'), ('2024-01-02')", "nobody's data"},
		{"orders(id int) PROFILE orders: {role: reference}", "the profile ours"},
	})
}

func TestWhatPeopleEnterIsData(t *testing.T) {
	checkRoles(t, config.RoleData, []roleCase{
		{oneUser, "the accounts that log in"},
		{"invoices(id int PRIMARY KEY, total numeric, status text)", "nothing says otherwise"},
		{"statuses(id int PRIMARY KEY, name text)", "nothing says otherwise"},
		{"products(id int PRIMARY KEY, name text) VALUES (1, 'Sample')", "what people enter"},
		{"zorks(user_id int) VALUES (1); " + oneUser, "belong to those of users"},
		{"posts_tags(post_id int, tag_id int) VALUES (1, 1); posts(id int PRIMARY KEY) VALUES (1); tags(id int PRIMARY KEY) VALUES (1)", "belong to those of posts"},
		{"zorks(created_at date) VALUES ('2024-01-01'), ('2024-01-02'), ('2024-02-01'), ('2024-03-01'), ('2024-04-01')", "on many days"},
		{"zorks(created_at bigint) VALUES (1700000000), (1701000000), (1702000000), (1703000000), (1704000000)", "on many days"},
		{"integrations(id int PRIMARY KEY); orders(integration_id int! REFERENCES integrations)", "orders cannot do without it"},
		{"hens(id int PRIMARY KEY, egg_id int!); eggs(id int PRIMARY KEY, hen_id int!)", "nothing says otherwise"},
	})
}
