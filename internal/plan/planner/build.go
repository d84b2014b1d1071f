package planner

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
)

// build makes a table's recipe. Its parents are built already, unless they are in a cycle with it.
func (p *pass) build(t *table) error {
	t.recipe = &rows.Table{Def: t.def, Key: p.tableKey(t), Rows: t.size.rows, Offset: p.kept(t.def)}
	if err := p.compileRules(t); err != nil {
		return err
	}
	if err := p.leaveUnknown(t); err != nil {
		return err
	}
	if t.data != nil {
		if err := t.checkData(); err != nil {
			return err
		}
	}
	if err := p.audition(t); err != nil {
		return err
	}
	t.layOut()
	t.links = filter(t.links, func(l *link) bool { return !l.idle })
	for _, l := range t.links {
		if err := p.newPicker(l); err != nil {
			return err
		}
	}
	p.countRows(t)
	if err := p.keepKeys(t); err != nil {
		return err
	}
	for _, ch := range t.choices {
		ch.relate()
		ch.picker = &rows.Choice{Index: len(t.recipe.Choices), Key: random.Key(p.keyOf(ch.columns[0]), "branch"), Weights: ch.weights()}
		t.recipe.Choices = append(t.recipe.Choices, ch.picker)
	}
	for _, l := range t.links {
		p.finishPicker(l)
	}
	p.formGroups(t)
	for _, c := range t.columns {
		p.addSources(c)
	}
	return p.ctx.Err()
}

func (p *pass) tableKey(t *table) uint64 { return random.Key(p.Seed, t.def.Label) }

func (p *pass) keyOf(c *column) uint64 { return random.Key(p.tableKey(c.table), c.def.Name) }

// leaveUnknown leaves to the database the columns of types that we cannot make, and checks what the user leaves to it.
func (p *pass) leaveUnknown(t *table) error {
	for _, c := range t.columns {
		hasDefault := c.def.Default != nil || c.def.Sequence != nil
		switch {
		case c.rule.Default && c.def.Generated == nil && c.def.NotNull && !hasDefault:
			return mistake(c.rule.At, "%s has no default and cannot be NULL; give it another rule", c)
		case c.rule.Default && !c.knowable() && slices.ContainsFunc(p.referrers[c.def], func(key *schema.ForeignKey) bool { return p.tables[key.Table] != nil }):
			return mistake(c.rule.At, "%s cannot be left to its default, as other rows must refer to it; remove the rule", c)
		case c.role == drawn && !c.given() && c.def.Type.Kind == schema.Unknown && c.domain().Choices == nil && (hasDefault || !c.notNull()):
			c.role, c.rule.Default = computed, true
			p.warnings = append(p.warnings, fmt.Sprintf("%s is left to its default or NULL, as its type %s is unknown; a rule in seeder.yaml can fill it", c, c.def.Type.SQL))
		}
	}
	return nil
}

func (c *column) written() bool { return !c.hidden && (c.role != computed || c.dataColumn >= 0) }

// layOut gives each column its slot, the written ones first.
func (t *table) layOut() {
	written := filter(t.columns, (*column).written)
	t.recipe.Written = len(written)
	for slot, c := range append(written, filter(t.columns, func(c *column) bool { return !c.written() })...) {
		c.slot = slot
		t.recipe.Slots = append(t.recipe.Slots, &rows.Slot{Def: c.def})
	}
}

// scope is the eval.Scope of the table's rows.
func (t *table) scope(name string) (int, *schema.Type) {
	c := t.column(name)
	if c == nil || c.role == computed && c.dataColumn < 0 && !c.knowable() {
		return 0, nil
	}
	return c.slot, c.def.Type
}

// countRows settles the rows to make, before the keys have their say.
func (p *pass) countRows(t *table) {
	if l := t.size.per; l != nil {
		parents, _ := p.parentsOf(l)
		t.recipe.Rows, l.picker.Position = deal(l.picker.Key, parents, t.size.min, t.size.max)
		t.size.rows, l.picker.Fixed = t.recipe.Rows, true
	}
	if t.data != nil && len(t.data.Rows) == 0 {
		t.cap(0, "its data has no rows")
	}
	if limit, learnt := p.lessons.limits[t.def]; learnt {
		t.cap(limit.rows, "%s", limit.reason)
	}
	for _, l := range t.links {
		if parents, known := p.parentsOf(l); l.required && known && parents == 0 && l.origin != guessed && !p.severed(l) {
			t.cap(0, "it requires a row of %s, which has none to offer", l.key.Parent.Label)
		}
	}
}

// finishPicker adds what depends on the table's keys and relations.
func (p *pass) finishPicker(l *link) {
	t, picker := l.table, l.picker
	picker.Index, t.recipe.Links = len(t.recipe.Links), append(t.recipe.Links, picker)
	if nullable := filter(l.supplies(), func(c *column) bool { return !c.notNull() }); len(nullable) > 0 {
		picker.Nulls = p.nulls(nullable[0])
	}
	if !l.self() && slices.ContainsFunc(t.columns, func(c *column) bool {
		return c.role == inherited && c.link == l && l.parent != nil && l.parentColumn(c.field).rising
	}) {
		picker.Elder = t.recipe.Rows
	}
	if l.when != nil {
		applies := eval.Compile(l.when, t.scope)
		picker.When = func(row *rows.Cursor) bool {
			result, err := applies(row)
			return err != nil || eval.Truth(&result)
		}
	}
	if l.choice == nil {
		return
	}
	picker.Choice = l.choice.picker
	for branch, way := range picker.Ways {
		for field, c := range l.columns {
			for _, r := range l.choice.relations[branch][c] {
				if c.link != l {
					continue
				}
				if way.Given == nil {
					way.Given = collect(l.columns, func(*column) int { return -1 })
				}
				way.Given[field] = t.column(columnUnder(r.other)).slot
			}
		}
	}
}
