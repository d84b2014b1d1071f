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
	b.hoist(t, from)
	covered := b.partitioner.Cover(b.scope(t.Columns), from)
	switch {
	case len(covered) == 0:
		t.Unfillable = "it has no partitions"
	case !covered.always():
		t.Checks = append(t.Checks, b.scope(t.Columns).Check(boundsCheck, covered.SQL()))
	}
}

// hoist gives the root what its partitions declare for themselves.
func (b *builder) hoist(t *schema.Table, root *Table) {
	partitions := b.family(root)[1:]
	for _, partition := range partitions {
		relation := schema.Relation{Namespace: partition.Namespace, Name: partition.Name.Name, Leaf: partition.PartitionBy == ""}
		t.Storage.Partitions = append(t.Storage.Partitions, relation)
		t.Storage.Owned = t.Storage.Owned && partition.Storage.Owned
		if partition.Foreign {
			t.Protected = "its partition " + b.label(partition.Name) + " is a foreign table"
		}
		for _, column := range partition.Columns {
			if column.NotNull && t.Column(column.Name) != nil {
				t.Column(column.Name).NotNull = true
			}
		}
	}
	hoisted := map[string]bool{}
	for _, partition := range partitions {
		for _, check := range partition.Checks {
			if partition.PartitionOf.demands(check) {
				continue
			}
			sql := check.SQL
			if bound := b.pathTo(partition, t, false); len(bound) > 0 && !b.allLeavesDemand(root, check) {
				sql = "NOT (" + bound.SQL() + ") OR (" + sql + ")"
			}
			if !hoisted[sql] {
				hoisted[sql] = true
				t.Checks = append(t.Checks, b.scope(t.Columns).Check(check.Name, sql))
			}
		}
	}
}

// demands reports whether the table, or one that it is a partition of, has the same CHECK.
func (t *Table) demands(check *Check) bool {
	return t != nil && (slices.ContainsFunc(t.Checks, func(own *Check) bool { return own.SQL == check.SQL }) || t.PartitionOf.demands(check))
}

func (b *builder) allLeavesDemand(root *Table, check *Check) bool {
	return !slices.ContainsFunc(b.family(root), func(t *Table) bool { return t.PartitionBy == "" && !t.demands(check) })
}

// pathTo is empty for a table that is no partition.
func (b *builder) pathTo(partition *Table, root *schema.Table, exact bool) AllOf {
	if partition.PartitionOf == nil {
		return nil
	}
	return b.partitioner.PathTo(b.scope(root.Columns), partition, exact)
}
