package run_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

func parseConfig(t *testing.T, text string) *config.File {
	t.Helper()
	file, err := config.Parse("seeder.yaml", text)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func generatorsOf(t *testing.T, file *config.File) *gen.Registry {
	t.Helper()
	registry, _, err := run.Options{File: file, Seed: new(uint64(1))}.Generators()
	if err != nil {
		t.Fatal(err)
	}
	return registry
}

// linesOf gives the names of the columns and then each row, with cells joined by |.
func linesOf(t *testing.T, table *run.Standalone) []string {
	t.Helper()
	var names []string
	for _, def := range table.Defs {
		names = append(names, def.Name)
	}
	lines := []string{strings.Join(names, "|")}
	reader := table.Open()
	for i := range table.Rows {
		cells, err := reader.Row(i)
		if err != nil {
			t.Fatal(err)
		}
		var texts []string
		for _, cell := range cells {
			texts = append(texts, cell.String())
		}
		lines = append(lines, strings.Join(texts, "|"))
	}
	return lines
}

func TestStandaloneFromSpecs(t *testing.T) {
	for specs, want := range map[string]string{
		"int:7,7":                        "int 7 7",
		"id=counter:start=5 url=/u/{id}": "id|url 5|/u/5 6|/u/6",
		"a=value:x b=word:nulls=1":       "a|b x|NULL x|NULL",
	} {
		table, err := run.StandaloneFromSpecs(generatorsOf(t, nil), 1, strings.Fields(specs), 2)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(linesOf(t, table), " "); got != want || table.Workers != 0 {
			t.Errorf("%s gave %q on %d workers, want %q on any number", specs, got, table.Workers, want)
		}
	}
}

func TestSpecsThatCannotBeMet(t *testing.T) {
	registry := generatorsOf(t, nil)
	for _, spec := range []string{"emial", "int:1,3;unique"} {
		if _, err := run.StandaloneFromSpecs(registry, 1, []string{spec}, 4); !errors.Is(err, message.ErrUsage) {
			t.Errorf("%s: %v", spec, err)
		}
	}
	// A stream's reader may stop before the values run out.
	if _, err := run.StandaloneFromSpecs(registry, 1, []string{"int:1,3;unique"}, run.Endless); err != nil {
		t.Errorf("a stream: %v", err)
	}
}

func TestValuesKeptInMemoryToStayUniqueTakeOneWorker(t *testing.T) {
	table, err := run.StandaloneFromSpecs(generatorsOf(t, nil), 1, []string{"word:unique=true"}, 5)
	if err != nil || table.Workers != 1 {
		t.Errorf("got %+v, %v", table, err)
	}
}
