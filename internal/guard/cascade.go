package guard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// Scope is the tables of a run, and the rows that each would lose.
type Scope struct {
	Schema *schema.Schema
	Tables []*schema.Table
	// Lost is parallel to Tables.
	Lost []int64
}

// Deletion lists the tables that would lose rows, by name.
func (s Scope) Deletion() Deletion {
	var d Deletion
	for i, table := range s.Tables {
		if s.Lost[i] > 0 {
			d = append(d, Holding{table.Label, s.Lost[i]})
		}
	}
	slices.SortFunc(d, func(a, b Holding) int { return strings.Compare(a.Table, b.Table) })
	return d
}

// losses has an entry for every table of the run.
func (s Scope) losses() map[*schema.Table]int64 {
	lost := make(map[*schema.Table]int64, len(s.Tables))
	for i, table := range s.Tables {
		lost[table] = s.Lost[i]
	}
	return lost
}

// InboundKeys are the foreign keys from outside the run to a table that would lose rows.
func (s Scope) InboundKeys() []*schema.ForeignKey {
	lost := s.losses()
	var keys []*schema.ForeignKey
	for _, table := range s.Schema.Tables {
		if _, inside := lost[table]; inside {
			continue
		}
		for _, key := range table.ForeignKeys {
			if lost[key.Parent] > 0 {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// Cascade refuses a deletion if any inbound key is in use. referring counts the rows that use each.
func Cascade(keys []*schema.ForeignKey, referring []int64) error {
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
