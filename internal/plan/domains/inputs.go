package domains

import (
	"errors"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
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
		field := r.Key.Parent.Column(path[1])
		if field == nil {
			return nil, 0, tables.NoSuchColumn(at, r.Key.Parent, path[1], r.Key.Parent.Columns)
		}
		return r.readParentColumn(field), 2, nil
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

// readParentColumn returns the hidden column that holds a column of the row's parent, and adds it if need be.
func (r *Reference) readParentColumn(def *schema.Column) *Column {
	field := slices.Index(r.Fields, def)
	if field < 0 {
		field = len(r.Fields)
		r.Fields = append(r.Fields, def)
	}
	for _, c := range r.Table.Columns {
		if c.Source == tables.FromParentColumn && c.Supplier == r && c.Field == field {
			return c
		}
	}
	// The NUL keeps the name apart from those of real columns.
	name := r.Columns[0].Def.Name + "\x00" + r.Key.Parent.Label + "." + def.Name
	c := r.Table.addColumn(tables.NewHiddenColumn(r.Table.Table, name, def.Type))
	c.Source, c.Supplier, c.Field = tables.FromParentColumn, r, field
	r.redundant = false
	return c
}

// resolveAfter finds the values that the column must not be below. A proposed one that cannot be had is dropped.
func (c *Column) resolveAfter() error {
	if !c.usesRule() {
		return nil
	}
	for _, name := range c.Rule.After {
		path := c.Table.splitPath(name)
		proposed := slices.Contains(c.Proposal.After, name)
		if proposed && len(path) > 1 && !c.Table.canFollowParent(path[0], path[1]) {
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

// splitPath parts key.column, unless a column has that whole name.
func (t *Table) splitPath(name string) []string {
	if t.Column(name) != nil {
		return []string{name}
	}
	return strings.SplitN(name, ".", 2)
}

func (c *Column) resolveEarlier(name string, path []string) (*Column, error) {
	t, at := c.Table, c.Rule.At
	earlier, _, err := c.resolve(path)
	switch {
	case errors.Is(err, rule.ErrUnknown), err != nil && len(path) > 1 && len(t.referencesNamed(path[0])) == 0:
		return nil, at.Errorf("%s cannot come after %q, which is no column of the row or of a parent%s", c, name, message.Hint(name, t.columnNames()))
	case err != nil:
		return nil, err
	case c.isNeededBy(earlier):
		return nil, at.Errorf("%s cannot come after %s, which depends on it", c, name)
	}
	return earlier, nil
}

// canFollowParent reports whether a row can cheaply be kept later than a column of the parent that a name stands for.
func (t *Table) canFollowParent(name, parentColumn string) bool {
	references := t.referencesNamed(name)
	if len(references) == 0 {
		return false
	}
	r := references[0]
	if r.redundant || r.Forward() || r.Key.Parent.Column(parentColumn) == nil {
		return false
	}
	return r.Parent == nil || r.Parent.Column(parentColumn).Source != tables.FromDatabase
}
