package pgschema

import "strings"

// The catalog prints names and constants by the session's settings. These two
// statements pin them for the queries between, so that every name comes
// qualified. Outside a transaction they do nothing, and names come as the search path finds them.
const (
	pinnedSettings = `(VALUES ('search_path', 'pg_catalog'), ('DateStyle', 'ISO, YMD'), ('IntervalStyle', 'postgres'),
		('TimeZone', 'UTC'), ('standard_conforming_strings', 'on'), ('bytea_output', 'hex'), ('jit', 'off')) AS pinned (name, setting)`
	pinSettings = `SELECT pg_catalog.set_config('seeder.saved_' || name, '=' || pg_catalog.current_setting(name), true),
		pg_catalog.set_config(name, setting, true) FROM ` + pinnedSettings
	restoreSettings = `SELECT pg_catalog.set_config(name, pg_catalog.substr(saved, 2), true)
		FROM ` + pinnedSettings + `, pg_catalog.current_setting('seeder.saved_' || name, true) AS saved WHERE saved <> ''`
)

const serverQuery = `SELECT pg_catalog.current_database(), pg_catalog.current_setting('server_version'),
	pg_catalog.current_setting('server_encoding'), pg_catalog.array_to_json(pg_catalog.current_schemas(false))`

const userNamespace = `n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'`

const namespacesQuery = `SELECT n.nspname, has_schema_privilege(n.oid, 'USAGE') FROM pg_namespace n WHERE ` + userNamespace + ` ORDER BY 1`

const collationsQuery = `SELECT c.oid, n.nspname, c.collname, NOT c.collisdeterministic
FROM pg_collation c JOIN pg_namespace n ON n.oid = c.collnamespace
WHERE NOT c.collisdeterministic OR c.oid IN (SELECT unnest(indcollation) FROM pg_index WHERE indisunique OR indisexclusion)`

// Where an expression mentions no column, pg_get_expr is given no table, and so takes no lock.
const tablesQuery = `SELECT c.oid, n.nspname, c.relname, c.relkind = 'f', pg_has_role(c.relowner, 'USAGE'),
	c.relrowsecurity AND row_security_active(c.oid), CASE c.relkind WHEN 'p' THEN pg_get_partkeydef(c.oid) END,
	pg_get_expr(c.relpartbound, 0), e.extname
FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
LEFT JOIN (pg_depend d JOIN pg_extension e ON e.oid = d.refobjid AND d.deptype = 'e' AND d.classid = 'pg_class'::regclass) ON d.objid = c.oid
WHERE c.relkind IN ('r', 'p', 'f') AND ` + userNamespace

// An extension such as TimescaleDB adds tables to schemas of its own long after it is installed.
const extensionNamespacesQuery = `SELECT n.nspname, e.extname
FROM pg_depend d JOIN pg_extension e ON e.oid = d.refobjid JOIN pg_namespace n ON n.oid = d.objid
WHERE d.deptype = 'e' AND d.classid = 'pg_namespace'::regclass`

const inheritanceQuery = `SELECT inhrelid, inhparent FROM pg_inherits ORDER BY inhrelid, inhseqno`

const typesQuery = `SELECT t.oid, n.nspname, t.typname, t.typtype, t.typrelid,
	format_type(coalesce(r.rngsubtype, t.typbasetype), t.typtypmod), t.typcollation, t.typnotnull, pg_get_expr(t.typdefaultbin, 0),
	(SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid AND t.typtype = 'e')
FROM pg_type t JOIN pg_namespace n ON n.oid = t.typnamespace
LEFT JOIN (SELECT rngsubtype, rngtypid, (to_jsonb(r) ->> 'rngmultitypid')::oid FROM pg_range r) r (rngsubtype, single, multi)
	ON t.oid IN (r.single, r.multi)
WHERE n.nspname <> 'pg_catalog' AND (t.typtype IN ('d', 'e', 'r', 'm') OR t.typrelid IN (SELECT oid FROM pg_class WHERE relkind = 'c'))`

