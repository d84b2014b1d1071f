package convert

import (
	"testing"

	"github.com/seeder/seeder/internal/value"
)

func hashOf(v value.Value, folds bool) uint64 { return Hash(0, &v, folds) }

func TestHashEquatesWhatACollationMay(t *testing.T) {
	for _, pair := range [][2]string{{"Müller ", "MULLER"}, {"Straße", "strasse"}, {"ガッコウ", "かつこう"}, {"Ёлка", "елка"}} {
		a, b := value.OfText(pair[0]), value.OfText(pair[1])
		if hashOf(a, true) != hashOf(b, true) || hashOf(a, false) == hashOf(b, false) {
			t.Errorf("%q should be alike only when folded", pair)
		}
	}
}

func TestHashFollowsSQLEquality(t *testing.T) {
	for _, c := range []struct {
		a, b  value.Value
		alike bool
	}{
		{value.OfInt(3), value.Value{Kind: value.Decimal, N: 300, Scale: 2}, true},
		{value.OfFloat(0.5), value.Value{Kind: value.Decimal, N: 50, Scale: 2}, true},
		{value.OfBool(true), value.OfInt(1), true},
		{value.Value{Kind: value.Date, N: 2}, value.Value{Kind: value.Timestamp, N: 2 * value.Day}, true},
		{value.OfText("a "), value.OfText("a"), true},
		{value.Value{Kind: value.Bytes, B: []byte("a ")}, value.Value{Kind: value.Bytes, B: []byte("a")}, false},
		{value.Value{}, value.OfInt(0), false},
		{value.OfFloat(0.5), value.OfInt(0), false},
	} {
		if alike := hashOf(c.a, false) == hashOf(c.b, false); alike != c.alike {
			t.Errorf("%q and %q: alike is %t", c.a, c.b, alike)
		}
	}
}
