package cli

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/seeder/seeder/internal/testdb"
)

func TestNoVariableStandsForConsent(t *testing.T) {
	t.Setenv("SEEDER_YES", "true")
	t.Setenv("SEEDER_CONFIRM", "test.db")
	t.Setenv("SEEDER_CONFIG", os.DevNull)
	db := testdb.SQLite(t)
	db.Exec(t, "CREATE TABLE t (n int); INSERT INTO t VALUES (1)")
	var stderr strings.Builder
	code := Main([]string{"refill", "--dsn", db.DSN}, nil, io.Discard, &stderr)
	if code != exitRefused || !strings.Contains(stderr.String(), "SEEDER_YES and SEEDER_CONFIRM have no effect") {
		t.Errorf("exit %d with %s", code, &stderr)
	}
}

func TestAFlagBeatsItsVariable(t *testing.T) {
	for _, c := range []struct {
		variable string
		args     []string
		want     int
	}{
		{"", nil, 1},
		{"2", nil, 2},
		{"2", []string{"--lock-count=3"}, 3},
		{"junk", []string{"--lock-count=3"}, 3},
	} {
		t.Setenv("SEEDER_LOCK_COUNT", c.variable)
		flags := pflag.NewFlagSet("", pflag.ContinueOnError)
		got := flags.Int("lock-count", 1, "")
		allowVariables(flags, "lock-count")
		err := errors.Join(flags.Parse(c.args), applyEnvironment(flags))
		if err != nil || *got != c.want || isGiven(flags, "lock-count") != (c.want != 1) {
			t.Errorf("%+v: got %d, %v", c, *got, err)
		}
	}
}
