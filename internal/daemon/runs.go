package daemon

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/run"
)

const planSamples = 5

func (d *Daemon) servePlan(w http.ResponseWriter, r *http.Request) {
	respond(d, w, r, func(ctx context.Context) (*run.PlanReport, error) {
		options := d.runOptions(nil)
		options.ExplainRoles = true
		switch mode := r.URL.Query().Get("mode"); mode {
		case "prime":
			options.Mode = plan.Prime
		case "", "refill":
		default:
			return nil, message.Usage("mode is refill or prime, not %.40q", mode)
		}
		dryRun, err := d.preview(ctx, options)
		if err != nil {
			return nil, err
		}
		return dryRun.Report(planSamples)
	})
}

func (d *Daemon) serveRun(mode plan.Mode) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		request, err := readRequest(w, r)
		respond(d, w, r, func(ctx context.Context) (*run.Summary, error) {
			if err != nil {
				return nil, err
			}
			if !d.status.hasStarted() {
				return nil, errNotStarted
			}
			options, err := d.optionsFor(ctx, request, mode)
			if err != nil {
				return nil, err
			}
			summary, err := d.execute(ctx, byRequest, options)
			if errors.Is(err, guard.ErrNoConsent) {
				err = message.Refused("the tables hold rows, and seeder serve was started without --yes; restart it with --yes, or use /v1/fill")
			}
			return summary, err
		})
	}
}

// optionsFor applies a request. It may narrow the tables that were chosen at start-up, but never add to them.
func (d *Daemon) optionsFor(ctx context.Context, request request, mode plan.Mode) (run.Options, error) {
	startup := d.runOptions(request.seed)
	startup.Mode = mode
	options := startup
	if request.rows != nil {
		options.Rows = request.rows
	}
	if request.tables == nil {
		return options, nil
	}
	options.Tables = request.tables
	startedWithAllTables := len(startup.Tables) == 0 && len(startup.File.Include) == 0
	if startedWithAllTables {
		return options, nil
	}
	allowed, err := d.preview(ctx, startup)
	if err != nil {
		return options, err
	}
	asked, err := d.preview(ctx, options)
	if err != nil {
		return options, err
	}
	for _, table := range asked.Plan.Tables {
		if !slices.ContainsFunc(allowed.Plan.Tables, func(t *plan.Table) bool { return t.Def.Label == table.Def.Label }) {
			return options, message.Refused("%s is not among the tables that seeder serve was started with", table.Def.Label)
		}
	}
	return options, nil
}

var (
	errNotStarted = errors.New("the database is not seeded yet; wait for /readyz")
	errBusy       = fmt.Errorf("%d requests are already waiting for the database", maxWaiting)
)

// respond does work that needs the database, within the limits, and sends its result or its error.
func respond[Result any](d *Daemon, w http.ResponseWriter, r *http.Request, work func(context.Context) (Result, error)) {
	// The request has been read. Were its deadline left, passing it would cancel the run.
	_ = http.NewResponseController(w).SetReadDeadline(time.Time{})
	ctx, cancel := context.WithTimeout(r.Context(), runTimeout)
	defer cancel()
	var result Result
	err := errBusy
	if d.waiting.Add(1) <= maxWaiting {
		result, err = work(ctx)
	}
	d.waiting.Add(-1)
	if err == nil {
		writeJSON(w, http.StatusOK, result)
		return
	}
	code := statusCode(ctx, err)
	d.config.Log.Warn("request failed", "route", r.URL.Path, "status", code, "error", err.Error())
	writeError(w, code, err.Error())
}

func statusCode(ctx context.Context, err error) int {
	switch {
	case errors.As(err, new(*http.MaxBytesError)):
		return http.StatusRequestEntityTooLarge
	case errors.Is(err, errBusy):
		return http.StatusTooManyRequests
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return http.StatusGatewayTimeout
	case ctx.Err() != nil, errors.Is(err, errNotStarted), errors.Is(err, run.ErrUnreachable), errors.Is(err, run.ErrNoTables):
		return http.StatusServiceUnavailable
	case errors.Is(err, message.ErrRefused):
		return http.StatusForbidden
	case errors.Is(err, message.ErrUsage):
		return http.StatusBadRequest
	}
	return http.StatusInternalServerError
}
