package solve

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/value"
)

// What is asked of an ltree is stated as patterns on its text.

// deepestPath is the greatest count of labels that a pattern can repeat.
const deepestPath = 1000

// solveDepth solves a comparison of nlevel with a constant.
func (d *Domain) solveDepth(call *schema.Expr, operator string, v value.Value) {
	if !eval.IsLtree(d.Type) || len(call.Args) != 1 || !isColumn(call.Args[0]) {
		return
	}
	switch depth := (Span{0, Unlimited}).narrowed(operator, v); {
	case depth.Low > depth.High:
		d.Empty = true
	case depth.High == 0:
		d.restrict([]value.Value{value.OfText("")})
	case depth.Low <= deepestPath:
		most := ""
		if depth.High <= deepestPath {
			most = strconv.Itoa(depth.High - 1)
		}
		d.addPattern(fmt.Sprintf(`^[^.]+(?:\.[^.]+){%d,%s}$`, max(depth.Low-1, 0), most), true)
	}
}

// solveAncestry solves <@ and @> with a constant.
func (d *Domain) solveAncestry(e *schema.Expr, g goal) {
	operator, v, ok := againstConstant(e)
	switch {
	case !ok || v.Kind != value.Text || len(v.B) == 0:
	case operator == "<@":
		d.addPattern("^"+regexp.QuoteMeta(v.String())+`(?:\.[^.]+)*$`, !g.negated)
	case operator == "@>":
		d.solveList(schema.NewRef(schema.DomainValue), Ancestors(&v), g.negated)
	}
}

// Ancestors lists the paths that lead to an ltree, and the ltree itself.
func Ancestors(path *value.Value) []value.Value {
	var ancestors []value.Value
	labels := eval.Labels(path)
	for i := range labels {
		ancestors = append(ancestors, value.OfText(strings.Join(labels[:i+1], ".")))
	}
	return ancestors
}

// solveSubpath solves a comparison of some labels with a constant, and reports whether it is one.
func (d *Domain) solveSubpath(side *schema.Expr, operator string, v value.Value) bool {
	call := sqlexpr.Uncast(side)
	if !eval.IsLtree(d.Type) || !call.Is("subpath", "subltree") || len(call.Args) < 2 || !isColumn(call.Args[0]) {
		return false
	}
	start, constant := eval.Constant(call.Args[1])
	labels := regexp.QuoteMeta(v.String())
	switch {
	case !constant || len(v.B) == 0 || !isEquality(operator) || start.N > deepestPath:
	case start.N == -int64(len(eval.Labels(&v))):
		d.addPattern(`^(?:[^.]+\.)*`+labels+"$", operator == "=")
	case start.N >= 0 && len(call.Args) == 2:
		d.addPattern(fmt.Sprintf(`^(?:[^.]+\.){%d}%s$`, start.N, labels), operator == "=")
	case start.N >= 0:
		d.addPattern(fmt.Sprintf(`^(?:[^.]+\.){%d}%s(?:\.[^.]+)*$`, start.N, labels), operator == "=")
	}
	return true
}
