package planner

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// How many existing rows are read to serve as parents.
const (
	leastSample = 1000
	usualSample = 20_000
	mostSample  = 5_000_000
)

// sampleRequest is a plan.Sample in a form that can key a map.
type sampleRequest struct {
	parent *schema.Table
	fields string
	// unusedBy is the child's first column, if only parents without a child will do.
	unusedBy *schema.Column
	where    *schema.Check
	limit    int64
}

// newPicker sets up how a link picks its parents.
func (p *pass) newPicker(l *link) error {
	t := l.table
	l.picker = &rows.Link{
		Name: l.String(), Key: referenceStream(t.recipe.Key, l.key), Slots: collect(l.columns, func(c *column) int { return c.slot }),
		MatchFull: l.key.MatchFull, OnDemand: l.onDemand, Nulls: rows.Nulls{Filled: -1},
	}
	l.loose = l.forward() || len(p.lessons.loosened) > 0 && p.lessons.loosened[l.id()]
	if !l.self() {
		l.picker.Lanes = p.lanes(t, l.lanes)
	}
	for _, c := range l.columns {
		if c.rule.Dist != "" && !c.given() {
			dist, err := gen.ParseDist(c.rule.Dist)
			if err != nil {
				return mistake(c.rule.At, "%s: %v", c, err)
			}
			l.picker.Dist = &dist
		}
	}
	if p.barren(l) || l.parent != nil && l.parent.triggered == plan.KeepTriggered && !l.self() {
		l.parent = nil
	}
	if p.kept(l.key.Parent) > 0 && !p.barren(l) {
		if err := p.readParents(l); err != nil {
			return err
		}
	}
	l.picker.Ways = []*rows.Way{p.way(l, 0)}
	for branch := 1; l.choice != nil && branch < len(l.choice.branches); branch++ {
		l.picker.Ways = append(l.picker.Ways, p.way(l, branch))
	}
	return nil
}

func (l *link) ways() []*rows.Way { return l.picker.Ways }

// readParents samples the parent's existing rows.
func (p *pass) readParents(l *link) error {
	t := l.table
	request := plan.Sample{Key: l.key, Extra: l.fields[len(l.columns):], Limit: min(max(t.size.rows, leastSample), usualSample)}
	switch {
	case l == t.size.per && l.parent != nil:
		return nil
	case l == t.size.per || slices.ContainsFunc(l.columns, (*column).given):
		request.Limit = mostSample
	case l.single:
		request.Limit, request.Unused = max(request.Limit, t.size.rows), p.kept(t.def) > 0
	case len(l.givens()) > 0:
		request.Limit = usualSample
	}
	id := sampleRequest{parent: l.key.Parent, where: l.key.ParentWhere, limit: request.Limit}
	id.fields = fmt.Sprintf("%d%q", len(l.columns), collect(l.fields, func(c *schema.Column) string { return c.Name }))
	if request.Unused {
		id.unusedBy = l.columns[0].def
	}
	old, known := p.samples[id]
	if !known {
		var err error
		if old, err = p.db.Sample(p.ctx, request); err != nil {
			return err
		}
		p.samples[id] = old
	}
	admits := collect(l.columns, func(c *column) func(*value.Value) bool { return c.admitsKey(c.options) })
	l.picker.Old = filter(old, func(row []value.Value) bool {
		for field, admit := range admits {
			if l.columns[field].link == l && !admit(&row[field]) {
				return false
			}
		}
		return true
	})
	return nil
}

// admitsKey tests a parent's value against some domains of the column, once it has the column's type.
func (c *column) admitsKey(domains []*solve.Domain) func(*value.Value) bool {
	tests := collect(domains, (*solve.Domain).Admitter)
	return func(v *value.Value) bool {
		own := v.Clone()
		return c.takeKey(&own) && slices.ContainsFunc(tests, func(admits func(*value.Value) bool) bool { return admits(&own) })
	}
}

// way says how a link picks in one branch of its columns' CHECKs.
func (p *pass) way(l *link, branch int) *rows.Way {
	way := &rows.Way{Admit: make([]func(*value.Value) bool, len(l.columns))}
	given := collect(l.columns, func(*column) int { return -1 })
	nullable := 0
	for field, c := range l.columns {
		if c.link != l && !l.onDemand {
			given[field], way.Given = c.slot, given
			continue
		}
		domain := c.domains()[branch]
		if l.onDemand {
			domain = c.domain()
		}
		way.Off, way.Supplies = way.Off || domain.Empty, way.Supplies || domain.NotNull
		if nullable += rankOf(!domain.NotNull); domain.Empty {
			continue
		}
		if unfiltered := l.parent == nil || p.admitsAll(l, field, domain); !unfiltered || l.picker.Old != nil && domain != c.domain() {
			way.Admit[field], way.Filter = c.admitsKey([]*solve.Domain{domain}), way.Filter || !unfiltered
		}
	}
	way.Blankable = nullable > 0 && (!l.key.MatchFull || !way.Supplies) && l != l.table.size.per && !l.onDemand
	way.Filter = way.Filter || l.key.ParentWhere != nil && l.parent != nil
	return way
}

// bind joins a link to its parent's recipe, which a forward link only has once every table is built.
func (l *link) bind() {
	picker := l.picker
	if picker.Fields != nil {
		return
	}
	picker.Fields = make([]int, len(l.fields))
	if l.parent == nil {
		return
	}
	picker.Parent = l.parent.recipe
	for field := range l.fields {
		picker.Fields[field] = l.parentColumn(field).slot
	}
	if bound := l.key.ParentWhere; bound != nil {
		holds := eval.Compile(bound.Expr, l.parent.scope)
		for _, way := range picker.Ways {
			way.Where = func(parent *rows.Cursor) bool {
				result, err := holds(parent)
				return err == nil && eval.Truth(&result)
			}
		}
	}
}

// parentsOf counts the candidates of a link, if its parent is settled by now.
func (p *pass) parentsOf(l *link) (count int64, known bool) {
	count = int64(len(l.picker.Old))
	if l.parent == nil {
		return count, true
	}
	if l.forward() || l.self() {
		return 0, false
	}
	return count + l.parent.consult(), true
}

// consult returns a table's row count, and notes that something now depends on it.
func (t *table) consult() int64 {
	t.consulted = max(t.consulted, t.recipe.Rows)
	return t.recipe.Rows
}
