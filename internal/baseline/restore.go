package baseline

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

const (
	// maxRounds allows for a chain of triggers or cascades, each of which undoes a part of the round before.
	maxRounds  = 8
	namesShown = 8
)

var (
	// ErrRejected is the cause when the database will not take the kept rows by this Method.
	ErrRejected = errors.New("the kept rows cannot be written back")
	// ErrCommit is the cause when the last step failed, and may have taken effect all the same.
	ErrCommit = errors.New("commit")
)

// Target is the database that a baseline is put back in.
type Target struct {
	// DB has locked its tables.
	DB     engine.Restorer
	Scope  engine.ResetScope
	Method Method
	// Fires reports whether a table's triggers run on the writes.
	Fires func(*schema.Table) bool
	// Approve may refuse some changes before they are made.
	Approve func([]engine.TableChange) error
}

// Result is what a committed restore did.
type Result struct {
	Tables []Restored
	// Sequences names those that had moved.
	Sequences []string
	Warnings  []string
}

// A restoration is one call of Restore.
type restoration struct {
	*Baseline
	Target
}

// Restore makes the tables and sequences what they were, and commits. After an error, the caller rolls back.
func (b *Baseline) Restore(ctx context.Context, target Target) (*Result, error) {
	r := restoration{b, target}
	differences, err := compare(ctx, r.DB, b.tables)
	if err != nil {
		return nil, err
	}
	result := &Result{Tables: collection.Map(differences, difference.count)}
	slices.SortFunc(result.Tables, func(a, b Restored) int { return strings.Compare(a.Name, b.Name) })
	if len(differences) > 0 {
		err := r.restoreKeepingKeys(ctx, differences)
		if _, rejected := errors.AsType[*engine.Rejection](err); rejected {
			return nil, fmt.Errorf("%w: %w", ErrRejected, err)
		} else if err != nil {
			return nil, err
		}
	}
	if err := r.refreshViews(ctx); err != nil {
		return nil, err
	}
	moved, err := r.movedSequences(ctx)
	if err != nil {
		return nil, err
	}
	result.Sequences = collection.Map(moved, func(s engine.SequencePosition) string { return s.Label })
	if result.Warnings, err = r.DB.Commit(ctx, moved); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrCommit, err)
	}
	return result, nil
}

// restoreKeepingKeys refuses to break a foreign key between the scope and another table.
// Those within the scope hold again once every row is back.
func (r restoration) restoreKeepingKeys(ctx context.Context, differences []difference) error {
	changed := collection.Map(differences, func(d difference) *schema.Table { return d.Def })
	keys := guard.Scope{Schema: r.Scope.Schema, Tables: r.Scope.Tables}.BoundaryKeys(changed)
	before, err := r.DB.Orphans(ctx, keys)
	if err != nil {
		return err
	}
	if err := r.writeUntilSame(ctx, r.firstBatches(differences)); err != nil {
		return err
	}
	after, err := r.DB.Orphans(ctx, keys)
	if err != nil {
		return err
	}
	return guard.CheckOrphans(keys, before, after)
}

// writeUntilSame makes each batch of changes in turn, and then mends whatever their triggers and cascades have done.
func (r restoration) writeUntilSame(ctx context.Context, batches [][]engine.TableChange) error {
	reached := map[*engine.StoredTable]bool{}
	for round := 1; ; round++ {
		// The last rounds hold nothing back, as two tables' triggers may each wait for the other.
		if round < maxRounds-1 {
			r.postponeTriggeredInserts(batches)
		}
		for _, changes := range batches {
			if err := r.Approve(changes); err != nil {
				return err
			}
			written, err := r.DB.Write(ctx, changes)
			if err != nil {
				return err
			}
			for _, t := range written {
				reached[t] = true
			}
			for _, change := range changes {
				reached[change.StoredTable] = true
			}
		}
		differences, err := compare(ctx, r.DB, collection.Filter(r.tables, func(t *table) bool { return reached[t.StoredTable] }))
		if err != nil || len(differences) == 0 {
			return err
		}
		if round == maxRounds {
			labels := collection.Map(differences, func(d difference) string { return d.Label })
			return &engine.Rejection{Cause: fmt.Errorf("a trigger that cannot be suspended changes the rows of %s as they are written", message.List(labels, namesShown))}
		}
		batches = updateRows(differences)
	}
}

// refreshViews leaves alone views that nobody has refreshed, as they still show the kept rows.
func (r restoration) refreshViews(ctx context.Context) error {
	views, ok := r.DB.(engine.Refresher)
	if !ok {
		return nil
	}
	stamp, err := views.ViewsStamp(ctx)
	if err != nil || stamp == r.viewsStamp {
		return err
	}
	if err := views.RefreshViews(ctx); err != nil {
		return err
	}
	r.viewsStamp, err = views.ViewsStamp(ctx)
	return err
}

// movedSequences returns the kept position of each sequence that is now at another.
func (r restoration) movedSequences(ctx context.Context) ([]engine.SequencePosition, error) {
	positions, err := r.DB.Sequences(ctx)
	now := make(map[string]string, len(positions))
	for _, s := range positions {
		now[s.Name] = s.Position
	}
	return collection.Filter(r.sequences, func(kept engine.SequencePosition) bool {
		position, exists := now[kept.Name]
		return exists && position != kept.Position
	}), err
}
