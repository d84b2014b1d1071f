package plan

import (
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Tried is what writing a table's rows has shown of rules that the planner cannot read, such as a trigger's.
type Tried struct {
	Rejected []Rejected
	// MostRows, if above 0, is how many rows the table takes, for the reason LimitedBy.
	MostRows  int64
	LimitedBy string
	// Skip is the reason for leaving the table out, or empty.
	Skip string
}

// Rejected are values that the server has turned down, so that rows which have them must be drawn again.
type Rejected struct {
	// By reads as the subject of a sentence, such as "the trigger limit_seats".
	By      string
	Columns []*schema.Column
	// Has reports whether cells of Columns are among them, in a row of that number.
	Has func(row int64, cells []value.Value) bool
}

// ShortfallError is a failure to plan, with the tables for which not all rows were found.
type ShortfallError struct {
	Cause  error
	Tables []*schema.Table
}

func (e *ShortfallError) Error() string { return e.Cause.Error() }

func (e *ShortfallError) Unwrap() error { return e.Cause }
