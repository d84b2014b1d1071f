package postgres

import (
	"context"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

// A catalog holds what loading must know and the schema model leaves out:
// privileges, and the single partitions, triggers and keys that the model folds together.
type catalog struct {
	byOID  map[int64]*relation
	byName map[[2]string]*relation
	// The rest is read once the tables are locked, and so can no longer change.
	detailed      bool
	sequences     []*sequence
	eventTriggers bool
}

// A relation is a table or a partition.
type relation struct {
	oid int64
	// name is quoted, and label is for messages.
	name, label string
	// root is the table that a partition belongs to, and otherwise the relation itself.
	root *relation
	// tree is a root and all of its partitions.
	tree                 []*relation
	partitioned, foreign bool
	estimate             int64
	indexes              int64

	owned bool
	may   struct{ read, insert, update, delete, truncate bool }
	// secured means that row-level security applies to this role, and filtered that it may hide rows.
	secured, filtered bool
	// unpublishable means that logical replication may forbid a DELETE, for want of a replica identity.
	unpublishable bool
	// triggered means that it has triggers of the user's.
	triggered bool

	// stored means that it had pages on disk when it was locked.
	stored bool
	hooks  []hook
	// keys and referrers are the foreign keys from and to any part of a root.
	keys, referrers []*foreignKey
}

type foreignKey struct {
	oid        int64
	name       string
	on, parent *relation
	deferrable bool
}

// Before version 15, a partition's copy of the user's trigger counts as internal.
const isUserTrigger = `(NOT g.tgisinternal OR g.tgparentid <> 0 AND g.tgconstrrelid = 0 AND g.tgconstrindid = 0)
	AND g.tgenabled IN ('O', 'A')`

const relationsQuery = `WITH indexes AS (
		SELECT indrelid, count(*) AS count, bool_or(indisprimary OR indisreplident) AS identity FROM pg_index GROUP BY 1
	), policies AS (
		SELECT polrelid, bool_or(polpermissive AND open) AND bool_and(polpermissive OR open) AS open
		FROM (SELECT polrelid, polpermissive, pg_get_expr(polqual, polrelid) = 'true' AS open FROM pg_policy
			WHERE polcmd IN ('r', '*') AND polqual IS NOT NULL AND row_security_active(polrelid) AND EXISTS (
				SELECT FROM unnest(polroles) role WHERE CASE role WHEN 0 THEN true ELSE pg_has_role(role, 'USAGE') END)) p
		GROUP BY 1
	)
	SELECT c.oid, CASE WHEN c.relispartition THEN pg_partition_root(c.oid)::oid ELSE c.oid END,
		n.nspname, c.relname, c.oid::regclass, c.relkind = 'p', c.relkind = 'f',
		greatest(c.reltuples::int8, pg_stat_get_live_tuples(c.oid)), i.count,
		pg_has_role(c.relowner, 'USAGE') AND usable,
		has_any_column_privilege(c.oid, 'SELECT') AND usable, has_any_column_privilege(c.oid, 'INSERT') AND usable,
		has_table_privilege(c.oid, 'UPDATE') AND usable, has_table_privilege(c.oid, 'DELETE') AND usable,
		has_table_privilege(c.oid, 'TRUNCATE') AND usable,
		row_security_active(c.oid), p.open,
		c.relreplident <> 'f' AND (c.relreplident = 'n' OR i.identity IS NOT TRUE)
			AND EXISTS (SELECT FROM pg_publication WHERE pubdelete),
		c.oid IN (SELECT tgrelid FROM pg_trigger g WHERE ` + isUserTrigger + `)
	FROM pg_class c
	JOIN (SELECT oid, nspname, has_schema_privilege(oid, 'USAGE') AS usable FROM pg_namespace
		WHERE nspname !~ '^(pg_|information_schema$)') n ON n.oid = c.relnamespace
	LEFT JOIN indexes i ON i.indrelid = c.oid
	LEFT JOIN policies p ON p.polrelid = c.oid
	WHERE c.relkind IN ('r', 'p', 'f') ORDER BY c.relispartition, c.oid`

const foreignKeysQuery = `SELECT oid, conname, conrelid, confrelid, condeferrable
	FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 ORDER BY oid`

func newCatalog() *catalog {
	return &catalog{byOID: map[int64]*relation{}, byName: map[[2]string]*relation{}}
}

func (c *catalog) relationSteps() []request {
	return []request{query(relationsQuery, c.addRelation)}
}

func (c *catalog) addRelation(r *row) {
	oid, root, namespace, name := r.int(), r.int(), r.text(), r.text()
	rel := &relation{
		oid: oid, name: quoteName(namespace) + "." + quoteName(name), label: r.text(),
		partitioned: r.bool(), foreign: r.bool(), estimate: r.int(), indexes: r.int(), owned: r.bool(),
	}
	rel.may.read, rel.may.insert, rel.may.update, rel.may.delete, rel.may.truncate = r.bool(), r.bool(), r.bool(), r.bool(), r.bool()
	rel.secured = r.bool()
	rel.filtered = !r.bool() && rel.secured
	rel.unpublishable, rel.triggered = r.bool() && !rel.partitioned, r.bool()

	c.byOID[oid], c.byName[[2]string{namespace, name}] = rel, rel
	if rel.root = c.byOID[root]; rel.root == nil {
		rel.root = rel
	}
	rel.root.tree = append(rel.root.tree, rel)
}

// readDetails has no effect after the first call.
func (c *catalog) readDetails(p *pipeline) {
	if c.detailed {
		return
	}
	c.detailed = true
	p.Send(query(foreignKeysQuery, c.addForeignKey))
	p.Send(query(triggersQuery, c.addTrigger))
	p.Send(query(rulesQuery, c.addRule))
	p.Send(query(sequencesQuery, c.addSequenceUse))
	p.Send(query("SELECT FROM pg_event_trigger WHERE evtenabled <> 'D' LIMIT 1", func(*row) { c.eventTriggers = true }))
}

func (c *catalog) addForeignKey(r *row) {
	key := &foreignKey{oid: r.int(), name: r.text(), on: c.byOID[r.int()], parent: c.byOID[r.int()], deferrable: r.bool()}
	if key.on != nil && key.parent != nil {
		key.on.root.keys = append(key.on.root.keys, key)
		key.parent.root.referrers = append(key.parent.root.referrers, key)
	}
}

// resolve returns the relation of each table.
func (s *session) resolve(ctx context.Context, tables ...*schema.Table) ([]*relation, error) {
	if s.catalog == nil {
		found := newCatalog()
		if err := s.send(ctx, found.relationSteps()...); err != nil {
			return nil, err
		}
		s.catalog = found
	}
	relations := make([]*relation, len(tables))
	for i, table := range tables {
		if relations[i] = s.catalog.find(table); relations[i] == nil {
			return nil, fmt.Errorf("table %s changed while the schema was being read: try again", table.Label)
		}
		relations[i].label = table.Label
	}
	return relations, nil
}

func (c *catalog) find(table *schema.Table) *relation {
	return c.byName[[2]string{table.Namespace, table.Name}]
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
