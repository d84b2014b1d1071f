package daemon

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

// metrics has no label that a database or a client chooses, so its size is fixed.
type metrics struct {
	mutex          sync.Mutex
	runs           map[runKind]int64
	added, deleted int64
	count          int64
	seconds        float64
	lastCommit     int64
	// resets are by outcome.
	resets       map[string]int64
	resetSeconds float64
	restoredRows int64
}

type runKind struct {
	cause   cause
	outcome string
}

func (m *metrics) record(why cause, summary *run.Summary, err error, took time.Duration) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if err == nil {
		m.countCommit(summary)
	}
	if m.runs == nil {
		m.runs = map[runKind]int64{}
	}
	m.runs[runKind{why, outcomeOf(err)}]++
	m.count++
	m.seconds += took.Seconds()
}

func (m *metrics) countCommit(summary *run.Summary) {
	m.lastCommit = time.Now().Unix()
	m.added += summary.Rows
	m.deleted += summary.Deleted
}

func outcomeOf(err error) string {
	switch {
	case err == nil:
		return "committed"
	case errors.Is(err, message.ErrRefused):
		return "refused"
	}
	return "failed"
}

func (m *metrics) recordReset(summary *run.ResetSummary, err error, took time.Duration) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	outcome := outcomeOf(err)
	switch {
	case err != nil:
	case summary.Seeded != nil:
		outcome = "reseeded"
		m.countCommit(summary.Seeded)
	default:
		for _, table := range summary.Tables {
			m.restoredRows += int64(table.Inserted + table.Updated + table.Deleted)
		}
	}
	if m.resets == nil {
		m.resets = map[string]int64{}
	}
	m.resets[outcome]++
	m.resetSeconds += took.Seconds()
}

// text is Prometheus's text format.
func (m *metrics) text(isReady bool, requests int64) string {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	var b strings.Builder
	describe := func(name, kind, help string) {
		fmt.Fprintf(&b, "# HELP seeder_%s %s\n# TYPE seeder_%[1]s %[3]s\n", name, help, kind)
	}
	single := func(name, kind, help string, value int64) {
		describe(name, kind, help)
		fmt.Fprintf(&b, "seeder_%s %d\n", name, value)
	}
	var readiness int64
	if isReady {
		readiness = 1
	}
	single("ready", "gauge", "1 if the database is seeded and can be reached.", readiness)
	single("requests_in_progress", "gauge", "Requests that are using the database or waiting to.", requests)
	single("rows_added_total", "counter", "Rows that committed runs have added.", m.added)
	single("rows_deleted_total", "counter", "Rows that committed runs have deleted.", m.deleted)
	single("last_commit_timestamp_seconds", "gauge", "When a run last committed, or 0.", m.lastCommit)
	describe("runs_total", "counter", "Runs, by what started them and how they ended.")
	for _, why := range []cause{byStartup, byWatch, byRequest, byRate} {
		for _, outcome := range []string{"committed", "refused", "failed"} {
			fmt.Fprintf(&b, "seeder_runs_total{cause=%q,outcome=%q} %d\n", why, outcome, m.runs[runKind{why, outcome}])
		}
	}
	describe("run_duration_seconds", "summary", "Time spent in runs.")
	fmt.Fprintf(&b, "seeder_run_duration_seconds_sum %g\nseeder_run_duration_seconds_count %d\n", m.seconds, m.count)
	describe("resets_total", "counter", "Resets, by how they ended.")
	var resets int64
	for _, outcome := range []string{"committed", "reseeded", "refused", "failed"} {
		resets += m.resets[outcome]
		fmt.Fprintf(&b, "seeder_resets_total{outcome=%q} %d\n", outcome, m.resets[outcome])
	}
	single("reset_rows_total", "counter", "Rows that resets have inserted, updated or deleted.", m.restoredRows)
	describe("reset_duration_seconds", "summary", "Time spent in resets.")
	fmt.Fprintf(&b, "seeder_reset_duration_seconds_sum %g\nseeder_reset_duration_seconds_count %d\n", m.resetSeconds, resets)
	return b.String()
}

func (d *Daemon) serveMetrics(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
	_, _ = io.WriteString(w, d.metrics.text(d.status.read().State == ready, d.waiting.Load()))
}
