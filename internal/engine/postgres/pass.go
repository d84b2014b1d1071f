package postgres

import (
	"context"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
)

// A pass is the work of one transaction. It leaves the schema as it found it.
type pass struct {
	*load
	session *session
	// empties says whether to delete the old rows of every target.
	empties bool
	groups  []group
	// rebuilds allows the indexes and keys of a large table to be dropped while it loads.
	rebuilds bool
	// settles are the targets whose sequences are to end just ahead of the data.
	settles []*target
	// partial means that more rows follow in another pass, so statistics and derived data can wait.
	partial bool
	// shared means that other jobs are running, which a restart of a sequence would block.
	shared bool

	pipe *pipeline
	// aside and clearing are what the pass drops for a while, and how it empties each table.
	aside    *rebuild
	clearing emptying
	undo     []request
	// truncated tables have new files, which COPY may fill with frozen rows.
	truncated []*target
	// fired means that some trigger has run on the new rows.
	fired bool
	// spareLocks is how many more objects can safely be locked.
	spareLocks int64
}

func (w *pass) run(ctx context.Context) error {
	return w.session.exchange(ctx, func(p *pipeline) error {
		w.pipe, w.spareLocks = p, w.session.server.lockSlots-w.plainLocks()
		destination := engine.Destination{
			Exec:          w.exec,
			Suspend:       w.setAside,
			Empty:         w.clear,
			Write:         w.writeGroups,
			Restore:       w.putBack,
			Verify:        w.recount,
			MoveSequences: func(context.Context) error { return w.moveSequences(w.settles, false) },
		}
		shared := w.sql
		if w.partial {
			shared.Refresh = nil
		}
		return destination.Run(ctx, shared)
	})
}

func (w *pass) exec(_ context.Context, doing string, statements []string) error {
	for _, sql := range statements {
		w.pipe.Send(statement(doing, sql))
	}
	return nil
}

// setAside and clear do all that alters a table, before there are pending checks to forbid that.
func (w *pass) setAside(context.Context) (err error) {
	w.markJoint()
	if w.aside, err = w.planRebuild(); err != nil {
		return err
	}
	if w.clearing, err = w.planEmptying(w.aside); err != nil {
		return err
	}
	if err := w.suspendHooks(w.clearing); err != nil {
		return err
	}
	// A foreign key's check is planned once, rather than for each of its first five rows.
	w.pipe.Exec("SET LOCAL plan_cache_mode = force_generic_plan")
	w.aside.dropKeys(w)
	return nil
}

// clear drops indexes only after the old rows, whose deletion may need them.
func (w *pass) clear(context.Context) error {
	if err := w.empty(w.clearing); err != nil {
		return err
	}
	w.aside.dropIndexes(w.pipe)
	for _, g := range w.groups {
		w.loosen(g, w.aside)
	}
	if w.empties && (w.reactive || w.drawsIDs()) {
		// The server hands out some ids itself, and they too must be the same at each refill.
		return w.moveSequences(w.settles, true)
	}
	return nil
}

func (w *pass) writeGroups(ctx context.Context) error {
	w.pipe.Exec(deferChecks)
	for _, g := range w.groups {
		if err := w.writeGroup(ctx, g); err != nil {
			return err
		}
	}
	return nil
}

func (w *pass) suspendHooks(clearing emptying) error {
	triggers, rules := map[*target]events{}, map[*target]events{}
	for _, t := range clearing.truncate {
		triggers[t] |= onTruncate
	}
	for _, t := range clearing.delete {
		triggers[t], rules[t] = triggers[t]|onDelete, rules[t]|onDelete
	}
	for _, g := range w.groups {
		for _, p := range g.parts {
			t := p.target
			w.session.reveal(w.pipe, t.rel)
			if triggers[t] |= onInsert; t.Triggered == plan.ReplaceTriggered {
				triggers[t], rules[t] = triggers[t]|onDelete, rules[t]|onDelete
			}
			if !g.joint && !w.needsInsert(t) {
				continue // COPY takes no notice of rules
			}
			rules[t] |= onInsert
			if rule, found := w.session.liveHook(t.rel, onInsert, func(h hook) bool { return h.diverts || h.rule && g.joint }); found {
				return fmt.Errorf("the rows of %s must go in by INSERT, which the rule %s rewrites: "+
					"connect as the table's owner, who can suspend it, or leave the table out with --exclude", t.rel.label, rule.name)
			}
		}
	}
	for _, t := range w.targets {
		w.suspend(t, triggers[t], rules[t])
	}
	return nil
}

func (w *pass) putBack(context.Context) error {
	w.pipe.Send(statement("checking the deferred constraints", checkDeferred))
	w.aside.restoreIndexes(w)
	// Fresh statistics also give the keys' validation a good plan.
	if !w.partial {
		w.analyze()
	}
	for _, step := range slices.Backward(w.undo) {
		w.pipe.Send(step)
	}
	w.aside.restoreKeys(w)
	return nil
}

func (w *pass) parts() []part {
	var parts []part
	for _, g := range w.groups {
		parts = append(parts, g.parts...)
	}
	return parts
}

// plainLocks is the most locks that the pass takes with DELETE and COPY alone.
func (w *pass) plainLocks() int64 {
	locks := int64(len(w.catalog.sequences))
	for _, t := range w.targets {
		for _, part := range t.rel.tree {
			locks += 1 + part.indexes
		}
	}
	return locks
}

// afford takes some of the spare locks, if there are that many.
func (w *pass) afford(locks int64) bool {
	if locks > w.spareLocks {
		return false
	}
	w.spareLocks -= locks
	return true
}

func (w *pass) analyze() {
	for _, t := range w.settles {
		if max(t.Rows, t.held-t.kept) < max(analyzeRows, t.kept/10) || !t.rel.owned {
			continue
		}
		attempt(w.pipe, request{SQL: analyzeSQL(t.rel.name), Failed: func(err *pgconn.PgError) error {
			if isOutage(err) && err.Code != lockNotAvailable {
				return &serverError{doing: "analyzing " + t.rel.label, cause: err}
			}
			w.warn("the planner's statistics of %s were not refreshed: %s", t.rel.label, err.Message)
			return nil
		}})
	}
}

// recount learns what each table gained when triggers may have added or withheld rows.
func (w *pass) recount(context.Context) error {
	if !w.reactive {
		return nil
	}
	counts, err := w.countNow(w.targets, 0)
	for i, t := range w.targets {
		t.gained.Store(max(counts[i]-t.kept, 0))
	}
	return err
}

func (w *pass) countNow(targets []*target, limit int64) ([]int64, error) {
	counts := make([]int64, len(targets))
	var steps []request
	for i, t := range targets {
		if t.rel.may.read && !t.rel.hides() {
			steps = append(steps, countStep(t.rel, "", limit, &counts[i]))
		} else {
			counts[i] = t.kept + t.gained.Load()
		}
	}
	runAndUndo(w.pipe, steps...)
	return counts, w.pipe.Wait()
}
