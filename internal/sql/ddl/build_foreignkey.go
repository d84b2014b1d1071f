package ddl

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// addForeignKey returns the key that stands for from, which may be an equal one that the table had, or nil.
func (b *builder) addForeignKey(t *schema.Table, from *ForeignKey) *schema.ForeignKey {
	key, problem := b.foreignKey(t, from)
	if problem != "" {
		b.warn(t, "the foreign key on (%s) is ignored, as %s", strings.Join(from.Columns, ", "), problem)
		return nil
	}
	for _, other := range t.ForeignKeys {
		sameColumns := other.Parent == key.Parent && slices.Equal(other.Columns, key.Columns)
		if sameColumns && referenceSignature(other) == referenceSignature(key) {
			other.MatchFull = other.MatchFull || key.MatchFull
			other.Deferrable = other.Deferrable && key.Deferrable
			return other
		}
	}
	t.ForeignKeys = append(t.ForeignKeys, key)
	return key
}

// declaringBounds gives the bounds of the partitions that declare a key, or nil if it binds every row.
func (b *builder) declaringBounds(root *Table, declarers []*Table) []*schema.Check {
	unbound := func(leaf *Table) bool {
		for t := leaf; t != nil; t = t.PartitionOf {
			if slices.Contains(declarers, t) {
				return false
			}
		}
		return leaf.PartitionBy == ""
	}
	if !slices.ContainsFunc(b.family(root), unbound) {
		return nil
	}
	t := b.built[root]
	var bounds []*schema.Check
	for _, partition := range slices.Compact(declarers) {
		condition := b.pathTo(partition, t, true).SQL()
		bounds = append(bounds, b.scope(t.Columns).Check(partition.Name.Name, condition))
	}
	return bounds
}

func (b *builder) foreignKey(t *schema.Table, from *ForeignKey) (key *schema.ForeignKey, problem string) {
	target := b.tables.find(from.Parent, t.Namespace)
	if target == nil || b.built[target.Root()] == nil {
		return nil, "there is no table " + b.label(from.Parent)
	}
	key = &schema.ForeignKey{
		Name: from.Name, Table: t, Parent: b.built[target.Root()],
		MatchFull: from.MatchFull, Deferrable: from.Deferrable, Period: from.Period,
	}
	names := from.ParentColumns
	if len(names) == 0 {
		names = primaryColumns(target)
	}
	key.Columns = b.columnsNamed(t, from.Columns)
	key.ParentColumns = b.columnsNamed(key.Parent, names)
	switch {
	case len(names) == 0:
		return nil, key.Parent.Label + " has no primary key"
	case len(key.Columns) == 0:
		return nil, "there is no such column"
	case len(key.ParentColumns) != len(key.Columns):
		return nil, fmt.Sprintf("it does not match %s (%s)", key.Parent.Label, strings.Join(names, ", "))
	case b.IgnoresKeysToNonUnique && !isKey(key.Parent, key.ParentColumns):
		return nil, fmt.Sprintf("%s (%s) is not unique", key.Parent.Label, strings.Join(names, ", "))
	}
	if bound := b.pathTo(target, key.Parent, true); len(bound) > 0 {
		key.ParentWhere = b.scope(key.Parent.Columns).Check(target.Name.Name, bound.SQL())
	}
	return key, ""
}

func primaryColumns(t *Table) []string {
	var names []string
	for ; t != nil && names == nil; t = t.PartitionOf {
		if key := t.PrimaryKey(); key != nil {
			for _, part := range key.Parts {
				names = append(names, part.Column)
			}
		}
	}
	return names
}

// columnsNamed returns nil if any is missing.
func (b *builder) columnsNamed(t *schema.Table, names []string) []*schema.Column {
	scope := b.scope(t.Columns)
	columns := make([]*schema.Column, len(names))
	for i, name := range names {
		if columns[i] = scope.Column(name); columns[i] == nil {
			return nil
		}
	}
	return columns
}

func isKey(t *schema.Table, columns []*schema.Column) bool {
	isOther := func(part schema.KeyPart) bool { return !slices.Contains(columns, part.Column) }
	return slices.ContainsFunc(t.Uniques, func(key *schema.Unique) bool {
		return key.Where == nil && len(key.Parts) == len(columns) && !slices.ContainsFunc(key.Parts, isOther)
	})
}

func referenceSignature(key *schema.ForeignKey) string {
	var signature strings.Builder
	for _, column := range key.Columns {
		fmt.Fprintf(&signature, "%05d", slices.Index(key.Table.Columns, column))
	}
	signature.WriteString(" " + key.Parent.Label)
	for _, column := range key.ParentColumns {
		signature.WriteString("\x00" + column.Name)
	}
	if key.ParentWhere != nil {
		signature.WriteString("\x00" + key.ParentWhere.SQL)
	}
	return signature.String()
}

func sortForeignKeys(t *schema.Table) { sortBy(t.ForeignKeys, referenceSignature) }
