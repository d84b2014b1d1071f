package keys

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
)

// distinctColumns are columns in which no two new rows agree. They keep any key that has them all.
type distinctColumns []*domains.Column

// keepKeysUnique finds, for each key, arithmetic that keeps it, or else leaves it to the search.
func (p *tablePlanner) keepKeysUnique() {
	known := p.distinctByThemselves()
	for _, key := range p.allKeys() {
		if p.isLeftToDatabase(key) || slices.ContainsFunc(p.result.Searched, key.ImpliedBy) {
			continue
		}
		distinct := collection.Find(known, func(columns distinctColumns) bool { return columns.keep(key) })
		if distinct == nil {
			if distinct = p.makeDistinct(key); distinct != nil {
				known = append(known, distinct)
			}
		}
		for _, part := range key.Columns {
			if c := p.table.Column(part.Name); part.NullsCollide && slices.Contains(distinct, c) {
				p.result.Column(c).NoNulls = true
			}
		}
		// Only a counter is sure to differ from the rows that stay.
		if distinct == nil || p.table.Kept > 0 && !p.result.Column(distinct[0]).Counter || p.firstMayBreak(key, distinct) {
			p.search(key)
		}
	}
}

// firstMayBreak reports whether the user's first rows could repeat a key that arithmetic keeps in the other rows.
// Only a numbered column steps around the listed values, and those are compared with each other only as whole values of one column.
func (p *tablePlanner) firstMayBreak(key *constraints.Key, distinct distinctColumns) bool {
	c := distinct[0]
	comparesAsListed := comparesWholeValues(key) && collection.Every(key.Def.Parts, func(part schema.KeyPart) bool { return part.Column != nil })
	isSafe := len(distinct) == 1 && p.result.Column(c).Fixed && c.UniqueAlone() && comparesAsListed
	return !isSafe && slices.ContainsFunc(distinct, (*domains.Column).ListsFirst)
}

// distinctByThemselves makes the ids count up, and returns them and the columns whose rules never repeat.
func (p *tablePlanner) distinctByThemselves() (found []distinctColumns) {
	for _, c := range p.table.Columns {
		if p.mayCountUp(c) {
			p.countUp(c)
		}
		neverRepeats := c.Source == tables.FromRule && !c.HasData() && c.Generator != nil && c.Generator.Distinct
		if p.result.Column(c).Counter || neverRepeats && !p.mustSearch(c) {
			found = append(found, distinctColumns{c})
		}
		if r := c.NumbersSiblings(); r != nil && p.holdsEveryRowNumber(c, r) {
			found = append(found, append(distinctColumns{c}, r.Columns...))
		}
	}
	return found
}

// holdsEveryRowNumber reports whether a column is sure to hold its row's place among the siblings, and never gives way to another value.
func (p *tablePlanner) holdsEveryRowNumber(c *domains.Column, r *domains.Reference) bool {
	if !identifyParent(r, r.Supplied()) {
		return false
	}
	if c.Source == tables.FromRule {
		return true
	}
	longest := p.result.Rows
	if runs := p.result.Reference(r).Runs; runs != nil {
		longest = runs.Longest()
	}
	places := solve.NewDomain(&schema.Type{Kind: schema.Int, Min: 1, Max: longest})
	isTested := func(check *constraints.Check) bool { return slices.Contains(check.Expr.Refs(), c.Def.Name) }
	standsAlone := c.Solved && len(c.Domains) == 1 && !slices.ContainsFunc(p.table.Constraints.Checks, isTested)
	// In a searched key, the column could be drawn again.
	inOtherKey := slices.ContainsFunc(p.table.Constraints.Keys, func(key *constraints.Key) bool {
		return key.Has(c.Def) && !collection.Every(r.Key.Columns, key.Has)
	})
	return standsAlone && !inOtherKey && c.Def.Type.Kind == schema.Int && places.Within(c.Widest())
}

// allKeys puts the columns that a rule makes unique before the declared keys.
func (p *tablePlanner) allKeys() []*constraints.Key {
	var all []*constraints.Key
	for _, c := range p.table.Columns {
		if !c.Rule.Unique && (c.Generator == nil || !c.Generator.Unique) {
			continue
		}
		name := c.Def.Name
		part := schema.KeyPart{Column: c.Def, Expr: schema.NewRef(name), SQL: p.inputs.Schema.QuoteIdent(name)}
		all = append(all, &constraints.Key{
			Def:  &schema.Unique{Parts: []schema.KeyPart{part}},
			Name: "the unique rule of " + name, Columns: []constraints.KeyColumn{{Name: name}}, Plain: true,
		})
	}
	return append(all, p.table.Constraints.Keys...)
}

func (p *tablePlanner) columnsOf(key *constraints.Key) []*domains.Column {
	return collection.Map(key.Columns, func(part constraints.KeyColumn) *domains.Column { return p.table.Column(part.Name) })
}

