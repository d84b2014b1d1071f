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
	// Name reads as the subject of a sentence, such as "unique key users_email".
	Name  string
	Def   *schema.Unique
	Parts []KeyPart
	// Where is nil unless the index is partial.
	Where eval.Func
	// Slots are the cells that the key is computed from.
	Slots []int
	// Probe asks the server about the rows that the table already holds.
	Probe bool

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
	key  *Key
	hash uint64
	// others are the values of the parts that are not compared for equality.
	others []value.Value
	span   *convert.Span
}

func (k *Key) reset() {
	k.taken, k.buckets, k.failure.Key = map[uint64]struct{}{}, map[uint64][]*entry{}, k
}

// locate returns the row's entry. in is false if the key does not apply to the row.
func (k *Key) locate(c *Cursor) (e entry, in bool, err error) {
	if k.Where != nil {
		if applies, err := k.Where(c); err == nil && !eval.Truth(&applies) {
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
			e.others = append(e.others, v.Clone())
			if span, ok := convert.ParseSpan(v.B); ok && part.Overlaps {
				e.span = &span
			}
		default:
			if part.Prefix > 0 && v.Buffered() {
				v.B = prefix(&v, part.Prefix)
			}
			e.hash = convert.Hash(e.hash, &v, part.Folds)
		}
	}
	if len(e.others) != 1 {
		e.span = nil
	}
	return e, true, nil
}

func prefix(v *value.Value, length int) []byte {
	if v.Kind == value.Bytes {
		return v.B[:min(length, len(v.B))]
	}
	for i := range string(v.B) {
		if length--; length < 0 {
			return v.B[:i]
		}
	}
	return v.B
}

// claim records the entry, unless it conflicts with an earlier one.
func (e entry) claim() bool {
	k := e.key
	if e.others == nil {
		_, taken := k.taken[e.hash]
		k.taken[e.hash] = struct{}{}
		return !taken
	}
	bucket := k.buckets[e.hash]
	position := len(bucket)
	if e.span != nil {
		// Ranges that do not overlap stay sorted, so only one neighbour can conflict.
		position = sort.Search(len(bucket), func(i int) bool { return bucket[i].span == nil || !eval.Precedes(bucket[i].span, e.span) })
		if position < len(bucket) && (bucket[position].span == nil || !eval.Precedes(e.span, bucket[position].span)) {
			return false
		}
	} else if slices.ContainsFunc(bucket, e.conflicts) {
		return false
	}
	k.buckets[e.hash] = slices.Insert(bucket, position, &e)
	return true
}

// conflicts assumes the worst of an operator that it cannot evaluate, unless that would leave the table one row.
func (e entry) conflicts(other *entry) bool {
	position := 0
	for _, part := range e.key.Parts {
		if part.Conflict == nil {
			continue
		}
		pair := eval.Cells{e.others[position], other.others[position]}
		result, err := part.Conflict(pair)
		if err != nil {
			same, _ := eval.Equal(&pair[0], &pair[1], true)
			result = value.OfBool(same || len(e.others) < len(e.key.Parts))
		}
		if !eval.Truth(&result) {
			return false
		}
		position++
	}
	return true
}

func (e entry) release() {
	if e.others == nil {
		delete(e.key.taken, e.hash)
		return
	}
	e.key.buckets[e.hash] = slices.DeleteFunc(e.key.buckets[e.hash], func(other *entry) bool { return &other.others[0] == &e.others[0] })
}
