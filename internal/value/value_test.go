package value

import (
	"testing"
)

func TestSettersReuseTheBuffer(t *testing.T) {
	v, other := OfText("long enough for all"), OfText("copied")
	allocations := testing.AllocsPerRun(10, func() {
		v.SetNull()
		v.SetDecimal(150, 2)
		v.SetFloat(0.5)
		v.SetText("text")
		v.Set(&other)
	})
	if allocations != 0 || v.String() != "copied" {
		t.Errorf("got %s after %v allocations", v, allocations)
	}
}

func TestFloat(t *testing.T) {
	for want, v := range map[float64]Value{
		1: OfBool(true), -7: OfInt(-7), 12.5: {Kind: Decimal, N: 1250, Scale: 2}, 0.1: OfFloat(0.1),
		1e20: {Kind: BigNumber, B: []byte("100000000000000000000")},
	} {
		if got := v.Float(); got != want {
			t.Errorf("%s: got %v, want %v", v, got, want)
		}
	}
}

func TestACopyKeepsItsOwnBuffer(t *testing.T) {
	original := OfText("before")
	clone := original.Clone()
	if original.SetText("after!"); clone.String() != "before" {
		t.Errorf("the copy became %s", clone)
	}
}
