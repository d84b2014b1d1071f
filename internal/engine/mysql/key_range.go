package mysql

import (
	"fmt"

	"github.com/seeder/seeder/internal/schema"
)

// keyRangeCheck gives 1 if the parent has every id from the child's least to its greatest, as it does when ids count up.
// A join would cost a third of the load, as InnoDB reads the row for each index entry that the transaction has added.
func (l *load) keyRangeCheck(key *schema.ForeignKey) string {
	child, _ := l.tracker.Entry(key.Table)
	parent, locked := l.tracker.Entry(key.Parent)
	worthwhile := child.Table != nil && child.Large() && parent.Kept <= child.Rows
	if !locked || !worthwhile || !refersToIntegerPrimaryKey(key) {
		return ""
	}
	return fmt.Sprintf(`SELECT COALESCE(COUNT(*) = CAST(MAX(%[1]s) AS DECIMAL(21)) - MIN(%[1]s) + 1
		AND MIN(%[1]s) <= (SELECT MIN(%[3]s) FROM %[4]s AS c) AND MAX(%[1]s) >= (SELECT MAX(%[3]s) FROM %[4]s AS c), 0) FROM %[2]s AS p USE INDEX ()`,
		"p."+ident(key.ParentColumns[0].Name), quoted(key.Parent), "c."+ident(key.Columns[0].Name), quoted(key.Table))
}

func refersToIntegerPrimaryKey(key *schema.ForeignKey) bool {
	primary := key.Parent.PrimaryKey()
	if primary == nil || len(primary.Parts) != 1 || len(key.Columns) != 1 {
		return false
	}
	child, parent := key.Columns[0], key.ParentColumns[0]
	return primary.Parts[0].Column == parent && child.Type.Kind == schema.Int && parent.Type.Kind == schema.Int
}
