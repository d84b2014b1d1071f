package daemon

import (
	"net/http"
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

// Add to this list, and never take from it.
func TestReleasedRoutesStillAnswer(t *testing.T) {
	db := testdb.SQLite(t)
	db.Exec(t, users)
	s := startReady(t, agreed(db), Config{})
	for _, route := range []string{
		"GET /", "GET /healthz", "HEAD /healthz", "GET /readyz", "GET /metrics", "GET /openapi.yaml",
		"GET /v1/status", "GET /v1/plan", "POST /v1/refill", "POST /v1/fill",
	} {
		s.want(http.StatusOK, route, "")
	}
	s.want(http.StatusMethodNotAllowed, "HEAD /v1/refill", "")
}
