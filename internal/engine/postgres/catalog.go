package postgres

import (
	"cmp"
	"context"
	"fmt"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/schema"
)

// A catalog holds what loading must know and the schema model leaves out:
// privileges, and the single partitions, triggers and keys that the model folds together.
type catalog struct {
	byOID  map[int64]*relation
	byName map[[2]string]*relation
	// The rest is read once the tables are locked, and so can no longer change.
	detailed          bool
	sequences         []*sequence
	eventTriggers     bool
	materializedViews bool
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
		n.nspname, c.relname, c.relkind = 'p', c.relkind = 'f',
		greatest(c.reltuples::int8, pg_stat_get_live_tuples(c.oid)), i.count,
		pg_has_role(c.relowner, 'USAGE') AND usable,
		has_any_column_privilege(c.oid, 'SELECT') AND usable, has_any_column_privilege(c.oid, 'INSERT') AND usable,
		has_table_privilege(c.oid, 'UPDATE') AND usable, has_table_privilege(c.oid, 'DELETE') AND usable,
		has_table_privilege(c.oid, 'TRUNCATE') AND usable,
		row_security_active(c.oid), p.open,
		c.relreplident <> 'f' AND (c.relreplident = 'n' OR i.identity IS NOT TRUE)
			AND EXISTS (SELECT FROM pg_publication WHERE pubdelete),
		EXISTS (SELECT FROM pg_publication WHERE pubtruncate),
		c.oid IN (SELECT tgrelid FROM pg_trigger g WHERE ` + isUserTrigger + `)
	FROM pg_class c
	JOIN (SELECT oid, nspname, has_schema_privilege(oid, 'USAGE') AS usable FROM pg_namespace
		WHERE nspname !~ '^(pg_|information_schema$)') n ON n.oid = c.relnamespace
	LEFT JOIN indexes i ON i.indrelid = c.oid
	LEFT JOIN policies p ON p.polrelid = c.oid
	WHERE c.relkind IN ('r', 'p', 'f') ORDER BY c.relispartition, c.oid`

const foreignKeysQuery = `SELECT oid, conname, conrelid, confrelid, condeferrable, confdeltype NOT IN ('a', 'r'), confupdtype NOT IN ('a', 'r')
	FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 ORDER BY oid`

func newCatalog() *catalog {
	return &catalog{byOID: map[int64]*relation{}, byName: map[[2]string]*relation{}}
}

func (c *catalog) relationSteps() []request {
	return []request{catalogQuery(relationsQuery, c.addRelation)}
}

func (c *catalog) addRelation(r *row) {
	rel := &relation{oid: r.int()}
	rootOID := r.int()
	namespace, name := r.text(), r.text()
	rel.name = quoteName(namespace) + "." + quoteName(name)
	rel.namespace, rel.table = namespace, name
	rel.label = labelOf(namespace, name)
	rel.partitioned = r.bool()
	rel.foreign = r.bool()
	rel.estimate = r.int()
	rel.indexes = r.int()
	rel.owned = r.bool()
	rel.may.read = r.bool()
	rel.may.insert = r.bool()
	rel.may.update = r.bool()
	rel.may.delete = r.bool()
	rel.may.truncate = r.bool()
	rel.secured = r.bool()
	policiesShowAll := r.bool()
	rel.filtered = rel.secured && !policiesShowAll
	lacksReplicaIdentity := r.bool()
	rel.lacksReplicaIdentity = lacksReplicaIdentity && !rel.partitioned
	rel.mayBePublished = r.bool()
	rel.triggered = r.bool()

	c.byOID[rel.oid] = rel
	c.byName[[2]string{namespace, name}] = rel
	rel.root = cmp.Or(c.byOID[rootOID], rel)
	rel.root.tree = append(rel.root.tree, rel)
}

func labelOf(namespace, name string) string {
	if namespace == pgschema.Client.DefaultNamespace {
		return name
	}
	return namespace + "." + name
}

// readDetails has no effect after the first call.
func (c *catalog) readDetails(p *pipeline) {
	if c.detailed {
		return
	}
	c.detailed = true
	p.Send(catalogQuery(foreignKeysQuery, c.addForeignKey))
	p.Send(catalogQuery(triggersQuery, c.addTrigger))
	p.Send(catalogQuery(rulesQuery, c.addRule))
	p.Send(catalogQuery(sequencesQuery, c.addSequenceUse))
	p.Send(catalogQuery("SELECT FROM pg_event_trigger WHERE evtenabled <> 'D' LIMIT 1", func(*row) { c.eventTriggers = true }))
	p.Send(catalogQuery("SELECT FROM pg_class WHERE relkind = 'm' LIMIT 1", func(*row) { c.materializedViews = true }))
}

func (c *catalog) addForeignKey(r *row) {
	key := &foreignKey{oid: r.int(), name: r.text(), on: c.byOID[r.int()], parent: c.byOID[r.int()], deferrable: r.bool()}
	key.actsOnDelete, key.actsOnUpdate = r.bool(), r.bool()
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
		relations[i] = s.catalog.find(table)
		if relations[i] == nil {
			return nil, fmt.Errorf("table %s changed while the schema was being read: try again", table.Label)
		}
		relations[i].label = table.Label
	}
	return relations, nil
}

func (c *catalog) find(table *schema.Table) *relation {
	return c.byName[[2]string{table.Namespace, table.Name}]
}
