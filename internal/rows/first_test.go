package rows_test

import (
	"math"
	"testing"

	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

func TestAListedRowGetsTheParentThatItNames(t *testing.T) {
	for _, c := range []struct {
		name string
		key  value.Value
		want int64
	}{
		{"a new one", value.OfInt(731), 731},
		{"an existing one", value.OfInt(5001), 5001},
		{"none", value.Value{}, null},
	} {
		t.Run(c.name, func(t *testing.T) {
			child, r := newTable("t", 2), &rows.Reference{Existing: [][]value.Value{{value.OfInt(5000)}, {value.OfInt(5001)}}}
			slot := addReference(child, newTable("p", 1000), r, rows.ParentFilter{Nullable: true})
			pick := r.FindParent([]*value.Value{&c.key}, child, 1)
			if pick == nil {
				t.Fatal("no parent was found")
			}
			pick.Until, r.First = math.MaxInt, []*rows.FirstPick{nil, pick}
			mustSolve(t, child)
			if got := column(t, child, slot); got[1] != c.want || got[0] == c.want {
				t.Errorf("got %v, want %d in the second row only", got, c.want)
			}
		})
	}
}

func TestInItsOwnTableAListedRowFindsNoLaterParent(t *testing.T) {
	table, r := newTable("t", 5), &rows.Reference{}
	addReference(table, table, r, rows.ParentFilter{Nullable: true})
	for id, want := range map[int64]bool{1: true, 3: true, 4: false, 99: false} {
		if found := r.FindParent([]*value.Value{new(value.OfInt(id))}, table, 2) != nil; found != want {
			t.Errorf("the third row finds %d: %t", id, found)
		}
	}
}
