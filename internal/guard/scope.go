package guard

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
)

// Scope is the tables of a run, and the rows that each would lose.
type Scope struct {
	Schema *schema.Schema
	Tables []*schema.Table
	// Deleted counts the rows to delete from each of Tables. It is nil for a reset.
	Deleted []int64
}

// Deletion lists the tables that would lose rows, by name.
func (s Scope) Deletion() Deletion {
	var d Deletion
	for i, table := range s.Tables {
		if s.Deleted[i] > 0 {
			d = append(d, TableRows{table.Label, s.Deleted[i]})
		}
	}
	slices.SortFunc(d, func(a, b TableRows) int { return strings.Compare(a.Table, b.Table) })
	return d
}

// deletedByTable has an entry for every table of the run.
func (s Scope) deletedByTable() map[*schema.Table]int64 {
	deleted := make(map[*schema.Table]int64, len(s.Tables))
	for i, table := range s.Tables {
		deleted[table] = 0
		if s.Deleted != nil {
			deleted[table] = s.Deleted[i]
		}
	}
	return deleted
}

// Outside lists the user's tables that are not in the run.
func (s Scope) Outside() []*schema.Table {
	inRun := s.deletedByTable()
	return collection.Filter(s.Schema.Tables, func(table *schema.Table) bool {
		_, inside := inRun[table]
		return !inside && table.Protected == ""
	})
}

// Emptied lists the tables that would lose rows.
func (s Scope) Emptied() []*schema.Table {
	deleted := s.deletedByTable()
	return collection.Filter(s.Tables, func(table *schema.Table) bool { return deleted[table] > 0 })
}
