package mysql

import (
	"context"
	"database/sql"
	"errors"
	"net"
	"reflect"
	"strings"

	"github.com/go-sql-driver/mysql"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
)

// Open connects.
func Open(ctx context.Context, config *mysql.Config) (engine.Session, error) {
	config = config.Clone()
	config.AllowAllFiles = false // or a server could ask for any file of ours
	config.MultiStatements = true
	config.ParseTime = false
	config.ColumnsWithAlias = false
	config.MaxAllowedPacket = clientPacket
	config.Logger = &mysql.NopLogger{}
	connector, err := mysql.NewConnector(config)
	if err != nil {
		return nil, message.Usage("bad MySQL DSN: %w", err)
	}
	pool := sql.OpenDB(connector)
	conn, err := pool.Conn(ctx)
	if err != nil {
		return nil, errors.Join(err, pool.Close())
	}
	return newSession(pool, &connection{conn: conn, multiStatements: true}, true), nil
}

// OpenDB borrows a connection from the caller's pool. Close gives it back with its settings as they were.
func OpenDB(ctx context.Context, pool *sql.DB) (engine.Session, error) {
	conn, err := pool.Conn(ctx)
	if err != nil {
		return nil, err
	}
	// Only trying tells whether the pool takes several statements at once.
	_, err = conn.ExecContext(ctx, "DO 1; DO 2")
	return newSession(pool, &connection{conn: conn, multiStatements: err == nil}, false), nil
}

// Connector implements engine.Connector.
type Connector struct{ Config *mysql.Config }

// Connect never creates a database.
func (c Connector) Connect(ctx context.Context, _ bool) (engine.Session, error) {
	return Open(ctx, c.Config)
}

func isBadLogin(err error) bool {
	const accessDenied = 1045
	return isServerError(err, accessDenied)
}

func ownsDriver(packagePath string) bool { return strings.Contains(packagePath, "mysql") }

func describePool(ctx context.Context, conn *sql.Conn) (*engine.Target, error) {
	name, err := engine.DatabaseName(ctx, conn, "SELECT COALESCE(DATABASE(), '')")
	if err != nil {
		return nil, err
	}
	target := &engine.Target{Database: name}
	return target, conn.Raw(func(driverConn any) error {
		target.Hosts = driverHosts(driverConn)
		return nil
	})
}

// driverHosts looks into the driver, which keeps its configuration to itself.
// Should that move, the host is unknown, which is the safe side.
func driverHosts(driverConn any) []string {
	field := reflect.ValueOf(driverConn)
	for _, name := range []string{"cfg", "Addr"} {
		if field = reflect.Indirect(field); field.Kind() == reflect.Struct {
			field = field.FieldByName(name)
		}
	}
	if field.Kind() != reflect.String {
		return []string{guard.UnknownHost}
	}
	if host, _, err := net.SplitHostPort(field.String()); err == nil && !engine.IsSocket(field.String()) {
		return []string{host}
	}
	return []string{field.String()}
}

// withConnection does some work on another connection, which has the run's settings.
func (s *session) withConnection(ctx context.Context, work func(*connection) error) error {
	conn, err := s.pool.Conn(ctx)
	if err != nil {
		return s.explain(context.WithoutCancel(ctx), err)
	}
	other := &connection{conn: conn, multiStatements: s.multiStatements}
	defer other.discard()
	_, settings, err := other.configure(ctx, s.options.LockTimeout)
	if err == nil {
		err = other.do(ctx, settings)
	}
	if err != nil {
		return err
	}
	return work(other)
}
