package postgres

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/message"
)

const (
	flushBytes = 32 << 10
	// inFlight is how many steps may await their answer.
	inFlight = 4096
	// shutdownTimeout is how long to wait for the server's reason once it stops taking data.
	shutdownTimeout = 2 * time.Second
)

// The first bytes of the protocol's messages.
const (
	queryMessage    = 'Q'
	copyDataMessage = 'd'
	copyDoneMessage = 'c'
	copyFailMessage = 'f'
)

// errBroken marks a failure that leaves the connection unusable.
var errBroken = errors.New("lost the connection to the server")

// A pipeline sends statements and COPY data without waiting for answers, so that any number of
// them costs one round trip. It takes them from one goroutine, and after a failure it ignores them.
//
// It uses only the simple query protocol, which poolers pass through and which
// leaves nothing on the server. It is meant for use inside a transaction, where
// the statements that follow a failure fail too.
type pipeline struct {
	conn     *pgconn.PgConn
	unsent   []byte
	steps    chan request
	awaited  sync.WaitGroup
	failure  atomic.Pointer[error]
	writeErr error
	readErr  error
	// intercept, if set before the first step, may let any step's error pass. It gets the server's own as well.
	intercept func(cause *pgconn.PgError, err error) error
}

// runPipeline calls send with a pipeline, and returns the first failure once every answer is in.
func runPipeline(ctx context.Context, conn *pgconn.PgConn, send func(*pipeline) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	interrupted := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		_ = conn.Conn().SetDeadline(time.Unix(1, 0)) // it fails only if the connection is closed already
		close(interrupted)
	})
	p := &pipeline{conn: conn, steps: make(chan request, inFlight)}
	go p.receive()
	p.fail(message.CatchPanic(func() error { return send(p) }))
	err := p.Wait()
	close(p.steps)

	if !stop() {
		<-interrupted
		_ = conn.Conn().SetDeadline(time.Time{})
	}
	if p.readErr == nil && p.writeErr == nil {
		return err
	}
	abandon(ctx, conn)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// abandon also stops the running statement, which would otherwise keep its locks until it ended.
func abandon(ctx context.Context, conn *pgconn.PgConn) {
	if conn.IsClosed() {
		return
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTimeout)
	defer cancel()
	_ = conn.CancelRequest(ctx)
	_ = conn.Conn().Close()
	_ = conn.Close(ctx)
}

// Exec sends a query that needs no callbacks.
func (p *pipeline) Exec(sql string) { p.Send(request{SQL: sql}) }

// Send queues a step.
func (p *pipeline) Send(step request) { p.send(step) }

func (p *pipeline) send(step request) bool {
	if strings.ContainsRune(step.SQL, 0) {
		p.fail(step.wrapError(&pgconn.PgError{Severity: "ERROR", Code: "22021", Message: "a statement cannot hold a NUL byte"}))
		return false
	}
	if p.Err() != nil {
		return false
	}
	p.header(queryMessage, len(step.SQL)+1)
	p.unsent = append(append(p.unsent, step.SQL...), 0)
	if len(p.unsent) >= flushBytes || len(p.steps) == inFlight {
		p.Flush()
	}
	step.SQL = ""
	p.awaited.Add(1)
	p.steps <- step
	return true
}

// Copy sends a COPY FROM STDIN, and the data that produce gives to write.
// If produce fails, the COPY is called off and the pipeline fails with it.
func (p *pipeline) Copy(step request, produce func(write func([]byte) error) error) {
	step.copying = true
	if !p.send(step) {
		return
	}
	err := produce(func(data []byte) error {
		if len(data) > 0 {
			p.header(copyDataMessage, len(data))
		}
		p.unsent = append(p.unsent, data...)
		if len(p.unsent) >= flushBytes {
			p.Flush()
		}
		return p.Err()
	})
	if err == nil {
		p.header(copyDoneMessage, 0)
		return
	}
	p.fail(err)
	const reason = "called off\x00"
	p.header(copyFailMessage, len(reason))
	p.unsent = append(p.unsent, reason...)
}

// Flush lets the server start on what has been queued.
func (p *pipeline) Flush() {
	unsent := p.unsent
	p.unsent = p.unsent[:0]
	if p.writeErr != nil || len(unsent) == 0 {
		return
	}
	_, p.writeErr = p.conn.Conn().Write(unsent)
	if p.writeErr == nil {
		return
	}
	// Answers to what was cut off will never come.
	timer := time.AfterFunc(shutdownTimeout, func() { _ = p.conn.Conn().Close() })
	p.awaited.Wait()
	timer.Stop()
	p.fail(fmt.Errorf("%w: %w", errBroken, p.writeErr))
}

// Wait returns the first failure once every step so far has been answered.
func (p *pipeline) Wait() error {
	p.Flush()
	p.awaited.Wait()
	return p.Err()
}

// Err returns the first failure that is known so far.
func (p *pipeline) Err() error {
	if err := p.failure.Load(); err != nil {
		return *err
	}
	return nil
}

func (p *pipeline) fail(err error) {
	if err != nil {
		first := err // a copy, so that the common call with nil allocates nothing
		p.failure.CompareAndSwap(nil, &first)
	}
}

// header starts a message. Its length counts its own four bytes.
func (p *pipeline) header(kind byte, size int) {
	p.unsent = binary.BigEndian.AppendUint32(append(p.unsent, kind), uint32(size+4))
}
