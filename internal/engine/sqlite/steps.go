package sqlite

import (
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/engine"
)

// This file holds the SQL that a live load (load.go) and an exported script (script.go) both use.

// suspension is how to keep triggers from firing during a load, within its transaction.
type suspension struct {
	engine.SharedSQL
	// Count is how many triggers do not fire at all.
	Count int
	// Firing are the tables that still have a trigger in between.
	Firing   []string
	Warnings []string
}

// Suspend sets the tables' triggers aside, unless they are to fire, and keeps virtual tables in step all the same.
//
// An index that follows a content table is rebuilt at the end. For any other
// virtual table, and where a rebuild would go over old rows, a stand-in trigger
// runs just those statements that write to it.
func (c *catalog) Suspend(load *engine.Load) suspension {
	var s suspension
	var stale []*virtualTable
	for _, entry := range load.Entries {
		if entry.Rows == 0 && !entry.Emptied() && len(entry.Suspended) == 0 {
			continue
		}
		table := entry.Def
		var followed []*virtualTable
		for _, t := range c.triggers(table.Name) {
			var kept []string
			for _, step := range t.steps {
				switch target := step.target; {
				case target == nil:
				case target.unusable || target.content != "" && entry.Kept == 0:
					stale = append(stale, target)
				default:
					kept = append(kept, step.sql)
					if t.onInsert {
						followed = append(followed, target)
					}
				}
			}
			s.add(table.Name, t, kept, load.Triggers && !slices.Contains(entry.Suspended, t.Name))
		}
		for _, index := range c.ordered {
			if c.reads(index.content, table.Name) && !slices.Contains(followed, index) {
				stale = append(stale, index)
			}
		}
	}
	for _, index := range c.ordered {
		if slices.Contains(stale, index) {
			s.rebuild(index)
		}
	}
	return s
}

// add drops a trigger for the load, unless it is to fire. If some of its statements are kept, a stand-in runs those.
func (s *suspension) add(table string, t trigger, kept []string, fire bool) {
	if fire || len(kept) > 0 {
		s.Firing = append(s.Firing, table)
	}
	if fire {
		return
	}
	drop := "DROP TRIGGER " + objectName(t.Name)
	s.Suspend = append(s.Suspend, drop)
	if len(kept) == 0 {
		s.Count++
	} else {
		s.Suspend = append(s.Suspend, t.with(kept))
		s.Restore = append(s.Restore, drop)
	}
	s.Restore = append(s.Restore, t.SQL)
}

func (s *suspension) rebuild(index *virtualTable) {
	if !index.unusable {
		s.Refresh = append(s.Refresh, fullTextCommand(index.name, "rebuild"))
		return
	}
	if index.contentError != nil {
		s.Warnings = append(s.Warnings, fmt.Sprintf("%s is out of step with the new rows, as its view %s cannot be read (%v): rebuild it from the application",
			index.name, index.content, index.contentError))
		return
	}
	advice := "refill it from the application"
	if index.content != "" {
		advice = "in the sqlite3 shell, run " + fullTextCommand(index.name, "rebuild")
	}
	s.Warnings = append(s.Warnings, fmt.Sprintf("%s is out of step with the new rows, as this build of SQLite has no %s module: %s",
		index.name, index.module, advice))
}

// virtualTablesWritten lists the virtual tables with rows of their own that a table's insert triggers write to even when suspended.
func (c *catalog) virtualTablesWritten(table string) []string {
	var names []string
	for _, t := range c.triggers(table) {
		for _, step := range t.steps {
			if target := step.target; t.onInsert && target != nil && !target.unusable && target.content == "" {
				names = append(names, target.name)
			}
		}
	}
	return names
}
