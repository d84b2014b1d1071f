package postgres

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

const (
	// truncateRows is where TRUNCATE, which makes new files for a table and its indexes, starts to beat DELETE.
	truncateRows = 1000
	// slowRows is where a DELETE that scans a referring table for each row gets noticed.
	slowRows = 10_000
	// hugeRows is where DELETE is so slow that TRUNCATE is worth the risk of running out of locks.
	hugeRows = 100_000
	// deleteRounds allows for triggers that write to emptied tables as others are emptied.
	deleteRounds = 4
)

// emptying says how each table that must be emptied will be.
type emptying struct{ truncate, delete []*target }

func (w *pass) planEmptying(aside *rebuild) (emptying, error) {
	var e emptying
	if !w.empties {
		return e, nil
	}
	truncated := map[*target]bool{}
	largestFirst := slices.Clone(w.targets)
	slices.SortStableFunc(largestFirst, func(a, b *target) int { return cmp.Compare(b.held, a.held) })
	for _, t := range largestFirst {
		needed := t.held > 0 && w.whyNoDelete(t) != nil
		wanted := t.held >= truncateRows || aside.tables[t] || t.held > 0 && (w.session.firesOn(t.rel, onDelete) ||
			t.rel.anyPart(func(part *relation) bool { return part.unpublishable }))
		if !needed && !wanted {
			continue
		}
		// TRUNCATE also locks each table's TOAST table and its index.
		if set := w.truncation(t, truncated, aside); w.afford(2*int64(len(set))) || needed || t.held >= hugeRows {
			for _, member := range set {
				truncated[member] = true
			}
		}
	}
	for _, t := range w.targets {
		if truncated[t] {
			e.truncate = append(e.truncate, t)
		} else if t.held > 0 {
			if err := w.whyNoDelete(t); err != nil {
				return e, err
			}
			e.delete = append(e.delete, t)
		}
	}
	return e, nil
}

// truncation returns the further tables that a TRUNCATE of t must name, or none if one of them may not be truncated.
func (w *pass) truncation(t *target, already map[*target]bool, aside *rebuild) []*target {
	if already[t] {
		return nil
	}
	set := []*target{t}
	for i := 0; i < len(set); i++ {
		rel := set[i].rel
		if !rel.may.truncate || rel.anyPart(func(part *relation) bool { return part.foreign }) ||
			rel.may.delete && w.session.firesOn(rel, onTruncate) {
			return nil
		}
		for _, key := range rel.referrers {
			child := w.byRoot[key.on.root]
			switch {
			case aside.dropped[key.oid] || already[child] || slices.Contains(set, child):
			case child == nil:
				return nil
			default:
				set = append(set, child)
			}
		}
	}
	return set
}

func (w *pass) whyNoDelete(t *target) error {
	var missing grants
	if missing.need(!t.rel.may.delete, "DELETE", t.rel.label); !t.rel.may.delete {
		return missing.err(w.session.server.role)
	}
	if rule, found := w.session.liveHook(t.rel, onDelete, func(h hook) bool { return h.rule }); found {
		return message.Refused("the rule %s rewrites a DELETE from %s, and only the table's owner can suspend it: "+
			"connect as the owner, leave the table out with --exclude, or use `seeder fill`", rule.name, t.rel.label)
	}
	return nil
}

