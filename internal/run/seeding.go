package run

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/baseline"
	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

const maxNamedTables = 8

// A keepRequest asks a run to keep the rows that it leaves.
type keepRequest struct {
	// tables are the globs that choose the tables to keep. The run may write to fewer.
	tables []string
	limit  int64
}

// A seeding is what a committed run left, and how to make it again.
type seeding struct {
	// options are the run's, for all the tables that are kept.
	options Options
	// version, fingerprint and history tell whether the schema is still the one that was seeded.
	version, fingerprint string
	history              []int64

	scope   engine.ResetScope
	storage engine.Storage
	// rows is nil if they could not be kept, and notKept then says why.
	rows    *baseline.Baseline
	notKept string
	// generated has the labels of the tables in which seeder made every row.
	generated map[string]bool
	// repeatable means that a refill gives the same rows again.
	repeatable bool
}

// startSeeding returns nil unless the run is to keep its rows. The version is read before the schema, so that it is never the newer.
func (j *job) startSeeding(ctx context.Context, session engine.Session) (*seeding, error) {
	if j.keepFor == nil {
		return nil, nil
	}
	version, err := session.SchemaVersion(ctx, j.Namespaces)
	return &seeding{version: version}, err
}

// irreplaceable lists the tables that a refill leaves as they are if they hold rows.
func (j *job) irreplaceable(s *schema.Schema) []*schema.Table {
	return collection.Filter(s.Tables, func(t *schema.Table) bool { return j.replaceOnly != nil && !j.replaceOnly[t.Label] })
}

// keepRows reads what the load has left, while its locks are still held.
func (j *job) keepRows(ctx context.Context, session engine.Session, p *plan.Plan, held []int64, left *seeding) (err error) {
	left.options = j.Options
	left.options.Tables, left.options.Seed, left.options.Now = j.keepFor.tables, &j.origin.Seed, j.origin.Now
	left.options.keepFor, left.options.replaceOnly = nil, nil
	left.generated, left.repeatable = generatedTables(p, held), j.isRepeatable(p)

	planned := scopeOf(p, held).Tables
	isChosen := func(t *schema.Table) bool { return slices.Contains(planned, t) || left.options.Chooses(p.Schema, t) }
	var unseen []string
	if left.scope, unseen = resetScope(p.Schema, isChosen); len(unseen) > 0 {
		j.warn("a reset will leave out " + message.List(unseen, maxNamedTables) + ", as this account may not see all the rows there")
	}
	if left.history, err = countHistory(ctx, session, p.Schema); err != nil {
		return err
	}
	err = left.capture(ctx, session, rowsLeft(p, held), j.keepFor.limit)
	switch _, unreadable := errors.AsType[*engine.Rejection](err); {
	case errors.Is(err, baseline.ErrTooLarge):
		left.notKept = fmt.Sprintf("the rows take more than the %s MiB that are kept for a reset (--reset-limit)", message.Number(max(j.keepFor.limit>>20, 0)))
	case unreadable:
		left.notKept = fmt.Sprintf("the rows could not be kept for a reset (%v)", err)
	default:
		return err
	}
	return nil
}

// capture reads nothing if the count of rows alone passes the limit.
func (s *seeding) capture(ctx context.Context, session engine.Session, rows, limit int64) (err error) {
	if rows*baseline.RowOverhead > limit {
		return baseline.ErrTooLarge
	}
	if s.storage, err = session.ReadStorage(ctx, s.scope); err != nil {
		return err
	}
	s.rows, err = baseline.Capture(ctx, s.storage, s.storage.Open(session), limit)
	return err
}

// resetScope is the chosen tables, and the counters of their ids. It also names those that it leaves out as the account cannot read them.
func resetScope(s *schema.Schema, isChosen func(*schema.Table) bool) (scope engine.ResetScope, unseen []string) {
	scope = engine.ResetScope{Schema: s, Whole: true}
	for _, table := range s.Tables {
		switch {
		case table.Protected != "":
		case !isChosen(table):
			scope.Whole = scope.Whole && table.Unlisted
		case table.Unseen.Rows != "":
			scope.Whole, unseen = false, append(unseen, table.Label)
		default:
			scope.Tables = append(scope.Tables, table)
		}
	}
	for _, counter := range s.Counters {
		if counter.Table == nil || slices.Contains(scope.Tables, counter.Table.Table) {
			continue
		}
		if table := counter.Table.Table; isChosen(table) && table.Unseen.Rows == "" && scope.OwnsCounter(counter) {
			scope.Tables = append(scope.Tables, table)
		}
	}
	return scope, unseen
}

// rowsLeft is about how many rows the chosen tables hold after a load.
func rowsLeft(p *plan.Plan, held []int64) int64 {
	var rows int64
	for i, table := range p.Tables {
		if rows += table.Rows; p.Mode != plan.Refill {
			rows += held[i]
		}
	}
	for _, skip := range p.Skipped {
		rows += skip.Existing
	}
	return rows
}

func generatedTables(p *plan.Plan, held []int64) map[string]bool {
	generated := map[string]bool{}
	for i, table := range p.Tables {
		if p.Mode == plan.Refill || held[i] == 0 {
			generated[table.Def.Label] = true
		}
	}
	return generated
}

func (j *job) isRepeatable(p *plan.Plan) bool {
	holdsOtherRows := func(skip plan.Skip) bool { return skip.Existing > 0 && skip.Role == "" }
	switch {
	case !slices.Equal(j.Tables, j.keepFor.tables), p.Mode == plan.Fill, p.Mode == plan.Prime:
		return false
	case p.Asked == plan.Refill && j.replaceOnly == nil:
		return true
	}
	return !slices.ContainsFunc(p.Skipped, holdsOtherRows)
}

// countHistory counts the rows of each table of migration history, which grow even with a migration that changes only rows.
func countHistory(ctx context.Context, session engine.Session, s *schema.Schema) ([]int64, error) {
	history := collection.Filter(s.Tables, func(t *schema.Table) bool {
		return t.Protected == schema.MigrationHistory && !t.Unlisted && t.Unseen.Rows == ""
	})
	if len(history) == 0 {
		return nil, nil
	}
	return session.Count(ctx, history, historyLimit)
}
