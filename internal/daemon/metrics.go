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
}

type runKind struct {
	cause   cause
	outcome string
}

func (m *metrics) record(why cause, summary *run.Summary, err error, took time.Duration) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	outcome := "failed"
	switch {
	case err == nil:
		outcome = "committed"
		m.lastCommit = time.Now().Unix()
		m.added += summary.Rows
		m.deleted += summary.Deleted
	case errors.Is(err, message.ErrRefused):
		outcome = "refused"
	}
	if m.runs == nil {
		m.runs = map[runKind]int64{}
	}
	m.runs[runKind{why, outcome}]++
	m.count++
	m.seconds += took.Seconds()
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
	return b.String()
}

func (d *Daemon) serveMetrics(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
	_, _ = io.WriteString(w, d.metrics.text(d.status.read().State == ready, d.waiting.Load()))
}