func (w *pass) empty(e emptying) error {
	if len(e.truncate)+len(e.delete) == 0 {
		return nil
	}
	if slices.ContainsFunc(e.delete, func(t *target) bool { return t.held >= slowRows && len(t.rel.referrers) > 0 }) {
		w.progress.Phase("deleting the old rows one by one, as they cannot be truncated; this is slow where a foreign key has no index")
	} else if slices.ContainsFunc(w.targets, func(t *target) bool { return t.held > 0 }) {
		w.progress.Phase("deleting the old rows")
	}
	reacts := slices.ContainsFunc(e.delete, func(t *target) bool { return w.session.firesOn(t.rel, onDelete) }) ||
		slices.ContainsFunc(e.truncate, func(t *target) bool { return w.session.firesOn(t.rel, onTruncate) })
	var watch *cascadeWatch
	if reacts || slices.ContainsFunc(e.delete, w.referredToFromOutside) {
		watch = w.watchForCascades()
	}
	if len(e.truncate) > 0 {
		relations := relationsOf(e.truncate)
		names := make([]string, len(relations))
		for i, r := range relations {
			names[i] = r.only()
		}
		w.pipe.Send(statement("emptying "+labelsOf(e.truncate), "TRUNCATE "+strings.Join(names, ", "), relations...))
		w.truncated = e.truncate
	}
	w.deleteRows(e.delete)
	var err error
	if reacts || slices.ContainsFunc(e.delete, func(t *target) bool { return w.session.policed(t.rel) }) {
		err = w.deleteLeftovers()
	}
	watch.check(w.pipe)
	return err
}

// deleteRows goes from children to parents. The tables of a cycle share a statement,
// at whose end alone their keys act, RESTRICT included: by then there is nothing to act on.
func (w *pass) deleteRows(targets []*target) {
	for _, cycle := range childrenFirst(targets) {
		sql := make([]string, len(cycle))
		for i, t := range cycle {
			sql[i] = "DELETE FROM " + t.rel.only()
		}
		w.pipe.Send(statement("emptying "+labelsOf(cycle), together(sql), relationsOf(cycle)...))
	}
	w.pipe.Send(statement("emptying the tables", checkDeferred))
}

// deleteLeftovers deals with rows that a trigger added, and gives up on those that a trigger or a policy protects.
func (w *pass) deleteLeftovers() error {
	for round := 1; ; round++ {
		counts, err := w.countNow(w.targets, 1)
		var left []*target
		for i, t := range w.targets {
			if counts[i] > 0 {
				left = append(left, t)
			}
		}
		if err != nil || len(left) == 0 {
			return err
		}
		if round == deleteRounds {
			return fmt.Errorf("a trigger or a row-level security policy keeps rows in %s from being deleted: "+
				"connect as the owner without --triggers, leave that out with --exclude, or use `seeder fill`", labelsOf(left))
		}
		w.deleteRows(left)
	}
}

func (w *pass) referredToFromOutside(t *target) bool {
	return slices.ContainsFunc(t.rel.referrers, func(key *foreignKey) bool { return w.byRoot[key.on.root] == nil })
}

// A cascadeWatch is the last guard: it sees what the server did, where the others foresee it from the schema.
type cascadeWatch struct {
	catalog *catalog
	sql     string
	before  map[int64]int64
}

func (w *pass) watchForCascades() *cascadeWatch {
	var outside []*relation
	for _, r := range w.catalog.byOID {
		if w.byRoot[r.root] == nil {
			outside = append(outside, r)
		}
	}
	watch := &cascadeWatch{catalog: w.catalog, before: map[int64]int64{}, sql: "SELECT * FROM (" +
		"SELECT r, pg_stat_get_xact_tuples_updated(r) + pg_stat_get_xact_tuples_deleted(r) AS changed FROM unnest(" +
		oidList(outside) + ") r) c WHERE changed > 0 ORDER BY r"}
	w.pipe.Send(query(watch.sql, func(r *row) {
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

// together makes one statement of several that write.
func together(statements []string) string {
	last := len(statements) - 1
	if last == 0 {
		return statements[0]
	}
	others := make([]string, last)
	for i := range others {
		others[i] = fmt.Sprintf("seeder_%d AS (%s)", i, statements[i])
	}
	return "WITH " + strings.Join(others, ", ") + " " + statements[last]
}

func relationsOf(targets []*target) []*relation {
	relations := make([]*relation, len(targets))
	for i, t := range targets {
		relations[i] = t.rel
	}
	return relations
}

func labelsOf(targets []*target) string {
	labels := make([]string, len(targets))
	for i, t := range targets {
		labels[i] = t.rel.label
	}
	return message.List(labels, namesShown)
}
