package keys

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// numberColumn gives row n the column's nth distinct value, and reports whether that holds at every attempt.
func (p *tablePlanner) numberColumn(c *domains.Column, key *constraints.Key, limitsRows bool) bool {
	if !p.mayNumber(c) {
		return false
	}
	kept, need := p.table.Kept, p.result.Rows
	numbering := p.sharedNumbering(c)
	if numbering == nil {
		numbering = p.ownNumbering(c)
	}
	if numbering == nil || numbering.Size < uint64(need) && len(key.Def.Parts) > 1 {
		return false
	}
	// The search may find more values than can be numbered, so it has the last word wherever it can be afforded.
	searchDecides := c.Source == tables.FromRule && need <= rows.MostSearched || c.Def.Type.Kind == schema.Text && need <= rows.SmallTable
	if limitsRows && kept == 0 && !searchDecides {
		p.result.limitBy(key, int64(numbering.Size), "%s has no more values", key.Name)
	}
	planned := p.result.Column(c)
	planned.Numbering, planned.Position = numbering, func(row int64) uint64 { return uint64(row + kept) }
	nullsMayCollide := key.Columns[0].NullsCollide && !mayLackNulls(c)
	planned.Fixed = kept == 0 && numbering.Size >= uint64(p.result.Rows) && !nullsMayCollide
	return planned.Fixed
}

func (p *tablePlanner) ownNumbering(c *domains.Column) *draw.Numbering {
	kept, need := p.table.Kept, p.result.Rows
	numbering := p.result.keepValueSource(c, domainToNumber(c)).Number(p.numberingRequest(c, kept, kept+need))
	if numbering != nil && kept == 0 && c.HasRequests() {
		return numbering.Including(c.RequestedValues(), uint64(need), false)
	}
	return numbering
}

// mayNumber reports whether a column can take its values from a numbering and still keep its other constraints.
func (p *tablePlanner) mayNumber(c *domains.Column) bool {
	planned := p.result.Column(c)
	switch {
	case planned.Numbering != nil, planned.ShortRanges, c.HasData(), c.Derived != nil, c.Before != nil, len(c.Domains) > 1, p.mustSearch(c):
		return false
	case c.Source == tables.FromRule:
		return numberingKeepsRule(c)
	case c.Source != tables.FromGenerator:
		return false
	}
	return !c.Compared || hasEndlessValues(c) && branchesOnlyCompare(c)
}

// numberingKeepsRule reports whether numbered values would still be what the user's rule asks for: any integer of a range, or an email address.
func numberingKeepsRule(c *domains.Column) bool {
	g := c.Generator
	if g == nil || g.Draw == nil || g.Choices != nil || c.After != nil {
		return false
	}
	if g.Kind == value.Int && !g.Max.IsNull() && c.Rule.Dist == "" {
		return true
	}
	var sample value.Value
	g.Draw(&random.Rand{}, &sample)
	looksLikeEmail := sample.Kind == value.Text && bytes.Count(sample.B, []byte("@")) == 1
	return looksLikeEmail && strings.Contains(strings.ToLower(c.Rule.Gen), "email")
}

// branchesOnlyCompare reports whether no branch asks more of a column's value than to differ from others.
func branchesOnlyCompare(c *domains.Column) bool {
	if c.BranchSet == nil {
		return true
	}
	relatesIt := func(r solve.Relation) bool { return slices.Contains(r.Columns(), c.Def.Name) }
	return collection.Every(c.BranchSet.Branches, func(b *solve.Branch) bool {
		inBranch := b.Domains[c.Def.Name]
		takesAnyValue := inBranch.Empty || c.Widest().Within(inBranch)
		return takesAnyValue && !slices.ContainsFunc(b.Relations, relatesIt)
	})
}

// domainToNumber is the column's domain, within the bounds of the user's generator if it has one.
func domainToNumber(c *domains.Column) *solve.Domain {
	if c.Source != tables.FromRule || c.Generator.Kind != value.Int {
		return c.Widest()
	}
	bounds := solve.NewDomain(&schema.Type{Kind: schema.Int, Min: c.Generator.Min.N, Max: c.Generator.Max.N})
	if _, ordered := solve.AxisOf(c.Def.Type); !ordered {
		return bounds
	}
	return c.Widest().Intersect(bounds)
}

// numberingRequest asks for the values of a column, of this table or another, that are numbered from one number up to another.
func (p *Planner) numberingRequest(c *domains.Column, from, to int64) draw.NumberingRequest {
	table := rows.TableStream(p.inputs.Seed, c.Table.Def)
	column := rows.ColumnStream(table, c.Def)
	return draw.NumberingRequest{
		From: uint64(from), Need: uint64(to), Key: column, Accept: c.Accepts(), Prefix: shortestPrefix(c),
		Reset: func(r *random.Rand, n uint64, attempt int) { rows.StartStream(r, table, column, int64(n), attempt) },
	}
}

// shortestPrefix is the fewest leading characters of the column that any key compares, or 0 if each compares all.
func shortestPrefix(c *domains.Column) (shortest int) {
	for _, key := range c.Table.Constraints.Keys {
		for _, part := range key.Columns {
			if part.Name == c.Def.Name && part.Prefix > 0 {
				shortest = min(cmp.Or(shortest, part.Prefix), part.Prefix)
			}
		}
	}
	return shortest
}
