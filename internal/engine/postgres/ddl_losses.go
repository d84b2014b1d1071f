package postgres

import (
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/engine"
)

// exactCountRows is the size up to which a table is counted before DDL runs. A larger one goes by its statistics.
const exactCountRows = 100_000

// olderRows are the rows that the database held before a script. Names resolve by the search path and
// code can build statements, so what the script destroys is observed rather than foreseen, and then rolled back.
type olderRows struct {
	held  map[*relation]int64
	watch *changeWatch
}

func (s *session) countOlderRows(p *pipeline) (*olderRows, error) {
	tables := collection.Filter(slices.Collect(maps.Values(s.catalog.byOID)), func(r *relation) bool { return r.root == r && !r.foreign })
	stored, err := tablesWithPages(p, tables)
	if err != nil {
		return nil, err
	}
	tables = collection.Filter(tables, func(r *relation) bool { return stored[r] })
	counts := make([]int64, len(tables))
	var steps []request
	for i, r := range tables {
		if r.may.read && !r.filtered && r.estimatedRows() <= exactCountRows {
			steps = append(steps, countStep(r, "", 0, &counts[i]))
		} else {
			counts[i] = max(r.estimatedRows(), 1)
		}
	}
	runAndUndo(p, steps...)
	if err := p.Wait(); err != nil {
		return nil, err
	}
	older := &olderRows{held: map[*relation]int64{}}
	for i, r := range tables {
		if counts[i] > 0 {
			older.held[r] = counts[i]
		}
	}
	older.startWatching(p)
	return older, nil
}

// startWatching is needed again after each commit.
func (o *olderRows) startWatching(p *pipeline) {
	if len(o.held) > 0 {
		o.watch = watchChanges(p, trees(slices.Collect(maps.Keys(o.held))))
	}
}

// losses lists what has been destroyed since startWatching.
func (o *olderRows) losses(p *pipeline) ([]engine.Loss, error) {
	if o.watch == nil {
		return nil, p.Wait()
	}
	var roots []*relation
	lost := map[*relation]int64{}
	o.watch.report(p, func(r *relation, rows int64) error {
		if lost[r.root] == 0 {
			roots = append(roots, r.root)
		}
		held := o.held[r.root]
		lost[r.root] = min(lost[r.root]+min(rows, held), held)
		return nil
	})
	err := p.Wait()
	return collection.Map(roots, func(r *relation) engine.Loss {
		return engine.Loss{Namespace: r.namespace, Table: r.table, Rows: lost[r]}
	}), err
}
