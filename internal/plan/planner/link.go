package planner

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// addLinks lists a table's references: those of its rules, which come first, and its foreign keys.
func (p *pass) addLinks(t *table) error {
	for _, c := range t.columns {
		origin := configured
		if c.rule.Ref == c.proposal.Ref && c.rule.RefBy == c.proposal.RefBy {
			if origin = guessed; !p.mayGuess(c) {
				continue
			}
		}
		if err := p.addRuleLinks(c, origin); err != nil && origin == configured {
			return err
		}
	}
	for _, key := range t.def.ForeignKeys {
		t.addLink(key, declared)
	}
	t.separateRivals()
	return nil
}

// separateRivals handles partitions that give one column different parents. A key on
// some partitions is otherwise kept in all of them, which is simpler and no less valid.
func (t *table) separateRivals() {
	partial := filter(t.links, func(l *link) bool { return l.key.Within != nil })
	for i, l := range partial {
		rival := func(other *link) bool { return other != l && slices.Equal(other.columns, l.columns) }
		if !slices.ContainsFunc(partial, rival) {
			continue
		}
		// The first parent supplies every row, and each key then checks the rows of its own partitions.
		if !slices.ContainsFunc(partial[:i], rival) {
			whole := *l.key
			whole.Within, whole.ParentWhere = nil, nil
			t.addLink(&whole, declared)
		}
		bounds := collect(l.key.Within, func(bound *schema.Check) *schema.Expr { return bound.Expr })
		l.when = schema.NewCall("or", bounds...)
	}
}

// mayGuess keeps guessed references off the columns where a constraint might rule them out.
func (p *pass) mayGuess(c *column) bool {
	return !p.lessons.unguessed[c.table.def] && !c.given() && !c.compared && len(c.options) == 1 &&
		c.options[0].Choices == nil && !c.options[0].Empty && c.def.Sequence == nil && len(p.referrers[c.def]) == 0
}

func (p *pass) addRuleLinks(c *column, origin origin) error {
	t := c.table
	if c.rule.Ref != "" {
		key, err := p.keyTo(c, c.rule.Ref)
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(t.def.ForeignKeys, func(other *schema.ForeignKey) bool {
			return slices.Equal(other.Columns, key.Columns) && slices.Equal(other.ParentColumns, key.ParentColumns)
		}) {
			t.addLink(key, origin)
		}
	}
	if c.rule.RefBy == nil {
		return nil
	}
	named := t.columnNamed(c.rule.RefBy.Column)
	switch {
	case named == nil:
		return mistake(c.rule.At, "table %s has no column %q%s", t.def.Label, c.rule.RefBy.Column, message.Hint(c.rule.RefBy.Column, t.names()))
	case origin == guessed && (named.given() || named.compared || len(named.options) > 1):
		return nil
	}
	for _, target := range c.rule.RefBy.Targets {
		key, err := p.keyTo(c, target.Ref)
		if err != nil {
			return err
		}
		key.Name = target.Type
		l := t.addLink(key, origin)
		l.onDemand, l.required, c.named = true, false, named
	}
	return nil
}

// keyTo makes the foreign key that a rule's table.column stands for.
func (p *pass) keyTo(c *column, ref string) (*schema.ForeignKey, error) {
	dot := strings.LastIndexByte(ref, '.')
	if dot < 0 {
		return nil, mistake(c.rule.At, "ref %q must be table.column, such as %[1]s.id", ref)
	}
	parent, err := p.tableNamed(c.rule.At, ref[:dot])
	if err != nil {
		return nil, err
	}
	target := parent.Column(ref[dot+1:])
	if target == nil {
		return nil, noSuchColumn(c.rule.At, parent, ref[dot+1:])
	}
	return &schema.ForeignKey{Table: c.table.def, Columns: []*schema.Column{c.def}, Parent: parent, ParentColumns: []*schema.Column{target}}, nil
}

func noSuchColumn(at config.Position, t *schema.Table, name string) error {
	return mistake(at, "table %s has no column %q%s", t.Label, name, message.Hint(name, collect(t.Columns, func(c *schema.Column) string { return c.Name })))
}

func (t *table) addLink(key *schema.ForeignKey, origin origin) *link {
	l := &link{key: key, table: t, origin: origin, fields: slices.Clone(key.ParentColumns)}
	l.columns = collect(key.Columns, func(c *schema.Column) *column { return t.column(c.Name) })
	l.required = every(l.columns, (*column).notNull) || key.MatchFull && slices.ContainsFunc(l.columns, (*column).notNull)
	t.links = append(t.links, l)
	return l
}