const sequencesQuery = `SELECT n.nspname, c.relname, s.seqstart, s.seqincrement, s.seqmin, s.seqmax, pg_has_role(c.relowner, 'USAGE'),
	d.refobjid, d.refobjsubid
FROM pg_sequence s JOIN pg_class c ON c.oid = s.seqrelid JOIN pg_namespace n ON n.oid = c.relnamespace
LEFT JOIN pg_depend d ON d.classid = 'pg_class'::regclass AND d.objid = s.seqrelid AND d.deptype IN ('a', 'i') AND d.refobjsubid > 0
ORDER BY d.deptype, 1, 2`

const functionsQuery = `SELECT n.nspname, p.proname, pg_get_function_arguments(p.oid), p.proisstrict,
	NOT p.proretset AND l.lanname IN ('sql', 'plpgsql'), format_type(p.prorettype, NULL), p.prosrc,
	CASE WHEN p.prosrc = '' AND l.lanname = 'sql' THEN pg_get_functiondef(p.oid) END
FROM pg_proc p JOIN pg_namespace n ON n.oid = p.pronamespace JOIN pg_language l ON l.oid = p.prolang
WHERE p.prokind IN ('f', 'p') AND l.lanname NOT IN ('c', 'internal') AND ` + userNamespace + `
	AND p.oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e' AND classid = 'pg_proc'::regclass)
ORDER BY p.oid`

const operatorsQuery = `SELECT n.nspname, o.oprname, home.nspname, p.proname,
	format_type(nullif(o.oprleft, 0), NULL), format_type(o.oprright, NULL)
FROM pg_operator o JOIN pg_namespace n ON n.oid = o.oprnamespace
JOIN pg_proc p ON p.oid = o.oprcode JOIN pg_namespace home ON home.oid = p.pronamespace
WHERE o.oprright <> 0 AND ` + userNamespace + `
	AND o.oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e' AND classid = 'pg_operator'::regclass)
ORDER BY o.oid`

// Objects of the user's have oids from 16384.
const castsQuery = `SELECT home.nspname, p.proname, format_type(c.castsource, NULL), format_type(c.casttarget, NULL)
FROM pg_cast c JOIN pg_proc p ON p.oid = c.castfunc JOIN pg_namespace home ON home.oid = p.pronamespace
WHERE c.oid >= 16384 AND c.oid NOT IN (SELECT objid FROM pg_depend WHERE deptype IN ('e', 'i') AND classid = 'pg_cast'::regclass)
ORDER BY c.oid`

// viewsQuery goes by the dependencies, as printing a view's definition takes locks. Each view comes at least once.
const viewsQuery = `SELECT DISTINCT v.oid, n.nspname, v.relname, source.nspname, c.relname
FROM pg_class v JOIN pg_namespace n ON n.oid = v.relnamespace JOIN pg_rewrite r ON r.ev_class = v.oid AND r.ev_type = '1'
JOIN pg_depend d ON d.classid = 'pg_rewrite'::regclass AND d.objid = r.oid AND d.refclassid = 'pg_class'::regclass
JOIN pg_class c ON c.oid = d.refobjid JOIN pg_namespace source ON source.oid = c.relnamespace
WHERE v.relkind = 'v' AND ` + userNamespace

// The remaining queries follow a WITH clause that defines "wanted", the namespaces whose tables are read in full.

const columnsQuery = `SELECT a.attrelid, a.attnum, a.attname, format_type(a.atttypid, a.atttypmod), a.attcollation, a.attnotnull,
	a.attidentity = 'a', a.attgenerated <> '', pg_get_expr(d.adbin, CASE a.attgenerated WHEN '' THEN 0 ELSE d.adrelid END)
FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum AND NOT c.relispartition
WHERE a.attnum > 0 AND NOT a.attisdropped AND (c.relkind = 'c' OR c.relkind IN ('r', 'p') AND c.relnamespace IN (TABLE wanted))
ORDER BY a.attrelid, a.attnum`

// A column that only newer servers have is taken from "older" where the catalog lacks it.
// What a partition merely has from its parent is left out.
const constraintsQuery = `SELECT c.* FROM (SELECT false AS conperiod) older, LATERAL (
	SELECT conrelid, contypid, conname, contype, pg_get_expr(conbin, conrelid), array_to_string(conkey, ' '),
		confrelid, array_to_string(confkey, ' '), confmatchtype = 'f', condeferrable, conperiod
	FROM pg_constraint
	WHERE contype IN ('c', 'f') AND conparentid = 0 AND (contypid <> 0 OR connamespace IN (TABLE wanted))
		AND (conislocal OR conrelid NOT IN (SELECT oid FROM pg_class WHERE relispartition AND relkind IN ('r', 'p')))
) c ORDER BY conrelid, conname`

