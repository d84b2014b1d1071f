package postgres

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

// parse reads either form of DSN with no PG* variable set. No test here connects to anything.
func parse(t *testing.T, text string) (*engine.Target, error) {
	for _, pair := range os.Environ() {
		if name, _, _ := strings.Cut(pair, "="); strings.HasPrefix(name, "PG") {
			t.Setenv(name, "")
		}
	}
	t.Setenv("PGPASSFILE", filepath.Join(t.TempDir(), "none"))
	if rest, isURL := strings.CutPrefix(text, "postgres://"); isURL {
		return parseURL(rest)
	}
	return parseKeywords(text)
}

func TestWhereADSNLeads(t *testing.T) {
	for text, want := range map[string]string{
		"postgres://u:p@h/d":                              "u|p|d on h:5432|[h]|[]",
		"postgres://u@h":                                  "u||u on h:5432|[h]|[]",
		"postgres://u@a,b:6/d":                            "u||d on a:5432|[a b]|[]",
		"postgres://u@h/d?host=other&port=7":              "u||d on other:7|[other]|[]",
		"postgres:///d?username=u&socket=/run/pg":         "u||d on /run/pg|[/run/pg]|[]",
		"postgres://u@h/?database=d&currentSchema=a,b":    "u||d on h:5432|[h]|[a b]",
		"user=u hostaddr=127.0.0.2 dbname=d":              "u||d on 127.0.0.2:5432|[127.0.0.2]|[]",
		"user=u host=h hostaddr=127.0.0.2 dbname=d":       "u||d on h:5432|[h 127.0.0.2]|[]",
		`host = h user=u password='a=\'b \\' dbname=d\ b`: `u|a='b \|d b on h:5432|[h]|[]`,
		"host=h user=u password='' dbname=d pool_size=3":  "u||d on h:5432|[h]|[]",
	} {
		target, err := parse(t, text)
		check(t, err)
		config := target.Connector.(Connector).Config
		if got := fmt.Sprintf("%s|%s|%s|%v|%v", config.User, config.Password, target, target.Hosts, target.Namespaces); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestOtherClientsTLSParameters(t *testing.T) {
	for query, want := range map[string]string{
		"": "optional", "ssl=false": "optional", "sslmode=disable": "off", "ssl=true&sslmode=disable": "off",
		"ssl=true": "unverified", "sslmode=no-verify": "unverified", "ssl=verify-full": "verified", "sslaccept=strict": "verified",
	} {
		target, err := parse(t, "postgres://u@h/d?"+query)
		check(t, err)
		config, got := target.Connector.(Connector).Config, "verified"
		switch {
		case config.TLSConfig == nil:
			got = "off"
		case len(config.Fallbacks) > 0:
			got = "optional"
		case config.TLSConfig.InsecureSkipVerify:
			got = "unverified"
		}
		if got != want {
			t.Errorf("%q: TLS is %s, want %s", query, got, want)
		}
	}
}

func TestConnectingHasATimeLimit(t *testing.T) {
	for text, want := range map[string]time.Duration{"host=h": engine.ConnectTimeout, "host=h connect_timeout=3": 3 * time.Second} {
		target, err := parse(t, text)
		check(t, err)
		if got := target.Connector.(Connector).Config.ConnectTimeout; got != want {
			t.Errorf("%s: the limit is %s, want %s", text, got, want)
		}
	}
}

func TestAMistakeInADSNIsPlacedButNotRepeated(t *testing.T) {
	for text, words := range map[string]string{
		"host=h password=a secret":              "item 3 of the DSN is not a known keyword",
		"host=h password='secret":               "item 2 of the DSN has a quote",
		"host=h user= password=secret":          "item 2 of the DSN runs into the next",
		"host=h port=secret":                    "invalid port",
		"postgres://u:secret@h/d?sslmode=never": "sslmode is invalid",
	} {
		_, err := parse(t, text)
		wantError(t, err, words)
		if !errors.Is(err, message.ErrUsage) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s gave %v", text, err)
		}
	}
	if _, err := parse(t, "colour=red"); !errors.Is(err, engine.ErrUnknownDSN) {
		t.Errorf("text of another kind gave %v", err)
	}
}
