package postgres

import (
	"slices"
	"strconv"
	"strings"
)

// A relation is a table or a partition.
type relation struct {
	oid int64
	// name is quoted, and label is for messages.
	name, label      string
	namespace, table string
	// root is the table that a partition belongs to, and otherwise the relation itself.
	root *relation
	// tree is a root and all of its partitions.
	tree                 []*relation
	partitioned, foreign bool
	// chunked marks a hypertable, which may hold compressed rows in tables that are not in its tree.
	chunked  bool
	estimate int64
	indexes  int64

	owned bool
	may   struct{ read, insert, update, delete, truncate bool }
	// secured means that row-level security applies to this role, and filtered that it may hide rows.
	secured, filtered bool
	// lacksReplicaIdentity means that logical replication may forbid a DELETE, for want of a replica identity.
	lacksReplicaIdentity bool
	// mayBePublished means that a TRUNCATE may be repeated on a logical subscriber.
	mayBePublished bool
	// triggered means that it has triggers of the user's.
	triggered bool

	// stored means that it had pages on disk when it was locked.
	stored                           bool
	triggersAndRules, vectorTriggers []triggerOrRule
	// keys and referrers are the foreign keys from and to any part of a root.
	keys, referrers []*foreignKey
}

type foreignKey struct {
	oid        int64
	name       string
	on, parent *relation
	deferrable bool
	// actsOnDelete and actsOnUpdate mean that the key then writes to the referring rows, as CASCADE and SET NULL do.
	actsOnDelete, actsOnUpdate bool
}

// only names the relation's own rows and its partitions', without those of tables that inherit from it.
func (r *relation) only() string {
	if r.partitioned {
		return r.name
	}
	return "ONLY " + r.name
}

// anyPart reports whether a root or one of its partitions passes the test.
func (r *relation) anyPart(test func(*relation) bool) bool { return slices.ContainsFunc(r.tree, test) }

// estimatedRows is what the server's statistics say that a root holds.
func (r *relation) estimatedRows() int64 {
	var rows int64
	for _, part := range r.tree {
		if !part.partitioned {
			rows += part.estimate
		}
	}
	return rows
}

// alterable reports whether the role owns all of a root.
func (r *relation) alterable() bool {
	return !r.anyPart(func(part *relation) bool { return !part.owned })
}

// trees returns some relations together with their partitions.
func trees(relations []*relation) []*relation {
	var all []*relation
	for _, r := range relations {
		if r.root == r {
			all = append(all, r.tree...)
		} else {
			all = append(all, r)
		}
	}
	return all
}

// oidList spells oids as an array constant.
func oidList(relations []*relation) string {
	oids := make([]string, len(relations))
	for i, r := range relations {
		oids[i] = strconv.FormatInt(r.oid, 10)
	}
	return "'{" + strings.Join(oids, ",") + "}'::oid[]"
}
