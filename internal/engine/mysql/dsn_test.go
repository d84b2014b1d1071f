package mysql

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

// parse reads a DSN in either form. No test here connects to anything.
func parse(text string) (*engine.Target, error) {
	if rest, isURL := strings.CutPrefix(text, "mysql://"); isURL {
		return parseURL(rest)
	}
	return parseOther(text)
}

func TestWhereADSNLeads(t *testing.T) {
	t.Setenv("MYSQL_PWD", "env")
	for text, want := range map[string]string{
		"mysql://u:p@h/d": "u|p|tcp|d on h:3306|[h]|10s",
		"mysql://u@h:7/d": "u|env|tcp|d on h:7|[h]|10s",
		"mysql://h/x?username=u&password=p&host=o&port=8&dbname=d": "u|p|tcp|d on o:8|[o]|10s",
		"mysql://u:p@h/d?socket=(/run/my.sock)":                    "u|p|unix|d on /run/my.sock|[/run/my.sock]|10s",
		"mysql://u:p@h/d?socket=my.sock":                           "u|p|unix|d on ./my.sock|[./my.sock]|10s",
		"mysql://u:p@h/d?connectTimeout=1500":                      "u|p|tcp|d on h:3306|[h]|1.5s",
		"mysql://u:p@h/d?connect_timeout=3":                        "u|p|tcp|d on h:3306|[h]|3s",
		"u:a@tcp(x)/y@tcp6([::1])/d?timeout=2m":                    "u|a@tcp(x)/y|tcp|d on [::1]:3306|[::1]|2m0s",
		"u:p@/":                                                    "u|p|tcp|127.0.0.1:3306|[127.0.0.1]|10s",
	} {
		target, err := parse(text)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		c := target.Connector.(Connector).Config
		if got := fmt.Sprintf("%s|%s|%s|%s|%v|%s", c.User, c.Passwd, c.Net, target, target.Hosts, c.Timeout); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestAMistakeInADSNIsNamedButNotRepeated(t *testing.T) {
	notPEM := filepath.Join(t.TempDir(), "ca.pem")
	if err := os.WriteFile(notPEM, []byte("text"), 0o600); err != nil {
		t.Fatal(err)
	}
	for text, words := range map[string]string{
		"mysql://u:secret@a,b/d":              "several MySQL hosts",
		"mysql://h/d?port=secret":             "port parameter",
		"mysql://h/d?timeout=-1s":             "timeout parameter",
		"mysql://h/d?maxAllowedPacket=secret": "maxAllowedPacket parameter",
		"mysql://h/d?socket=":                 "socket parameter",
		"mysql://h/d?ssl-mode=secret":         "ssl-mode is not one of",
		"mysql://h/d?ssl-ca=" + notPEM:        "no PEM certificate",
		"u:secret@tcp(h/d":                    "address that is not valid",
		"u:secret@tcp(h)d":                    "no database",
	} {
		_, err := parse(text)
		if !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), words) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%s gave %v, want %q", text, err, words)
		}
	}
	for _, path := range []string{"app.db", "dir/me@/app.db"} {
		if _, err := parse(path); !errors.Is(err, engine.ErrUnknownDSN) {
			t.Errorf("the path %s gave %v", path, err)
		}
	}
}

func TestMySQLTLS(t *testing.T) {
	for query, want := range map[string]string{
		"localhost/d": "off", "h/d": "optional", "h/d?ssl-mode=DISABLED": "off", "h/d?useSSL=false": "off",
		"h/d?sslmode=require": "unverified", "h/d?tls=skip-verify": "unverified", "h/d?ssl_mode=VERIFY_CA": "chain",
		"h/d?sslMode=VERIFY_IDENTITY": "verified", "h/d?sslaccept=strict": "verified", "h/d?tls=true": "verified",
	} {
		target, err := parseURL(query)
		if err != nil {
			t.Fatal(err)
		}
		config, got := target.Connector.(Connector).Config, "unverified"
		switch {
		case config.TLS == nil:
			got = "off"
		case config.AllowFallbackToPlaintext:
			got = "optional"
		case !config.TLS.InsecureSkipVerify:
			got = "verified"
		case config.TLS.VerifyConnection != nil:
			got = "chain"
		}
		if got != want {
			t.Errorf("%s: TLS is %s, want %s", query, got, want)
		}
	}
}
