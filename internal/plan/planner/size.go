package planner

import (
	"fmt"
	"slices"
	"sort"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
)

// size is how many rows were asked of a table.
type size struct {
	rows int64
	// exact means that fewer is an error.
	exact bool
	at    config.Position
	// per is the link to the parent that has from min to max rows each.
	per      *link
	min, max int64
}

func (p *pass) sizeUp(t *table, section *config.Table) error {
	asked := section.Rows
	t.size = size{rows: p.Rows}
	if rows, flagged := p.chosen.rows[t.def]; flagged {
		t.size = size{rows: rows, exact: true}
		return nil
	}
	switch {
	case asked == nil && t.data == nil:
	case asked == nil:
		t.size = size{rows: int64(len(t.data.Rows)), exact: true, at: t.data.At}
	case asked.All:
		t.size = size{exact: true, at: asked.At}
		if t.data != nil {
			t.size.rows = int64(len(t.data.Rows))
		}
		for _, c := range t.columns {
			t.size.rows = max(t.size.rows, int64(len(c.rule.Each)))
		}
		if t.size.rows == 0 && t.data == nil {
			return mistake(asked.At, "rows: all needs data, or a column with an each list, in table %s", t.def.Label)
		}
	case asked.Per != "":
		per, err := t.linkNamed(asked.At, asked.Per)
		if err != nil {
			return err
		}
		// A guess that the user counts on is a guess no more.
		if per.origin == guessed {
			per.origin = configured
		}
		per.required = true
		t.size = size{rows: p.Rows, exact: true, at: asked.At, per: per, min: asked.Min, max: asked.Max}
	default:
		t.size = size{rows: asked.Count, exact: true, at: asked.At}
	}
	return nil
}

// linkNamed finds a link by one of its columns or by its parent.
func (t *table) linkNamed(at config.Position, name string) (*link, error) {
	found := t.linksNamed(name)
	switch {
	case len(found) == 0:
		known := collect(t.links, func(l *link) string { return l.key.Parent.Label })
		return nil, mistake(at, "table %s has no reference to %q%s", t.def.Label, name, message.Hint(name, known))
	case len(found) > 1 && t.column(name) == nil:
		return nil, mistake(at, "table %s refers to %s more than once; name the column, such as %s", t.def.Label, name, found[0].columns[0].def.Name)
	}
	return found[0], nil
}

// linksNamed puts the link that supplies a column first.
func (t *table) linksNamed(name string) []*link {
	links := filter(t.links, func(l *link) bool { return !l.onDemand })
	c := t.column(name)
	switch {
	case c == nil:
		return filter(links, func(l *link) bool { return l.key.Parent.Label == name || l.key.Parent.Name == name })
	case c.link != nil:
		return []*link{c.link}
	}
	return filter(links, func(l *link) bool { return slices.Contains(l.columns, c) })
}

// cap lowers a table's rows to what a constraint allows.
func (t *table) cap(rows int64, format string, args ...any) {
	if rows < t.recipe.Rows {
		t.recipe.Rows, t.capped = rows, fmt.Sprintf(format, args...)
	}
}

// deal gives each of some parents a run of from low to high rows. It returns
// their total, and a function from a row to its parent.
func deal(key uint64, parents, low, high int64) (total int64, parentOf func(row int64) int64) {
	const block = 32
	share := func(parent int64) int64 {
		var r random.Rand
		r.Reset(key, parent)
		return r.Between(low, high)
	}
	starts := make([]int64, 0, parents/block+1)
	for parent := range parents {
		if parent%block == 0 {
			starts = append(starts, total)
		}
		total += share(parent)
	}
	return total, func(row int64) int64 {
		first := sort.Search(len(starts), func(i int) bool { return starts[i] > row }) - 1
		parent := int64(first) * block
		for row -= starts[first]; row >= share(parent); parent++ {
			row -= share(parent)
		}
		return parent
	}
}
