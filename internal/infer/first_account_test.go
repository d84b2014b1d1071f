package infer_test

import (
	"strings"
	"testing"
)

// firstRow spells the first row that is proposed for the first table, as in "a=1 b=NULL".
func (in installed) firstRow() string {
	first := in.ProposeTable(in.tables[0], nil).First
	if first == nil {
		return ""
	}
	var cells []string
	for i, name := range first.Columns {
		cells = append(cells, name+"="+first.Rows[0][i].String())
	}
	return strings.Join(cells, " ")
}

func TestTheFirstAccountCanLogInAndSeeEverything(t *testing.T) {
	const (
		users = "users(id int PRIMARY KEY, email text, password text, "
		roles = "; roles(id int PRIMARY KEY, name text) VALUES (1, 'Guest'), (6, 'ROLE_ADMIN')"
	)
	for _, c := range []struct{ name, tables, want string }{
		{"grants are on", users + "is_active bool, is_superuser bool, newsletter bool)", "is_active=true is_superuser=true"},
		{"obstacles are off", users + "banned bool, deleted_at timestamp, failed_attempts int!)", "banned=false deleted_at=NULL failed_attempts=0"},
		{"a negated obstacle is on", users + "account_non_locked bool)", "account_non_locked=true"},
		{"a second factor is off, though it is named like a grant", users + "mfa_enabled bool)", "mfa_enabled=false"},
		{"the best status", "mysql " + users + "status enum('Pending', 'Verified', 'Active'))", "status=Active"},
		{"a status that is a number keeps its default", users + "status int DEFAULT 1)", "status=1"},
		{"the state of an address is no status", users + "state text, city text)", ""},
		{"a role beside a plain user's", users + "role text DEFAULT 'USER')", "role=ADMIN"},
		{"no role is made up beside an unknown one", users + "role text DEFAULT 'pilot')", ""},
		{"the administrators' row", users + "role_id int)" + roles, "role_id=6"},
		{"the same through a table of pairs", "user_roles(user_id int!, role_id int!); " + oneUser + roles, "role_id=6"},
		{"a profile has the last word", users + "is_active bool) PROFILE users: {first: [{is_active: false}]}", "is_active=false"},
		{"other tables have no first row", "products(is_active bool, deleted_at timestamp); " + oneUser, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := install(t, priming, c.tables).firstRow(); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestTheFirstAccountIsConfirmed(t *testing.T) {
	if nulls := *install(t, priming, "users(confirmed_at timestamp, email text, password text)").rule().Nulls; nulls != 0 {
		t.Errorf("a share of %v is NULL", nulls)
	}
}
