package sqlite

import (
	"fmt"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/plan"
)

func newScript(load *engine.Load) engine.Script {
	objects := newCatalog(load.Plan.Schema.Definitions)
	script := engine.Script{
		Shared:        objects.Suspend(load).SharedSQL,
		Begin:         []string{"BEGIN", "PRAGMA defer_foreign_keys = ON"},
		MoveSequences: counterSQL(load),
		Commit:        []string{"COMMIT"},
		TableName:     liteschema.Dialect.Table,
		Insert:        objects.scriptInsert,
		DefaultRow:    "DEFAULT VALUES",
		DropTemporary: func(name string) string { return "DROP TABLE temp." + name },
	}
	// Triggers that fire could turn rows away, and then a count tells nothing.
	if !load.Triggers {
		countRows(&script, load)
	}
	return script
}

// countRows makes a script roll back if rows are missing, as the shell goes on after an error unless it is told to -bail.
func countRows(script *engine.Script, load *engine.Load) {
	rows := int64(1) // the row in seeder_tally
	for _, entry := range load.Entries {
		rows += entry.Rows
	}
	script.Suspend = []string{
		`CREATE TEMPORARY TABLE seeder_tally (changes, missing CONSTRAINT "every INSERT succeeded" CHECK (missing <= 0))`,
		"INSERT INTO seeder_tally VALUES (total_changes(), 0)",
	}
	// The changes are counted before a full-text rebuild adds changes of its own.
	script.Restore = []string{fmt.Sprintf("UPDATE seeder_tally SET changes = changes + %d - total_changes()", rows)}
	script.Verify = []string{"UPDATE OR ROLLBACK seeder_tally SET missing = changes", "DROP TABLE IF EXISTS temp.seeder_tally"}
}

func (c *catalog) scriptInsert(table *plan.Table) engine.Insert {
	switch {
	case table.Triggered == plan.ReplaceTriggered:
		return engine.Insert{Verb: "REPLACE"}
	case c.resolvesConflicts(table.Def.Name): // ON CONFLICT REPLACE would delete a row unseen
		return engine.Insert{Verb: "INSERT OR ABORT"}
	}
	return engine.Insert{Verb: "INSERT"}
}
