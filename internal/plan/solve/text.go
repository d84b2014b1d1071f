package solve

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

func (d *Domain) solveMatch(e *schema.Expr, g goal) bool {
	match, reject, ok := eval.Patterns(e)
	part, whole := d.partFor(e.Args[0])
	if !ok || part == nil {
		return false
	}
	if g.negated {
		if len(match)+len(reject) != 1 {
			return false // failing any one of several would do, which a domain cannot say
		}
		match, reject = reject, match
	}
	part = part.scalar(value.Text)
	if part.Type.Kind != schema.Text && part.Type.Kind != schema.Bytes {
		return false
	}
	if e.Args[0].Op == schema.Ref {
		part.MinLength = max(part.MinLength, eval.Padding(part.Type))
	}
	part.Match = union(part.Match, match)
	part.Reject = union(part.Reject, reject)
	return whole && part == d && d.JSON == ""
}

// requirePattern adds a pattern that text must match, or must not.
func (d *Domain) requirePattern(text *schema.Expr, pattern string, match bool) {
	part, _ := d.partFor(text)
	if _, err := regexp.Compile(pattern); part == nil || err != nil {
		return
	}
	part = part.scalar(value.Text)
	if match {
		part.Match = union(part.Match, []string{pattern})
	} else {
		part.Reject = union(part.Reject, []string{pattern})
	}
}

func (d *Domain) solvePrefix(e *schema.Expr, g goal) {
	if !e.Is("starts_with", "^@") {
		return
	}
	if prefix, constant := eval.Constant(e.Args[1]); constant {
		d.requirePattern(e.Args[0], "^"+regexp.QuoteMeta(prefix.String()), !g.negated)
	}
}

// substringCalls pick a piece of text, or find one.
var substringCalls = []string{"left", "right", "substr", "substring", "strpos", "split_part"}

// solveSubstring turns a comparison of one of the substringCalls into a pattern.
func (d *Domain) solveSubstring(call *schema.Expr, operator string, v value.Value) {
	text, args := call.Args[0], constants(call.Args[1:])
	if len(args) == 0 {
		return
	}
	piece, match := regexp.QuoteMeta(v.String()), operator == "="
	start := args[0].N
	switch {
	case call.Is("strpos"):
		d.solvePosition(text, args[0].String(), operator, v)
	case !isEquality(operator):
	case call.Is("split_part"):
		d.solveSplitPart(text, args, piece, match)
	case call.Is("left"):
		d.requirePattern(text, "^"+piece, match)
	case call.Is("right"), start == -int64(utf8.RuneCount(v.B)):
		d.requirePattern(text, piece+"$", match)
	case start >= 1:
		d.requirePattern(text, fmt.Sprintf("^.{%d}%s", start-1, piece), match)
	}
}

func (d *Domain) solvePosition(text *schema.Expr, sought, operator string, position value.Value) {
	sought = regexp.QuoteMeta(sought)
	low, high, _ := Axis{Kind: schema.Int}.Bounds(operator, &position)
	switch {
	case operator == "<>":
		d.requirePattern(text, sought, position.N == 0)
	case high < 1:
		d.requirePattern(text, sought, false)
	case low == high:
		d.requirePattern(text, fmt.Sprintf("^.{%d}%s", low-1, sought), true)
	case low >= 1:
		d.requirePattern(text, fmt.Sprintf("^.{%d,}%s", low-1, sought), true)
	}
}

// solveSplitPart takes a separator of one byte and a position from 1.
func (d *Domain) solveSplitPart(text *schema.Expr, args []value.Value, piece string, match bool) {
	if len(args) != 2 || len(args[0].B) != 1 || args[1].N < 1 {
		return
	}
	separator := regexp.QuoteMeta(args[0].String())
	earlierParts := fmt.Sprintf("^(?:[^%s]*%[1]s){%d}", separator, args[1].N-1)
	d.requirePattern(text, earlierParts+piece+"(?:"+separator+"|$)", match)
	d.requirePattern(text, earlierParts, true)
}

// applyToText solves the atoms over several columns that join them as text.
func (b *Branch) applyToText(f *formula) {
	switch e := f.atom; {
	case f.goal.negated:
	case e.Is("like", "ilike", "starts_with") && isColumn(e.Args[0]):
		// Text that spells the pattern out matches it.
		example := rewrite(e.Args[1], fillWildcards)
		b.Relations = append(b.Relations, Relation{Operator: "=", Left: e.Args[0], Right: example})
	case e.Is("<", "<=") && sqlexpr.Uncast(e.Args[0]).Is(stringLengthCalls...):
		b.shareLength(sqlexpr.Uncast(e.Args[0]), e.Name, e.Args[1])
	}
}

func fillWildcards(e *schema.Expr) *schema.Expr {
	if e.Op != schema.Literal || e.Value.Kind != value.Text {
		return nil
	}
	filled := strings.ReplaceAll(e.Value.String(), "%", "item")
	return schema.NewLiteral(value.OfText(filled))
}
