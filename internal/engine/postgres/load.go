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

// A load is one call of Load. Its work is done in one pass, or in several with --jobs.
type load struct {
	plan     *plan.Plan
	sql      engine.SharedSQL
	progress engine.Progress
	catalog  *catalog
	targets  []*target
	byRoot   map[*relation]*target
	// reactive means that triggers fire on the new rows, and so may write anywhere.
	reactive bool

	suspended sync.Map
	inserted  atomic.Bool
	warnings  sync.Map
}

// A target is a table of the plan.
type target struct {
	*plan.Table
	rel *relation
	// held is what it holds now, and kept how many of those rows stay.
	held, kept int64
	gained     atomic.Int64
}

func (s *session) Load(ctx context.Context, p *plan.Plan, held []int64, progress engine.Progress) (engine.Loaded, error) {
	l, err := s.newLoad(ctx, p, held, progress)
	if err == nil {
		err = s.checkAccess(l)
	}
	if err == nil {
		err = s.run(ctx, l)
	}
	if err != nil {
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
	err = s.exchange(ctx, func(p *pipeline) error {
		s.catalog.readDetails(p)
		return nil
	})
	if err != nil {
		return nil, err
	}
	s.catalog.addDeclaredSequences(p.Schema)

	l := &load{plan: p, sql: sharedSQL(work), progress: progress, catalog: s.catalog, byRoot: map[*relation]*target{}}
	for i, rel := range relations {
		entry := work.Entries[i]
		t := &target{Table: entry.Table, rel: rel, held: entry.Held, kept: entry.Kept}
		l.targets, l.byRoot[rel] = append(l.targets, t), t
		l.reactive = l.reactive || t.Rows > 0 && s.firesOn(rel, onInsert)
	}
	return l, nil
}

// checkAccess finds what the role may not do, before the first write.
func (s *session) checkAccess(l *load) error {
	var missing grants
	for _, t := range l.targets {
		if l.plan.Mode == plan.Refill && t.rel.stored && t.rel.hides() {
			return message.Refused("row-level security may hide rows of %s from role %s, so seeder cannot tell what a refill would delete: "+
				"connect as the table's owner, leave it out with --exclude, or use `seeder fill`", t.rel.label, s.server.role)
		}
		missing.need(t.Rows > 0 && !t.rel.may.insert, "INSERT", t.rel.label)
		missing.need(t.held > t.kept && !t.rel.may.delete && !t.rel.may.truncate, "DELETE", t.rel.label)
	}
	for _, seq := range l.sequencesOf(l.targets) {
		written := slices.ContainsFunc(seq.uses, l.writes)
		missing.need(written && !seq.owned && !seq.may.use && !seq.may.set, "USAGE", "sequence "+seq.label)
	}
	return missing.err(s.server.role)
}

func (s *session) run(ctx context.Context, l *load) error {
	if s.options.Jobs > 1 {
		if reason := s.whyOneJob(l); reason != "" {
			l.warn("--jobs was not used, as %s: the rows went over one connection, all or nothing", reason)
		} else {
			return s.runJobs(ctx, l)
		}
	}
	w := &pass{load: l, session: s, empties: l.plan.Mode == plan.Refill, groups: l.groups(), rebuilds: true, settles: l.targets}
	return w.run(ctx)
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
