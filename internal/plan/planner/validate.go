package planner

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// judge returns the test of a user's value against the column's type and its own CHECKs. It converts the value.
func (c *column) judge() func(*value.Value) error {
	tests := filter(c.checks, func(k *constraint) bool { return !k.test.OnlyErrors })
	checks := collect(tests, func(k *constraint) eval.Func { return eval.Compile(k.expr, eval.Only(c.def.Type)) })
	return func(v *value.Value) error {
		if c.millis && v.Kind == value.Timestamp && c.def.Type.Kind <= schema.Float {
			v.SetN(value.Int, v.Instant().UnixMilli())
		}
		if v.IsNull() && c.def.NotNull {
			return errors.New("the column cannot be NULL")
		}
		if err := convert.To(c.def.Type, v); err != nil {
			return fmt.Errorf("%s is %w for %s", shown(v), err, typeName(c.def.Type))
		}
		for i, check := range checks {
			if holds, err := check.Holds(eval.Cells{*v}); !holds && !errors.Is(err, eval.ErrUnknown) {
				return fmt.Errorf("%s breaks %s", shown(v), tests[i].name)
			}
		}
		return nil
	}
}

func typeName(t *schema.Type) string {
	if t.Kind == schema.Enum && len(t.Labels) <= 12 {
		return fmt.Sprintf("the enum %q", t.Labels)
	}
	return "the type " + t.SQL
}

func shown(v *value.Value) string {
	const longest = 60
	if text := []rune(v.String()); len(text) > longest {
		return fmt.Sprintf("%q...", string(text[:longest]))
	} else if v.Buffered() {
		return fmt.Sprintf("%q", string(text))
	}
	return v.String()
}

// checkRule refuses a rule whose listed values or bounds do not fit the column,
// or most of whose values do not. The odd misfit, such as a long name, is drawn again.
func (p *pass) checkRule(c *column) error {
	judge, generator := c.judge(), c.generator
	listed := slices.Concat(generator.Choices, c.rule.Each)
	for _, bound := range []value.Value{generator.Min, generator.Max} {
		if generator.Choices == nil && !bound.IsNull() && c.sure && len(c.options) == 1 && c.domain().Step == 1 && c.domain().Choices == nil {
			listed = append(listed, bound)
		}
	}
	for i := range listed {
		if v := listed[i].Clone(); judge(&v) != nil {
			v = listed[i].Clone()
			return c.broken(c.rule.At, judge(&v))
		}
	}
	if generator.Draw == nil {
		return nil
	}
	const tries = 100
	var r random.Rand
	var v value.Value
	var first error
	fitting := 0
	for row := range int64(tries) {
		r.Reset(uint64(row), row%max(c.table.size.rows, 1))
		r.Subject = r.Uint64()
		generator.Draw(&r, &v)
		if err := judge(&v); err == nil {
			fitting++
		} else if first == nil {
			first = err
		}
	}
	if fitting < tries/2 {
		return c.broken(c.rule.At, first)
	}
	return nil
}

func (c *column) broken(at config.Position, cause error) error {
	return mistake(at, "the rule does not fit %s: %v; change the rule, or remove it to have values inferred", c, cause)
}

// checkData refuses a table's data if a cell does not fit its column.
func (t *table) checkData() error {
	for _, c := range filter(t.columns, func(c *column) bool { return c.dataColumn >= 0 }) {
		judge := c.judge()
		for row := range t.data.Rows[:min(int64(len(t.data.Rows)), t.size.rows)] {
			if v := t.data.Rows[row][c.dataColumn].Clone(); !t.absent(row, c) {
				if err := judge(&v); err != nil {
					return mistake(t.dataLine(int64(row)), "the data does not fit %s: %v", c, err)
				}
			}
		}
	}
	return nil
}

func (t *table) absent(row int, c *column) bool {
	return t.data.Absent != nil && t.data.Absent[row][c.dataColumn]
}

func (t *table) dataLine(row int64) config.Position {
	at := t.data.At
	if len(t.data.Lines) > 0 {
		at.Line = t.data.Lines[row%int64(len(t.data.Lines))]
	}
	return at
}

// knowable reports whether we can work out what the database will put in a column that we do not write.
func (c *column) knowable() bool {
	e := c.expression()
	if e == nil || !every(e.Refs(), func(name string) bool { return c.table.column(name) != nil }) {
		return false
	}
	if c.def.Generated != nil {
		return true
	}
	_, constant := eval.Constant(atTime(e, time.Time{}))
	return constant
}
