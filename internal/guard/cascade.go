package guard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// InboundKeys are the foreign keys from outside the run to a table that would lose rows.
func (s Scope) InboundKeys() []*schema.ForeignKey {
	deleted := s.deletedByTable()
	var keys []*schema.ForeignKey
	for _, table := range s.Schema.Tables {
		if _, inside := deleted[table]; inside {
			continue
		}
		for _, key := range table.ForeignKeys {
			if deleted[key.Parent] > 0 {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// CheckCascade refuses a deletion if any inbound key is in use. referring counts the rows that use each.
func CheckCascade(keys []*schema.ForeignKey, referring []int64) error {
	var lines []string
	for i, key := range keys {
		if referring[i] > 0 {
			lines = append(lines, fmt.Sprintf("  %s has %s referring to %s",
				oneLine(key.Table.Label), message.Count(referring[i], "row"), oneLine(key.Parent.Label)))
		}
	}
	if len(lines) == 0 {
		return nil
	}
	return message.Refused("tables outside the run refer to rows that it would delete, and seeder never cascades:\n%s\n"+
		"Bring them into the run, --exclude the tables that they refer to, or use `seeder fill`.", strings.Join(slices.Compact(lines), "\n"))
}
