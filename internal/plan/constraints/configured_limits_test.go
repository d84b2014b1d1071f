package constraints_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/schema"
)

// limitsUnder applies some rules in turn to a column of a type.
func limitsUnder(t *testing.T, typ string, rules ...string) (schema.Limits, error) {
	t.Helper()
	s := enginetest.ReadDDL(t, "postgres", "CREATE TABLE t (a "+typ+");")
	def := s.Tables[0]
	var configured constraints.Configured
	for _, rule := range rules {
		file, err := config.Parse("seeder.yaml", "version: 1\ncolumns: {a: "+rule+"}")
		if err != nil {
			t.Fatal(err)
		}
		if err := configured.AddLimits(def, def.Columns[0], &file.Rules.Columns[0].Rule); err != nil {
			return schema.Limits{}, err
		}
	}
	table := constraints.Analyze(s, def, configured, time.Time{}, time.Time{})
	if slices.ContainsFunc(table.Checks, func(check *constraints.Check) bool { return check.Test.SQL != "" }) {
		t.Errorf("a check of %q would reach the server", rules)
	}
	return table.Limits()[0], nil
}

func TestLimitsNarrowAColumnAsChecksDo(t *testing.T) {
	for _, c := range []struct {
		name, typ, rules string
		holds            func(schema.Limits) bool
	}{
		{"required text is not empty", "text", "{limits: {required: true}}", func(l schema.Limits) bool { return l.NotNull && l.MinLength == 1 }},
		{"bounds leave NULL allowed", "int", "{limits: {min: 2, max: 5}}", func(l schema.Limits) bool { return !l.NotNull && l.Min.N == 2 && l.Max.N == 5 }},
		{"lengths", "text", "{limits: {min_length: 3, max_length: 8}}", func(l schema.Limits) bool { return l.MinLength == 3 && l.MaxLength == 8 }},
		{"a NULL among the values is passed over", "text", "{limits: {values: [x, null, 7]}}", func(l schema.Limits) bool { return len(l.Choices) == 2 }},
		{"two rules both hold", "int", "{limits: {min: 2}}; {limits: {max: 5}}", func(l schema.Limits) bool { return l.Min.N == 2 && l.Max.N == 5 }},
		{
			"a later rule keeps the format and the usual value", "text", "{usually: x, limits: {format: slug}}; {limits: {required: true}}",
			func(l schema.Limits) bool { return l.Format == "slug" && l.Default.String() == "x" },
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			if limits, err := limitsUnder(t, c.typ, strings.Split(c.rules, "; ")...); err != nil || !c.holds(limits) {
				t.Errorf("got %+v and %v", limits, err)
			}
		})
	}
}

func TestLimitsThatDoNotFitTheColumn(t *testing.T) {
	for _, c := range []struct{ typ, rule, want string }{
		{"int", "{usually: often}", "seeder.yaml:2: usually does not fit t.a"},
		{"int", "{limits: {values: [1, two]}}", `the limits do not fit t.a: "two"`},
		{"date", "{limits: {min: soon}}", `the limits do not fit t.a: "soon"`},
		{"int", "{limits: {max_length: 3}}", "lengths and patterns are for text"},
		{"text", "{limits: {pattern: '(a'}}", "cannot read the pattern"},
	} {
		_, err := limitsUnder(t, c.typ, c.rule)
		plantest.WantUsageError(t, err, c.want)
	}
}
