package postgres

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// A script looks triggers and keys up in the catalog as the script loads. So it needs no
// guess at the names that the server gave them, and puts each back in the state that it was in.
type script struct{ *engine.Load }

func newScript(load *engine.Load) engine.Script {
	s := script{load}
	return engine.Script{
		Shared:  sharedSQL(load),
		Begin:   []string{"BEGIN", "SET LOCAL client_encoding = 'UTF8'", "SET LOCAL TIME ZONE 'UTC'", "SET LOCAL IntervalStyle = 'postgres'"},
		Suspend: []string{s.suspendSQL(), deferChecks},
		// Sequences move while row-level security is still lifted, or it would hide the ids.
		Restore:       slices.Concat([]string{checkDeferred}, s.moveSequences(), counterSQL.Statements(load), []string{undoSuspension}),
		Verify:        s.validateKeys(),
		Commit:        append(s.analyze(), "COMMIT"),
		TableName:     pgschema.Dialect.Table,
		Insert:        scriptInsert,
		DefaultRow:    "DEFAULT VALUES",
		DropTemporary: func(name string) string { return "DROP TABLE pg_temp." + name },
	}
}

var undoSuspension = do("BEGIN EXECUTE pg_catalog.current_setting('seeder.undo'); END")

// suspendBlock runs the changes that a query lists, and keeps their undoing in a setting for the end.
// It passes over hypertables, as a live load does.
const suspendBlock = `DECLARE
  roots regclass[] := ARRAY[%s]::regclass[];
  parts regclass[] := roots || ARRAY(SELECT relid FROM unnest(roots) root, pg_partition_tree(root));
  step record;
  undo text := '';
BEGIN
  IF to_regclass('timescaledb_information.hypertables') IS NOT NULL THEN
    parts := ARRAY(SELECT unnest(parts)::oid EXCEPT ` + pgschema.HypertablesQuery + `);
  END IF;
  FOR step IN
%s
  LOOP
    ` + restorePath + `
    EXECUTE pg_catalog.format('ALTER TABLE %%s %%s', step.target, step.change);
    undo := pg_catalog.format('%%sALTER TABLE %%s %%s;', undo, step.target, step.restore);
  END LOOP;
  PERFORM pg_catalog.set_config('seeder.undo', undo, true);
END`

// rulesAndPolicies lists what would divert an INSERT or refuse it to the owner.
const rulesAndPolicies = `    SELECT 'ONLY ' || ev_class::regclass AS target, format('DISABLE RULE %I', rulename) AS change,
      format('ENABLE %s RULE %I', CASE ev_enabled WHEN 'A' THEN 'ALWAYS' END, rulename) AS restore
    FROM pg_rewrite WHERE ev_class = ANY (parts) AND ev_type = '3' AND ev_enabled IN ('O', 'A')
    UNION ALL
    SELECT 'ONLY ' || oid::regclass, 'NO FORCE ROW LEVEL SECURITY', 'FORCE ROW LEVEL SECURITY'
    FROM pg_class WHERE oid = ANY (parts) AND relforcerowsecurity`

// insertTriggers passes over those that do nothing but keep a text search column in step.
const insertTriggers = `    SELECT 'ONLY ' || tgrelid::regclass, format('DISABLE TRIGGER %I', tgname),
      format('ENABLE %s TRIGGER %I', CASE tgenabled WHEN 'A' THEN 'ALWAYS' END, tgname)
    FROM pg_trigger JOIN pg_proc ON pg_proc.oid = tgfoid
    WHERE tgrelid = ANY (parts) AND tgtype & 4 = 4 AND tgenabled IN ('O', 'A')
      AND (NOT tgisinternal OR tgparentid <> 0 AND pronamespace <> 'pg_catalog'::regnamespace)
      AND NOT (tgtype & 3 = 3 AND prosrc ~* 'tsvector' AND prosrc !~* '[[:<:]](into|update|perform|notify|execute|call|raise|from)[[:>:]]')`

const cycleKeys = `    SELECT conrelid::regclass::text, format('ALTER CONSTRAINT %%I DEFERRABLE', conname), format('ALTER CONSTRAINT %%I NOT DEFERRABLE', conname)
    FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND NOT condeferrable
      AND (COALESCE(pg_partition_root(conrelid), conrelid), COALESCE(pg_partition_root(confrelid), confrelid)) IN (%s)`

// shardKeys takes the keys off while a shard loads, as its parents may be in a later one. NOT VALID is new to partitioned tables in version 18.
const shardKeys = `    SELECT conrelid::regclass::text, format('DROP CONSTRAINT %I', conname),
      format('ADD CONSTRAINT %I %s NOT VALID; COMMENT ON CONSTRAINT %1$I ON %3$s IS %4$L', conname,
        regexp_replace(pg_get_constraintdef(k.oid), ' NOT VALID$', ''), conrelid::regclass, obj_description(k.oid, 'pg_constraint'))
    FROM pg_constraint k JOIN pg_class c ON c.oid = conrelid
    WHERE contype = 'f' AND conparentid = 0 AND conrelid = ANY (parts) AND (relkind <> 'p' OR current_setting('server_version_num')::int >= 180000)`

