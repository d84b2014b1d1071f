package domains

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// Validator returns the test of a user's value against the column's type and its own CHECKs. The test converts the value.
func (c *Column) Validator() func(*value.Value) error {
	firstBroken, of := c.CompileChecks(), c.Def.Type
	hasUnit := c.Unit != value.Seconds && of.Kind <= schema.Float
	return func(v *value.Value) error {
		if hasUnit && v.IsInstant() {
			c.Unit.Set(v.Instant(), v)
		}
		if v.IsNull() && c.Def.NotNull {
			return errors.New("the column cannot be NULL")
		}
		if err := convert.To(of, v); err != nil {
			return fmt.Errorf("%s is %w for %s", ShowValue(v), err, typeName(of))
		}
		if broken := firstBroken(v); broken != nil {
			return fmt.Errorf("%s breaks %s", ShowValue(v), broken.Name)
		}
		return nil
	}
}

func typeName(t *schema.Type) string {
	const mostLabels = 12
	if t.Kind == schema.Enum && len(t.Labels) <= mostLabels {
		return fmt.Sprintf("the enum %q", t.Labels)
	}
	return "the type " + t.SQL
}

// ShowValue spells a value for a message: text in quotes, and cut short if it is long.
func ShowValue(v *value.Value) string {
	const longest = 60
	text := []rune(v.String())
	switch {
	case len(text) > longest:
		return fmt.Sprintf("%q...", string(text[:longest]))
	case v.Buffered():
		return fmt.Sprintf("%q", string(text))
	}
	return v.String()
}

// checkRule refuses a rule whose listed values or bounds do not fit the column,
// or most of whose values do not. The odd misfit, such as a long name, is drawn again.
func (c *Column) checkRule() error {
	validate := c.Validator()
	var misfit error
	for _, listed := range c.listedValues() {
		v := listed.Clone()
		misfit = cmp.Or(misfit, validate(&v))
	}
	if misfit == nil && c.Generator.Draw != nil {
		misfit = c.commonMisfit(validate)
	}
	if misfit != nil {
		return c.Rule.At.Errorf("the rule does not fit %s: %v; change the rule, or remove it to have values inferred", c, misfit)
	}
	return nil
}

// listedValues are those that the rule is sure to give: its list, or its bounds if the column takes an unbroken range.
func (c *Column) listedValues() []value.Value {
	g, domain := c.Generator, c.Widest()
	listed := slices.Concat(g.Choices, c.Rule.Each)
	takesRange := c.Solved && len(c.Domains) == 1 && domain.Step == 1 && domain.Choices == nil
	for _, bound := range []value.Value{g.Min, g.Max} {
		if takesRange && g.Choices == nil && !bound.IsNull() {
			listed = append(listed, bound)
		}
	}
	return listed
}

// commonMisfit returns the first error in a sample of the rule's values, if most of them fail.
func (c *Column) commonMisfit(validate func(*value.Value) error) error {
	const sampleSize = 100
	var r random.Rand
	var v value.Value
	var misfits []error
	for row := range int64(sampleSize) {
		r.Reset(uint64(row), row%max(c.Table.Size.Rows, 1))
		r.Subject = r.Uint64()
		c.Generator.Draw(&r, &v)
		if err := validate(&v); err != nil {
			misfits = append(misfits, err)
		}
	}
	if len(misfits) > sampleSize/2 {
		return misfits[0]
	}
	return nil
}

// checkData refuses the table's data if a cell that will be used does not fit its column.
// It returns a warning for each column that cannot keep all the digits that its cells have.
func (t *Table) checkData() (warnings []string, err error) {
	for _, c := range collection.Filter(t.Columns, (*Column).HasData) {
		validate, warned := c.Validator(), false
		for record := range int(min(int64(t.Data.Len()), t.Size.Rows)) {
			if t.IsAbsent(record, &c.Column) {
				continue
			}
			written := t.Data.Cell(record, c.DataColumn)
			stored := written.Clone()
			if err := validate(&stored); err != nil {
				return nil, t.DataPosition(int64(record)).Errorf("the data does not fit %s: %v", c, err)
			}
			if !warned && isRounded(&written, &stored) {
				warned = true
				warnings = append(warnings, fmt.Sprintf("%s: %s is stored as %s, as %s has %s; so may later rows be",
					t.DataPosition(int64(record)), ShowValue(&written), ShowValue(&stored), c, typeName(c.Def.Type)))
			}
		}
	}
	return warnings, nil
}

// isRounded passes over floating-point columns, which nobody expects to be exact.
func isRounded(written, stored *value.Value) bool {
	bothExact := written.IsNumber() && stored.IsNumber() && stored.Kind != value.Float
	bothTimes := written.IsInstant() && stored.IsInstant() || written.Kind == value.Time && stored.Kind == value.Time
	if !bothExact && !bothTimes {
		return false
	}
	order, err := eval.Compare(written, stored)
	return err == nil && order != 0
}
