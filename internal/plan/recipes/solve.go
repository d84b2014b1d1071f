package recipes

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/rows"
)

type solveState uint8

const (
	unsolved solveState = iota
	solving
	solved
	// inCycle is for a group that needs itself, or one that does, and so cannot be solved in this pass.
	inCycle
)

func (b *Builder) solveTable(ctx context.Context, t *Table) error {
	for _, g := range t.Groups {
		if err := b.solveInOrder(ctx, g, nil); err != nil {
			return err
		}
	}
	return nil
}

// solveInOrder solves a group after those that it reads, which path leads to. It stays unsolved if one of them has to wait.
func (b *Builder) solveInOrder(ctx context.Context, g *Group, path []*Group) error {
	switch {
	case g.state == solving:
		b.run.Cycles = append(b.run.Cycles, b.describeCycle(path[slices.Index(path, g):]))
		return nil
	case g.state == solved, g.state == inCycle, b.waitsForTable(g):
		return nil
	case slices.Contains(b.needsInEveryRow(g), g):
		g.state, b.run.Cycles = inCycle, append(b.run.Cycles, b.describeCycle([]*Group{g}))
		return nil
	}
	g.state = solving
	for _, needed := range b.needs(g, false) {
		if needed == g {
			continue
		}
		if err := b.solveInOrder(ctx, needed, append(path, g)); err != nil || needed.state != solved {
			if g.state = unsolved; needed.state == solving || needed.state == inCycle {
				g.state = inCycle
			}
			return err
		}
	}
	g.state = solved
	return b.solve(ctx, g)
}

func (b *Builder) solve(ctx context.Context, g *Group) error {
	t := g.table
	for _, r := range g.References {
		b.bindToParent(r)
		if err := t.findFirstParents(r); err != nil {
			return err
		}
	}
	for _, c := range g.Columns {
		if err := b.readOtherRows(c); err != nil {
			return err
		}
	}
	if searched := g.Recipe.Keys; len(searched) > 0 && t.Recipe.Rows > rows.MostSearched {
		return t.tooLargeFor(searched[0].Name)
	}
	b.cacheCostlyTimes(g)
	short, err := t.Recipe.Solve(ctx, g.Recipe, b.inputs.Database)
	switch {
	case short == nil:
	case short.Rows > 0 && g.passesInAnyRow():
		t.Recipe.Repeat(g.Recipe, short.Rows)
		t.Notes = append(t.Notes,
			fmt.Sprintf("repeats the values of %s, as only %d that pass its constraints were found", g.Columns[0].Def.Name, short.Rows))
	default:
		t.addShortfall(&Shortfall{Shortfall: *short, Group: g})
	}
	return err
}

// addShortfall leaves an unsolved table its size, so that its other groups are tried too and one run names every unsolved constraint.
func (t *Table) addShortfall(short *Shortfall) {
	t.Shortfalls = append(t.Shortfalls, short)
	if !short.Unsolved() && short.Rows < t.Recipe.Rows {
		t.Recipe.Rows, t.LimitedBy, t.LimitingKey = short.Rows, short.Failure.String(), t.searchedKeys[short.Failure.Key]
	}
}

// passesInAnyRow reports whether values that pass in one row would pass in every other.
func (g *Group) passesInAnyRow() bool {
	t := g.table
	if len(g.Recipe.Keys) > 0 || len(g.References) > 0 || len(g.Columns) == 0 {
		return false
	}
	return collection.Every(slices.Concat(g.Tested, g.Columns), func(c *domains.Column) bool {
		return t.groupOf[c] == g && c.Free() && c.Reads == nil && !c.ListsFirst() && t.Keys.Column(c).Numbering == nil
	})
}
