package postgres

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A definition is how to drop an index or a foreign key, and bring it back exactly.
type definition struct {
	oid, parentOID int64
	name           string
	// parent is the table that a key refers to.
	on, parent *relation
	// rebuildable is false if it has some trait that these statements would lose. It is then left in place.
	rebuildable bool
	// keys are the foreign keys that rely on an index.
	keys []int64

	drop                       string
	create, attach, properties []string
	// children are its counterparts on partitions.
	children []*definition
}

type definitions struct{ indexes, keys []*definition }

// An index stays if it enforces an exclusion, which is no faster in bulk; if a view or an extension relies on it;
// or if it calls a user's function, which may not work under the search path that building it is given.
// From version 18, adding a primary key would make an inherited NOT NULL constraint local.
const indexesQuery = `SELECT i.indexrelid, h.inhparent, c.relname, i.indrelid,
		i.indisvalid AND NOT i.indisexclusion AND c.reltablespace = 0 AND has_schema_privilege(c.relnamespace, 'CREATE')
		AND NOT (c.relkind = 'I' AND k.oid IS NOT NULL AND c.reloptions IS NOT NULL)
		AND NOT (i.indisprimary AND EXISTS (SELECT FROM pg_constraint
			WHERE conrelid = i.indrelid AND contype = 'n' AND NOT conislocal AND conkey <@ k.conkey))
		AND NOT EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND attstattarget >= 0)
		AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid
			AND (deptype IN ('e', 'x') OR refclassid IN ('pg_proc'::regclass, 'pg_operator'::regclass)))
		AND NOT EXISTS (SELECT FROM pg_depend WHERE refclassid = 'pg_class'::regclass AND refobjid = c.oid
			AND deptype = 'n' AND classid <> 'pg_constraint'::regclass)
		AND NOT EXISTS (SELECT FROM pg_depend WHERE refclassid = 'pg_constraint'::regclass AND refobjid = k.oid AND deptype = 'n'),
		(SELECT string_agg(f.oid::text, ' ') FROM pg_constraint f WHERE f.contype = 'f' AND f.conindid = c.oid),
		format('%%s.%%I', c.relnamespace::regnamespace, c.relname), pg_get_indexdef(c.oid),
		(SELECT format('%%s.%%I', relnamespace::regnamespace, relname) FROM pg_class WHERE oid = h.inhparent),
		CASE k.contype WHEN 'p' THEN 'PRIMARY KEY' WHEN 'u' THEN 'UNIQUE' END, pg_get_constraintdef(k.oid),
		CASE WHEN k.condeferred THEN ' INITIALLY DEFERRED' WHEN k.condeferrable THEN ' DEFERRABLE' END,
		i.indisclustered, i.indisreplident,
		quote_literal(obj_description(c.oid, 'pg_class')), quote_literal(obj_description(k.oid, 'pg_constraint'))
	FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid
	LEFT JOIN pg_inherits h ON h.inhrelid = c.oid
	LEFT JOIN pg_constraint k ON k.conindid = c.oid AND k.conrelid = i.indrelid AND k.contype IN ('p', 'u')
	WHERE i.indrelid = ANY (%s) ORDER BY i.indexrelid`

// A key stays if it is NOT VALID, as only its triggers would check the new rows; or if it
// refers to a partitioned table, as the server would choose new names for its parts.
const keysQuery = `SELECT k.oid, k.conparentid, k.conname, k.conrelid, k.confrelid,
		k.convalidated AND p.relkind = 'r' AND has_table_privilege(p.oid, 'REFERENCES') AND has_table_privilege(p.oid, 'SELECT')
		AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgconstraint = k.oid AND tgenabled <> 'O'),
		(SELECT bool_and(atttypid IN ('int2'::regtype, 'int4'::regtype, 'int8'::regtype)) FROM pg_attribute
			WHERE attrelid = p.oid AND attnum = ANY (k.confkey)),
		pg_get_constraintdef(k.oid), quote_literal(obj_description(k.oid, 'pg_constraint'))
	FROM pg_constraint k JOIN pg_class p ON p.oid = k.confrelid
	WHERE k.contype = 'f' AND (k.conrelid = ANY (%s) OR k.confrelid = ANY (%[1]s)) ORDER BY k.oid`

