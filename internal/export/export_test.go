package export_test

import (
	"errors"
	"strings"
	"testing"

	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/export"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/testdb"
)

func TestOptionsThatDoNotGoTogether(t *testing.T) {
	for _, c := range []struct {
		options export.Options
		valid   bool
	}{
		{export.Options{Format: sink.SQL}, true},
		{export.Options{Format: sink.CSV, Out: "dir", Spreadsheet: true}, true},
		{export.Options{Format: sink.CSV}, false},
		{export.Options{Format: sink.JSON, Out: "-"}, false},
		{export.Options{Format: sink.SQL, Spreadsheet: true}, false},
	} {
		if err := c.options.Check(); errors.Is(err, message.ErrUsage) == c.valid {
			t.Errorf("%+v gave %v", c.options, err)
		}
	}
}

func TestAScriptThatFailsHasNoCommit(t *testing.T) {
	for _, dialect := range testdb.Dialects() {
		p := preview(t, dialect, twoTables, false)
		p.Tables[1].Rows = 5000
		p.Tables[1].Open = func() plan.Reader {
			return et.Cells(func(i int64) []any {
				if i == 4999 {
					return []any{errors.New("no value")}
				}
				return []any{i}
			})
		}
		var out strings.Builder
		et.Fails(t, export.Write(t.Context(), p, export.Options{Format: sink.SQL}, &out), "exporting b: no value")
		if !strings.Contains(out.String(), "INSERT") || strings.Contains(out.String(), "COMMIT") {
			t.Errorf("%s: the script should have rows and no COMMIT: %.300s", dialect, out.String())
		}
	}
}
