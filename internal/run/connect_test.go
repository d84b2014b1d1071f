package run_test

import (
	"errors"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestWaitingForALateServer(t *testing.T) {
	server := testdb.StartPostgres(t)
	db := server.NewDB(t)
	db.Exec(t, shop)
	server.Stop()
	o := options(db)
	wantError(t, o, run.ErrUnreachable)
	o.Wait = 300 * time.Millisecond
	wantError(t, o, run.ErrUnreachable, "after waiting 300ms")

	o.Wait = 2 * testdb.Patience
	o.Observer = &hooks{waiting: sync.OnceFunc(func() {
		if err := server.Start(); err != nil {
			t.Fatal(err)
		}
	})}
	execute(t, o)
}

func TestAWrongPasswordIsNeitherWaitedOnNorShown(t *testing.T) {
	db := testdb.MySQL(t)
	role, dsn := db.NewRole(t)
	address, err := url.Parse(dsn)
	if err != nil {
		t.Fatal(err)
	}
	address.User = url.UserPassword(role, "hunter2")
	observer := &hooks{waiting: func() { t.Fatal("the run waits") }}
	_, err = run.Execute(t.Context(), run.Options{DSN: address.String(), Wait: time.Hour, Observer: observer})
	if !errors.Is(err, run.ErrUnreachable) || strings.Contains(err.Error(), "hunter2") {
		t.Errorf("got %v", err)
	}
}
