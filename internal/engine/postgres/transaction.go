package postgres

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
)

// A transaction is all of a load, or with --jobs one part of it. It leaves the schema as it found it.
type transaction struct {
	*load
	session *session
	// empties says whether to delete the old rows of every target.
	empties bool
	groups  []group
	// rebuilds allows the indexes and keys of a large table to be dropped while it loads.
	rebuilds bool
	// finalizes are the targets whose sequences it moves, and whose statistics it refreshes.
	finalizes []*target
	// partial means that more rows follow in another transaction, so statistics and derived data can wait.
	partial bool
	// shared means that other jobs are running, which a restart of a sequence would block.
	shared bool

	pipe *pipeline
	// rebuild is the indexes and keys that are dropped while the rows go in.
	rebuild  *rebuild
	emptying emptying
	// undo holds the statements that take back each ALTER, in the order of those.
	undo []request
	// truncated tables have new files, which COPY may fill with frozen rows.
	truncated []*target
	// fired means that some trigger has run on the new rows.
	fired bool
	// trying means that rows are being written behind the trial's savepoint, and rejection is what the server has said of them.
	trying    bool
	rejection *engine.Rejection
	// spareLocks is how many more objects can safely be locked.
	spareLocks int64
}

// run queues the steps of the load on one pipeline. The caller commits.
func (tx *transaction) run(ctx context.Context) error {
	return tx.session.withPipeline(ctx, func(p *pipeline) error {
		tx.pipe = p
		tx.spareLocks = tx.session.server.lockSlots - tx.baselineLocks()
		destination := engine.Destination{
			Exec:          tx.refresh,
			Suspend:       tx.suspend,
			Empty:         tx.emptyTables,
			Write:         engine.InOrder(tx.writeGroups, tx.session.options.TrialResult),
			Restore:       tx.restore,
			Verify:        tx.recount,
			MoveSequences: func(context.Context) error { return tx.moveSequences(tx.finalizes, false) },
		}
		shared := tx.sql
		if tx.partial || !tx.catalog.materializedViews {
			shared.Refresh = nil
		}
		return destination.Run(ctx, shared)
	})
}

// refresh runs the shared statements, which are all for materialized views.
func (tx *transaction) refresh(_ context.Context, doing string, statements []string) error {
	tx.session.refreshViews(tx.pipe, doing, statements, func(failure string) { tx.warn("%s", failure) })
	return nil
}

// suspend and emptyTables do all that alters a table, before there are pending checks to forbid that.
func (tx *transaction) suspend(context.Context) (err error) {
	tx.markOneStatementCycles()
	if tx.rebuild, err = tx.planRebuild(); err != nil {
		return err
	}
	if tx.emptying, err = tx.planEmptying(tx.rebuild); err != nil {
		return err
	}
	if err := tx.suspendTriggers(tx.emptying); err != nil {
		return err
	}
	// A foreign key's check is planned once, rather than for each of its first five rows.
	tx.pipe.Exec("SET LOCAL plan_cache_mode = force_generic_plan")
	tx.rebuild.dropKeys(tx)
	return nil
}

// emptyTables also drops indexes, but only after the old rows, whose deletion may need them.
func (tx *transaction) emptyTables(context.Context) error {
	if err := tx.empty(tx.emptying); err != nil {
		return err
	}
	tx.rebuild.dropIndexes(tx.pipe)
	for _, g := range tx.groups {
		tx.deferKeys(g, tx.rebuild)
	}
	if tx.empties && (tx.triggersFire || tx.usesNextval()) {
		// The server hands out some ids itself, and they too must be the same at each refill.
		return tx.moveSequences(tx.finalizes, true)
	}
	return nil
}

func (tx *transaction) writeGroups(ctx context.Context) error {
	if tx.large {
		if err := tx.session.stopGivingWay(tx.pipe); err != nil {
			return err
		}
	}
	tx.pipe.Exec(deferChecks)
	for _, g := range tx.groups {
		if err := tx.writeGroup(ctx, g); err != nil {
			return err
		}
	}
	return nil
}

// restore undoes suspend, once the deferred checks have passed.
func (tx *transaction) restore(context.Context) error {
	tx.pipe.Send(statement("checking the deferred constraints", checkDeferred))
	tx.rebuild.restoreIndexes(tx)
	// Fresh statistics also give the keys' validation a good plan.
	if !tx.partial {
		tx.analyze()
	}
	for _, step := range slices.Backward(tx.undo) {
		tx.pipe.Send(step)
	}
	tx.rebuild.restoreKeys(tx)
	return nil
}

func (tx *transaction) parts() []rowRange {
	var parts []rowRange
	for _, g := range tx.groups {
		parts = append(parts, g.parts...)
	}
	return parts
}

// baselineLocks is the most locks that the transaction takes with DELETE and COPY alone.
func (tx *transaction) baselineLocks() int64 {
	locks := int64(len(tx.catalog.sequences))
	for _, t := range tx.targets {
		for _, part := range t.rel.tree {
			locks += 1 + part.indexes
		}
	}
	return locks
}

// reserveLocks takes some of the spare locks, if there are that many.
func (tx *transaction) reserveLocks(locks int64) bool {
	if locks > tx.spareLocks {
		return false
	}
	tx.spareLocks -= locks
	return true
}

func (tx *transaction) analyze() {
	for _, t := range tx.finalizes {
		changed := max(t.Rows, t.held-t.kept)
		if changed < max(analyzeRows, t.kept/10) || !t.rel.owned {
			continue
		}
		tryInSavepoint(tx.pipe, request{SQL: analyzeSQL(t.rel.name), Failed: func(err *pgconn.PgError) error {
			if isServerFault(err) && err.Code != lockNotAvailable {
				return &serverError{doing: "analyzing " + t.rel.label, cause: err}
			}
			tx.warn("the planner's statistics of %s were not refreshed: %s", t.rel.label, err.Message)
			return nil
		}})
	}
}

// recount learns what each table gained when triggers may have added or withheld rows.
func (tx *transaction) recount(context.Context) error {
	if !tx.triggersFire {
		return nil
	}
	counts, err := tx.countNow(tx.targets, 0)
	for i, t := range tx.targets {
		t.gained.Store(max(counts[i]-t.kept, 0))
	}
	return err
}

func (tx *transaction) countNow(targets []*target, limit int64) ([]int64, error) {
	counts := make([]int64, len(targets))
	var steps []request
	for i, t := range targets {
		if t.rel.may.read && !t.rel.mayHideRows() {
			steps = append(steps, countStep(t.rel, "", limit, &counts[i]))
		} else {
			counts[i] = t.kept + t.gained.Load()
		}
	}
	runAndUndo(tx.pipe, steps...)
	return counts, tx.pipe.Wait()
}
