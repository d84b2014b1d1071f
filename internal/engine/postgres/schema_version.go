package postgres

import "context"

// schemaVersionQuery sums a hash of each catalog row that shapes a table. It leaves out what
// TRUNCATE, VACUUM and temporary tables change, and what a run changes only to change it back.
const schemaVersionQuery = `WITH temporary AS (SELECT oid FROM pg_class WHERE oid >= 16384 AND relpersistence = 't')
	SELECT count(*), sum(hashtextextended(fact, 0)) FROM (
		SELECT concat_ws(' ', oid, relname, relnamespace, relowner, relacl, relispartition, relispopulated, relrowsecurity, relforcerowsecurity)
			FROM pg_class WHERE oid >= 16384 AND relkind IN ('r', 'p', 'f', 'm', 'S') AND relpersistence <> 't'
		UNION ALL SELECT concat_ws(' ', count(*), sum(xmin::text::int8))
			FROM pg_attribute WHERE attrelid >= 16384 AND attnum > 0 AND attrelid NOT IN (TABLE temporary)
		UNION ALL SELECT concat_ws(' ', oid, conname, convalidated, condeferrable)
			FROM pg_constraint WHERE oid >= 16384 AND conrelid NOT IN (TABLE temporary)
		UNION ALL SELECT oid::text FROM pg_attrdef WHERE oid >= 16384 AND adrelid NOT IN (TABLE temporary)
		UNION ALL SELECT concat_ws(' ', oid, tgname, tgenabled, tgfoid, tgtype)
			FROM pg_trigger WHERE oid >= 16384 AND NOT tgisinternal AND tgrelid NOT IN (TABLE temporary)
		UNION ALL SELECT concat_ws(' ', oid, rulename, ev_enabled) FROM pg_rewrite WHERE oid >= 16384 AND ev_class NOT IN (TABLE temporary)
		UNION ALL SELECT concat_ws(' ', oid, nspname, nspacl) FROM pg_namespace WHERE nspname !~ '^pg_'
		UNION ALL SELECT concat_ws(' ', oid, xmin) FROM pg_proc WHERE oid >= 16384
		UNION ALL SELECT concat_ws(' ', oid, xmin) FROM pg_enum
		UNION ALL SELECT concat_ws(' ', oid, xmin) FROM pg_policy
	) facts (fact)`

// SchemaVersion covers the whole database, as a foreign key may come from any of its schemas.
// An index shows through its own rows in pg_attribute.
func (s *session) SchemaVersion(ctx context.Context, _ []string) (version string, err error) {
	err = s.send(ctx, catalogQuery(schemaVersionQuery, func(r *row) { version = r.text() + " " + r.text() }))
	return version, err
}
