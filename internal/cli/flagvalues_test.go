package cli

import (
	"fmt"
	"testing"

	"github.com/seeder/seeder/internal/run"
)

// wantParsed checks what parse makes of each text, as fmt prints it. "" stands for an error.
func wantParsed[T any](t *testing.T, parse func(string) (T, error), cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		result, err := parse(text)
		got := fmt.Sprint(result)
		if err != nil {
			got = ""
		}
		if got != want {
			t.Errorf("%q gave %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestFlagValues(t *testing.T) {
	wantParsed(t, parseDuration, map[string]string{"90": "1m30s", "0.5": "500ms", "0": "0s", "24h": "24h0m0s", "25h": "", "-1s": "", "soon": ""})
	wantParsed(t, parseTimeout, map[string]string{"1ms": "1ms", "0": "", "1us": ""})
	wantParsed(t, between(1, 3), map[string]string{"1": "1", "3": "3", "0": "", "4": "", "1.5": ""})
	wantParsed(t, oneOf("csv", "json"), map[string]string{"JSON": "json", "jsno": "", "": ""})
	wantParsed(t, parseDialect, map[string]string{"MariaDB": "mysql", "sqlite": "sqlite", "oracle": ""})
	wantParsed(t, parseRate, map[string]string{"0": "0", "1m": "1000000", "1000001": "", "-1": ""})
	wantParsed(t, parseDelimiters, map[string]string{"<, >": "[< >]", "<": "", ",>": "", `\,>`: ""})
	wantParsed(t, parseAddress, map[string]string{
		"9000": "127.0.0.1:9000", "http://localhost:9000/": "localhost:9000", "[::1]:0": "[::1]:0", "localhost": "", ":70000": "",
	})
	wantParsed(t, parseClock, map[string]string{
		"2025-06-30": "2025-06-30 00:00:00 +0000 UTC", "2025-06-30T12:00:00+02:00": "2025-06-30 10:00:00 +0000 UTC", "2025-02-30": "", "0001-01-01": "",
	})
}

func TestListsAreSplitAtCommas(t *testing.T) {
	parse := func(text string) (list []string, err error) {
		err = listValue{into: &list}.Set(text)
		return list, err
	}
	wantParsed(t, parse, map[string]string{"a": "[a]", " a, b*,": "[a b*]", "": "", " , ": ""})
}

func TestRowsAreForAllTablesOrForSome(t *testing.T) {
	parse := func(text string) (string, error) {
		options := run.Options{Rows: new(int64(30))}
		err := rowsValue{&options}.Set(text)
		return fmt.Sprint(*options.Rows, options.TableRows), err
	}
	wantParsed(t, parse, map[string]string{
		"50k": "50000 []", "5, a*=1e3": "5 [{a* 1000}]", "a=1,b=0": "30 [{a 1} {b 0}]", "a=b=2": "30 [{a=b 2}]",
		"1,000": "", "=5": "", "a=": "", "-1": "",
	})
}
