package postgres

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sink"
)

const (
	// binaryRows is where parsing starts to cost the server enough to be worth sparing.
	binaryRows = 1000
	// stagedRows is where a table's rows are too many to spell out in one statement.
	stagedRows = 2000
)

func (w *pass) writeGroup(ctx context.Context, g group) error {
	var joint []part
	for _, p := range g.parts {
		wanted, err := w.makeRoom(p.target)
		switch {
		case err != nil:
			return err
		case !wanted:
			w.progress.Wrote(p.Table, p.to-p.from)
		case g.joint:
			joint = append(joint, p)
		default:
			if err := w.writeAlone(ctx, p); err != nil {
				return err
			}
		}
	}
	if len(joint) > 0 {
		return w.writeJointly(ctx, joint)
	}
	return nil
}

// makeRoom deals with the rows that triggers have put in a table, and reports whether the planned ones are still wanted.
// The plan knows only of the triggers whose writes can be read from their text, so an empty table is checked in any case.
func (w *pass) makeRoom(t *target) (bool, error) {
	if !w.fired || t.Triggered == plan.NotTriggered && t.kept > 0 {
		return true, nil
	}
	counts, err := w.countNow([]*target{t}, t.kept+1)
	if err != nil || counts[0] <= t.kept {
		return true, err
	}
	referredTo := slices.ContainsFunc(t.rel.referrers, func(key *foreignKey) bool {
		child := w.byRoot[key.on.root]
		return child != nil && child != t && child.Rows > 0
	})
	if t.kept > 0 || t.Triggered == plan.KeepTriggered || t.Triggered == plan.NotTriggered && !referredTo {
		return false, nil
	}
	w.pipe.Send(statement("deleting the rows that triggers put in "+t.rel.label, "DELETE FROM "+t.rel.only(), t.rel))
	return true, nil
}

func (w *pass) needsInsert(t *target) bool { return len(t.Columns) == 0 || w.session.policed(t.rel) }

func (w *pass) writeAlone(ctx context.Context, p part) error {
	var err error
	switch {
	case len(p.Columns) == 0:
		w.pipe.Send(w.counted(p.target, defaultsSQL(p)))
		w.progress.Wrote(p.Table, p.to-p.from)
	case w.needsInsert(p.target):
		w.inserted.Store(true)
		err = w.stream(ctx, p, valuesEncoder(p.Columns), func(batch sink.Batch) error {
			w.pipe.Send(w.counted(p.target, insertInto(p.target)+"VALUES "+string(batch.Data[1:])))
			return w.pipe.Err()
		})
	default:
		frozen := slices.Contains(w.truncated, p.target) && !p.rel.partitioned
		err = w.copyRows(ctx, p, p.rel.name, frozen, func(sql string) request { return w.counted(p.target, sql) })
	}
	if err != nil {
		return err
	}
	return w.afterWriting([]part{p})
}

// afterWriting keeps the sequences ahead where triggers fire, as a later trigger may add to these tables.
func (w *pass) afterWriting(parts []part) error {
	if !w.reactive {
		return w.pipe.Err()
	}
	for _, p := range parts {
		w.fired = w.fired || w.session.firesOn(p.rel, onInsert)
	}
	return w.moveSequences(targetsOf(parts), false)
}

// copyRows sends binary for as long as the values allow it, and text from there on.
func (w *pass) copyRows(ctx context.Context, p part, into string, frozen bool, step func(sql string) request) error {
	head := fmt.Sprintf("COPY %s (%s) FROM STDIN (FREEZE %t, FORMAT ", into, writtenColumns(p.target), frozen)
	send := func(format, header, trailer string, encoder sink.Encoder) {
		w.pipe.Copy(step(head+format+")"), func(write func([]byte) error) error {
			_ = write([]byte(header)) // a failure is kept, and the next write returns it
			err := w.stream(ctx, p, encoder, func(batch sink.Batch) error {
				p.from += int64(batch.Rows)
				return write(batch.Data)
			})
			if err != nil && !errors.Is(err, errNeedsText) {
				return err
			}
			return write([]byte(trailer))
		})
	}
	if p.to-p.from >= binaryRows {
		if binary := binaryEncoder(p.Columns); binary != nil {
			send("binary", binaryHeader, binaryTrailer, binary)
		}
	}
	if p.from < p.to {
		send("text", "", "", textEncoder(p.Columns))
	}
	return w.pipe.Err()
}

// writeJointly inserts into all the tables of a cycle in one statement, at whose end alone their keys are checked.
func (w *pass) writeJointly(ctx context.Context, parts []part) error {
	w.inserted.Store(true)
	inserts := make([]string, len(parts))
	for i, p := range parts {
		sql, err := w.wholeInsert(ctx, p)
		if err != nil {
			return err
		}
		// The server runs the main statement and then the others from last to first, so parents go last.
		inserts[len(parts)-1-i] = sql
		p.gained.Add(p.to - p.from)
	}
	targets := targetsOf(parts)
	w.pipe.Send(statement("loading "+labelsOf(targets), together(inserts), relationsOf(targets)...))
	return w.afterWriting(parts)
}

func (w *pass) wholeInsert(ctx context.Context, p part) (string, error) {
	if len(p.Columns) == 0 {
		w.progress.Wrote(p.Table, p.to-p.from)
		return defaultsSQL(p), nil
	}
	if p.to-p.from >= stagedRows && w.session.server.temporary && p.rel.may.read {
		stage := fmt.Sprintf("pg_temp.seeder_%d", p.rel.oid)
		loading := func(sql string) request { return statement("loading "+p.rel.label, sql, p.rel) }
		w.pipe.Send(loading(fmt.Sprintf("CREATE TEMP TABLE %s ON COMMIT DROP AS SELECT %s FROM %s WITH NO DATA",
			stage, writtenColumns(p.target), p.rel.only())))
		return insertInto(p.target) + "TABLE " + stage, w.copyRows(ctx, p, stage, false, loading)
	}
	var values strings.Builder
	err := w.stream(ctx, p, valuesEncoder(p.Columns), func(batch sink.Batch) error {
		values.Write(batch.Data)
		return nil
	})
	return insertInto(p.target) + "VALUES " + strings.TrimPrefix(values.String(), ","), err
}

func (w *pass) stream(ctx context.Context, p part, encoder sink.Encoder, send func(sink.Batch) error) error {
	options := sink.Options{Workers: w.session.options.Workers}
	return sink.Stream(ctx, p.Table, p.from, p.to, options, encoder, func(batch sink.Batch) error {
		if err := send(batch); err != nil {
			return err
		}
		w.progress.Wrote(p.Table, int64(batch.Rows))
		return nil
	})
}

// counted is a step whose rows the table gains.
func (w *pass) counted(t *target, sql string) request {
	step := statement("loading "+t.rel.label, sql, t.rel)
	step.Done = func(rows int64) error {
		t.gained.Add(rows)
		return nil
	}
	return step
}

func insertInto(t *target) string {
	return "INSERT INTO " + t.rel.name + " (" + writtenColumns(t) + ")" + overrideIdentity + " "
}

func defaultsSQL(p part) string {
	return fmt.Sprintf("INSERT INTO %s SELECT FROM generate_series(1, %d)", p.rel.name, p.to-p.from)
}

func writtenColumns(t *target) string {
	names := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		names[i] = quoteName(column.Def.Name)
	}
	return strings.Join(names, ", ")
}

func targetsOf(parts []part) []*target {
	targets := make([]*target, len(parts))
	for i, p := range parts {
		targets[i] = p.target
	}
	return targets
}
