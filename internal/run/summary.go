package run

import (
	"slices"
	"time"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// Overview is what a Summary and a PlanReport both say about a run. Their JSON is a public format.
type Overview struct {
	// Mode is "refill", "fill", "fill-empty" or "prime".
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
	Profiles []Profile `json:"profiles"`
	// Login is nil if the run makes no account whose password is known.
	Login *Login `json:"login"`
}

// Profile is a framework's profile that applies to the schema.
type Profile struct {
	Name string `json:"name"`
	Why  string `json:"why"`
}

// Login is the first account that a run makes.
type Login struct {
	// Table and Column are where User is kept.
	Table  string `json:"table"`
	Column string `json:"column"`
	User   string `json:"user"`
	// Email is the account's address, if that is not User.
	Email    string `json:"email,omitempty"`
	Password string `json:"password"`
}

// Skipped is a table that the run leaves as it is.
type Skipped struct {
	Name   string `json:"name"`
	Reason string `json:"reason"`
	// Warning is false where nothing is amiss, as with migration history.
	Warning bool `json:"warning"`
	// Role is set if the table is left for its role.
	Role config.Role `json:"role,omitempty"`
}

// Summary is what a committed run did.
type Summary struct {
	Overview
	Tables []TableSummary `json:"tables"`
	// RandomSeed is true if the user gave no seed.
	RandomSeed bool `json:"-"`
	// TriggersAsked is true if the user asked for triggers to fire. A warning then names each that was suspended.
	TriggersAsked bool `json:"-"`
	// Applied counts the DDL statements that were run.
	Applied   int     `json:"ddl_statements"`
	Suspended int     `json:"triggers_suspended"`
	Method    string  `json:"method"`
	Seconds   float64 `json:"seconds"`

	// seeding is set if the run was to keep the rows that it left.
	seeding *seeding
}

// TableSummary is what a run did to one table.
type TableSummary struct {
	Name    string   `json:"name"`
	Rows    int64    `json:"rows"`
	Deleted int64    `json:"deleted"`
	Notes   []string `json:"notes,omitempty"`
}

var modeNames = [...]string{plan.Refill: "refill", plan.Fill: "fill", plan.FillEmpty: "fill-empty", plan.Prime: "prime"}

func newOverview(p *plan.Plan, database string, warnings []string) Overview {
	overview := Overview{
		Mode:     modeNames[p.Asked],
		Dialect:  p.Schema.Dialect,
		Database: database,
		Seed:     p.Seed,
		Now:      p.Now,
		Repeat:   Origin{Seed: p.Seed, Now: p.Now}.Flags(),
		Skipped:  []Skipped{},
		Warnings: allWarnings(p, warnings),
		Profiles: collection.Map(p.Profiles, func(used plan.Profile) Profile { return Profile(used) }),
	}
	for _, skip := range p.Skipped {
		overview.Skipped = append(overview.Skipped, Skipped{Name: skip.Table.Label, Reason: skip.Reason, Warning: skip.Warn, Role: skip.Role})
	}
	if login := p.Login; login != nil {
		overview.Login = &Login{Table: login.Table.Label, Column: login.Column.Name, User: login.User, Email: login.Email, Password: login.Password}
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
