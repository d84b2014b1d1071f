package infer

import "testing"

func TestLargestDecimal(t *testing.T) {
	for _, c := range []struct {
		precision, scale int
		want             string
	}{
		{5, 2, "999.99"},
		{3, 0, "999"},
		{2, 2, "0.99"},
		{2, 4, "0.0099"},
		{2, -3, "99000"},
	} {
		if got := largestDecimal(c.precision, c.scale); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestRoundBound(t *testing.T) {
	for _, c := range []struct {
		bound    string
		digits   int
		up, down string
	}{
		{"1.234", 2, "1.24", "1.23"},
		{"-1.234", 2, "-1.23", "-1.24"},
		{"1.50", 2, "1.5", "1.5"},
		{"-0.4", 0, "0", "-1"},
		{"9223372036854775807", 2, "9223372036854775807", "9223372036854775807"},
	} {
		up, down := roundBound(c.bound, c.digits, roundUp), roundBound(c.bound, c.digits, roundDown)
		if up != c.up || down != c.down {
			t.Errorf("%+v: got %s and %s", c, up, down)
		}
	}
}
