package postgres

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
)

// Advisory locks. A run holds runLock, and waits until no job of an earlier run shares jobsLock.
const (
	runLock  = "1936024932, 1"
	jobsLock = "1936024932, 2"
	// sequencesLock is held by a job while it moves a sequence.
	sequencesLock = "1936024932, 3"
)

const (
	oldestVersion = 13
	closeTimeout  = 2 * time.Second
	// commitGrace is how long a COMMIT that was sent may take to be answered after a cancel.
	commitGrace = 10 * time.Second
)

// pinnedSettings make text read and print the same on every server, and keep time-outs from ending a long load.
const pinnedSettings = `SET LOCAL client_encoding = 'UTF8'; SET LOCAL standard_conforming_strings = on;
	SET LOCAL DateStyle = 'ISO, YMD'; SET LOCAL IntervalStyle = postgres; SET LOCAL TimeZone = 'UTC';
	SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = hex; SET LOCAL lc_monetary = 'C';
	SET LOCAL array_nulls = on; SET LOCAL xmloption = content; SET LOCAL transform_null_equals = off;
	SET LOCAL row_security = on; SET LOCAL jit = off; SET LOCAL client_min_messages = error;
	SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0;
	SELECT set_config('transaction_timeout', '0', true) WHERE current_setting('transaction_timeout', true) IS NOT NULL;
	SELECT set_config('client_connection_check_interval', '1s', true)
	WHERE current_setting('client_connection_check_interval', true) IS NOT NULL AND version() LIKE '%linux%'`

const serverQuery = `SELECT current_setting('server_version_num')::int / 10000, current_setting('transaction_read_only')::bool,
	quote_ident(current_user), has_database_privilege(current_database(), 'TEMP'),
	current_setting('max_locks_per_transaction')::int8
		* (current_setting('max_connections')::int + current_setting('max_prepared_transactions')::int
			+ current_setting('max_worker_processes')::int + current_setting('max_wal_senders')::int)`

type server struct {
	major    int64
	readOnly bool
	// role is quoted.
	role      string
	temporary bool
	// lockSlots is how many objects all the server's clients together are sure to be able to lock.
	lockSlots int64
}

type session struct {
	conn    *pgconn.PgConn
	release func(context.Context) error
	connect dialer
	// connectionLimit is the size of the pool that connect draws on, or 0.
	connectionLimit int

	options engine.Options
	server  server
	// catalog is nil until it is first needed.
	catalog *catalog
	// securityLifted are the tables whose FORCE ROW LEVEL SECURITY is lifted until the commit.
	securityLifted map[*relation]bool
	// givesWay means that a wait for a lock is cut short, and ends in an engine.BusyError.
	givesWay bool
	warnings []string
	// failure ends the session: nothing more is sent, least of all a COMMIT.
	failure error
	closed  bool
}

func (s *session) Begin(ctx context.Context, options engine.Options) error {
	s.options = options
	err := s.withPipeline(ctx, func(p *pipeline) error {
		s.begin(p)
		if !options.ReadOnly {
			s.lockDatabase(p)
			s.giveWay(p)
		}
		return nil
	})
	if err == nil && s.server.major < oldestVersion {
		return fmt.Errorf("the server is PostgreSQL %d, and seeder needs %d or later; `seeder export --ddl` can write a script for it", s.server.major, oldestVersion)
	}
	if err == nil && s.server.readOnly && !options.ReadOnly {
		return errors.New("the database is read-only: connect to the primary server, or turn default_transaction_read_only off")
	}
	return err
}

// begin asks for READ COMMITTED, so that a count taken after a lock sees every row.
func (s *session) begin(p *pipeline) {
	sql := "BEGIN ISOLATION LEVEL READ COMMITTED"
	if s.options.ReadOnly {
		sql += " READ ONLY"
	}
	p.Exec(fmt.Sprintf("%s; %s; %s", sql, inCatalog(pinnedSettings), lockTimeoutSQL(s.options.LockTimeout)))
	s.givesWay = false
	p.Send(catalogQuery(serverQuery, func(r *row) {
		s.server = server{major: r.int(), readOnly: r.bool(), role: r.text(), temporary: r.bool(), lockSlots: r.int()}
	}))
}

func (s *session) lockDatabase(p *pipeline) {
	p.Send(request{
		SQL: "SELECT pg_catalog.pg_advisory_xact_lock(" + runLock + "); " +
			savepoint + "; SELECT pg_catalog.pg_advisory_xact_lock(" + jobsLock + "); " + undoSavepoint,
		Failed: func(err *pgconn.PgError) error {
			if err.Code != lockNotAvailable {
				return err
			}
			return fmt.Errorf("timed out after %s waiting for another seeder run, which holds the lock on this database: "+
				"try again when it ends, or raise --lock-timeout", s.options.LockTimeout)
		},
	})
}

// withPipeline is the one way to the server.
func (s *session) withPipeline(ctx context.Context, send func(*pipeline) error) error {
	if s.failure != nil {
		return s.failure
	}
	if s.closed {
		return errors.New("the connection is closed")
	}
	if err := runPipeline(ctx, s.conn, send); err != nil {
		s.failure = s.explainLockTimeout(ctx, err)
	}
	return s.failure
}

func (s *session) send(ctx context.Context, steps ...request) error {
	return s.withPipeline(ctx, func(p *pipeline) error {
		for _, step := range steps {
			p.Send(step)
		}
		return nil
	})
}

func (s *session) Commit(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if s.failure != nil {
		return s.failure
	}
	// Once the COMMIT is on its way, its answer is worth waiting for.
	commitCtx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	stopWatching := context.AfterFunc(ctx, func() { time.AfterFunc(commitGrace, cancel) })
	defer stopWatching()

	err := s.withPipeline(commitCtx, func(p *pipeline) error {
		s.restoreRowSecurity(p)
		p.Send(statement("committing", "COMMIT"))
		return nil
	})
	if err != nil && s.conn.IsClosed() {
		return fmt.Errorf("the commit was not confirmed, so look at the data to learn whether it took effect: %w", err)
	}
	return err
}

func (s *session) Close() error {
	if s.closed {
		return nil
	}
	s.closed = true
	ctx, cancel := context.WithTimeout(context.Background(), closeTimeout)
	defer cancel()
	// Waiting for the rollback means that the locks are gone when Close returns. If it fails, the connection is closed.
	if !s.conn.IsClosed() && s.conn.TxStatus() != 'I' {
		_ = s.conn.Exec(ctx, "ROLLBACK").Close()
	}
	return s.release(ctx)
}
