package registry

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql"
	"github.com/seeder/seeder/internal/engine/postgres"
	"github.com/seeder/seeder/internal/message"
)

// clearEnvironment hides the variables that fill gaps in a DSN. No test here connects to anything.
func clearEnvironment(t testing.TB) {
	for _, pair := range os.Environ() {
		if name, _, _ := strings.Cut(pair, "="); strings.HasPrefix(name, "PG") || name == "MYSQL_PWD" || name == "DATABASE_URL" {
			t.Setenv(name, "")
		}
	}
	t.Setenv("PGPASSFILE", filepath.Join(t.TempDir(), "none"))
}

func describe(t *engine.Target) string {
	switch c := t.Connector.(type) {
	case postgres.Connector:
		return fmt.Sprintf("postgres %s|%s|%s|%d|%s", c.Config.User, c.Config.Password, strings.Join(t.Hosts, ","), c.Config.Port, t.Database)
	case mysql.Connector:
		return fmt.Sprintf("mysql %s|%s|%s|%s|%s", c.Config.User, c.Config.Passwd, c.Config.Net, c.Config.Addr, t.Database)
	}
	return "sqlite " + filepath.ToSlash(t.Path)
}

func mustParse(t *testing.T, text string) *engine.Target {
	t.Helper()
	target, err := ParseDSN(text)
	if err != nil {
		t.Fatalf("Parse(%q): %v", text, err)
	}
	return target
}

