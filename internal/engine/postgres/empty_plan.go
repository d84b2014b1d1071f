package postgres

import (
	"cmp"
	"slices"

	"github.com/seeder/seeder/internal/message"
)

// emptying says how each table that must be emptied will be.
type emptying struct{ truncate, delete []*target }

func (tx *transaction) planEmptying(rebuilt *rebuild) (emptying, error) {
	var e emptying
	if !tx.empties {
		return e, nil
	}
	truncated := map[*target]bool{}
	largestFirst := slices.Clone(tx.targets)
	slices.SortStableFunc(largestFirst, func(a, b *target) int { return cmp.Compare(b.held, a.held) })
	for _, t := range largestFirst {
		needed := t.held > 0 && tx.whyNoDelete(t) != nil
		if !needed && !tx.prefersTruncate(t, rebuilt) {
			continue
		}
		set := tx.truncateSet(t, truncated, rebuilt)
		if tx.reserveLocks(toastLocks*int64(len(set))) || needed || t.held >= hugeRows {
			for _, member := range set {
				truncated[member] = true
			}
		}
	}
	for _, t := range tx.targets {
		if truncated[t] {
			e.truncate = append(e.truncate, t)
		} else if t.held > 0 {
			if err := tx.whyNoDelete(t); err != nil {
				return e, err
			}
			e.delete = append(e.delete, t)
		}
	}
	return e, nil
}

// prefersTruncate reports whether a DELETE would be slow, fire a trigger, or be refused by logical replication.
func (tx *transaction) prefersTruncate(t *target, rebuilt *rebuild) bool {
	if t.held >= truncateRows || rebuilt.tables[t] {
		return true
	}
	lacksReplicaIdentity := t.rel.anyPart(func(part *relation) bool { return part.lacksReplicaIdentity })
	return t.held > 0 && (lacksReplicaIdentity || tx.session.firesOn(t.rel, onDelete))
}

// canTruncate is false where a TRUNCATE would fire a trigger, unless the role cannot DELETE instead.
func (tx *transaction) canTruncate(rel *relation) bool {
	if !rel.may.truncate || rel.anyPart(func(part *relation) bool { return part.foreign }) {
		return false
	}
	return !rel.may.delete || !tx.session.firesOn(rel, onTruncate)
}

// truncateSet returns the further tables that a TRUNCATE of t must name, or none if one of them may not be truncated.
func (tx *transaction) truncateSet(t *target, already map[*target]bool, rebuilt *rebuild) []*target {
	if already[t] {
		return nil
	}
	set := []*target{t}
	for i := 0; i < len(set); i++ {
		rel := set[i].rel
		if !tx.canTruncate(rel) {
			return nil
		}
		for _, key := range rel.referrers {
			child := tx.byRoot[key.on.root]
			// A subscriber still has the key that we drop, and would stall on a TRUNCATE that leaves the child out.
			setAside := rebuilt.dropped[key.oid] && !rel.mayBePublished
			switch {
			case setAside || already[child] || slices.Contains(set, child):
			case child == nil:
				return nil
			default:
				set = append(set, child)
			}
		}
	}
	return set
}

func (tx *transaction) whyNoDelete(t *target) error {
	if !t.rel.may.delete {
		var missing grants
		missing.need(true, "DELETE", t.rel.label)
		return missing.err(tx.session.server.role)
	}
	if rule, found := tx.session.findFiring(t.rel, onDelete, func(h triggerOrRule) bool { return h.rule }); found {
		return message.Refused("the rule %s rewrites a DELETE from %s, and only the table's owner can suspend it: "+
			"connect as the owner, leave the table out with --exclude, or use `seeder fill`", rule.name, t.rel.label)
	}
	return nil
}
