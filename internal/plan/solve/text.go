package solve

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

func (d *Domain) solveMatch(e *schema.Expr, g goal) bool {
	expression, _, ok := eval.Pattern(e)
	part, whole := d.partFor(e.Args[0])
	if !ok || part == nil {
		return false
	}
	part = part.scalar(value.Text)
	if part.Type.Kind != schema.Text && part.Type.Kind != schema.Bytes && !eval.IsLtree(part.Type) {
		return false
	}
	if e.Args[0].Op == schema.Ref {
		part.MinLength = max(part.MinLength, eval.Padding(part.Type))
	}
	part.addPattern(expression, !g.negated)
	return whole && part == d && d.JSON == ""
}

// requirePattern adds a pattern that text must match, or must not.
func (d *Domain) requirePattern(text *schema.Expr, pattern string, match bool) {
	part, _ := d.partFor(text)
	if _, err := regexp.Compile(pattern); part == nil || err != nil {
		return
	}
	part.scalar(value.Text).addPattern(pattern, match)
}

func (d *Domain) addPattern(pattern string, match bool) {
	if match {
		d.Match = union(d.Match, []string{pattern})
	} else {
		d.Reject = union(d.Reject, []string{pattern})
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
		if e.Is("starts_with") {
			example = schema.NewCall("||", e.Args[1], anyText())
		}
		b.Relations = append(b.Relations, Relation{Operator: "=", Left: e.Args[0], Right: example})
	case e.Is("="):
		b.addSplitPart(sqlexpr.Uncast(e.Args[0]), e.Args[1])
		b.addSplitPart(sqlexpr.Uncast(e.Args[1]), e.Args[0])
	case e.Is("<", "<=") && sqlexpr.Uncast(e.Args[0]).Is(stringLengthCalls...):
		b.shareLength(sqlexpr.Uncast(e.Args[0]), e.Name, e.Args[1])
	}
}

// AnyText stands, in the text that a Relation gives a column, for a piece that may be anything. No engine's text holds it.
const AnyText = "\x00"

func anyText() *schema.Expr { return schema.NewLiteral(value.OfText(AnyText)) }

// addSplitPart solves "split_part(x, separator, n) = piece" by joining x from all the pieces that are asked of it.
func (b *Branch) addSplitPart(call, piece *schema.Expr) {
	const mostParts = 16
	if !call.Is("split_part") || !isColumn(call.Args[0]) {
		return
	}
	column, args := sqlexpr.Uncast(call.Args[0]), constants(call.Args[1:])
	if len(args) != 2 || args[1].N < 1 || args[1].N > mostParts {
		return
	}
	pieces := []*schema.Expr{call.Args[1], anyText(), anyText()}
	joinsIt := func(r Relation) bool {
		return r.Left.Op == schema.Ref && r.Left.Name == column.Name && r.Right.Is("concat_ws")
	}
	if earlier := slices.IndexFunc(b.Relations, joinsIt); earlier >= 0 {
		pieces = slices.Clone(b.Relations[earlier].Right.Args)
		b.Relations = slices.Delete(slices.Clone(b.Relations), earlier, earlier+1)
	}
	for int64(len(pieces)) <= args[1].N {
		pieces = append(pieces, anyText())
	}
	pieces[args[1].N] = piece
	b.Relations = append(b.Relations, Relation{Operator: "=", Left: column, Right: schema.NewCall("concat_ws", pieces...)})
}

func fillWildcards(e *schema.Expr) *schema.Expr {
	if e.Op != schema.Literal || e.Value.Kind != value.Text {
		return nil
	}
	filled := strings.ReplaceAll(e.Value.String(), "%", AnyText)
	return schema.NewLiteral(value.OfText(filled))
}
