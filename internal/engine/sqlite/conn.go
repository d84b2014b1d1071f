package sqlite

import (
	"context"
	"strconv"
	"time"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
)

// A conn is our own connection to a file, or one borrowed from the caller's driver.
type conn interface {
	// configure readies the connection for a run. wait bounds each wait for a lock.
	configure(ctx context.Context, wait time.Duration) error
	exec(ctx context.Context, sql string) error
	query(ctx context.Context, sql string) (schema.Result, error)
	// eachRow gives the cells of a query's rows in their storage classes. They are valid only during the call.
	eachRow(ctx context.Context, sql string, each func([]cell)) error
	// disableTriggers reports whether the connection can keep triggers from firing without dropping them, and does so.
	disableTriggers() bool
	// insert completes an INSERT that ends with its list of width columns.
	insert(ctx context.Context, head string, width int, rows batchSource) error
	// close rolls back what is not committed.
	close() error
}

// A batchSource hands batches of cells to consume.
type batchSource func(consume func(sink.Batch) error) error

const (
	// cacheKiB is the page cache of a run.
	cacheKiB = 10 << 10
	// sortingCacheKiB is the cache while an index is built, as its sorter takes as much again, and more while it grows.
	sortingCacheKiB = 1 << 10
)

func setCacheSQL(kibibytes int) string { return "PRAGMA cache_size = -" + strconv.Itoa(kibibytes) }
