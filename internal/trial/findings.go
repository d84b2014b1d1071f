// Package trial gets a plan's rows past the rules that only a server can apply: triggers, and CHECKs that read tables.
//
// A run keeps one Findings. It plans with what can be read from the triggers' text (assume.go), and then
// writes each table behind a savepoint (round.go). If the server takes every row, that was the load.
// Otherwise the run is rolled back, each rejection is traced to its cause (blame.go), and Findings.Learn
// (learn.go) picks a remedy for the next plan: other values, fewer rows, a suspended trigger, or at last a
// refusal. Where a trigger replaces a key, children get the stored one (stored_keys.go).
package trial

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// Findings are what the attempts of one run have shown. They go by name, as each attempt reads the schema afresh.
type Findings struct {
	// MaySuspend means that the engine can keep a trigger from firing. SkipUnsolved is the flag.
	MaySuspend, SkipUnsolved bool

	tables map[string]*tableFindings
	rounds int
	// ignoreAssignments is set once a config has turned out to have a rule for a column that a trigger sets.
	ignoreAssignments bool
	// withheld are the triggers that withholdSuspended took out of the schema, by table.
	withheld map[*schema.Table][]*schema.Trigger
}

type tableFindings struct {
	// suspended has the reason for each trigger that is not to fire.
	suspended map[string]string
	// skip is the reason for leaving the table out.
	skip string
	// ignoreChecks is set once no rows were found that pass what its triggers were read to ask.
	ignoreChecks bool
	// followsLookups is set once most rows were rejected by a trigger that looks a value of theirs up.
	followsLookups bool
	// inSmallParts is set once a stream of its rows was rejected, upon which MariaDB drops the connection.
	inSmallParts bool
	search
}

// A search is the attempts to find rows that one table's triggers and CHECKs accept.
type search struct {
	rejected []*rejectedValues
	mostRows int64
	// latest is the commonest cause in the last round that had any.
	latest cause
	rounds int
	// fewestMissing is how many rows the best round did not get in, and stale counts the rounds since.
	fewestMissing int64
	stale         int
	// cutOff is the row from which the last round got none in, or -1 if it was not like that.
	cutOff int64
}

func (f *Findings) of(table string) *tableFindings {
	if f.tables == nil {
		f.tables = map[string]*tableFindings{}
	}
	if f.tables[table] == nil {
		f.tables[table] = &tableFindings{suspended: map[string]string{}}
	}
	return f.tables[table]
}

// Tried gives the findings the form that the planner takes.
func (f *Findings) Tried(s *schema.Schema) map[*schema.Table]plan.Tried {
	tried := map[*schema.Table]plan.Tried{}
	for _, def := range s.Tables {
		found := f.tables[def.Label]
		if found == nil {
			continue
		}
		entry := plan.Tried{Skip: found.skip, MostRows: found.mostRows, LimitedBy: found.latest.name + " takes no more: " + found.latest.message}
		for _, values := range found.rejected {
			columns := collection.Map(values.columns, def.Column)
			if !slices.Contains(columns, nil) {
				entry.Rejected = append(entry.Rejected, plan.Rejected{By: values.by, Columns: columns, Has: values.has})
			}
		}
		tried[def] = entry
	}
	return tried
}

// ForgetRows keeps the decisions, and drops what is known of single rows, for a plan of another size.
func (f *Findings) ForgetRows() {
	for _, found := range f.tables {
		found.search = search{}
	}
}
