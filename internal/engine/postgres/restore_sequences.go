package postgres

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
)

// sequencesPerQuery keeps the planning of a UNION cheap.
const sequencesPerQuery = 20

// owns is false for a sequence that also feeds a table outside the scope.
func (st *storage) owns(seq *sequence, scope engine.ResetScope) bool {
	if len(seq.uses) == 0 {
		return scope.OwnsSequence(seq.namespace, seq.relname)
	}
	return collection.Every(seq.uses, func(use sequenceUse) bool { return st.isInScope(use.table) })
}

// Sequences gives each position as the last two arguments of setval.
func (r *restorer) Sequences(ctx context.Context) ([]engine.SequencePosition, error) {
	positions := make([]engine.SequencePosition, len(r.sequences))
	selects := make([]string, len(r.sequences))
	for i, seq := range r.sequences {
		positions[i] = engine.SequencePosition{Label: seq.label, Name: seq.name}
		selects[i] = fmt.Sprintf("SELECT %d, last_value, is_called FROM %s", i, seq.name)
	}
	var steps []request
	for some := range slices.Chunk(selects, sequencesPerQuery) {
		steps = append(steps, onEachRow(statement("reading the sequences", strings.Join(some, " UNION ALL ")), func(cells *row) {
			i, last, called := cells.int(), cells.int(), cells.bool()
			positions[i].Position = fmt.Sprintf("%d, %t", last, called)
		}))
	}
	return positions, r.session.send(ctx, steps...)
}

func (r *restorer) Commit(ctx context.Context, moved []engine.SequencePosition) ([]string, error) {
	var restarts, sets []request
	for _, kept := range moved {
		seq := collection.Find(r.sequences, func(seq *sequence) bool { return seq.name == kept.Name })
		doing := "setting the sequence " + seq.label + " back"
		if seq.owned {
			// After a restart, a rollback undoes setval too, and other sessions drop the ids that they have cached.
			restarts = append(restarts, statement(doing, "ALTER SEQUENCE "+seq.name+" RESTART"))
		}
		if seq.may.set {
			sets = append(sets, statement(doing, fmt.Sprintf("SELECT pg_catalog.setval(%d, %s)", seq.oid, kept.Position)))
		} else {
			r.warnings = append(r.warnings, fmt.Sprintf("the sequence %s was not set back, as that takes the UPDATE privilege on it", seq.label))
		}
	}
	// A restart may have to wait for a lock, so they all come before any setval that cannot be undone.
	if err := r.session.send(ctx, slices.Concat(restarts, sets)...); err != nil {
		return nil, err
	}
	return r.warnings, r.session.Commit(ctx)
}
