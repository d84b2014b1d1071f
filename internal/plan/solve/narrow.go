package solve

import (
	"errors"
	"strings"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// apply narrows the branch by one atom, and reports whether the branch is still possible.
func (b *Branch) apply(f *formula) bool {
	columns := f.atom.Refs()
	if len(columns) == 1 {
		d := b.Domains[columns[0]].Clone()
		sure := d.narrow(f.atom, f.goal)
		b.Domains[columns[0]], b.Unsure[f.check] = d, b.Unsure[f.check] || !sure
		return !d.Impossible()
	}
	b.Unsure[f.check] = true
	if f.atom.Is(eval.Comparisons...) && comparisonOf(f.atom, f.goal) != "<>" {
		b.Relations = append(b.Relations, Relation{comparisonOf(f.atom, f.goal), f.atom.Args[0], f.atom.Args[1]}.byInstant(b.Domains)...)
	}
	b.applyToText(f)
	for _, column := range columns {
		if d := b.Domains[column]; f.goal.strict && !d.NotNull && propagatesNull(f.atom) {
			d = d.Clone()
			if d.NotNull, b.Domains[column] = true, d; d.Empty {
				return false
			}
		}
	}
	return true
}

// narrow applies an atom that mentions one column, and reports whether every value left meets the goal.
func (d *Domain) narrow(e *schema.Expr, g goal) (sure bool) {
	run := eval.Compile(e, eval.Only(d.Type))
	sure = true
	passes := func(v *value.Value) bool {
		result, err := run(eval.Cells{*v})
		if errors.Is(err, eval.ErrUnknown) {
			sure = false
			return true
		}
		return err == nil && g.met(&result)
	}
	d.NotNull = d.NotNull || !passes(&value.Value{})
	switch {
	case d.Empty:
	case d.Choices != nil:
		d.keep(passes)
	default:
		sure = d.invert(e, g) && sure
		if d.settle(); d.Choices != nil {
			sure = true
			d.keep(passes)
		}
	}
	return sure
}

// invert narrows the domain by the shape of an atom, and reports whether that says all of it.
func (d *Domain) invert(e *schema.Expr, g goal) bool {
	switch {
	case e.Is("is null"):
		return d.invertNullTest(e.Args[0], g)
	case e.Is(eval.Comparisons...):
		operator, side, other := comparisonOf(e, g), e.Args[0], e.Args[1]
		if len(side.Refs()) == 0 {
			operator, side, other = mirrored(operator), other, side
		}
		if v, constant := eval.Constant(other); constant {
			return d.invertComparison(side, operator, v)
		}
		d.invertIdentity(side, operator, other)
	case e.Is("in"):
		return d.invertList(e.Args[0], constants(e.Args[1:]), g.negated)
	case e.Is(eval.Matchers...):
		return d.invertMatch(e, g)
	case e.Op == schema.Call:
		d.Endless = d.Endless || e.Is("upper_inf") && !g.negated
		d.invertArray(e, g)
		d.invertJSON(e, g)
		d.invertText(e, g)
	}
	return false
}

func constants(list []*schema.Expr) []value.Value {
	var values []value.Value
	for _, e := range list {
		if v, constant := eval.Constant(e); constant && !v.IsNull() {
			values = append(values, v)
		}
	}
	return values
}

func (d *Domain) invertNullTest(operand *schema.Expr, g goal) bool {
	part, whole := d.locate(operand)
	switch {
	case part == nil || part == d.Elem && !g.negated:
	case g.negated:
		part.NotNull = true
	default:
		part.Empty = true
	}
	return whole
}

func (d *Domain) invertList(operand *schema.Expr, list []value.Value, negated bool) bool {
	if len(list) == 0 || !negated && d.invertMeasureList(operand, list) {
		return false
	}
	part, whole := d.locate(operand)
	if part == nil {
		return false
	}
	if part = part.scalar(list[0].Kind); negated {
		part.Avoid = append(part.Avoid, list...)
	} else {
		part.restrict(list)
	}
	return whole && part == d && !d.composite()
}

// composite reports whether values are built from parts, so that a draw may not honour a list to avoid.
func (d *Domain) composite() bool { return d.Type.Kind >= schema.Array || d.Type.Kind == schema.JSON }

func (d *Domain) invertComparison(side *schema.Expr, operator string, v value.Value) bool {
	if sure, done := d.invertMeasure(side, operator, v); done {
		return sure
	}
	if operator == "=" && d.invertShape(side, v) {
		return true
	}
	if d.invertTextPart(side, operator, v) || d.invertStep(side, operator, v) {
		return false
	}
	if operator == "=" || operator == "<>" {
		if part, _ := d.locate(side); part != nil {
			return d.invertList(side, []value.Value{v}, operator == "<>")
		}
	}
	part, whole := d.locate(side)
	if part == nil {
		d.bisect(side, operator, v)
		return false
	}
	part = part.scalar(v.Kind)
	return part.bound(operator, v) && whole && part == d
}

// bound narrows an ordered domain, and reports whether it could.
func (d *Domain) bound(operator string, v value.Value) bool {
	axis, ordered := AxisOf(d.Type)
	if !ordered {
		return false
	}
	low, high, ok := axis.Bounds(operator, &v)
	if ok {
		d.Low, d.High = max(d.Low, low), min(d.High, high)
	}
	return ok
}

// restrict leaves only listed values.
func (d *Domain) restrict(list []value.Value) {
	if d.Choices != nil {
		d.keep(func(v *value.Value) bool { return Has(list, v, d.Type.Folds) })
		return
	}
	d.Choices = []value.Value{}
	for i := range list {
		if v := list[i].Clone(); convert.To(d.Type, &v) == nil && !Has(d.Choices, &v, false) {
			d.Choices = append(d.Choices, v)
		}
	}
	d.settle()
}

// invertShape solves the CHECKs by which a PostGIS column with no declared shape is given one.
func (d *Domain) invertShape(call *schema.Expr, v value.Value) bool {
	if d.Type.Kind != schema.Geometry || call.Op != schema.Call || len(call.Args) != 1 || sqlexpr.Uncast(call.Args[0]).Op != schema.Ref {
		return false
	}
	shaped := *d.Type
	switch name := call.Name[strings.LastIndexByte(call.Name, '.')+1:]; {
	case name == "geometrytype" || name == "st_geometrytype":
		shaped.Shape = strings.TrimPrefix(strings.ToUpper(v.String()), "ST_")
	case name == "st_srid" && name != call.Name: // MySQL's has no namespace, and no SRID in its text form
		shaped.SRID = int(v.N)
	case name != "st_ndims" || v.N != 2:
		return false
	}
	d.Type = &shaped
	return true
}

// invertStep solves "x % n = 0".
func (d *Domain) invertStep(side *schema.Expr, operator string, v value.Value) bool {
	side = sqlexpr.Uncast(side)
	axis, ordered := AxisOf(d.Type)
	if !ordered || operator != "=" || v.Float() != 0 || !side.Is("%", "mod") || sqlexpr.Uncast(side.Args[0]).Op != schema.Ref {
		return false
	}
	divisor, _ := eval.Constant(side.Args[1])
	step, exact, _ := axis.Floor(&divisor)
	if exact && step > 0 && step%d.Step == 0 {
		d.Step = step
	}
	return true
}

// invertIdentity solves "x = f(x)" by applying f.
func (d *Domain) invertIdentity(a *schema.Expr, operator string, b *schema.Expr) {
	if sqlexpr.Uncast(a).Op != schema.Ref || b.Op == schema.Ref {
		a, b = b, a
	}
	if operator == "=" && sqlexpr.Uncast(a).Op == schema.Ref {
		d.locate(b)
		d.Fixes = append(d.Fixes, b)
	}
}
