package keys

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Layout is how rows are spread over the values that several references share. Each
// table takes the same first values in turn, so that a parent which matches exists.
type Layout uint8

// The layouts, in the order in which the planner tries them.
const (
	// Clustered gives a few values several rows each, as tenants have.
	Clustered Layout = iota
	// OneRowEach gives each value one row, for tables that allow no more.
	OneRowEach
	// AllInOne gives the first value every row, which leaves the most combinations.
	AllInOne
)

// roundRobin is how many first values the table's rows take in turn, for the sake of the tables that match on them. It is 0 if none does.
func (p *tablePlanner) roundRobin(matchedBy []*domains.Table) int64 {
	if len(matchedBy) == 0 {
		return 0
	}
	layouts := collection.Map(matchedBy, func(t *domains.Table) Layout { return p.remedies.Layouts[t.Def] })
	switch slices.Max(layouts) {
	case Clustered:
		return max(value.CeilDiv(p.result.Rows, domains.ClusterSize), 1)
	case OneRowEach:
		return max(p.result.Rows, 1)
	default:
		return 1
	}
}

// spreadSharedValues spreads each column that shares values, and need not be unique, over the first of them.
func (p *tablePlanner) spreadSharedValues() {
	for _, c := range p.table.Columns {
		planned := p.result.Column(c)
		if !c.Free() || planned.Numbering != nil {
			continue
		}
		if numbering := p.sharedNumbering(c); numbering != nil && numbering.Size > 0 {
			inUse := min(uint64(p.roundRobin(c.Shared.MatchedBy)), numbering.Size)
			planned.Numbering, planned.widestOnly = numbering, true
			planned.Position = func(row int64) uint64 { return uint64(row) % inUse }
		}
	}
}

// sharedNumbering returns the values that a column shares with others, or nil if it need not or cannot.
func (p *tablePlanner) sharedNumbering(c *domains.Column) *draw.Numbering {
	shared := c.Shared
	switch {
	case shared == nil:
		return nil
	case len(shared.Columns) == 1 && (c.UniqueAlone() || len(c.Domains) > 1):
		return nil
	case c.Compared && !c.UniqueAlone():
		return nil
	}
	if p.shared[shared] == nil {
		p.shared[shared] = p.numberSharedValues(shared)
	}
	return p.shared[shared]
}

// numberSharedValues finds values that all the columns can hold. They look like those of a column that is a key, if one is.
func (p *tablePlanner) numberSharedValues(shared *domains.SharedValues) *draw.Numbering {
	model := cmp.Or(collection.Find(shared.Columns, (*domains.Column).UniqueAlone), shared.Columns[0])
	domain, need := model.Widest(), int64(0)
	for _, c := range shared.Columns {
		domain = domain.Intersect(c.Widest())
		need = max(need, p.requested(c.Table)+c.Table.Kept)
	}
	var numbering *draw.Numbering
	switch {
	case domain.Empty:
		return nil
	case domain.Type.Kind == schema.Int && domain.Choices == nil && domain.High > 0:
		numbering = draw.Counter(domain, 1, 1)
	default:
		numbering = p.valueSourceOf(model, domain).Number(p.numberingRequest(model, 0, need))
	}
	for _, c := range shared.Columns {
		if numbering != nil && c.HasRequests() {
			numbering = numbering.Including(c.RequestedValues(), uint64(need), false)
		}
	}
	return numbering
}

// valueSourceOf is for a column of any table: this one, an earlier one, or one whose keys are not yet planned.
func (p *tablePlanner) valueSourceOf(c *domains.Column, domain *solve.Domain) *draw.ValueSource {
	switch planned := p.planned[c.Table]; planned {
	case nil:
		return draw.New(c.ValueSpec(domain))
	case p.result:
		return planned.ValueSource(c, domain)
	default:
		return planned.newValueSource(c, domain, p.rowCounts(c.Table))
	}
}
