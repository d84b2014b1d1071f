package keys

import (
	"context"
	"math"
	"slices"

	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// readGreatestIDs learns the highest id in each column whose rows stay, and that new ids must therefore pass.
func (p *Planner) readGreatestIDs(ctx context.Context) error {
	columns := p.idColumnsWithRows()
	if len(columns) == 0 {
		return nil
	}
	values, err := p.inputs.Database.Greatest(ctx, columns)
	for i, greatest := range values {
		column := columns[i].Column
		p.greatest[column] = greatest
		if column.Sequence != nil && greatest.IsNumber() {
			whole, _, _ := solve.Axis{Kind: schema.Int}.Floor(&greatest)
			next := min(whole, math.MaxInt64-1) + 1
			p.nextID[column.Sequence] = max(p.nextID[column.Sequence], next)
		}
	}
	return err
}

// idColumnsWithRows lists the ids of the run's tables that keep rows, and the columns outside the run that share a sequence with it.
func (p *Planner) idColumnsWithRows() []plan.TableColumn {
	var columns []plan.TableColumn
	inUse := map[*schema.Sequence]bool{}
	for _, t := range p.run.Tables {
		for _, column := range t.Def.Columns {
			inUse[column.Sequence] = true
			if t.Kept > 0 && t.Constraints.IsID(column) {
				columns = append(columns, plan.TableColumn{Table: t.Def, Column: column})
			}
		}
	}
	for _, def := range p.inputs.Schema.Tables {
		for _, column := range def.Columns {
			sharesSequence := column.Sequence != nil && inUse[column.Sequence]
			if sharesSequence && column.Type.Kind == schema.Int && p.run.Selected.Table(def) == nil {
				columns = append(columns, plan.TableColumn{Table: def, Column: column})
			}
		}
	}
	return columns
}

func (p *tablePlanner) mayCountUp(c *domains.Column) bool {
	if !c.Free() || c.Derived != nil || !c.IsID() || p.mustSearch(c) {
		return false
	}
	return len(c.Domains) == 1 && c.Domains[0].Choices == nil && !c.Domains[0].Empty
}

// counter is the ids start, start+step and so on, as positions on the axis of a domain.
type counter struct {
	domain      *solve.Domain
	axis        solve.Axis
	start, step int64
	// one is the position of the number 1, which is above 1 in a type with a fraction.
	one int64
}

// newCounter counts as the column's sequence would, or else from 1.
func newCounter(c *domains.Column) *counter {
	domain := c.Widest().Clone()
	axis, _ := solve.AxisOf(domain.Type)
	one, _, _ := axis.Floor(new(value.OfInt(1)))
	ids := &counter{domain: domain, axis: axis, start: one, step: one, one: one}
	sequence := c.Def.Sequence
	if sequence == nil || sequence.Increment == 0 {
		return ids
	}
	ids.start, ids.step = sequence.Start*one, sequence.Increment*one
	low, high := max(domain.Low, sequence.Min), min(domain.High, sequence.Max)
	if one == 1 && sequence.Min < sequence.Max && low <= high {
		domain.Low, domain.High = low, high
	}
	return ids
}

// skipPast moves the start beyond an id that exists. If that leaves no room, the start leaves the domain.
func (ids *counter) skipPast(last int64) {
	if last < ids.start {
		return
	}
	lastWithRoom := ids.domain.High - ids.step
	steps := (min(last, lastWithRoom)-ids.start)/ids.step + 1
	if last > lastWithRoom {
		steps++
	}
	ids.start += steps * ids.step
}

// unreadableIDs is how many ids are left to the rows that a DDL file inserts in a way that cannot be followed.
const unreadableIDs = 1_000_000

// countUp makes an id count up: from its sequence's start, or from past the rows that stay.
func (p *tablePlanner) countUp(c *domains.Column) {
	ids, sequence, rowCount := newCounter(c), c.Def.Sequence, p.result.Rows
	high := ids.domain.High
	last, _, hasLast := ids.axis.Floor(new(p.greatest[c.Def]))
	hasOldIDs := hasLast && p.table.Kept > 0
	if literals := p.table.Def.Literals; literals != nil && literals.Unreadable != "" {
		last, hasOldIDs = max(last, min(unreadableIDs*ids.one, high/2)), true
	}
	switch {
	case hasOldIDs && ids.step < 0, hasOldIDs && sequence == nil && last >= high-ids.step:
		return // the search finds the gaps
	case hasOldIDs:
		ids.skipPast(last)
	case sequence == nil && ids.one == 1 && high-ids.start < rowCount:
		ids.start = max(ids.domain.Low, high-rowCount+1)
	}
	// Tables that share a sequence share no ids, if their types have the room.
	next := p.nextID[sequence] * ids.one
	if sequence != nil && ids.step > 0 && next > ids.start && (high-next)/ids.step >= rowCount {
		ids.start = next
	}
	numbering := draw.Counter(ids.domain, ids.start, ids.step)
	p.limitToIDs(c, int64(numbering.Size))
	if p.result.Rows > 0 {
		p.reserveIDs(c, ids, numbering)
		numbering = numbering.Including(requestedOutside(c, ids.domain, hasOldIDs), uint64(p.result.Rows), true)
	}
	planned := p.result.Column(c)
	planned.Numbering, planned.Position = numbering, func(row int64) uint64 { return uint64(row) }
	planned.Fixed, planned.Counter, planned.NoNulls = true, true, true
}

func (p *tablePlanner) limitToIDs(c *domains.Column, available int64) {
	if c.Def.Sequence != nil && !p.table.Size.Exact {
		spare := (available + p.table.Kept) / 10
		p.result.limit(max(available-spare, 0), "%s is too narrow for more, and keeps some ids free for the application", c.Def.Name)
	}
	p.result.limit(available, "%s has no room for more ids", c.Def.Name)
}

// reserveIDs moves the sequence past the table's ids, and narrows the numbering's domain
// to them, so that children whose columns can hold them all need not test their parents.
func (p *tablePlanner) reserveIDs(c *domains.Column, ids *counter, numbering *draw.Numbering) {
	positionOf := func(row int64) int64 {
		var id value.Value
		numbering.Nth(uint64(row), nil, &id)
		position, _, _ := ids.axis.Floor(&id)
		return position
	}
	first, last := positionOf(0), positionOf(p.result.Rows-1)
	ids.domain.Low, ids.domain.High = min(first, last), max(first, last)
	if sequence := c.Def.Sequence; sequence != nil {
		p.nextID[sequence] = last/ids.one + max(sequence.Increment, 1)
	}
}

// requestedOutside lists the ids that children ask for and that counting does not give. Where old rows stay, one of them may have such an id already.
func requestedOutside(c *domains.Column, counted *solve.Domain, hasOldIDs bool) []value.Value {
	if hasOldIDs {
		return nil
	}
	admits := counted.MembershipTest()
	return slices.DeleteFunc(c.RequestedValues(), func(v value.Value) bool { return admits(&v) })
}
