package trial

import (
	"context"
	"errors"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

const (
	// splitWays is how many parts rejected rows are tried again in.
	splitWays = 32
	// longestRun is how many rows on end may be rejected before the rest of the table is taken to be no better.
	longestRun = 1000
	// mostRejections bounds the single rows that one round looks for in a table.
	mostRejections = 5000
	// smallPart is so few rows that no engine streams them.
	smallPart = 200
)

var errRowsRejected = errors.New("the server rejected some rows")

// Round is the trial of one plan. It implements engine.Trial, and its zero value covers no table.
type Round struct {
	findings *Findings
	plan     *plan.Plan
	fires    func(*schema.Table) bool
	// coversAll means that any table may meet a trigger, or the rows that one has written.
	coversAll bool
	keys      *storedKeys
	// outcomes has an entry for each table that lacks some of its rows.
	outcomes map[*schema.Table]*outcome
	// cutShort is the table whose rejection took the savepoint with it, if its rows could go in smaller parts.
	cutShort *schema.Table
}

// An outcome is how the writing of one table went.
type outcome struct {
	rejections []rejectedRow
	// written counts the rows that are in, and tried those that are in or rejected. run counts the rejections since a row got in.
	written, tried, run int64
	// lacksParents means that rows of a parent are missing, so that a rejection may not be the row's own fault.
	lacksParents bool
}

type rejectedRow struct {
	row int64
	*engine.Rejection
}

// Start readies the round for a plan whose load can be rolled back. It changes how the plan's tables make their rows.
func (r *Round) Start(findings *Findings, p *plan.Plan, db plan.Database, fires func(*schema.Table) bool) {
	r.findings, r.plan, r.fires, r.outcomes = findings, p, fires, map[*schema.Table]*outcome{}
	r.coversAll = MayBeRejected(p, fires)
	r.keys = newStoredKeys(p, db, fires)
}

// MayBeRejected reports whether the server has a say in a plan's rows that the planner could not ask for.
func MayBeRejected(p *plan.Plan, fires func(*schema.Table) bool) bool {
	queries := func(check *schema.Check) bool { return len(check.Queries) > 0 }
	return slices.ContainsFunc(p.Tables, func(t *plan.Table) bool {
		return t.Rows > 0 && (len(t.Def.InsertTriggers(fires)) > 0 || slices.ContainsFunc(t.Def.ChecksWithDomains(), queries))
	})
}

// Covers implements engine.Trial. It also takes in a table with a key or a CHECK that the planner could not test,
// unless that is so large that its indexes are built after its rows.
func (r *Round) Covers(table *plan.Table) bool {
	isUntested := len(table.Untested) > 0 && !engine.Entry{Table: table}.Large()
	return r.plan != nil && (r.coversAll || isUntested || len(r.outcomes) > 0)
}

// Result implements engine.Trial.
func (r *Round) Result() error {
	if len(r.outcomes) > 0 {
		return errRowsRejected
	}
	return nil
}

// Write implements engine.Trial.
func (r *Round) Write(ctx context.Context, table *plan.Table, write engine.WriteRows) error {
	if table.Rows == 0 {
		return nil
	}
	result := &outcome{}
	for _, key := range table.Def.ForeignKeys {
		parent := r.outcomes[key.Parent]
		result.lacksParents = result.lacksParents || parent != nil
		if parent != nil && (parent.written == 0 || parent.stopped()) {
			// It has to wait for a round in which its parent is there.
			r.outcomes[table.Def] = &outcome{lacksParents: true}
			return nil
		}
	}
	part := table.Rows
	if r.findings.of(table.Def.Label).inSmallParts {
		part = smallPart
	}
	err := r.keys.track(ctx, table, func(from, to int64) error { return result.tryInParts(ctx, write, from, to, part) })
	switch {
	case err != nil && part > smallPart:
		r.cutShort = table.Def
	case err == nil && result.written < table.Rows:
		r.outcomes[table.Def] = result
	}
	return err
}

// try writes as many of some rows as the server takes, in their order.
func (o *outcome) try(ctx context.Context, write engine.WriteRows, from, to int64) error {
	rejection, err := write(ctx, from, to)
	switch {
	case err != nil:
		return err
	case rejection == nil:
		o.written, o.tried, o.run = o.written+to-from, to, 0
		return nil
	case to-from == 1:
		o.rejections, o.tried, o.run = append(o.rejections, rejectedRow{from, rejection}), to, o.run+1
		return nil
	}
	return o.tryInParts(ctx, write, from, to, value.CeilDiv(to-from, splitWays))
}

func (o *outcome) tryInParts(ctx context.Context, write engine.WriteRows, from, to, size int64) (err error) {
	for ; from < to && !o.stopped() && err == nil; from += size {
		err = o.try(ctx, write, from, min(from+size, to))
	}
	return err
}

func (o *outcome) stopped() bool { return o.run >= longestRun || len(o.rejections) >= mostRejections }

// cutOff is the row from which none got in, if all before it did. Otherwise it is -1.
func (o *outcome) cutOff() int64 {
	if o.run == int64(len(o.rejections)) {
		return o.written
	}
	return -1
}
