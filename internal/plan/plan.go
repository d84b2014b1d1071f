// Package plan is the printable result of planning: which tables to fill, in
// what order, with how many rows, and where each column's values come from.
// What `seeder plan` shows is what a sink loads. Package planner builds it.
package plan

import (
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Mode says what happens to the rows that a database already holds.
type Mode uint8

// The modes of a run.
const (
	// Refill deletes the rows of the tables in the run.
	Refill Mode = iota
	// Fill keeps them and adds more.
	Fill
	// FillEmpty leaves every table that holds rows outside the run.
	FillEmpty
	// Prime keeps them too, and tops up the tables whose role is data.
	Prime
)

// Plan is one run.
type Plan struct {
	Schema *schema.Schema
	// Mode is how the run goes, and Asked what the user called it. A refill that adds to the rows of the DDL goes as a fill.
	Mode, Asked Mode
	Seed        uint64
	Now         time.Time
	// Tables are the run, parents first. One with no Rows is still emptied by Refill.
	Tables []*Table
	// Skipped are the chosen tables that the run leaves as they are.
	Skipped []Skip
	// Warnings concern the whole run. A table's own are in its Notes.
	Warnings []string
	// Profiles are those that the guesses draw on.
	Profiles []Profile
	// Login is nil if the run makes no account whose password is known.
	Login *Login
}

// Profile names a framework's profile, and says why it applies.
type Profile struct{ Name, Why string }

// Login is the first account that a run makes.
type Login struct {
	Table  *schema.Table
	Column *schema.Column
	// User is the value of Column. Email is the account's address, if that is in another column.
	User, Email, Password string
}

// Skip is a table that is left out, and why.
type Skip struct {
	Table  *schema.Table
	Reason string
	// Warn is false where nothing is amiss, as with migration history.
	Warn bool
	// Existing is how many rows the table holds, if it is not protected.
	Existing int64
	// Role is set if that is why the table is left out.
	Role config.Role
}

// Table is the plan for one table.
type Table struct {
	Def  *schema.Table
	Role config.TableRole
	// Rows is how many to add. Existing is how many the table held when planned.
	Rows, Existing int64
	// Columns are the ones to write, in the order of a Reader's cells. There may be none.
	Columns []*Column
	// Unwritten are generated, left to their default, or only used by other rules.
	Unwritten []*Column
	// Forward are the foreign keys whose parent is loaded later, in a cycle.
	// A key to the table itself is among them only if a listed row refers to a later one.
	Forward []*schema.ForeignKey
	// Triggered is set if a trigger that fires in this run inserts into the table.
	Triggered Triggered
	// OnlyIfEmpty means that the DDL may have put rows in the table, and that it is then to get no more.
	OnlyIfEmpty bool
	// Suspended names the triggers that are kept from firing, although the table's others fire.
	Suspended []string
	// Notes are for the user: a table that is short of rows, or that joined the run.
	Notes []string
	// Facts are what the rows keep beyond their declared constraints.
	Facts []Fact
	// Untested names the constraints that some row was assumed to keep, as neither seeder nor a server evaluated it.
	Untested []string
	// Held says what the plan keeps in memory for each row of the table, if anything.
	Held string
	// Open returns a Reader for one goroutine. Many may be open at once.
	Open func() Reader
}

// Fact is one thing that is true of a table's rows because a rule or a guess says so.
type Fact struct {
	// Kind is empty for a fact of the user's.
	Kind config.FactKind
	// Statement says it in a line, such as "total = subtotal + tax".
	Statement string
	// Why is the reason for a guess, or else the rule's place in the file.
	Why   string
	Guess bool
	// Same is set if the fact is an entry of the table's same. The others are in their columns' rules.
	Same []string
	// GivesWay tries some rows, and says where and why a guess does not hold. It is empty if the guess does.
	GivesWay func() string
}

// Triggered says how to load a table that a trigger also fills. The tables
// whose triggers fill it come before it in the plan.
type Triggered uint8

// The ways to share a table with a trigger.
const (
	NotTriggered Triggered = iota
	// KeepTriggered loads the planned rows only if the triggers added none.
	KeepTriggered
	// ReplaceTriggered deletes what the triggers added, as other tables refer to
	// the planned rows. The table holds no older rows by then.
	ReplaceTriggered
)

// Reader makes the rows of one table.
type Reader interface {
	// Row returns row i, from 0, in any order. The cells are valid until the next call and must not be changed.
	Row(i int64) ([]value.Value, error)
}

// Column is the plan for one column.
type Column struct {
	Def *schema.Column
	// Rule gives the same values when written in seeder.yaml.
	Rule config.Rule
	// Source is a short account of the values, such as "email" or "customers.id".
	Source string
	// Why is the reason for that source, such as "name" or "seeder.yaml:12".
	Why string
	// Parent is the table that the column refers to. Guess is true if no key or rule declares that.
	Parent *schema.Table
	Guess  bool
}
