package datafile

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestNumbers(t *testing.T) {
	expectColumns(t, schema.Decimal, Conventions{}, map[string]string{
		"1,234.5|12,34,567.5|1'234.5": "1234.5|1234567.5|1234.5",
		"1.234,5|1 234,5|,5":          "1234.5|1234.5|0.5",
		"-$5.25|−5 €|+5|１２":           "-5.25|-5|5|12",
		"1.2345E+03|5e-3":             "1234.5|0.005",
		"1,234|0,5":                   "1.234|0.5",
		"1,234|0.5":                   "1234|0.5",
		"1.234":                       "1.234",
		"1,234":                       "error: is ambiguous: it may be 1234 or 1.234",
		"1.5|2,5":                     "error: is in a column that has both",
		"1,23,4":                      "error: is not a number",
		"5%":                          "error: is not a number",
		"1e401":                       "error: is not a number",
	})
	expectColumns(t, schema.Int, Conventions{}, map[string]string{
		"1,234|2.00|TRUE|1e3": "1234|2|1|1000",
		"2.5":                 "error: is not a whole number",
		"1.234":               "error: is ambiguous",
	})
}

func TestConventionsSettleADecimalMark(t *testing.T) {
	expectColumns(t, schema.Decimal, Conventions{Decimal: ','}, map[string]string{"1,234|1.234": "1.234|1234", "1.5": `error: is not a number with ","`})
	expectColumns(t, schema.Decimal, Conventions{Semicolons: true}, map[string]string{"1.234": "error: is ambiguous"})
	expectColumns(t, schema.Int, Conventions{Semicolons: true}, map[string]string{"1.234": "1234"})
	if got := converted(Conventions{Decimal: ','}, column(schema.Decimal, Number, "1.234")); got != "1.234" {
		t.Errorf("a number of JSON became %s", got)
	}
}
