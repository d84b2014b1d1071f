package config

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/value"
)

func TestMistakesInDataOptionsSayWhatToWrite(t *testing.T) {
	for data, want := range map[string]string{
		"{file: a.csv, rows: []}":        "needs either file: NAME or rows: [...]",
		"{file: [a.csv]}":                "must be a file's name",
		"{rows: a.csv}":                  "must be a list of rows",
		"7":                              "must be a file's name or a list of rows",
		"{file: a, format: cvs}":         `did you mean "csv"`,
		"{file: a, dates: european}":     "the choices are dmy",
		"{file: a, separator: '::'}":     "one character in quotes",
		"{file: a, decimal: comma}":      `must be "." or ","`,
		"{file: a, header: 0}":           "header is a line's number, from 1",
		"{file: a, encoding: cuneiform}": "cuneiform",
	} {
		if _, err := Parse("f", "datasets: {d: "+data+"}"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", data, err, want)
		}
	}
}

func TestATableTakesADatasetByItsName(t *testing.T) {
	file, err := Parse("f", "datasets: {d: [{ID: '07'}]}\ntables: {t: {data: d}}")
	if err != nil {
		t.Fatal(err)
	}
	fitted, err := file.Rules.Tables[0].Data.Fit(productColumns())
	if err != nil || show(fitted) != "id / 7\n" {
		t.Errorf("got %+v, %v", fitted, err)
	}
}

func TestADatasetBuiltInCodeOnlyHasItsNamesMatched(t *testing.T) {
	built := &Dataset{Columns: []string{"Unit Price"}, Rows: [][]value.Value{{value.OfText("1,5")}}}
	fitted, err := built.Fit(productColumns())
	if err != nil || show(fitted) != "unit_price / \"1,5\"\n" || built.Columns[0] != "Unit Price" {
		t.Errorf("got %+v, %v", fitted, err)
	}
	built.Columns[0] = "nme"
	if _, err := built.Fit(productColumns()); err == nil || !strings.Contains(err.Error(), `did you mean "name"`) {
		t.Errorf("got %v", err)
	}
}
