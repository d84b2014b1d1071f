package sink_test

import (
	"encoding/csv"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
	"github.com/seeder/seeder/internal/value"
)

func writeCell(t *testing.T, format sink.Format, options sink.FormatOptions, v value.Value) string {
	t.Helper()
	line := write(t, format, []*schema.Column{{Name: "a"}}, options, fixedRows{{v}})
	if options.Spreadsheet {
		return strings.TrimSuffix(strings.TrimPrefix(line, "\uFEFF"), "\r\n")
	}
	return strings.TrimSuffix(line, "\n")
}

func TestCSVQuotesWhatALoaderWouldMisread(t *testing.T) {
	for text, want := range map[string]string{
		"plain text": "plain text", "null": "null", `a\b`: `a\b`,
		"": `""`, "NULL": `"NULL"`, `\N`: `"\N"`, `\.`: `"\."`, " a": `" a"`, "a ": `"a "`,
		"a,b": `"a,b"`, "a;b": `"a;b"`, "a\tb": "\"a\tb\"", "a\rb": "\"a\rb\"", "a\nb": "\"a\nb\"", `"`: `""""`, `""a"`: `"""""a"""`,
	} {
		if got := writeCell(t, sink.CSV, sink.FormatOptions{}, value.OfText(text)); got != want {
			t.Errorf("%q became %s, want %s", text, got, want)
		}
	}
}

func TestCSVReadsBackAsItWasWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", `"`, ",", "|", "\n", " ", `\`, "é"}
	var want [][]string
	var rows fixedRows
	for range 500 {
		texts := make([]string, 2)
		for range random.IntN(8) {
			texts[random.IntN(2)] += pieces[random.IntN(len(pieces))]
		}
		want = append(want, texts)
		rows = append(rows, []value.Value{value.OfText(texts[0]), value.OfText(texts[1])})
	}
	for _, separator := range ",|" {
		text := write(t, sink.CSV, []*schema.Column{{Name: "a"}, {Name: "b"}}, sink.FormatOptions{Separator: string(separator)}, rows)
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma = separator
		if got, err := reader.ReadAll(); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("with %c between cells, other rows came back; error %v", separator, err)
		}
	}
}

func TestASpreadsheetGetsNoFormula(t *testing.T) {
	for _, format := range []sink.Format{sink.CSV, sink.TSV} {
		options := sink.FormatOptions{Spreadsheet: true}
		for text, want := range map[string]string{
			"=1": "'=1", "+1": "'+1", "-1": "'-1", "@a": "'@a", "＝1": "'＝1", "＠a": "'＠a", "  =1": "'  =1",
			"\ta": "\"'\ta\"", "\ra": "\"'\ra\"", `=F("a")`: `"'=F(""a"")"`, "a=1": "a=1", "é-": "é-",
		} {
			if got := writeCell(t, format, options, value.OfText(text)); got != want {
				t.Errorf("%s: %q became %q, want %q", format, text, got, want)
			}
		}
		for _, number := range []value.Value{value.OfInt(-1), {Kind: value.BigNumber, B: []byte("-100000000000000000000")}} {
			if got := writeCell(t, format, options, number); got != number.String() {
				t.Errorf("%s: the number %s became %s", format, number.String(), got)
			}
		}
	}
}

func TestTSVEscapesAsCOPYDoes(t *testing.T) {
	for text, want := range map[string]string{"": "", `\N`: `\\N`, "\t\n\r\\": `\t\n\r\\`, "a\tb\vc": "a\\tb\vc", `"a"`: `"a"`} {
		if got := writeCell(t, sink.TSV, sink.FormatOptions{}, value.OfText(text)); got != want {
			t.Errorf("%q became %q, want %q", text, got, want)
		}
	}
}
