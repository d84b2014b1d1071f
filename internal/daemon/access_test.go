package daemon

import (
	"errors"
	"net/http"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestEveryRouteButTheHealthChecksNeedsTheToken(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users)
	s := startReady(t, agreed(db), Config{Token: "sesame"})
	for path, route := range s.routes() {
		want := http.StatusUnauthorized
		if path == "/healthz" || path == "/readyz" {
			want = http.StatusOK
		}
		for _, header := range []string{"Accept: */*", "Authorization: Bearer wrong", "Authorization: Bearer ", "Authorization: Basic sesame"} {
			if answer := s.want(want, route.method+" "+path, "", header); strings.Contains(answer, "users") {
				t.Errorf("%s gave away a table's name", path)
			}
		}
		s.want(http.StatusOK, route.method+" "+path, "", "Authorization: Bearer sesame")
	}
}

func TestAnotherOriginOrHostCannotStartARun(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users+mine)
	s := startReady(t, agreed(db), Config{Hosts: []string{"seeder.test"}})
	for _, headers := range [][]string{
		{"Origin: http://other.test"}, {"Origin: null"}, {"Origin: http://127.0.0.1:1"}, {"Sec-Fetch-Site: cross-site"},
		{"Host: other.test"}, {"Host: other"}, {"Host: localhost.other.test"}, {"Host: other.test", "Origin: http://other.test"},
	} {
		s.want(http.StatusForbidden, "POST /v1/refill", "{}", headers...)
		s.want(http.StatusForbidden, "GET /v1/plan", "", headers...)
	}
	wantRows(t, db, "users", 1)
	s.want(http.StatusOK, "POST /v1/refill", "{}", "Origin: http://"+s.Address(), "Sec-Fetch-Site: same-origin")
	s.want(http.StatusOK, "POST /v1/refill", "{}", "Host: seeder.test:80")
}

func TestHostsOnANetwork(t *testing.T) {
	d := &Daemon{config: Config{Address: "0.0.0.0:8080"}}
	for host, want := range map[string]bool{"localhost": true, "seeder": true, "192.0.2.1": true, "other.test": false} {
		if got := d.isOurHost(host); got != want {
			t.Errorf("%s: %v", host, got)
		}
	}
}

func TestListeningBeyondLoopbackNeedsAToken(t *testing.T) {
	load := func() (run.Options, error) { return run.Options{DSN: "unused.db"}, nil }
	for _, address := range []string{":0", "0.0.0.0:0", "[::]:0"} {
		if _, err := Listen(t.Context(), Config{Address: address, Load: load}); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), "SEEDER_TOKEN") {
			t.Errorf("%s: %v", address, err)
		}
	}
}
