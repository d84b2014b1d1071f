package run

import (
	"slices"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// Overview is what a Summary and a PlanReport both say about a run. Their JSON is a public format.
type Overview struct {
	// Mode is "refill", "fill" or "fill-empty".
	Mode     string         `json:"mode"`
	Dialect  schema.Dialect `json:"dialect"`
	Database string         `json:"database"`
	Seed     uint64         `json:"seed"`
	Now      time.Time      `json:"now"`
	// Repeat is the flags that give the same rows again.
	Repeat string `json:"repeat"`
	// Rows and Deleted are totals over the tables.
	Rows     int64     `json:"rows"`
	Deleted  int64     `json:"deleted"`
	Skipped  []Skipped `json:"skipped"`
	Warnings []string  `json:"warnings"`
}

// Skipped is a table that the run leaves as it is.
type Skipped struct {
	Name   string `json:"name"`
	Reason string `json:"reason"`
	// Warning is false where nothing is amiss, as with migration history.
	Warning bool `json:"warning"`
}

// Summary is what a committed run did.
type Summary struct {
	Overview
	Tables []TableSummary `json:"tables"`
	// RandomSeed is true if the user gave no seed.
	RandomSeed bool `json:"-"`
	// Applied counts the DDL statements that were run.
	Applied   int     `json:"ddl_statements"`
	Suspended int     `json:"triggers_suspended"`
	Method    string  `json:"method"`
	Seconds   float64 `json:"seconds"`
}

// TableSummary is what a run did to one table.
type TableSummary struct {
	Name    string   `json:"name"`
	Rows    int64    `json:"rows"`
	Deleted int64    `json:"deleted"`
	Notes   []string `json:"notes,omitempty"`
}

var modeNames = [...]string{plan.Refill: "refill", plan.Fill: "fill", plan.FillEmpty: "fill-empty"}

func newOverview(p *plan.Plan, database string, warnings []string) Overview {
	overview := Overview{
		Mode:     modeNames[p.Mode],
		Dialect:  p.Schema.Dialect,
		Database: database,
		Seed:     p.Seed,
		Now:      p.Now,
		Repeat:   Origin{Seed: p.Seed, Now: p.Now}.Flags(),
		Skipped:  []Skipped{},
		Warnings: allWarnings(p, warnings),
	}
	for _, skip := range p.Skipped {
		overview.Skipped = append(overview.Skipped, Skipped{Name: skip.Table.Label, Reason: skip.Reason, Warning: skip.Warn})
	}
	return overview
}

func allWarnings(p *plan.Plan, more []string) []string {
	warnings := []string{}
	for _, warning := range slices.Concat(p.Schema.Warnings, p.Warnings, more) {
		if !slices.Contains(warnings, warning) {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

func newSummary(overview Overview, p *plan.Plan, deleted []int64, loaded engine.Loaded) *Summary {
	summary := &Summary{Overview: overview, Tables: []TableSummary{}, Suspended: loaded.Suspended, Method: loaded.Method}
	for i, table := range p.Tables {
		summary.Tables = append(summary.Tables, TableSummary{Name: table.Def.Label, Rows: loaded.Rows[i], Deleted: deleted[i], Notes: table.Notes})
		summary.Rows += loaded.Rows[i]
		summary.Deleted += deleted[i]
	}
	return summary
}
