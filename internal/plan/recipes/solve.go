package recipes

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/rows"
)

type solveState uint8

const (
	unsolved solveState = iota
	solving
	solved
)

// Cycle is groups in several tables, each of which needs the next solved first, told by the reference at which to break it.
type Cycle struct {
	Reference *domains.Reference
	// Sever means that the reference must do without new parents. Otherwise it is enough that it only matches.
	Sever bool
}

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
	waitsForTable := func(r *domains.Reference) bool { return r.Parent != nil && b.built[r.Parent] == nil }
	switch {
	case g.state == solving:
		b.run.Cycles = append(b.run.Cycles, b.describeCycle(path[slices.Index(path, g):]))
		return nil
	case g.state == solved, slices.ContainsFunc(g.References, waitsForTable):
		return nil
	}
	g.state = solving
	for _, needed := range b.needs(g, false) {
		if needed == g {
			continue
		}
		if err := b.solveInOrder(ctx, needed, append(path, g)); err != nil || needed.state != solved {
			g.state = unsolved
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
	}
	if searched := g.Recipe.Keys; len(searched) > 0 && t.Recipe.Rows > rows.MostSearched {
		return message.Usage("table %s: %s needs memory for each row, so it allows %d rows at most",
			t.Domains.Def.Label, searched[0].Name, rows.MostSearched)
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
		t.Recipe.Rows, t.LimitedBy = short.Rows, short.Failure.String()
	}
}

// passesInAnyRow reports whether values that pass in one row would pass in every other.
func (g *Group) passesInAnyRow() bool {
	t := g.table
	if len(g.Recipe.Keys) > 0 || len(g.References) > 0 || len(g.Columns) == 0 {
		return false
	}
	return collection.Every(slices.Concat(g.Tested, g.Columns), func(c *domains.Column) bool {
		return t.groupOf[c] == g && c.Free() && t.Keys.Column(c).Numbering == nil
	})
}

// describeCycle parts a reference from its matched columns if it can, and otherwise gives up the weakest that points forward.
func (b *Builder) describeCycle(cycle []*Group) Cycle {
	var forward []*domains.Reference
	for i, g := range cycle {
		next := cycle[(i+1)%len(cycle)]
		for _, r := range g.References {
			if !r.MatchOnly && len(r.Matched()) > 0 && slices.Contains(b.parentKeyGroups(r), next) {
				return Cycle{Reference: r}
			}
		}
		forward = append(forward, collection.Filter(g.References, (*domains.Reference).Forward)...)
		for _, c := range g.Columns {
			if c.Source == tables.FromParentColumn && c.Supplier.Forward() {
				forward = append(forward, c.Supplier)
			}
		}
	}
	weakest := slices.MinFunc(forward, func(a, b *domains.Reference) int { return collection.TrueFirst(!a.Required, !b.Required) })
	return Cycle{Reference: weakest, Sever: true}
}
