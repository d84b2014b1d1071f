package postgres

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

// drawLimit is the most ids worth drawing one by one, for a role that may not set a sequence.
const drawLimit = 1_000_000_000

// A reading is where a sequence stands, and where the data does. Big integers
// spare the arithmetic at the ends of int64 from overflow.
type reading struct {
	*sequence
	next, wanted big.Int
	// complete means that every value that it has given out is accounted for.
	complete bool
}

// moveSequences puts the sequences just past the data. One moves back only if
// this pass emptied the tables, and only by a restart, which a rollback undoes.
// bare means that the run's tables hold no rows yet.
func (w *pass) moveSequences(targets []*target, bare bool) error {
	var readings []*reading
	var steps []request
	for _, seq := range w.sequencesOf(targets) {
		if seq.may.read && (seq.owned || seq.may.use || seq.may.set) || slices.ContainsFunc(seq.uses, w.writes) && !bare {
			r := &reading{sequence: seq, complete: true}
			readings, steps = append(readings, r), append(steps, w.read(r, bare)...)
		}
	}
	if len(readings) == 0 {
		return nil
	}
	runAndUndo(w.pipe, steps...)
	if err := w.pipe.Wait(); err != nil {
		return err
	}
	for _, r := range readings {
		doing, sql := "moving the sequence "+r.label, w.move(r)
		switch {
		case sql == "":
		case w.shared:
			// Jobs take turns, or one could look at the sequence, be overtaken by another, and then set it back.
			// Undoing gives up the lock at once and keeps the move, which is outside any transaction.
			runAndUndo(w.pipe, statement(doing, "SELECT pg_advisory_xact_lock("+sequencesLock+"); "+sql))
		default:
			w.pipe.Send(statement(doing, sql))
		}
	}
	return nil
}

func (w *pass) read(r *reading, bare bool) []request {
	r.wanted.SetInt64(r.start)
	position := fmt.Sprintf("SELECT last_value::numeric + is_called::int * %d FROM %s", r.increment, r.name)
	if !r.may.read {
		position = fmt.Sprintf("SELECT nextval(%d)::numeric + %d", r.oid, r.increment)
	}
	steps := []request{scanning(statement("reading the sequence "+r.label, position), func(cells *row) {
		r.next.SetString(cells.text(), 10)
	})}
	for _, use := range r.uses {
		if bare && w.byRoot[use.table] != nil {
			continue
		}
		visible := use.table.may.read && !w.session.blind(use.table)
		if !visible && !bare && w.writes(use) {
			r.passPlanned(w.byRoot[use.table], use.column)
		}
		if r.complete = r.complete && visible && !use.opaque; use.opaque || !use.table.may.read {
			continue
		}
		steps = append(steps, scanning(statement("reading "+use.table.label, r.furthestSQL(use), use.table), func(cells *row) {
			if !cells.isNull() {
				r.pass(big.NewInt(cells.int()))
			}
		}))
	}
	return steps
}

// furthestSQL ignores values that the sequence can never reach.
func (s *sequence) furthestSQL(use sequenceUse) string {
	number := quoteName(use.column)
	if use.text {
		number = fmt.Sprintf(`CASE WHEN %s::text ~ '^-?\d{1,19}$' THEN %[1]s::text::numeric END`, number)
	}
	furthest, within := "max", "<="
	if s.increment < 0 {
		furthest, within = "min", ">="
	}
	return fmt.Sprintf("SELECT %s(%s)::int8 FROM %s WHERE %[2]s %[4]s %[5]d", furthest, number, use.table.only(), within, s.limit)
}

// pass moves wanted to the first of the sequence's steps that is beyond a value.
func (r *reading) pass(taken *big.Int) {
	if r.beyond(&r.wanted, taken) {
		return
	}
	steps, increment := new(big.Int).Sub(taken, &r.wanted), big.NewInt(r.increment)
	steps.Quo(steps, increment).Add(steps, big.NewInt(1))
	r.wanted.Add(&r.wanted, steps.Mul(steps, increment))
}

// passPlanned makes a column's values again, for a role that may not read them back.
func (r *reading) passPlanned(t *target, column string) {
	at := slices.IndexFunc(t.Columns, func(c *plan.Column) bool { return c.Def.Name == column })
	reader, taken, limit := t.Open(), new(big.Int), big.NewInt(r.limit)
	for i := range t.Rows {
		// The same rows were made without error when they were written.
		if row, err := reader.Row(i); err == nil && row[at].Kind == value.Int && !r.beyond(taken.SetInt64(row[at].N), limit) {
			r.pass(taken)
		}
	}
}

func (s *sequence) beyond(a, b *big.Int) bool {
	return a.Cmp(b) != 0 && (a.Cmp(b) > 0) == (s.increment > 0)
}

func (w *pass) move(r *reading) string {
	increment := big.NewInt(r.increment)
	last := new(big.Int).Sub(&r.wanted, increment)
	spent := r.beyond(&r.wanted, big.NewInt(r.limit))
	if spent {
		w.warn("the sequence %s has no value left beyond the data, so the next INSERT that needs one will fail", r.label)
	}
	forward := r.beyond(&r.wanted, &r.next)
	back := r.beyond(&r.next, &r.wanted) && w.empties && r.owned && r.complete && !spent
	// A restart could take back an id that another client drew a moment ago for a table that is not locked.
	private := !w.shared && !slices.ContainsFunc(r.uses, func(use sequenceUse) bool { return w.byRoot[use.table] == nil })
	switch {
	case back || forward && r.owned && !spent && private:
		return fmt.Sprintf("ALTER SEQUENCE %s RESTART WITH %s", r.name, &r.wanted)
	case !forward || !r.may.set && !r.may.use:
		return ""
	case r.may.set && r.may.read:
		// Other clients may have drawn from it since it was read.
		return fmt.Sprintf("SELECT setval(%d, %s) FROM %s WHERE sign(%[2]s - last_value::numeric) * %[4]d >= 0", r.oid, last, r.name, r.increment)
	case r.may.set && w.shared:
		// Another job may have moved it further, and this role can learn that only by drawing from it.
		return fmt.Sprintf("SELECT setval(%d, %s) WHERE sign(%[2]s - nextval(%[1]d)::numeric) * %[3]d >= 0", r.oid, last, r.increment)
	case r.may.set:
		return fmt.Sprintf("SELECT setval(%d, %s)", r.oid, last)
	}
	draws := new(big.Int).Sub(last, &r.next)
	if draws.Quo(draws, increment).Add(draws, big.NewInt(1)); draws.Cmp(big.NewInt(drawLimit)) > 0 {
		w.warn("the sequence %s is far behind the data, and moving it takes the UPDATE privilege on it", r.label)
		return ""
	}
	return fmt.Sprintf("SELECT count(nextval(%d)) FROM (SELECT generate_series(1, %s)) draws", r.oid, draws)
}
