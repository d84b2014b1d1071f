package sqlite

import (
	"bytes"
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
)

// poolConn is a connection from the caller's pool, of any driver.
//
// Its statements run to their end when a run is cancelled: some drivers throw an
// interrupted connection away, and with it a database that lives in memory.
type poolConn struct {
	conn *sql.Conn
	wait time.Duration
	// restore puts the settings back.
	restore []string
}

func (c *poolConn) configure(ctx context.Context, wait time.Duration) error {
	c.wait = wait
	for _, setting := range []struct{ name, value string }{
		{"busy_timeout", strconv.FormatInt(wait.Milliseconds(), 10)},
		{"foreign_keys", "0"},
		{"ignore_check_constraints", "0"},
		{"legacy_alter_table", "0"},
		{"cache_size", strconv.Itoa(-cacheKiB)},
		{"analysis_limit", "0"},
	} {
		pragma := "PRAGMA " + setting.name
		original, err := c.query(ctx, pragma)
		if err != nil {
			return err
		}
		if len(original.Rows) == 0 { // older than the pragma
			continue
		}
		c.restore = append(c.restore, pragma+" = "+*original.Rows[0][0])
		if err := c.exec(ctx, pragma+" = "+setting.value); err != nil {
			return err
		}
	}
	return nil
}

func (c *poolConn) exec(ctx context.Context, sql string) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	_, err := c.conn.ExecContext(context.WithoutCancel(ctx), sql)
	return err
}

func (c *poolConn) query(ctx context.Context, sql string) (schema.Result, error) {
	if err := ctx.Err(); err != nil {
		return schema.Result{}, err
	}
	rows, err := c.conn.QueryContext(context.WithoutCancel(ctx), sql)
	if err != nil {
		return schema.Result{}, err
	}
	result, err := portable.ReadResult(rows)
	return result, cmp.Or(err, rows.Err(), rows.Close())
}

func (c *poolConn) eachRow(ctx context.Context, query string, each func([]cell)) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	rows, err := c.conn.QueryContext(context.WithoutCancel(ctx), query)
	if err != nil {
		return err
	}
	columns, err := rows.Columns()
	cells, targets := make([]cell, len(columns)), make([]any, len(columns))
	for i := range cells {
		targets[i] = &cells[i]
	}
	for err == nil && rows.Next() {
		if err = rows.Scan(targets...); err == nil {
			each(cells)
		}
	}
	return cmp.Or(err, rows.Err(), rows.Close())
}

// Scan implements sql.Scanner.
func (c *cell) Scan(source any) error {
	switch v := source.(type) {
	case nil:
		*c = cell{class: nullCell}
	case int64:
		*c = cell{class: integerCell, n: uint64(v)}
	case float64:
		*c = cell{class: realCell, n: math.Float64bits(v)}
	case string:
		*c = cell{class: textCell, bytes: []byte(v)}
	case []byte:
		*c = cell{class: blobCell, bytes: v}
	default:
		return fmt.Errorf("the driver gave a %T, which is none of SQLite's storage classes", source)
	}
	return nil
}

// disableTriggers cannot, as no pragma does that.
func (c *poolConn) disableTriggers() bool { return false }

func (c *poolConn) close() error {
	ctx := context.Background()
	_ = c.exec(ctx, "ROLLBACK") // fails if no transaction is open
	for _, sql := range c.restore {
		if err := c.exec(ctx, sql); err != nil {
			_ = c.conn.Raw(func(any) error { return driver.ErrBadConn }) // keeps it out of the pool
			return fmt.Errorf("restoring the connection's settings: %w", err)
		}
	}
	return c.conn.Close()
}

// statementCells is how many cells one INSERT binds. Old builds allow no more.
const statementCells = 999

// insert does not wait for locks. With a reader in the way, each statement would sit out the whole time-out to spill the cache.
func (c *poolConn) insert(ctx context.Context, head string, width int, rows batchSource) error {
	if err := c.exec(ctx, "PRAGMA busy_timeout = 0"); err != nil {
		return err
	}
	uncancelled := context.WithoutCancel(ctx)
	// prepared holds a statement for each count of rows.
	prepared := map[int]*sql.Stmt{}
	var args []any
	send := func() (err error) {
		n := len(args) / width
		if prepared[n] == nil {
			row := "(" + strings.Repeat("?,", width-1) + "?)"
			if prepared[n], err = c.conn.PrepareContext(uncancelled, head+" VALUES "+strings.Repeat(row+",", n-1)+row); err != nil {
				delete(prepared, n)
				return err
			}
		}
		_, err = prepared[n].ExecContext(uncancelled, args...)
		args = args[:0]
		return err
	}
	err := rows(func(batch sink.Batch) error {
		for data := batch.Data; len(data) > 0; {
			args, data = appendArguments(args, data, width)
			if len(args)+width > statementCells {
				if err := send(); err != nil {
					return err
				}
			}
		}
		return nil
	})
	if err == nil && len(args) > 0 {
		err = send()
	}
	for _, stmt := range prepared {
		_ = stmt.Close() // repeats the error of its last run
	}
	return errors.Join(err, c.exec(uncancelled, fmt.Sprintf("PRAGMA busy_timeout = %d", c.wait.Milliseconds())))
}

// appendArguments copies n cells, and returns the rest of the batch.
func appendArguments(args []any, batch []byte, n int) ([]any, []byte) {
	for range n {
		var c cell
		c, batch = nextCell(batch)
		switch c.class {
		case nullCell:
			args = append(args, nil)
		case integerCell:
			args = append(args, int64(c.n))
		case realCell:
			args = append(args, math.Float64frombits(c.n))
		case textCell:
			args = append(args, string(c.bytes))
		default:
			args = append(args, bytes.Clone(c.bytes))
		}
	}
	return args, batch
}
