package recipes

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/rows"
)

// Shortfall is a group that could not make all of its table's rows.
type Shortfall struct {
	rows.Shortfall
	Group *Group
}

// RanOut reports whether the rows only used up the values of a key, or the parents that the existing rows have left.
func (s *Shortfall) RanOut() bool {
	keepsRows := s.Group.table.Domains.Kept > 0
	return s.Failure.Key != nil || s.Failure.Reference != nil && keepsRows
}

// Unsolved reports whether no way was found to make even one row.
func (s *Shortfall) Unsolved() bool { return s.Rows == 0 && !s.RanOut() }

// Columns are those that the failed constraint reads.
func (s *Shortfall) Columns() []*domains.Column {
	t := s.Group.table
	var slots []int
	switch f := s.Failure; {
	case f.Check != nil && len(f.Check.Slots) > 0:
		slots = f.Check.Slots
	case f.Key != nil:
		slots = f.Key.Slots
	case f.Slot != nil:
		slots = []int{slices.Index(t.Recipe.Slots, f.Slot)}
	case f.Reference != nil:
		return t.Domains.References[f.Reference.Index].Columns
	default:
		return s.Group.Columns
	}
	return collection.Filter(t.Domains.Columns, func(c *domains.Column) bool { return slices.Contains(slots, c.Slot) })
}

// ConfiguredColumn returns one of Columns whose values the user's rule or data decides, or nil.
func (s *Shortfall) ConfiguredColumn() *domains.Column {
	return collection.Find(s.Columns(), func(c *domains.Column) bool { return c.HasData() || c.Configured && c.Predetermined() })
}

// String names the checks that left a column no value, where the failure alone would only name the column.
func (s *Shortfall) String() string {
	if s.Failure.Slot == nil || s.Failure.Cause != nil {
		return s.Failure.String()
	}
	c := s.Columns()[0]
	checks := c.Checks
	if c.BranchSet != nil && len(c.BranchSet.Checks) > 0 {
		checks = c.BranchSet.Checks
	}
	if len(checks) == 0 {
		return s.Failure.String()
	}
	names := collection.Map(checks, func(check *constraints.Check) string { return check.Name })
	return "no value was found that passes " + strings.Join(names, " and ")
}

// ConfiguredCheck returns a check of the config that the rows fail, or that leaves one of their columns no value. It is nil if there is none.
func (s *Shortfall) ConfiguredCheck() *constraints.Check {
	t := s.Group.table
	if s.Failure.Key != nil || s.Failure.Cause != nil {
		return nil
	}
	suspects := []*constraints.Check{t.checks[s.Failure.Check]}
	for _, c := range s.Columns() {
		suspects = append(suspects, c.Checks...)
		if c.BranchSet != nil {
			suspects = append(suspects, c.BranchSet.Checks...)
		}
	}
	return collection.Find(suspects, func(check *constraints.Check) bool { return check != nil && check.At.File != "" })
}
