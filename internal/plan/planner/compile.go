package planner

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/schema"
)

// compileRules compiles each column's rule and works out which other values it reads.
func (p *pass) compileRules(t *table) error {
	// Reading a parent's column adds a hidden one, which needs no rule.
	columns := t.columns
	for _, c := range columns {
		if err := p.compileRule(c); err != nil {
			return err
		}
	}
	for _, c := range columns {
		if slices.ContainsFunc(c.needs(), func(input *column) bool { return c.inputs != nil && collection.Reaches(input, c, (*column).needs) }) {
			return mistake(c.rule.At, "the rule of %s depends on itself, through %s; break the loop", c, c.inputs[0].def.Name)
		}
	}
	for _, c := range columns {
		if err := t.resolveAfter(c); err != nil {
			return err
		}
	}
	return nil
}

func (p *pass) compileRule(c *column) error {
	if c.role == computed && c.inputs == nil && c.knowable() {
		c.inputs = c.table.columnsOf(c.expression())
	}
	if c.role != drawn && c.role != ruled || c.source != nil {
		return nil
	}
	rest, err := c.takeOptions()
	if err != nil || !rest.HasSource() {
		return err
	}
	t := c.table
	if c.role == ruled && p.takesSubject(&rest) {
		// The user's email still matches the inferred name, but two cities in a row are two places.
		rest.Options = append(rest.Options, config.Option{Name: "of", Text: cmp.Or(c.proposal.Subject, gen.OfAny)})
	}
	c.source, err = rule.Compile(rest, rule.Env{
		Registry: p.registry, Datasets: p.Rules.Datasets, Now: p.Now, Names: t.namesIf(c.role == ruled),
		Resolve: func(path []string) (input, used int, err error) {
			found, used, err := t.resolve(c, path)
			return slices.Index(t.columns, found), used, err
		},
	})
	if err != nil {
		return err
	}
	c.generator = &c.source.Generator
	c.inputs = collect(c.source.Inputs, func(input int) *column { return t.columns[input] })
	if nulls := c.generator.Nulls; nulls != nil {
		if c.rule.Nulls, c.ownNulls = nulls, true; c.notNull() && *nulls > 0 {
			return mistake(c.rule.At, "%s cannot be NULL; remove nulls from its rule", c)
		}
	}
	if c.role == ruled {
		return p.checkRule(c)
	}
	return nil
}

// takesSubject reports whether a rule's generator would describe the row's own person or place, for want of an `of` option.
func (p *pass) takesSubject(r *config.Rule) bool {
	if r.Gen == "" || slices.ContainsFunc(r.Options, func(option config.Option) bool { return option.Name == "of" }) {
		return false
	}
	spec, err := p.registry.Parse(r.Gen)
	if err != nil || spec.Has("of") {
		return false
	}
	option, err := spec.Option("of")
	return err == nil && option.Default != gen.OfAny
}

// namesIf spares inferred rules, which cannot be mistyped, the list for suggestions.
func (t *table) namesIf(wanted bool) []string {
	if !wanted {
		return nil
	}
	return t.names()
}

// resolve finds what a dotted name in the rule of a column stands for, and how many of its parts that took.
func (t *table) resolve(reader *column, path []string) (found *column, used int, err error) {
	own := t.column(path[0])
	links := t.linksNamed(path[0])
	switch {
	case len(path) > 1 && len(links) > 0:
		l, err := t.linkNamed(reader.rule.At, path[0])
		if err != nil {
			return nil, 0, err
		}
		field := l.key.Parent.Column(path[1])
		if field == nil {
			return nil, 0, noSuchColumn(reader.rule.At, l.key.Parent, path[1])
		}
		return t.inherit(l, field), 2, nil
	case own == nil:
		return nil, 0, rule.ErrUnknown
	case own.role == computed && !own.knowable():
		return nil, 0, mistake(reader.rule.At, "the rule of %s reads %s, which only the database knows", reader, own.def.Name)
	}
	return own, 1, nil
}

// inherit returns the hidden column that holds a column of a link's parent.
func (t *table) inherit(l *link, field *schema.Column) *column {
	position := slices.Index(l.fields, field)
	if position < 0 {
		position, l.fields = len(l.fields), append(l.fields, field)
	}
	for _, c := range t.columns {
		if c.role == inherited && c.link == l && c.field == position {
			return c
		}
	}
	c := t.addHidden(l.columns[0].def.Name+"\x00"+l.key.Parent.Label+"."+field.Name, field.Type)
	c.role, c.link, c.field, l.idle = inherited, l, position, false
	return c
}

// resolveAfter finds the values that a column must not be below. An inferred one that cannot be had is dropped.
func (t *table) resolveAfter(c *column) error {
	if c.role != drawn && c.role != ruled {
		return nil
	}
	for _, name := range c.rule.After {
		inferred := slices.Contains(c.proposal.After, name)
		path := []string{name}
		if key, field, dotted := strings.Cut(name, "."); dotted && t.column(name) == nil {
			path = []string{key, field}
			if links := t.linksNamed(key); inferred && (len(links) == 0 || !links[0].mayFollow(field)) {
				continue
			}
		}
		earlier, _, err := t.resolve(c, path)
		switch {
		case err == nil && !collection.Reaches(earlier, c, (*column).needs):
			c.after = append(c.after, earlier)
		case inferred:
		case err == nil:
			return mistake(c.rule.At, "%s cannot come after %s, which depends on it", c, name)
		case earlier == nil && len(path) == 1 && t.column(name) == nil || len(path) == 2 && len(t.linksNamed(path[0])) == 0:
			return mistake(c.rule.At, "%s cannot come after %q, which is no column of the row or of a parent%s", c, name, message.Hint(name, t.names()))
		default:
			return err
		}
	}
	return nil
}

// mayFollow reports whether a child can cheaply be kept later than a column of this parent.
func (l *link) mayFollow(field string) bool {
	if l.idle || l.forward() || l.key.Parent.Column(field) == nil {
		return false
	}
	return l.parent == nil || l.parent.column(field).role != computed
}

// expression is what the database computes for a column that we do not write.
func (c *column) expression() *schema.Expr {
	if c.def.Generated != nil {
		return c.def.Generated.Expr
	}
	if c.def.Default == nil && c.def.Sequence == nil {
		return &schema.Expr{Op: schema.Literal}
	}
	return c.def.Default
}
