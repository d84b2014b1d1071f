package cli

import (
	"os"
	"strings"
	"testing"
)

func TestAnArgumentThatMayHoldAPasswordIsNotRepeated(t *testing.T) {
	for _, arg := range []string{"me:hunter2@tcp(db)/shop", "x://db?p=hunter2", "host=db PASSWORD=hunter2", "Uid=me;Pwd=hunter2"} {
		if got := quoteArgument(arg); strings.Contains(got, "hunter2") {
			t.Errorf("%s is shown as %s", arg, got)
		}
	}
	if got := quoteArgument("users"); got != `"users"` {
		t.Errorf("a plain word is shown as %s", got)
	}
}

func TestMistakesInACommandLine(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("SEEDER_CONFIG", os.DevNull)
	for line, want := range map[string]string{
		"gne":                      `unknown command "gne"; did you mean "gen"?`,
		"gen --row 1":              `did you mean "--rows"?`,
		"gen -Z":                   "unknown flag -Z; see seeder gen --help",
		"gen ---rows":              "bad flag",
		"gen --header=maybe":       "expected true or false",
		"gen --seed -1":            "expected a whole number, 0 or more",
		"gen":                      "give specs",
		"gen int --from t":         "give specs",
		"gen int --stream --out f": "--stream never ends",
		"render a b":               "give one template",
		"render --field uuid a":    "expected a name and a spec",
		"render":                   "the template is empty",
		"version now":              `unexpected argument "now"`,
	} {
		var stdout, stderr strings.Builder
		code := Main(strings.Fields(line), strings.NewReader(""), &stdout, &stderr)
		if code != exitUsage || stdout.Len() > 0 || !strings.Contains(stderr.String(), want) {
			t.Errorf("%s: exit %d with %q and %q, want %q", line, code, &stdout, &stderr, want)
		}
	}
}
