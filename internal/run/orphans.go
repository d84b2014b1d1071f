package run

import (
	"context"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// orphanWarnings name the rows outside the run that refer to deleted ones by a rule or a guess, with no foreign key.
func (j *job) orphanWarnings(ctx context.Context, session engine.Session, scope guard.Scope) ([]string, error) {
	emptied, outside := scope.Emptied(), scope.Outside()
	if len(emptied) == 0 || len(outside) == 0 {
		return nil, nil
	}
	sources, err := j.sources(scope.Schema)
	if err != nil {
		return nil, err
	}
	options := plan.Options{Rules: j.File.Rules, Grammar: j.engine.Grammar, Proposer: infer.New(scope.Schema, sources)}
	references, err := tables.UndeclaredReferences(&plan.Inputs{Schema: scope.Schema, Options: options}, outside)
	references = collection.Filter(references, func(key *schema.ForeignKey) bool { return slices.Contains(emptied, key.Parent) })
	if err != nil || len(references) == 0 {
		return nil, err
	}
	referring, err := session.Referring(ctx, references)
	if err != nil {
		return nil, err
	}
	return guard.OrphanWarnings(references, referring), nil
}
