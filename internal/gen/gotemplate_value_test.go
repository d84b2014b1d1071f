package gen

import (
	"strings"
	"testing"
)

func TestValuesWorkInGoTemplates(t *testing.T) {
	for _, c := range []specCase{
		{`{{ Gen "int:nulls=1" }}`, "null"},
		{`{{ if Gen "int:nulls=1" }}set{{ else }}unset{{ end }}`, "unset"},
		{`{{ if Value "false" }}set{{ else }}unset{{ end }}`, "unset"},
		{`{{ eq (Int 3 3) 3 }}`, "true"},
		{`{{ range Loop (Int 2 2) }}x{{ end }}`, "xx"},
		{`{{ Float 1.5 1.5 }}`, "1.5"},
		{`{{ Decimal 2 2 }} {{ printf "%6s|%.0f" (Decimal 2 2) (Decimal 2 2) }}`, "2.00   2.00|2"},
		{`{{ Date "2020-01-02" "2020-01-02" }}`, "2020-01-02"},
		{`{{ JSON "tags" "{\"a\": null, \"b\": 1.50}" }}`, `{"a":null,"b":1.50}`},
		{`{{ (JSON "tags" "{\"a\": null}").a }}`, "null"},
		{`{{ define "x" }}<{{ Int 1 1 }}>{{ end }}{{ with 1 }}{{ template "x" }}{{ end }}`, "<1>"},
	} {
		got, err := renderThrice(testRegistry(t), c.spec, TemplateOptions{})
		if want := strings.Repeat(c.want+"|", 3); got != want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", c.spec, got, err, want)
		}
	}
}
