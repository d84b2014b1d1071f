package postgres

import (
	"fmt"
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
)

// refreshBlock refreshes each materialized view that reads the changed tables, after those that it reads itself.
// What a function reads is not recorded, so source 0 stands for any table, and its readers come last.
// A view that cannot be refreshed is no reason to give up the rows, so it gets a warning.
const refreshBlock = `DECLARE
  roots regclass[] := ARRAY[%s]::regclass[];
  stale record;
  failures text[] := '{}';
  failure text;
BEGIN
  FOR stale IN
    WITH RECURSIVE reads (reader, source) AS (
      SELECT DISTINCT ev_class, CASE refclassid WHEN 'pg_class'::regclass THEN refobjid ELSE 0 END
      FROM pg_rewrite r JOIN pg_depend d ON classid = 'pg_rewrite'::regclass AND objid = r.oid
      WHERE ev_type = '1' AND ev_class >= 16384 AND refobjid <> ev_class AND (refclassid = 'pg_class'::regclass
        OR refclassid = 'pg_proc'::regclass AND refobjid IN (SELECT oid FROM pg_proc WHERE provolatile <> 'i' AND probin IS NULL))
      UNION SELECT inhparent, inhrelid FROM pg_inherits
    ), size (edges) AS (
      SELECT count(*) FROM reads
    ), changed (relation, depth) AS (
      SELECT unnest(roots)::oid, 0::bigint
      UNION SELECT relid, 0 FROM unnest(roots) root, pg_partition_tree(root)
      UNION SELECT 0, edges FROM size
      UNION SELECT reader, depth + 1 FROM changed JOIN reads ON source = relation, size WHERE depth < 2 * edges
    )
    SELECT c.oid::regclass::text AS name FROM changed JOIN pg_class c ON c.oid = relation
    WHERE relkind = 'm' GROUP BY c.oid ORDER BY max(depth), c.oid
  LOOP
    ` + restorePath + `
    BEGIN
      EXECUTE pg_catalog.concat('REFRESH MATERIALIZED VIEW ', stale.name);
    EXCEPTION
      WHEN lock_not_available OR deadlock_detected THEN RAISE;
      WHEN OTHERS THEN
        failure := pg_catalog.format('the materialized view %%s is out of date, as refreshing it failed: %%s', stale.name, SQLERRM);
        failures := pg_catalog.array_append(failures, failure);
        RAISE WARNING '%%', failure;
    END;
  END LOOP;
  PERFORM pg_catalog.set_config('seeder.refresh_failures', failures::text, true);
END`

const refreshFailuresQuery = `SELECT unnest(current_setting('seeder.refresh_failures')::text[])`

func refreshSQL(load *engine.Load) []string {
	var changed []*schema.Table
	for _, entry := range load.Entries {
		if entry.Rows == 0 && !entry.Emptied() {
			continue
		}
		changed = append(changed, entry.Def)
		for _, trigger := range entry.Def.Triggers {
			changed = slices.Concat(changed, trigger.Inserts, trigger.Changes)
		}
	}
	return refreshViewsOf(changed)
}

func refreshViewsOf(changed []*schema.Table) []string {
	// Naming a table takes the right to use its schema, which a role may lack outside the run.
	changed = slices.DeleteFunc(changed, func(table *schema.Table) bool { return table.Unlisted })
	if len(changed) == 0 {
		return nil
	}
	return []string{doInCatalog(fmt.Sprintf(refreshBlock, regclasses(changed)))}
}

// refreshViews runs the statements of refreshViewsOf. The views must see no more than policies let them.
func (s *session) refreshViews(p *pipeline, doing string, statements []string, warn func(failure string)) {
	if len(statements) == 0 {
		return
	}
	lifted := slices.Collect(maps.Keys(s.securityLifted))
	s.restoreRowSecurity(p)
	for _, sql := range statements {
		p.Send(statement(doing, sql))
	}
	p.Send(catalogQuery(refreshFailuresQuery, func(r *row) { warn(r.text()) }))
	for _, r := range lifted {
		s.liftRowSecurity(p, r)
	}
}
