package rows

import (
	"math"
	"slices"

	"github.com/seeder/seeder/internal/gen/random"
)

// Agreement keeps a reference to the parents whose Field has a value that the row knows by another way.
// A parent whose field is NULL agrees with anything.
type Agreement struct {
	Field int
	// Sources are tried in turn, and the first that is not NULL gives the value.
	Sources []AgreementSource
}

// AgreementSource is a field of the parent of another reference, or a slot of the row if that is nil.
type AgreementSource struct {
	Reference *Reference
	Field     int
}

// Choice says which of the parents that agree a row takes.
type Choice uint8

// First and last go by the order in which the parents are made.
const (
	AnyParent Choice = iota
	FirstParent
	LastParent
)

// Restrictions narrow a reference's parents by the rest of the row. Unlike a ParentFilter, they give way in a row where nothing else passes.
type Restrictions struct {
	Agreements []Agreement
	Choice     Choice
	// DistinctFrom are references to the same table, whose parents this one must not pick.
	DistinctFrom []*Reference
	// GiveWayAt is the attempt from which they are all ignored.
	GiveWayAt int
}

// fieldIndex indexes one field of a reference's parents.
type fieldIndex struct{ fresh, existing *valueIndex }

func (x fieldIndex) hash(parent int64) uint64 {
	if parent < 0 {
		return x.existing.hashes[-1-parent]
	}
	return x.fresh.hashes[parent]
}

// indexField prepares a field to be compared. The parent's group for it must be solved.
func (r *Reference) indexField(field int) (index fieldIndex, err error) {
	if r.indexes == nil {
		r.indexes = make([]fieldIndex, len(r.Fields))
	}
	if r.indexes[field].existing == nil {
		r.indexes[field] = fieldIndex{fresh: &valueIndex{}, existing: indexExisting(r.Existing, field)}
		if r.Parent != nil {
			r.indexes[field].fresh, err = r.Parent.indexOf(r.Fields[field])
		}
	}
	return r.indexes[field], err
}

// indexAgreements builds the indexes on both sides of each agreement.
func (r *Reference) indexAgreements() error {
	for _, agreement := range r.Agreements {
		own, err := r.indexField(agreement.Field)
		if err != nil {
			return err
		}
		own.fresh.sort()
		own.existing.sort()
		for _, source := range agreement.Sources {
			if source.Reference == nil {
				continue
			}
			if _, err := source.Reference.indexField(source.Field); err != nil {
				return err
			}
		}
	}
	return nil
}

// wanted returns the hash of the value that the row asks of its parent, or noValue.
func (a *Agreement) wanted(c *Cursor) uint64 {
	for _, source := range a.Sources {
		hash := uint64(noValue)
		if source.Reference == nil {
			hash = hashOf(c.Cell(source.Field))
		} else if parent, found := source.Reference.parentOf(c); found {
			hash = source.Reference.indexes[source.Field].hash(parent)
		}
		if hash != noValue {
			return hash
		}
	}
	return noValue
}

func (r *Reference) meets(c *Cursor, agreement *Agreement, parent int64) bool {
	wanted, has := agreement.wanted(c), r.indexes[agreement.Field].hash(parent)
	return wanted == noValue || has == noValue || wanted == has
}

// sharesParent reports whether another reference to the same table has picked this parent.
func (r *Reference) sharesParent(c *Cursor, other *Reference, parent int64) bool {
	taken, found := other.parentOf(c)
	switch {
	case !found:
		return false
	case parent < 0 && taken < 0:
		// Each reference has its own sample of the existing rows.
		return hashOf(&r.Existing[-1-parent][0]) == hashOf(&other.Existing[-1-taken][0])
	}
	return parent == taken
}

func (r *Reference) allows(c *Cursor, parent int64) bool {
	for i := range r.Agreements {
		if !r.meets(c, &r.Agreements[i], parent) {
			return false
		}
	}
	return !slices.ContainsFunc(r.DistinctFrom, func(other *Reference) bool { return r.sharesParent(c, other, parent) })
}

// Agrees reports whether the cursor's row keeps one of the Agreements.
func (r *Reference) Agrees(c *Cursor, agreement int) bool {
	parent, found := r.parentOf(c)
	return !found || r.meets(c, &r.Agreements[agreement], parent)
}

// DiffersFrom reports whether the cursor's row has another parent by this reference than by the other.
func (r *Reference) DiffersFrom(c *Cursor, other *Reference) bool {
	parent, found := r.parentOf(c)
	return !found || !r.sharesParent(c, other, parent)
}

// mostTried is how many of the parents that have the right value are tried against the other restrictions in one attempt.
const mostTried = 16

// pickRestricted is pickFrom for a reference with restrictions.
func (r *Reference) pickRestricted(c *Cursor, from *pools, candidates *pool, attempt int, mayBeNull bool) (parent int64, found bool) {
	fresh, existing, narrowed := r.fewestAgreeing(c)
	if !narrowed {
		parent, found = r.pickFrom(c, from, candidates, attempt, mayBeNull)
		return parent, found && r.allows(c, parent)
	}
	// Rows that need a parent each are likeliest to find one in the parent at their own position.
	if r.Position != nil && attempt == 0 && r.Choice == AnyParent {
		if parent, found = r.pickFrom(c, from, candidates, attempt, true); found && r.allows(c, parent) {
			return parent, true
		}
	}
	count := len(fresh) + len(existing)
	if count == 0 || candidates == nil {
		return 0, false
	}
	start, step := r.whereToStart(c, count, attempt)
	for i := range min(count, mostTried) {
		if position := (start + i*step + count) % count; position < len(existing) {
			parent = -1 - int64(existing[position])
		} else {
			parent = int64(fresh[position-len(existing)])
		}
		if candidates.has(parent) && r.allows(c, parent) {
			return parent, true
		}
	}
	return 0, false
}

// fewestAgreeing lists the parents that keep the agreement which leaves the fewest. narrowed is false if the row asks for no value.
func (r *Reference) fewestAgreeing(c *Cursor) (fresh, existing []uint32, narrowed bool) {
	below := int64(math.MaxInt64)
	if r.Parent == c.table {
		below = c.row
	}
	for i := range r.Agreements {
		wanted := r.Agreements[i].wanted(c)
		if wanted == noValue {
			continue
		}
		index := r.indexes[r.Agreements[i].Field]
		newRows, oldRows := index.fresh.rowsWith(wanted, below), index.existing.rowsWith(wanted, math.MaxInt64)
		if !narrowed || len(newRows)+len(oldRows) < len(fresh)+len(existing) {
			fresh, existing, narrowed = newRows, oldRows, true
		}
	}
	return fresh, existing, narrowed
}

// whereToStart returns the first of count parents to try, and which way to go on.
func (r *Reference) whereToStart(c *Cursor, count, attempt int) (start, step int) {
	switch r.Choice {
	case FirstParent:
		return 0, 1
	case LastParent:
		return count - 1, -1
	}
	var rand random.Rand
	rand.Reset(r.Stream+uint64(attempt), c.Number())
	if r.Dist != nil && attempt < uniformAttempt {
		return int(r.Dist.Below(&rand, uint64(count))), 1
	}
	return rand.IntN(count), 1
}
