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

// bulkSettings raise the memory for sorts and joins, and put indexes back where they were.
const bulkSettings = `SET LOCAL default_tablespace = ''; SELECT set_config('maintenance_work_mem', greatest(
	pg_size_bytes(current_setting('maintenance_work_mem')), least(pg_size_bytes(current_setting('shared_buffers')), 1 << 29)
	) / 1024 || 'kB', true)`

// A rebuild is the indexes and foreign keys that a pass drops, and makes again before it ends.
type rebuild struct {
	// tables are those whose indexes go.
	tables        map[*target]bool
	keys, indexes []*definition
	dropped       map[int64]bool
	// around are the relations whose definitions were read, and before what those were.
	around []*relation
	before []string
}

func (w *pass) planRebuild() (*rebuild, error) {
	r := &rebuild{tables: map[*target]bool{}, dropped: map[int64]bool{}}
	chosen := w.worthRebuilding(r)
	if len(chosen) == 0 {
		return r, nil
	}
	r.around = trees(relationsOf(chosen))
	found := readDefinitions(w.pipe, w.catalog, r.around)
	if err := w.pipe.Wait(); err != nil {
		return nil, err
	}
	r.before = found.fingerprint()
	for _, key := range roots(found.keys) {
		if key.all(func(d *definition) bool { return d.movable && d.on.owned }) && w.worthDropping(key, r) {
			r.keys = append(r.keys, key)
			key.each(func(d *definition) { r.dropped[d.oid] = true })
		}
	}
	for _, index := range roots(found.indexes) {
		free := func(d *definition) bool {
			return d.movable && !slices.ContainsFunc(d.keys, func(oid int64) bool { return !r.dropped[oid] })
		}
		if r.tables[w.byRoot[index.on.root]] && index.all(free) {
			r.indexes = append(r.indexes, index)
		}
	}
	return r, nil
}

// worthRebuilding returns the tables that gain many rows, and those that lose many and could
// be truncated but for a key from outside the run. Triggers that fire may
// need the indexes, and event triggers would see each DROP, so either rules it out.
func (w *pass) worthRebuilding(r *rebuild) []*target {
	if w.reactive || w.catalog.eventTriggers || !w.rebuilds {
		return nil
	}
	for _, g := range w.groups {
		for _, p := range g.parts {
			r.tables[p.target] = p.Rows >= max(rebuildRows, p.kept/2) && !g.joint
		}
	}
	candidates := slices.Clone(w.targets)
	slices.SortStableFunc(candidates, func(a, b *target) int { return cmp.Compare(b.Rows+b.held, a.Rows+a.held) })
	return slices.DeleteFunc(candidates, func(t *target) bool {
		locks := keyLocks * int64(len(t.rel.keys)*len(t.rel.tree)+len(t.rel.referrers))
		for _, part := range t.rel.tree {
			locks += indexLocks * part.indexes
		}
		blocked := w.empties && t.held >= truncateRows && w.truncation(t, nil, r) == nil
		chosen := (r.tables[t] || blocked) && t.rel.alterable() && w.afford(locks)
		r.tables[t] = r.tables[t] && chosen
		return !chosen
	})
}

// worthDropping keeps a key whose validation would read a table far larger than the load.
func (w *pass) worthDropping(key *definition, r *rebuild) bool {
	child, parent := w.byRoot[key.on.root], w.byRoot[key.parent.root]
	for _, end := range []*relation{key.on, key.parent} {
		// Validation must see every row.
		if !end.may.read || end.secured && (!end.owned || w.byRoot[end] == nil) {
			return false
		}
	}
	switch {
	case r.tables[child]:
		return parent != nil && parent.kept <= 100*child.Rows || parent == nil && key.parent.estimate <= 100*child.Rows
	case parent == nil:
		return false
	case child == nil:
		return key.on.root.estimatedRows() <= 10*(parent.Rows+parent.held)
	default:
		// Left in place, the key has the child truncated along with its parent.
		return r.tables[parent] && child.kept <= 10*parent.Rows
	}
}

func (r *rebuild) dropKeys(w *pass) {
	for _, key := range r.keys {
		w.session.reveal(w.pipe, key.on)
		w.session.reveal(w.pipe, key.parent)
		w.pipe.Send(statement("setting aside the key "+key.name+" of "+key.on.label, key.drop, key.on, key.parent))
	}
}

func (r *rebuild) dropIndexes(p *pipeline) {
	for _, index := range r.indexes {
		p.Send(statement("setting aside the index "+index.name+" of "+index.on.label, index.drop, index.on))
	}
}

func (r *rebuild) restoreIndexes(w *pass) {
	if len(r.indexes)+len(r.keys) > 0 {
		w.announce(bulkSettings, "building indexes")
	}
	restore(w.pipe, r.indexes, "building the index ")
}

func (r *rebuild) restoreKeys(w *pass) {
	if len(r.keys) > 0 {
		w.announce("SELECT", "validating foreign keys")
	}
	restore(w.pipe, r.keys, "validating the key ")
	if len(r.indexes)+len(r.keys) == 0 {
		return
	}
	after := readDefinitions(w.pipe, w.catalog, r.around)
	w.pipe.Send(request{SQL: "SELECT", Done: func(int64) error {
		if !slices.Equal(r.before, after.fingerprint()) {
			return errors.New("the indexes and keys that were set aside did not come back exactly as they were: " +
				"please report this, and meanwhile load under 2,000 rows a table at a time with `seeder fill`")
		}
		return nil
	}})
}

// restore makes a partition's index or key before its parent's, which then adopts it.
func restore(p *pipeline, definitions []*definition, doing string) {
	for _, root := range definitions {
		send := func(d *definition, statements []string) {
			for _, sql := range statements {
				p.Send(statement(doing+d.name+" of "+root.on.label, sql, root.on))
			}
		}
		root.each(func(d *definition) { send(d, d.create) })
		root.each(func(d *definition) { send(d, d.attach) })
		root.each(func(d *definition) { send(d, d.decorate) })
	}
}

// announce names a phase when the server reaches it, which may be long after it is queued.
func (w *pass) announce(sql, phase string) {
	w.pipe.Send(request{SQL: sql, Done: func(int64) error {
		w.progress.Phase(phase)
		return nil
	}})
}
