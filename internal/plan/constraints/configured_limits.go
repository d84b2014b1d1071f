package constraints

import (
	"cmp"
	"fmt"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// AddLimits adds the checks that the limits in a column's rule come to, and notes its usual value.
// Like a config's other checks, they never reach the server.
func (c *Configured) AddLimits(def *schema.Table, column *schema.Column, rule *config.Rule) error {
	if c.models == nil {
		c.models = map[*schema.Column]schema.Limits{}
	}
	model := c.models[column]
	if rule.Usually != nil {
		model.Default = rule.Usually.Clone()
		if err := convert.To(column.Type, &model.Default); err != nil {
			return rule.At.Errorf("usually does not fit %s.%s: %q is %v for the type %s; change it", def.Label, column.Name, rule.Usually.String(), err, column.Type.SQL)
		}
		c.models[column] = model
	}
	if rule.Limits == nil {
		return nil
	}
	model.Format = cmp.Or(rule.Limits.Format, model.Format)
	c.models[column] = model
	conditions, err := conditionsOf(column, rule.Limits)
	if err != nil {
		return rule.At.Errorf("the limits do not fit %s.%s: %v; change them", def.Label, column.Name, err)
	}
	for _, e := range conditions {
		c.checks = append(c.checks, &Check{
			Name: "the limits of " + column.Name, Expr: ExpandGenerated(def, e), Reads: []string{column.Name}, At: rule.At,
		})
	}
	return nil
}

func conditionsOf(column *schema.Column, limits *config.Limits) (conditions []*schema.Expr, err error) {
	self, isText := schema.NewRef(column.Name), column.Type.Kind == schema.Text || column.Type.Kind == schema.Any
	minLength := limits.MinLength
	if limits.Required {
		conditions = append(conditions, schema.NewCall("not", schema.NewCall("is null", self)))
		if column.Type.Kind == schema.Text {
			minLength = max(minLength, 1)
		}
	}
	for _, comparison := range []struct {
		operator string
		values   []value.Value
	}{{"in", limits.Values}, {">=", []value.Value{limits.Min}}, {"<=", []value.Value{limits.Max}}} {
		e, err := Comparison(comparison.operator, column, comparison.values)
		if err != nil {
			return nil, err
		}
		if len(e.Args) > 1 {
			conditions = append(conditions, e)
		}
	}
	if !isText && (minLength > 0 || limits.MaxLength > 0 || limits.Pattern != "") {
		return nil, fmt.Errorf("lengths and patterns are for text, and its type is %s", column.Type.SQL)
	}
	length := schema.NewCall("char_length", self)
	if minLength > 0 {
		conditions = append(conditions, schema.NewCall(">=", length, schema.NewLiteral(value.OfInt(int64(minLength)))))
	}
	if limits.MaxLength > 0 {
		conditions = append(conditions, schema.NewCall("<=", length, schema.NewLiteral(value.OfInt(int64(limits.MaxLength)))))
	}
	if limits.Pattern != "" {
		match := schema.NewCall("~", self, schema.NewLiteral(value.OfText(limits.Pattern)))
		if _, _, ok := eval.Pattern(match); !ok {
			return nil, fmt.Errorf("seeder cannot read the pattern %q, which may be malformed or refer back", limits.Pattern)
		}
		conditions = append(conditions, match)
	}
	return conditions, nil
}

// Comparison applies an operator to a column and some values, which it converts to the column's kind. It passes over NULLs.
func Comparison(operator string, column *schema.Column, values []value.Value) (*schema.Expr, error) {
	e := schema.NewCall(operator, schema.NewRef(column.Name))
	for _, written := range values {
		v := written.Clone()
		if err := convert.ToKind(column.Type, &v); err != nil {
			return nil, fmt.Errorf("%q is %w for the type %s", written.String(), err, column.Type.SQL)
		}
		if !v.IsNull() {
			e.Args = append(e.Args, schema.NewLiteral(v))
		}
	}
	return e, nil
}
