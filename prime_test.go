package seeder_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/crypto/bcrypt"

	"github.com/seeder/seeder"
	"github.com/seeder/seeder/internal/testdb"
)

const helpdesk = `
CREATE TABLE users (id integer PRIMARY KEY, email varchar(80) NOT NULL UNIQUE, password_hash varchar(200) NOT NULL, plan varchar(20));
CREATE TABLE ticket_statuses (id integer PRIMARY KEY, name varchar(20) NOT NULL);
CREATE TABLE tickets (id integer PRIMARY KEY, status_id integer NOT NULL, FOREIGN KEY (status_id) REFERENCES ticket_statuses (id));
CREATE TABLE sessions (id varchar(40) PRIMARY KEY, data text, expires_at date);
INSERT INTO ticket_statuses VALUES (1, 'Open'), (2, 'Closed');`

func TestPrimeGivesALoginThatWorks(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, helpdesk)
		c := seeder.Config{Rows: 5, Password: "open sesame", Tables: map[string]seeder.Table{
			"users": {First: []seeder.Row{{"email": "demo@example.com", "plan": "gold"}}},
		}}
		result, err := mustNew(t, c).Prime(t.Context(), db.DSN)
		if err != nil {
			t.Fatal(err)
		}
		want := seeder.Login{Table: "users", Column: "email", User: "demo@example.com", Password: "open sesame"}
		if result.Login == nil || *result.Login != want {
			t.Fatalf("login = %+v", result.Login)
		}
		hash := db.Strings(t, "SELECT password_hash FROM users WHERE id = 1 AND plan = 'gold'")[0]
		if err := bcrypt.CompareHashAndPassword([]byte(hash), []byte(want.Password)); err != nil {
			t.Error(err)
		}
		const counts = "SELECT count(*) FROM users UNION ALL SELECT count(*) FROM tickets UNION ALL SELECT count(*) FROM ticket_statuses UNION ALL SELECT count(*) FROM sessions"
		expectRows(t, db, counts, "5", "5", "2", "0")

		if _, err := mustNew(t, c).PrimeDB(t.Context(), db.SQL); err != nil {
			t.Fatal(err)
		}
		expectRows(t, db, counts, "5", "5", "2", "0")
	})
}

func TestRolesSchemesAndProfilesInCode(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, helpdesk)
	profile := filepath.Join(t.TempDir(), "ours.yaml")
	if err := os.WriteFile(profile, []byte("profile: ours\ntables: {user: {columns: {plan: {value: trial}}}}\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	c := seeder.Config{Rows: 3, PasswordScheme: "django", Profiles: map[string]bool{profile: true}, Tables: map[string]seeder.Table{
		"sessions": {Role: seeder.RoleData}, "tickets": {Role: seeder.RoleEmpty},
	}}
	if _, err := mustNew(t, c).PrimeDB(t.Context(), db.SQL); err != nil {
		t.Fatal(err)
	}
	expectRows(t, db, "SELECT count(*) FROM sessions UNION ALL SELECT count(*) FROM tickets", "3", "0")
	expectRows(t, db, "SELECT DISTINCT substr(password_hash, 1, 14) || plan FROM users", "pbkdf2_sha256$trial")
}

func TestMistakesInTheSettingsForApplications(t *testing.T) {
	rows := []seeder.Row{{"email": "a@example.com"}}
	for want, c := range map[string]seeder.Config{
		"the schemes are":   {PasswordScheme: "rot13"},
		"Config.Password":   {Password: strings.Repeat("x", 100)},
		`no profile "rals"`: {Profiles: map[string]bool{"rals": false}},
		"missing.yaml":      {Profiles: map[string]bool{"missing.yaml": true}},
		"give RoleData":     {Tables: map[string]seeder.Table{"users": {Role: "lookup"}}},
		"or First for":      {Tables: map[string]seeder.Table{"users": {Data: rows, First: rows}}},
	} {
		if _, err := seeder.New(c); !errors.Is(err, seeder.ErrConfig) || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error with %q, got %v", want, err)
		}
	}
}
