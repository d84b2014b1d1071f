package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/testdb"
)

func TestMedian(t *testing.T) {
	for want, seconds := range map[float64][]int{4: {4}, 2: {9, 1, 2}, 2.5: {3, 100, 1, 2}} {
		var times []time.Duration
		for _, n := range seconds {
			times = append(times, time.Duration(n)*time.Second)
		}
		if got := median(times); got != want {
			t.Errorf("%v: got %v, want %v", seconds, got, want)
		}
	}
}

// The stock clients load the tables in this order with every key enforced.
func TestExamplesListParentsFirst(t *testing.T) {
	b := bench{examples: testdb.InCheckout(t, "migrations", "examples")}
	reference := regexp.MustCompile(`REFERENCES (\w+)`)
	for _, name := range engineNames() {
		e, err := b.example(name)
		if err != nil {
			t.Fatal(err)
		}
		definitions := strings.Split(e.ddl, "CREATE TABLE ")[1:]
		if len(definitions) != len(e.tables) {
			t.Fatalf("%s: found %q in %d definitions", name, e.tables, len(definitions))
		}
		for i, definition := range definitions {
			for _, match := range reference.FindAllStringSubmatch(definition, -1) {
				if !slices.Contains(e.tables[:i+1], match[1]) {
					t.Errorf("%s: %s comes before its parent %s", name, e.tables[i], match[1])
				}
			}
		}
	}
}

func TestMistakesAreFoundBeforeAnyServerStarts(t *testing.T) {
	for _, c := range []struct {
		rows, runs int
		name, want string
	}{
		{0, 1, "sqlite", "at least 1"},
		{1, 0, "sqlite", "at least 1"},
		{1, 1, "oracle", "oracle: choose among postgres, mysql, sqlite, generate"},
		{1, 1, "postgres", "run this from the repository's root"},
		{1, 1, "generate", "run this from the repository's root"},
	} {
		err := bench{examples: t.TempDir(), rows: c.rows, runs: c.runs}.run([]string{c.name})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: %v", c, err)
		}
	}
}
