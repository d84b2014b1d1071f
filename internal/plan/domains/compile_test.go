package domains_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/value"
)

const orders = `CREATE TABLE customers (id serial PRIMARY KEY, city text, since timestamp NOT NULL);
	CREATE TABLE t (customer int NOT NULL REFERENCES customers, payer int REFERENCES customers, a int NOT NULL CHECK (a < 100), b int,
		code varchar(3), at timestamp, token uuid DEFAULT gen_random_uuid(), twice int GENERATED ALWAYS AS (a * 2) STORED);`

func withRules(rules string) string { return "tables: {t: {columns: {" + rules + "}}}" }

func TestRulesReadOtherColumnsAndParents(t *testing.T) {
	run := resolve(t, orders, withRules(`b: {expr: "a + twice"}, _x: {expr: customer.city}, _y: {expr: customer.city}, at: {gen: datetime, after: customer.since}`))
	column := func(name string) *domains.Column { return plantest.Column(t, run, "t."+name) }
	if got := paths(column("b").Inputs) + "; " + paths(column("twice").Inputs); got != "t.a t.twice; t.a" {
		t.Errorf("the inputs are %s", got)
	}
	city, since := column("_x").Inputs[0], column("at").After[0]
	if city != column("_y").Inputs[0] {
		t.Error("two rules that read one column of a parent should share it")
	}
	for want, hidden := range map[string]*domains.Column{"city": city, "since": since} {
		if hidden.Source != tables.FromParentColumn || hidden.Written() || hidden.Supplier != column("customer").Supplier || hidden.Supplier.Fields[hidden.Field].Name != want {
			t.Errorf("%s is read through %+v", want, hidden)
		}
	}
}

func TestWrittenColumnsTakeTheFirstSlots(t *testing.T) {
	run := resolve(t, "CREATE TABLE t (g int GENERATED ALWAYS AS (1) STORED, a int, r uuid DEFAULT gen_random_uuid(), b int);", withRules("r: default, _h: word"))
	table := run.Tables[0]
	if got := collection.Map(table.Columns, func(c *domains.Column) int { return c.Slot }); !slices.Equal(got, []int{2, 0, 3, 1, 4}) {
		t.Errorf("the slots are %v", got)
	}
	for name, known := range map[string]bool{"a": true, "g": true, "_h": true, "r": false, "absent": false} {
		if _, of := table.Scope(name); (of != nil) != known {
			t.Errorf("an expression can read %s: got %t", name, of != nil)
		}
	}
}

func TestThePlannersOptionsAreTakenFromARule(t *testing.T) {
	run := resolve(t, "CREATE TABLE t (a bigint, b text);", withRules("a: {gen: datetime, unit: ms, rising: true, within: 2h}, b: 'word:nulls=0.4'"))
	if a := plantest.Column(t, run, "t.a"); a.Unit.String() != "ms" || !a.Rising || a.Within != 2*time.Hour {
		t.Errorf("got %+v", a)
	}
	if b := plantest.Column(t, run, "t.b"); !b.NullsConfigured || *b.Rule.Nulls != 0.4 {
		t.Errorf("got %+v", b.Rule)
	}
}

func TestAnIntegerKeyThatHoldsInstantsIsNoID(t *testing.T) {
	for rules, want := range map[string]bool{"id: auto": true, "id: {gen: datetime, unit: s}": false} {
		if got := plantest.Column(t, resolve(t, "CREATE TABLE t (id bigint PRIMARY KEY);", withRules(rules)), "t.id").IsID(); got != want {
			t.Errorf("%s: got %t", rules, got)
		}
	}
}

func TestMistakesInRulesAndData(t *testing.T) {
	for want, config := range map[string]string{
		"seeder.yaml:2: the rule of t.a depends on itself, through b": withRules("a: {expr: b}, b: {expr: a}"),
		"reads token, which only the database knows":                  withRules("token: default, code: {expr: token}"),
		`table customers has no column "cty"; did you mean "city"?`:   withRules("code: {expr: customer.cty}"),
		"refers to customers more than once":                          withRules("code: {expr: customers.city}"),
		`cannot come after "nothing", which is no column`:             withRules("at: {after: nothing}"),
		`cannot come after "nobody.since", which is no column`:        withRules("at: {after: nobody.since}"),
		"t.a cannot come after b, which depends on it":                withRules("a: {after: b}, b: {expr: a}"),
		`option unit of t.b: "days" is none of s, ms, us, ns, julian`: withRules("b: {gen: date, unit: days}"),
		"t.a cannot be NULL":                                   withRules("a: 'int:1,9;nulls=0.5'"),
		"the rule does not fit t.a: 100 breaks CHECK":          withRules("a: {each: [1, 100]}"),
		"the rule does not fit t.a: 500 breaks CHECK":          withRules("a: 'int:1,500'"),
		"the column cannot be NULL":                            withRules("a: {value: null}"),
		"the rule does not fit t.code":                         withRules("code: email"),
		"t.a has no default and cannot be NULL":                withRules("a: default"),
		"seeder.yaml:6: the data does not fit t.a: 200 breaks": "tables:\n t:\n  data:\n  - {a: 1}\n  - {a: 200}",
	} {
		inputs := plantest.Case{DDL: orders, Config: config}.Inputs(t)
		_, err := domains.NewResolver(inputs).Resolve(t.Context(), plantest.Select(t, inputs))
		plantest.WantUsageError(t, err, want)
	}
}

func TestShowValue(t *testing.T) {
	for want, v := range map[string]value.Value{
		"7":                                    value.OfInt(7),
		`"a\"b"`:                               value.OfText(`a"b`),
		`"` + strings.Repeat("é", 60) + `"...`: value.OfText(strings.Repeat("é", 61)),
	} {
		if got := domains.ShowValue(&v); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
