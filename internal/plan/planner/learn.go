package planner

import (
	"slices"

	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
)

// lessons are what earlier passes found must be done differently. They only ever grow, so the passes end.
type lessons struct {
	// relaxed columns are searched for, as arithmetic on them broke another constraint.
	relaxed map[*schema.Column]bool
	// unguessed tables do without guessed references.
	unguessed map[*schema.Table]bool
	// layouts is how to deal out the rows that a table's overlapping keys look up, and
	// yields is how many rows each layout tried has given it.
	layouts map[*schema.Table]layout
	yields  map[*schema.Table][]int64
	// severed names the links that a cycle leaves no parent to pick.
	severed map[string]bool
	// loosened names the links that must not draw the columns given to them again.
	loosened map[string]bool
	// joined maps a parent that a CHECK turned out to need to the table that needs it.
	joined map[*schema.Table]*schema.Table
	// skipped tables are left out, for a reason.
	skipped map[*schema.Table]string
	// limits are sizes that were found after other tables had counted on more.
	limits map[*schema.Table]limit
}

type limit struct {
	rows   int64
	reason string
}

func newLessons() lessons {
	return lessons{
		relaxed: map[*schema.Column]bool{}, unguessed: map[*schema.Table]bool{}, layouts: map[*schema.Table]layout{},
		yields: map[*schema.Table][]int64{}, severed: map[string]bool{}, loosened: map[string]bool{}, joined: map[*schema.Table]*schema.Table{},
		skipped: map[*schema.Table]string{}, limits: map[*schema.Table]limit{},
	}
}

// stuck reports whether a first row that fails so is unsolved, rather than one too many.
func (t *table) stuck(failure *rows.Failure) bool {
	return failure.Key == nil && (failure.Link == nil || t.recipe.Offset == 0)
}

// learn looks at where a pass fell short, and tries the mildest remedy that is left.
func (p *pass) learn() {
	for _, remedy := range []func(*table) bool{p.retry, p.recount, p.giveUp} {
		if p.again {
			return
		}
		for _, t := range p.order {
			p.again = remedy(t) || p.again
		}
	}
}

// retry changes how a table that fell short is made.
func (p *pass) retry(t *table) (changed bool) {
	if p.dropGuesses(t) || p.relayout(t) {
		return true
	}
	for _, trouble := range t.troubles {
		g := trouble.group
		if p.joinParents(trouble) {
			return true
		}
		for _, c := range slices.Concat(g.tested, g.columns) {
			fixed := c.fixed && (!c.counter || slices.Contains(trouble.columns(), c) && trouble.Failure.Link == nil) || c.link != nil && c.link.picker.Fixed && c.link != t.size.per
			if fixed && !p.lessons.relaxed[c.def] {
				p.lessons.relaxed[c.def], changed = true, true
			}
		}
	}
	return changed
}

func (p *pass) dropGuesses(t *table) bool {
	guess := func(l *link) bool { return l.origin == guessed }
	limited := t.capped != "" && slices.ContainsFunc(t.links, func(l *link) bool {
		return guess(l) && slices.ContainsFunc(t.keys, func(k *key) bool { return k.carries(l.columns[0].def.Name) })
	})
	if !limited && !slices.ContainsFunc(t.troubles, func(tr *trouble) bool { return slices.ContainsFunc(tr.group.links, guess) }) {
		return false
	}
	p.lessons.unguessed[t.def] = true
	return true
}

// joinParents brings in an empty parent that is optional by its key, but needed by a CHECK.
func (p *pass) joinParents(tr *trouble) bool {
	for _, l := range tr.group.links {
		parent := l.key.Parent
		if tr.Rows == 0 && p.tables[parent] == nil && p.existing[parent] == 0 && !p.chosen.excluded[parent] &&
			!p.isSkipped(parent) && p.lessons.joined[parent] == nil {
			p.lessons.joined[parent] = l.table.def
			return true
		}
	}
	return false
}

// relayout tries each layout in turn for a table whose overlapping keys fell short, and then returns to the best.
func (p *pass) relayout(t *table) bool {
	made := t.recipe.Rows
	overlapping := false
	for _, tr := range t.troubles {
		made = min(made, tr.Rows)
		overlapping = overlapping || slices.ContainsFunc(tr.group.links, func(l *link) bool {
			return l.parent != nil && slices.ContainsFunc(l.givens(), func(c *column) bool { return !c.given() && !l.onDemand })
		})
	}
	yields := p.lessons.yields[t.def]
	if !overlapping || len(yields) > int(single) {
		return false
	}
	yields = append(yields, made)
	next := layout(len(yields))
	if next > single {
		next = layout(slices.Index(yields, slices.Max(yields)))
	}
	changed := next != p.lessons.layouts[t.def]
	p.lessons.yields[t.def], p.lessons.layouts[t.def] = yields, next
	return changed
}

// recount starts again with the true size of a table that other tables took to be larger.
func (p *pass) recount(t *table) bool {
	if t.consulted <= t.recipe.Rows {
		return false
	}
	p.lessons.limits[t.def] = limit{t.recipe.Rows, t.capped}
	return true
}

// giveUp leaves out a table that cannot be filled, if that is allowed or no fault of ours.
func (p *pass) giveUp(t *table) bool {
	for _, tr := range t.unsolved() {
		for _, l := range tr.group.links {
			if p.isSkipped(l.key.Parent) && p.existing[l.key.Parent] == 0 && tr.Failure.Link != nil {
				p.lessons.skipped[t.def] = orphanReason(l.key.Parent)
				return true
			}
		}
		if p.SkipUnsolved && tr.rule() == nil {
			p.lessons.skipped[t.def] = "it is unsolved: " + tr.String()
			return true
		}
	}
	return false
}

// unsolved lists the troubles that leave a table without a single row.
func (t *table) unsolved() []*trouble {
	return filter(t.troubles, func(tr *trouble) bool { return tr.Rows == 0 && t.stuck(tr.Failure) })
}
