package sqlite

import (
	"fmt"

	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
)

// keyRangeCheck gives 1 if the parent's rowids have no gap, and each reference is an integer among them.
// A join would look up a page of the parent for each row, and a large parent does not fit the cache.
func (l *load) keyRangeCheck(key *schema.ForeignKey) string {
	if !l.tracker.SuitsRangeCheck(key) || key.ParentColumns[0].Sequence == nil {
		return ""
	}
	ofParent := func(aggregate string) string {
		return fmt.Sprintf("(SELECT %s(%s) FROM %s)", aggregate, liteschema.Dialect.Ident(key.ParentColumns[0].Name), objectName(key.Parent.Name))
	}
	// Alone in its query, each aggregate is answered from the b-tree without reading the rows.
	least, greatest, count := ofParent("MIN"), ofParent("MAX"), "(SELECT COUNT(*) FROM "+objectName(key.Parent.Name)+")"
	return fmt.Sprintf(`SELECT COALESCE(%[3]s = %[2]s - %[1]s + 1 AND NOT EXISTS (
		SELECT 1 FROM %[4]s AS c WHERE +%[5]s NOT BETWEEN %[1]s AND %[2]s OR typeof(%[5]s) = 'real'), 0)`,
		least, greatest, count, objectName(key.Table.Name), "c."+liteschema.Dialect.Ident(key.Columns[0].Name))
}
