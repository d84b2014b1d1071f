package testdb

import (
	"reflect"
	"testing"
)

func TestDirectivesAreWholeLineComments(t *testing.T) {
	got := directives("-- holds: SELECT 'a: b'\n  -- holds: SELECT 1\n-- a remark\nSELECT 'x: y'; -- large: 9\n")
	want := map[string][]string{"holds": {"SELECT 'a: b'", "SELECT 1"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
