package solve

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// invertMeasure solves a comparison of something's length or type with a constant. done means that it was one.
func (d *Domain) invertMeasure(call *schema.Expr, operator string, v value.Value) (sure, done bool) {
	switch call = sqlexpr.Uncast(call); {
	case call.Is("json_type", "json_typeof", "jsonb_typeof"):
		if operator == "=" {
			d.invertJSONType(call, v.String())
		}
		return false, true
	case call.Is("typeof"):
		kind, known := map[string]value.Kind{"integer": value.Int, "real": value.Decimal, "text": value.Text}[v.String()]
		if known && operator == "=" {
			d.scalar(kind)
		}
		return false, true
	case call.Is("json_valid", "json_contains", "json_contains_path"):
		d.invertJSON(call, goal{negated: (operator == "=") != eval.Truth(&v)})
		return false, true
	case !call.Is("char_length", "length", "octet_length", "cardinality", "array_length", "json_array_length", "jsonb_array_length", "json_length"):
		return false, false
	}
	part, whole := d.locate(call.Args[0])
	if operator == "<>" && v.Float() == 0 {
		operator = ">"
	}
	if part == nil || operator == "<>" {
		return false, true
	}
	low, high, ok := Axis{Kind: schema.Int}.Bounds(operator, &v)
	if !ok {
		return false, true
	}
	shortest, longest := int(min(max(low, 0), math.MaxInt32)), int(min(max(high, -1), Unlimited))
	switch kind := part.Type.Kind; {
	case call.Is("json_array_length", "jsonb_array_length", "json_length"):
		if part.JSON != "object" {
			part.needJSON("array")
		}
	case call.Is("cardinality", "array_length"):
	case kind == schema.Any || kind == schema.JSON && part != d:
		part = part.scalar(value.Text)
	case kind != schema.Text && kind != schema.Bytes && kind != schema.Bit || part.JSON != "":
		return false, true
	case call.Is("octet_length") && kind == schema.Text:
		part.MaxBytes = min(part.MaxBytes, longest)
	}
	part.MinLength, part.MaxLength = max(part.MinLength, shortest), min(part.MaxLength, longest)
	part.settle()
	return whole && part == d && !d.composite() && d.JSON == "", true
}

// invertMeasureList solves "length(x) IN (...)" and "json_type(x) IN (...)" by the first of the list.
func (d *Domain) invertMeasureList(call *schema.Expr, list []value.Value) bool {
	_, done := d.invertMeasure(call, "=", list[0])
	return done
}

func (d *Domain) invertMatch(e *schema.Expr, g goal) bool {
	match, reject, ok := eval.Patterns(e)
	part, whole := d.locate(e.Args[0])
	if !ok || part == nil || g.negated && len(match)+len(reject) != 1 {
		return false
	}
	if part = part.scalar(value.Text); part.Type.Kind != schema.Text && part.Type.Kind != schema.Bytes {
		return false
	}
	if e.Args[0].Op == schema.Ref {
		part.MinLength = max(part.MinLength, eval.Padding(part.Type))
	}
	if g.negated {
		match, reject = reject, match
	}
	part.Match, part.Reject = union(part.Match, match), union(part.Reject, reject)
	return whole && part == d && d.JSON == ""
}

// require adds a pattern that text must match, or must not.
func (d *Domain) require(text *schema.Expr, pattern string, match bool) {
	part, _ := d.locate(text)
	if _, err := regexp.Compile(pattern); part == nil || err != nil {
		return
	}
	if part = part.scalar(value.Text); match {
		part.Match = union(part.Match, []string{pattern})
	} else {
		part.Reject = union(part.Reject, []string{pattern})
	}
}

// invertText solves starts_with.
func (d *Domain) invertText(e *schema.Expr, g goal) {
	if !e.Is("starts_with", "^@") {
		return
	}
	if prefix, constant := eval.Constant(e.Args[1]); constant {
		d.require(e.Args[0], "^"+regexp.QuoteMeta(prefix.String()), !g.negated)
	}
}

