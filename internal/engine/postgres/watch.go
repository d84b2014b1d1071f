package postgres

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/seeder/seeder/internal/message"
)

// A changeWatch is the last guard: it sees what this transaction did to some tables, where the others foresee it from the schema.
type changeWatch struct {
	watched []*relation
	before  map[int64]tableState
}

// tableState is what moves when a table's rows are harmed.
type tableState struct {
	// changed counts the rows that this transaction has updated or deleted.
	changed int64
	// shape differs after a TRUNCATE, a rewrite, or the drop of a column or of the table.
	shape string
	// altered means that this transaction has the lock which those take, so no other client is to blame.
	altered bool
	// uncounted means that it has written to the table, and that the server keeps no count of how.
	uncounted bool
}

const tableStatesQuery = `WITH held AS (SELECT relation, mode FROM pg_locks WHERE pid = pg_backend_pid())
	SELECT watched, pg_stat_get_xact_tuples_updated(watched) + pg_stat_get_xact_tuples_deleted(watched),
		concat(c.relfilenode, ' ', (SELECT count(*) FROM pg_attribute WHERE attrelid = watched AND attisdropped)),
		watched IN (SELECT relation FROM held WHERE mode = 'AccessExclusiveLock'),
		NOT current_setting('track_counts')::bool AND watched IN (SELECT relation FROM held WHERE mode = 'RowExclusiveLock')
	FROM unnest(%s) watched LEFT JOIN pg_class c ON c.oid = watched`

func watchChanges(p *pipeline, watched []*relation) *changeWatch {
	watched = slices.DeleteFunc(watched, (*relation).isTimescaleCatalog)
	slices.SortFunc(watched, func(a, b *relation) int { return cmp.Compare(a.oid, b.oid) })
	w := &changeWatch{watched: watched, before: map[int64]tableState{}}
	p.Send(w.readStates(w.before))
	return w
}

func (w *changeWatch) readStates(into map[int64]tableState) request {
	return catalogQuery(fmt.Sprintf(tableStatesQuery, oidList(w.watched)), func(r *row) {
		oid := r.int()
		into[oid] = tableState{changed: r.int(), shape: r.text(), altered: r.bool(), uncounted: r.bool()}
	})
}

// allRows stands for a change that may have reached every row of a table.
const allRows = math.MaxInt64

// report calls found, once the server gets this far, for each table that has been harmed since the watch began.
func (w *changeWatch) report(p *pipeline, found func(r *relation, rows int64) error) {
	now := map[int64]tableState{}
	step := w.readStates(now)
	step.Done = func(int64) error {
		for _, r := range w.watched {
			before, after := w.before[r.oid], now[r.oid]
			rows := after.changed - before.changed
			if after.altered && after.shape != before.shape || after.uncounted && !before.uncounted {
				rows = allRows
			}
			if rows <= 0 {
				continue
			}
			if err := found(r, rows); err != nil {
				return err
			}
		}
		return nil
	}
	p.Send(step)
}

func (tx *transaction) referredToFromOutside(t *target) bool {
	return slices.ContainsFunc(t.rel.referrers, func(key *foreignKey) bool { return tx.byRoot[key.on.root] == nil })
}

func (tx *transaction) watchForCascades() *changeWatch {
	return tx.catalog.watchOutside(tx.pipe, func(root *relation) bool { return tx.byRoot[root] != nil })
}

// watchOutside watches every table and partition whose root is not inside.
func (c *catalog) watchOutside(p *pipeline, isInside func(root *relation) bool) *changeWatch {
	var outside []*relation
	for _, r := range c.byOID {
		if !isInside(r.root) {
			outside = append(outside, r)
		}
	}
	return watchChanges(p, outside)
}

func refuseCascade(r *relation, _ int64) error {
	return message.Refused("deleting the old rows would change rows of %s, which is outside the run, and seeder never cascades: "+
		"bring it into the run, or use `seeder fill`", r.root.label)
}
