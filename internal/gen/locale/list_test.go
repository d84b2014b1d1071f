package locale

import (
	"reflect"
	"testing"
)

func TestParseList(t *testing.T) {
	for section, want := range map[string]list{
		"\na, b\n\n# comment\n#1 *3\n": {
			fields: []string{"name"}, defaults: []string{""}, rows: [][]string{{"a, b"}, {"#1"}}, weights: []int{1, 3},
		},
		" ...\r\na *2, b *x\r\n": {
			fields: []string{"name"}, defaults: []string{""}, rows: [][]string{{"a"}, {"b *x"}}, weights: []int{2, 1},
		},
		" code | zone=UTC\nx | CET *4\ny\n": {
			fields: []string{"code", "zone"}, defaults: []string{"", "UTC"}, rows: [][]string{{"x", "CET"}, {"y", "UTC"}}, weights: []int{4, 1},
		},
	} {
		if got := parseList(section); !reflect.DeepEqual(*got, want) {
			t.Errorf("%q: got %+v, want %+v", section, *got, want)
		}
	}
}
