package rows

import (
	"slices"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// Aggregate works a parent's value out from the new rows that refer to it. Their groups must be solved.
type Aggregate struct {
	// Function is count, sum, min or max.
	Function  string
	Child     *Table
	Reference *Reference
	// Slot is the child's value, or -1 to count every row.
	Slot int
}

// longestRunRead is the most rows that are read again each time a parent's value is needed.
const longestRunRead = 64

// ReadsRuns reports whether the value is worked out when it is needed. Otherwise a number is kept for each parent.
func (a Aggregate) ReadsRuns() bool {
	runs := a.Reference.Runs
	return runs != nil && (a.Slot < 0 || runs.Longest() <= longestRunRead)
}

// Source returns the source of the value in each of so many parents.
func (a Aggregate) Source(parents int64) (Source, error) {
	switch {
	case a.ReadsRuns():
		return a.fromRun, nil
	case a.Function == "min" || a.Function == "max":
		return a.findExtremes(parents)
	}
	return a.addUp(parents)
}

func (a Aggregate) fromRun(c *Cursor, _ int, out *value.Value) bool {
	first, count := a.Reference.Runs.RowsOf(c.row)
	end := max(min(first+count, a.Child.Rows), first)
	if a.Slot < 0 {
		out.SetN(value.Int, end-first)
		return true
	}
	if out.SetN(value.Int, 0); a.Function == "min" || a.Function == "max" {
		out.SetNull()
	}
	for row := first; row < end; row++ {
		a.include(c.other(a.Child, row), out)
	}
	return true
}

// include changes a running result by one child.
func (a Aggregate) include(child *Cursor, result *value.Value) {
	if a.Slot < 0 {
		result.N++
		return
	}
	switch v := child.Cell(a.Slot); {
	case v.IsNull():
	case a.Function == "count":
		if IsSet(v) {
			result.N++
		}
	case a.Function == "sum":
		if !v.IsNumber() {
			child.Abort(message.Usage("a sum over %s meets %.40q, which is no number", a.Child.Def.Label, v.String()))
			return
		}
		convert.Add(result, v)
	case result.IsNull() || a.beats(v, result):
		result.Set(v)
	}
}

// IsSet reports whether a value is neither NULL nor false.
func IsSet(v *value.Value) bool { return !v.IsNull() && (v.Kind != value.Bool || v.N != 0) }

func (a Aggregate) beats(v, best *value.Value) bool {
	order := eval.CompareOrBytes(v, best)
	return order != 0 && order > 0 == (a.Function == "max")
}

// eachChild visits the rows that refer to one of so many new parents.
func (a Aggregate) eachChild(parents int64, visit func(child *Cursor, parent int64)) error {
	return a.Child.eachRow(func(c *Cursor) {
		if parent, found := a.Reference.parentOf(c); found && parent >= 0 && parent < parents {
			visit(c, parent)
		}
	})
}

func (a Aggregate) addUp(parents int64) (Source, error) {
	totals := newNumbers(parents)
	var total value.Value
	err := a.eachChild(parents, func(child *Cursor, parent int64) {
		totals.get(parent, &total)
		a.include(child, &total)
		totals.set(parent, &total)
	})
	return func(c *Cursor, _ int, out *value.Value) bool {
		totals.get(c.row, out)
		return true
	}, err
}

// findExtremes remembers which child has each parent's least or greatest value, as that may be of any size.
func (a Aggregate) findExtremes(parents int64) (Source, error) {
	const none = -1
	best := slices.Repeat([]int64{none}, int(parents))
	err := a.eachChild(parents, func(child *Cursor, parent int64) {
		v := child.Cell(a.Slot)
		if !v.IsNull() && (best[parent] == none || a.beats(v, child.other(a.Child, best[parent]).Cell(a.Slot))) {
			best[parent] = child.row
		}
	})
	return func(c *Cursor, _ int, out *value.Value) bool {
		if out.SetNull(); best[c.row] != none {
			out.Set(c.other(a.Child, best[c.row]).Cell(a.Slot))
		}
		return true
	}, err
}

// numbers holds an exact number for each row, most of them in nine bytes. All start at zero.
type numbers struct {
	units  []int64
	scales []uint8
	// wide holds those that are too long for an int64.
	wide map[int64]value.Value
}

func newNumbers(count int64) *numbers {
	return &numbers{units: make([]int64, count), scales: make([]uint8, count), wide: map[int64]value.Value{}}
}

func (n *numbers) get(row int64, out *value.Value) {
	if wide, found := n.wide[row]; found {
		out.Set(&wide)
	} else if n.scales[row] == 0 {
		out.SetN(value.Int, n.units[row])
	} else {
		out.SetDecimal(n.units[row], n.scales[row])
	}
}

func (n *numbers) set(row int64, v *value.Value) {
	if v.Kind == value.BigNumber {
		n.wide[row] = v.Clone()
		return
	}
	delete(n.wide, row)
	n.units[row], n.scales[row] = v.N, v.Scale
}
