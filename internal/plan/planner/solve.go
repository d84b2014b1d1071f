package planner

import (
	"slices"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
)

const (
	// mostSearched bounds the rows of a table whose keys take memory.
	mostSearched = 200_000_000
	// A time is remembered if it costs more cells than cheapTime in a table of
	// up to fewRows, or more than dearTime in any.
	cheapTime, dearTime = 8, 256
	fewRows             = 1 << 16
)

type progress uint8

const (
	unsolved progress = iota
	solving
	solved
)

// trouble is a group that could not make all of its table's rows.
type trouble struct {
	group *group
	*rows.Shortfall
}

func (p *pass) solveTable(t *table) error {
	for _, g := range t.groups {
		if _, err := p.solve(g, nil); err != nil {
			return err
		}
	}
	return nil
}

// solve solves a group after those that it reads. It reports false if one of them has to wait.
func (p *pass) solve(g *group, path []*group) (done bool, err error) {
	switch {
	case g.state == solving:
		p.sever(path[slices.Index(path, g):])
		return false, nil
	case g.state == solved:
		return true, nil
	case slices.ContainsFunc(g.links, func(l *link) bool { return l.parent != nil && l.parent.recipe == nil }):
		return false, nil
	}
	g.state = solving
	defer func() { g.state = progress(rankOf(done)) * solved }()
	for _, needed := range g.needs(false) {
		if needed != g {
			if done, err := p.solve(needed, append(path, g)); !done || err != nil {
				return false, err
			}
		}
	}
	t := g.table
	for _, l := range g.links {
		if l.bind(); l.parent != nil && !l.self() {
			l.parent.consult()
		}
	}
	if len(g.Keys) > 0 && t.recipe.Rows > mostSearched {
		return false, message.Usage("table %s: %s needs memory for each row, so it allows %d rows at most", t.def.Label, g.Keys[0].Name, mostSearched)
	}
	g.rememberTimes()
	short, err := t.recipe.Solve(p.ctx, g.Group, p.db)
	if short != nil && short.Rows > 0 && g.selfContained() {
		t.recipe.Repeat(g.Group, short.Rows)
		t.note("repeats the values of %s, as only %d that pass its constraints were found", g.columns[0].def.Name, short.Rows)
	} else if short != nil {
		t.troubles = append(t.troubles, &trouble{g, short})
		// The other groups are still tried, so that one run names every unsolved constraint.
		if short.Rows > 0 || !t.stuck(short.Failure) {
			t.cap(short.Rows, "%s", short.Failure)
		}
	}
	return err == nil, err
}

// selfContained reports whether the group's values would pass in any row.
func (g *group) selfContained() bool {
	return len(g.Keys)+len(g.links) == 0 && len(g.columns) > 0 && every(slices.Concat(g.tested, g.columns), func(c *column) bool {
		return c.group == g && c.role == drawn && !c.given() && c.numbering == nil
	})
}

// rememberTimes keeps the times that follow a long chain of parents, which would otherwise be worked out again and again.
func (g *group) rememberTimes() {
	const treeDepth = 8
	for _, c := range g.columns {
		c.cost = 1
	}
	for _, c := range g.columns {
		for _, earlier := range c.after {
			c.cost += earlier.cost
			if earlier.role == inherited && earlier.link.self() {
				c.cost *= treeDepth
			} else if earlier.role == inherited && earlier.link.parent != nil {
				c.cost += earlier.link.parentColumn(earlier.field).cost
			}
		}
		t := g.table
		if kind := c.def.Type.Kind; kind != schema.Text && (c.cost > cheapTime && t.recipe.Rows <= fewRows || c.cost > dearTime) {
			t.recipe.Slots[c.slot].Remember(t.recipe.Rows)
			c.cost = 1
		}
		c.cost = min(c.cost, 1<<20)
	}
}

// sever breaks a cycle of groups, each of which needs the next solved first. It parts a link
// from the columns given to it if it can, and otherwise gives up the weakest link.
func (p *pass) sever(cycle []*group) {
	var links []*link
	for i, g := range cycle {
		for _, l := range g.links {
			if !l.loose && len(l.givens()) > 0 && slices.Contains(l.parentGroups(), cycle[(i+1)%len(cycle)]) {
				p.lessons.loosened[l.id()], p.again = true, true
				return
			}
		}
		links = append(links, filter(g.links, (*link).forward)...)
		for _, c := range g.columns {
			if c.role == inherited && c.link.forward() {
				links = append(links, c.link)
			}
		}
	}
	weakest := slices.MinFunc(links, func(a, b *link) int { return rankOf(a.required) - rankOf(b.required) })
	p.lessons.severed[weakest.id()], p.again = true, true
}
