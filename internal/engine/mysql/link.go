package mysql

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/schema"
)

// The server's numbers for the errors that get special treatment.
const (
	errDuringCommit     = 1180
	errLockWaitTimeout  = 1205
	errDeadlock         = 1213
	errNotAllowed       = 1148
	errLocalFilesOff    = 3948
	errLocalFilesOffMDB = 4166
)

// tripBytes is as much SQL as is sent at once. More would save no time.
const tripBytes = 1 << 20

// A link is one pinned connection.
type link struct {
	conn *sql.Conn
	// multi is true if the connection takes several statements at once.
	multi bool
	// packet is the longest statement that the server takes.
	packet int
	wait   time.Duration
	// original holds the settings that the connection came with.
	original []setting
	// interrupted is set once a cancelled context has cut the connection.
	interrupted bool
}

// Query implements schema.Querier.
func (l *link) Query(ctx context.Context, statements ...string) ([]schema.Result, error) {
	results, err := l.queryAll(ctx, statements)
	if err != nil {
		return nil, err
	}
	return results, nil
}

// queryAll also returns the results that came before an error. Each statement must give one.
func (l *link) queryAll(ctx context.Context, statements []string) ([]schema.Result, error) {
	var results []schema.Result
	for len(results) < len(statements) {
		trip := statements[len(results):]
		trip = trip[:l.tripLength(trip)]
		more, err := l.query(ctx, strings.Join(trip, "\n;"))
		if err == nil && len(more) != len(trip) {
			return results, fmt.Errorf("the server gave %d results for %d queries", len(more), len(trip))
		}
		if results = append(results, more...); err != nil {
			return results, err
		}
	}
	return results, nil
}

func (l *link) tripLength(statements []string) int {
	if !l.multi {
		return 1
	}
	size := 0
	for n, statement := range statements {
		if size += len(statement) + len("\n;"); n > 0 && size > min(tripBytes, l.packet) {
			return n
		}
	}
	return len(statements)
}

func (l *link) query(ctx context.Context, sql string) ([]schema.Result, error) {
	rows, err := l.conn.QueryContext(ctx, sql)
	if err != nil {
		return nil, l.explain(ctx, err)
	}
	defer func() { _ = rows.Close() }() // Err has reported any failure
	var results []schema.Result
	for more := true; more; more = rows.NextResultSet() {
		result, err := portable.ReadResult(rows)
		if err != nil {
			return results, l.explain(ctx, err)
		}
		results = append(results, result)
	}
	return results, l.explain(ctx, rows.Err())
}

// exec runs statements that give no result. If one fails, it returns that one's index.
func (l *link) exec(ctx context.Context, statements ...string) (int, error) {
	if !l.multi || len(statements) == 1 {
		for i, sql := range statements {
			if _, err := l.conn.ExecContext(ctx, sql); err != nil {
				return i, l.explain(ctx, err)
			}
		}
		return 0, nil
	}
	marked := make([]string, len(statements))
	for i, sql := range statements {
		marked[i] = sql + "\n;SELECT 1"
	}
	results, err := l.queryAll(ctx, marked)
	return min(len(results), len(statements)-1), err
}

// do is exec where it does not matter which statement failed.
func (l *link) do(ctx context.Context, statements ...string) error {
	_, err := l.exec(ctx, statements...)
	return err
}

func (l *link) explain(ctx context.Context, err error) error {
	var network net.Error
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		l.interrupted = true
		return ctx.Err()
	case isServerError(err, errLockWaitTimeout):
		return fmt.Errorf("timed out after %s waiting for a lock that another connection holds; end its transaction, or raise --lock-timeout: %w", l.wait, err)
	case isServerError(err, errDeadlock):
		return fmt.Errorf("another connection is writing to the same tables; try again when it is quiet: %w", err)
	case errors.Is(err, mysql.ErrInvalidConn), errors.Is(err, driver.ErrBadConn), errors.Is(err, sql.ErrConnDone),
		errors.Is(err, io.ErrUnexpectedEOF), errors.As(err, &network):
		return fmt.Errorf("%w: %w", errConnectionLost, err)
	}
	return err
}

var errConnectionLost = errors.New("lost the connection to the server")

func isServerError(err error, numbers ...uint16) bool {
	var server *mysql.MySQLError
	if !errors.As(err, &server) {
		return false
	}
	for _, number := range numbers {
		if server.Number == number {
			return true
		}
	}
	return false
}

// discard closes the connection for good, upon which the server rolls back and lets go of its locks.
func (l *link) discard() {
	_ = l.conn.Raw(func(any) error { return driver.ErrBadConn }) // how database/sql is told
}

// giveBack runs some last statements and returns the connection to its pool as it came, or else discards it.
func (l *link) giveBack(ctx context.Context, first ...string) error {
	if l.original != nil && l.do(ctx, append(first, assign(l.original))...) != nil {
		l.discard()
		return nil
	}
	return l.conn.Close()
}
