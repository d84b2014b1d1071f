package gen

import (
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

func testNow() time.Time { return time.Date(2025, time.June, 15, 12, 0, 0, 0, time.UTC) }

func testRegistry(t testing.TB, custom ...Custom) *Registry {
	t.Helper()
	pets := Dataset{Columns: []string{"name", "legs"}, Rows: [][]value.Value{
		{value.OfText("cat"), value.OfInt(4)}, {value.OfText("hen"), value.OfInt(2)},
	}}
	registry, err := NewRegistry(Settings{Now: testNow(), Custom: custom, Dir: "testdata", Datasets: map[string]Dataset{"pet_type": pets}})
	if err != nil {
		t.Fatal(err)
	}
	return registry
}

// drawRows returns the first values of a generator, as a table would get them.
func drawRows(g *Generator, count int) []value.Value {
	values := make([]value.Value, count)
	var r random.Rand
	for i := range values {
		r.Reset(1, int64(i))
		r.Subject = random.Mix(2, uint64(i))
		g.Draw(&r, &values[i])
	}
	return values
}

func TestEveryExampleDrawsItsKind(t *testing.T) {
	registry := testRegistry(t)
	for _, def := range registry.Definitions() {
		spec := def.Example
		if spec == "" {
			spec = def.Name
		}
		g, err := registry.Compile(spec)
		if err != nil {
			t.Errorf("%s: %v", spec, err)
			continue
		}
		for _, v := range drawRows(g, 20) {
			if v.IsNull() || g.Kind != value.Null && v.Kind != g.Kind {
				t.Errorf("%s gave %v of kind %d, not %d", spec, v, v.Kind, g.Kind)
			}
		}
	}
}

func drawTexts(t *testing.T, registry *Registry, spec string, count int) []string {
	t.Helper()
	g, err := registry.Compile(spec)
	if err != nil {
		t.Fatalf("%s: %v", spec, err)
	}
	texts := make([]string, count)
	for i, v := range drawRows(g, count) {
		texts[i] = v.String()
	}
	return texts
}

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

// The names that users of fakedata, FastFaker and PHP's Faker already type are in testdata/names.txt.
func TestTheNamesOfOtherToolsGiveValues(t *testing.T) {
	names, err := os.ReadFile("testdata/names.txt")
	if err != nil {
		t.Fatal(err)
	}
	registry := testRegistry(t)
	for name := range strings.FieldsSeq(string(names)) {
		if texts := drawTexts(t, registry, name, 40); slices.Contains(texts, "") || len(slices.Compact(texts)) < 2 {
			t.Errorf("%s gave %q", name, texts)
		}
	}
}

func TestHotGeneratorsDoNotAllocate(t *testing.T) {
	for _, spec := range hotSpecs() {
		g, err := testRegistry(t).Compile(spec)
		if err != nil {
			t.Fatal(err)
		}
		r, out := new(random.Rand), &value.Value{B: make([]byte, 0, 256)}
		if allocations := testing.AllocsPerRun(100, func() { g.Draw(r, out) }); allocations > 0 {
			t.Errorf("%s allocates %v times", spec, allocations)
		}
	}
}

func hotSpecs() []string {
	return []string{"int", "int:dist=zipf", "float", "decimal", "boolean", "enum", "counter:template=u#", "string:case=up", "date", "datetime", "uuid"}
}

func BenchmarkDraw(b *testing.B) {
	for _, spec := range append(hotSpecs(), `regex:[A-Z]{2}-\d{4}`, "complex:{enum}-####", "beername") {
		b.Run(spec, func(b *testing.B) {
			g, err := testRegistry(b).Compile(spec)
			if err != nil {
				b.Fatal(err)
			}
			r, out := new(random.Rand), new(value.Value)
			for b.Loop() {
				g.Draw(r, out)
			}
		})
	}
}
