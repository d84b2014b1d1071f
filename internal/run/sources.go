package run

import (
	"context"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/profile"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// sources gathers what inference goes by, but for the existing rows.
func (j *job) sources(s *schema.Schema) (sources infer.Sources, err error) {
	rules := &j.File.Rules
	sources = infer.Sources{
		NoGuess: rules.NoGuess, PasswordScheme: rules.PasswordScheme, ClassPrefix: rules.ClassPrefix, Cautious: j.Mode == plan.Prime,
		// What a refill makes must not depend on the rows that it deletes, or a seed would not give it again.
		FollowRows: j.Mode != plan.Refill && !rules.IgnoreRows,
	}
	if rules.Login != "" {
		login, err := tables.ColumnNamed(s, rules.LoginAt, rules.Login)
		if err != nil {
			return sources, err
		}
		sources.LoginTable, sources.Login = login.Table, login.Column
	}
	if sources.Profiles, err = profile.Match(s, j.File.Profiles); err != nil {
		return sources, err
	}
	return sources, tables.EachGuessedReference(s, *rules, sources.Profiles.SetRule)
}

// readRows returns the first rows of the tables that the run covers. With no session, they are those that the DDL inserts.
func (j *job) readRows(ctx context.Context, session engine.Session, s *schema.Schema) (map[*schema.Table][][]value.Value, error) {
	rows := map[*schema.Table][][]value.Value{}
	covered := collection.Filter(s.Tables, func(def *schema.Table) bool { return def.Protected == "" && def.Unfillable == "" && j.Chooses(s, def) })
	if session == nil {
		for _, def := range covered {
			if def.Literals != nil {
				rows[def] = def.Literals.Rows[:min(len(def.Literals.Rows), infer.SampleRows)]
			}
		}
		return rows, nil
	}
	if len(covered) == 0 {
		return rows, nil
	}
	found, err := session.FirstRows(ctx, engine.FirstRows{Tables: covered, Limit: infer.SampleRows, Longest: infer.LongestSeen})
	for i := range found {
		rows[covered[i]] = found[i]
	}
	return rows, err
}
