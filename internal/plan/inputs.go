package plan

import (
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// Options say what to plan.
type Options struct {
	Mode Mode
	Seed uint64
	// Now is the clock of the data. Clock is the real time, by which a CHECK on the current time must hold.
	Now, Clock time.Time

	// Rows is the size of every table that is given none. A table that cannot hold it gets fewer.
	Rows int64
	// TableRows beat the sizes in Rules, and a later one beats an earlier one.
	TableRows []TableRows
	// Tables and Exclude are globs. No Tables means all.
	Tables, Exclude []string
	// Keep are tables that stay outside the run if they hold rows, as DDL files put rows in them.
	Keep []*schema.Table

	Rules config.Rules
	// Grammar reads the checks in Rules.
	Grammar *sqlexpr.Grammar
	// Proposer supplies the rules that Rules leaves out. With none, columns get any value of their type.
	Proposer Proposer

	// Continuing means that the run is one of a stream, so that no row of it is a table's first.
	Continuing bool
	// ForScript means that the rows go into a SQL script, which can look whether a table is empty as it loads.
	ForScript bool
	// SkipUnsolved leaves out the tables that cannot be filled, instead of refusing the run.
	SkipUnsolved bool
	// Fires reports whether a table's triggers will run. Nil means that none will.
	Fires func(*schema.Table) bool
	// Tried is what the server has said of the rows of earlier plans.
	Tried map[*schema.Table]Tried
}

// TableRows is an exact size for the tables that match a glob.
type TableRows struct {
	Pattern string
	Rows    int64
}

// Inputs are what every stage of the planner may read, and none may change.
type Inputs struct {
	Options
	Schema   *schema.Schema
	Registry *gen.Registry
	Database Database
	// Offline means that Database knows the existing rows, but cannot evaluate SQL.
	Offline bool
}
