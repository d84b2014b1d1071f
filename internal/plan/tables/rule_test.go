package tables_test

import (
	"cmp"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// fixedProposer proposes the same rules for every table.
type fixedProposer []config.Column

func (fixedProposer) ProposeRole(*schema.Table, config.Known) config.TableRole {
	return config.TableRole{Kind: config.RoleData}
}

func (fixedProposer) ProposeLogin() *config.Accounts { return nil }

func (fixedProposer) ProposeFacts(*schema.Table, func(*schema.Table) []schema.Limits) []config.Fact {
	return nil
}

func (p fixedProposer) ProposeTable(*schema.Table, []schema.Limits) config.Table {
	return config.Table{Columns: p}
}

func (fixedProposer) ProposeField(*schema.Table, *schema.Column, schema.Limits) config.Rule {
	return config.Rule{}
}

func TestAUsersRuleOverAProposal(t *testing.T) {
	proposer := fixedProposer{{Name: "a", Rule: config.Rule{Gen: "email", Nulls: new(0.1), After: []string{"b"}}}}
	const noNulls = -1
	for _, c := range []struct {
		config, gen string
		source      tables.Source
		nulls       float64
		ownNulls    bool
	}{
		{"", "email", tables.FromGenerator, 0.1, false},
		{"tables: {t: {columns: {a: word}}}", "word", tables.FromRule, noNulls, false},
		{"tables: {t: {columns: {A: {gen: word, nulls: 0.1}}}}", "word", tables.FromRule, 0.1, true},
		{"tables: {t: {columns: {a: {gen: email, nulls: 0.1}}}}", "email", tables.FromGenerator, 0.1, false},
		{"tables: {t: {columns: {a: {nulls: 0.5}}}}", "email", tables.FromGenerator, 0.5, true},
		{"tables: {t: {columns: {a: auto}}}", "email", tables.FromGenerator, 0.1, false},
		{"tables: {t: {columns: {a: default}}}", "", tables.FromDatabase, 0.1, false},
		{"tables: {t: {columns: {a: {ref: t.b}}}}", "", tables.FromGenerator, noNulls, false},
		{`columns: {"*.a": word}`, "word", tables.FromRule, noNulls, false},
		{`columns: {"*.a": word, "t.*": city}`, "city", tables.FromRule, noNulls, false},
		{"columns: {a: word}\ntables: {t: {columns: {a: city}}}", "city", tables.FromRule, noNulls, false},
		{"columns: {a: word}\ntables: {t: {columns: {a: {nulls: 0.5}}}}", "word", tables.FromRule, 0.5, true},
	} {
		run := mustSelect(t, plantest.Case{DDL: "CREATE TABLE t (a text, b text);", Config: c.config, Options: plan.Options{Proposer: proposer}})
		a := run.Tables[0].Columns[0]
		nulls := *cmp.Or(a.Rule.Nulls, new(float64(noNulls)))
		if a.Rule.Gen != c.gen || a.Source != c.source || nulls != c.nulls || a.NullsConfigured != c.ownNulls {
			t.Errorf("%s: got %q from source %d, with nulls %v, configured %t", c.config, a.Rule.Gen, a.Source, nulls, a.NullsConfigured)
		}
	}
}

func TestColumnsThatTheDatabaseFills(t *testing.T) {
	table := mustSelect(t, plantest.Case{
		DDL:    "CREATE TABLE t (id serial, token uuid DEFAULT gen_random_uuid(), seven int GENERATED ALWAYS AS (7) STORED);",
		Config: "tables: {t: {columns: {id: default, token: default, seven: auto}}}",
	}).Tables[0]
	if id := table.Column("id"); !id.Free() {
		t.Error("an id that is left to its sequence should still count up, so that rows can refer to it")
	}
	if token := table.Column("token"); !token.Unknowable() {
		t.Error("only the database knows a random default")
	}
	if seven := table.Column("seven"); seven.Unknowable() || len(seven.Widest().Choices) != 1 || seven.Widest().Choices[0].N != 7 {
		t.Errorf("a constant column may hold %v", seven.Widest().Choices)
	}
}

func TestHiddenColumnsFollowTheTablesOwn(t *testing.T) {
	table := mustSelect(t, plantest.Case{DDL: "CREATE TABLE t (_real text);", Config: "tables: {t: {columns: {_extra: word, _real: word}}}"}).Tables[0]
	if len(table.Columns) != 2 || table.Columns[0].Hidden || !table.Columns[1].Hidden || table.Columns[1].String() != "t._extra" {
		t.Errorf("got %v", table.Columns)
	}
}

func TestDataAndRulesOnOneColumn(t *testing.T) {
	for section, hasData := range map[string]bool{
		"{data: [{a: x, b: y}]}":                               true,
		"{data: [{a: x, b: y}], columns: {a: word}}":           false,
		"{data: [{a: x, b: y}], columns: {a: {unique: true}}}": true,
		"{data: [{a: x, b: y}, {b: z}], columns: {a: word}}":   true,
	} {
		table := mustSelect(t, plantest.Case{DDL: "CREATE TABLE t (a text, b text);", Config: "tables: {t: " + section + "}"}).Tables[0]
		if a := table.Column("a"); a.HasData() != hasData || a.Free() {
			t.Errorf("%s: HasData %t, Free %t", section, a.HasData(), a.Free())
		}
	}
}
