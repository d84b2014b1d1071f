package sqlite

import (
	"context"
	"errors"
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/ncruces/go-sqlite3"

	"github.com/seeder/seeder/internal/sink"
)

var errStopped = errors.New("the INSERT stopped reading")

// insert writes a table with one statement, which reads the rows from a virtual table. Each
// statement copies every page that it changes to a journal of its own, and under a
// random key that is a page for each row, so many statements take twice as long as one.
func (c *builtinConn) insert(ctx context.Context, head string, width int, rows batchSource) error {
	name := "seeder_feed_" + strconv.Itoa(width)
	f, known := c.batchTables[width]
	if !known {
		f = &batchTable{row: make([]cell, width), copied: batchCopy{env: c.stack.env}}
		if err := sqlite3.CreateModule(c.db, name, nil, f.connect); err != nil { //nolint:staticcheck // Its replacement needs Go 1.27.
			return trimError(err)
		}
		c.batchTables[width] = f
	}
	var failure error
	next, stop := iter.Pull(func(yield func([]byte) bool) {
		failure = rows(func(batch sink.Batch) error {
			if !yield(batch.Data) {
				return errStopped
			}
			return nil
		})
	})
	f.next = next
	f.batch = nil
	err := c.exec(ctx, head+" SELECT * FROM "+name)
	stop()
	f.copied.free()
	if err != nil {
		return err
	}
	return failure
}

// A batchTable is a virtual table, and its one cursor, over batches of cells.
type batchTable struct {
	next   func() ([]byte, bool)
	batch  []byte
	row    []cell
	more   bool
	copied batchCopy
}

func (f *batchTable) connect(db *sqlite3.Conn, _, _, _ string, _ ...string) (*batchTable, error) {
	columns := make([]string, len(f.row))
	for i := range columns {
		columns[i] = "c" + strconv.Itoa(i)
	}
	return f, db.DeclareVTab("CREATE TABLE feed (" + strings.Join(columns, ", ") + ")")
}

func (f *batchTable) BestIndex(*sqlite3.IndexInfo) error         { return nil }
func (f *batchTable) Open() (sqlite3.VTabCursor, error)          { return f, nil }
func (f *batchTable) Filter(int, string, ...sqlite3.Value) error { return f.Next() }
func (f *batchTable) EOF() bool                                  { return !f.more }
func (f *batchTable) RowID() (int64, error)                      { return 0, nil }

func (f *batchTable) Next() error {
	if len(f.batch) == 0 {
		f.batch, f.more = f.next()
		if !f.more {
			return nil
		}
		f.copied.replace(f.batch)
	}
	for i := range f.row {
		f.row[i], f.batch = nextCell(f.batch)
	}
	return nil
}

func (f *batchTable) Column(result sqlite3.Context, i int) error {
	switch c := &f.row[i]; c.class {
	case nullCell:
		result.ResultNull()
	case integerCell:
		result.ResultInt64(int64(c.n))
	case realCell:
		result.ResultFloat(math.Float64frombits(c.n))
	case textCell:
		f.copied.resultText(result, c.bytes)
	default:
		result.ResultBlob(c.bytes)
	}
	return nil
}
