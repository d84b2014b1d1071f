package rows

import (
	"fmt"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/value"
)

// Cursor stands on one row and computes its cells as they are asked for.
type Cursor struct {
	table   *Table
	work    *workspace
	row     int64
	subject uint64
	// A cell, group or pick is current if its stamp equals epoch.
	epoch    uint64
	cells    []value.Value
	stamps   []uint64
	groups   []groupState
	branches []int
	picks    []pick
	rand     random.Rand
	// spare holds idle cursors on the parent of each link.
	spare []*Cursor
}

type groupState struct {
	stamp   uint64
	attempt int
	// failed is the first slot or link that found no value.
	failed *Failure
}

// workspace is what the cursors of one goroutine share.
type workspace struct {
	err error
}

func newCursor(t *Table, work *workspace) *Cursor {
	return &Cursor{
		table: t, work: work, row: -1,
		cells: make([]value.Value, len(t.Slots)), stamps: make([]uint64, len(t.Slots)),
		groups: make([]groupState, len(t.Groups)), branches: make([]int, len(t.Choices)),
		picks: make([]pick, len(t.Links)), spare: make([]*Cursor, len(t.Links)),
	}
}

// Open returns a reader for one goroutine. Every group must be solved.
func (t *Table) Open() plan.Reader { return newCursor(t, &workspace{}) }

// Row implements plan.Reader.
func (c *Cursor) Row(i int64) ([]value.Value, error) {
	if i < 0 || i >= c.table.Rows {
		return nil, fmt.Errorf("table %s has no row %d in this plan", c.table.Def.Label, i)
	}
	c.moveTo(i)
	for slot := range c.table.Written {
		if c.stamps[slot] != c.epoch {
			c.Cell(slot)
		}
	}
	return c.cells[:c.table.Written], c.work.err
}

func (c *Cursor) moveTo(row int64) {
	if row != c.row {
		c.row, c.subject = row, c.table.subject(row+c.table.Offset)
		c.epoch++
	}
}

// Index is the row's position among the new rows, from 0.
func (c *Cursor) Index() int64 { return c.row }

// Number is Index plus the table's Offset.
func (c *Cursor) Number() int64 { return c.row + c.table.Offset }

// Rand returns the random stream of a cell. The next call ends it.
func (c *Cursor) Rand(key uint64, attempt int) *random.Rand {
	if attempt > 0 {
		c.table.Stream(&c.rand, key, c.Number(), attempt)
		return &c.rand
	}
	c.rand.Reset(key, c.Number())
	c.rand.Subject = c.subject
	return &c.rand
}

// Scratch returns a stream for the caller to start.
func (c *Cursor) Scratch() *random.Rand { return &c.rand }

// Refuse records why a source is about to report that it found no value.
func (c *Cursor) Refuse(slot *Slot, cause error) {
	if state := &c.groups[slot.Group.Index]; state.stamp == c.epoch && state.failed == nil {
		state.failed = &Failure{Slot: slot, Cause: cause}
	}
}

// Abort ends the reading with an error that no other attempt can mend.
func (c *Cursor) Abort(err error) {
	if c.work.err == nil {
		c.work.err = err
	}
}

// Cell implements eval.Row.
func (c *Cursor) Cell(index int) *value.Value {
	cell := &c.cells[index]
	if c.stamps[index] == c.epoch {
		return cell
	}
	slot := c.table.Slots[index]
	if slot.Group == nil {
		slot.Sources[0](c, 0, cell)
		c.stamps[index] = c.epoch
		return cell
	}
	state := &c.groups[slot.Group.Index]
	if state.stamp != c.epoch {
		// Most columns stand alone and pass at once, and are spared the bookkeeping of attempts.
		if slot.Group.alone && slot.Sources[0](c, 0, cell) {
			c.stamps[index] = c.epoch
			return cell
		}
		if c.settle(slot.Group); c.stamps[index] == c.epoch {
			return cell
		}
	}
	source := slot.Sources[0]
	if slot.Choice != nil {
		source = slot.Sources[c.branches[slot.Choice.Index]]
	}
	// A row that is its own parent may come back for this cell, and must then find NULL rather than loop.
	c.stamps[index], cell.Kind = c.epoch, value.Null
	if !source(c, state.attempt, cell) {
		cell.SetNull()
		c.Refuse(slot, nil)
	}
	return cell
}

// settle finds the attempt at which a group passes in this row.
func (c *Cursor) settle(g *Group) {
	if g.searched {
		c.begin(g, g.attempts.get(c.row))
		return
	}
	var failure *Failure
	for attempt := range runningLimit {
		if failure = c.try(g, attempt, nil); failure == nil {
			return
		}
	}
	c.Abort(fmt.Errorf("table %s, row %d: %s; give its columns rules in seeder.yaml", c.table.Def.Label, c.row+1, failure))
}

// begin forgets the group's cells and moves it to an attempt.
func (c *Cursor) begin(g *Group, attempt int) {
	c.groups[g.Index] = groupState{stamp: c.epoch, attempt: attempt}
	for _, slot := range g.Slots {
		c.stamps[slot] = 0
	}
	for _, link := range g.Links {
		c.picks[link.Index].stamp = 0
	}
	for _, choice := range g.Choices {
		c.branches[choice.Index] = choice.branch(c.Number(), attempt)
	}
}

// try draws the group at an attempt and tests it. While planning, doubts
// collects the checks that only the server can judge, and every check is run.
func (c *Cursor) try(g *Group, attempt int, doubts *[]*Check) *Failure {
	c.begin(g, attempt)
	state := &c.groups[g.Index]
	for _, link := range g.Links {
		if !link.OnDemand {
			link.pick(c)
		}
	}
	for _, slot := range g.Slots {
		c.Cell(slot)
	}
	if state.failed != nil {
		return state.failed
	}
	for _, link := range g.Links {
		if link.Parent == c.table && !link.holdsOnItself(c) {
			return &link.failure
		}
	}
	checks := g.Checks
	if doubts == nil {
		checks = g.unsure
	}
	for _, check := range checks {
		if failure := check.judge(c, doubts); failure != nil {
			return failure
		}
	}
	return nil
}
