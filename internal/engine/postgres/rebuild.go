package postgres

import (
	"cmp"
	"errors"
	"slices"
)

// rebuildRows is where building a table's indexes and validating its keys in bulk starts to beat doing so row by row.
const rebuildRows = 2000

// Locks that an index, or a key with its four triggers, takes to drop and make again.
const indexLocks, keyLocks = 3, 7

// The most old rows, at each end of a key, that its validation may read for each row of the load.
const parentRowsPerNewRow, childRowsPerNewRow = 100, 10

// bulkSettings raise the memory for sorts and joins, and put indexes back where they were.
const bulkSettings = `SET LOCAL default_tablespace = ''; SELECT set_config('maintenance_work_mem', greatest(
	pg_size_bytes(current_setting('maintenance_work_mem')), least(pg_size_bytes(current_setting('shared_buffers')), 1 << 29)
	) / 1024 || 'kB', true)`

// A rebuild is the indexes and foreign keys that a transaction drops, and makes again before it ends.
type rebuild struct {
	// tables are those whose indexes go.
	tables        map[*target]bool
	keys, indexes []*definition
	dropped       map[int64]bool
	// around are the relations whose definitions were read, and before what those were.
	around []*relation
	before []string
}

func (tx *transaction) planRebuild() (*rebuild, error) {
	r := &rebuild{tables: map[*target]bool{}, dropped: map[int64]bool{}}
	chosen := tx.worthRebuilding(r)
	if len(chosen) == 0 {
		return r, nil
	}
	r.around = trees(relationsOf(chosen))
	found := readDefinitions(tx.pipe, tx.catalog, r.around)
	if err := tx.pipe.Wait(); err != nil {
		return nil, err
	}
	r.before = found.fingerprint()
	for _, key := range roots(found.keys) {
		if key.all(func(d *definition) bool { return d.rebuildable && d.on.owned }) && tx.worthDropping(key, r) {
			r.keys = append(r.keys, key)
			key.each(func(d *definition) { r.dropped[d.oid] = true })
		}
	}
	for _, index := range roots(found.indexes) {
		free := func(d *definition) bool {
			return d.rebuildable && !slices.ContainsFunc(d.keys, func(oid int64) bool { return !r.dropped[oid] })
		}
		if r.tables[tx.byRoot[index.on.root]] && index.all(free) {
			r.indexes = append(r.indexes, index)
		}
	}
	return r, nil
}

// worthRebuilding returns the tables that gain many rows, and those that lose many and could
// be truncated but for a key from outside the run. Triggers that fire may
// need the indexes, and event triggers would see each DROP, so either rules it out.
func (tx *transaction) worthRebuilding(r *rebuild) []*target {
	if tx.triggersFire || tx.catalog.eventTriggers || !tx.rebuilds {
		return nil
	}
	for _, g := range tx.groups {
		for _, p := range g.parts {
			r.tables[p.target] = p.Rows >= max(rebuildRows, p.kept/2) && !g.oneStatement
		}
	}
	candidates := slices.Clone(tx.targets)
	slices.SortStableFunc(candidates, func(a, b *target) int { return cmp.Compare(b.Rows+b.held, a.Rows+a.held) })
	return slices.DeleteFunc(candidates, func(t *target) bool {
		locks := keyLocks * int64(len(t.rel.keys)*len(t.rel.tree)+len(t.rel.referrers))
		for _, part := range t.rel.tree {
			locks += indexLocks * part.indexes
		}
		blocked := tx.empties && t.held >= truncateRows && tx.truncateSet(t, nil, r) == nil
		chosen := (r.tables[t] || blocked) && t.rel.alterable() && tx.reserveLocks(locks)
		r.tables[t] = r.tables[t] && chosen
		return !chosen
	})
}

// worthDropping keeps a key whose validation would read a table far larger than the load.
func (tx *transaction) worthDropping(key *definition, r *rebuild) bool {
	child, parent := tx.byRoot[key.on.root], tx.byRoot[key.parent.root]
	for _, end := range []*relation{key.on, key.parent} {
		// Validation must see every row.
		canLiftSecurity := end.owned && tx.byRoot[end] != nil
		if !end.may.read || end.secured && !canLiftSecurity {
			return false
		}
	}
	switch {
	case r.tables[child] && parent == nil:
		return key.parent.estimate <= parentRowsPerNewRow*child.Rows
	case r.tables[child]:
		return parent.kept <= parentRowsPerNewRow*child.Rows
	case parent == nil:
		return false
	case child == nil:
		return key.on.root.estimatedRows() <= childRowsPerNewRow*(parent.Rows+parent.held)
	default:
		// Left in place, the key has the child truncated along with its parent.
		return r.tables[parent] && child.kept <= childRowsPerNewRow*parent.Rows
	}
}

func (r *rebuild) dropKeys(tx *transaction) {
	for _, key := range r.keys {
		tx.session.liftRowSecurity(tx.pipe, key.on)
		tx.session.liftRowSecurity(tx.pipe, key.parent)
		tx.pipe.Send(statement("setting aside the key "+key.name+" of "+key.on.label, key.drop, key.on, key.parent))
	}
}

func (r *rebuild) dropIndexes(p *pipeline) {
	for _, index := range r.indexes {
		p.Send(statement("setting aside the index "+index.name+" of "+index.on.label, index.drop, index.on))
	}
}

func (r *rebuild) restoreIndexes(tx *transaction) {
	if len(r.indexes)+len(r.keys) > 0 {
		tx.reportPhase(inCatalog(bulkSettings), "building indexes")
	}
	recreate(tx.pipe, r.indexes, "building the index ")
}

func (r *rebuild) restoreKeys(tx *transaction) {
	if len(r.keys) > 0 {
		tx.reportPhase("SELECT", "validating foreign keys")
	}
	recreate(tx.pipe, r.keys, "validating the key ")
	if len(r.indexes)+len(r.keys) == 0 {
		return
	}
	after := readDefinitions(tx.pipe, tx.catalog, r.around)
	tx.pipe.Send(request{SQL: "SELECT", Done: func(int64) error {
		if !slices.Equal(r.before, after.fingerprint()) {
			return errors.New("the indexes and keys that were set aside did not come back exactly as they were: " +
				"please report this, and meanwhile load under 2,000 rows a table at a time with `seeder fill`")
		}
		return nil
	}})
}

// recreate makes a partition's index or key before its parent's, which then adopts it.
func recreate(p *pipeline, definitions []*definition, doing string) {
	for _, root := range definitions {
		send := func(d *definition, statements []string) {
			for _, sql := range statements {
				p.Send(statement(doing+d.name+" of "+root.on.label, sql, root.on))
			}
		}
		root.each(func(d *definition) { send(d, d.create) })
		root.each(func(d *definition) { send(d, d.attach) })
		root.each(func(d *definition) { send(d, d.properties) })
	}
}

// reportPhase names a phase when the server reaches it, which may be long after it is queued.
func (tx *transaction) reportPhase(sql, phase string) {
	tx.pipe.Send(request{SQL: sql, Done: func(int64) error {
		tx.progress.Phase(phase)
		return nil
	}})
}
