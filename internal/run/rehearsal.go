package run

import (
	"context"
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/trial"
)

const (
	// rehearseFrom is the size of a load that is too large to be its own trial.
	rehearseFrom = 100_000
	// rehearsalRows is the most that a rehearsal writes to a table.
	rehearsalRows = 200
)

// canTry reports whether all that a load and its triggers write can be rolled back, as a trial needs.
func (j *job) canTry(p *plan.Plan) bool {
	var reached []*schema.Table
	for _, table := range p.Tables {
		reached = append(reached, table.Def)
	}
	for i := 0; i < len(reached); i++ {
		for _, trigger := range reached[i].Triggers {
			for _, written := range slices.Concat(trigger.Inserts, trigger.Changes) {
				if !slices.Contains(reached, written) {
					reached = append(reached, written)
				}
			}
		}
	}
	return len(guard.RollbackWarnings(reached, j.Jobs)) == 0
}

// needsRehearsal is true of a large load that triggers may reject, unless deleting the old rows twice would cost as much.
func (j *job) needsRehearsal(session engine.Session, p *plan.Plan, held []int64) bool {
	var added, deleted int64
	for i, count := range scopeOf(p, held).Deleted {
		added, deleted = added+p.Tables[i].Rows, deleted+count
	}
	return !j.rehearsed && added >= rehearseFrom && deleted < added/10 && j.canTry(p) && trial.MayBeRejected(p, session.Fires)
}

// rehearse tries a small plan in place of a large one, so that a trigger which no rows pass is found at once.
// It commits nothing, and returns trial.ErrTryAgain unless the run is to end.
func (j *job) rehearse(ctx context.Context, session engine.Session, round *trial.Round, large *plan.Plan, keep []*schema.Table, agreed guard.Deletion) error {
	j.Observer.Phase("trying a few rows against the triggers")
	asked := j.TableRows
	defer func() { j.TableRows = asked }()
	for _, table := range large.Tables {
		if table.Rows > rehearsalRows {
			j.TableRows = append(slices.Clip(j.TableRows), plan.TableRows{Pattern: table.Def.Label, Rows: rehearsalRows})
		}
	}
	p, held, err := j.planAndLock(ctx, session, large.Schema, keep, agreed)
	if err == nil {
		_, err = j.write(ctx, session, round, p, held, nopObserver{})
	}
	// The config may not suit the smaller sizes, which says nothing of the real ones.
	if err != nil && !errors.Is(err, message.ErrUsage) {
		return err
	}
	j.rehearsed = true
	j.findings.ForgetRows()
	return trial.ErrTryAgain
}
