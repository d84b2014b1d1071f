package mysql

import (
	"context"
	"fmt"
	"strconv"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// narrowKey is the largest id of the types that seeding can use up: MEDIUMINT UNSIGNED.
const narrowKey = 1<<24 - 1

// An idColumn takes its values from AUTO_INCREMENT or from a MariaDB sequence.
type idColumn struct {
	engine.Entry
	column *schema.Column
}

// moveSequences sees to it that the application's next INSERT gets a free id.
func (l *load) moveSequences(ctx context.Context) error {
	var sequences, counters []idColumn
	for _, entry := range l.tracker.Entries {
		for _, column := range entry.Def.Columns {
			untouched := entry.Rows == 0 && !entry.Emptied()
			narrow := column.Type.Kind == schema.Int && column.Type.Max <= narrowKey
			switch {
			case column.Sequence == nil || untouched:
			case column.Sequence.Name != "":
				sequences = append(sequences, idColumn{entry, column})
			case entry.Emptied() || narrow:
				counters = append(counters, idColumn{entry, column})
			}
		}
	}
	if err := l.advanceSequences(ctx, sequences); err != nil {
		return fmt.Errorf("moving sequences past the new ids: %w", err)
	}
	if err := l.rewindCounters(ctx, counters); err != nil {
		return fmt.Errorf("reading AUTO_INCREMENT counters: %w", err)
	}
	return nil
}

// lastID selects the id that a column's sequence would hand out last, or NULL.
func lastID(c idColumn) string {
	return fmt.Sprintf("SELECT CAST(%s AS CHAR) FROM %s", engine.LastID(myschema.Dialect, c.column), quoted(c.Def))
}

func integerIn(cell *string) (int64, bool) {
	if cell == nil {
		return 0, false
	}
	v, ok := value.ParseNumber(*cell)
	return v.N, ok && v.Kind == value.Int
}

// advanceSequences survives a rollback, at no harm: SETVAL only ever moves a sequence on.
func (l *load) advanceSequences(ctx context.Context, columns []idColumn) error {
	queries := make([]string, len(columns))
	for i, c := range columns {
		queries[i] = lastID(c)
	}
	results, err := l.Query(ctx, queries...)
	if err != nil {
		return err
	}
	var statements []string
	for i, c := range columns {
		if last, ok := integerIn(results[i].Rows[0][0]); ok {
			statements = append(statements, setvalUpTo(sequenceName(c.column.Sequence))+strconv.FormatInt(last, 10)+")")
		}
	}
	return l.do(ctx, statements...)
}

// rewindCounters brings AUTO_INCREMENT back to the data, as TRUNCATE would have. An explicit id
// moves the counter on, but DELETE never moves it back, so a narrow key could stay used up.
func (l *load) rewindCounters(ctx context.Context, columns []idColumn) error {
	queries := make([]string, len(columns))
	for i, c := range columns {
		queries[i] = counterQuery(c)
	}
	results, err := l.Query(ctx, queries...)
	if err != nil {
		return err
	}
	for i, c := range columns {
		if len(results[i].Rows) == 0 {
			continue
		}
		next, known := integerIn(results[i].Rows[0][0])
		last, _ := integerIn(results[i].Rows[0][1])
		storage := c.Def.Storage
		runningOut := c.column.Type.Kind == schema.Int && next > c.column.Type.Max/2
		// Other engines copy the whole table to alter it.
		cheap := c.Emptied() && storage.NoRollback == "" && !storage.SystemVersioned
		aheadOfData := known && next > last+1
		worthAltering := cheap || runningOut
		if !aheadOfData || !worthAltering {
			continue
		}
		l.rewinds[c.Def] = max(last, 0) + 1
		l.afterCommit = append(l.afterCommit, setCounterUpTo(c.Def)+strconv.FormatInt(l.rewinds[c.Def], 10))
		if runningOut && next >= c.column.Type.Max {
			l.warn("the AUTO_INCREMENT of %s had run out; it is set back after the commit, if this user may alter the table", c.Def.Label)
		}
	}
	return nil
}

// counterQuery selects the counter and the last id. It relies on noteCounters having turned MySQL's cache of counters off.
func counterQuery(c idColumn) string {
	return "SELECT AUTO_INCREMENT, (" + lastID(c) + ")" + fromTableStatus(c.Def)
}
