package ddl

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

// boundsCheck names the Check that keeps a row within some partition.
const boundsCheck = "partition bounds"

func (b *builder) addPartitions(t *schema.Table, from *Table) {
	if from.PartitionBy == "" && from.Partitions == nil {
		return
	}
	t.Storage.Partitioned = true
	b.foldPartitions(t, from)
	covered := b.partitioner.Cover(b.scope(t.Columns), from)
	switch {
	case len(covered) == 0:
		t.Unfillable = "it has no partitions"
	case !covered.always():
		t.Checks = append(t.Checks, b.scope(t.Columns).Check(boundsCheck, covered.SQL()))
	}
}

// foldPartitions gives the root what its partitions declare for themselves.
func (b *builder) foldPartitions(t *schema.Table, root *Table) {
	for _, partition := range b.family(root)[1:] {
		relation := schema.Relation{Namespace: partition.Namespace, Name: partition.Name.Name, Leaf: partition.PartitionBy == ""}
		t.Storage.Partitions = append(t.Storage.Partitions, relation)
		t.Storage.Owned = t.Storage.Owned && partition.Storage.Owned
		if partition.Foreign {
			t.Protected = "its partition " + b.label(partition.Name) + " is a foreign table"
		}
		for _, column := range partition.Columns {
			if own := t.Column(column.Name); own != nil && column.NotNull {
				own.NotNull = true
			}
		}
	}
	b.addPartitionChecks(t, root)
}

// addPartitionChecks makes a CHECK of some partitions conditional on their bounds.
func (b *builder) addPartitionChecks(t *schema.Table, root *Table) {
	added := map[string]bool{}
	for _, partition := range b.family(root)[1:] {
		for _, check := range partition.Checks {
			if partition.PartitionOf.enforces(check) {
				continue
			}
			sql := check.SQL
			if bound := b.pathTo(partition, t, false); len(bound) > 0 && !b.allLeavesEnforce(root, check) {
				sql = "NOT (" + bound.SQL() + ") OR (" + sql + ")"
			}
			if !added[sql] {
				added[sql] = true
				t.Checks = append(t.Checks, b.scope(t.Columns).Check(check.Name, sql))
			}
		}
	}
}

// enforces reports whether the table, or one that it is a partition of, has the same CHECK.
func (t *Table) enforces(check *Check) bool {
	for ; t != nil; t = t.PartitionOf {
		if slices.ContainsFunc(t.Checks, func(own *Check) bool { return own.SQL == check.SQL }) {
			return true
		}
	}
	return false
}

func (b *builder) allLeavesEnforce(root *Table, check *Check) bool {
	return !slices.ContainsFunc(b.family(root), func(t *Table) bool { return t.PartitionBy == "" && !t.enforces(check) })
}

// pathTo is empty for a table that is no partition.
func (b *builder) pathTo(partition *Table, root *schema.Table, exact bool) AllOf {
	if partition.PartitionOf == nil {
		return nil
	}
	return b.partitioner.PathTo(b.scope(root.Columns), partition, exact)
}
