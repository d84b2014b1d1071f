package postgres

import (
	"slices"

	"github.com/seeder/seeder/internal/message"
)

// A cascadeWatch is the last guard: it sees what the server did, where the others foresee it from the schema.
type cascadeWatch struct {
	catalog *catalog
	sql     string
	before  map[int64]int64
}

func (tx *transaction) referredToFromOutside(t *target) bool {
	return slices.ContainsFunc(t.rel.referrers, func(key *foreignKey) bool { return tx.byRoot[key.on.root] == nil })
}

func (tx *transaction) watchForCascades() *cascadeWatch {
	var outside []*relation
	for _, r := range tx.catalog.byOID {
		if tx.byRoot[r.root] == nil {
			outside = append(outside, r)
		}
	}
	watch := &cascadeWatch{catalog: tx.catalog, before: map[int64]int64{}, sql: "SELECT * FROM (" +
		"SELECT r, pg_stat_get_xact_tuples_updated(r) + pg_stat_get_xact_tuples_deleted(r) AS changed FROM unnest(" +
		oidList(outside) + ") r) c WHERE changed > 0 ORDER BY r"}
	tx.pipe.Send(query(watch.sql, func(r *row) {
		oid := r.int()
		watch.before[oid] = r.int()
	}))
	return watch
}

func (c *cascadeWatch) check(p *pipeline) {
	if c == nil {
		return
	}
	p.Send(request{SQL: c.sql, Row: func(cells [][]byte) error {
		r := row{cells}
		if oid := r.int(); r.int() > c.before[oid] {
			return message.Refused("deleting the old rows would change rows of %s, which is outside the run, and seeder never cascades: "+
				"bring it into the run, or use `seeder fill`", c.catalog.byOID[oid].root.label)
		}
		return nil
	}})
}
