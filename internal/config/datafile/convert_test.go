package datafile

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// column makes cells of one form from text with | between them.
func column(kind schema.Kind, form Form, texts string) Column {
	c := Column{Type: &schema.Type{Kind: kind, Labels: []string{"small", "XL", "xl"}}}
	var cells []Cell
	for text := range strings.SplitSeq(texts, "|") {
		cells = append(cells, Cell{Text: text, Form: form})
	}
	c.Cells = slices.Values(cells)
	return c
}

// converted shows the values with text in quotes, or else "error: " and the cause.
func converted(given Conventions, columns ...Column) string {
	converters, err := Converters(columns, given)
	if err != nil {
		return "error: " + err.Error()
	}
	var values []value.Value
	for row := range slices.Collect(columns[0].Cells) {
		for i, column := range columns {
			values = append(values, converters[i](slices.Collect(column.Cells)[row]))
		}
	}
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = v.String()
		if v.Kind == value.Text {
			texts[i] = strconv.Quote(texts[i])
		}
	}
	return strings.Join(texts, "|")
}

// expectColumns converts columns of Bare cells. An error need only begin as is wanted.
func expectColumns(t *testing.T, kind schema.Kind, given Conventions, want map[string]string) {
	t.Helper()
	for texts, wanted := range want {
		got := converted(given, column(kind, Bare, texts))
		sameError := strings.HasPrefix(wanted, "error: ") && strings.HasPrefix(got, wanted)
		if got != wanted && !sameError {
			t.Errorf("%s with %+v: got %s, want %s", texts, given, got, wanted)
		}
	}
}

func TestColumnsOfOtherTypes(t *testing.T) {
	for kind, want := range map[schema.Kind]map[string]string{
		schema.Bool:  {"Y|off|1.0|WAHR|Нет| |null": "true|false|true|true|false|NULL|NULL", "2": "error: is not a boolean"},
		schema.Text:  {"007| |null": `"007"|" "|"null"`, "a\x00": "error: has a NUL character"},
		schema.Bytes: {`\x4142|0x41|AB|0xZ`: "4142|41|4142|30785a"},
		schema.Enum:  {"SMALL|XL|Xl|huge": `"small"|"XL"|"Xl"|"huge"`},
		schema.JSON:  {`7| {"a": 1} |"x"`: `7|{"a": 1}|"x"`, "x": "error: is not JSON"},
	} {
		expectColumns(t, kind, Conventions{}, want)
	}
}

func TestAStringInJSONOrYAMLIsADocumentOnlyIfItLooksLikeOne(t *testing.T) {
	if got := converted(Conventions{}, column(schema.JSON, String, `[1]|7|[x|<b>`)); got != `[1]|"7"|"[x"|"<b>"` {
		t.Errorf("got %s", got)
	}
}

func TestValuesComeRowAfterRowAndAnErrorNamesItsCell(t *testing.T) {
	names := column(schema.Text, Bare, "a|b")
	if got := converted(Conventions{}, names, column(schema.Int, Bare, "1|2")); got != `"a"|1|"b"|2` {
		t.Errorf("got %s", got)
	}
	_, err := Converters([]Column{names, column(schema.Int, Bare, "x|2")}, Conventions{})
	if bad, ok := errors.AsType[*Error](err); !ok || bad.Column != 1 || bad.Row != 0 {
		t.Errorf("got %#v", err)
	}
}

func TestANodeKeepsTheTypeThatItsFileGaveIt(t *testing.T) {
	nodes, err := document.YAML("f", `[~, True, 1.50, "7", {a: [1]}]`)
	if err != nil {
		t.Fatal(err)
	}
	want := []value.Kind{value.Null, value.Bool, value.Decimal, value.Text, value.JSON}
	for i, node := range nodes[0].Items {
		if got := FromNode(node).Value(); got.Kind != want[i] {
			t.Errorf("%s is of kind %d, want %d", got, got.Kind, want[i])
		}
	}
}
