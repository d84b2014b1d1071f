package gen

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

func testNow() time.Time { return time.Date(2025, time.June, 15, 12, 0, 0, 0, time.UTC) }

func testRegistry(t testing.TB, custom ...Custom) *Registry {
	t.Helper()
	pets := datasetOf([]string{"name", "legs"}, [][]value.Value{
		{value.OfText("cat"), value.OfInt(4)}, {value.OfText("hen"), value.OfInt(2)},
	})
	registry, err := NewRegistry(Settings{Now: testNow(), Custom: custom, Dir: "testdata", Datasets: map[string]Dataset{"pet_type": pets}})
	if err != nil {
		t.Fatal(err)
	}
	return registry
}

func compile(t *testing.T, registry *Registry, spec string) *Generator {
	t.Helper()
	g, err := registry.Compile(spec)
	if err != nil {
		t.Fatalf("%s: %v", spec, err)
	}
	return g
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

func drawTexts(t *testing.T, registry *Registry, spec string, count int) []string {
	t.Helper()
	g := compile(t, registry, spec)
	texts := make([]string, count)
	for i, v := range drawRows(g, count) {
		texts[i] = v.String()
	}
	return texts
}

// drawTable returns rows with a cell for each spec. As in a table, the cells of a row share only their subject.
func drawTable(t testing.TB, in string, count int, specs ...string) [][]string {
	t.Helper()
	registry, err := NewRegistry(Settings{Now: testNow(), Locale: in})
	if err != nil {
		t.Fatal(err)
	}
	rows := make([][]string, count)
	for column, spec := range specs {
		g, err := registry.Compile(spec)
		if err != nil {
			t.Fatal(err)
		}
		var r random.Rand
		var cell value.Value
		for i := range rows {
			r.Reset(uint64(column+1)<<32, int64(i))
			r.Subject = random.Mix(7, uint64(i))
			g.Draw(&r, &cell)
			rows[i] = append(rows[i], cell.String())
		}
	}
	return rows
}

func localeFor(t *testing.T, in string) *locale.Locale {
	t.Helper()
	loc, err := new(locale.Loader).Open(in)
	if err != nil {
		t.Fatal(err)
	}
	return loc
}

// checkDescription draws from a generator and holds it to what it says of itself.
func checkDescription(t *testing.T, spec string, g *Generator, count int) {
	t.Helper()
	for _, v := range drawRows(g, count) {
		listed := g.Choices == nil || slices.ContainsFunc(g.Choices, func(c value.Value) bool { return c.String() == v.String() })
		if !listed || g.Kind != value.Null && v.Kind != g.Kind || !g.Min.IsNull() && lessThan(&v, &g.Min) || !g.Max.IsNull() && lessThan(&g.Max, &v) {
			t.Fatalf("%q gave %v, outside its own description", spec, v)
		}
	}
}

// specCase is a spec and what is expected of it.
type specCase struct{ spec, want string }

// checkShapes holds the values of each spec to a regular expression, and to the generator's own description.
func checkShapes(t *testing.T, cases []specCase) {
	t.Helper()
	registry := testRegistry(t)
	for _, c := range cases {
		g := compile(t, registry, c.spec)
		checkDescription(t, c.spec, g, 50)
		shape := regexp.MustCompile(`^(?:` + c.want + `)$`)
		for _, v := range drawRows(g, 50) {
			if !shape.MatchString(v.String()) {
				t.Errorf("%s gave %q, want %s", c.spec, v, c.want)
				break
			}
		}
	}
}

// checkBounds wants the least and the greatest value of each spec, as "1 to 5".
func checkBounds(t *testing.T, cases []specCase) {
	t.Helper()
	registry := testRegistry(t)
	for _, c := range cases {
		g := compile(t, registry, c.spec)
		if got := g.Min.String() + " to " + g.Max.String(); got != c.want {
			t.Errorf("%s runs from %s, want %s", c.spec, got, c.want)
		}
		checkDescription(t, c.spec, g, 200)
	}
}

// checkErrors wants a usage error with some text in it for each spec.
func checkErrors(t *testing.T, cases []specCase) {
	t.Helper()
	registry := testRegistry(t)
	for _, c := range cases {
		if _, err := registry.Compile(c.spec); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want an error with %q", c.spec, err, c.want)
		}
	}
}

func countDistinct(texts []string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(texts))))
}

func TestDescribe(t *testing.T) {
	day := func(n int64) value.Value { return value.Value{Kind: value.Date, N: n} }
	for name, c := range map[string]struct {
		values   []value.Value
		kind     value.Kind
		min, max value.Value
		choices  int
	}{
		"whole numbers": {[]value.Value{value.OfInt(3), value.OfInt(-1), value.OfInt(3)}, value.Int, value.OfInt(-1), value.OfInt(3), 2},
		"mixed numbers": {[]value.Value{value.OfInt(3), cents(250), value.OfFloat(3.5)}, value.Null, cents(250), value.OfFloat(3.5), 3},
		"past a float":  {[]value.Value{value.OfInt(1<<60 + 1), value.OfInt(1 << 60)}, value.Int, value.OfInt(1 << 60), value.OfInt(1<<60 + 1), 2},
		"days":          {[]value.Value{day(9), day(2)}, value.Date, day(2), day(9), 2},
		"texts":         {values: []value.Value{value.OfText("b"), value.OfText("a")}, kind: value.Text, choices: 2},
		"spelled alike": {values: []value.Value{value.OfText("1"), value.OfInt(1)}, kind: value.Null, choices: 2},
	} {
		g := Describe(c.values)
		if g.Kind != c.kind || g.Min.String() != c.min.String() || g.Max.String() != c.max.String() || len(g.Choices) != c.choices {
			t.Errorf("%s: got %+v", name, g)
		}
	}
}

func TestDistinctGeneratorsNeverRepeat(t *testing.T) {
	registry := testRegistry(t)
	for spec, want := range map[string]bool{
		"counter": true, "counter:template=u#": true, "uuid": true, "uuidv1": true, "sha1": true, "ipv6": true,
		"isbn:in_order": true, "ipv4:in_order": true, "bytes:12,12": true, "complex:##-{counter}": true,
		"int": false, "isbn": false, "bytes:2,12": false, "complex:{counter}{counter}": false, "complex:x{uuid:nulls=0.5}": false,
	} {
		g, err := registry.Compile(spec)
		if err != nil || g.Distinct != want {
			t.Fatalf("%s: got %+v, %v", spec, g, err)
		}
		if want && countDistinct(drawTexts(t, registry, spec, 2000)) != 2000 {
			t.Errorf("%s repeats", spec)
		}
	}
}
