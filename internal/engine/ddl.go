package engine

import (
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// DDL is a schema file to apply.
type DDL struct {
	Statements []sqltext.Statement
	// Database is where they go if the engine's namespaces are databases. Empty, it is the connection's.
	Database string
	// Approve decides on the rows that the statements destroy, before that is beyond undoing.
	// If it is nil, they may destroy none.
	Approve func([]Loss) error
	// Warn, if set, is told of what was left out or changed.
	Warn func(string)
}

// Loss is the older rows of a table that DDL deletes, alters or drops. Rows may be an upper bound.
type Loss struct {
	Namespace, Table string
	Rows             int64
}

// Check returns an error unless the losses are none, or approved.
func (d DDL) Check(losses []Loss) error {
	switch {
	case len(losses) == 0:
		return nil
	case d.Approve == nil:
		return message.Refused("the DDL would destroy rows of %s", losses[0].Table)
	}
	return d.Approve(losses)
}
