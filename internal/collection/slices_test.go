package collection

import (
	"slices"
	"strconv"
	"testing"
)

func isEven(n int) bool { return n%2 == 0 }

func TestFilterEveryAndFind(t *testing.T) {
	for _, c := range []struct {
		list, even []int
		all        bool
		first      int
	}{
		{nil, nil, true, 0},
		{[]int{1, 3}, []int{}, false, 0},
		{[]int{1, 4, 3, 2}, []int{4, 2}, false, 4},
		{[]int{6, 2}, []int{6, 2}, true, 6},
	} {
		before := slices.Clone(c.list)
		if got := Filter(c.list, isEven); !slices.Equal(got, c.even) || (got == nil) != (c.list == nil) || !slices.Equal(c.list, before) {
			t.Errorf("Filter(%v) gives %#v, and leaves %v", before, got, c.list)
		}
		if all, first := Every(c.list, isEven), Find(c.list, isEven); all != c.all || first != c.first {
			t.Errorf("%v: Every gives %t, and Find %d", c.list, all, first)
		}
	}
}

func TestMapKeepsTheOrder(t *testing.T) {
	if got := Map([]int{3, 1, 2}, strconv.Itoa); !slices.Equal(got, []string{"3", "1", "2"}) {
		t.Errorf("got %q", got)
	}
}

func TestTrueFirstSortsStably(t *testing.T) {
	list := []int{1, 4, 3, 2}
	slices.SortStableFunc(list, func(a, b int) int { return TrueFirst(isEven(a), isEven(b)) })
	if !slices.Equal(list, []int{4, 2, 1, 3}) {
		t.Errorf("got %v", list)
	}
}

func TestContainsAll(t *testing.T) {
	list := []int{1, 2}
	if !ContainsAll(list, nil) || !ContainsAll(list, []int{2, 1, 2}) || ContainsAll(list, []int{1, 3}) {
		t.Error("ContainsAll is not the test for a subset")
	}
}
