package planner_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
)

func TestTheLoginIsClaimedOnlyIfTheRowsBearItOut(t *testing.T) {
	const (
		users  = "CREATE TABLE users (id int PRIMARY KEY, username text NOT NULL, email text NOT NULL, password_hash text NOT NULL);"
		linked = `CREATE TABLE users (id int PRIMARY KEY, email text NOT NULL);
			CREATE TABLE credentials (id int PRIMARY KEY, user_id int NOT NULL REFERENCES users, password text);`
	)
	for _, c := range []struct {
		name string
		plantest.Case
		want string
	}{
		{"a name and an address", plantest.Case{DDL: users, Config: "tables: {users: {first: [{username: dee, email: dee@example.com}]}}"}, "username dee dee@example.com password"},
		{"a password in another table", plantest.Case{DDL: linked, Config: "tables: {users: {first: [{email: dee@example.com}]}}"}, "email dee@example.com  password"},
		{"a hash of the user's own", plantest.Case{DDL: users, Config: "tables: {users: {columns: {password_hash: {value: x}}}}"}, ""},
		{"no rows for the passwords", plantest.Case{DDL: linked, Options: plan.Options{Exclude: []string{"credentials"}}}, ""},
		{"no rows for the accounts", plantest.Case{DDL: users, Config: "tables: {users: {rows: 0}}"}, ""},
		{"no password", plantest.Case{DDL: "CREATE TABLE users (email text NOT NULL);"}, ""},
		{"a later run of a stream", plantest.Case{DDL: users, Options: plan.Options{Continuing: true}}, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := ""
			if login := mustBuild(t, c.Case).Login; login != nil {
				got = strings.Join([]string{login.Column.Name, login.User, login.Email, login.Password}, " ")
			}
			if got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestPrimeSaysWhyThereIsNoLogin(t *testing.T) {
	p := mustBuild(t, plantest.Case{DDL: "CREATE TABLE users (email text NOT NULL, password text NOT NULL, salt text);", Options: plan.Options{Mode: plan.Prime}})
	notes := p.Tables[0].Notes
	if p.Login != nil || !slices.ContainsFunc(notes, func(note string) bool {
		return strings.HasPrefix(note, "has no login, as users.password is hashed with a salt")
	}) {
		t.Errorf("got the login %+v and the notes %q", p.Login, notes)
	}
}
