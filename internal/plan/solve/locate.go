package solve

import (
	"math"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// locate finds the part of a column's domain that an expression reads, such as
// a member of a JSON document, and makes that part exist. It returns nil if the
// expression computes something else. whole means that it is the column, unchanged.
func (d *Domain) locate(e *schema.Expr) (part *Domain, whole bool) {
	switch {
	case e.Op == schema.Ref:
		return d, true
	case e.Is("strftime") && len(e.Args) == 2:
		return d.locate(schema.NewCall("datetime", e.Args[1]))
	case e.Op == schema.Opaque || len(e.Args) == 0 || len(e.Args[0].Refs()) == 0:
		return nil, false
	case e.Op == schema.Cast:
		if part, whole = d.locate(e.Args[0]); part == nil || e.Type == nil {
			return nil, false
		}
		cast := part.as(e.Type)
		return cast, whole && cast == part && (e.Type.Kind == part.Type.Kind && e.Type.Length == 0 && e.Type.Precision == 0 ||
			part.Type.Kind == schema.Int || part.Type.Kind == schema.Date)
	case e.Is("lower", "upper", "btrim", "ltrim", "rtrim", "json_unquote"):
		if part, _ = d.locate(e.Args[0]); part != nil && part.Type.Kind == schema.Range {
			part = part.Elem
		}
	case e.Is("subscript") && d.Elem != nil:
		if index, constant := eval.Constant(e.Args[1]); constant && index.N < 100 {
			part, d.MinLength = d.Elem, max(d.MinLength, int(index.N))
		}
	case e.Is("->", "->>", "#>", "#>>", "json_extract", "json_value") && len(e.Args) == 2:
		part = d.locatePath(e.Args[0], e.Args[1])
	case e.Is("date", "datetime", "julianday", "unixepoch") && len(e.Args) == 1 && d.spells():
		instant := &schema.Type{Kind: schema.Timestamp, Min: 0, Max: math.MaxInt32 * value.Second}
		if e.Is("date") {
			instant = &schema.Type{Kind: schema.Date, Min: 0, Max: math.MaxInt32 * value.Second / value.Day}
		}
		if inner, _ := d.locate(e.Args[0]); inner != nil && inner.Inner == nil {
			inner.as(instant)
		}
	}
	return part, false
}

// spells reports whether the column's text may stand for a value of any type.
func (d *Domain) spells() bool {
	return d.Type.Kind == schema.Text || d.Type.Kind == schema.JSON || d.Type.Kind == schema.Any
}

// as returns the domain of the column's value once cast, or nil if the cast changes its order or form.
func (d *Domain) as(t *schema.Type) *Domain {
	numeric := func(kind schema.Kind) bool { return kind >= schema.Int && kind <= schema.Float }
	switch from := d.Type.Kind; {
	case t.Kind == from, numeric(from) && numeric(t.Kind) && t.Kind != schema.Int,
		from == schema.Date && t.Kind == schema.Timestamp, t.Kind == schema.Text && (d.spells() || from == schema.Enum):
		return d
	case !d.spells() || t.Kind == schema.Unknown:
		return nil
	case t.Kind == schema.JSON:
		d.needJSON("any")
		return d
	case d.Inner == nil || d.Inner.Type.Kind != t.Kind:
		d.Inner = Roomiest(OfType(t)).Clone()
	}
	return d.Inner
}

// scalar returns the domain to narrow when a JSON member or an untyped column is compared with a constant.
func (d *Domain) scalar(kind value.Kind) *Domain {
	if d.Type.Kind != schema.JSON && d.Type.Kind != schema.Any || kind == value.JSON {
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

// Shape narrows a column's domain so that an expression can be computed from it: casts succeed and JSON parses.
func Shape(domains Domains, e *schema.Expr) {
	e.Walk(func(node *schema.Expr) {
		reads := node.Op == schema.Cast && node.Type != nil && node.Type.Kind != schema.Text
		parses := node.Op == schema.Call && len(node.Args) > 0 && readsJSON(node.Name)
		if !reads && !parses || len(node.Args[0].Refs()) != 1 {
			return
		}
		column := node.Args[0].Refs()[0]
		if !domains[column].spells() {
			return
		}
		d := domains[column].Clone()
		if domains[column] = d; reads {
			d.locate(node)
		} else if sqlexpr.Uncast(node.Args[0]).Op == schema.Ref {
			d.needJSON("any")
			if strings.HasSuffix(node.Name, "_array_length") && len(node.Args) == 1 {
				d.needJSON("array")
			}
		}
	})
}

func readsJSON(function string) bool {
	switch strings.Replace(function, "jsonb_", "json_", 1) {
	case "->", "->>", "json", "json_extract", "json_value", "json_type", "json_typeof", "json_array_length", "json_length",
		"json_contains", "json_contains_path", "json_keys", "json_query":
		return true
	}
	return false
}
