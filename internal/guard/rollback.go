package guard

import (
	"fmt"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

const maxNamedTables = 8

// RollbackWarnings gives the reasons, to be told before starting, why a run that fails may not be undone.
func RollbackWarnings(tables []*schema.Table, jobs int) []string {
	var reasons, names []string
	for _, table := range tables {
		if engine := table.Storage.NoRollback; engine != "" {
			names = append(names, fmt.Sprintf("%s (%s)", oneLine(table.Label), engine))
		}
	}
	if len(names) > 0 {
		reasons = append(reasons, message.List(names, maxNamedTables)+" cannot roll back: if this run fails or is interrupted, their old rows do not return")
	}
	if jobs > 1 {
		reasons = append(reasons, fmt.Sprintf("--jobs %d gives up all-or-nothing: if this run fails or is interrupted, "+
			"tables may be left empty or partly filled", jobs))
	}
	return reasons
}
