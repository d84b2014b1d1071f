// Package config reads seeder.yaml into plain values that remember their
// place in the file, so that later stages can point at a mistake.
//
// File, Rules and Rule are the result, and inference proposes values of the same
// types. Load and Parse fill them: settings.go reads the top level, and leads to
// tables.go, columns.go, limits.go, facts.go and data.go. A profile (profile.go) is read by the same code.
// A data file is kept as its cells were written (rawdata.go) until Dataset.Fit is given the table's
// columns, and converted a cell at a time even then (dataset.go). write.go spells rules as YAML again.
//
// The package document parses YAML and JSON, and datafile reads delimited text and converts cells.
package config

import (
	"fmt"

	"github.com/seeder/seeder/internal/message"
)

// Position is a place in a file. It is zero for what was inferred or set in code.
type Position struct {
	File string
	Line int
}

func (p Position) String() string {
	if p.Line == 0 {
		return p.File
	}
	return fmt.Sprintf("%s:%d", p.File, p.Line)
}

// Errorf returns a usage error that starts with the position, if there is one.
func (p Position) Errorf(format string, args ...any) error {
	if p.File == "" {
		return message.Usage(format, args...)
	}
	return message.Usage("%s: %w", p, fmt.Errorf(format, args...))
}

// Rules is the part of a configuration that shapes tables and columns.
type Rules struct {
	// Tables are in file order.
	Tables []Table
	// Columns apply across tables. Their Name is a glob over table.column, and a later one wins.
	Columns  []Column
	Datasets map[string]*Dataset
	// NoGuess turns off references that are guessed from column names.
	NoGuess bool
	Facts   FactSwitches
	// IgnoreRows turns off the guesses that come from existing rows' values.
	IgnoreRows bool
	Conventions
}

// Conventions are what holds throughout an application. A config or a profile may give them.
type Conventions struct {
	// PasswordScheme is one of password.Names.
	PasswordScheme string
	// Login is the table.column that people log in with.
	Login   string
	LoginAt Position
	// ClassPrefix begins the class names in polymorphic type columns.
	ClassPrefix string
}

// Table configures one table.
type Table struct {
	At   Position
	Name string
	Rows *Rows
	// Data supplies whole rows. Call its Fit before use.
	Data *Dataset
	// First supplies the first rows, and leaves the others to be generated. Call its Fit too.
	First *Dataset
	// Role is empty if it is to be inferred.
	Role Role
	// Columns are in file order. A name with a leading underscore that the table lacks is not written.
	Columns []Column
	// Checks and Unique are kept as declared constraints are.
	Checks []Check
	Unique []Names
	// Same lists columns, of the row or of its ancestors, that have one value.
	Same []Names
	// Facts beat those of Rules.
	Facts FactSwitches
}

// Rows is a table's size: Count, All of its data or its longest each list, or Min to Max Per parent row.
type Rows struct {
	At    Position
	Count int64
	All   bool
	// Per names the parent table, or the column that refers to it.
	Per      string
	Min, Max int64
	// Dist spreads the parents' counts from Min to Max.
	Dist string
}

// Column gives one column, or one field of an object, its rule.
type Column struct {
	Name string
	Rule Rule
}
