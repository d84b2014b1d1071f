package constraints_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func TestMayRaise(t *testing.T) {
	for expression, want := range map[string]bool{
		"lower(s) = 'a'":       false,
		"n::text = s":          false,
		"coalesce(n, 1) > 0":   false,
		"j ->> 'a' = 'b'":      false,
		"n > 1 / 0":            false,
		"s::int > 0":           true,
		"100 / n > 0":          true,
		"n + 1 > 0":            true,
		"mystery(s)":           true,
		"s::jsonb ->> 'a' = s": true,
	} {
		def := analyze(t, "CREATE TABLE t (n int, s text, j jsonb, CHECK ("+expression+"));").Def
		if got := constraints.MayRaise(def, def.Checks[0].Expr); got != want {
			t.Errorf("%s: got %t", expression, got)
		}
	}
}

func TestExpandGeneratedFollowsChainsAndEndsOnLoops(t *testing.T) {
	generated := func(name, from string) *schema.Column {
		return &schema.Column{Name: name, Generated: &schema.Check{Expr: schema.NewCall("neg", schema.NewRef(from))}}
	}
	def := &schema.Table{Columns: []*schema.Column{{Name: "a"}, generated("b", "a"), generated("c", "b"), generated("loop", "loop")}}
	for column, want := range map[string]string{"a": "a", "c": "a", "loop": "loop"} {
		if got := constraints.ExpandGenerated(def, schema.NewRef(column)).Refs(); !slices.Equal(got, []string{want}) {
			t.Errorf("%s reads %v, want %s", column, got, want)
		}
	}
}

func TestAtTimeCopiesOnlyWhatReadsTheClock(t *testing.T) {
	timeless := schema.NewCall("<", schema.NewRef("a"), schema.NewRef("b"))
	if constraints.AtTime(timeless, now) != timeless {
		t.Error("an expression with no clock was copied")
	}
	timed := schema.NewCall("<", schema.NewRef("a"), schema.NewCall("now"))
	if got := constraints.AtTime(timed, now).Args[1].Value; !got.Instant().Equal(now) || !timed.Args[1].Is("now") {
		t.Errorf("the clock became %v, and the original %+v", got, timed.Args[1])
	}
}

func TestToRegclassKnowsTheSchemasTables(t *testing.T) {
	firstBroken := analyze(t, "CREATE TABLE t (a text CHECK (to_regclass(a) IS NOT NULL));").Columns[0].CompileChecks()
	if firstBroken(new(value.OfText("public.t"))) != nil || firstBroken(new(value.OfText("public.absent"))) == nil {
		t.Error("only public.t should pass")
	}
}
