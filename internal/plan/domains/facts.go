package domains

import (
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Fact is a fact of the first stage, joined to the columns and references of this one.
type Fact struct {
	tables.Fact
	// Of is the column that has the fact in its rule. It is nil for a same.
	Of *Column
	// Restricts are the references whose picks it decides.
	Restricts []*Reference
	// Other is the reference that a distinct_from names, seen from the restricted one.
	Other *Reference
}

// Condition holds where Column has one of Values. With none listed, it holds where Column is neither NULL nor false.
type Condition struct {
	Column *Column
	Values []value.Value
}

// yields is an error that drops a guess, and says why in the plan.
type yields string

func (y yields) Error() string { return string(y) }

// InForce lists the facts that were not dropped.
func (t *Table) InForce() []*Fact {
	return collection.Filter(t.Facts, func(f *Fact) bool { return f.Dropped == "" })
}

// bindFacts puts each fact into effect. A guess that cannot be is dropped, and a fact of the user's is an error.
func (t *Table) bindFacts() error {
	for _, from := range t.Table.Facts {
		f := &Fact{Fact: *from, Of: t.Column(from.Column)}
		t.Facts = append(t.Facts, f)
		if f.Dropped != "" {
			continue
		}
		err := t.bind(f)
		reason, isReason := errors.AsType[yields](err)
		switch {
		case err == nil:
		case isReason && f.Guess:
			f.Dropped = string(reason)
		case isReason:
			return f.At.Errorf("table %s cannot keep %q: %s; change the rule", t.Def.Label, f.Statement, reason)
		case f.Kind == config.FromProfile:
			f.Dropped = err.Error() // whoever wrote the profile needs to hear of it
		case f.Kind != "":
			// It rests on a guessed reference that was not kept, and so says nothing of these rows.
			t.Facts = t.Facts[:len(t.Facts)-1]
		default:
			return err
		}
	}
	t.widenPasses()
	return nil
}

// noReference is the error for a fact about a column that turns out to pick no parent.
func (f *Fact) noReference(t *Table, column string) error {
	return f.At.Errorf("table %s cannot keep %q, as seeder picks no parent for %s; give that a ref rule", t.Def.Label, f.Statement, column)
}

func (t *Table) bind(f *Fact) error {
	switch f.Form {
	case tables.Same:
		return t.bindSame(f)
	case tables.Derived:
		return f.Of.bindDerived()
	case tables.Before:
		return f.Of.bindBefore(f.Guess)
	case tables.When:
		return f.Of.bindWhen(f.Guess)
	}
	r := f.Of.Supplier
	if r == nil {
		return f.noReference(t, f.Column)
	}
	switch f.Form {
	case tables.Cover:
		return r.bindCover(f)
	case tables.Choose:
		return r.bindChoose(f)
	}
	return r.bindDistinct(f)
}

// read has the column wait for others of its row, unless one of them waits for it.
func (c *Column) read(others ...*Column) error {
	if loop := collection.Find(others, c.isNeededBy); loop != nil {
		return yields(loop.ShownName() + " depends on " + c.Def.Name)
	}
	c.Reads = append(c.Reads, others...)
	return nil
}

func (c *Column) bindDerived() error {
	if !c.Free() || c.Shared != nil || c.HasRequests() {
		return yields(c.Def.Name + " has its values from elsewhere")
	}
	env := c.ruleEnv(true)
	env.Names = c.Table.columnNames()
	env.Resolve = func(path []string) (input, used int, err error) {
		input, used, err = c.resolveInput(path)
		if err == nil && used < len(path) && c.Table.Columns[input].Def.Type.Kind != schema.JSON {
			err = fmt.Errorf("%s refers to no table", path[used-1])
		}
		return input, used, err
	}
	derived, err := rule.Compile(config.Rule{At: c.Rule.At, Expr: c.Rule.Expr}, env)
	if err != nil {
		return err
	}
	inputs := c.Table.columnsAt(derived.Inputs)
	if err := c.read(inputs...); err != nil {
		return err
	}
	c.Derived = derived
	return nil
}

// Adjustable lists the columns of the row that are drawn again when the derived value does not fit.
func (c *Column) Adjustable() []*Column {
	if c.Derived == nil {
		return nil
	}
	return collection.Filter(c.Table.columnsAt(c.Derived.Inputs), func(input *Column) bool {
		return input.Free() && input.Derived == nil && input.Def.Type.IsNumeric() && !input.IsID()
	})
}

func (c *Column) bindBefore(isGuess bool) error {
	if !c.usesRule() || c.HasData() || !c.sortsRows() {
		return yields(c.Def.Name + " is no number, date or time that seeder makes")
	}
	helper := c.Table.newHelper(c.Rule.Before, c.Rule.At)
	env := c.ruleEnv(isGuess)
	env.Names = c.Table.columnNames()
	limit, err := helper.compileHelper(c.Rule.Before, env)
	if err != nil {
		return c.Rule.At.Errorf("before of %s: %w", c, err)
	}
	if err := c.read(limit); err != nil {
		return err
	}
	c.Before = limit
	return nil
}

func (c *Column) bindWhen(isGuess bool) error {
	t, written := c.Table, c.Rule.When
	decider := t.Column(written.Column)
	switch {
	case decider == nil:
		return constraints.NoSuchColumn(c.Rule.At, t.Def, written.Column, t.Def.Columns)
	case c.NotNull():
		return yields(c.Def.Name + " cannot be NULL")
	case c.HasData() || c.Source == tables.FromDatabase || c.Targets != nil:
		return yields(c.Def.Name + " has its values from elsewhere")
	case decider.Unknowable():
		return yields("only the database knows " + written.Column)
	case isGuess && c.NullsConfigured:
		return yields("its rule gives the share of NULLs")
	case isGuess && t.checksTogether(c, decider):
		return yields("a CHECK already relates it to " + written.Column)
	case isGuess && written.Values != nil && decider.Predetermined() && decider.Widest().Choices == nil:
		return yields(written.Column + " has values of the user's")
	}
	when, validate := &Condition{Column: decider}, decider.Validator()
	for _, listed := range written.Values {
		v := listed.Clone()
		if err := validate(&v); err != nil {
			return c.Rule.At.Errorf("%s can never be %s: %v; change when in the rule of %s", decider, ShowValue(&listed), err, c)
		}
		when.Values = append(when.Values, v)
	}
	picked := c
	if c.Supplier != nil {
		picked = c.Supplier.Supplied()[0] // all the columns of a reference are picked at once
	}
	if err := picked.read(decider); err != nil {
		return err
	}
	c.When = when
	return nil
}

// checksTogether reports whether one of the table's CHECKs mentions both of two columns.
func (t *Table) checksTogether(a, b *Column) bool {
	return slices.ContainsFunc(constraints.Conditions(t.Constraints.Checks), func(check *constraints.Check) bool {
		return collection.ContainsAll(check.Expr.Refs(), []string{a.Def.Name, b.Def.Name})
	})
}