const indexesQuery = `SELECT i.* FROM (SELECT false AS indnullsnotdistinct) older, LATERAL (
	SELECT indrelid, c.relname, indisprimary, indisunique OR indisexclusion, indnullsnotdistinct, indnkeyatts, indkey, indcollation,
		pg_get_expr(indexprs, indrelid), pg_get_expr(indpred, indrelid),
		CASE WHEN indisexclusion THEN (
			SELECT string_agg(o.oprname, ' ' ORDER BY op.place)
			FROM pg_constraint k, unnest(k.conexclop) WITH ORDINALITY op (oid, place), pg_operator o
			WHERE k.conrelid = indrelid AND k.conindid = indexrelid AND o.oid = op.oid) END
	FROM pg_index JOIN pg_class c ON c.oid = indexrelid
	WHERE indislive AND NOT c.relispartition AND c.relnamespace IN (TABLE wanted)
		AND (indisunique OR indisexclusion OR indexprs IS NOT NULL OR indpred IS NOT NULL)
) i ORDER BY indrelid, relname`

// The bits of tgtype are 2 for BEFORE, 4 for INSERT, 16 for UPDATE, 8 for DELETE and 32 for TRUNCATE.
// A table's rule on DELETE is given as a trigger, and so is any rule that makes a view writable.
const triggersQuery = `SELECT t.tgrelid, t.tgname, t.tgtype & 4 <> 0, t.tgtype & 16 <> 0, t.tgtype & 8 <> 0, t.tgtype & 32 <> 0,
	format('%I.%I()', n.nspname, p.proname), t.tgtype & 2 = 0, CASE WHEN t.tgqual IS NOT NULL THEN pg_get_triggerdef(t.oid) END
FROM pg_trigger t JOIN pg_proc p ON p.oid = t.tgfoid JOIN pg_namespace n ON n.oid = p.pronamespace
WHERE NOT t.tgisinternal AND t.tgenabled IN ('O', 'A')
UNION ALL
SELECT r.ev_class, r.rulename, r.ev_type = '3', r.ev_type = '2', r.ev_type = '4', false, pg_get_ruledef(r.oid), true, NULL
FROM pg_rewrite r JOIN pg_class c ON c.oid = r.ev_class
WHERE r.ev_enabled IN ('O', 'A') AND c.relnamespace IN (TABLE wanted)
	AND (r.ev_type = '4' AND c.relkind IN ('r', 'p') OR r.ev_type <> '1' AND c.relkind = 'v')`

// withWanted adds to the namespaces asked for those that a foreign key ties them to, and then those that hold relatives by inheritance.
func withWanted(namespaces []string) string {
	if len(namespaces) == 0 {
		return `WITH wanted AS (SELECT n.oid FROM pg_namespace n WHERE ` + userNamespace + `) `
	}
	names := make([]string, len(namespaces))
	for i, name := range namespaces {
		names[i] = Dialect.Quote(name)
	}
	return `WITH RECURSIVE kin (a, b) AS (
	SELECT DISTINCT child.relnamespace, parent.relnamespace
	FROM pg_inherits JOIN pg_class child ON child.oid = inhrelid JOIN pg_class parent ON parent.oid = inhparent
), asked (oid) AS (
	SELECT oid FROM pg_namespace WHERE nspname IN (` + strings.Join(names, ", ") + `)
	UNION SELECT a FROM asked JOIN kin ON b = oid
), wanted (oid) AS (
	TABLE asked
	UNION SELECT unnest(ARRAY[k.connamespace, parent.relnamespace]) FROM pg_constraint k JOIN pg_class parent ON parent.oid = k.confrelid
		WHERE k.connamespace IN (TABLE asked) OR parent.relnamespace IN (TABLE asked)
	UNION SELECT CASE oid WHEN a THEN b ELSE a END FROM wanted JOIN kin ON oid IN (a, b)
) `
}
