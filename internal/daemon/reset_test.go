package daemon

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

func TestAResetGoesBackToTheLatestSeeding(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, users+orders)
		s := startReady(t, agreed(db), Config{})
		s.exec(db, mine)
		summary := decode[run.ResetSummary](t, s.want(http.StatusOK, "POST /v1/reset", ""))
		if len(summary.Tables) != 1 || summary.Tables[0].Deleted != 1 {
			t.Errorf("got %+v", summary)
		}

		s.want(http.StatusOK, "POST /v1/refill", `{"rows": 8}`)
		s.exec(db, mine+"DELETE FROM orders")
		s.want(http.StatusOK, "POST /v1/reset", "{}")

		s.exec(db, mine+"ALTER TABLE users ADD COLUMN email varchar(80)")
		if summary = decode[run.ResetSummary](t, s.want(http.StatusOK, "POST /v1/reset", "")); !summary.SchemaChanged || summary.Seeded.Rows != 16 {
			t.Errorf("after a migration, got %+v", summary)
		}
		metrics := s.want(http.StatusOK, "GET /metrics", "")
		for _, line := range []string{`seeder_resets_total{outcome="committed"} 2`, `seeder_resets_total{outcome="reseeded"} 1`,
			"seeder_reset_rows_total 10", "seeder_reset_duration_seconds_count 3"} {
			if !strings.Contains(metrics, line+"\n") {
				t.Errorf("%s is not in:\n%s", line, metrics)
			}
		}
	})
}

func TestAResetNeedsConsentAndTakesNoFields(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users)
	options := agreed(db)
	options.Consent.Yes = false
	s := startReady(t, options, Config{Token: "sesame"})
	s.exec(db, mine)
	const token = "Authorization: Bearer sesame"
	s.want(http.StatusBadRequest, "POST /v1/reset", `{"tables": ["users"]}`, token)
	s.want(http.StatusForbidden, "POST /v1/reset", "", token)
	if _, err := Reset(t.Context(), s.Address(), "sesame"); !errors.Is(err, message.ErrRefused) || !strings.Contains(err.Error(), "--yes") {
		t.Errorf("without --yes, got %v", err)
	}
	if _, err := Reset(t.Context(), s.Address(), ""); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), "SEEDER_TOKEN") {
		t.Errorf("without the token, got %v", err)
	}
	wantRows(t, db, "users WHERE name = 'mine'", 1)
}

func TestAResetBeforeTheFirstSeedingIsUnavailable(t *testing.T) {
	start(t, agreed(testdb.Postgres(t)), Config{}).want(http.StatusServiceUnavailable, "POST /v1/reset", "")
}

func TestAResetKeepsToTheTablesOfStartUp(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, users+orders+"INSERT INTO users VALUES (1, 'first')")
	options := agreed(db)
	options.Tables = []string{"orders"}
	s := startReady(t, options, Config{})
	s.exec(db, mine+"DELETE FROM orders")
	s.want(http.StatusOK, "POST /v1/reset", "")
	wantRows(t, db, "users", 2)
	wantRows(t, db, "orders", 5)
}

func TestAnotherServersAnswerIsNotTakenForAReset(t *testing.T) {
	other := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { writeJSON(w, http.StatusOK, health{"ok"}) }))
	defer other.Close()
	if _, err := Reset(t.Context(), other.Listener.Addr().String(), ""); err == nil || !strings.Contains(err.Error(), "check --listen") {
		t.Errorf("got %v", err)
	}
}

func TestThePageAsksBeforeAReset(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, users)
	s := startReady(t, agreed(db), Config{})
	s.exec(db, mine)
	page := openPage(t, s)
	page.awaitText("#totals", "6 rows")
	page.click("#reset")
	page.awaitText("#confirm-text", "as the last seeding left it")
	wantRows(t, db, "users", 6)
	page.click("#agree")
	page.awaitText("#message", "Put back 1 table")
	page.awaitText("#totals", "5 rows")
}
