package seeder_test

import (
	"errors"
	"testing"

	"math/rand/v2"

	"github.com/seeder/seeder"
)

func TestWhichRulesCanBeGenerators(t *testing.T) {
	seven := seeder.Gen("int:7,7")
	for name, c := range map[string]struct {
		rule  seeder.Rule
		valid bool
	}{
		"Gen":      {seven, true},
		"Template": {seeder.Template("{int:7,7}"), true},
		"Func":     {seeder.Func(func(*rand.Rand, int64) int { return 7 }), true},
		"nil Func": {seeder.Func[int](nil), false},
		"empty":    {seeder.Gen(""), false},
		"Value":    {seeder.Value(7), false},
		"Nulls":    {seven.Nulls(0), false},
		"Unique":   {seven.Unique(), false},
		"Dist":     {seven.Dist("zipf"), false},
		"After":    {seven.After("a"), false},
		"Option":   {seven.Option("min", "a"), false},
	} {
		s, err := seeder.New(seeder.Config{Generators: map[string]seeder.Rule{"mine": c.rule}})
		if !c.valid {
			if !errors.Is(err, seeder.ErrConfig) {
				t.Errorf("%s: %v", name, err)
			}
			continue
		}
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got, err := s.Render("{mine}"); got != "7" {
			t.Errorf("%s gave %q, %v", name, got, err)
		}
	}
}
