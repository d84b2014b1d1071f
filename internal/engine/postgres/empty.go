package postgres

import (
	"fmt"
	"slices"
	"strings"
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
	// toastLocks is what TRUNCATE takes beyond DELETE: a table's TOAST table and its index.
	toastLocks = 2
)

// emptyingVerb starts the description of each step that deletes old rows.
const emptyingVerb = "emptying "

func (tx *transaction) empty(e emptying) error {
	if len(e.truncate)+len(e.delete) == 0 {
		return nil
	}
	if slices.ContainsFunc(e.delete, func(t *target) bool { return t.held >= slowRows && len(t.rel.referrers) > 0 }) {
		tx.progress.Phase("deleting the old rows one by one, as they cannot be truncated; this is slow where a foreign key has no index")
	} else if slices.ContainsFunc(tx.targets, func(t *target) bool { return t.held > 0 }) {
		tx.progress.Phase("deleting the old rows")
	}
	triggersFire := slices.ContainsFunc(e.delete, func(t *target) bool { return tx.session.firesOn(t.rel, onDelete) }) ||
		slices.ContainsFunc(e.truncate, func(t *target) bool { return tx.session.firesOn(t.rel, onTruncate) })
	var watch *changeWatch
	if triggersFire || slices.ContainsFunc(e.delete, tx.referredToFromOutside) {
		watch = tx.watchForCascades()
	}
	if len(e.truncate) > 0 {
		relations := relationsOf(e.truncate)
		names := make([]string, len(relations))
		for i, r := range relations {
			names[i] = r.only()
		}
		tx.pipe.Send(statement(emptyingVerb+labelsOf(e.truncate), "TRUNCATE "+strings.Join(names, ", "), relations...))
		tx.truncated = e.truncate
	}
	tx.deleteRows(e.delete)
	var err error
	if triggersFire || slices.ContainsFunc(e.delete, func(t *target) bool { return tx.session.policiesApply(t.rel) }) {
		err = tx.deleteLeftovers()
	}
	if watch != nil {
		watch.report(tx.pipe, refuseCascade)
	}
	return err
}

// deleteRows goes from children to parents. The tables of a cycle share a statement,
// at whose end alone their keys act, RESTRICT included: by then there is nothing to act on.
func (tx *transaction) deleteRows(targets []*target) {
	for _, cycle := range childrenFirst(targets) {
		sql := make([]string, len(cycle))
		for i, t := range cycle {
			sql[i] = "DELETE FROM " + t.rel.only()
		}
		tx.pipe.Send(statement(emptyingVerb+labelsOf(cycle), combineWrites(sql), relationsOf(cycle)...))
	}
	tx.pipe.Send(statement(emptyingVerb+"the tables", checkDeferred))
}

// deleteLeftovers deals with rows that a trigger added, and gives up on those that a trigger or a policy protects.
func (tx *transaction) deleteLeftovers() error {
	for round := 1; ; round++ {
		counts, err := tx.countNow(tx.targets, 1)
		var left []*target
		for i, t := range tx.targets {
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
		tx.deleteRows(left)
	}
}
