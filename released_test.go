package seeder_test

import (
	"context"
	"database/sql"
	"testing"
	"time"

	"math/rand/v2"

	"github.com/seeder/seeder"
)

// This file stops compiling if a released name, signature or field goes or changes. Add to it, and never rewrite it.

// is compiles only if its argument points to exactly a T.
func is[T any](*T) {}

func _(s *seeder.Seeder, r seeder.Rule) {
	is[func(seeder.Config) (*seeder.Seeder, error)](new(seeder.New))
	is[func(context.Context, string) (*seeder.Result, error)](new(s.Refill))
	is[func(context.Context, string) (*seeder.Result, error)](new(s.Fill))
	is[func(context.Context, *sql.DB) (*seeder.Result, error)](new(s.RefillDB))
	is[func(context.Context, *sql.DB) (*seeder.Result, error)](new(s.FillDB))
	is[func() (uint64, time.Time)](new(s.Origin))
	is[func(string) (string, error)](new(s.Render))
	is[func(any) error](new(s.Struct))
	is[func(string) seeder.Rule](new(seeder.Gen))
	is[func(string) seeder.Rule](new(seeder.Template))
	is[func(string) seeder.Rule](new(seeder.Expr))
	is[func(string) seeder.Rule](new(seeder.Ref))
	is[func(string) seeder.Rule](new(seeder.Pick))
	is[func(string) seeder.Rule](new(r.Dist))
	is[func() seeder.Rule](new(seeder.Default))
	is[func() seeder.Rule](new(r.Unique))
	is[func(any) seeder.Rule](new(seeder.Value))
	is[func(...[]int) seeder.Rule](new(seeder.Each[[]int]))
	is[func(func(*rand.Rand, int64) []int) seeder.Rule](new(seeder.Func[[]int]))
	is[func(map[string]seeder.Rule) seeder.Rule](new(seeder.Object))
	is[func(seeder.Rule, int, int) seeder.Rule](new(seeder.Array))
	is[func(float64) seeder.Rule](new(r.Nulls))
	is[func(...string) seeder.Rule](new(r.After))
	is[func(string, string) seeder.Rule](new(r.Option))
	is[error](&seeder.ErrConfig)
	is[error](&seeder.ErrRefused)
}

func _(c seeder.Config, table seeder.Table, result seeder.Result, row seeder.Row) {
	is[string](&c.File)
	is[string](&c.Locale)
	is[string](&c.DDL)
	is[string](&c.Confirm)
	is[uint64](&c.Seed)
	is[time.Time](&c.Now)
	is[int64](&c.Rows)
	is[[]string](&c.Include)
	is[[]string](&c.Exclude)
	is[[]string](&c.Schemas)
	is[time.Duration](&c.Wait)
	is[bool](&c.Triggers)
	is[bool](&c.SkipUnsolved)
	is[bool](&c.NoGuess)
	is[bool](&c.Yes)
	is[map[string]seeder.Table](&c.Tables)
	is[map[string]seeder.Rule](&c.Columns)
	is[map[string]seeder.Rule](&c.Generators)
	is[map[string][]seeder.Row](&c.Datasets)

	is[int64](&table.Rows)
	is[int64](&table.Min)
	is[int64](&table.Max)
	is[string](&table.Per)
	is[[]seeder.Row](&table.Data)
	is[map[string]seeder.Rule](&table.Columns)

	is[map[string]int64](&result.Rows)
	is[map[string]int64](&result.Deleted)
	is[[]string](&result.Warnings)
	is[map[string]any]((*map[string]any)(&row))
}

func TestReleasedConstantsKeepTheirValues(t *testing.T) {
	if got := [...]int8{seeder.All, seeder.None}; got != [...]int8{-1, -2} {
		t.Errorf("All and None are %d", got)
	}
}
