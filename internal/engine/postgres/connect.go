package postgres

import (
	"context"
	"database/sql"
	"errors"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
)

// Open connects to a server.
func Open(ctx context.Context, config *pgconn.Config) (engine.Session, error) {
	var connect dialer
	connect = func(ctx context.Context) (*session, error) {
		own := config.Copy()
		if own.RuntimeParams["application_name"] == "" {
			own.RuntimeParams["application_name"] = "seeder"
		}
		conn, err := pgconn.ConnectConfig(ctx, own)
		if err != nil {
			return nil, err
		}
		return &session{conn: conn, connect: connect, release: conn.Close}, nil
	}
	return connect.open(ctx)
}

// OpenDB borrows a connection from a pool that uses pgx's driver, and returns it with its settings unchanged.
func OpenDB(ctx context.Context, db *sql.DB) (engine.Session, error) {
	var connect dialer
	connect = func(ctx context.Context) (*session, error) {
		pooledConn, err := db.Conn(ctx)
		if err != nil {
			return nil, err
		}
		s := &session{connect: connect, release: func(context.Context) error { return pooledConn.Close() }}
		s.connectionLimit = db.Stats().MaxOpenConnections
		// The pool leaves the driver's connection alone for as long as it is borrowed.
		err = pooledConn.Raw(func(driverConn any) error {
			native, ok := driverConn.(interface{ Conn() *pgx.Conn })
			if !ok {
				return message.Usage("seeding PostgreSQL through a *sql.DB needs pgx's driver, not %T: "+
					`open it with sql.Open("pgx", dsn) after importing github.com/jackc/pgx/v5/stdlib, or pass the DSN instead`,
					db.Driver())
			}
			s.conn = native.Conn().PgConn()
			return nil
		})
		if err != nil {
			return nil, errors.Join(err, pooledConn.Close())
		}
		return s, nil
	}
	return connect.open(ctx)
}

// A dialer makes one more connection to the same database.
type dialer func(context.Context) (*session, error)

func (connect dialer) open(ctx context.Context) (engine.Session, error) {
	s, err := connect(ctx)
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Connector implements engine.Connector.
type Connector struct{ Config *pgconn.Config }

// Connect never creates a database.
func (c Connector) Connect(ctx context.Context, _ bool) (engine.Session, error) {
	session, err := Open(ctx, c.Config)
	return session, singleConnectError(err)
}

// singleConnectError keeps one cause. The driver repeats it for each address and TLS mode that it tried.
func singleConnectError(err error) error {
	var attempts *pgconn.ConnectError
	var answer *pgconn.PgError
	var several interface{ Unwrap() []error }
	switch {
	case !errors.As(err, &attempts):
		return err
	case errors.As(err, &answer):
		return answer
	case errors.As(attempts, &several):
		causes := several.Unwrap()
		return causes[len(causes)-1]
	}
	return attempts.Unwrap()
}

func isBadLogin(err error) bool {
	const invalidPassword = "28P01"
	answer, ok := errors.AsType[*pgconn.PgError](err)
	return ok && answer.Code == invalidPassword
}

func ownsDriver(packagePath string) bool {
	return strings.Contains(packagePath, "/pgx") || strings.HasSuffix(packagePath, "/pq")
}

func describePool(ctx context.Context, conn *sql.Conn) (*engine.Target, error) {
	name, err := engine.DatabaseName(ctx, conn, "SELECT current_database()")
	if err != nil {
		return nil, err
	}
	target := &engine.Target{Database: name}
	return target, conn.Raw(func(driverConn any) error {
		if native, ok := driverConn.(interface{ Conn() *pgx.Conn }); ok {
			addHosts(target, &native.Conn().Config().Config)
		} else {
			target.AddHost(guard.UnknownHost)
		}
		return nil
	})
}
