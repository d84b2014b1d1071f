package postgres

import (
	"context"
	"errors"
	"fmt"
	"net"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/testdb"
)

// countingConn counts writes to the server. Each round trip takes at least one.
type countingConn struct {
	net.Conn
	writes *atomic.Int64
}

func (c countingConn) Write(data []byte) (int, error) {
	c.writes.Add(1)
	return c.Conn.Write(data)
}

func countingConfig(t *testing.T, db *testdb.DB) (*pgconn.Config, *atomic.Int64) {
	t.Helper()
	config, err := pgconn.ParseConfig(db.DSN)
	check(t, err)
	writes, dial := new(atomic.Int64), config.DialFunc
	config.DialFunc = func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := dial(ctx, network, address)
		if err != nil {
			return nil, err
		}
		return countingConn{conn, writes}, nil
	}
	return config, writes
}

func TestRoundTripsDoNotGrowWithTheTables(t *testing.T) {
	const tables = 40
	var ddl string
	var fills []fill
	for i := range tables {
		ddl += fmt.Sprintf("CREATE TABLE t%d (id serial); INSERT INTO t%[1]d DEFAULT VALUES;", i)
		fills = append(fills, fill{table: fmt.Sprint("t", i), rows: 3, columns: "id"})
	}
	config, writes := countingConfig(t, newDB(t, ddl))
	writesToRefill := func(fills []fill) int64 {
		session, err := Open(t.Context(), config)
		check(t, err)
		writes.Store(0)
		check(t, session.Begin(t.Context(), engine.Options{LockTimeout: time.Minute}))
		_, err = seeding{fills: fills}.on(t.Context(), session)
		check(t, err)
		return writes.Load()
	}
	if one, all := writesToRefill(fills[:1]), writesToRefill(fills); one == 0 || all != one {
		t.Errorf("one table took %d writes, and %d tables took %d", one, tables, all)
	}
}

func TestPipeline(t *testing.T) {
	db := newDB(t, "CREATE TABLE t (n int)")
	config, writes := countingConfig(t, db)
	// run sends requests in a transaction on a new connection, which must be usable afterwards.
	run := func(t *testing.T, send func(p *pipeline)) error {
		t.Helper()
		conn, err := pgconn.ConnectConfig(t.Context(), config)
		check(t, err)
		defer conn.Close(t.Context())
		writes.Store(0)
		err = runPipeline(t.Context(), conn, func(p *pipeline) error {
			p.Exec("BEGIN")
			send(p)
			return nil
		})
		check(t, conn.Exec(t.Context(), "ROLLBACK").Close())
		return err
	}
	copyLines := func(p *pipeline, failure error, lines ...string) {
		p.Copy(request{SQL: "COPY t FROM STDIN"}, func(write func([]byte) error) error {
			for _, line := range lines {
				if err := write([]byte(line)); err != nil {
					return err
				}
			}
			return failure
		})
	}
	tolerate := func(*pgconn.PgError) error { return nil }

	t.Run("statements and COPY data share one write", func(t *testing.T) {
		var sum, updated int64
		check(t, run(t, func(p *pipeline) {
			copyLines(p, nil, "1\n2", "", "0\n")
			p.Send(request{SQL: "UPDATE t SET n = n + 1", Done: func(rows int64) error { updated = rows; return nil }})
			p.Send(query("SELECT sum(n) FROM t", func(r *row) { sum = r.int() }))
			check(t, p.Wait())
			if sum != 23 || updated != 2 || writes.Load() != 1 {
				t.Errorf("a sum of %d over %d rows, in %d writes", sum, updated, writes.Load())
			}
		}))
	})
	t.Run("more requests than may be in flight are answered in order", func(t *testing.T) {
		var inOrder int64
		check(t, run(t, func(p *pipeline) {
			for i := range inFlight + 100 {
				p.Send(query(fmt.Sprintf("SELECT %d, repeat('x', 2000)", i), func(r *row) {
					if r.int() == inOrder {
						inOrder++
					}
				}))
			}
		}))
		if inOrder != inFlight+100 {
			t.Errorf("%d answers came in order", inOrder)
		}
	})
	t.Run("NULL is not empty text", func(t *testing.T) {
		var result schema.Result
		check(t, run(t, func(p *pipeline) { p.Send(collect("SELECT NULL AS a, '' AS b", &result)) }))
		if cells := result.Rows[0]; !slices.Equal(result.Columns, []string{"a", "b"}) || cells[0] != nil || cells[1] == nil {
			t.Errorf("got %v", result)
		}
	})
	t.Run("a tolerated error loses only its own statement", func(t *testing.T) {
		var sum int64
		check(t, run(t, func(p *pipeline) {
			tryInSavepoint(p, request{SQL: "INSERT INTO t VALUES (1)", Failed: tolerate})
			tryInSavepoint(p, request{SQL: "INSERT INTO t VALUES (10), (1 / 0)", Failed: tolerate})
			runAndUndo(p, request{SQL: "INSERT INTO t VALUES (100)"})
			p.Send(query("SELECT sum(n) FROM t", func(r *row) { sum = r.int() }))
		}))
		if sum != 1 {
			t.Errorf("the sum is %d", sum)
		}
	})

	ours := errors.New("our own failure")
	for name, c := range map[string]struct {
		send  func(p *pipeline)
		words string
	}{
		"a statement":     {func(p *pipeline) { p.Send(statement("dividing", "SELECT 1 / 0")) }, "dividing: division by zero"},
		"a NUL byte":      {func(p *pipeline) { p.Send(statement("selecting", "SELECT '\x00'")) }, "selecting: a statement cannot hold a NUL"},
		"COPY data":       {func(p *pipeline) { copyLines(p, nil, "1\n", "one\n", "2\n") }, "invalid input syntax"},
		"the producer":    {func(p *pipeline) { copyLines(p, ours, "1\n") }, ours.Error()},
		"a Row callback":  {func(p *pipeline) { p.Send(request{SQL: "SELECT 1", Row: func([][]byte) error { return ours }}) }, ours.Error()},
		"a Done callback": {func(p *pipeline) { p.Send(request{SQL: "SELECT 1", Done: func(int64) error { return ours }}) }, ours.Error()},
	} {
		t.Run("the first failure is kept when it is in "+name, func(t *testing.T) {
			wentOn := false
			err := run(t, func(p *pipeline) {
				c.send(p)
				p.Send(request{SQL: "SELECT 1", Done: func(int64) error { wentOn = true; return nil }})
				p.Exec("SELECT * FROM nowhere")
			})
			wantError(t, err, c.words)
			if wentOn {
				t.Error("a later request was reported as done")
			}
		})
	}
}
