package domains

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// Aggregate is a value that is worked out from the rows which refer to one.
type Aggregate struct {
	// Function is count, sum, min or max.
	Function string
	// Reference is the child's. It is nil if no new row can refer to the parent.
	Reference *Reference
	// Of is the child's value, or nil to count every row.
	Of *Column
}

// Window is a value that is worked out from the other rows of a table.
type Window struct {
	// Function is one of those that package rule names.
	Function  string
	Reference *Reference
	// Order sorts a parent's rows. It may be nil.
	Order *Column
}

// resolveAggregate returns the hidden column that holds a call's result, or rule.ErrUnknown if the call names no child table.
func (c *Column) resolveAggregate(call rule.Aggregate, isGuess bool) (*Column, error) {
	t := c.Table
	name := []string{call.Function + "(" + call.Argument + ")", call.Key}
	if known := t.Column(hiddenName(name...)); known != nil {
		return known, nil
	}
	child, childName := t.childNamedIn(call)
	if child == nil {
		return nil, rule.ErrUnknown
	}
	key, err := t.keyFromChild(child, call)
	if err != nil {
		return nil, err
	}
	aggregate := &Aggregate{Function: call.Function, Reference: t.run.referenceWithRows(key)}
	if isGuess {
		if err := t.checkGuessedAggregate(aggregate, child.Def); err != nil {
			return nil, err
		}
	}
	countsRows := len(call.Paths) == 1 && len(call.Paths[0]) == 1
	if countsRows && call.Function != "count" {
		return nil, fmt.Errorf("%s needs a column, as in %[1]s(%s.amount)", call.Function, childName)
	}
	if r := aggregate.Reference; r != nil {
		if !countsRows {
			if aggregate.Of, err = r.Table.valueToAggregate(call, childName, c.Rule.At); err != nil {
				return nil, err
			}
		}
		r.redundant, r.Upholds, r.AddsToParent = false, c.String(), true
	}
	result := t.addHidden(tables.FromOtherRows, &schema.Type{Kind: schema.Any}, name...)
	result.Aggregate = aggregate
	if r := aggregate.Reference; r != nil && r.Self() {
		t.addPass(result, r, aggregate.Of)
	}
	return result, nil
}

// childNamedIn finds the table that an aggregate is about, and how the call spells it.
func (t *Table) childNamedIn(call rule.Aggregate) (child *tables.Table, name string) {
	for _, path := range call.Paths {
		if t.Column(path[0]) != nil || t.readsParent(call, path) {
			continue
		}
		for _, def := range t.inputs.Schema.Tables {
			if def.Label != path[0] && def.Name != path[0] {
				continue
			}
			// Of several tables of that name, one that refers to this one is meant.
			if described := t.run.Selected.Described(def); child == nil || len(t.keysFrom(child)) == 0 {
				child, name = described, path[0]
			}
		}
		if child != nil {
			break
		}
	}
	return child, name
}

// readsParent reports whether a call means a column of the row's parent, as the sum of a list in it would, although a child could have that name.
func (t *Table) readsParent(call rule.Aggregate, path []string) bool {
	references := t.referencesNamed(path[0])
	if len(path) == 1 || call.Key != "" || len(references) == 0 {
		return false
	}
	column := references[0].Key.Parent.Column(path[1])
	holdsList := column != nil && slices.Contains([]schema.Kind{schema.JSON, schema.Array, schema.Text, schema.Any}, column.Type.Kind)
	isChildToo := len(t.keysFrom(t.run.Selected.Described(references[0].Key.Parent))) > 0
	return holdsList || !isChildToo || len(call.Paths) > 1 && call.Function != "sum" || call.Function == "min" || call.Function == "max"
}

func (t *Table) keysFrom(child *tables.Table) (keys []*schema.ForeignKey) {
	for _, r := range child.References {
		if r.Key.Parent == t.Def {
			keys = append(keys, r.Key)
		}
	}
	return keys
}

func (t *Table) keyFromChild(child *tables.Table, call rule.Aggregate) (*schema.ForeignKey, error) {
	keys := t.keysFrom(child)
	if call.Key != "" {
		keys = collection.Filter(keys, func(key *schema.ForeignKey) bool { return slices.Contains(key.Columns, child.Def.Column(call.Key)) })
	}
	switch {
	case len(keys) == 0 && call.Key != "":
		return nil, fmt.Errorf("%s.%s does not refer to %s; give it a ref rule", child.Def.Label, call.Key, t.Def.Label)
	case len(keys) == 0:
		return nil, fmt.Errorf("%s does not refer to %s; give one of its columns a ref rule", child.Def.Label, t.Def.Label)
	case len(keys) > 1 && call.Key == "" && !slices.Equal(keys[0].Columns, keys[1].Columns):
		return nil, fmt.Errorf("%s refers to %s more than once; name the column, as in %s(%s, %q)",
			child.Def.Label, t.Def.Label, call.Function, call.Argument, keys[0].Columns[0].Name)
	}
	return keys[0], nil
}

// referenceWithRows returns the reference on a key, if new rows will use it to refer to new rows.
func (run *Run) referenceWithRows(key *schema.ForeignKey) *Reference {
	child := run.Selected.Table(key.Table)
	if child == nil || child.Size.Rows == 0 && child.Size.PerParent == nil {
		return nil
	}
	if r := run.Tables[child.Position].referenceOn(key); r.hasNewParents(run.Selected) {
		return r
	}
	return nil
}

