package solve

import (
	"unicode/utf8"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

var (
	stringLengthCalls = []string{"char_length", "length", "octet_length"}
	jsonLengthCalls   = []string{"json_array_length", "jsonb_array_length", "json_length"}
	jsonTypeCalls     = []string{"json_type", "json_typeof", "jsonb_typeof"}
	// jsonTestCalls give 1 or 0 on MySQL and SQLite, and are often compared with that.
	jsonTestCalls = []string{"json_valid", "json_contains", "json_contains_path"}
)

// isLengthOrType is true of a call that describes its argument instead of computing from it.
func isLengthOrType(e *schema.Expr) bool {
	call := sqlexpr.Uncast(e)
	isLength := call.Is(stringLengthCalls...) || call.Is("cardinality") || call.Is(jsonLengthCalls...)
	isType := call.Is("typeof") || call.Is(jsonTypeCalls...) || call.Is(jsonTestCalls...)
	return isLength || isType || isMeasure(call)
}

// isMeasure is true of a call that describes an array's dimensions, a path or a network.
func isMeasure(call *schema.Expr) bool {
	return call.Is(dimensionCalls...) || call.Is("nlevel", "family", "masklen")
}

// solveLengthOrType solves a comparison of such a call with a constant.
func (d *Domain) solveLengthOrType(e *schema.Expr, operator string, v value.Value) bool {
	switch call := sqlexpr.Uncast(e); {
	case call.Is(jsonTypeCalls...):
		if operator == "=" {
			d.solveJSONType(call, v.String())
		}
	case call.Is(dimensionCalls...):
		d.solveDimension(call, operator, v)
	case call.Is("nlevel"):
		d.solveDepth(call, operator, v)
	case call.Is("family", "masklen"):
		d.solveFamilyOrMask(call, operator, v)
	case call.Is("typeof"):
		storageClasses := map[string]value.Kind{"integer": value.Int, "real": value.Decimal, "text": value.Text}
		if kind, known := storageClasses[v.String()]; known && operator == "=" {
			d.scalar(kind)
		}
	case call.Is(jsonTestCalls...):
		holds := (operator == "=") == eval.Truth(&v)
		d.solveJSON(call, goal{negated: !holds})
	default:
		return d.solveLength(call, operator, v)
	}
	return false
}

func (d *Domain) solveLength(call *schema.Expr, operator string, v value.Value) bool {
	part, whole := d.partFor(call.Args[0])
	if operator == "<>" && v.Float() == 0 {
		operator = ">"
	}
	if part == nil || operator == "<>" {
		return false
	}
	low, high, ok := Axis{Kind: schema.Int}.Bounds(operator, &v)
	if !ok {
		return false
	}
	shortest := int(min(max(low, 0), Unlimited))
	longest := int(min(max(high, -1), Unlimited))
	switch kind := part.Type.Kind; {
	case call.Is(jsonLengthCalls...):
		if part.JSON != "object" {
			part.requireJSON("array")
		}
	case call.Is("cardinality"):
	case kind == schema.Any, kind == schema.JSON && part != d:
		part = part.scalar(value.Text)
	case !isStringKind(kind) || part.JSON != "":
		return false
	case call.Is("octet_length") && kind == schema.Text:
		part.MaxBytes = min(part.MaxBytes, longest)
	}
	part.MinLength = max(part.MinLength, shortest)
	part.MaxLength = min(part.MaxLength, longest)
	part.normalize()
	return whole && part == d && !d.composite() && d.JSON == ""
}

func isStringKind(kind schema.Kind) bool {
	return kind == schema.Text || kind == schema.Bytes || kind == schema.Bit
}

// shareLength solves "length(a || b) <= limit" by giving each column an equal part of the limit.
func (b *Branch) shareLength(length *schema.Expr, operator string, limit *schema.Expr) {
	v, _ := eval.Constant(limit)
	_, longest, _ := Axis{Kind: schema.Int}.Bounds(operator, &v)
	room := int(min(longest, Unlimited))
	onlyConcatenates := true
	length.Args[0].Walk(func(node *schema.Expr) {
		room -= utf8.RuneCount(node.Value.B)
		if node.Op == schema.Call && !node.Is("||", "concat", "concat_ws", "lower", "upper", "btrim") {
			onlyConcatenates = false
		}
	})
	if !onlyConcatenates {
		return
	}
	columns := length.Refs()
	for _, column := range columns {
		d, share := b.Domains[column], room/len(columns)
		freeText := d.Type.Kind == schema.Text && d.Choices == nil
		if freeText && share >= max(d.MinLength, 1) {
			b.Domains.own(column).MaxLength = min(d.MaxLength, share)
		}
	}
}
