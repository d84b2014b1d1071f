package postgres

import (
	"context"
	"database/sql"
	"errors"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

// Open connects to a server.
func Open(ctx context.Context, config *pgconn.Config) (engine.Session, error) {
	var connect connector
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
	var connect connector
	connect = func(ctx context.Context) (*session, error) {
		borrowed, err := db.Conn(ctx)
		if err != nil {
			return nil, err
		}
		s := &session{connect: connect, release: func(context.Context) error { return borrowed.Close() }}
		s.connectionLimit = db.Stats().MaxOpenConnections
		// The pool leaves the driver's connection alone for as long as it is borrowed.
		err = borrowed.Raw(func(driverConn any) error {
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
			return nil, errors.Join(err, borrowed.Close())
		}
		return s, nil
	}
	return connect.open(ctx)
}

// A connector makes one more connection to the same database.
type connector func(context.Context) (*session, error)

func (connect connector) open(ctx context.Context) (engine.Session, error) {
	s, err := connect(ctx)
	if err != nil {
		return nil, err
	}
	return s, nil
}
