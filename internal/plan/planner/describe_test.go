package planner_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func describeColumns(p *plan.Plan) map[string]string {
	described := map[string]string{}
	for _, table := range p.Tables {
		for _, c := range slices.Concat(table.Columns, table.Unwritten) {
			described[table.Def.Label+"."+c.Def.Name] = c.Source + " | " + c.Why
		}
	}
	return described
}

func TestEachColumnSaysWhereItsValuesComeFromAndWhy(t *testing.T) {
	got := describeColumns(mustBuild(t, plantest.Case{
		DDL: `CREATE TABLE users (id int PRIMARY KEY, name text);
			CREATE TABLE t (owner int REFERENCES users, user_id int, a int, b text, c int, d int DEFAULT 1, g int GENERATED ALWAYS AS (1) STORED, m mystery);`,
		Config: "tables:\n users: {data: [{name: x}]}\n t: {columns: {a: {value: 3}, b: {expr: a}, c: {ref: users.id}, d: default}}",
	}))
	for column, want := range map[string]string{
		"users.id":   "counter | id",
		"users.name": "data | seeder.yaml:3",
		"t.owner":    "users.id | foreign key",
		"t.user_id":  "users.id | named after users",
		"t.a":        "value 3 | seeder.yaml:4",
		"t.b":        "expr a | seeder.yaml:4",
		"t.c":        "users.id | seeder.yaml:4",
		"t.d":        "the database | seeder.yaml:4",
		"t.g":        "the database | generated column",
		"t.m":        "the database | unknown type",
	} {
		if got[column] != want {
			t.Errorf("%s: got %q, want %q", column, got[column], want)
		}
	}
}

// listedProposer stands for a source of knowledge other than names, such as a framework's profile.
type listedProposer map[string][]config.Column

func (listedProposer) ProposeRole(*schema.Table, config.Known) config.TableRole {
	return config.TableRole{Kind: config.RoleData}
}

func (listedProposer) ProposeLogin() *config.Accounts { return nil }

func (listedProposer) ProposeFacts(*schema.Table, func(*schema.Table) []schema.Limits) []config.Fact {
	return nil
}

func (p listedProposer) ProposeTable(def *schema.Table, _ []schema.Limits) config.Table {
	return config.Table{Name: def.Label, Columns: p[def.Label]}
}

func (listedProposer) ProposeField(*schema.Table, *schema.Column, schema.Limits) config.Rule {
	return config.Rule{}
}

func TestAnyProposersRulesAreUsedAndGiveWayToConstraintsAndTheUser(t *testing.T) {
	propose := func(column string, rule config.Rule) config.Column {
		rule.Reason = "the profile"
		return config.Column{Name: column, Rule: rule}
	}
	p := mustBuild(t, plantest.Case{
		DDL: `CREATE TABLE p (code int PRIMARY KEY CHECK (code > 70));
			CREATE TABLE t (state text NOT NULL, level int NOT NULL CHECK (level = 5), x int NOT NULL, mine text, rest int NOT NULL);`,
		Config: "tables: {p: {rows: 1}, t: {rows: 2, columns: {mine: {value: kept}}}}",
		Options: plan.Options{Proposer: listedProposer{"t": {
			propose("state", config.Rule{Each: []value.Value{value.OfText("open"), value.OfText("shut")}}),
			propose("level", config.Rule{Value: new(value.OfInt(1))}),
			propose("x", config.Rule{Ref: "p.code"}),
			propose("mine", config.Rule{Gen: "word"}),
		}}},
	})
	columns, described := contents(t, p, false), describeColumns(p)
	for column, want := range map[string]string{"t.state": "open shut", "t.level": "5 5", "t.x": "71 71", "t.mine": "kept kept"} {
		if got := strings.Join(columns[column], " "); got != want {
			t.Errorf("%s: got %s, want %s", column, got, want)
		}
	}
	for column, want := range map[string]string{
		"t.state": "each of a list | the profile", "t.level": "value 1 | the profile, within its constraints", "t.x": "p.code | the profile", "t.rest": "integer | its type",
	} {
		if described[column] != want {
			t.Errorf("%s: got %q, want %q", column, described[column], want)
		}
	}
}

func TestThePlanNamesForwardKeysAndWhatItHolds(t *testing.T) {
	p := mustBuild(t, plantest.Case{DDL: `CREATE TABLE a (id int PRIMARY KEY, b int); CREATE TABLE b (id int PRIMARY KEY, a int NOT NULL REFERENCES a, n int, UNIQUE (a, n));
		ALTER TABLE a ADD FOREIGN KEY (b) REFERENCES b;`, Config: "facts: false"})
	if a, b := p.Tables[0], p.Tables[1]; len(a.Forward) != 1 || len(b.Forward) != 0 || a.Held != "" || b.Held != "a hash of the unique key on (a, n)" {
		t.Errorf("got %+v and %+v", a, b)
	}
}
