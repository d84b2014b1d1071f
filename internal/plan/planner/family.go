package planner

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
)

// family is columns, in any tables, that have values of their own and yet must
// agree: a tenant id with no table of tenants, or the keys of two parents that one column refers to.
type family struct {
	members []*column
	// links are those that look rows up by these columns.
	links     []*link
	numbering *draw.Numbering
}

// layout is how rows are dealt out over the parents that several keys share.
type layout uint8

const (
	// clustered gives a few parents several rows each, as tenants have.
	clustered layout = iota
	// diagonal gives each parent one row, for tables that allow no more.
	diagonal
	// single gives the first parent every row, which leaves the most combinations.
	single
)

// alignSharedColumns arranges for a link that is given some of its columns to find a parent that agrees with them.
func (p *pass) alignSharedColumns() {
	sets := collection.Sets[*column]{}
	var roots []*column
	lookers := map[*column][]*link{}
	for _, t := range p.order {
		for _, l := range t.links {
			for field, c := range l.columns {
				if c.link == l || c.given() || l.idle || l.onDemand || l.parent == nil {
					continue
				}
				var pair []*column
				for _, end := range []*column{c, l.parentColumn(field)} {
					for _, step := range end.ancestry() {
						if step.link != nil && !slices.Contains(step.link.lanes, l) {
							step.link.lanes = append(step.link.lanes, l)
						}
					}
					if root := end.root(); root != nil && alike(root.def.Type, c.def.Type) {
						if pair = append(pair, root); lookers[root] == nil {
							roots = append(roots, root)
						}
						lookers[root] = append(lookers[root], l)
					}
				}
				sets.Join(pair...)
			}
		}
	}
	families := map[*column]*family{}
	for _, root := range roots {
		head := sets.Find(root)
		if families[head] == nil {
			families[head] = &family{}
		}
		f := families[head]
		f.members, f.links, root.shared = append(f.members, root), append(f.links, lookers[root]...), f
	}
}

// lanes is over how many first parents a table's rows are dealt, for the sake of some links.
func (p *pass) lanes(t *table, links []*link) int64 {
	if len(links) == 0 {
		return 0
	}
	const rowsEach = 5
	switch slices.Max(collect(links, func(l *link) layout { return p.lessons.layouts[l.table.def] })) {
	case clustered:
		return max((t.recipe.Rows+rowsEach-1)/rowsEach, 1)
	case diagonal:
		return max(t.recipe.Rows, 1)
	default:
		return 1
	}
}

// numberFamily returns the values that a column shares with its family, or nil if it need not or cannot.
func (p *pass) numberFamily(c *column) (*draw.Numbering, error) {
	f := c.shared
	if f == nil || len(f.members) == 1 && (c.table.uniqueAlone(c) || len(c.options) > 1) || c.compared && !c.table.uniqueAlone(c) {
		return nil, nil
	}
	if f.numbering != nil {
		return f.numbering, nil
	}
	leader := f.members[max(slices.IndexFunc(f.members, func(member *column) bool { return member.table.uniqueAlone(member) }), 0)]
	domain, need := leader.domain(), int64(0)
	for _, member := range f.members {
		domain, need = domain.Intersect(member.domain()), max(need, member.table.size.rows+p.kept(member.table.def))
	}
	if err := p.compileRule(leader); err != nil || domain.Empty {
		return nil, err
	}
	if domain.Type.Kind == schema.Int && domain.Choices == nil && domain.High > 0 {
		f.numbering = draw.Counter(domain, 1, 1)
	} else {
		f.numbering = p.drawer(leader, domain).Number(p.demand(leader, 0, need))
	}
	for _, member := range f.members {
		if f.numbering != nil && len(member.wishes) > 0 {
			f.numbering = f.numbering.Including(member.wished(), uint64(need), false)
		}
	}
	return f.numbering, nil
}

// spreadFamily deals a column that need not be unique over its family's first values.
func (p *pass) spreadFamily(c *column) error {
	numbering, err := p.numberFamily(c)
	if numbering == nil || numbering.Size == 0 {
		return err
	}
	lanes := min(uint64(p.lanes(c.table, c.shared.links)), numbering.Size)
	c.numbering, c.place = numbering, func(row int64) uint64 { return uint64(row) % lanes }
	c.options = []*solve.Domain{c.domain()}
	return nil
}
