package engine

import (
	"slices"
	"testing"
)

func TestATargetIsNamedForPeople(t *testing.T) {
	for want, target := range map[string]Target{
		"app on db:5432": {Database: "app", Address: "db:5432"},
		"db:3306":        {Address: "db:3306"},
		"dir/app.db":     {Path: "dir/app.db", Database: "app.db"},
		"app":            {Database: "app"},
		InMemory:         {},
	} {
		if got := target.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEachHostIsNotedOnce(t *testing.T) {
	var target Target
	for _, host := range []string{"b", "a", "b"} {
		target.AddHost(host)
	}
	if !slices.Equal(target.Hosts, []string{"b", "a"}) {
		t.Errorf("got %q", target.Hosts)
	}
}
