package mysql

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/schema"
)

// The server's numbers for the errors that get special treatment.
const (
	errTableAccessDenied = 1142
	errDuringCommit      = 1180
	errLockNoWait        = 3572
	errLockWaitTimeout   = 1205
	errDeadlock          = 1213
	errNotAllowed        = 1148
	errLocalFilesOff     = 3948
	errLocalFilesOffMDB  = 4166
)

// roundTripBytes is as much SQL as is sent at once. More would save no time.
const roundTripBytes = 1 << 20

// A connection is one pinned connection.
type connection struct {
	conn *sql.Conn
	// multiStatements is true if the connection takes several statements at once.
	multiStatements bool
	// maxStatement is the longest statement that the server takes.
	maxStatement int
	wait         time.Duration
	// original holds the settings that the connection came with.
	original []setting
	// givesWay means that statements do not wait for row locks, and fail with an engine.BusyError instead.
	givesWay bool
	// interrupted is set once a cancelled context has cut the connection.
	interrupted bool
}

// Query implements schema.Querier.
func (c *connection) Query(ctx context.Context, statements ...string) ([]schema.Result, error) {
	results, err := c.queryAll(ctx, statements)
	if err != nil {
		return nil, err
	}
	return results, nil
}

// queryAll also returns the results that came before an error. Each statement must give one.
func (c *connection) queryAll(ctx context.Context, statements []string) ([]schema.Result, error) {
	var results []schema.Result
	for len(results) < len(statements) {
		trip := statements[len(results):]
		trip = trip[:c.statementsPerTrip(trip)]
		more, err := c.query(ctx, strings.Join(trip, "\n;"))
		if err == nil && len(more) != len(trip) {
			return results, fmt.Errorf("the server gave %d results for %d queries", len(more), len(trip))
		}
		results = append(results, more...)
		if err != nil {
			return results, err
		}
	}
	return results, nil
}

func (c *connection) statementsPerTrip(statements []string) int {
	if !c.multiStatements {
		return 1
	}
	size := 0
	for n, statement := range statements {
		size += len(statement) + len("\n;")
		if n > 0 && size > min(roundTripBytes, c.maxStatement) {
			return n
		}
	}
	return len(statements)
}

func (c *connection) query(ctx context.Context, sql string) ([]schema.Result, error) {
	rows, err := c.conn.QueryContext(ctx, sql)
	if err != nil {
		return nil, c.explain(ctx, err)
	}
	defer func() { _ = rows.Close() }() // Err has reported any failure
	var results []schema.Result
	for more := true; more; more = rows.NextResultSet() {
		result, err := portable.ReadResult(rows)
		if err != nil {
			return results, c.explain(ctx, err)
		}
		results = append(results, result)
	}
	return results, c.explain(ctx, rows.Err())
}

// exec runs statements that give no result. If one fails, it returns that one's index.
func (c *connection) exec(ctx context.Context, statements ...string) (int, error) {
	if !c.multiStatements || len(statements) == 1 {
		for i, sql := range statements {
			if _, err := c.conn.ExecContext(ctx, sql); err != nil {
				return i, c.explain(ctx, err)
			}
		}
		return 0, nil
	}
	// Each statement is followed by a result, so that counting those tells which one failed.
	marked := make([]string, len(statements))
	for i, sql := range statements {
		marked[i] = sql + "\n;SELECT 1"
	}
	results, err := c.queryAll(ctx, marked)
	return min(len(results), len(statements)-1), err
}

// do is exec where it does not matter which statement failed.
func (c *connection) do(ctx context.Context, statements ...string) error {
	_, err := c.exec(ctx, statements...)
	return err
}

func (c *connection) explain(ctx context.Context, err error) error {
	var network net.Error
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		c.interrupted = true
		return ctx.Err()
	case isServerError(err, errLockWaitTimeout, errLockNoWait):
		err = fmt.Errorf("timed out after %s waiting for a lock that another connection holds; end its transaction, or raise --lock-timeout: %w", c.wait, err)
		if c.givesWay {
			return &engine.BusyError{Cause: err}
		}
	case isServerError(err, errDeadlock):
		return &engine.BusyError{Cause: fmt.Errorf("another connection is writing to the same tables; try again when it is quiet: %w", err)}
	case errors.Is(err, mysql.ErrInvalidConn), errors.Is(err, driver.ErrBadConn), errors.Is(err, sql.ErrConnDone),
		errors.Is(err, io.ErrUnexpectedEOF), errors.As(err, &network):
		return fmt.Errorf("%w: %w", errConnectionLost, err)
	}
	return err
}

var errConnectionLost = errors.New("lost the connection to the server")

func isServerError(err error, numbers ...uint16) bool {
	server, ok := errors.AsType[*mysql.MySQLError](err)
	return ok && slices.Contains(numbers, server.Number)
}

// discard closes the connection for good, upon which the server rolls back and lets go of its locks.
func (c *connection) discard() {
	_ = c.conn.Raw(func(any) error { return driver.ErrBadConn }) // how database/sql is told
}

// release runs some last statements and returns the connection to its pool as it came, or else discards it.
func (c *connection) release(ctx context.Context, first ...string) error {
	if c.original != nil && c.do(ctx, append(first, setStatement(c.original))...) != nil {
		c.discard()
		return nil
	}
	return c.conn.Close()
}
