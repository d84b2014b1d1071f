package registry

import (
	"context"
	"database/sql"
	"fmt"
	"reflect"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// TargetOf describes where an open pool leads, for the guards. The result has no
// Connector. The dialect may be empty if the driver's name tells it.
func TargetOf(ctx context.Context, db *sql.DB, dialect schema.Dialect) (*engine.Target, error) {
	e := Find(dialect)
	if dialect == "" {
		e = ownerOfDriver(db)
	}
	if e == nil {
		return nil, message.Usage("the driver %T is not one that seeder knows; pass a DSN instead", db.Driver())
	}
	conn, err := db.Conn(ctx)
	if err != nil {
		return nil, fmt.Errorf("cannot connect: %w", err)
	}
	defer func() { _ = conn.Close() }()
	target, err := e.Pool.Describe(ctx, conn)
	if err != nil {
		return nil, err
	}
	target.Engine = e
	return target, nil
}

func ownerOfDriver(db *sql.DB) *engine.Engine {
	kind := reflect.TypeOf(db.Driver())
	if kind.Kind() == reflect.Pointer {
		kind = kind.Elem()
	}
	return first(func(e *engine.Engine) bool { return e.Pool.OwnsDriver(kind.PkgPath()) })
}
