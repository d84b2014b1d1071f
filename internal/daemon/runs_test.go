package daemon

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestFiftyRequestsAtOnceTakeTurns(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, users+orders)
		s := startReady(t, agreed(db), Config{})
		summaries := make([]run.Summary, 50)
		var clients sync.WaitGroup
		for i := range summaries {
			clients.Go(func() {
				summaries[i] = decode[run.Summary](t, s.want(http.StatusOK, "POST /v1/refill", fmt.Sprintf(`{"rows": %d}`, 10+i)))
			})
		}
		clients.Wait()
		// If no two overlapped, each run deleted exactly what another had added.
		added, deleted := []int64{10}, []int64{count(t, db, "users") + count(t, db, "orders")}
		for _, summary := range summaries {
			added, deleted = append(added, summary.Rows), append(deleted, summary.Deleted)
		}
		slices.Sort(added)
		if slices.Sort(deleted); !slices.Equal(added, deleted) {
			t.Errorf("added %v, deleted %v", added, deleted)
		}
		if text := s.want(http.StatusOK, "GET /metrics", ""); !strings.Contains(text, `seeder_runs_total{cause="request",outcome="committed"} 50`+"\n") {
			t.Errorf("metrics:\n%s", text)
		}
	})
}

func TestARequestsSeedMeansWhatTheFlagDoes(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users+orders)
	s := startReady(t, agreed(db), Config{})
	first := db.Strings(t, "SELECT * FROM users")
	if got := decode[run.Summary](t, s.want(http.StatusOK, "POST /v1/refill", `{"seed": 7}`)); got.Repeat != "--seed 7 --now 2025-01-01" {
		t.Errorf("repeat is %q", got.Repeat)
	}
	s.want(http.StatusOK, "POST /v1/refill", "")
	if again := db.Strings(t, "SELECT * FROM users"); !slices.Equal(first, again) {
		t.Errorf("a reset gave %q, not %q", again, first)
	}
	if report := decode[run.PlanReport](t, s.want(http.StatusOK, "GET /v1/plan", "")); report.Deleted != 10 || len(report.Tables[0].Samples) != 5 {
		t.Errorf("plan: %+v", report)
	}
}

func TestBadRequestsChangeNothing(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users+mine)
	s := startReady(t, agreed(db), Config{})
	for body, reason := range map[string]string{
		"{": "JSON", "[]": "JSON", "null": "JSON", "{} {}": "JSON", "rows=5": "JSON",
		`{"rows": -1}`: "rows", `{"rows": 1.5}`: "rows", `{"rows": "5"}`: "rows", `{"rows": 1000001}`: "1,000,000",
		`{"seed": -1}`: "seed", `{"tables": []}`: "tables", `{"tables": [""]}`: "tables", `{"tables": "users"}`: "tables",
		`{"tables": ["usres"]}`: "did you mean", `{"dsn": "x.db"}`: "dsn", `{"config": "x"}`: "config", `{"yes": true}`: "yes",
	} {
		if answer := s.want(http.StatusBadRequest, "POST /v1/refill", body); !strings.Contains(answer, reason) {
			t.Errorf("%s: %s", body, answer)
		}
	}
	s.want(http.StatusBadRequest, "POST /v1/refill?rows=1", "")
	s.want(http.StatusRequestEntityTooLarge, "POST /v1/refill", strings.Repeat(" ", maxBodyBytes+1))
	s.want(http.StatusMethodNotAllowed, "GET /v1/refill", "")
	s.want(http.StatusNotFound, "GET /v1/nothing", "")
	s.waiting.Add(maxWaiting)
	s.want(http.StatusTooManyRequests, "POST /v1/refill", "")
	wantRows(t, db, "users", 1)
}

func TestDeletingNeedsYesAtStartUp(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users+mine)
	s := startReady(t, run.Options{DSN: db.DSN}, Config{})
	if answer := s.want(http.StatusForbidden, "POST /v1/refill", ""); !strings.Contains(answer, "--yes") {
		t.Error(answer)
	}
	s.want(http.StatusOK, "POST /v1/fill", `{"rows": 2}`)
	wantRows(t, db, "users", 3)
}

func TestARequestCannotWidenTheRun(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users+orders+mine+"CREATE TABLE notes (n integer);")
	only, except := agreed(db), agreed(db)
	only.Tables, except.Exclude = []string{"orders", "notes"}, []string{"users"}
	for _, options := range []run.Options{only, except} {
		s := startReady(t, options, Config{})
		s.call("POST /v1/refill", `{"tables": ["*"]}`)
		s.call("POST /v1/refill", `{"tables": ["users", "orders"]}`)
		wantRows(t, db, "users", 1)
		s.want(http.StatusOK, "POST /v1/refill", `{"tables": ["notes"], "rows": 2}`)
		wantRows(t, db, "notes", 2)
		wantRows(t, db, "orders", 5)
	}
}

func TestStatusCodes(t *testing.T) {
	live := t.Context()
	timedOut, cancel := context.WithTimeout(live, 0)
	defer cancel()
	for _, c := range []struct {
		ctx  context.Context
		err  error
		want int
	}{
		{live, message.Usage("bad"), http.StatusBadRequest},
		{live, message.Refused("no"), http.StatusForbidden},
		{live, message.Usage("shop %w", run.ErrNoTables), http.StatusServiceUnavailable},
		{live, errors.New("disk full"), http.StatusInternalServerError},
		{timedOut, run.ErrUnreachable, http.StatusGatewayTimeout},
	} {
		if got := statusCode(c.ctx, c.err); got != c.want {
			t.Errorf("%v: got %d, want %d", c.err, got, c.want)
		}
	}
}
