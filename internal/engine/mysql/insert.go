package mysql

import (
	"bytes"
	"context"
	"fmt"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/sink"
)

const (
	insertBytes = 256 << 10
	// rowEnd marks where a batch can be cut. No literal contains it.
	rowEnd = 0
)

// inserts hands over the INSERT statements for some rows, each within the packet size.
func (c *connection) inserts(ctx context.Context, s rowRange, send func(sql string, rows int64) error) error {
	columns := engine.WrittenColumns(s.table)
	head := "INSERT INTO " + quoted(s.table.Def) + " (" + myschema.Dialect.Columns(columns) + ") VALUES "
	room := c.maxStatement - len(head)
	options := sink.Options{Workers: s.workers, BatchBytes: insertBytes}
	return sink.Stream(ctx, s.table, s.from, s.to, options, insertEncoder(s.table), func(batch sink.Batch) error {
		for data := batch.Data; len(data) > 0; {
			fits := max(min(len(data), room), 0)
			end := bytes.LastIndexByte(data[:fits], rowEnd)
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
