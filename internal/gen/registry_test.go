package gen

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/message"
)

func TestNoNameIsTakenTwice(t *testing.T) {
	owners := map[string]int{}
	for i, def := range testRegistry(t).Definitions() {
		for _, name := range append([]string{def.Name}, def.Aliases...) {
			if owner, taken := owners[Normalize(name)]; taken && owner != i {
				t.Errorf("two generators are named %s", name)
			}
			owners[Normalize(name)] = i
		}
	}
	if len(owners) < 400 {
		t.Errorf("only %d names", len(owners))
	}
	builtin := builtinDefinitions()
	if listed := slices.DeleteFunc(testRegistry(t).Definitions(), func(d Definition) bool { return strings.HasPrefix(d.Group, gofakeitGroup) }); len(listed) != len(builtin) {
		t.Errorf("%d built-ins are listed, of %d", len(listed), len(builtin))
	}
}

func TestNamesIgnoreCaseDotsAndUnderscores(t *testing.T) {
	registry := testRegistry(t)
	want := drawTexts(t, registry, "firstname", 5)
	for _, name := range []string{"name.first", "NameFirst", "FIRST_NAME"} {
		if got := drawTexts(t, registry, name, 5); !slices.Equal(got, want) {
			t.Errorf("%s gave %q, not %q", name, got, want)
		}
	}
}

func TestACompiledGeneratorIsTheCallersOwn(t *testing.T) {
	registry := testRegistry(t)
	first, err := registry.Compile("int:1,5")
	if err != nil {
		t.Fatal(err)
	}
	first.Unique = true
	if second, _ := registry.Compile("int:1,5"); second.Unique {
		t.Error("a change to one generator reached the next")
	}
}

func TestTheClockIsWholeSecondsInUTC(t *testing.T) {
	tokyo := time.Date(2025, time.January, 1, 3, 0, 0, 999, time.FixedZone("", 9*3600))
	registry, err := NewRegistry(Settings{Now: tokyo})
	if err != nil {
		t.Fatal(err)
	}
	if got := registry.Now().Format(time.RFC3339Nano); got != "2024-12-31T18:00:00Z" {
		t.Errorf("got %s", got)
	}
	if _, err := NewRegistry(Settings{Locale: "xx"}); !errors.Is(err, message.ErrUsage) {
		t.Errorf("an unknown locale gave %v", err)
	}
}

func TestFilesOfTheCommandLineStartFromTheWorkingFolder(t *testing.T) {
	registry := testRegistry(t, Custom{Name: "greek", Spec: "file:values.txt"}).InWorkingDir()
	for spec, found := range map[string]bool{"file:testdata/values.txt": true, "file:values.txt": false, "greek": true} {
		if _, err := registry.Compile(spec); (err == nil) != found {
			t.Errorf("%s: got %v", spec, err)
		}
	}
}
