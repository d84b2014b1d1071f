package rows

import "github.com/seeder/seeder/internal/value"

// Exceptions counts the rows of which something is not true, among at most limit that are spread over the table.
func (t *Table) Exceptions(holds func(*Cursor) bool, limit int64) (failed, tried int64) {
	try := func(c *Cursor) {
		if tried++; !holds(c) {
			failed++
		}
	}
	if limit >= t.Rows {
		_ = t.eachRow(try) // the load reports an error when it comes to that row
		return failed, tried
	}
	c := newCursor(t, &sharedState{})
	for _, row := range t.sample(limit) {
		c.moveTo(row)
		try(c)
	}
	return failed, tried
}

// Childless counts the new parents to which no row of a table refers.
func (t *Table) Childless(r *Reference) int64 {
	if r.Parent == nil {
		return 0
	}
	count, _ := Aggregate{Function: "count", Child: t, Reference: r, Slot: -1}.Source(r.Parent.Rows)
	var children value.Value
	childless, _ := r.Parent.Exceptions(func(c *Cursor) bool { return count(c, 0, &children) && children.N > 0 }, r.Parent.Rows)
	return childless
}
