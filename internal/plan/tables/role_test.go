package tables_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/profile"
)

// sizes spells the tables of a run, as in "a=10 b=per a".
func sizes(run *tables.Run) string {
	return strings.Join(collection.Map(run.Tables, func(t *tables.Table) string {
		if r := t.Size.PerParent; r != nil {
			return t.Def.Label + "=per " + r.Key.Parent.Label
		}
		return fmt.Sprintf("%s=%d", t.Def.Label, t.Size.Rows)
	}), " ")
}

// selectWithProfile is mustSelect with a profile that has some sections for tables.
func selectWithProfile(t *testing.T, c plantest.Case, sections string) *tables.Run {
	t.Helper()
	own, err := config.ParseProfile("ours.yaml", "version: 1\nprofile: ours\ntables: {"+sections+"}")
	if err != nil {
		t.Fatal(err)
	}
	inputs := c.Inputs(t)
	matched, err := profile.Match(inputs.Schema, config.Profiles{Own: []*config.Profile{own}})
	if err != nil {
		t.Fatal(err)
	}
	inputs.Proposer = infer.New(inputs.Schema, infer.Sources{Profiles: matched})
	return plantest.Select(t, inputs)
}

const (
	shelving = "CREATE TABLE a (id int PRIMARY KEY); CREATE TABLE b (a int NOT NULL REFERENCES a);"
	oneA     = "INSERT INTO a VALUES (1);"
	oneB     = "INSERT INTO b VALUES (1);"
)

func TestRolesDecideWhichTablesGetRows(t *testing.T) {
	prime, fill := plan.Options{Mode: plan.Prime}, plan.Options{Mode: plan.Fill}
	for _, c := range []struct {
		name, rows, config, profile string
		options                     plan.Options
		want                        string
	}{
		{"prime heeds a guess", "", "", "b: {role: empty}", prime, "a=10"},
		{"fill does not", "", "", "b: {role: empty}", fill, "a=10 b=10"},
		{"a size overrules a guess", "", "b: {rows: 3}", "b: {role: empty}", prime, "a=10 b=3"},
		{"so do first rows", "", "b: {first: [{a: 1}]}", "b: {role: empty}", prime, "a=10 b=10"},
		{"fill heeds the config", "", "b: {role: empty}", "", fill, "a=10"},
		{"a flag overrules the config", "", "b: {role: empty}", "", plan.Options{Mode: plan.Prime, TableRows: []plan.TableRows{{Pattern: "b", Rows: 2}}}, "a=10 b=2"},
		{"a refill empties a table that is to be empty", oneA + oneB, "b: {role: empty}", "", plan.Options{}, "a=10 b=0"},
		{"a refill keeps the user's reference rows", oneA, "a: {role: reference}", "", plan.Options{}, "b=10"},
		{"and a framework's", oneA, "", "a: {role: reference}", plan.Options{}, "b=10"},
		{"unless it is asked for them by name", oneA, "", "a: {role: reference}", plan.Options{Tables: []string{"a", "b"}}, "a=10 b=10"},
		{"or deletes their parents", oneA + oneB, "", "b: {role: reference}", plan.Options{}, "a=10 b=10"},
		{"a reference table with no rows joins for a child", "", "a: {role: reference}", "", prime, "a=10 b=10"},
		{"so does one that is only guessed to stay empty", "", "b: {rows: 3}", "a: {role: empty}", prime, "a=10 b=3"},
		{"one that the user keeps empty takes its children out", "", "a: {role: empty}, b: {role: data}", "", prime, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			run := selectWithProfile(t, plantest.Case{DDL: shelving + c.rows, Config: "tables: {" + c.config + "}", Options: c.options}, c.profile)
			if got := sizes(run); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestASkippedTableSaysWhereItsRoleIsGiven(t *testing.T) {
	run := mustSelect(t, plantest.Case{DDL: shelving, Config: "tables: {b: {role: empty}}", Options: plan.Options{Mode: plan.Prime}})
	if len(run.Skipped) != 1 || run.Skipped[0].Role != config.RoleEmpty || run.Skipped[0].Reason != "its role is empty in seeder.yaml:2" || run.Skipped[0].Warn {
		t.Errorf("got %+v", run.Skipped)
	}
}