func TestForms(t *testing.T) {
	clearEnvironment(t)
	for _, c := range [][2]string{
		{"postgres://u:p@h/d", "postgres u|p|h|5432|d"},
		{` "postgresql://u@h:6/d" `, "postgres u||h|6|d"},
		{"postgresql+psycopg://u:p@h/d", "postgres u|p|h|5432|d"},
		{"jdbc:postgresql://h:6/d?user=u&password=a@b/c&ApplicationName=x", "postgres u|a@b/c|h|6|d"},
		{"postgres://h:6?user=u@corp&dbname=d", "postgres u@corp||h|6|d"},
		{"postgres://u@[::1]:6,b/d", "postgres u||::1,b|6|d"},
		{"postgres://u@%2Frun%2Fpg/d", "postgres u||/run/pg|5432|d"},
		{"postgres://u@/d?host=/run/pg", "postgres u||/run/pg|5432|d"},
		{"postgres://u@h", "postgres u||h|5432|u"},
		{"postgres://u@h/my%20d%40b", "postgres u||h|5432|my d@b"},
		{"postgres://u@corp:p@h/d", "postgres u@corp|p|h|5432|d"},
		{`host=h port = 6 user=u password='a \'b@tcp(x)' dbname=d TimeZone=UTC`, "postgres u|a 'b@tcp(x)|h|6|d"},
		{"host=h hostaddr=192.0.2.1 user=u dbname=d", "postgres u||h,192.0.2.1|5432|d"},
		{"mysql://u:p@h/d", "mysql u|p|tcp|h:3306|d"},
		{"mariadb://u@h:7/d", "mysql u||tcp|h:7|d"},
		{"mysql+pymysql://u:p@h/d?charset=utf8mb4", "mysql u|p|tcp|h:3306|d"},
		{"jdbc:mysql://h/d?user=u&password=p&useSSL=false&serverTimezone=UTC", "mysql u|p|tcp|h:3306|d"},
		{"mysql://u@localhost/d?socket=/run/my.sock", "mysql u||unix|/run/my.sock|d"},
		{"mysql://u@/d?unix_socket=/run/my.sock", "mysql u||unix|/run/my.sock|d"},
		{"mysql://u:p%40@tcp(h:7)/d", "mysql u|p@|tcp|h:7|d"},
		{"u:p%40@tcp(h)/d?parseTime=true&loc=Europe/Paris", "mysql u|p%40|tcp|h:3306|d"},
		{"mysql:p@unix(/run/my.sock)/d", "mysql mysql|p|unix|/run/my.sock|d"},
		{"u:p@/d", "mysql u|p|tcp|127.0.0.1:3306|d"},
		{"u@tcp/d", "mysql u||tcp|127.0.0.1:3306|d"},
		{"tcp([::1]:7)/d", "mysql ||tcp|[::1]:7|d"},
		{"sqlite:rel.db", "sqlite rel.db"},
		{"sqlite://dir/rel.db", "sqlite dir/rel.db"},
		{"sqlite:///abs.db", "sqlite /abs.db"},
		{"sqlite:////dir/abs.db", "sqlite /dir/abs.db"},
		{"sqlite+aiosqlite:///./rel.db", "sqlite rel.db"},
		{"sqlite:///C:/abs.db", "sqlite C:/abs.db"},
		{"jdbc:sqlite:/abs.db", "sqlite /abs.db"},
		{"file:./my%20dev.db?connection_limit=1", "sqlite my dev.db"},
		{"file://localhost/abs.db", "sqlite /abs.db"},
		{"sqlite::memory:", "sqlite :memory:"},
		{"file:x?mode=memory", "sqlite :memory:"},
		{"dir/100%.db", "sqlite dir/100%.db"},
		{"app.db?_fk=1", "sqlite app.db"},
	} {
		if got := describe(mustParse(t, c[0])); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestAwkwardPasswords(t *testing.T) {
	clearEnvironment(t)
	for _, password := range []string{"p@ss", "a/b", "12/b", "a#b", "a?b", "a?b=c", "12?b=c", "100%", "a:b", "a b", `a'\b`, "p@ss/w#rd?", "pä$$(x)"} {
		for _, written := range []string{password, strings.ReplaceAll(url.QueryEscape(password), "+", "%20")} {
			for text, want := range map[string]string{
				"postgres://u:" + written + "@h/d?application_name=a@b": "postgres u|" + password + "|h|5432|d",
				"mysql://u:" + written + "@h/d":                         "mysql u|" + password + "|tcp|h:3306|d",
				"u:" + password + "@tcp(h)/d":                           "mysql u|" + password + "|tcp|h:3306|d",
			} {
				if got := describe(mustParse(t, text)); got != want {
					t.Errorf("%s\n got %s\nwant %s", text, got, want)
				}
			}
		}
	}
}

func TestMistakesAreUsageErrorsWithoutThePassword(t *testing.T) {
	clearEnvironment(t)
	for _, text := range []string{
		"", "oracle://u:hunter2@h/d", "postgres://u:hunter2@h:port/d", "postgres://u:hunter2/d", "postgres://u:a@b/hunter2@h",
		"postgres://u:hunter2@h/d?sslmode=wrong", "postgres://u:hunter2@[::1/d", "postgres:/u:hunter2@h/d", "u:hunter2@h/d",
		"host=h password=a hunter2 dbname=d", "host=h password='hunter2", "Host=h;Password=hunter2", "Server=h;Pwd=hunter2",
		"host=h port=x password=hunter2", "host=h user= password=hunter2", "u:hunter2@tcp(h/d", "u:hunter2@tcp(h)d",
		"mysql://u:hunter2@h/d?ssl-mode=wrong", "mysql://u:hunter2@a,b/d", "jdbc:mysql://h/d;password=hunter2",
		"sqlite://u:hunter2@h/d", "sqlite:",
	} {
		_, err := ParseDSN(text)
		if !errors.Is(err, message.ErrUsage) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("Parse(%q): %v", text, err)
		}
	}
}

func TestPrismaParameters(t *testing.T) {
	clearEnvironment(t)
	target := mustParse(t, "postgresql://u@h/d?schema=app&connection_limit=5&pool_timeout=2&pgbouncer=true")
	if !slices.Equal(target.Namespaces, []string{"app"}) {
		t.Errorf("namespaces %q", target.Namespaces)
	}
	if sent := target.Connector.(postgres.Connector).Config.RuntimeParams; len(sent) != 1 || sent["application_name"] != "seeder" {
		t.Errorf("the server would be sent %v", sent)
	}
}

func TestFormEncodedOptions(t *testing.T) {
	clearEnvironment(t)
	if got := mustParse(t, "postgres://u@h/d?options=-c+search_path%3Dapp").Connector.(postgres.Connector).Config.RuntimeParams["options"]; got != "-c search_path=app" {
		t.Error(got)
	}
}

func TestVariablesFillGaps(t *testing.T) {
	clearEnvironment(t)
	if got := DSNFromEnvironment(); got != "" {
		t.Errorf("with no variables: %q", got)
	}
	t.Setenv("PGHOST", "a,b.example")
	t.Setenv("PGUSER", "u")
	t.Setenv("PGDATABASE", "d")
	for _, text := range []string{DSNFromEnvironment(), "dbname=d", "postgres:///d"} {
		if got := describe(mustParse(t, text)); got != "postgres u||a,b.example|5432|d" {
			t.Errorf("%s: %s", text, got)
		}
	}
	t.Setenv("DATABASE_URL", "x.db")
	if got := DSNFromEnvironment(); got != "x.db" {
		t.Errorf("with DATABASE_URL: %q", got)
	}
}

func FuzzParse(f *testing.F) {
	clearEnvironment(f)
	f.Add("postgres://u:p@h:1,[::1]/d?sslmode=disable", "p@ss")
	f.Add("host=h password='a b'", "a/b?c=d")
	f.Add("u:p@tcp(h)/d?timeout=1s", "')")
	f.Add("jdbc:sqlite:///a%20b.db?mode=ro", "%")
	f.Fuzz(func(t *testing.T, text, password string) {
		// Parameters that name files would have the fuzzer read whatever path it made up.
		if lower := strings.ToLower(engine.Unescape(text)); !strings.Contains(lower, "file=") && !strings.Contains(lower, "cert") && !strings.Contains(lower, "ca=") {
			if _, err := ParseDSN(text); err != nil && !errors.Is(err, message.ErrUsage) {
				t.Errorf("not a usage error: %v", err)
			}
		}
		if strings.ContainsRune(password, 0) {
			return
		}
		encoded := strings.ReplaceAll(url.QueryEscape(password), "+", "%20")
		if got := describe(mustParse(t, "postgres://u:"+encoded+"@h/d")); got != "postgres u|"+password+"|h|5432|d" {
			t.Errorf("password %q read as %s", password, got)
		}
		if got := describe(mustParse(t, "u:x"+password+"@tcp(h)/d")); got != "mysql u|x"+password+"|tcp|h:3306|d" {
			t.Errorf("password %q read as %s", password, got)
		}
	})
}
