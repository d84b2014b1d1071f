package postgres

import (
	"context"
	"sync"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
)

// idleTime is below the five seconds for which DROP DATABASE, and a clone, wait for connections to end.
const idleTime = 4 * time.Second

// Reusing implements engine.ReusingConnector. A new connection spends most of a reset filling its caches of the catalog.
func (c Connector) Reusing() engine.Connector { return &reusingConnector{fresh: c} }

type reusingConnector struct {
	fresh Connector
	mutex sync.Mutex
	// idle is the connection that waits for the next session, until expiry closes it.
	idle   *pgconn.PgConn
	expiry *time.Timer
}

func (c *reusingConnector) Connect(ctx context.Context, create bool) (engine.Session, error) {
	conn := c.take()
	if conn == nil || !isAlive(ctx, conn) {
		opened, err := c.fresh.Connect(ctx, create)
		if err != nil {
			return nil, err
		}
		conn = opened.(*session).conn
	}
	return &session{conn: conn, release: func(ctx context.Context) error { return c.keep(ctx, conn) }}, nil
}

// isAlive closes a connection that is not, as after the server's restart.
func isAlive(ctx context.Context, conn *pgconn.PgConn) bool {
	ctx, cancel := context.WithTimeout(ctx, closeTimeout)
	defer cancel()
	err := conn.Ping(ctx)
	if err != nil {
		_ = conn.Close(ctx)
	}
	return err == nil
}

func (c *reusingConnector) take() *pgconn.PgConn {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	conn := c.idle
	c.idle = nil
	if conn == nil || !c.expiry.Stop() {
		return nil
	}
	return conn
}

func (c *reusingConnector) keep(ctx context.Context, conn *pgconn.PgConn) error {
	if conn.IsClosed() || conn.TxStatus() != 'I' {
		return conn.Close(ctx)
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.idle = conn
	c.expiry = time.AfterFunc(idleTime, func() {
		ctx, cancel := context.WithTimeout(context.Background(), closeTimeout)
		defer cancel()
		_ = conn.Close(ctx) // there is nobody to tell
	})
	return nil
}
