// Package sink turns the rows of a planned table into bytes.
//
// Stream (stream.go) has workers generate and encode batches ahead of whatever sends
// them, in flat memory. A FileEncoder (format.go) encodes rows as the text of a file:
// plain columns, CSV, TSV, JSON, NDJSON or INSERT statements. A FileSet (files.go)
// writes files whole or not at all.
package sink

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"sync"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

const (
	defaultBatchBytes = 128 << 10
	// aheadBytes bounds the batches that all the workers hold together.
	aheadBytes = 8 << 20
	// workerBuffers lets a worker fill one batch while two wait.
	workerBuffers = 3
)

// Options size the pool. The zero value is a good default.
type Options struct {
	// Workers is the most goroutines to use. The default is one for each core.
	Workers int
	// BatchBytes ends a batch with the row that takes it to this size. The default is 128 KiB.
	BatchBytes int
	// BatchRows is the most rows in a batch. The default is no limit.
	BatchRows int
}

// Encoder appends one row to b. Several goroutines call it at once.
type Encoder func(b []byte, row []value.Value) ([]byte, error)

// Batch is a run of whole rows, encoded.
type Batch struct {
	// Data is reused once the consumer returns.
	Data []byte
	// First is the number of the first row.
	First int64
	Rows  int
}

// Stream hands rows from to to-1 of a table to consume, in order, on the
// caller's goroutine. Where batches end does not depend on the worker count.
// It stops at the first error or panic, and no worker outlives it.
func Stream(ctx context.Context, table *plan.Table, from, to int64, options Options, encode Encoder, consume func(Batch) error) error {
	if err := ctx.Err(); err != nil || from >= to {
		return err
	}
	options.Workers = cmp.Or(max(options.Workers, 0), runtime.GOMAXPROCS(0))
	options.BatchBytes = cmp.Or(max(options.BatchBytes, 0), defaultBatchBytes)
	options.BatchRows = cmp.Or(max(options.BatchRows, 0), math.MaxInt)
	s := stream{table: table, options: options, encode: encode, to: to}
	return message.CatchPanic(func() error { return s.start(ctx, from, consume) })
}

// start makes the first batch itself: it is all of a small table, and it shows how wide a large one is.
func (s *stream) start(ctx context.Context, from int64, consume func(Batch) error) error {
	first, err := s.fill(s.table.Open(), nil, from, s.to)
	if err != nil {
		return err
	}
	if from+int64(first.Rows) == s.to {
		return consume(first)
	}
	return s.run(ctx, first, consume)
}

type stream struct {
	table   *plan.Table
	options Options
	encode  Encoder
	to      int64
}

// A worker takes every nth span of rows, so reading the workers in turn restores the order.
type worker struct {
	ready chan Batch
	free  chan []byte
	// err is why it stopped early. It may be read once ready is closed.
	err error
}

func newWorker() *worker {
	w := &worker{ready: make(chan Batch, workerBuffers), free: make(chan []byte, workerBuffers)}
	for range workerBuffers {
		w.free <- nil
	}
	return w
}

func (s *stream) run(ctx context.Context, first Batch, consume func(Batch) error) error {
	from := first.First + int64(first.Rows)
	span := s.span(first)
	batchBytes := max(len(first.Data), s.options.BatchBytes)
	withinMemory := max(aheadBytes/(workerBuffers*batchBytes), 1)
	spansLeft := (s.to-from-1)/span + 1
	count := min(int64(s.options.Workers), int64(withinMemory), spansLeft)

	ctx, stop := context.WithCancel(ctx)
	var group sync.WaitGroup
	defer group.Wait()
	defer stop()
	workers := make([]*worker, count)
	for i := range workers {
		w := newWorker()
		workers[i] = w
		start := from + int64(i)*span
		group.Go(func() {
			defer close(w.ready)
			w.err = message.CatchPanic(func() error { return s.produce(ctx, w, start, span, count*span) })
		})
	}

	if err := consume(first); err != nil {
		return err
	}
	for turn := int64(0); from < s.to; turn = (turn + 1) % count {
		end := min(from+span, s.to)
		if err := s.consumeSpan(ctx, workers[turn], end-from, consume); err != nil {
			return err
		}
		from = end
	}
	return nil
}

// consumeSpan takes a worker's batches until they add up to that many rows.
func (s *stream) consumeSpan(ctx context.Context, w *worker, rows int64, consume func(Batch) error) error {
	for rows > 0 {
		batch, open := <-w.ready
		if !open {
			return w.err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := consume(batch); err != nil {
			return err
		}
		rows -= int64(batch.Rows)
		w.free <- s.recycle(batch.Data)
	}
	return nil
}

// span is how many rows a worker takes at a time: a little under a full batch, so that most spans are one batch.
func (s *stream) span(first Batch) int64 {
	if first.Rows == s.options.BatchRows {
		return int64(first.Rows)
	}
	return int64(first.Rows - first.Rows/8)
}

func (s *stream) produce(ctx context.Context, w *worker, start, span, stride int64) error {
	reader := s.table.Open()
	for ; start < s.to; start += stride {
		for next, end := start, min(start+span, s.to); next < end; {
			select {
			case <-ctx.Done():
				return ctx.Err()
			case buffer := <-w.free:
				batch, err := s.fill(reader, buffer, next, end)
				if err != nil {
					return err
				}
				next += int64(batch.Rows)
				w.ready <- batch
			}
		}
	}
	return nil
}

func (s *stream) fill(reader plan.Reader, buffer []byte, from, to int64) (Batch, error) {
	// Rows that encode to nothing still end a batch, so that cancelling stays prompt.
	most := int(min(to-from, int64(s.options.BatchRows), int64(s.options.BatchBytes)))
	rows := 0
	for ; rows < most && len(buffer) < s.options.BatchBytes; rows++ {
		row, err := reader.Row(from + int64(rows))
		if err != nil {
			return Batch{}, err
		}
		if buffer, err = s.encode(buffer, row); err != nil {
			return Batch{}, err
		}
	}
	return Batch{Data: buffer, First: from, Rows: rows}, nil
}

// recycle lets go of a buffer that one huge row has stretched.
func (s *stream) recycle(buffer []byte) []byte {
	if cap(buffer) > max(4*s.options.BatchBytes, defaultBatchBytes) {
		return nil
	}
	return buffer[:0]
}
