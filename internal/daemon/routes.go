package daemon

import (
	_ "embed"
	"encoding/json"
	"io"
	"net/http"

	"github.com/seeder/seeder/internal/plan"
)

//go:embed openapi.yaml
var openAPI string

type route struct {
	method string
	serve  http.HandlerFunc
	// open routes need no token, and say nothing about the database.
	open bool
}

func (r route) accepts(method string) bool {
	if method == http.MethodHead {
		method = http.MethodGet
	}
	return method == r.method
}

func (d *Daemon) routes() map[string]route {
	return map[string]route{
		"/healthz":      {http.MethodGet, serveHealth, true},
		"/readyz":       {http.MethodGet, d.serveReadiness, true},
		"/":             {http.MethodGet, func(w http.ResponseWriter, _ *http.Request) { servePage(w, http.StatusOK) }, false},
		"/metrics":      {http.MethodGet, d.serveMetrics, false},
		"/openapi.yaml": {http.MethodGet, serveOpenAPI, false},
		"/v1/status":    {http.MethodGet, d.serveStatus, false},
		"/v1/plan":      {http.MethodGet, d.servePlan, false},
		"/v1/refill":    {http.MethodPost, d.serveRun(plan.Refill), false},
		"/v1/reset":     {http.MethodPost, d.serveReset, false},
		"/v1/prime":     {http.MethodPost, d.serveRun(plan.Prime), false},
		"/v1/fill":      {http.MethodPost, d.serveRun(plan.Fill), false},
	}
}

func (d *Daemon) handler() http.Handler {
	routes := d.routes()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-store")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		route, found := routes[r.URL.Path]
		if !route.open && !d.authorize(w, r) {
			return
		}
		switch {
		case !found:
			writeError(w, http.StatusNotFound, "there is no such route; /openapi.yaml lists them")
		case !route.accepts(r.Method):
			w.Header().Set("Allow", route.method)
			writeError(w, http.StatusMethodNotAllowed, "this route takes "+route.method)
		default:
			route.serve(w, r)
		}
	})
}

type health struct {
	Status string `json:"status"`
}

func serveHealth(w http.ResponseWriter, _ *http.Request) { writeJSON(w, http.StatusOK, health{"ok"}) }

func (d *Daemon) serveReadiness(w http.ResponseWriter, _ *http.Request) {
	code, now := http.StatusServiceUnavailable, d.status.read().State
	if now == ready {
		code = http.StatusOK
	}
	writeJSON(w, code, health{string(now)})
}

func serveOpenAPI(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/yaml")
	_, _ = io.WriteString(w, openAPI)
}

func (d *Daemon) serveStatus(w http.ResponseWriter, _ *http.Request) {
	report := d.status.read()
	report.CanDelete = d.options.Load().Consent.Yes
	writeJSON(w, http.StatusOK, report)
}

func writeError(w http.ResponseWriter, code int, reason string) {
	if code == http.StatusServiceUnavailable || code == http.StatusTooManyRequests {
		w.Header().Set("Retry-After", "1")
	}
	writeJSON(w, code, map[string]string{"error": reason})
}

func writeJSON[Body any](w http.ResponseWriter, code int, body Body) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(code)
	// It fails only if the client has gone.
	_ = json.NewEncoder(w).Encode(body)
}
