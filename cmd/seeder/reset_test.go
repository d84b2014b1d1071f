//go:build unix

package main

import (
	"regexp"
	"syscall"
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

func TestResetAsksTheDaemon(t *testing.T) {
	t.Setenv("SEEDER_TOKEN", "sesame")
	db := testdb.Postgres(t)
	db.Exec(t, "CREATE TABLE users (id serial PRIMARY KEY, name text)")
	daemon := launch(t, command(t, binary, "serve", "--dsn", db.DSN, "--listen", "127.0.0.1:0", "--settle", "0s", "--yes"))
	defer daemon.end(syscall.SIGTERM)
	address := daemon.address()
	succeed(t, command(t, binary, "reset", "--listen", address, "--wait", "2m", "--json"))

	db.Exec(t, "UPDATE users SET name = 'x' WHERE id < 3; INSERT INTO users (name) VALUES ('y')")
	printed := succeed(t, command(t, binary, "reset", "--listen", address))
	if !regexp.MustCompile(`^  users +2 updated, 1 deleted\nReset 1 table and 1 sequence of .* in \d+ ms.\n$`).MatchString(printed) {
		t.Errorf("it printed:\n%s", printed)
	}
}