// validateBlock lets whichever shard is loaded last make the keys valid again.
const validateBlock = `DECLARE
  roots regclass[] := ARRAY[%s]::regclass[];
  key record;
  waiting int := 0;
BEGIN
  FOR key IN SELECT conrelid::regclass AS target, conname FROM pg_constraint
    WHERE contype = 'f' AND conparentid = 0 AND NOT convalidated AND COALESCE(pg_partition_root(conrelid), conrelid) = ANY (roots)
  LOOP
    ` + restorePath + `
    BEGIN
      EXECUTE pg_catalog.format('ALTER TABLE %%s VALIDATE CONSTRAINT %%I', key.target, key.conname);
    EXCEPTION WHEN foreign_key_violation THEN
      waiting := waiting + 1;
    END;
  END LOOP;
  IF waiting > 0 THEN
    RAISE NOTICE '%% foreign keys stay NOT VALID until the other shards are loaded', waiting;
  END IF;
END`

// sequencesBlock only ever moves a sequence on, since tables may share one.
const sequencesBlock = `DECLARE
  step record;
  used numeric;
BEGIN
  FOR step IN
    SELECT s.*, last FROM (VALUES
      %s
    ) AS id (sequence, last) JOIN pg_sequence s ON seqrelid = sequence::regclass WHERE last IS NOT NULL
  LOOP
    EXECUTE format('SELECT last_value FROM %%s', step.seqrelid::regclass) INTO used;
    IF sign(step.seqincrement) * (step.last - used) >= 0 THEN
      PERFORM setval(step.seqrelid, LEAST(GREATEST(step.last, step.seqmin), step.seqmax)::bigint);
    END IF;
  END LOOP;
END`

func (s script) suspendSQL() string {
	changes := []string{rulesAndPolicies}
	if !s.Triggers {
		changes = append(changes, insertTriggers)
	}
	if s.Sharded {
		changes = append(changes, shardKeys)
	} else if pairs := s.forwardPairs(); pairs != "" {
		changes = append(changes, fmt.Sprintf(cycleKeys, pairs))
	}
	tables := collection.Map(s.Entries, func(entry engine.Entry) *schema.Table { return entry.Def })
	return doInCatalog(fmt.Sprintf(suspendBlock, regclasses(tables), strings.Join(changes, "\n    UNION ALL\n")))
}

func (s script) validateKeys() []string {
	if !s.Sharded {
		return nil
	}
	tables := collection.Map(s.Plan.Tables, func(table *plan.Table) *schema.Table { return table.Def })
	return []string{doInCatalog(fmt.Sprintf(validateBlock, regclasses(tables)))}
}

func (s script) moveSequences() []string {
	var ids []string
	for _, c := range s.SequenceColumns() {
		declared := pgschema.Dialect.Qualified(c.Column.Sequence.Namespace, c.Column.Sequence.Name)
		ids = append(ids, fmt.Sprintf("(COALESCE(pg_get_serial_sequence(%s, %s), %s), (SELECT %s::numeric FROM %s))",
			nameAsText(c.Table), quoteText(c.Column.Name), quoteText(declared),
			engine.LastID(pgschema.Dialect, c.Column), pgschema.Dialect.Table(c.Table)))
	}
	if len(ids) == 0 {
		return nil
	}
	return []string{doInCatalog(fmt.Sprintf(sequencesBlock, strings.Join(ids, ",\n      ")))}
}

func (s script) analyze() []string {
	var statements []string
	for _, entry := range s.Entries {
		if entry.Large() {
			statements = append(statements, analyzeSQL(pgschema.Dialect.Table(entry.Def)))
		}
	}
	return statements
}

func nameAsText(table *schema.Table) string { return quoteText(pgschema.Dialect.Table(table)) }

func regclasses(tables []*schema.Table) string {
	names := make([]string, len(tables))
	for i, table := range tables {
		names[i] = "\n    " + nameAsText(table)
	}
	return strings.Join(names, ",")
}

func (s script) forwardPairs() string {
	var pairs []string
	for _, table := range s.Entries {
		for _, key := range table.Forward {
			pairs = append(pairs, "\n        ("+nameAsText(table.Def)+"::regclass, "+nameAsText(key.Parent)+"::regclass)")
		}
	}
	return strings.Join(pairs, ",")
}

// scriptInsert lets a row that a trigger added stand in for the planned one with the same key.
func scriptInsert(table *plan.Table) engine.Insert {
	insert := engine.Insert{Verb: "INSERT"}
	if slices.ContainsFunc(table.Columns, func(c *plan.Column) bool { return c.Def.AlwaysIdentity }) {
		insert.BeforeRows = overrideIdentity
	}
	if table.Triggered == plan.ReplaceTriggered {
		insert.AfterRows = "\nON CONFLICT DO NOTHING"
	}
	return insert
}

// restorePath goes before a statement inside doInCatalog that may run code of the user's.
const restorePath = "PERFORM pg_catalog.set_config('search_path', users_path, true);"

// doInCatalog is inCatalog for a block.
func doInCatalog(block string) string {
	return do("DECLARE users_path text := pg_catalog.current_setting('search_path');\n" +
		"BEGIN SET LOCAL search_path = pg_catalog, pg_temp;\n" + block + ";\n" + restorePath + "\nEND")
}

// do quotes a block with a tag that no name inside it contains.
func do(block string) string {
	tag := "seeder"
	for strings.Contains(block, "$"+tag) {
		tag += "_"
	}
	return "DO $" + tag + "$\n" + block + "\n$" + tag + "$"
}
