package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/planner"
	"github.com/seeder/seeder/internal/profile"
	"github.com/seeder/seeder/internal/schema"
)

// ErrNoTables is the cause when a database has no schema yet.
var ErrNoTables = errors.New("has no tables")

// plan builds the plan. With no session, the rows that the DDL inserts are all that the tables hold.
func (j *job) plan(ctx context.Context, session engine.Session, s *schema.Schema, keep []*schema.Table) (*plan.Plan, error) {
	if !hasTables(s, nil) {
		return nil, j.errNoTables()
	}
	sources, err := j.sources(s)
	if err != nil {
		return nil, err
	}
	if sources.FollowRows || j.Mode == plan.Prime || j.ExplainRoles {
		if sources.Rows, err = j.readRows(ctx, session, s); err != nil {
			return nil, err
		}
	}
	options := plan.Options{
		Mode:         j.Mode,
		Seed:         j.origin.Seed,
		Now:          j.origin.Now,
		Clock:        time.Now(),
		Rows:         *j.Rows,
		TableRows:    j.TableRows,
		Tables:       j.Tables,
		Exclude:      j.Exclude,
		Keep:         keep,
		Rules:        j.File.Rules,
		Grammar:      j.engine.Grammar,
		ForScript:    j.ForScript,
		Continuing:   j.Continuing,
		SkipUnsolved: j.SkipUnsolved,
	}
	options.Fires = func(*schema.Table) bool { return j.Triggers || !j.engine.SuspendsTriggers }
	if session != nil {
		options.Fires = session.Fires
	}
	p, err := j.findings.Plan(s, options.Fires, func() (*plan.Plan, error) {
		options.Proposer, options.Tried = infer.New(s, sources), j.findings.Tried(s)
		return planner.Build(ctx, s, session, j.generators, options)
	})
	if errors.Is(err, message.ErrUsage) {
		return nil, cmp.Or(j.checkFilePatterns(s), err)
	}
	if err == nil {
		p.Warnings = slices.Concat(j.File.Warnings, j.generators.Warnings(), p.Warnings)
		p.Profiles = collection.Map(sources.Profiles.Used, func(used profile.Used) plan.Profile { return plan.Profile(used) })
	}
	return p, err
}

func (j *job) errNoTables() error {
	what := fmt.Sprintf("the database %s", j.target)
	if j.DDL != "" {
		what = "the DDL in " + j.DDL
	}
	if len(j.Namespaces) > 0 {
		what = fmt.Sprintf("the schema %q of %s", j.Namespaces[0], what)
	}
	if j.DDL != "" {
		return message.Usage("%s %w", what, ErrNoTables)
	}
	return message.Usage("%s %w; run your migrations first, or pass --ddl FILE to apply a schema", what, ErrNoTables)
}

// hasTables reports whether the user has a table in the namespaces, or in any if none is named.
func hasTables(s *schema.Schema, namespaces []string) bool {
	return slices.ContainsFunc(s.Tables, func(t *schema.Table) bool {
		isUsers := !t.Unlisted && t.Protected == ""
		inNamespaces := len(namespaces) == 0 || t.Namespace == "" || slices.Contains(namespaces, t.Namespace)
		return isUsers && inNamespaces
	})
}
