package mysql

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/value"
)

const (
	insertBytes = 256 << 10
	// rowEnd marks where a batch can be cut. No literal contains it.
	rowEnd = 0
)

// inserts hands over the INSERT statements for some rows, each within the packet size.
func (l *link) inserts(ctx context.Context, s span, send func(sql string, rows int64) error) error {
	columns := engine.WrittenColumns(s.table)
	head := "INSERT INTO " + quoted(s.table.Def) + " (" + myschema.Dialect.Columns(columns) + ") VALUES "
	room := l.packet - len(head)
	options := sink.Options{Workers: s.workers, BatchBytes: insertBytes}
	return sink.Stream(ctx, s.table, s.from, s.to, options, insertEncoder(s.table), func(batch sink.Batch) error {
		for data := batch.Data; len(data) > 0; {
			end := bytes.LastIndexByte(data[:max(min(len(data), room), 0)], rowEnd)
			if end < 0 {
				return fmt.Errorf("a row of %d bytes does not fit in the server's max_allowed_packet; raise that, or make the values smaller",
					bytes.IndexByte(data, rowEnd))
			}
			rows := joinRows(data[:end])
			if err := send(head+string(data[:end]), rows); err != nil {
				return err
			}
			data = data[end+1:]
		}
		return nil
	})
}

// joinRows puts commas between the rows, and counts them.
func joinRows(data []byte) int64 {
	for rows := int64(1); ; rows++ {
		at := bytes.IndexByte(data, rowEnd)
		if at < 0 {
			return rows
		}
		data[at] = ','
		data = data[at:]
	}
}

func insertEncoder(table *plan.Table) sink.Encoder {
	return func(b []byte, row []value.Value) ([]byte, error) {
		b = append(b, '(')
		for i := range row {
			if i > 0 {
				b = append(b, ',')
			}
			b = myschema.Dialect.AppendLiteral(b, table.Columns[i].Def.Type, &row[i])
		}
		return append(b, ')', rowEnd), nil
	}
}

// write sends rows in the quickest way that the server allows, and says which that was.
func (l *link) write(ctx context.Context, s span, tryInfile bool) (usedInfile bool, err error) {
	if tryInfile && fitsInfile(s.table) {
		if err := l.loadInfile(ctx, s); !errors.Is(err, errNoInfile) {
			return true, err
		}
	}
	return false, l.inserts(ctx, s, func(sql string, rows int64) error {
		if err := l.do(ctx, sql); err != nil {
			return err
		}
		s.wrote(rows)
		return nil
	})
}
