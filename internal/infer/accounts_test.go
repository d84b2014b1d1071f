package infer_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/infer"
)

func TestWhereAccountsAreKept(t *testing.T) {
	const passwordless = "users(id int PRIMARY KEY, email text); "
	for _, c := range []struct{ name, tables, want string }{
		{"a username comes before an address", "users(email text, username text, password_hash text)", "users.username password_hash"},
		{"users come before customers", "customers(email text, password text); users(email text, password text)", "users.email password"},
		{"the shorter name wins", "old_users(email text, password text); users(email text, password text)", "users.email password"},
		{"customers with a password", "customers(email text, password text)", "customers.email password"},
		{"not customers without one", "customers(email text)", ""},
		{"not a table of servers", "servers(username text, password text)", ""},
		{"a password in another table", passwordless + "credentials(user_id int, password text)", "users.email credentials.password"},
		{"not another system's", passwordless + "mail_accounts(user_id int, host text, password text)", "users.email"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := ""
			switch accounts := install(t, priming, c.tables).ProposeLogin(); {
			case accounts == nil:
			case accounts.Password == nil:
				got = accounts.Table.Name + "." + accounts.Name.Name
			case accounts.Link != nil:
				got = accounts.Table.Name + "." + accounts.Name.Name + " " + accounts.Link.Table.Name + "." + accounts.Password.Name
			default:
				got = accounts.Table.Name + "." + accounts.Name.Name + " " + accounts.Password.Name
			}
			if got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

const argonUser = "users(password text, email text) VALUES ('!locked', 'a@example.com'), ('$argon2id$v=19$x', 'b@example.com')"

func TestPasswordsAreHashedInTheApplicationsScheme(t *testing.T) {
	checkSources(t, []sourceCase{
		{"that of the existing rows", filling, argonUser, "password.hash:scheme=argon2id"},
		{"that of the config first", infer.Sources{FollowRows: true, PasswordScheme: "phpass"}, argonUser, "password.hash:scheme=phpass"},
		{"not that of rows which a refill deletes", infer.Sources{}, argonUser, "password.hash"},
		{"not one that is too long", infer.Sources{PasswordScheme: "argon2id"}, "users(password varchar(60), email text)", "password.hash"},
	})
}

func TestALoginIsDoubtedWhereTheSchemeCannotBeKnown(t *testing.T) {
	const salted = "users(password text, email text, salt text)"
	for _, c := range []struct {
		name         string
		sources      infer.Sources
		tables, want string
	}{
		{"a salt in another column", priming, salted, "with a salt from another column"},
		{"hashes of no known scheme", priming, oneUser, "of no scheme that seeder knows"},
		{"a known scheme", priming, argonUser, ""},
		{"a salt for something else", priming, "users(password text, email text, otp_salt text)", ""},
		{"a scheme in the config", infer.Sources{PasswordScheme: "bcrypt"}, salted, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := install(t, c.sources, c.tables).ProposeLogin().Unknown; !strings.Contains(got, c.want) || c.want == "" && got != "" {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestEveryAccountGetsWhatItNeedsToLogIn(t *testing.T) {
	const users = "; users(id int PRIMARY KEY, username text)"
	for tables, want := range map[string]string{
		"credentials(user_id int!, password text)" + users:                                                            "user_id",
		"email_addresses(user_id int!, email text)" + users:                                                           "user_id",
		"user_roles(user_id int!, role_id int!); roles(id int PRIMARY KEY, name text) VALUES (4, 'Admin')" + users:    "user_id",
		"user_roles(user_id int!, role_id int!); roles(id int PRIMARY KEY, name text) VALUES (4, 'Reporter')" + users: "",
		"posts(user_id int!)" + users: "",
	} {
		if got := install(t, priming, tables).factsAbout("every account has"); got != want {
			t.Errorf("%s: got %q, want %q", tables, got, want)
		}
	}
}
