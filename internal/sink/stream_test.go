package sink

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

type counter struct {
	row    [1]value.Value
	failAt int64
}

func (c *counter) Row(i int64) ([]value.Value, error) {
	if i >= c.failAt {
		return nil, fmt.Errorf("row %d failed", i)
	}
	c.row[0].SetN(value.Int, i)
	return c.row[:], nil
}

func counting(failAt int64) *plan.Table {
	return &plan.Table{Open: func() plan.Reader { return &counter{failAt: failAt} }}
}

func line(b []byte, row []value.Value) ([]byte, error) {
	return append(row[0].AppendText(b), '\n'), nil
}

func TestBatchesAreInOrderAndTheSameForAnyWorkerCount(t *testing.T) {
	const from, to = 7, 20_000
	var want []byte
	for i := from; i < to; i++ {
		want = append(strconv.AppendInt(want, int64(i), 10), '\n')
	}
	for _, options := range []Options{{}, {BatchBytes: 100}, {BatchRows: 33}, {BatchBytes: 1}} {
		var firstEnds []int64
		for _, options.Workers = range []int{1, 2, 7, 500} {
			var got []byte
			ends := []int64{from}
			err := Stream(t.Context(), counting(to), from, to, options, line, func(batch Batch) error {
				if batch.First != ends[len(ends)-1] || options.BatchRows > 0 && batch.Rows > options.BatchRows {
					return fmt.Errorf("a batch of %d rows starts at %d", batch.Rows, batch.First)
				}
				got, ends = append(got, batch.Data...), append(ends, batch.First+int64(batch.Rows))
				return nil
			})
			if firstEnds == nil {
				firstEnds = ends
			}
			if err != nil || !bytes.Equal(got, want) || !slices.Equal(ends, firstEnds) {
				t.Errorf("%+v: %d of %d bytes in %d of %d batches, error %v", options, len(got), len(want), len(ends), len(firstEnds), err)
			}
		}
	}
}

func TestStreamStops(t *testing.T) {
	options := Options{Workers: 4, BatchRows: 10}
	err := Stream(t.Context(), counting(555), 0, 1e12, options, line, func(Batch) error { return nil })
	if err == nil || err.Error() != "row 555 failed" {
		t.Errorf("a failing reader gave %v, want the earliest row's error", err)
	}

	full := errors.New("full")
	err = Stream(t.Context(), counting(1e12), 0, 1e12, options, line, func(Batch) error { return full })
	if !errors.Is(err, full) {
		t.Errorf("a failing consumer gave %v", err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err = Stream(ctx, counting(1e12), 0, 1e12, options, line, func(batch Batch) error {
		if batch.First > 100 {
			cancel()
		}
		return nil
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

func TestWorkersStayWithinTheirBytes(t *testing.T) {
	for _, width := range []int{100, 1 << 20} {
		synctest.Test(t, func(t *testing.T) {
			var made atomic.Int64
			wide := func(b []byte, _ []value.Value) ([]byte, error) {
				made.Add(int64(width))
				return append(b, make([]byte, width)...), nil
			}
			stalled := errors.New("stalled")
			err := Stream(t.Context(), counting(1e12), 0, 1e12, Options{Workers: 1000}, wide, func(Batch) error {
				synctest.Wait() // until every worker is as far ahead as it can get
				return stalled
			})
			limit := int64(aheadBytes + max(width, defaultBatchBytes)*2)
			if !errors.Is(err, stalled) || made.Load() > limit || made.Load() < aheadBytes/2 {
				t.Errorf("rows of %d bytes: %d bytes were made ahead, with a limit of %d; error %v", width, made.Load(), limit, err)
			}
		})
	}
}

func TestNoWorkerOutlivesTheStream(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var encoding atomic.Int64
		slow := func(b []byte, row []value.Value) ([]byte, error) {
			encoding.Add(1)
			defer encoding.Add(-1)
			time.Sleep(time.Hour)
			return line(b, row)
		}
		full := errors.New("full")
		err := Stream(t.Context(), counting(1e12), 0, 1e12, Options{Workers: 4, BatchRows: 1}, slow, func(Batch) error {
			synctest.Wait()
			return full
		})
		if !errors.Is(err, full) || encoding.Load() != 0 {
			t.Errorf("%d workers were still encoding; error %v", encoding.Load(), err)
		}
	})
}

func TestEveryBatchBeforeAFailingRowIsConsumedAndNoneAfter(t *testing.T) {
	unencodable := errors.New("unencodable")
	for _, bad := range []int64{0, 9, 10, 555} {
		encode := func(b []byte, row []value.Value) ([]byte, error) {
			if row[0].N == bad {
				return nil, unencodable
			}
			return line(b, row)
		}
		var consumed int64
		err := Stream(t.Context(), counting(1000), 0, 1000, Options{Workers: 7, BatchRows: 10}, encode, func(batch Batch) error {
			consumed += int64(batch.Rows)
			return nil
		})
		if !errors.Is(err, unencodable) || consumed != bad/10*10 {
			t.Errorf("failing at row %d consumed %d rows, with error %v", bad, consumed, err)
		}
	}
}

func TestNothingIsConsumedOfNoRowsOrOnceCancelled(t *testing.T) {
	unwanted := func(Batch) error { return errors.New("a batch was consumed") }
	if err := Stream(t.Context(), counting(9), 5, 5, Options{}, line, unwanted); err != nil {
		t.Errorf("no rows gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Stream(ctx, counting(9), 0, 5, Options{}, line, unwanted); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gave %v", err)
	}
}

func TestAPanicInAnyBatchIsTheStreamsError(t *testing.T) {
	for _, at := range []int64{0, 555} {
		encode := func(b []byte, row []value.Value) ([]byte, error) {
			if row[0].N == at {
				panic("out of step")
			}
			return line(b, row)
		}
		err := Stream(t.Context(), counting(1e12), 0, 1e12, Options{Workers: 4, BatchRows: 10}, encode, func(Batch) error { return nil })
		if err == nil || !strings.Contains(err.Error(), "out of step") {
			t.Errorf("at row %d: got %v", at, err)
		}
	}
}
