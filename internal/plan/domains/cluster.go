package domains

import (
	"math"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// ClusterSize is about how many rows of a table share a tenant, where other tables look them up by it.
const ClusterSize = 5

// clusters records the references that lead to the ancestors by which rows are looked up.
type clusters struct {
	// last are the references straight to each ancestor, and earlier are those on the way to it.
	last, earlier map[*schema.Table][]*Reference
	// everyParent are those of last that must reach all of the ancestor's rows.
	everyParent map[*Reference]bool
	visited     map[Member]*schema.Table
}

// clusterLookedUpRows sees to it that a parent which agrees exists: the tables on every path of a same take the same first ancestors in turn.
func (run *Run) clusterLookedUpRows() {
	c := &clusters{
		last: map[*schema.Table][]*Reference{}, earlier: map[*schema.Table][]*Reference{},
		everyParent: map[*Reference]bool{}, visited: map[Member]*schema.Table{},
	}
	for _, t := range run.Tables {
		for _, r := range t.References {
			for _, agreement := range r.Agreements {
				c.addAgreement(r, agreement)
			}
		}
	}
	for ancestor, references := range c.last {
		fewest := slices.Min(collection.Map(references, func(r *Reference) int64 { return r.Table.Size.Rows }))
		inUse := max(value.CeilDiv(fewest, ClusterSize), min(fewest, 2), 1)
		for _, r := range references {
			if r.RoundRobin = inUse; c.everyParent[r] {
				r.RoundRobin = math.MaxInt64
			}
		}
		for _, r := range c.earlier[ancestor] {
			r.LeadingRows = max(r.LeadingRows, inUse)
		}
	}
}

func (c *clusters) addAgreement(r *Reference, agreement *Agreement) {
	// A parent that is looked up by its key always exists, and one of the row's own children or siblings need not.
	first, byKey := agreement.Sources[0].Reference, agreement.Field < len(r.Columns)
	if byKey && r.OneToOne && first != nil {
		// Each row needs another ancestor.
		if column := c.addBeyond(agreement.Sources[0]); column != nil {
			c.everyParent[column.Supplier] = true
		}
	}
	if byKey || first == nil || r.Self() {
		return
	}
	looksUp := c.addBeyond(Member{Reference: r, Field: agreement.Field})
	for _, source := range agreement.Sources {
		if source.Reference == nil {
			continue
		}
		if source.Field < len(source.Reference.Columns) {
			c.add(source)
		} else {
			c.addBeyond(source)
		}
	}
	if looksUp != nil && first.placesRows() && agreement.Sources[0].Field < len(first.Columns) && r.Required {
		c.everyParent[looksUp.Supplier] = true
	}
}

// addBeyond adds the references that give a parent's field its value, and returns the parent's column if there are any.
func (c *clusters) addBeyond(m Member) *Column {
	column := m.Reference.ParentColumn(m.Field)
	if column == nil || column.Supplier == nil {
		return nil
	}
	c.add(Member{Reference: column.Supplier, Field: column.Field})
	return column
}

// add records a reference and those that decide its field, and returns the ancestor to which they lead.
func (c *clusters) add(m Member) *schema.Table {
	r := m.Reference
	if ancestor, seen := c.visited[m]; seen {
		return ancestor
	}
	ancestor := r.Key.Parent
	c.visited[m] = ancestor
	switch column := r.ParentColumn(m.Field); {
	case m.Field >= len(r.Columns) && column != nil && column.Supplier != nil:
		ancestor = c.add(Member{Reference: column.Supplier, Field: column.Field})
		c.visited[m], c.earlier[ancestor] = ancestor, append(c.earlier[ancestor], r)
	case m.Field < len(r.Columns) && !r.hasDist() && !r.Self():
		c.last[ancestor] = append(c.last[ancestor], r)
	}
	for _, agreement := range r.Agreements {
		for _, source := range agreement.Sources {
			if agreement.Field == m.Field && source.Reference != nil {
				c.add(source)
			}
		}
	}
	return ancestor
}
