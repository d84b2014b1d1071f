package datafile

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestAColumnWithNoTypeStaysTextUnlessEveryCellIsPlainlyMore(t *testing.T) {
	expectColumns(t, schema.Any, Conventions{}, map[string]string{
		"TRUE|false":           "true|false",
		"yes|no":               `"yes"|"no"`,
		"1|-2.50|1E+3":         "1|-2.50|1000",
		"1.234,5|2":            "1234.5|2",
		"1|a":                  `"1"|"a"`,
		"007|8":                `"007"|"8"`,
		"1e3":                  `"1e3"`,
		"+4912":                `"+4912"`,
		"1,200":                `"1,200"`,
		"2024-01-31|1.2.2024":  "2024-01-31|2024-02-01",
		"2024-01-31T09:30:00Z": `"2024-01-31T09:30:00Z"`,
	})
	for texts, want := range map[string]string{"1|true": `"1"|"true"`, "31.01.2024": `"31.01.2024"`, "2024-01-31": "2024-01-31"} {
		if got := converted(Conventions{}, column(schema.Any, String, texts)); got != want {
			t.Errorf("the strings %s: got %s, want %s", texts, got, want)
		}
	}
}
