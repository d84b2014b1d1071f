package daemon

import (
	"net/http"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

const installed = `
CREATE TABLE users (id integer PRIMARY KEY, email varchar(80) NOT NULL UNIQUE, password_hash varchar(100) NOT NULL);
CREATE TABLE ticket_statuses (id integer PRIMARY KEY, name varchar(20) NOT NULL);
CREATE TABLE tickets (id integer PRIMARY KEY, status_id integer NOT NULL REFERENCES ticket_statuses (id));
CREATE TABLE sessions (id varchar(40) PRIMARY KEY, data text, expires_at timestamp);
INSERT INTO ticket_statuses VALUES (1, 'Open'), (2, 'Closed');`

func TestADaemonThatPrimesShowsTheLogin(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, installed)
	s := startReady(t, agreed(db), Config{Prime: true})
	wantRows(t, db, "tickets", 5)
	wantRows(t, db, "ticket_statuses", 2)
	wantRows(t, db, "sessions", 0)
	login := decode[report](t, s.want(http.StatusOK, "GET /v1/status", "")).Login
	if login == nil || login.Password != "password" {
		t.Fatalf("the status has the login %+v", login)
	}
	wantRows(t, db, "users WHERE id = 1 AND email = '"+login.User+"'", 1)

	again := decode[run.Summary](t, s.want(http.StatusOK, "POST /v1/prime", `{"seed": 9}`))
	if again.Mode != "prime" || again.Rows != 0 {
		t.Errorf("a second %s added %d rows", again.Mode, again.Rows)
	}
	if kept := s.status.read().Login; kept == nil || *kept != *login {
		t.Errorf("the login became %+v, though its row is still there", kept)
	}
	s.want(http.StatusOK, "POST /v1/refill", `{"rows": 0}`)
	if stale := s.status.read().Login; stale != nil {
		t.Errorf("the login is still %+v, though its row is gone", stale)
	}
}

func TestThePlanOfAPrime(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, installed)
	s := startReady(t, agreed(db), Config{Prime: true})
	roles := map[string]config.Role{}
	for _, skipped := range decode[run.PlanReport](t, s.want(http.StatusOK, "GET /v1/plan?mode=prime", "")).Skipped {
		roles[skipped.Name] = skipped.Role
	}
	if roles["ticket_statuses"] != config.RoleReference || roles["sessions"] != config.RoleEmpty {
		t.Errorf("the roles of the skipped tables are %v", roles)
	}
	s.want(http.StatusBadRequest, "GET /v1/plan?mode=erase", "")
}

func TestWatchingKeepsAConfigWhoseRoleASaveLost(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users+orders+mine)
	t.Chdir(t.TempDir())
	writeFile(t, "seeder.yaml", "rows: 3\ntables: {users: {role: reference}}\n")
	s := startReady(t, run.Options{}, Config{Watch: true, Load: func() (run.Options, error) {
		file, err := config.Load("seeder.yaml")
		return run.Options{DSN: db.DSN, File: file, Consent: run.Consent{Yes: true}}, err
	}})
	writeFile(t, "seeder.yaml", "rows: 3\n")
	testdb.Eventually(t, "a refusal", func() bool { return strings.Contains(s.status.read().Problem, "no longer leaves out users") })
	wantRows(t, db, "users WHERE name = 'mine'", 1)
}

func TestThePagePrimesAndShowsTheLogin(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, installed)
	options := agreed(db)
	options.File = &config.File{Password: "<b>sesame</b>"}
	s := startReady(t, options, Config{Prime: true})
	page := openPage(t, s)
	page.awaitText("#account", s.status.read().Login.User+" with the password <b>sesame</b>")
	page.write("#filter", "sessions\n")
	page.awaitText("#detail", "Prime leaves it alone")
	page.click("#prime")
	page.awaitText("#confirm-text", "deletes and changes nothing")
	page.write("#rows", "7")
	page.click("#agree")
	page.awaitText("#message", "Added 4 rows to 2 tables")
}
