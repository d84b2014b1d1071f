// Package planner turns a schema and a configuration into a plan.Plan.
//
// One pass chooses the tables, links and orders them, solves their
// constraints, and builds for each a recipe that package rows can run. A pass
// starts with the cheapest way to keep every constraint. Where that falls
// short it notes what to do differently, and the next pass starts afresh.
package planner

import (
	"cmp"
	"context"
	"slices"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// planner holds what lasts from one pass to the next.
type planner struct {
	Options
	schema *schema.Schema
	db     plan.Database
	// offline means that there is no server to ask about a row.
	offline  bool
	registry *gen.Registry

	chosen    *choiceOfTables
	analyses  map[*schema.Table]*analysis
	existing  map[*schema.Table]int64
	greatest  map[*schema.Column]value.Value
	samples   map[sampleRequest][][]value.Value
	referrers map[*schema.Column][]*schema.ForeignKey
	// auditioned holds the generator found for each column whose own fails a CHECK, or nil.
	auditioned map[*schema.Column]*gen.Generator
	lessons    lessons
}

// pass is one try at planning the whole run.
type pass struct {
	*planner
	ctx    context.Context
	tables map[*schema.Table]*table
	// order is the run, parents first.
	order    []*table
	skipped  []plan.Skip
	warnings []string
	// next is the next id of each sequence that several tables share.
	next map[*schema.Sequence]int64
	// again is set when a lesson was learnt that makes another pass worthwhile.
	again bool
}

// Build plans a run. With a nil db, the rows in Table.Literals are the existing
// ones, and a constraint that only a server can evaluate is unsolved.
func Build(ctx context.Context, s *schema.Schema, db plan.Database, registry *gen.Registry, options Options) (*plan.Plan, error) {
	p := &planner{
		Options: options, schema: s, db: db, offline: db == nil, registry: registry,
		analyses: map[*schema.Table]*analysis{}, existing: map[*schema.Table]int64{},
		greatest: map[*schema.Column]value.Value{}, samples: map[sampleRequest][][]value.Value{},
		referrers: map[*schema.Column][]*schema.ForeignKey{}, auditioned: map[*schema.Column]*gen.Generator{}, lessons: newLessons(),
	}
	p.Clock = cmp.Or(options.Clock, options.Now)
	if p.offline {
		p.db = literals{}
	}
	for _, t := range s.Tables {
		for _, key := range t.ForeignKeys {
			for _, column := range key.ParentColumns {
				p.referrers[column] = append(p.referrers[column], key)
			}
		}
	}
	var err error
	if p.chosen, err = p.choose(); err != nil {
		return nil, err
	}
	for {
		run := &pass{planner: p, ctx: ctx, tables: map[*schema.Table]*table{}, next: map[*schema.Sequence]int64{}}
		if err := run.run(); err != nil {
			return nil, err
		}
		if run.learn(); !run.again {
			return run.result()
		}
	}
}

func (p *pass) run() error {
	for _, step := range []func() error{p.enrol, p.link, p.arrange, p.readIDs} {
		if err := step(); err != nil {
			return err
		}
	}
	for _, t := range p.order {
		t.assignSuppliers()
	}
	p.breakSupplyLoops()
	p.narrowAlongKeys()
	for _, t := range p.order {
		t.split()
	}
	p.wishAlongKeys()
	p.alignSharedColumns()
	for _, t := range p.order {
		if err := p.build(t); err != nil {
			return err
		}
		if err := p.solveTable(t); err != nil {
			return err
		}
	}
	// What waited for a later table, in a cycle, can be solved now.
	for _, t := range p.order {
		if err := p.solveTable(t); err != nil {
			return err
		}
	}
	return nil
}

func filter[T any](list []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return !keep(item) })
}

func every[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(item T) bool { return !holds(item) })
}

func collect[T, U any](list []T, of func(T) U) []U {
	result := make([]U, len(list))
	for i, item := range list {
		result[i] = of(item)
	}
	return result
}
