package postgres

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// analyzeRows is the change in a table's size that makes its statistics worth refreshing.
const analyzeRows = 1000

// A load is one call of Load. Its work is done in one transaction, or in several with --jobs.
type load struct {
	plan     *plan.Plan
	sql      engine.SharedSQL
	progress engine.Progress
	catalog  *catalog
	counters []engine.CounterMove
	targets  []*target
	byRoot   map[*relation]*target
	// triggersFire means that triggers fire on the new rows, and so may write anywhere.
	triggersFire bool
	// large means that it would cost too much to start again.
	large bool

	// Jobs share these. suspended is a set of [table, trigger] names, and warnings a set of texts.
	suspended sync.Map
	warnings  sync.Map
	// inserted means that some rows went by INSERT rather than COPY.
	inserted atomic.Bool
}

// A target is a table of the plan.
type target struct {
	*plan.Table
	rel *relation
	// held is what it holds now, and kept how many of those rows stay.
	held, kept int64
	gained     atomic.Int64
}

// columnIndex is the place of a column in the planned rows, or -1.
func (t *target) columnIndex(name string) int {
	return slices.IndexFunc(t.Columns, func(c *plan.Column) bool { return c.Def.Name == name })
}

func (s *session) Load(ctx context.Context, p *plan.Plan, held []int64, progress engine.Progress) (engine.Loaded, error) {
	l, err := s.newLoad(ctx, p, held, progress)
	if err == nil {
		err = s.checkAccess(l)
	}
	if err == nil {
		err = s.run(ctx, l)
	}
	if err == nil {
		err = s.moveCounters(ctx, l)
	}
	if err != nil {
		if rejection := rejectionOf(err); rejection != nil {
			err = rejection
		}
		s.failure = err
		return engine.Loaded{}, err
	}
	return l.result(s.warnings), nil
}

func (s *session) newLoad(ctx context.Context, p *plan.Plan, held []int64, progress engine.Progress) (*load, error) {
	work, err := engine.NewLoad(p, held, s.options.Triggers)
	if err != nil {
		return nil, err
	}
	tables := make([]*schema.Table, len(p.Tables))
	for i, table := range p.Tables {
		tables[i] = table.Def
	}
	relations, err := s.resolve(ctx, tables...)
	if err != nil {
		return nil, err
	}
	err = s.withPipeline(ctx, func(p *pipeline) error {
		s.catalog.readDetails(p)
		return nil
	})
	if err != nil {
		return nil, err
	}
	s.catalog.addDeclaredSequences(p.Schema)

	l := &load{plan: p, sql: sharedSQL(work), progress: progress, catalog: s.catalog, byRoot: map[*relation]*target{}}
	l.counters = counterSQL.Moves(work)
	l.large = slices.ContainsFunc(work.Entries, engine.Entry.Large)
	for i, rel := range relations {
		entry := work.Entries[i]
		t := &target{Table: entry.Table, rel: rel, held: entry.Held, kept: entry.Kept}
		l.targets = append(l.targets, t)
		l.byRoot[rel] = t
		rel.markSuspended(t.Suspended)
		if t.Rows > 0 && s.firesOn(rel, onInsert) {
			l.triggersFire = true
		}
	}
	return l, nil
}

// checkAccess finds what the role may not do, before the first write.
func (s *session) checkAccess(l *load) error {
	var missing grants
	for _, t := range l.targets {
		if l.plan.Mode == plan.Refill && t.rel.stored && t.rel.mayHideRows() {
			return message.Refused("row-level security may hide rows of %s from role %s, so seeder cannot tell what a refill would delete: "+
				"connect as the table's owner, leave it out with --exclude, or use `seeder fill`", t.rel.label, s.server.role)
		}
		missing.need(t.Rows > 0 && !t.rel.may.insert, "INSERT", t.rel.label)
		missing.need(t.held > t.kept && !t.rel.may.delete && !t.rel.may.truncate, "DELETE", t.rel.label)
	}
	for _, seq := range l.sequencesOf(l.targets) {
		written := slices.ContainsFunc(seq.uses, l.writes)
		missing.need(written && !seq.mayMove(), "USAGE", "sequence "+seq.label)
	}
	return missing.err(s.server.role)
}

func (s *session) run(ctx context.Context, l *load) error {
	if s.options.Jobs > 1 {
		if err := s.withPipeline(ctx, s.stopGivingWay); err != nil {
			return err
		}
		reason := s.whyOneJob(l)
		if reason == "" {
			return s.runJobs(ctx, l)
		}
		l.warn("--jobs was not used, as %s: the rows went over one connection, all or nothing", reason)
	}
	refills := l.plan.Mode == plan.Refill
	tx := &transaction{load: l, session: s, empties: refills, groups: l.groups(), rebuilds: true, finalizes: l.targets}
	return tx.run(ctx)
}

func (l *load) warn(format string, args ...any) { l.warnings.Store(fmt.Sprintf(format, args...), nil) }

func (l *load) result(earlier []string) engine.Loaded {
	loaded := engine.Loaded{Method: "COPY"}
	if l.inserted.Load() {
		loaded.Method = "COPY and INSERT"
	}
	for _, t := range l.targets {
		loaded.Rows = append(loaded.Rows, t.gained.Load())
	}
	for range l.suspended.Range {
		loaded.Suspended++
	}
	for warning := range l.warnings.Range {
		loaded.Warnings = append(loaded.Warnings, fmt.Sprint(warning))
	}
	slices.Sort(loaded.Warnings)
	loaded.Warnings = append(slices.Clone(earlier), loaded.Warnings...)
	return loaded
}

func relationsOf(targets []*target) []*relation {
	relations := make([]*relation, len(targets))
	for i, t := range targets {
		relations[i] = t.rel
	}
	return relations
}

func labelsOf(targets []*target) string {
	labels := make([]string, len(targets))
	for i, t := range targets {
		labels[i] = t.rel.label
	}
	return message.List(labels, namesShown)
}

func targetsOf(parts []rowRange) []*target {
	targets := make([]*target, len(parts))
	for i, p := range parts {
		targets[i] = p.target
	}
	return targets
}
