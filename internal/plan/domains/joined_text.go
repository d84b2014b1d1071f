package domains

import (
	"unicode/utf8"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// shortenJoinedTexts sees to it that a column has room for the texts which a CHECK joins into it, as in "id = shop || ':' || buyer".
func (run *Run) shortenJoinedTexts() {
	for _, t := range run.Tables {
		for _, check := range constraints.Conditions(t.Constraints.Checks) {
			if !check.Expr.Is("=") {
				continue
			}
			for i, side := range check.Expr.Args {
				whole, joined := sqlexpr.Uncast(side), sqlexpr.Uncast(check.Expr.Args[1-i])
				if whole.Op == schema.Ref && joined.Is("||", "concat", "concat_ws") {
					t.shortenParts(joined, t.Column(whole.Name).Widest().MaxLength)
				}
			}
		}
	}
}

// shortenParts shares out the room by the parts' usual lengths, if those do not fit. A foreign key's parent is what gets shorter.
func (t *Table) shortenParts(joined *schema.Expr, room int) {
	const usualDigits = 3
	if room == solve.Unlimited {
		return
	}
	joined.Walk(func(e *schema.Expr) { room -= utf8.RuneCount(e.Value.B) })
	lengths, total := map[*Column]int{}, 0
	var texts []*Column
	for _, part := range t.ColumnsOf(joined) {
		origin := part.origin()
		if origin == nil || origin.Def.Type.Kind != schema.Text || origin.Generator == nil || origin.Generator.Draw == nil {
			room -= usualDigits
			continue
		}
		texts, lengths[origin] = append(texts, origin), origin.usualLength()
		total += lengths[origin]
	}
	if total <= room {
		return
	}
	for _, origin := range collection.Filter(texts, func(c *Column) bool { return lengths[c] > 0 }) {
		shorter := solve.NewDomain(origin.Def.Type)
		shorter.MaxLength = max(room*lengths[origin]/total, 1)
		origin.narrow(shorter, origin.Table.Size.Rows)
	}
}

func (c *Column) usualLength() int {
	sample, sum := c.sampleValues(c.Generator), 0
	for _, v := range sample {
		sum += utf8.RuneCount(v.B)
	}
	return sum / max(len(sample), 1)
}
