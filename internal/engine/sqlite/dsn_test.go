package sqlite

import (
	"errors"
	"os"
	"testing"

	"github.com/seeder/seeder/internal/engine"
)

func TestWhereADSNLeads(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("HOME", "/home/someone")
	if err := os.WriteFile("what?mode=ro", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		parse      func(string) (*engine.Target, error)
		text, path string
		readOnly   bool
	}{
		{parseURL, "a%20b.db", "a b.db", false},
		{parseURL, "///a.db", "/a.db", false},
		{parseURL, "///../a.db", "../a.db", false},
		{parseURL, "//localhost/a.db?mode=ro", "/a.db", true},
		{parseURL, "file:a.db?immutable=1&cache=shared", "a.db", true},
		{parseURL, "a.db?immutable=0&mode=rw", "a.db", false},
		{parseURL, "///:memory:", engine.InMemory, false},
		{parseURL, "a.db?mode=memory", engine.InMemory, false},
		{parsePath, "a%20b.db", "a%20b.db", false},
		{parsePath, "./12:30.db", "12:30.db", false},
		{parsePath, "~/a.db", "/home/someone/a.db", false},
		{parsePath, "what?mode=ro", "what?mode=ro", false},
	} {
		target, err := c.parse(c.text)
		if err != nil || target.Path != c.path || target.ReadOnly != c.readOnly {
			t.Errorf("%s gave %#v and error %v, want %s", c.text, target, err, c.path)
		}
	}
}

func TestAMistypedDSNIsNotTakenForAPath(t *testing.T) {
	for _, text := range []string{"oracle:thin", "./u:secret@h", "Server=h;PWD=secret", "host=h password = secret"} {
		if _, err := parsePath(text); !errors.Is(err, engine.ErrUnknownDSN) {
			t.Errorf("%s gave %v", text, err)
		}
	}
}
