// Package planner turns a schema and a configuration into a plan.Plan, by
// running the stages in order:
//
//	tables    which tables, how many rows each, in what order
//	domains   what each column may hold, and where its values come from
//	keys      how each reference picks its parent, and each unique key stays unique
//	recipes   the function for each cell, and the trial that shows it will pass
//
// Each stage is a package that takes the results before it and returns a new
// one. A pass through them starts with the cheapest way to keep every
// constraint. Where that falls short, a remedy is added to the input (remedy.go)
// and the next pass starts afresh. The last one is refused (refusal.go) or
// described (describe.go).
package planner

import (
	"cmp"
	"context"
	"slices"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/keys"
	"github.com/seeder/seeder/internal/plan/recipes"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// pass is the results of one run through the stages.
type pass struct {
	selected *tables.Run
	resolved *domains.Run
	built    *recipes.Run
}

// planner holds what lasts from one pass to the next.
type planner struct {
	inputs   *plan.Inputs
	selector *tables.Selector
	resolver *domains.Resolver
	remedies *remedies
}

// Build plans a run. With a nil db, the rows in Table.Literals are the existing
// ones, and a constraint that only a server can evaluate is unsolved.
func Build(ctx context.Context, s *schema.Schema, db plan.Database, registry *gen.Registry, options plan.Options) (*plan.Plan, error) {
	inputs := NewInputs(s, db, registry, options)
	selector, err := tables.NewSelector(inputs)
	if err != nil {
		return nil, err
	}
	p := &planner{inputs: inputs, selector: selector, resolver: domains.NewResolver(inputs), remedies: newRemedies(options)}
	for {
		last, err := p.runStages(ctx)
		if err != nil {
			return nil, err
		}
		if p.remedies.addFor(last) {
			continue
		}
		if err := refusal(inputs, last); err != nil {
			return nil, &plan.ShortfallError{Cause: err, Tables: last.tablesInError()}
		}
		return describe(inputs, last), nil
	}
}

// NewInputs gathers what the stages read. Its arguments are those of Build.
func NewInputs(s *schema.Schema, db plan.Database, registry *gen.Registry, options plan.Options) *plan.Inputs {
	inputs := &plan.Inputs{Options: options, Schema: s, Registry: registry, Offline: db == nil}
	inputs.Clock = cmp.Or(options.Clock, options.Now)
	if inputs.Offline {
		inputs.Database = literalKeys{newCachedDatabase(literalRows{})}
	} else {
		inputs.Database = newCachedDatabase(db)
	}
	return inputs
}

func (p *planner) runStages(ctx context.Context) (*pass, error) {
	selected, err := p.selector.Select(ctx, p.remedies.tables)
	if err != nil {
		return nil, err
	}
	resolved, err := p.resolver.Resolve(ctx, selected)
	if err != nil {
		return nil, err
	}
	built, err := p.planKeysAndRecipes(ctx, resolved)
	if err != nil {
		return nil, err
	}
	return &pass{selected, resolved, built}, nil
}

// planKeysAndRecipes takes each table through the last two stages, as only its recipe tells how many rows its children can refer to.
func (p *planner) planKeysAndRecipes(ctx context.Context, resolved *domains.Run) (*recipes.Run, error) {
	keyPlanner, err := keys.NewPlanner(ctx, p.inputs, resolved, p.remedies.keys)
	if err != nil {
		return nil, err
	}
	builder := recipes.NewBuilder(p.inputs)
	for _, t := range resolved.Tables {
		planned, err := keyPlanner.Plan(ctx, t, builder.RowCount)
		if err != nil {
			return nil, err
		}
		if err := builder.Add(ctx, planned); err != nil {
			return nil, err
		}
	}
	return builder.Finish(ctx)
}

// tablesInError leaves out those that are only short of a size which was not asked for exactly.
func (p *pass) tablesInError() []*schema.Table {
	inError := func(short *recipes.Shortfall) bool { return short.Unsolved() || short.ConfiguredColumn() != nil }
	var defs []*schema.Table
	for _, t := range p.built.Tables {
		if slices.ContainsFunc(t.Shortfalls, inError) || t.Domains.Size.Exact && t.Recipe.Rows < t.Keys.Requested {
			defs = append(defs, t.Domains.Def)
		}
	}
	return defs
}
