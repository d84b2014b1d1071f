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
	shared  *sharedState
	row     int64
	subject uint64

	// A cell, group or pick is current if its stamp equals epoch, so moving to another row clears nothing.
	epoch    uint64
	cells    []value.Value
	stamps   []uint64
	groups   []groupState
	branches []int
	picks    []pick

	rand random.Rand
	// parents holds a cursor on the parent of each reference, once one is needed.
	parents []*Cursor
	// others holds a cursor on each table whose rows are read as children or siblings.
	others map[*Table]*Cursor
}

type groupState struct {
	stamp   uint64
	attempt int
	// failed is the first slot or reference that found no value.
	failed *Failure
}

// sharedState is what the cursors of one goroutine share.
type sharedState struct {
	err error
}

func newCursor(t *Table, shared *sharedState) *Cursor {
	return &Cursor{
		table: t, shared: shared, row: -1,
		cells:    make([]value.Value, len(t.Slots)),
		stamps:   make([]uint64, len(t.Slots)),
		groups:   make([]groupState, len(t.Groups)),
		branches: make([]int, len(t.BranchPickers)),
		picks:    make([]pick, len(t.References)),
		parents:  make([]*Cursor, len(t.References)),
	}
}

// Open returns a reader for one goroutine. Every group must be solved.
func (t *Table) Open() plan.Reader { return newCursor(t, &sharedState{}) }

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
	return c.cells[:c.table.Written], c.shared.err
}

func (c *Cursor) moveTo(row int64) {
	if row != c.row {
		c.row, c.subject = row, subjectOf(c.table.Stream, row+c.table.Offset)
		c.epoch++
	}
}

// other returns a second cursor, on a row of any table. It stays there until the next call for that table.
func (c *Cursor) other(t *Table, row int64) *Cursor {
	if c.others == nil {
		c.others = map[*Table]*Cursor{}
	}
	other := c.others[t]
	if other == nil {
		other = newCursor(t, c.shared)
		c.others[t] = other
	}
	other.moveTo(row)
	return other
}

// Attempt is the one at which a slot's group passes in this row.
func (c *Cursor) Attempt(slot int) int {
	c.Cell(slot)
	if group := c.table.Slots[slot].Group; group != nil && c.groups[group.Index].stamp == c.epoch {
		return c.groups[group.Index].attempt
	}
	return 0
}

// Index is the row's position among the new rows, from 0.
func (c *Cursor) Index() int64 { return c.row }

// Number is Index plus the table's Offset.
func (c *Cursor) Number() int64 { return c.row + c.table.Offset }

// Rand returns a column's random stream in this row. The next call ends it.
func (c *Cursor) Rand(column uint64, attempt int) *random.Rand {
	if attempt > 0 {
		StartStream(&c.rand, c.table.Stream, column, c.Number(), attempt)
		return &c.rand
	}
	// The same, but with the subject that the row's first attempts share.
	c.rand.Reset(column, c.Number())
	c.rand.Subject = c.subject
	return &c.rand
}

// Scratch returns a stream for the caller to start.
func (c *Cursor) Scratch() *random.Rand { return &c.rand }

// Reject records why a source is about to report that it found no value.
func (c *Cursor) Reject(slot *Slot, cause error) {
	if state := &c.groups[slot.Group.Index]; state.stamp == c.epoch && state.failed == nil {
		state.failed = &Failure{Slot: slot, Cause: cause}
	}
}

// Abort ends the reading with an error that no other attempt can mend.
func (c *Cursor) Abort(err error) {
	if c.shared.err == nil {
		c.shared.err = err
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
		c.findAttempt(slot.Group)
		if c.stamps[index] == c.epoch {
			return cell
		}
	}
	source := slot.Sources[0]
	if slot.BranchPicker != nil {
		source = slot.Sources[c.branches[slot.BranchPicker.Index]]
	}
	// A row that is its own parent may come back for this cell, and must then find NULL rather than loop.
	c.stamps[index], cell.Kind = c.epoch, value.Null
	if !source(c, state.attempt, cell) {
		cell.SetNull()
		c.Reject(slot, nil)
	}
	return cell
}

// findAttempt moves a group to the attempt at which it passes in this row.
func (c *Cursor) findAttempt(g *Group) {
	if g.searched {
		c.beginAttempt(g, g.attempts.get(c.row))
		return
	}
	var failure *Failure
	for attempt := range mostAttempts {
		if failure = c.try(g, attempt, nil); failure == nil {
			return
		}
	}
	c.Abort(fmt.Errorf("table %s, row %d: %s; give its columns rules in seeder.yaml", c.table.Def.Label, c.row+1, failure))
}

// beginAttempt forgets the group's cells and picks.
func (c *Cursor) beginAttempt(g *Group, attempt int) {
	c.groups[g.Index] = groupState{stamp: c.epoch, attempt: attempt}
	for _, slot := range g.Slots {
		c.stamps[slot] = 0
	}
	for _, r := range g.References {
		c.picks[r.Index].stamp = 0
	}
	for _, picker := range g.BranchPickers {
		c.branches[picker.Index] = picker.branch(c.Number(), attempt)
	}
}

// try draws the group at an attempt and tests it. While planning, forServer
// collects the checks that only the server can evaluate, and proven ones are run too.
func (c *Cursor) try(g *Group, attempt int, forServer *[]*Check) *Failure {
	c.beginAttempt(g, attempt)
	for _, r := range g.References {
		if !r.OnDemand {
			r.pick(c)
		}
	}
	for _, slot := range g.Slots {
		c.Cell(slot)
	}
	if failed := c.groups[g.Index].failed; failed != nil {
		return failed
	}
	for _, r := range g.References {
		if r.Parent == c.table && !r.holdsOnItself(c) {
			return &r.failure
		}
	}
	checks := g.Checks
	if forServer == nil {
		checks = g.unproven
	}
	for _, check := range checks {
		if failure := check.evaluate(c, forServer); failure != nil {
			return failure
		}
	}
	return nil
}

func (c *Cursor) copyCells(slots []int) []value.Value {
	cells := make([]value.Value, len(slots))
	for i, slot := range slots {
		cells[i] = c.Cell(slot).Clone()
	}
	return cells
}
