package schema

import (
	"crypto/sha256"
	"fmt"
	"slices"
)

// Fingerprint changes with whatever shapes the rows, and with nothing that a
// run changes: not a sequence's position, nor the order of rebuilt indexes.
func (s *Schema) Fingerprint() string {
	hash := sha256.New()
	for _, table := range s.Tables {
		if table.Unlisted {
			continue
		}
		facts := tableFacts(table)
		slices.Sort(facts)
		_, _ = fmt.Fprintf(hash, "%q %q\n", table.Label, facts)
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

func tableFacts(table *Table) []string {
	var facts []string
	add := func(parts ...any) { facts = append(facts, fmt.Sprintln(parts...)) }
	for _, column := range table.Columns {
		add("column", column.Name, column.Type.SQL, column.Type.Labels, column.NotNull, column.Generated != nil)
		for _, check := range column.Type.Checks {
			add("domain", column.Name, check.SQL)
		}
		if column.Default != nil {
			column.Default.Walk(func(node *Expr) { add("default", column.Name, node.Name, node.Value) })
		}
	}
	for _, key := range table.Uniques {
		for _, part := range key.Parts {
			add("unique", key.Name, part.SQL)
		}
	}
	for _, key := range table.ForeignKeys {
		for _, column := range key.Columns {
			add("reference", column.Name, key.Parent.Label)
		}
	}
	for _, check := range slices.Concat(table.Checks, table.Indexed) {
		add("check", check.SQL)
	}
	for _, trigger := range table.Triggers {
		add("trigger", trigger.Name)
	}
	add("partitions", len(table.Storage.Partitions))
	return facts
}
