package solve

import (
	"errors"
	"math"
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
		d := b.Domains.own(columns[0])
		if sure := d.narrow(f.atom, f.goal); !sure {
			b.Unsure[f.check] = true
		}
		return !d.Impossible()
	}
	b.Unsure[f.check] = true
	b.addRelation(f)
	b.applyToText(f)
	b.addContainment(f)
	if !f.goal.strict || !propagatesNull(f.atom) {
		return true
	}
	for _, column := range columns {
		if b.Domains[column].NotNull {
			continue
		}
		d := b.Domains.own(column)
		d.NotNull = true
		if d.Empty {
			return false
		}
	}
	return true
}

// own replaces a column's domain with a copy that may be narrowed, and returns it.
func (domains Domains) own(column string) *Domain {
	domains[column] = domains[column].Clone()
	return domains[column]
}

// narrow applies an atom that mentions one column, and reports whether every value left meets the goal.
func (d *Domain) narrow(e *schema.Expr, g goal) (sure bool) {
	run := eval.Compile(e, eval.SingleColumn(d.Type))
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
		sure = d.solveAtom(e, g) && sure
		d.normalize()
		if d.Choices != nil {
			// A list can be tried value by value, however it was arrived at.
			sure = true
			d.keep(passes)
		}
	}
	return sure
}

// solveAtom narrows the domain by the shape of an atom, and reports whether that says all of it.
// So do the other solve methods, unless they say otherwise.
func (d *Domain) solveAtom(e *schema.Expr, g goal) bool {
	switch {
	case e.Is("is null"):
		return d.solveNullTest(e.Args[0], g)
	case e.Is(eval.Comparisons...):
		operator, side, other := comparisonOf(e, g), e.Args[0], e.Args[1]
		if !mentionsColumn(side) {
			operator = mirrored(operator)
			side, other = other, side
		}
		if v, constant := eval.Constant(other); constant {
			return d.solveComparison(side, operator, v)
		}
		d.solveIdentity(side, operator, other)
	case e.Is("in"):
		return d.solveList(e.Args[0], constants(e.Args[1:]), g.negated)
	case e.Is(eval.Matchers...):
		return d.solveMatch(e, g)
	case e.Op != schema.Call:
	case e.Is(schema.SomeElement):
		d.solveSomeElement(e.Args[0], e.Args[1], g)
	case convert.IsNetwork(d.Type):
		d.solveSubnet(e, g)
	case eval.IsLtree(d.Type):
		d.solveAncestry(e, g)
	case convert.IsHstore(d.Type):
		d.solveHstore(e, g)
	default:
		if e.Is("upper_inf") && !g.negated {
			d.NoUpperBound = true
		}
		d.solveArray(e, g)
		d.solveJSON(e, g)
		d.solvePrefix(e, g)
	}
	return false
}

func (d *Domain) solveNullTest(operand *schema.Expr, g goal) bool {
	if g.negated && operand.Is(dimensionCalls...) {
		d.solveDimension(operand, ">=", value.OfInt(math.MinInt32))
	}
	part, whole := d.partFor(operand)
	switch {
	case part == nil, part == d.Elem && !g.negated:
	case g.negated:
		part.NotNull = true
	default:
		part.Empty = true
	}
	return whole
}

func (d *Domain) solveList(operand *schema.Expr, list []value.Value, negated bool) bool {
	if len(list) == 0 {
		return false
	}
	if !negated && isLengthOrType(operand) {
		d.solveLengthOrType(operand, "=", list[0]) // any one of the list will do
		return false
	}
	part, whole := d.partFor(operand)
	if part == nil {
		return false
	}
	part = part.scalar(list[0].Kind)
	if negated {
		part.Avoid = append(part.Avoid, list...)
	} else {
		part.restrict(list)
	}
	return whole && part == d && !d.composite()
}

// composite reports whether values are built from parts, so that a draw may not honour a list to avoid.
func (d *Domain) composite() bool { return d.Type.Kind >= schema.Array || d.Type.Kind == schema.JSON }

func (d *Domain) solveComparison(side *schema.Expr, operator string, v value.Value) bool {
	switch {
	case d.solveAddressRange(side, operator, v), d.solveSubpath(side, operator, v):
		return false
	case isLengthOrType(side):
		return d.solveLengthOrType(side, operator, v)
	case operator == "=" && d.solveGeometry(side, v):
		return true
	case sqlexpr.Uncast(side).Is(substringCalls...):
		d.solveSubstring(sqlexpr.Uncast(side), operator, v)
		return false
	case operator == "=" && v.Float() == 0 && d.isRemainder(side):
		d.solveMultiple(sqlexpr.Uncast(side).Args[1])
		return false
	}
	part, whole := d.partFor(side)
	switch {
	case part == nil:
		d.bisect(side, operator, v)
		return false
	case isEquality(operator):
		return d.solveList(side, []value.Value{v}, operator == "<>")
	}
	part = part.scalar(v.Kind)
	return part.bound(operator, v) && whole && part == d
}

// solveGeometry solves the CHECKs by which a PostGIS column with no declared shape is given one.
func (d *Domain) solveGeometry(call *schema.Expr, v value.Value) bool {
	onColumn := call.Op == schema.Call && len(call.Args) == 1 && isColumn(call.Args[0])
	if d.Type.Kind != schema.Geometry || !onColumn {
		return false
	}
	name := call.Name[strings.LastIndexByte(call.Name, '.')+1:]
	shaped := *d.Type
	switch {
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

// isRemainder is true of "x % n" on a column of an ordered type.
func (d *Domain) isRemainder(e *schema.Expr) bool {
	e = sqlexpr.Uncast(e)
	_, ordered := AxisOf(d.Type)
	return ordered && e.Is("%", "mod") && isColumn(e.Args[0])
}

// solveMultiple solves "x % divisor = 0".
func (d *Domain) solveMultiple(divisor *schema.Expr) {
	axis, _ := AxisOf(d.Type)
	v, _ := eval.Constant(divisor)
	step, exact, _ := axis.Floor(&v)
	if exact && step > 0 && step%d.Step == 0 {
		d.Step = step
	}
}

// solveIdentity solves "x = f(x)" by having f applied to each value.
func (d *Domain) solveIdentity(a *schema.Expr, operator string, b *schema.Expr) {
	if !isColumn(a) || b.Op == schema.Ref {
		a, b = b, a
	}
	if operator == "=" && isColumn(a) {
		d.partFor(b)
		d.Normalizers = append(d.Normalizers, b)
	}
}
