package ddl

import "github.com/seeder/seeder/internal/schema"

// protect marks the tables that get no rows: migration history, and indexes that follow another table.
func protect(tables []*schema.Table) {
	for _, t := range tables {
		if t.Protected == "" && isMigrationHistory(t) {
			t.Protected = schema.MigrationHistory
		}
		if t.Storage.Content != nil && t.Protected == "" {
			t.Protected = "an index that follows " + t.Storage.Content.Label
		}
		for _, trigger := range t.Triggers {
			for _, target := range trigger.Inserts {
				if target.Storage.Virtual != "" && trigger.OnInsert && target.Protected == "" {
					target.Protected = "an index that follows " + t.Label
				}
			}
		}
	}
}
