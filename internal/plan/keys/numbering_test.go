package keys_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/keys"
	"github.com/seeder/seeder/internal/plan/plantest"
)

func TestNumberedValuesDifferAsTheKeyComparesThem(t *testing.T) {
	same := func(cell string) string { return cell }
	for _, c := range []struct {
		column, index string
		compared      func(string) string
	}{
		{"a int", "a", same},
		{"a date", "a", same},
		{"a uuid", "a", same},
		{"a varchar(3)", "a", same},
		{"a text CHECK (a ~ '^[A-Z]{2}[0-9]{2}$')", "a", same},
		{"a text", "lower(a)", strings.ToLower},
		{"a text", "left(a, 6)", func(cell string) string { return fmt.Sprintf("%.6s", cell) }},
	} {
		p := planKeys(t, plantest.Case{DDL: "CREATE TABLE t (" + c.column + "); CREATE UNIQUE INDEX ON t (" + c.index + ");", Options: plan.Options{Rows: large}})
		if got := countDistinct(collection.Map(p.numbered("t.a"), c.compared)); got != large || !p.column("t.a").Fixed {
			t.Errorf("%s by %s: %d of %d differ", c.column, c.index, got, large)
		}
	}
}

func TestAUsersRangeIsNumberedWithinItsBounds(t *testing.T) {
	p := planKeys(t, plantest.Case{DDL: "CREATE TABLE t (a int UNIQUE);", Config: "tables: {t: {columns: {a: 'int:20,29'}}}"})
	if got := strings.Join(slices.Sorted(slices.Values(p.numbered("t.a"))), " "); got != "20 21 22 23 24 25 26 27 28 29" {
		t.Errorf("got %s", got)
	}
}

func TestNullsAreKeptOutWhereTheyWouldConflict(t *testing.T) {
	for constraint, want := range map[string]keys.Column{
		"UNIQUE (a)":                                   {},
		"UNIQUE NULLS NOT DISTINCT (a)":                {NoNulls: true},
		"EXCLUDE USING gist (int4range(a, b) WITH &&)": {NoNulls: true, ShortRanges: true},
	} {
		got := planKeys(t, plantest.Case{DDL: "CREATE TABLE t (a int, b int, " + constraint + ");"}).column("t.a")
		if got.NoNulls != want.NoNulls || got.ShortRanges != want.ShortRanges {
			t.Errorf("%s: got %+v", constraint, got)
		}
	}
}