// checkGuessedAggregate says why a guess at a total is better not kept, if it is not.
func (t *Table) checkGuessedAggregate(aggregate *Aggregate, child *schema.Table) error {
	changesParent := func(trigger *schema.Trigger) bool { return trigger.OnInsert && slices.Contains(trigger.Changes, t.Def) }
	switch r := aggregate.Reference; {
	case r == nil && aggregate.Function == "count":
		return nil
	case r == nil:
		return yields(child.Label + " gets no rows")
	case r.Table.Triggered == plan.KeepTriggered:
		return yields("a trigger fills " + child.Label)
	case slices.ContainsFunc(child.Triggers, changesParent) && t.inputs.Fires != nil && t.inputs.Fires(child):
		return yields("a trigger on " + child.Label + " changes " + t.Def.Label)
	case !r.liesInRuns():
		return checkSizeForGuess(t, r.Table)
	}
	return nil
}

// valueToAggregate compiles an aggregate's argument in the child table, whose columns it names as table.column.
func (t *Table) valueToAggregate(call rule.Aggregate, tableName string, at config.Position) (*Column, error) {
	helper := t.newHelper(call.Argument, at)
	env := helper.ruleEnv(false)
	env.Aggregate, env.Window = nil, nil
	env.Resolve = func(path []string) (position, used int, err error) {
		switch {
		case path[0] == "now":
			return 0, 0, rule.ErrUnknown
		case path[0] != tableName || len(path) == 1:
			return 0, 0, fmt.Errorf("inside %s, every name is a column of %s, written as %[2]s.column", call.Function, tableName)
		}
		if position, used, err = helper.resolveInput(path[1:]); errors.Is(err, rule.ErrUnknown) {
			err = constraints.NoSuchColumn(config.Position{}, t.Def, path[1], t.Def.Columns)
		}
		return position, used + 1, err
	}
	of, err := helper.compileHelper(call.Argument, env)
	if err == nil && call.Function == "sum" && !of.Def.Type.IsNumeric() && of.Def.Type.Kind != schema.Any {
		return nil, fmt.Errorf("sum needs numbers, but %s has the type %s", of, of.Def.Type.SQL)
	}
	return of, err
}

// newHelper returns a column for an expression, which joins the table only if compileHelper needs it.
func (t *Table) newHelper(expression string, at config.Position) *Column {
	helper := &Column{Column: *tables.NewHiddenColumn(t.Table, hiddenName(expression, ""), &schema.Type{Kind: schema.Any}), Table: t}
	helper.Source, helper.Rule.At = tables.FromHelper, at
	return helper
}

// compileHelper returns the column that holds an expression's value: the helper, or the one that the expression only names.
func (c *Column) compileHelper(expression string, env rule.Env) (_ *Column, err error) {
	if c.Compiled, err = rule.Compile(config.Rule{Expr: expression}, env); err != nil {
		return nil, err
	}
	if c.Reads = c.Table.columnsAt(c.Compiled.Inputs); c.Compiled.Verbatim {
		return c.Reads[0], nil
	}
	c.Table.Columns = append(c.Table.Columns, c)
	return c, nil
}

// resolveWindow returns the hidden column that holds a call's result.
func (c *Column) resolveWindow(call rule.Window, isGuess bool) (*Column, error) {
	t := c.Table
	name := []string{call.Function + "(" + call.Key + ")", call.Order}
	if known := t.Column(hiddenName(name...)); known != nil {
		return known, nil
	}
	references := t.referencesNamed(call.Key)
	if len(references) == 0 || len(references) > 1 && t.Column(call.Key) == nil {
		return nil, fmt.Errorf("%s needs a column that refers to a parent, and %q is none%s", call.Function, call.Key, message.Hint(call.Key, t.columnNames()))
	}
	window := &Window{Function: call.Function, Reference: references[0], Order: t.Column(call.Order)}
	isTree := call.Function == rule.TreeLeft || call.Function == rule.TreeRight
	switch {
	case isTree && !window.Reference.Self():
		return nil, fmt.Errorf("%s needs a column that refers to %s itself, but %s refers to %s", call.Function, t.Def.Label, call.Key, window.Reference.Key.Parent.Label)
	case call.Order != "" && window.Order == nil:
		return nil, constraints.NoSuchColumn(config.Position{}, t.Def, call.Order, t.Def.Columns)
	case call.Order != "" && !window.Order.sortsRows():
		return nil, fmt.Errorf("%s sorts by a number, a date or a time that seeder makes, and %s is none", call.Function, call.Order)
	}
	r := window.Reference
	if err := checkSizeForGuess(t); err != nil && isGuess && (window.Order != nil || !r.liesInRuns()) {
		return nil, err
	}
	r.redundant, r.Upholds = false, cmp.Or(r.Upholds, c.String())
	result := t.addHidden(tables.FromOtherRows, &schema.Type{Kind: schema.Any}, name...)
	result.Window = window
	t.addPass(result, r, window.Order)
	return result, nil
}

// sortsRows is true of text too, which may hold dates.
func (c *Column) sortsRows() bool {
	kind := c.Def.Type.Kind
	_, ordered := solve.AxisOf(c.Def.Type)
	return !c.Unknowable() && (ordered && kind != schema.Interval || kind == schema.Text || kind == schema.Any)
}

// NumbersSiblings returns the reference among whose rows the column counts up from 1, or nil.
func (c *Column) NumbersSiblings() *Reference {
	source := c.Derived
	if c.Source == tables.FromRule {
		source = c.Compiled
	}
	if source == nil || !source.Verbatim || c.HasData() {
		return nil
	}
	if window := c.Table.Columns[source.Inputs[0]].Window; window != nil && window.Function == rule.RowNumber {
		return window.Reference
	}
	return nil
}
