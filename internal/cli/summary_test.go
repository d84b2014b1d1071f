package cli

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/run"
)

func TestTheSummaryOfAHugeSchemaIsShort(t *testing.T) {
	summary := &run.Summary{}
	for i := range 800 {
		summary.Tables = append(summary.Tables, run.TableSummary{Name: fmt.Sprint("t", i), Notes: []string{fmt.Sprint("holds only ", i%100)}})
	}
	var screen bytes.Buffer
	if err := newApp(t.Context(), nil, &screen, &screen).printSummary(summary); err != nil {
		t.Fatal(err)
	}
	if text := screen.String(); strings.Count(text, "\n") > summaryLimit+3 || !strings.Contains(text, "800 tables") {
		t.Error(text)
	}
}

func TestEverySkippedTableIsNamed(t *testing.T) {
	var overview run.Overview
	for i := range 100 {
		overview.Skipped = append(overview.Skipped, run.Skipped{Name: fmt.Sprintf("<t%d>", i), Reason: fmt.Sprint("reason ", i), Warning: true})
	}
	var screen bytes.Buffer
	newApp(t.Context(), nil, &screen, &screen).printWarnings(overview, nil)
	if got := strings.Count(screen.String(), "<t"); got != 100 {
		t.Errorf("%d tables are named in:\n%s", got, &screen)
	}
}
