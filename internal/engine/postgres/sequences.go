package postgres

import (
	"slices"

	"github.com/seeder/seeder/internal/schema"
)

type sequence struct {
	oid int64
	// name is quoted, and label is for messages.
	name, label        string
	namespace, relname string
	start, increment   int64
	// limit is the bound that it moves toward.
	limit int64
	owned bool
	may   struct{ read, use, set bool }
	uses  []sequenceUse
}

func (s *sequence) mayMove() bool { return s.owned || s.may.use || s.may.set }

// A sequenceUse is a column that gets its values from a sequence.
type sequenceUse struct {
	table  *relation
	column string
	// text means that the column holds the numbers as text.
	text bool
	// opaque means that its values cannot be traced back to the sequence's, as with 'INV-' || nextval(...).
	opaque bool
}

const sequencesQuery = `SELECT s.seqrelid, n.nspname, c.relname, s.seqstart, s.seqincrement,
		CASE WHEN s.seqincrement > 0 THEN s.seqmax ELSE s.seqmin END,
		pg_has_role(c.relowner, 'USAGE') AND usable, has_sequence_privilege(s.seqrelid, 'SELECT') AND usable,
		has_sequence_privilege(s.seqrelid, 'USAGE'), has_sequence_privilege(s.seqrelid, 'UPDATE'),
		u.rel, a.attname, t.typcategory = 'S', t.typcategory NOT IN ('N', 'S')
			OR pg_get_expr(u.source, 0) !~ '^\(*nextval\(''([^'']|'''')*''::regclass\)(\)::[\w ."]+(\(\d+\))?)*$'
	FROM pg_sequence s JOIN pg_class c ON c.oid = s.seqrelid
	JOIN (SELECT oid, nspname, has_schema_privilege(oid, 'USAGE') AS usable FROM pg_namespace) n ON n.oid = c.relnamespace
	LEFT JOIN (
		SELECT objid AS seq, refobjid AS rel, refobjsubid AS col, NULL AS source FROM pg_depend
		WHERE classid = 'pg_class'::regclass AND refclassid = 'pg_class'::regclass AND refobjsubid > 0 AND deptype IN ('a', 'i')
		UNION ALL
		SELECT d.refobjid, f.adrelid, f.adnum, f.adbin FROM pg_depend d JOIN pg_attrdef f ON f.oid = d.objid
		WHERE d.classid = 'pg_attrdef'::regclass AND d.refclassid = 'pg_class'::regclass AND d.refobjsubid = 0
	) u ON u.seq = s.seqrelid
	LEFT JOIN pg_attribute a ON a.attrelid = u.rel AND a.attnum = u.col
	LEFT JOIN pg_type t ON t.oid = a.atttypid
	WHERE c.relpersistence <> 't' ORDER BY s.seqrelid`

func (c *catalog) addSequenceUse(r *row) {
	oid, namespace, name := r.int(), r.text(), r.text()
	seq := &sequence{
		oid: oid, name: quoteName(namespace) + "." + quoteName(name), label: labelOf(namespace, name), namespace: namespace, relname: name,
		start: r.int(), increment: r.int(), limit: r.int(), owned: r.bool(),
	}
	seq.may.read, seq.may.use, seq.may.set = r.bool(), r.bool(), r.bool()
	if last := len(c.sequences) - 1; last >= 0 && c.sequences[last].oid == seq.oid {
		seq = c.sequences[last]
	} else {
		c.sequences = append(c.sequences, seq)
	}
	if table := c.byOID[r.int()]; table != nil {
		seq.add(sequenceUse{table: table.root, column: r.text(), text: r.bool(), opaque: r.bool()})
	}
}

// addDeclaredSequences adds the uses that leave no trace in pg_depend, such as a domain's default.
func (c *catalog) addDeclaredSequences(s *schema.Schema) {
	byName := map[string]*sequence{}
	for _, seq := range c.sequences {
		byName[seq.name] = seq
	}
	for _, table := range s.Tables {
		for _, column := range table.Columns {
			if column.Sequence == nil {
				continue
			}
			seq, rel := byName[quoteName(column.Sequence.Namespace)+"."+quoteName(column.Sequence.Name)], c.find(table)
			if seq != nil && rel != nil {
				seq.add(sequenceUse{table: rel, column: column.Name, text: column.Type.Kind == schema.Text})
			}
		}
	}
}

func (s *sequence) add(use sequenceUse) {
	i := slices.IndexFunc(s.uses, func(u sequenceUse) bool { return u.table == use.table && u.column == use.column })
	if i < 0 {
		s.uses = append(s.uses, use)
	} else if use.opaque {
		s.uses[i].opaque = true
	}
}

// sequencesOf returns those that feed any of the targets which gain or lose rows.
func (l *load) sequencesOf(targets []*target) []*sequence {
	changed := map[*relation]bool{}
	for _, t := range targets {
		changed[t.rel] = t.Rows > 0 || t.held > t.kept
	}
	var found []*sequence
	for _, seq := range l.catalog.sequences {
		if slices.ContainsFunc(seq.uses, func(use sequenceUse) bool { return changed[use.table] }) {
			found = append(found, seq)
		}
	}
	return found
}

// writes reports whether the plan supplies the column's values, and so leaves its sequence behind.
func (l *load) writes(use sequenceUse) bool {
	t := l.byRoot[use.table]
	return t != nil && t.Rows > 0 && !use.opaque && t.columnIndex(use.column) >= 0
}

// usesNextval reports whether some column of the run is left to a default that calls nextval.
func (l *load) usesNextval() bool {
	return slices.ContainsFunc(l.catalog.sequences, func(seq *sequence) bool {
		return slices.ContainsFunc(seq.uses, func(use sequenceUse) bool {
			t := l.byRoot[use.table]
			return t != nil && t.Rows > 0 && t.columnIndex(use.column) < 0
		})
	})
}
