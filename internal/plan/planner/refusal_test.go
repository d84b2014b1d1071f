package planner_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/plantest"
)

func TestSizesAndRulesThatCannotHold(t *testing.T) {
	const ddl = "CREATE TABLE p (id int PRIMARY KEY); CREATE TABLE t (p int NOT NULL REFERENCES p, code text UNIQUE, a int, b int, CHECK (a < b));"
	for want, section := range map[string]string{
		"the rule of t.code lets the table take at most 2 rows, not 10": "t: {columns: {code: {each: [x, y]}}}",
		"the rule does not fit t.a in row 1: it breaks CHECK":           "t: {columns: {a: {value: 2}, b: {value: 1}}}",
		"the data does not fit t.code in row 2: it repeats a value":     "t: {data: [{code: x}, {code: x}]}",
		"at most 1 rows, not 3: its data would repeat":                  "t: {rows: 3, data: [{code: x}]}",
		"the data does not fit t.p in row 1":                            "t: {data: [{p: 77}]}",
		"table t can take at most 10 rows, not 11":                      "t: {rows: 11, columns: {p: {unique: true}}}",
		"t requires a row in p, which is to have none":                  "p: {rows: 0}",
	} {
		_, err := build(t, plantest.Case{DDL: ddl, Config: "tables: {" + section + "}"})
		plantest.WantUsageError(t, err, want)
	}
}

func TestARuleAcrossTablesMayLeaveOneShort(t *testing.T) {
	p := mustBuild(t, plantest.Case{DDL: "CREATE TABLE t (tenant int UNIQUE);", Config: "columns: {tenant: {value: 1}}"})
	if notes := p.Tables[0].Notes; len(notes) != 1 || !strings.HasPrefix(notes[0], "gets 1 of 10 rows: ") {
		t.Errorf("got %q", notes)
	}
}

func TestOneRefusalNamesEveryUnsolvedConstraintWithConfigThatParses(t *testing.T) {
	_, err := build(t, plantest.Case{DDL: `CREATE TABLE "odd: name" (a int NOT NULL CONSTRAINT first CHECK (mystery(a)), b text NOT NULL UNIQUE CONSTRAINT second CHECK (mystery(b)));
		CREATE TABLE u (c int NOT NULL CONSTRAINT third CHECK (c > 1 AND c < 1));`})
	if !errors.Is(err, message.ErrRefused) {
		t.Fatalf("got %v", err)
	}
	for _, words := range []string{"CHECK first", "CHECK second", "CHECK third", "with --dsn", "a: {value: VALUE}", "b: {each: "} {
		if !strings.Contains(err.Error(), words) {
			t.Errorf("%q is missing from: %v", words, err)
		}
	}
	_, advice, _ := strings.Cut(err.Error(), "in seeder.yaml:\n")
	advice, _, _ = strings.Cut(advice, "Or use")
	file, err := config.Parse("seeder.yaml", "  version: 1\n"+advice)
	if err != nil || len(file.Rules.Tables) != 2 || file.Rules.Tables[0].Name != "odd: name" {
		t.Errorf("the advice does not parse (%v):\n%s", err, advice)
	}
}