// textParts are the functions that pick a piece of text, or find one.
var textParts = []string{"left", "right", "substr", "substring", "strpos", "split_part"}

// invertTextPart solves a comparison of a piece of text, or of a position in it, as a pattern.
func (d *Domain) invertTextPart(call *schema.Expr, operator string, v value.Value) bool {
	if call = sqlexpr.Uncast(call); !call.Is(textParts...) {
		return false
	}
	rest := constants(call.Args[1:])
	if len(rest) == 0 {
		return true
	}
	quoted, equality := regexp.QuoteMeta(v.String()), operator == "=" || operator == "<>"
	switch {
	case call.Is("strpos"):
		needle := regexp.QuoteMeta(rest[0].String())
		low, high, _ := Axis{Kind: schema.Int}.Bounds(operator, &v)
		switch {
		case operator == "<>":
			d.require(call.Args[0], needle, v.N == 0)
		case high < 1:
			d.require(call.Args[0], needle, false)
		case low == high:
			d.require(call.Args[0], fmt.Sprintf("^.{%d}%s", low-1, needle), true)
		case low >= 1:
			d.require(call.Args[0], fmt.Sprintf("^.{%d,}%s", low-1, needle), true)
		}
	case !equality:
	case call.Is("split_part"):
		if separator := regexp.QuoteMeta(rest[0].String()); len(rest) == 2 && len(rest[0].B) == 1 && rest[1].N >= 1 {
			before := fmt.Sprintf("^(?:[^%s]*%[1]s){%d}", separator, rest[1].N-1)
			d.require(call.Args[0], before+quoted+"(?:"+separator+"|$)", operator == "=")
			d.require(call.Args[0], before, true)
		}
	case call.Is("left"):
		d.require(call.Args[0], "^"+quoted, operator == "=")
	case call.Is("right") || rest[0].N == -int64(utf8.RuneCount(v.B)):
		d.require(call.Args[0], quoted+"$", operator == "=")
	case rest[0].N >= 1:
		d.require(call.Args[0], fmt.Sprintf("^.{%d}%s", rest[0].N-1, quoted), operator == "=")
	}
	return true
}

// applyToText solves the atoms over several columns that join them as text.
func (b *Branch) applyToText(f *formula) {
	switch e := f.atom; {
	case f.goal.negated:
	case e.Is("like", "ilike", "starts_with") && sqlexpr.Uncast(e.Args[0]).Op == schema.Ref:
		// Text that spells the pattern out matches it.
		b.Relations = append(b.Relations, Relation{"=", e.Args[0], withoutWildcards(e.Args[1])})
	case e.Is("<", "<=") && sqlexpr.Uncast(e.Args[0]).Is("char_length", "length", "octet_length"):
		limit, _ := eval.Constant(e.Args[1])
		_, longest, _ := Axis{Kind: schema.Int}.Bounds(e.Name, &limit)
		room, columns := int(min(longest, Unlimited)), sqlexpr.Uncast(e.Args[0]).Refs()
		joined := true
		sqlexpr.Uncast(e.Args[0]).Args[0].Walk(func(node *schema.Expr) {
			room -= utf8.RuneCount(node.Value.B)
			joined = joined && (node.Op != schema.Call || node.Is("||", "concat", "concat_ws", "lower", "upper", "btrim"))
		})
		for _, column := range columns {
			if d := b.Domains[column].Clone(); joined && d.Type.Kind == schema.Text && d.Choices == nil && room/len(columns) >= max(d.MinLength, 1) {
				d.MaxLength, b.Domains[column] = min(d.MaxLength, room/len(columns)), d
			}
		}
	}
}

func withoutWildcards(pattern *schema.Expr) *schema.Expr {
	if pattern.Op == schema.Literal && pattern.Value.Kind == value.Text {
		return schema.NewLiteral(value.OfText(strings.ReplaceAll(pattern.Value.String(), "%", "item")))
	}
	clone := *pattern
	clone.Args = make([]*schema.Expr, len(pattern.Args))
	for i, arg := range pattern.Args {
		clone.Args[i] = withoutWildcards(arg)
	}
	return &clone
}