// isLeftToDatabase reports whether a part of the key comes from a default that we cannot work out, such as a sequence's.
func (p *tablePlanner) isLeftToDatabase(key *constraints.Key) bool {
	return slices.ContainsFunc(p.columnsOf(key), (*domains.Column).Unknowable)
}

// keep reports whether the key compares enough of each of the columns to tell the rows apart.
func (columns distinctColumns) keep(key *constraints.Key) bool {
	return collection.Every(columns, func(c *domains.Column) bool {
		return slices.ContainsFunc(key.Columns, func(part constraints.KeyColumn) bool {
			// Our own numberings differ within any prefix that a key has.
			differs := part.Prefix == 0 || c.Source == tables.FromGenerator
			return part.Name == c.Def.Name && differs && (!part.NullsCollide || mayLackNulls(c))
		})
	})
}

// mayLackNulls reports whether the column can have a value in every row.
func mayLackNulls(c *domains.Column) bool {
	nullInSomeBranch := slices.ContainsFunc(c.BranchDomains(), func(d *solve.Domain) bool { return d.Empty })
	return c.NotNull() || !c.NullsConfigured && !nullInSomeBranch
}

func (p *tablePlanner) search(key *constraints.Key) {
	p.result.Searched = append(p.result.Searched, key)
	for _, part := range collection.Filter(key.Def.Parts, constraints.IsExclusion) {
		for _, c := range p.table.ColumnsOf(constraints.ExpandGenerated(p.table.Def, part.Expr)) {
			planned := p.result.Column(c)
			planned.ShortRanges, planned.NoNulls = true, true // a NULL bound would overlap everything
		}
	}
}

// makeDistinct sets up arithmetic for a key, and returns the columns that then tell the new rows apart, or nil.
func (p *tablePlanner) makeDistinct(key *constraints.Key) distinctColumns {
	columns := p.columnsOf(key)
	listsFirst := slices.ContainsFunc(columns, (*domains.Column).ListsFirst)
	if len(columns) == 0 || listsFirst && len(columns) > 1 {
		return nil
	}
	// Where every row is in the key, the number of its values is the table's limit.
	limitsRows := key.Plain && collection.Every(columns, (*domains.Column).NotNull)
	r := columns[0].Supplier
	if r != nil && len(suppliedBy(r, columns)) == len(key.Def.Parts) {
		return p.pairWithParents(r, key, limitsRows)
	}
	// A small table's composite key is searched, which leaves its values as their generators give them.
	composite, large := len(key.Def.Parts) > 1, p.result.Rows > rows.SmallTable
	for _, c := range columns {
		if (!composite || large && hasEndlessValues(c)) && p.numberColumn(c, key, limitsRows && len(columns) == 1) {
			return distinctColumns{c}
		}
	}
	if composite && large {
		return p.numberComposite(key, limitsRows)
	}
	return nil
}

// hasEndlessValues is true of text and its like, which has neither an order to count along nor a list.
func hasEndlessValues(c *domains.Column) bool {
	_, ordered := solve.AxisOf(c.Def.Type)
	return !ordered && c.Widest().Choices == nil
}

func suppliedBy(r *domains.Reference, columns []*domains.Column) []*domains.Column {
	return collection.Filter(columns, func(c *domains.Column) bool { return c.Supplier == r })
}

// pairWithParents gives row n the nth parent, for a key that lies within one reference.
func (p *tablePlanner) pairWithParents(r *domains.Reference, key *constraints.Key, limitsRows bool) distinctColumns {
	planned, columns := p.result.Reference(r), p.columnsOf(key)
	if planned.Position != nil || !identifyParent(r, columns) {
		return nil
	}
	planned.Position = func(row int64) int64 { return row }
	if r.Self() {
		planned.Position = func(row int64) int64 { return row - 1 }
	}
	parents, known := p.countParents(r)
	if !known {
		return nil
	}
	if limitsRows {
		p.result.limitBy(key, parents, "each row needs a row of %s to itself", r.Key.Parent.Label)
	}
	restMayBeNull := collection.Every(planned.Filters, func(filter rows.ParentFilter) bool { return filter.Nullable })
	enoughParents := parents >= p.result.Rows || restMayBeNull
	if !enoughParents || !p.mayFixPicks(r) || !comparesWholeValues(key) {
		return nil
	}
	planned.Fixed = true
	return columns
}

// comparesWholeValues reports whether rows with different values, or with NULLs, never conflict in the key's columns.
func comparesWholeValues(key *constraints.Key) bool {
	return collection.Every(key.Columns, func(part constraints.KeyColumn) bool { return !part.NullsCollide && part.Prefix == 0 })
}

// identifyParent reports whether different parents differ in these columns, which the reference supplies.
func identifyParent(r *domains.Reference, columns []*domains.Column) bool {
	fields := collection.Map(columns, func(c *domains.Column) *schema.Column { return r.Fields[c.Field] })
	return slices.ContainsFunc(constraints.KeysOf(r.Key.Parent), func(key *constraints.Key) bool { return key.Plain && key.Within(fields...) })
}
