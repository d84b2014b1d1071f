// Package plantest gives the tests of the planner's stages their input, with no database.
package plantest

import (
	"cmp"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/engine/enginetest"
	engines "github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/planner"
	"github.com/seeder/seeder/internal/plan/tables"
)

// Now is the clock of every test's data.
var Now = time.Date(2025, time.January, 1, 0, 0, 0, 0, time.UTC)

// Case is what a test plans.
type Case struct {
	// DDL is for PostgreSQL. The rows that it inserts are the existing ones.
	DDL string
	// Config is a seeder.yaml without its version, which stands on line 1.
	Config string
	// Options may leave out Rows, for 10, and Proposer, for inference.
	Options plan.Options
}

// Inputs returns what the stages read.
func (c Case) Inputs(t testing.TB) *plan.Inputs {
	t.Helper()
	s := enginetest.ReadDDL(t, "postgres", c.DDL)
	file, err := config.Parse("seeder.yaml", "version: 1\n"+c.Config)
	if err != nil {
		t.Fatal(err)
	}
	registry, err := gen.NewRegistry(gen.Settings{Now: Now})
	if err != nil {
		t.Fatal(err)
	}
	options := c.Options
	options.Now, options.Rules, options.Rows = Now, file.Rules, cmp.Or(options.Rows, 10)
	options.Grammar = engines.Find(s.Dialect).Grammar
	if options.Proposer == nil {
		options.Proposer = infer.New(s, infer.Sources{NoGuess: file.Rules.NoGuess})
	}
	return planner.NewInputs(s, nil, registry, options)
}

// Select runs the first stage with no remedies.
func Select(t testing.TB, inputs *plan.Inputs) *tables.Run {
	t.Helper()
	selector, err := tables.NewSelector(inputs)
	if err != nil {
		t.Fatal(err)
	}
	selected, err := selector.Select(t.Context(), tables.Remedies{})
	if err != nil {
		t.Fatal(err)
	}
	return selected
}

// Resolve runs the first two stages with no remedies.
func Resolve(t testing.TB, inputs *plan.Inputs) *domains.Run {
	t.Helper()
	resolved, err := domains.NewResolver(inputs).Resolve(t.Context(), Select(t, inputs))
	if err != nil {
		t.Fatal(err)
	}
	return resolved
}

// Column finds table.column in a run.
func Column(t testing.TB, run *domains.Run, path string) *domains.Column {
	t.Helper()
	for _, table := range run.Tables {
		for _, c := range table.Columns {
			if c.String() == path {
				return c
			}
		}
	}
	t.Fatalf("the run has no column %s", path)
	return nil
}

// WantUsageError fails the test unless err is bad usage that says some words.
func WantUsageError(t testing.TB, err error, words string) {
	t.Helper()
	if !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), words) {
		t.Errorf("got %v, want bad usage that says %q", err, words)
	}
}
