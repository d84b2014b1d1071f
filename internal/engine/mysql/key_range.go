package mysql

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

// keyRangeCheck gives 1 if the parent has every id from the child's least to its greatest, as it does when ids count up.
// A join would cost a third of the load, as InnoDB reads the row for each index entry that the transaction has added.
func (l *load) keyRangeCheck(key *schema.ForeignKey) string {
	if !l.tracker.SuitsRangeCheck(key) {
		return ""
	}
	id, reference := "p."+ident(key.ParentColumns[0].Name), "c."+ident(key.Columns[0].Name)
	spansChild := fmt.Sprintf("MIN(%[1]s) <= (SELECT MIN(%[2]s) FROM %[3]s AS c) AND MAX(%[1]s) >= (SELECT MAX(%[2]s) FROM %[3]s AS c)", id, reference, quoted(key.Table))
	if slices.Contains(l.dense, key.Parent) {
		return fmt.Sprintf("SELECT COALESCE(%s, 0) FROM %s AS p", spansChild, quoted(key.Parent))
	}
	return fmt.Sprintf("SELECT COALESCE(COUNT(*) = CAST(MAX(%[1]s) AS DECIMAL(21)) - MIN(%[1]s) + 1 AND %[2]s, 0) FROM %[3]s AS p USE INDEX ()", id, spansChild, quoted(key.Parent))
}
