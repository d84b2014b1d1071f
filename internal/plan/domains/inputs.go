package domains

import (
	"errors"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/tables"
)

// resolveInput is the rule.Env.Resolve of the column's rule. An input is known by its position in the table's Columns.
func (c *Column) resolveInput(path []string) (position, used int, err error) {
	input, used, err := c.resolve(path)
	return slices.Index(c.Table.Columns, input), used, err
}

// resolve finds what a dotted name in the column's rule stands for, and how many of its parts that took.
func (c *Column) resolve(path []string) (input *Column, used int, err error) {
	t, at := c.Table, c.Rule.At
	own, references := t.Column(path[0]), t.referencesNamed(path[0])
	if len(path) > 1 && len(references) > 0 {
		r := references[0]
		if own == nil && len(references) > 1 {
			return nil, 0, tables.AmbiguousParent(at, path[0], r.Reference)
		}
		beyond, err := r.follow(path[1:], at)
		if err != nil {
			return nil, 0, err
		}
		return r.readAncestor(beyond), 2 + len(beyond.Keys), nil
	}
	switch {
	case own == nil:
		return nil, 0, rule.ErrUnknown
	case own.Unknowable():
		return nil, 0, at.Errorf("the rule of %s reads %s, which only the database knows", c, own.Def.Name)
	}
	return own, 1, nil
}

// referencesNamed takes the name of a column to stand for its supplier, if it has one.
func (t *Table) referencesNamed(name string) []*Reference {
	if c := t.Column(name); c != nil && c.Supplier != nil {
		return []*Reference{c.Supplier}
	}
	return collection.Filter(t.References, func(r *Reference) bool { return t.StandsFor(name, r.Reference) })
}

// resolveAfter finds the values that the column must not be below. A proposed one that cannot be had is dropped.
func (c *Column) resolveAfter() error {
	if !c.usesRule() {
		return nil
	}
	for _, name := range c.Rule.After {
		path := c.Table.splitPath(name)
		proposed := slices.Contains(c.Proposal.After, name)
		if key := c.Table.Column(path[0]); len(path) == 2 && key != nil && key.Targets != nil {
			if !c.followTargets(key, path[1]) && !proposed {
				return c.Rule.At.Errorf("%s cannot come after %q, as no earlier table that %s refers to has that column", c, name, path[0])
			}
			continue
		}
		if proposed && len(path) > 1 && !c.Table.canFollowParent(path) {
			continue
		}
		earlier, err := c.resolveEarlier(name, path)
		if err == nil {
			c.After = append(c.After, earlier)
		} else if !proposed {
			return err
		}
	}
	return nil
}

// followTargets keeps the column after one in whichever table a polymorphic key refers to, and reports whether any has it.
func (c *Column) followTargets(key *Column, name string) (found bool) {
	for _, r := range key.Targets {
		if path, err := r.follow([]string{name}, c.Rule.At); err == nil && r.canFollow(path) && !c.isNeededBy(key) {
			c.After, found = append(c.After, r.readAncestor(path)), true
		}
	}
	return found
}

// splitPath parts key.column, unless a column has that whole name.
func (t *Table) splitPath(name string) []string {
	if t.Column(name) != nil {
		return []string{name}
	}
	// A parent's column may have a dot in its name too.
	if key, column, found := strings.Cut(name, "."); found {
		if slices.ContainsFunc(t.referencesNamed(key), func(r *Reference) bool { return r.Key.Parent.Column(column) != nil }) {
			return []string{key, column}
		}
	}
	return strings.Split(name, ".")
}

func (c *Column) resolveEarlier(name string, path []string) (*Column, error) {
	t, at := c.Table, c.Rule.At
	earlier, used, err := c.resolve(path)
	switch {
	case errors.Is(err, rule.ErrUnknown), err == nil && used > 1 && used < len(path), err != nil && len(path) > 1 && len(t.referencesNamed(path[0])) == 0:
		return nil, at.Errorf("%s cannot come after %q, which is no column of the row or of a parent%s", c, name, message.Hint(name, t.columnNames()))
	case err != nil:
		return nil, err
	case c.isNeededBy(earlier):
		return nil, at.Errorf("%s cannot come after %s, which depends on it", c, name)
	}
	return earlier, nil
}

// canFollowParent reports whether a row can cheaply be kept later than the column of an ancestor that a path names.
func (t *Table) canFollowParent(names []string) bool {
	references := t.referencesNamed(names[0])
	if len(references) == 0 {
		return false
	}
	path, err := references[0].follow(names[1:], config.Position{})
	return err == nil && references[0].canFollow(path)
}

func (r *Reference) canFollow(path Path) bool {
	switch {
	case r.redundant || r.Forward() || r.Later != nil:
		return false
	case r.Parent == nil:
		return true
	case len(path.Keys) == 0:
		return r.Parent.Column(path.Column.Name).Source != tables.FromDatabase
	}
	return r.Parent.referenceOn(path.Keys[0]).canFollow(path.Rest())
}