// link joins each link to its parent in the run, and drops the guesses that have no row to refer to.
func (p *pass) link() error {
	for _, t := range p.order {
		for _, l := range t.links {
			l.parent = p.tables[l.key.Parent]
			l.single = slices.ContainsFunc(t.allKeys(), func(k *key) bool { return k.within(l.columns) })
		}
		t.links = slices.DeleteFunc(t.links, func(l *link) bool {
			return (l.origin == guessed || l.onDemand) && (p.barren(l) || l.unreadable() || l.onDemand && !l.columns[0].named.admits(l.key.Name))
		})
		for _, l := range t.links {
			if l.onDemand {
				l.columns[0].targets = append(l.columns[0].targets, l)
			}
		}
		for _, c := range t.columns {
			if c.targets != nil {
				c.role = supplied
				c.named.nameTargets(c)
			}
		}
	}
	return nil
}

// barren reports whether the link is known to have no parent to pick.
func (p *pass) barren(l *link) bool {
	return p.severed(l) || p.kept(l.key.Parent) == 0 && (l.parent == nil || l.parent.size.rows == 0)
}

// unreadable reports whether the parent's key is one that only the database will know.
func (l *link) unreadable() bool {
	key := l.parentColumn(0)
	return key != nil && key.role == computed && !key.knowable()
}

func (p *pass) severed(l *link) bool { return len(p.lessons.severed) > 0 && p.lessons.severed[l.id()] }

// id names a link in every pass.
func (l *link) id() string { return l.table.def.Label + ": " + l.String() }

func (c *column) admits(text string) bool {
	v := value.OfText(text)
	return c.domain().Admitter()(&v)
}

// nameTargets makes a polymorphic reference's type column name the tables that it can refer to.
func (c *column) nameTargets(reference *column) {
	if c.given() {
		return
	}
	names := c.domain().Clone()
	names.Choices = collect(reference.targets, func(l *link) value.Value { return value.OfText(l.key.Name) })
	c.options, c.narrowed, c.filled = []*solve.Domain{names}, names, c.filled || reference.notNull()
}

// assignSuppliers decides which link gives each column its value. Any other link on that column must find a parent that agrees.
func (t *table) assignSuppliers() {
	rank := func(l *link) (score int) {
		for _, holds := range []bool{l == t.size.per, l.origin == configured, !l.forward() && !l.self(), l.required, l.single} {
			if score *= 2; holds {
				score++
			}
		}
		return score
	}
	slices.SortStableFunc(t.links, func(a, b *link) int { return cmp.Or(rank(b)-rank(a), len(b.columns)-len(a.columns)) })
	for _, l := range t.links {
		for field, c := range l.columns {
			// A column that must have a value anyway takes it from an optional parent only if one is sure to be there.
			own := c.notNull() && !l.required && (l.forward() || l.self() || l.parent == nil || c.def.Sequence != nil || t.uniqueAlone(c))
			if c.role == drawn && !c.given() && !own && !l.onDemand && l.when == nil && c.def != l.fields[field] {
				c.role, c.link, c.field = supplied, l, field
			}
		}
	}
}

// breakSupplyLoops finds the columns that would take their values from themselves,
// round a cycle of keys, and gives one column in each loop another parent, or values of its own.
func (p *pass) breakSupplyLoops() {
	for _, t := range p.order {
		for _, c := range t.columns {
			if loop := c.ancestry(); c.link != nil && slices.Contains(loop[1:], c) && !slices.ContainsFunc(loop, (*column).resupply) {
				id := loop[max(slices.IndexFunc(loop, func(member *column) bool { return member.table.identifies(member) }), 0)]
				id.role, id.link = drawn, nil
			}
		}
	}
	for _, t := range p.order {
		for _, l := range t.links {
			// A tenant's own key is kept by a wider key that carries the tenant.
			l.idle = len(l.columns) == 1 && !l.onDemand && l.columns[0].link != l && l.key.ParentWhere == nil &&
				slices.ContainsFunc(l.columns[0].ancestry(), func(c *column) bool { return c.link != nil && c.link.fields[c.field] == l.fields[0] })
		}
	}
}

// resupply moves a column to another of its keys that leads out of the loop, if it has one.
func (c *column) resupply() bool {
	link, field := c.link, c.field
	for _, l := range c.table.links {
		if at := slices.Index(l.columns, c); at >= 0 && l != link && l.required && !l.onDemand && l.when == nil {
			c.link, c.field = l, at
			if chain := c.ancestry(); !slices.Contains(chain[:len(chain)-1], chain[len(chain)-1]) {
				return true
			}
		}
	}
	c.link, c.field = link, field
	return false
}

// ancestry is the column, the column that supplies it, and so on while they are in the run. In a loop it ends on a repeat.
func (c *column) ancestry() []*column {
	chain := []*column{c}
	for c.link != nil && c.link.parent != nil {
		c = c.link.parentColumn(c.field)
		if chain = append(chain, c); slices.Contains(chain[:len(chain)-1], c) {
			break
		}
	}
	return chain
}

// root is the column whose values this one repeats, or nil if they are not ours to choose.
func (c *column) root() *column {
	chain := c.ancestry()
	if root := chain[len(chain)-1]; root.role == drawn && !root.given() {
		return root
	}
	return nil
}
