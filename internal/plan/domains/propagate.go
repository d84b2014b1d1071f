package domains

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// eachKeyColumn visits each column of each declared or configured reference
// whose parent's values are ours to choose, with the column that has them first.
func (run *Run) eachKeyColumn(visit func(child, origin *Column)) {
	for _, t := range run.Tables {
		for _, r := range t.References {
			if r.Parent == nil || r.Origin == tables.Guessed || r.Polymorphic() {
				continue
			}
			for field, child := range r.Columns {
				origin := r.ParentColumn(field).origin()
				if origin != nil && origin != child && Comparable(origin.Def.Type, child.Def.Type) {
					visit(child, origin)
				}
			}
		}
	}
}

// Comparable reports whether what is known of one type's values can be said of the other's.
func Comparable(a, b *schema.Type) bool { return a.Kind == b.Kind || a.IsNumeric() && b.IsNumeric() }

// narrowParentKeys gives parents keys that their children can hold, if enough such keys remain.
func (run *Run) narrowParentKeys() {
	run.eachKeyColumn(func(child, origin *Column) {
		wanted := child.Widest()
		if wanted.Empty || wanted.Choices != nil {
			return // a list is met by requestValuesOfParents, which leaves the parent its other values
		}
		if collection.Every(origin.Domains, func(d *solve.Domain) bool { return d.Within(wanted) }) {
			return
		}
		need := int64(1)
		if origin.Table.Constraints.TellsRowsApart(origin.Def) {
			need = origin.Table.Size.Rows
		}
		origin.narrow(wanted, need)
	})
}

// narrow keeps the column within another domain, unless that leaves it fewer values than it needs.
func (c *Column) narrow(to *solve.Domain, need int64) {
	remaining := collection.Map(c.Domains, func(d *solve.Domain) *solve.Domain { return d.Intersect(to) })
	remaining = collection.Filter(remaining, func(d *solve.Domain) bool { return !d.Empty })
	if len(remaining) == 0 || solve.Largest(remaining).Size() < min(float64(need), c.Widest().Size()) {
		return
	}
	c.Domains = remaining
	c.narrowed = cmp.Or(c.narrowed, c.TypeDomain).Intersect(to)
}

// requestValuesOfParents tells parents of the few values that some child must find in them.
func (run *Run) requestValuesOfParents() {
	run.eachKeyColumn(func(child, origin *Column) {
		for _, d := range slices.Concat(child.Domains, child.BranchDomains()) {
			if d.Choices != nil && !d.Empty && !slices.Contains(origin.requests, d) {
				origin.requests = append(origin.requests, d)
			}
		}
	})
}

// HasRequests reports whether a child lists values that it needs to find in the column.
func (c *Column) HasRequests() bool { return len(c.requests) > 0 }

// RequestedValues returns those of the values that children list which the column can hold.
func (c *Column) RequestedValues() []value.Value {
	if !c.HasRequests() {
		return nil
	}
	accepts, admits := c.Accepts(), admitterOf(c.Alternatives)
	var requested []value.Value
	for _, request := range c.requests {
		for i := range request.Choices {
			v := request.Choices[i].Clone()
			fits := admits(&v) && (accepts == nil || accepts(&v))
			if fits && !solve.Has(requested, &v, true) {
				requested = append(requested, v)
			}
		}
	}
	return requested
}

// KeyAdmitter tests a parent's value against some domains of the column, once it has the column's kind.
func (c *Column) KeyAdmitter(among ...*solve.Domain) func(*value.Value) bool {
	admits := admitterOf(among)
	return func(v *value.Value) bool {
		own := v.Clone()
		return c.Convert(&own) && admits(&own)
	}
}

// Convert gives a value the column's kind, and reports whether it could.
func (c *Column) Convert(v *value.Value) bool { return convert.ToKind(c.Def.Type, v) == nil }

// admitterOf tests whether a value is in any of some domains.
func admitterOf(among []*solve.Domain) func(*value.Value) bool {
	tests := collection.Map(among, (*solve.Domain).MembershipTest)
	return func(v *value.Value) bool {
		return slices.ContainsFunc(tests, func(admits func(*value.Value) bool) bool { return admits(v) })
	}
}

// backdateParents moves a date into the past where one that follows it must lie there, as in a partition for a year gone by.
func (run *Run) backdateParents() {
	for _, t := range run.Tables {
		for _, c := range t.Columns {
			axis, _ := solve.AxisOf(c.Def.Type)
			if len(c.After) == 0 || axis.Kind != schema.Date && axis.Kind != schema.Timestamp || c.Domains[0].Empty {
				continue
			}
			latest := axis.Value(slices.Min(collection.Map(c.Domains, func(d *solve.Domain) int64 { return d.High })))
			if latest.Instant().Before(t.inputs.Now.AddDate(0, 0, -1)) {
				c.backdateEarlier(&latest, map[*Column]bool{})
			}
		}
	}
}

// backdateEarlier keeps all that the column follows, however indirectly, from being after a time.
func (c *Column) backdateEarlier(latest *value.Value, visited map[*Column]bool) {
	for _, earlier := range c.After {
		for earlier != nil && earlier.Source == tables.FromParentColumn {
			earlier = earlier.Supplier.ParentColumn(earlier.Field)
		}
		if earlier == nil || visited[earlier] || !earlier.Free() {
			continue
		}
		visited[earlier] = true
		if axis, _ := solve.AxisOf(earlier.Def.Type); axis.Kind == schema.Date || axis.Kind == schema.Timestamp {
			until := solve.NewDomain(earlier.Def.Type)
			until.High, _, _ = axis.Floor(latest)
			earlier.narrow(until, earlier.Table.Size.Rows)
		}
		earlier.backdateEarlier(latest, visited)
	}
}
