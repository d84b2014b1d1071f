package postgres

import (
	"context"
	"sync"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
)

const (
	maxIdleTime = 5 * time.Minute
	// idleCheckInterval is well below the five seconds for which DROP DATABASE, and a clone, wait for connections to end.
	idleCheckInterval = 500 * time.Millisecond
)

// databaseWantedQuery finds the lock that those hold while they wait. A client that connects takes a weaker one.
const databaseWantedQuery = `SELECT 1 FROM pg_catalog.pg_locks l, pg_catalog.pg_database d
	WHERE l.classid = d.tableoid AND l.objid = d.oid AND d.datname = pg_catalog.current_database() AND l.mode <> 'RowExclusiveLock'`

// Reusing implements engine.ReusingConnector. A new connection spends most of a reset filling its caches of the catalog.
func (c Connector) Reusing() engine.Connector { return &reusingConnector{fresh: c} }

type reusingConnector struct {
	fresh Connector
	// mutex is also held while the idle connection is checked.
	mutex sync.Mutex
	idle  *idleConnection
}

// An idleConnection waits for the next session.
type idleConnection struct {
	conn  *pgconn.PgConn
	since time.Time
}

func (c *reusingConnector) Connect(ctx context.Context, create bool) (engine.Session, error) {
	conn := c.take()
	if conn == nil {
		opened, err := c.fresh.Connect(ctx, create)
		if err != nil {
			return nil, err
		}
		conn = opened.(*session).conn
	}
	return &session{conn: conn, release: func(ctx context.Context) error { return c.keep(ctx, conn) }}, nil
}

// take returns nil unless there is an idle connection that still works.
func (c *reusingConnector) take() *pgconn.PgConn {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	idle := c.idle
	c.idle = nil
	if idle == nil || !idle.closeUnless(idle.answers) {
		return nil
	}
	return idle.conn
}

func (c *reusingConnector) keep(ctx context.Context, conn *pgconn.PgConn) error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if conn.IsClosed() || conn.TxStatus() != 'I' || c.idle != nil {
		return conn.Close(ctx)
	}
	c.idle = &idleConnection{conn: conn, since: time.Now()}
	go c.watch(c.idle)
	return nil
}

// watch ends when the connection is taken, or has been closed as it is in the way or too old.
func (c *reusingConnector) watch(idle *idleConnection) {
	for {
		time.Sleep(idleCheckInterval)
		if !c.keepsWaiting(idle) {
			return
		}
	}
}

func (c *reusingConnector) keepsWaiting(idle *idleConnection) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.idle == idle && !idle.closeUnless(idle.mayStay) {
		c.idle = nil
	}
	return c.idle == idle
}

func (idle *idleConnection) mayStay(ctx context.Context) bool {
	results, err := idle.conn.Exec(ctx, databaseWantedQuery).ReadAll()
	return err == nil && len(results[0].Rows) == 0 && time.Since(idle.since) < maxIdleTime
}

func (idle *idleConnection) answers(ctx context.Context) bool { return idle.conn.Ping(ctx) == nil }

// closeUnless reports whether the connection passed the test, and so is still open.
func (idle *idleConnection) closeUnless(test func(context.Context) bool) bool {
	ctx, cancel := context.WithTimeout(context.Background(), closeTimeout)
	defer cancel()
	passed := test(ctx)
	if !passed {
		_ = idle.conn.Close(ctx) // it is of no more use either way
	}
	return passed
}
