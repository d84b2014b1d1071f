package engine

import (
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// Script is a load in one engine's SQL, for its stock client. Package export adds the rows.
type Script struct {
	Shared SharedSQL
	// Begin starts the transaction, and Commit ends it.
	Begin, Commit []string
	// These are the steps of a Destination. A script empties nothing.
	Suspend, Restore, Verify, MoveSequences []string

	// TableName quotes a table's name.
	TableName func(*schema.Table) string
	// Insert says how a table's rows go in.
	Insert func(*plan.Table) Insert
	// DefaultRow follows a table's name to insert a row of nothing but defaults.
	DefaultRow string
	// TemporaryKey follows the name of a new temporary table, to give it a key where the server may insist on one.
	TemporaryKey string
	// DropTemporary drops a temporary table without committing.
	DropTemporary func(name string) string
}

// Insert is the engine's part of the statement "Verb INTO table (columns)BeforeRows VALUES ...AfterRows".
type Insert struct{ Verb, BeforeRows, AfterRows string }
