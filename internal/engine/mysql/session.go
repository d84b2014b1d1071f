package mysql

import (
	"context"
	"crypto/sha256"
	"database/sql"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/portable"
	"github.com/seeder/seeder/internal/schema"
)

const (
	// clientPacket is the driver's default limit, which a caller's pool is likely to have.
	clientPacket = 64 << 20
	// closeTimeout bounds the tidying up after a run that was cancelled.
	closeTimeout = 2 * time.Second
)

type session struct {
	portable.Prober
	*connection
	serverInfo
	pool *sql.DB
	// ownsPool is false if the pool is the caller's.
	ownsPool bool
	options  engine.Options
	// writing is true once the run's transaction has started.
	writing bool
	// ranScript means that the connection may have settings that we know nothing of.
	ranScript bool
	// afterCommit are statements that would commit if sent any earlier.
	afterCommit []string
	// rewinds are the AUTO_INCREMENT counters that those statements set.
	rewinds map[*schema.Table]int64
	// counters are the AUTO_INCREMENT counters from before a load that has not committed, and loadStarted when that was.
	counters    map[*schema.Table]int64
	loadStarted time.Time
}

func newSession(pool *sql.DB, c *connection, ownsPool bool) *session {
	s := &session{connection: c, pool: pool, ownsPool: ownsPool, rewinds: map[*schema.Table]int64{}}
	s.Prober = portable.Prober{Dialect: myschema.Dialect, Server: server{c}}
	return s
}

// Begin leaves a writing run in autocommit until it locks its tables. A snapshot
// taken while planning would hide from the last checks what others wrote since.
func (s *session) Begin(ctx context.Context, options engine.Options) error {
	s.options = options
	found, settings, err := s.configure(ctx, options.LockTimeout)
	if err != nil {
		return err
	}
	s.serverInfo = found
	// Only this driver knows the readers that LOAD DATA is fed from.
	if _, known := s.pool.Driver().(*mysql.MySQLDriver); !known {
		s.loadData = false
	}
	if options.ReadOnly {
		return s.do(ctx, settings, repeatableRead, "START TRANSACTION READ ONLY")
	}
	if err := s.do(ctx, settings); err != nil {
		return err
	}
	results, err := s.Query(ctx, fmt.Sprintf("SELECT GET_LOCK(%s, %d)", s.lockName(), wholeSeconds(s.wait)))
	if err != nil {
		return err
	}
	if got := results[0].Rows[0][0]; got == nil || *got != "1" {
		return fmt.Errorf("timed out after %s waiting for the lock of another seeder run on %s; let it end, or raise --lock-timeout", s.wait, s.database)
	}
	return nil
}

// lockName is hashed to fit in 64 characters. Where case tells databases apart, two may share it, at no harm.
func (s *session) lockName() string {
	sum := sha256.Sum256([]byte(strings.ToLower(s.database)))
	return fmt.Sprintf("'seeder:%x'", sum[:16])
}

func (s *session) ReadSchema(ctx context.Context, namespaces []string) (*schema.Schema, error) {
	return myschema.ReadCatalog(ctx, s, namespaces)
}

// Fires is always true: MySQL cannot suspend a trigger.
func (s *session) Fires(*schema.Table) bool { return true }

func (s *session) Commit(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	// Once begun it is seen through, so that the outcome is known.
	if err := s.do(context.WithoutCancel(ctx), commit); errors.Is(err, errConnectionLost) {
		return fmt.Errorf("the database holds either all the old rows or all the new ones: while committing, %w", err)
	} else if err != nil {
		return fmt.Errorf("committing: %w", err)
	}
	s.writing, s.counters = false, nil
	// The rows are in, whatever becomes of these.
	if len(s.afterCommit) > 0 && s.do(ctx, briefMetadataWait) == nil {
		for _, sql := range s.afterCommit {
			_ = s.do(ctx, sql)
		}
	}
	return nil
}

func (s *session) Close() error {
	if s.connection == nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), closeTimeout)
	defer cancel()
	var err error
	if s.ownsPool || s.ranScript {
		s.discard()
	} else {
		err = s.release(ctx, rollback, "DO RELEASE_LOCK("+s.lockName()+")")
	}
	if s.interrupted && !s.options.ReadOnly {
		s.killAbandoned(ctx)
	}
	if len(s.counters) > 0 {
		err = errors.Join(err, s.restoreCounters())
	}
	s.connection = nil
	if s.ownsPool {
		err = errors.Join(err, s.pool.Close())
	}
	return err
}

// killAbandoned stops the statement that we hung up on. The server would only notice at its end, and keep the locks until then.
func (s *session) killAbandoned(ctx context.Context) {
	var holder sql.NullString
	err := s.pool.QueryRowContext(ctx, "SELECT IS_USED_LOCK("+s.lockName()+")").Scan(&holder)
	if err == nil && holder.Valid && holder.String == s.connectionID {
		_, _ = s.pool.ExecContext(ctx, "KILL CONNECTION "+s.connectionID) // it may just have ended
	}
}

func quoted(table *schema.Table) string { return myschema.Dialect.Table(table) }

func ident(name string) string { return myschema.Dialect.Ident(name) }
