package postgres

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/value"
)

// nextvalLimit is the most ids worth drawing one by one, for a role that may not set a sequence.
const nextvalLimit = 1_000_000_000

// A sequenceState is where a sequence stands, and where the data does. Big integers
// spare the arithmetic at the ends of int64 from overflow.
type sequenceState struct {
	*sequence
	next, wanted big.Int
	// complete means that every value that it has given out is accounted for.
	complete bool
}

// moveSequences puts the sequences just past the data. One moves back only if
// this transaction emptied the tables, and only by a restart, which a rollback undoes.
// tablesEmpty means that the run's tables hold no rows yet.
func (tx *transaction) moveSequences(targets []*target, tablesEmpty bool) error {
	var states []*sequenceState
	var steps []request
	for _, seq := range tx.sequencesOf(targets) {
		canReadAndMove := seq.may.read && seq.mayMove()
		leftBehind := !tablesEmpty && slices.ContainsFunc(seq.uses, tx.writes)
		if canReadAndMove || leftBehind {
			r := &sequenceState{sequence: seq, complete: true}
			states = append(states, r)
			steps = append(steps, tx.readSequence(r, tablesEmpty)...)
		}
	}
	if len(states) == 0 {
		return nil
	}
	runAndUndo(tx.pipe, steps...)
	if err := tx.pipe.Wait(); err != nil {
		return err
	}
	for _, r := range states {
		doing, sql := "moving the sequence "+r.label, tx.moveSQL(r)
		switch {
		case sql == "":
		case tx.shared:
			// Jobs take turns, or one could look at the sequence, be overtaken by another, and then set it back.
			// Undoing gives up the lock at once and keeps the move, which is outside any transaction.
			runAndUndo(tx.pipe, statement(doing, inCatalog("SELECT pg_advisory_xact_lock("+sequencesLock+"); "+sql)))
		case strings.HasPrefix(sql, "ALTER"): // an event trigger may rely on the search path
			tx.pipe.Send(statement(doing, sql))
		default:
			tx.pipe.Send(statement(doing, inCatalog(sql)))
		}
	}
	return nil
}

// readSequence returns the queries that fill in r.
func (tx *transaction) readSequence(r *sequenceState, tablesEmpty bool) []request {
	r.wanted.SetInt64(r.start)
	position := fmt.Sprintf("SELECT last_value::numeric + is_called::int * %d FROM %s", r.increment, r.name)
	if !r.may.read {
		position = fmt.Sprintf("SELECT nextval(%d)::numeric + %d", r.oid, r.increment)
	}
	steps := []request{onEachRow(statement("reading the sequence "+r.label, inCatalog(position)), func(cells *row) {
		r.next.SetString(cells.text(), 10)
	})}
	for _, use := range r.uses {
		if tablesEmpty && tx.byRoot[use.table] != nil {
			continue
		}
		visible := use.table.may.read && !tx.session.policiesHideRows(use.table)
		if !visible && !tablesEmpty && tx.writes(use) {
			r.advancePastPlanned(tx.byRoot[use.table], use.column)
		}
		r.complete = r.complete && visible && !use.opaque
		if use.opaque || !use.table.may.read {
			continue
		}
		steps = append(steps, onEachRow(statement("reading "+use.table.label, r.lastIDSQL(use), use.table), func(cells *row) {
			if !cells.isNull() {
				r.advancePast(big.NewInt(cells.int()))
			}
		}))
	}
	return steps
}

// lastIDSQL ignores values that the sequence can never reach.
func (s *sequence) lastIDSQL(use sequenceUse) string {
	number := quoteName(use.column)
	if use.text {
		number = fmt.Sprintf(`CASE WHEN %s::text ~ '^-?\d{1,19}$' THEN %[1]s::text::numeric END`, number)
	}
	furthest, within := "max", "<="
	if s.increment < 0 {
		furthest, within = "min", ">="
	}
	return fmt.Sprintf("SELECT pg_catalog.%s(%s)::int8 FROM %s WHERE %[2]s %[4]s %[5]d", furthest, number, use.table.only(), within, s.limit)
}

// advancePast moves wanted to the first of the sequence's steps that is beyond a value.
func (r *sequenceState) advancePast(taken *big.Int) {
	if r.beyond(&r.wanted, taken) {
		return
	}
	steps, increment := new(big.Int).Sub(taken, &r.wanted), big.NewInt(r.increment)
	steps.Quo(steps, increment).Add(steps, big.NewInt(1))
	r.wanted.Add(&r.wanted, steps.Mul(steps, increment))
}

// advancePastPlanned makes a column's values again, for a role that may not read them back.
func (r *sequenceState) advancePastPlanned(t *target, column string) {
	at := t.columnIndex(column)
	reader, taken, limit := t.Open(), new(big.Int), big.NewInt(r.limit)
	for i := range t.Rows {
		// The same rows were made without error when they were written.
		row, err := reader.Row(i)
		if err != nil || row[at].Kind != value.Int {
			continue
		}
		taken.SetInt64(row[at].N)
		if !r.beyond(taken, limit) {
			r.advancePast(taken)
		}
	}
}

// beyond reports whether the sequence comes to a later than to b.
func (s *sequence) beyond(a, b *big.Int) bool {
	return a.Cmp(b) != 0 && (a.Cmp(b) > 0) == (s.increment > 0)
}

// moveSQL is the best statement that the role may use to move a sequence, or "" if it stays.
func (tx *transaction) moveSQL(r *sequenceState) string {
	increment := big.NewInt(r.increment)
	last := new(big.Int).Sub(&r.wanted, increment)
	exhausted := r.beyond(&r.wanted, big.NewInt(r.limit))
	if exhausted {
		tx.warn("the sequence %s has no value left beyond the data, so the next INSERT that needs one will fail", r.label)
	}
	forward := r.beyond(&r.wanted, &r.next)
	mayRestart := r.owned && !exhausted
	back := r.beyond(&r.next, &r.wanted) && tx.empties && r.complete
	// A restart could take back an id that another client drew a moment ago for a table that is not locked.
	private := !tx.shared && !slices.ContainsFunc(r.uses, func(use sequenceUse) bool { return tx.byRoot[use.table] == nil })
	switch {
	case mayRestart && back, mayRestart && forward && private:
		return fmt.Sprintf("ALTER SEQUENCE %s RESTART WITH %s", r.name, &r.wanted)
	case !forward, !r.may.set && !r.may.use:
		return ""
	case r.may.set && r.may.read:
		// Other clients may have drawn from it since it was read.
		return fmt.Sprintf("SELECT setval(%d, %s) FROM %s WHERE sign(%[2]s - last_value::numeric) * %[4]d >= 0", r.oid, last, r.name, r.increment)
	case r.may.set && tx.shared:
		// Another job may have moved it further, and this role can learn that only by drawing from it.
		return fmt.Sprintf("SELECT setval(%d, %s) WHERE sign(%[2]s - nextval(%[1]d)::numeric) * %[3]d >= 0", r.oid, last, r.increment)
	case r.may.set:
		return fmt.Sprintf("SELECT setval(%d, %s)", r.oid, last)
	}
	draws := new(big.Int).Sub(last, &r.next)
	draws.Quo(draws, increment).Add(draws, big.NewInt(1))
	if draws.Cmp(big.NewInt(nextvalLimit)) > 0 {
		tx.warn("the sequence %s is far behind the data, and moving it takes the UPDATE privilege on it", r.label)
		return ""
	}
	return fmt.Sprintf("SELECT count(nextval(%d)) FROM (SELECT generate_series(1, %s)) draws", r.oid, draws)
}
