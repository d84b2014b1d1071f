package message

import "testing"

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{Number(999), "999"},
		{Number(-123456), "-123,456"},
		{Count(1, "row"), "1 row"},
		{Count(int64(1234567), "row"), "1,234,567 rows"},
		{List(nil, 2), ""},
		{List([]string{"a"}, 2), "a"},
		{List([]string{"a", "b"}, 2), "a and b"},
		{List([]string{"a", "b", "c", "d"}, 2), "a, b and 2 more"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
