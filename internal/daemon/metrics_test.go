package daemon

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

func TestMetricsCountRunsByCauseAndOutcome(t *testing.T) {
	var m metrics
	m.record(byStartup, &run.Summary{Overview: run.Overview{Rows: 10}}, nil, time.Second)
	m.record(byRequest, &run.Summary{Overview: run.Overview{Rows: 5, Deleted: 10}}, nil, time.Second)
	m.record(byRequest, nil, message.Refused("no"), time.Second/2)
	m.record(byRate, nil, errors.New("down"), 0)
	text := m.text(true, 3)
	for _, want := range []string{
		"ready 1", "requests_in_progress 3", "rows_added_total 15", "rows_deleted_total 10",
		`runs_total{cause="startup",outcome="committed"} 1`, `runs_total{cause="request",outcome="refused"} 1`,
		`runs_total{cause="rate",outcome="failed"} 1`, `runs_total{cause="watch",outcome="committed"} 0`,
		"run_duration_seconds_sum 2.5", "run_duration_seconds_count 4",
	} {
		if !strings.Contains(text, "\nseeder_"+want+"\n") {
			t.Errorf("%s is not in:\n%s", want, text)
		}
	}
}
