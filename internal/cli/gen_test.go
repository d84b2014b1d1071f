package cli

import (
	"testing"

	"github.com/seeder/seeder/internal/sink"
)

func TestOtherFlagsImplyTheFormat(t *testing.T) {
	for _, c := range []struct {
		flags genFlags
		want  sink.Format
	}{
		{genFlags{}, "text"},
		{genFlags{output: outputFlags{out: "a.json"}}, "json"},
		{genFlags{output: outputFlags{out: "a.jsonl"}}, "ndjson"},
		{genFlags{output: outputFlags{out: "a.dat"}}, "text"},
		{genFlags{output: outputFlags{out: "a.json"}, format: "tsv"}, "tsv"},
		{genFlags{options: sink.FormatOptions{Spreadsheet: true}}, "csv"},
		{genFlags{table: "users"}, "sql"},
		{genFlags{dialect: "mysql"}, "sql"},
	} {
		if got := c.flags.chosenFormat(); got != c.want {
			t.Errorf("%+v: got %s, want %s", c.flags, got, c.want)
		}
	}
}
