package domains_test

import (
	"regexp"
	"testing"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/plantest"
	"github.com/seeder/seeder/internal/value"
)

func TestAFormatIsFoundForACheckThatTheSolverCannotRead(t *testing.T) {
	for check, want := range map[string]string{
		"length(a) - length(replace(a, '@', '')) = 1": `^\S+@\S+$`,
		"length(a) - length(replace(a, '-', '')) = 4": `^[0-9a-f-]{36}$`,
	} {
		c := plantest.Column(t, resolve(t, "CREATE TABLE t (a text NOT NULL CHECK ("+check+"));", ""), "t.a")
		if c.Solved {
			t.Fatalf("%s is solved, so it shows nothing", check)
		}
		var v value.Value
		c.Generator.Draw(&random.Rand{}, &v)
		if !regexp.MustCompile(want).Match(v.B) {
			t.Errorf("%s: the generator gives %q", check, v.B)
		}
	}
}

func TestAGeneratorThatPassesIsKept(t *testing.T) {
	c := plantest.Column(t, resolve(t, "CREATE TABLE t (city text NOT NULL CHECK (length(city) = length(replace(city, '@', ''))));", ""), "t.city")
	if c.Solved || c.Generator != &c.Compiled.Generator {
		t.Errorf("solved %t, and the generator was replaced", c.Solved)
	}
}

func TestValueSpecHintsAtTheConstantsOfAnUnreadCheck(t *testing.T) {
	run := resolve(t, "CREATE TABLE t (a int DEFAULT 5 CHECK (mystery(a, 42)), b int DEFAULT 5 CHECK (b > 0));", "")
	for column, want := range map[string]string{"t.a": "42 5", "t.b": ""} {
		c := plantest.Column(t, run, column)
		if got := texts(c.ValueSpec(c.Widest()).Hints); got != want {
			t.Errorf("%s: got %q, want %q", column, got, want)
		}
	}
}
