package infer_test

import (
	"strings"
	"testing"
)

func TestNewDatesAreStoredAsTheExistingOnesAre(t *testing.T) {
	for _, c := range []struct{ name, tables, want string }{
		{"text with a T", "t(created_at text) VALUES ('2024-05-06T07:08:09.123Z')", "2006-01-02T15:04:05.000Z"},
		{"text with an offset", "t(created_at text) VALUES ('2024-05-06 07:08:09+00:00')", "2006-01-02 15:04:05-07:00"},
		{"the usual text", "t(created_at text) VALUES ('2024-05-06 07:08:09')", ""},
		{"text under any name", "t(zork text) VALUES ('2024-05-06T07:08:09Z')", "2006-01-02T15:04:05Z"},
		{"seconds in text", "t(created_at text) VALUES ('1715000000'), ('0'), ('')", "unix"},
		{"milliseconds in a number", "t(created_at bigint) VALUES (1715000000000)", "unit=ms"},
		{"digits in a number", "t(created_at bigint) VALUES (20240506070809)", "format=20060102150405"},
		{"an empty table follows the others", "t(created_at text); u(updated_at text) VALUES ('2024-05-06T07:08:09Z')", "2006-01-02T15:04:05Z"},
		{"not a form that only half have", "t(created_at text) VALUES ('2024-05-06T07:08:09Z'), ('1715000000')", ""},
		{"not a large number with another name", "t(size bigint) VALUES (1715000000000)", ""},
		{"not a type with a form of its own", "t(created_at timestamp) VALUES ('2024-05-06T07:08:09')", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			rule := install(t, filling, c.tables).rule()
			got := rule.StoredAs
			if _, format, found := strings.Cut(rule.Gen, ";format="); found {
				got += "format=" + format
			}
			for _, option := range rule.Options {
				if option.Name == "unit" {
					got += "unit=" + option.Text
				}
			}
			if got != c.want {
				t.Errorf("got %q in %s, want %q", got, rule.Gen, c.want)
			}
		})
	}
}
