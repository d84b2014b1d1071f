package postgres

import (
	"context"
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/sink"
)

// writeCycle inserts into all the tables of a cycle in one statement, at whose end alone their keys are checked.
func (tx *transaction) writeCycle(ctx context.Context, parts []rowRange) error {
	tx.inserted.Store(true)
	inserts := make([]string, len(parts))
	for i, p := range parts {
		sql, err := tx.wholeInsert(ctx, p)
		if err != nil {
			return err
		}
		// The server runs the main statement and then the others from last to first, so parents go last.
		inserts[len(parts)-1-i] = sql
		p.gained.Add(p.to - p.from)
	}
	targets := targetsOf(parts)
	tx.pipe.Send(statement("loading "+labelsOf(targets), combineWrites(inserts), relationsOf(targets)...))
	return tx.afterWriting(parts)
}

func (tx *transaction) wholeInsert(ctx context.Context, p rowRange) (string, error) {
	if len(p.Columns) == 0 {
		tx.progress.Wrote(p.Table, p.to-p.from)
		return defaultsSQL(p), nil
	}
	if p.to-p.from >= stagedRows && tx.session.server.temporary && p.rel.may.read {
		stage := fmt.Sprintf("pg_temp.seeder_%d", p.rel.oid)
		loading := func(sql string) request { return statement("loading "+p.rel.label, sql, p.rel) }
		tx.pipe.Send(loading(fmt.Sprintf("CREATE TEMP TABLE %s ON COMMIT DROP AS SELECT %s FROM %s WITH NO DATA",
			stage, writtenColumns(p.target), p.rel.only())))
		return insertInto(p.target) + "TABLE " + stage, tx.copyRows(ctx, p, stage, false, loading)
	}
	var values strings.Builder
	err := tx.stream(ctx, p, valuesEncoder(p.Columns), func(batch sink.Batch) error {
		values.Write(batch.Data)
		return nil
	})
	return insertInto(p.target) + "VALUES " + strings.TrimPrefix(values.String(), ","), err
}
