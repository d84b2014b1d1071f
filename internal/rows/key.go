package rows

import (
	"errors"
	"slices"
	"sort"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// Key is a unique or exclusion constraint that arithmetic does not keep. It
// holds a hash for each row while its group is solved, and nothing afterwards.
type Key struct {
	// Name reads as the subject of a sentence, such as "the unique key on email".
	Name  string
	Def   *schema.Unique
	Parts []KeyPart
	// Where is nil unless the index is partial.
	Where eval.Func
	// Slots are the cells that the key is computed from.
	Slots []int
	// AgainstExisting asks the server about the rows that the table already holds.
	AgainstExisting bool

	// taken holds the hashes of a unique key. buckets holds the entries of an exclusion constraint, by the hash of their equal parts.
	taken   map[uint64]struct{}
	buckets map[uint64][]*entry
	failure Failure
}

// KeyPart is one column or expression of a Key.
type KeyPart struct {
	Run eval.Func
	// Slots stand in for an expression that only the server can evaluate.
	Slots  []int
	Prefix int
	Folds  bool
	// Conflict is nil for equality. It reads two values of the part as slots 0 and 1.
	Conflict eval.Func
	// Overlaps marks the operator && on ranges.
	Overlaps bool
}

// entry is one row's place in a key.
type entry struct {
	key *Key
	// hash covers the parts that are compared for equality, and operands are the values of the others.
	hash     uint64
	operands []value.Value
	// span is set if the only operand is a range that must not overlap.
	span *convert.Range
}

func (k *Key) reset() {
	k.taken, k.buckets = map[uint64]struct{}{}, map[uint64][]*entry{}
	k.failure.Key = k
}

// entryOf returns the row's entry, and whether the key applies to the row at all.
func (k *Key) entryOf(c *Cursor) (e entry, applies bool, err error) {
	if k.Where != nil {
		if inIndex, err := k.Where(c); err == nil && !eval.Truth(&inIndex) {
			return e, false, nil
		}
	}
	e.key = k
	for _, part := range k.Parts {
		v, err := part.Run(c)
		switch {
		case errors.Is(err, eval.ErrUnknown):
			for _, slot := range part.Slots {
				e.hash = convert.Hash(e.hash, c.Cell(slot), true)
			}
		case err != nil:
			return e, false, err
		case v.IsNull() && !k.Def.NullsNotDistinct:
			return e, false, nil
		case part.Conflict != nil:
			e.operands = append(e.operands, v.Clone())
			if span, ok := convert.ParseRange(v.B); ok && part.Overlaps {
				e.span = &span
			}
		default:
			if part.Prefix > 0 && v.Buffered() {
				v.B = prefix(&v, part.Prefix)
			}
			e.hash = convert.Hash(e.hash, &v, part.Folds)
		}
	}
	if len(e.operands) != 1 {
		e.span = nil
	}
	return e, true, nil
}

// prefix returns the leading bytes of a binary value, or the leading characters of any other.
func prefix(v *value.Value, length int) []byte {
	if v.Kind == value.Bytes {
		return v.B[:min(length, len(v.B))]
	}
	for i := range string(v.B) {
		if length == 0 {
			return v.B[:i]
		}
		length--
	}
	return v.B
}

// claim records the entry, unless it conflicts with an earlier one.
func (e entry) claim() bool {
	k := e.key
	if e.operands == nil {
		_, taken := k.taken[e.hash]
		k.taken[e.hash] = struct{}{}
		return !taken
	}
	bucket := k.buckets[e.hash]
	position, free := e.placeIn(bucket)
	if free {
		k.buckets[e.hash] = slices.Insert(bucket, position, &e)
	}
	return free
}

func (e entry) placeIn(bucket []*entry) (position int, free bool) {
	if e.span == nil {
		return len(bucket), !slices.ContainsFunc(bucket, e.conflicts)
	}
	// Ranges that do not overlap stay sorted, so only one neighbour can conflict.
	position = sort.Search(len(bucket), func(i int) bool { return bucket[i].span == nil || !eval.Precedes(bucket[i].span, e.span) })
	if position == len(bucket) {
		return position, true
	}
	next := bucket[position].span
	return position, next != nil && eval.Precedes(e.span, next)
}

// conflicts assumes the worst of an operator that it cannot evaluate, unless that would leave the table one row.
func (e entry) conflicts(other *entry) bool {
	hasEqualParts, operand := len(e.operands) < len(e.key.Parts), 0
	for _, part := range e.key.Parts {
		if part.Conflict == nil {
			continue
		}
		pair := eval.Cells{e.operands[operand], other.operands[operand]}
		result, err := part.Conflict(pair)
		if err != nil {
			same, _ := eval.Equal(&pair[0], &pair[1], true)
			result = value.OfBool(same || hasEqualParts)
		}
		if !eval.Truth(&result) {
			return false
		}
		operand++
	}
	return true
}

func (e entry) release() {
	if e.operands == nil {
		delete(e.key.taken, e.hash)
		return
	}
	// Copies of an entry share its operands.
	isSame := func(other *entry) bool { return &other.operands[0] == &e.operands[0] }
	e.key.buckets[e.hash] = slices.DeleteFunc(e.key.buckets[e.hash], isSame)
}
