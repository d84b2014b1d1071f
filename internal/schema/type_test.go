package schema

import (
	"slices"
	"testing"
)

func TestIsNumeric(t *testing.T) {
	var numeric []Kind
	for kind := Unknown; kind <= Special; kind++ {
		if (&Type{Kind: kind}).IsNumeric() {
			numeric = append(numeric, kind)
		}
	}
	if want := []Kind{Int, Decimal, Float}; !slices.Equal(numeric, want) {
		t.Errorf("got the kinds %v, want %v", numeric, want)
	}
}