// readDefinitions' result is complete once the pipe has been waited for.
func readDefinitions(p *pipeline, c *catalog, around []*relation) *definitions {
	found := &definitions{}
	p.Send(catalogQuery(fmt.Sprintf(indexesQuery, oidList(around)), func(r *row) {
		found.indexes = append(found.indexes, scanIndex(c, r))
	}))
	p.Send(catalogQuery(fmt.Sprintf(keysQuery, oidList(around)), func(r *row) {
		if key := scanKey(c, r); key != nil {
			found.keys = append(found.keys, key)
		}
	}))
	return found
}

func scanIndex(c *catalog, r *row) *definition {
	d := &definition{oid: r.int(), parentOID: r.int(), name: r.text(), on: c.byOID[r.int()], rebuildable: r.bool()}
	for field := range strings.FieldsSeq(r.text()) {
		oid, _ := strconv.ParseInt(field, 10, 64) // the query joins nothing but oids
		d.keys = append(d.keys, oid)
	}
	qualified, create, parent := r.text(), r.text(), r.text()
	kind, constraint, timing := r.text(), r.text(), r.text()
	name, alter := quoteName(d.name), "ALTER TABLE ONLY "+d.on.name+" "

	d.drop = "ALTER TABLE " + d.on.only() + " DROP CONSTRAINT " + name
	d.create = []string{create}
	switch {
	case kind == "":
		d.drop = "DROP INDEX " + qualified
	case d.on.partitioned:
		d.create = []string{alter + "ADD CONSTRAINT " + name + " " + constraint}
	default:
		// The constraint's own definition leaves out the index's storage options.
		d.create = append(d.create, alter+"ADD CONSTRAINT "+name+" "+kind+" USING INDEX "+name+timing)
	}
	if parent != "" {
		d.attach = []string{"ALTER INDEX " + parent + " ATTACH PARTITION " + qualified}
	}
	clustered, isReplicaIdentity := r.bool(), r.bool()
	if clustered {
		d.properties = append(d.properties, alter+"CLUSTER ON "+name)
	}
	if isReplicaIdentity {
		d.properties = append(d.properties, alter+"REPLICA IDENTITY USING INDEX "+name)
	}
	d.comment("INDEX "+qualified, r.text())
	d.comment("CONSTRAINT "+name+" ON "+d.on.name, r.text())
	return d
}

func scanKey(c *catalog, r *row) *definition {
	d := &definition{oid: r.int(), parentOID: r.int(), name: r.text(), on: c.byOID[r.int()], parent: c.byOID[r.int()], rebuildable: r.bool()}
	if d.on == nil || d.parent == nil {
		return nil
	}
	name, alter := quoteName(d.name), "ALTER TABLE "+d.on.only()
	onIntegers, constraint := r.bool(), r.text()
	// Integers are validated two to three times faster by a merge than by the hash join that the planner prefers.
	join := fmt.Sprintf("SET LOCAL enable_hashjoin = %t", !onIntegers)
	d.drop = alter + " DROP CONSTRAINT " + name
	d.create = []string{join, alter + " ADD CONSTRAINT " + name + " " + constraint}
	d.comment("CONSTRAINT "+name+" ON "+d.on.name, r.text())
	return d
}

func (d *definition) comment(object, literal string) {
	if literal != "" {
		d.properties = append(d.properties, "COMMENT ON "+object+" IS "+literal)
	}
}

// roots links definitions to their children, and returns those that have no parent.
func roots(all []*definition) []*definition {
	byOID := map[int64]*definition{}
	for _, d := range all {
		byOID[d.oid] = d
	}
	var found []*definition
	for _, d := range all {
		if parent := byOID[d.parentOID]; parent != nil {
			parent.children = append(parent.children, d)
		} else if d.parentOID == 0 {
			found = append(found, d)
		}
	}
	return found
}

// each visits children before their parent.
func (d *definition) each(visit func(*definition)) {
	for _, child := range d.children {
		child.each(visit)
	}
	visit(d)
}

func (d *definition) all(test func(*definition) bool) bool {
	passed := true
	d.each(func(node *definition) { passed = passed && test(node) })
	return passed
}

func (d *definitions) fingerprint() []string {
	var lines []string
	for _, one := range slices.Concat(d.indexes, d.keys) {
		lines = append(lines, fmt.Sprint(one.create, one.attach, one.properties, one.rebuildable, one.parentOID != 0))
	}
	slices.Sort(lines)
	return lines
}
