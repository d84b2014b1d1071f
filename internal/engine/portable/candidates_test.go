package portable_test

import (
	"fmt"
	"strings"
	"testing"

	et "github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan"
)

func TestEachCandidateKeepsItsPlaceAcrossBatches(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, "CREATE TABLE t (n INT, s TEXT)")
		rows, want := make([][]any, 1201), make([]bool, 1201)
		for i := range rows {
			rows[i] = []any{i, "short"}
			if i%300 == 7 { // enough to end a batch early
				rows[i][1] = strings.Repeat("x", 60_000)
			}
			want[i] = i%7 == 0
		}
		run := db.Begin(t, readOnly)
		got, err := run.Accepts(t.Context(), plan.Test{SQL: "n % 7 = 0"}, run.Candidates("t n s", rows...))
		et.Check(t, err)
		et.Equal(t, got, fmt.Sprint(want))
	})
}

func TestAcceptsSurvivesRowsThatRaiseErrors(t *testing.T) {
	et.Each(t, func(t *testing.T, db et.DB) {
		db.Exec(t, "CREATE TABLE t (doc VARCHAR(50), n INT, twice INT AS (n * 2))")
		run := db.Begin(t, readOnly)
		var rows [][]any
		for range 150 {
			rows = append(rows, []any{`{"a": 5}`, 1}, []any{`{"a": 1}`, 1}, []any{nil, 1}, []any{`{"a": 5}`, 9})
		}
		rows[597][0] = "{no"
		rows[596][0] = "no}"
		candidates := run.Candidates("t doc n", rows...)
		test := plan.Test{SQL: "json_extract(doc, '$.a') > twice"}

		results, err := run.Accepts(t.Context(), test, candidates)
		et.Check(t, err)
		et.Equal(t, results[592:], "[true false true false false false true false]")

		test.OnlyErrors = true
		results, err = run.Accepts(t.Context(), test, candidates)
		et.Check(t, err)
		et.Equal(t, results[592:], "[true true true true false false true true]")

		_, err = run.Accepts(t.Context(), plan.Test{SQL: "no_such_thing(doc)"}, candidates)
		et.Fails(t, err, "no_such_thing")
	})
}
