package sqlite

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"strings"
	"time"

	"github.com/ncruces/go-sqlite3"
	"github.com/ncruces/go-sqlite3/ext/fts5"
	"github.com/ncruces/go-sqlite3/ext/regexp"
	"github.com/ncruces/go-sqlite3/ext/rtree"

	"github.com/seeder/seeder/internal/schema"
)

// memoryLimit is address space, of which little is ever touched: 2 GiB, or 256 MiB on 32 bits.
const memoryLimit int64 = 1 << (28 + 3*(bits.UintSize/64))

// builtinConn is a connection of the SQLite that is built in. It goes round database/sql,
// where registering a driver could clash with one of the importing program's.
type builtinConn struct {
	db    *sqlite3.Conn
	stack *callStack
	// lockTimedOut is set once a wait for a lock has timed out. SQLite does not report
	// that while spilling its cache, and would wait again at each statement.
	lockTimedOut bool
	// batchTables are by their number of columns.
	batchTables map[int]*batchTable
}

func openBuiltin(ctx context.Context, name string) (*builtinConn, error) {
	db, err := sqlite3.OpenContext(sqlite3.WithMaxMemory(ctx, memoryLimit), name)
	if err != nil {
		return nil, trimError(err)
	}
	stack, err := enlargeStack(db)
	if err != nil {
		return nil, errors.Join(trimError(err), db.Close())
	}
	return &builtinConn{db: db, stack: stack, batchTables: map[int]*batchTable{}}, nil
}

func (c *builtinConn) configure(ctx context.Context, wait time.Duration) error {
	var deadline time.Time
	err := c.db.BusyHandler(func(_ context.Context, attempt int) bool {
		if attempt == 0 {
			deadline = time.Now().Add(wait)
		}
		c.lockTimedOut = c.lockTimedOut || time.Now().After(deadline)
		if !c.lockTimedOut {
			time.Sleep(time.Duration(min(attempt+1, 20)) * time.Millisecond)
		}
		return !c.lockTimedOut
	})
	// Stock builds allow these, and schemas in the wild rely on them.
	for _, option := range []sqlite3.DBConfig{sqlite3.DBCONFIG_DQS_DDL, sqlite3.DBCONFIG_DQS_DML, sqlite3.DBCONFIG_TRUSTED_SCHEMA} {
		if err == nil {
			_, err = c.db.Config(option, true)
		}
	}
	c.db.SetInterrupt(ctx)
	for _, register := range []func(*sqlite3.Conn) error{fts5.Register, rtree.Register, regexp.Register} {
		if err == nil {
			err = register(c.db)
		}
	}
	if err != nil {
		return c.translateError(ctx, err)
	}
	return c.exec(ctx, "PRAGMA foreign_keys = OFF; "+setCacheSQL(cacheKiB))
}

func (c *builtinConn) exec(ctx context.Context, sql string) error {
	c.db.SetInterrupt(ctx)
	return c.translateError(ctx, c.db.Exec(sql))
}

func (c *builtinConn) query(ctx context.Context, sql string) (schema.Result, error) {
	var result schema.Result
	c.db.SetInterrupt(ctx)
	stmt, _, err := c.db.Prepare(sql)
	if err != nil || stmt == nil {
		return result, c.translateError(ctx, err)
	}
	for i := range stmt.ColumnCount() {
		result.Columns = append(result.Columns, stmt.ColumnName(i))
	}
	for stmt.Step() {
		row := make([]*string, len(result.Columns))
		for i := range row {
			if stmt.ColumnType(i) != sqlite3.NULL {
				row[i] = new(stmt.ColumnText(i))
			}
		}
		result.Rows = append(result.Rows, row)
	}
	err = stmt.Err()
	_ = stmt.Close() // repeats the same error
	return result, c.translateError(ctx, err)
}

func (c *builtinConn) eachRow(ctx context.Context, sql string, each func([]cell)) error {
	c.db.SetInterrupt(ctx)
	stmt, _, err := c.db.Prepare(sql)
	if err != nil {
		return c.translateError(ctx, err)
	}
	cells := make([]cell, stmt.ColumnCount())
	for stmt.Step() {
		for i := range cells {
			switch stmt.ColumnType(i) {
			case sqlite3.INTEGER:
				cells[i] = cell{class: integerCell, n: uint64(stmt.ColumnInt64(i))}
			case sqlite3.FLOAT:
				cells[i] = cell{class: realCell, n: math.Float64bits(stmt.ColumnFloat(i))}
			case sqlite3.TEXT:
				cells[i] = cell{class: textCell, bytes: stmt.ColumnRawText(i)}
			case sqlite3.BLOB:
				cells[i] = cell{class: blobCell, bytes: stmt.ColumnRawBlob(i)}
			default:
				cells[i] = cell{class: nullCell}
			}
		}
		each(cells)
	}
	err = stmt.Err()
	_ = stmt.Close() // repeats the same error
	return c.translateError(ctx, err)
}

func (c *builtinConn) disableTriggers() bool {
	enabled, err := c.db.Config(sqlite3.DBCONFIG_ENABLE_TRIGGER, false)
	return err == nil && !enabled
}

func (c *builtinConn) close() error {
	c.db.SetInterrupt(context.Background())
	c.stack.restore()
	return c.db.Close()
}

func (c *builtinConn) translateError(ctx context.Context, err error) error {
	switch {
	case err != nil && ctx.Err() != nil:
		return ctx.Err()
	case c.lockTimedOut:
		return errLocked
	case errors.Is(err, sqlite3.AUTH):
		return errTooDeep
	default:
		return trimError(err)
	}
}

// builtinError drops the library's prefixes from a message.
type builtinError struct{ cause error }

func (e builtinError) Unwrap() error { return e.cause }

func (e builtinError) Error() string {
	return strings.TrimPrefix(strings.TrimPrefix(e.cause.Error(), "sqlite3: "), "SQL logic error: ")
}

func trimError(err error) error {
	if err == nil {
		return nil
	}
	return builtinError{err}
}
