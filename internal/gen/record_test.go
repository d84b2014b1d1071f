package gen

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

// recordColumns returns the texts of a record, by column.
func recordColumns(t *testing.T, rows int64, specs ...string) (names []string, columns [][]string, err error) {
	t.Helper()
	record, err := testRegistry(t).Record(withFields(specs...).Fields)
	if err != nil {
		return nil, nil, err
	}
	columns = make([][]string, len(specs))
	reader := record.Open(1)
	for i := range rows {
		row, err := reader.Row(i)
		if err != nil {
			return nil, nil, err
		}
		for j, cell := range row {
			columns[j] = append(columns[j], cell.String())
		}
	}
	return record.Names, columns, nil
}

func TestColumnsAreNamedAndMayUseEachOther(t *testing.T) {
	names, columns, err := recordColumns(t, 20, "city", "city:case=up", "city_2=value:a=b", "to=<{id}>", "id=counter")
	if err != nil || strings.Join(names, " ") != "city city_3 city_2 to id" {
		t.Fatal(names, err)
	}
	if slices.EqualFunc(columns[0], columns[1], strings.EqualFold) || columns[2][0] != "a=b" || columns[3][19] != "<20>" {
		t.Errorf("got %q", columns)
	}
}

func TestAnotherColumnLeavesTheOthersAsTheyWere(t *testing.T) {
	_, before, _ := recordColumns(t, 5, "n=int")
	_, after, err := recordColumns(t, 5, "uuid", "n=int")
	if err != nil || !slices.Equal(before[0], after[1]) {
		t.Errorf("%q became %q, %v", before, after, err)
	}
}

func TestUniqueUsesEveryValueAndThenSaysSo(t *testing.T) {
	for _, spec := range []string{"int:1,100;unique", "int:1,100;unique;dist=zipf", "date:-99d;unique=true", `regex:\d\d;unique`} {
		_, columns, err := recordColumns(t, 100, spec)
		if err != nil || len(slices.Compact(slices.Sorted(slices.Values(columns[0])))) != 100 {
			t.Errorf("%s gave %q, %v", spec, columns, err)
		}
		if _, _, err := recordColumns(t, 101, spec); err == nil || !strings.Contains(err.Error(), "after 100 values") {
			t.Errorf("%s: got %v", spec, err)
		}
	}
}

func TestNullsIsAShare(t *testing.T) {
	_, columns, err := recordColumns(t, 1000, "email:nulls=0.2;unique")
	if err != nil {
		t.Fatal(err)
	}
	if distinct := len(slices.Compact(slices.Sorted(slices.Values(columns[0])))); distinct < 750 || distinct > 850 {
		t.Errorf("%d distinct values in 1000", distinct)
	}
}

func TestCheckKnowsWhenAUniqueColumnRunsOut(t *testing.T) {
	for _, c := range []struct {
		spec             string
		ordered, runsOut bool
	}{
		{"int:1,9", false, false},
		{"uuid:unique", false, false},
		{"int:1,10;unique", true, false},
		{"int:1,9;unique", true, true},
		{"enum:a,b;unique", true, true},
		{"int:1,9;unique;nulls=0.5", true, false},
		{"email:unique", true, false},
	} {
		record, err := testRegistry(t).Record([]Field{{Spec: c.spec}})
		if err != nil {
			t.Fatal(err)
		}
		if err := record.Check(10); record.Ordered() != c.ordered || errors.Is(err, message.ErrUsage) != c.runsOut {
			t.Errorf("%+v: Ordered is %v, and Check gave %v", c, record.Ordered(), err)
		}
	}
}

func TestParseField(t *testing.T) {
	for text, want := range map[string]Field{
		"n=int:min=1": {Name: "n", Spec: "int:min=1"},
		"int:min=1":   {Spec: "int:min=1"},
		"{a}={b}":     {Spec: "{a}={b}"},
		"=int":        {Spec: "=int"},
	} {
		if got := ParseField(text); got != want {
			t.Errorf("%s: got %+v", text, got)
		}
	}
}

func TestBadColumnsAreNamed(t *testing.T) {
	for specs, want := range map[string]string{
		"a=int a=uuid":        `two columns are named "a"`,
		"a=emial":             `field a: unknown generator "emial"`,
		"a=<{a}>":             "a uses itself",
		"a=int b={a:5}":       "expected an option",
		"int=int:1,2,3":       "too many values",
		"a=int b={a:nulls=2}": "from 0 to 1",
	} {
		if _, _, err := recordColumns(t, 1, strings.Fields(specs)...); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", specs, err, want)
		}
	}
}
