package engine

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

func TestSplitURL(t *testing.T) {
	for text, want := range map[string]string{
		"":                            "|||[]|[]",
		"u:p@h:1/d?a=b&c":             "u|p|d|[{h 1}]|[{a b} {c }]",
		"h/d/":                        "||d|[{h }]|[]",
		"u%40x:p%2F@h/d%20b?n%3D=%26": "u@x|p/|d b|[{h }]|[{n= &}]",
		"u:100%@h/d":                  "u|100%|d|[{h }]|[]",
		"u:p@ss/w?rd@h/d":             "u|p@ss/w?rd|d|[{h }]|[]",
		"u:12?b=c@h/d":                "u|12?b=c|d|[{h }]|[]",
		"h/d?user=me@corp":            "||d|[{h }]|[{user me@corp}]",
		"h?user=me@corp":              "|||[{h }]|[{user me@corp}]",
		"[::1]:5,b,c:6/d":             "||d|[{::1 5} {b } {c 6}]|[]",
		"%2Frun%2Fdb/d":               "||d|[{/run/db }]|[]",
	} {
		u, err := SplitURL(text)
		got := fmt.Sprintf("%s|%s|%s|%v|%v", u.User, u.Password, u.Database, u.Addresses, u.Params)
		if err != nil || got != want {
			t.Errorf("%q gave %s and error %v, want %s", text, got, err, want)
		}
	}
}

func TestAMalformedURLIsNotRepeated(t *testing.T) {
	for _, text := range []string{"u:secret/d", "u:secret@h:0/d", "u:secret@h:65536/d", "u:secret@[::1/d", "u:secret@a b/d", "h/d;password=secret", "u:a@b/secret@h"} {
		if _, err := SplitURL(text); !errors.Is(err, message.ErrUsage) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%q gave %v", text, err)
		}
	}
}

func TestCutScheme(t *testing.T) {
	for text, want := range map[string]string{
		"Postgres://h":      "postgres|//h|true",
		"mysql+pymysql://h": "mysql|//h|true",
		"sqlite:a.db":       "sqlite|a.db|false",
		"a.db":              "|a.db|false",
		"host=h port:1":     "|host=h port:1|false",
		":memory:":          "|:memory:|false",
	} {
		scheme, rest, isURL := CutScheme(text)
		if got := fmt.Sprintf("%s|%s|%t", scheme, rest, isURL); got != want {
			t.Errorf("%q gave %s, want %s", text, got, want)
		}
	}
}

func TestParametersAreReadInAnySpelling(t *testing.T) {
	for _, name := range []string{"ssl-mode", "SSL_MODE", "sslMode"} {
		if key := (Param{Name: name}).Key(); key != "sslmode" {
			t.Errorf("the key of %s is %s", name, key)
		}
	}
	for text, want := range map[string]bool{"": true, "1": true, "TRUE": true, "yes": true, "on": true, "0": false, "false": false, "strict": false} {
		if IsTrue(text) != want {
			t.Errorf("IsTrue(%q) is not %t", text, want)
		}
	}
}
