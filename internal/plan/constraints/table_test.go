package constraints_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

var now = time.Date(2025, 1, 1, 0, 0, 0, 0, time.UTC)

// analyze returns the constraints of the table t.
func analyze(t *testing.T, ddl string) *constraints.Table {
	t.Helper()
	return analyzeAt(t, ddl, now)
}

func analyzeAt(t *testing.T, ddl string, clock time.Time) *constraints.Table {
	t.Helper()
	s := enginetest.ReadDDL(t, "postgres", ddl)
	return constraints.Analyze(s, collection.Find(s.Tables, func(def *schema.Table) bool { return def.Name == "t" }), constraints.Configured{}, now, clock)
}

func admits(c *constraints.Column, v value.Value) bool {
	return slices.ContainsFunc(c.Alternatives, func(d *solve.Domain) bool { return d.MembershipTest()(&v) })
}

func TestAlternativesAreWhatAColumnsOwnChecksLeave(t *testing.T) {
	for _, c := range []struct {
		column       string
		alternatives int
		in, out      []int64
		notNull      bool
	}{
		{"int", 1, []int64{-5, 0, 1 << 30}, []int64{1 << 40}, false},
		{"int NOT NULL CHECK (a > 3)", 1, []int64{4}, []int64{3}, true},
		{"int CHECK (a IS NOT NULL)", 1, []int64{4}, nil, true},
		{"int CHECK (a < 0 OR a > 100)", 2, []int64{-1, 101}, []int64{0, 100}, false},
		{"int CHECK (a > 3) CHECK (a < 6)", 1, []int64{4, 5}, []int64{3, 6}, false},
		{"percent", 1, []int64{0, 100}, []int64{101}, false},
		{"int NOT NULL CHECK (a > 3 AND a < 2)", 1, nil, []int64{1, 4}, true},
	} {
		t.Run(c.column, func(t *testing.T) {
			column := analyze(t, "CREATE DOMAIN percent AS int CHECK (VALUE BETWEEN 0 AND 100); CREATE TABLE t (a "+c.column+");").Columns[0]
			if len(column.Alternatives) != c.alternatives || column.Alternatives[0].NotNull != c.notNull {
				t.Errorf("got %d alternatives, with NotNull %t", len(column.Alternatives), column.Alternatives[0].NotNull)
			}
			for _, n := range slices.Concat(c.in, c.out) {
				if got, want := admits(column, value.OfInt(n)), slices.Contains(c.in, n); got != want {
					t.Errorf("admits %d: got %t", n, got)
				}
			}
		})
	}
}

func TestComparedIsAboutValuesAndNotNulls(t *testing.T) {
	table := analyze(t, "CREATE TABLE t (a int, b int, c int, d int, CHECK (a < b), CHECK (c IS NULL OR d IS NULL));")
	got := collection.Map(table.Columns, func(c *constraints.Column) bool { return c.Compared })
	if !slices.Equal(got, []bool{true, true, false, false}) || len(table.Checks) != 2 {
		t.Errorf("got %v, with %d checks over several columns", got, len(table.Checks))
	}
}

func TestChecksOnTheClock(t *testing.T) {
	clock := time.Date(2031, 6, 1, 12, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		check   string
		in, out time.Time
		follows bool
	}{
		{"a <= now()", now.AddDate(0, 0, -1), now.AddDate(1, 0, 0), false},
		{"a > now()", clock.AddDate(40, 0, 0), clock.AddDate(1, 0, 0), false},
		{"a <= now() AND a > now() - interval '1 day'", clock.Add(-time.Hour), now, true},
	} {
		table := analyzeAt(t, "CREATE TABLE t (a timestamptz NOT NULL CHECK ("+c.check+"));", clock)
		column := table.Columns[0]
		if !admits(column, value.OfTime(c.in)) || admits(column, value.OfTime(c.out)) || table.FollowsClock != c.follows {
			t.Errorf("%s: should admit %s and not %s, with FollowsClock %t", c.check, c.in, c.out, c.follows)
		}
	}
}

func TestPredictable(t *testing.T) {
	for column, want := range map[string]bool{
		"int":                                    true,
		"int DEFAULT 3":                          true,
		"timestamptz DEFAULT now()":              true,
		"int GENERATED ALWAYS AS (b * 2) STORED": true,
		"serial":                                 false,
		"uuid DEFAULT gen_random_uuid()":         false,
	} {
		if got := analyze(t, "CREATE TABLE t (a "+column+", b int);").Columns[0].Predictable(); got != want {
			t.Errorf("%s: got %t", column, got)
		}
	}
}

func TestCompileChecksNamesTheBrokenOneAndPassesTheUndecided(t *testing.T) {
	table := analyze(t, `CREATE TABLE t (a int CONSTRAINT small CHECK (a < 10) CONSTRAINT odd CHECK (a % 2 = 1) CONSTRAINT secret CHECK (mystery(a)),
		b int CHECK (b > 0));`)
	firstBroken, accepts := table.Columns[0].CompileChecks(), table.Columns[0].Accepts()
	for n, want := range map[int64]string{3: "", 11: "small", 4: "odd"} {
		v := value.OfInt(n)
		broken := firstBroken(&v)
		if (broken == nil) != (want == "") || broken != nil && !strings.Contains(broken.Name, want) || accepts(&v) != (want == "") {
			t.Errorf("%d breaks %+v, want %q", n, broken, want)
		}
	}
	if table.Columns[1].Accepts() != nil {
		t.Error("a solved column needs no test beyond its domain")
	}
}

func TestLimits(t *testing.T) {
	limits := analyze(t, `CREATE TABLE t (id int PRIMARY KEY, age int CHECK (age >= 18), code varchar(9) CHECK (length(code) >= 4),
		state text CHECK (state IN ('on', 'off')), far int CHECK (far < 0 OR far > 9), tags varchar(5)[]);`).Limits()
	id, age, code, state, far, tags := limits[0], limits[1], limits[2], limits[3], limits[4], limits[5]
	for name, holds := range map[string]bool{
		"a key is unique, and its type is no limit": id.Unique && id.Min.IsNull() && id.Max.IsNull(),
		"one bound":                       !age.Unique && age.Min.N == 18 && age.Max.IsNull(),
		"lengths":                         code.MinLength == 4 && code.MaxLength == 9,
		"a list":                          len(state.Choices) == 2,
		"two ranges give no bounds":       far.Min.IsNull() && far.Max.IsNull(),
		"an array is told by its element": tags.MaxLength == 5,
	} {
		if !holds {
			t.Errorf("%s: got %+v", name, limits)
		}
	}
}
