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

// writeGroup writes one table, or all the tables of a cycle.
func (tx *transaction) writeGroup(ctx context.Context, g group) error {
	var oneStatement []rowRange
	for _, p := range g.parts {
		wanted, err := tx.handleTriggeredRows(p.target)
		switch {
		case err != nil:
			return err
		case !wanted:
			tx.progress.Wrote(p.Table, p.to-p.from)
		case g.oneStatement:
			oneStatement = append(oneStatement, p)
		default:
			if err := tx.writeTable(ctx, p); err != nil {
				return err
			}
		}
	}
	if len(oneStatement) > 0 {
		return tx.writeCycle(ctx, oneStatement)
	}
	return nil
}

// handleTriggeredRows deals with the rows that triggers have put in a table, and reports whether the planned ones are still wanted.
// The plan knows only of the triggers whose writes can be read from their text, so an empty table is checked in any case.
func (tx *transaction) handleTriggeredRows(t *target) (bool, error) {
	if !tx.fired || t.Triggered == plan.NotTriggered && t.kept > 0 {
		return true, nil
	}
	counts, err := tx.countNow([]*target{t}, t.kept+1)
	if err != nil || counts[0] <= t.kept {
		return true, err
	}
	referredTo := slices.ContainsFunc(t.rel.referrers, func(key *foreignKey) bool {
		child := tx.byRoot[key.on.root]
		return child != nil && child != t && child.Rows > 0
	})
	unforeseenAndHarmless := t.Triggered == plan.NotTriggered && !referredTo
	if t.kept > 0 || t.Triggered == plan.KeepTriggered || unforeseenAndHarmless {
		return false, nil
	}
	tx.pipe.Send(statement("deleting the rows that triggers put in "+t.rel.label, "DELETE FROM "+t.rel.only(), t.rel))
	return true, nil
}

// needsInsert is true where COPY cannot serve: it needs a column, and is refused under row-level security.
func (tx *transaction) needsInsert(t *target) bool {
	return len(t.Columns) == 0 || tx.session.policiesApply(t.rel)
}

func (tx *transaction) writeTable(ctx context.Context, p rowRange) (err error) {
	if tx.session.options.InTrial(p.Table) {
		err = tx.tryTable(ctx, p.target)
	} else {
		err = tx.sendRows(ctx, p)
	}
	if err != nil {
		return err
	}
	return tx.afterWriting([]rowRange{p})
}

// sendRows sends rows of one table, by COPY where the server allows it.
func (tx *transaction) sendRows(ctx context.Context, p rowRange) (err error) {
	switch {
	case len(p.Columns) == 0:
		tx.pipe.Send(tx.countedStatement(p.target, defaultsSQL(p)))
		tx.progress.Wrote(p.Table, p.to-p.from)
	case tx.needsInsert(p.target):
		tx.inserted.Store(true)
		err = tx.stream(ctx, p, valuesEncoder(p.Columns), func(batch sink.Batch) error {
			tx.pipe.Send(tx.countedStatement(p.target, insertInto(p.target)+"VALUES "+string(batch.Data[1:])))
			return tx.pipe.Err()
		})
	default:
		// Rows can be frozen only under the savepoint that truncated their table.
		frozen := slices.Contains(tx.truncated, p.target) && !p.rel.partitioned && !tx.trying
		err = tx.copyRows(ctx, p, p.rel.name, frozen, func(sql string) request { return tx.countedStatement(p.target, sql) })
	}
	return err
}

// afterWriting keeps the sequences ahead where triggers fire, as a later trigger may add to these tables.
func (tx *transaction) afterWriting(parts []rowRange) error {
	if !tx.triggersFire {
		return tx.pipe.Err()
	}
	for _, p := range parts {
		tx.fired = tx.fired || tx.session.firesOn(p.rel, onInsert)
	}
	return tx.moveSequences(targetsOf(parts), false)
}

// copyRows sends binary for as long as the values allow it, and text from there on.
func (tx *transaction) copyRows(ctx context.Context, p rowRange, into string, frozen bool, step func(sql string) request) error {
	head := fmt.Sprintf("COPY %s (%s) FROM STDIN (FREEZE %t, FORMAT ", into, writtenColumns(p.target), frozen)
	send := func(format, header, trailer string, encoder sink.Encoder) {
		tx.pipe.Copy(step(head+format+")"), func(write func([]byte) error) error {
			_ = write([]byte(header)) // a failure is kept, and the next write returns it
			err := tx.stream(ctx, p, encoder, func(batch sink.Batch) error {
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
	return tx.pipe.Err()
}

func (tx *transaction) stream(ctx context.Context, p rowRange, encoder sink.Encoder, send func(sink.Batch) error) error {
	options := sink.Options{Workers: tx.session.options.Workers}
	return sink.Stream(ctx, p.Table, p.from, p.to, options, encoder, func(batch sink.Batch) error {
		if err := send(batch); err != nil {
			return err
		}
		tx.progress.Wrote(p.Table, int64(batch.Rows))
		return nil
	})
}

// countedStatement is a step whose rows the table gains.
func (tx *transaction) countedStatement(t *target, sql string) request {
	step := statement("loading "+t.rel.label, sql, t.rel)
	step.Done = func(rows int64) error {
		t.gained.Add(rows)
		return nil
	}
	if tx.trying {
		return tx.keepRejection(step)
	}
	return step
}

func insertInto(t *target) string {
	return "INSERT INTO " + t.rel.name + " (" + writtenColumns(t) + ")" + overrideIdentity + " "
}

func defaultsSQL(p rowRange) string {
	return fmt.Sprintf("INSERT INTO %s SELECT FROM pg_catalog.generate_series(1, %d)", p.rel.name, p.to-p.from)
}

func writtenColumns(t *target) string {
	names := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		names[i] = quoteName(column.Def.Name)
	}
	return strings.Join(names, ", ")
}
