package solve

import (
	"math"
	"strings"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// maxSubscript is the first index for which no array is made long enough.
const maxSubscript = 100

// partFor finds the part of a column's domain that an expression reads, such as
// a member of a JSON document, and makes that part exist. It returns nil if the
// expression computes something else. whole means that it is the column, unchanged.
func (d *Domain) partFor(e *schema.Expr) (part *Domain, whole bool) {
	switch {
	case e.Op == schema.Ref:
		return d, true
	case e.Is("strftime") && len(e.Args) == 2:
		return d.partFor(schema.NewCall("datetime", e.Args[1]))
	case e.Op == schema.Opaque || len(e.Args) == 0 || !mentionsColumn(e.Args[0]):
		return nil, false
	case e.Op == schema.Cast:
		return d.partForCast(e.Args[0], e.Type)
	case e.Is("lower", "upper", "btrim", "ltrim", "rtrim", "json_unquote"):
		part, _ = d.partFor(e.Args[0])
		if part != nil && part.Type.Kind == schema.Range {
			part = part.Elem
		}
	case e.Is(schema.Field):
		if composite, _ := d.partFor(e.Args[0]); composite != nil && composite.Type.Kind == schema.Composite {
			field := composite.Type.Fields[e.Args[1].Value.N]
			part = composite.field(field.Name, field.Type)
		}
	case e.Is("->") && convert.IsHstore(d.Type) && isColumn(e.Args[0]):
		if key, constant := eval.Constant(e.Args[1]); constant && key.Kind == value.Text {
			part = d.hstoreMember(key.String())
		}
	case e.Is("subscript") && d.Elem != nil && len(e.Args) > 2:
		d.requireSubscripts(constants(e.Args[1:]))
		part = d.Elem
	case e.Is("subscript") && d.Elem != nil:
		if index, constant := eval.Constant(e.Args[1]); constant && index.N < maxSubscript {
			d.MinLength = max(d.MinLength, int(index.N))
			part = d.Elem
		}
	case e.Is("->", "->>", "#>", "#>>", "json_extract", "json_value") && len(e.Args) == 2:
		part = d.partAtPath(e.Args[0], e.Args[1])
	case e.Is("date", "datetime", "julianday", "unixepoch") && len(e.Args) == 1 && d.canEncode():
		d.requireInstant(e.Args[0], e.Is("date"))
	}
	return part, false
}

func (d *Domain) partForCast(operand *schema.Expr, to *schema.Type) (part *Domain, whole bool) {
	source, whole := d.partFor(operand)
	if source == nil || to == nil {
		return nil, false
	}
	part = source.castTo(to)
	from := source.Type.Kind
	unlimitedSameKind := to.Kind == from && to.Length == 0 && to.Precision == 0
	lossless := unlimitedSameKind || from == schema.Int || from == schema.Date
	return part, whole && part == source && lossless
}

// requireInstant makes text spell a date or a timestamp, for SQLite's functions to read.
func (d *Domain) requireInstant(operand *schema.Expr, dateOnly bool) {
	const last = math.MaxInt32 * value.Second
	instant := &schema.Type{Kind: schema.Timestamp, Max: last}
	if dateOnly {
		instant = &schema.Type{Kind: schema.Date, Max: last / value.Day}
	}
	if part, _ := d.partFor(operand); part != nil && part.Inner == nil {
		part.castTo(instant)
	}
}

// canEncode reports whether the column's text may stand for a value of any type.
func (d *Domain) canEncode() bool {
	return d.Type.Kind == schema.Text || d.Type.Kind == schema.JSON || d.Type.Kind == schema.Any
}

// castTo returns the domain of the column's value once cast, or nil if the cast changes its order or form.
func (d *Domain) castTo(t *schema.Type) *Domain {
	switch {
	case d.keepsFormAs(t.Kind):
		return d
	case !d.canEncode() || t.Kind == schema.Unknown:
		return nil
	case t.Kind == schema.JSON:
		d.requireJSON("any")
		return d
	case d.Inner == nil || d.Inner.Type.Kind != t.Kind:
		d.Inner = Largest(OfType(t)).Clone()
	}
	return d.Inner
}

// keepsFormAs reports whether values compare in the same way after a cast as before it.
func (d *Domain) keepsFormAs(to schema.Kind) bool {
	from := d.Type.Kind
	switch to {
	case from:
		return true
	case schema.Decimal, schema.Float:
		return from == schema.Int || from == schema.Decimal || from == schema.Float
	case schema.Timestamp:
		return from == schema.Date
	case schema.Text:
		return from == schema.Enum || d.canEncode() || eval.IsLtree(d.Type)
	}
	return false
}

// scalar returns the domain to narrow when a JSON member or an untyped column is compared with a constant.
func (d *Domain) scalar(kind value.Kind) *Domain {
	untyped := d.Type.Kind == schema.JSON || d.Type.Kind == schema.Any
	if !untyped || kind == value.JSON {
		return d
	}
	if d.Inner == nil {
		t := &schema.Type{Kind: schema.Text}
		switch kind {
		case value.Bool:
			t.Kind = schema.Bool
		case value.Int:
			t = &schema.Type{Kind: schema.Int, Min: math.MinInt32, Max: math.MaxInt32}
		case value.Decimal, value.Float, value.BigNumber:
			t.Kind = schema.Decimal
		}
		d.Inner = NewDomain(t)
	}
	return d.Inner
}

// RequireEvaluable narrows a column's domain so that an expression can be computed from it: casts succeed and JSON parses.
func RequireEvaluable(domains Domains, e *schema.Expr) {
	if e.Is(schema.EachElement, schema.OnlyElement) {
		requireElements(domains, e)
		return
	}
	e.Walk(func(node *schema.Expr) {
		casts := node.Op == schema.Cast && node.Type != nil && node.Type.Kind != schema.Text
		parses := node.Op == schema.Call && len(node.Args) > 0 && readsJSON(node.Name)
		if !casts && !parses {
			return
		}
		columns := node.Args[0].Refs()
		if len(columns) != 1 {
			return
		}
		if of := domains[columns[0]]; !of.canEncode() && (!casts || !convert.IsHstore(of.Type)) {
			return
		}
		d := domains.own(columns[0])
		switch {
		case casts:
			d.partFor(node)
		case !isColumn(node.Args[0]):
		case strings.HasSuffix(node.Name, "_array_length") && len(node.Args) == 1:
			d.requireJSON("array")
		default:
			d.requireJSON("any")
		}
	})
}

// requireElements makes an array of plain values of the part that a multi-valued index reads.
func requireElements(domains Domains, e *schema.Expr) {
	cast := e.Args[0]
	columns := cast.Refs()
	if cast.Op != schema.Cast || len(columns) != 1 || !domains[columns[0]].canEncode() {
		return
	}
	array, _ := domains.own(columns[0]).partFor(cast.Args[0])
	if array == nil {
		return
	}
	array.requireJSON("array")
	array.Inner = Largest(OfType(cast.Type)).Clone()
	if e.Is(schema.OnlyElement) {
		array.MinLength, array.MaxLength = 1, 1
	}
}

func readsJSON(function string) bool {
	switch strings.Replace(function, "jsonb_", "json_", 1) {
	case "->", "->>", "json", "json_extract", "json_value", "json_type", "json_typeof", "json_array_length", "json_length",
		"json_contains", "json_contains_path", "json_keys", "json_query":
		return true
	}
	return false
}
