package ddl

import "github.com/seeder/seeder/internal/schema"

// findQueryingChecks marks the CHECKs that read tables, which they can do only by way of a function.
func (b *builder) findQueryingChecks(t *schema.Table) {
	if len(b.Functions) == 0 {
		return
	}
	for _, check := range t.ChecksWithDomains() {
		check.Queries = b.addQueried(nil, b.reachableBodies(check.SQL, t.Namespace)[1:], t.Namespace)
	}
}

// addQueried adds the tables that some bodies of code select from.
func (b *builder) addQueried(tables []*schema.Table, bodies []string, home string) []*schema.Table {
	var names []Name
	for _, body := range bodies {
		names = append(names, b.effectsOf(body).reads...)
	}
	var queried []*Table
	seen := map[*View]bool{}
	// The list grows by what each view reads.
	for i := 0; i < len(names); i++ {
		if table := b.tables.find(names[i], home); table != nil {
			queried = addOnce(queried, table)
		} else if view := b.views.find(names[i], home); view != nil && !seen[view] {
			seen[view] = true
			names = append(names, view.Reads...)
		}
	}
	return b.addTables(tables, queried)
}
