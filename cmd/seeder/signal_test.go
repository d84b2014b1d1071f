//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

const oneUser = "CREATE TABLE users (id integer PRIMARY KEY, name varchar(40) NOT NULL); CREATE INDEX by_name ON users (name);" +
	"INSERT INTO users VALUES (900, 'mine')"

// process is a running seeder whose standard error a test follows.
type process struct {
	*exec.Cmd
	t     *testing.T
	lines *bufio.Scanner
	seen  []string
}

func launch(t *testing.T, cmd *exec.Cmd) *process {
	t.Helper()
	stderr, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() })
	return &process{Cmd: cmd, t: t, lines: bufio.NewScanner(stderr)}
}

func (p *process) await(text string) string {
	p.t.Helper()
	for p.lines.Scan() {
		if p.seen = append(p.seen, p.lines.Text()); strings.Contains(p.lines.Text(), text) {
			return p.lines.Text()
		}
	}
	p.t.Fatalf("it ended without saying %q:\n%s", text, strings.Join(p.seen, "\n"))
	return ""
}

func (p *process) address() string {
	var entry struct{ Address string }
	if err := json.Unmarshal([]byte(p.await(`"listening"`)), &entry); err != nil {
		p.t.Fatal(err)
	}
	return entry.Address
}

// end sends a signal, and returns the exit code.
func (p *process) end(signal syscall.Signal) int {
	if err := p.Process.Signal(signal); err != nil {
		p.t.Fatal(err)
	}
	for p.lines.Scan() {
		p.seen = append(p.seen, p.lines.Text())
	}
	_ = p.Wait()
	return p.ProcessState.ExitCode()
}

func wantOneUser(t *testing.T, db *testdb.DB) {
	t.Helper()
	if got := db.Strings(t, "SELECT * FROM users LIMIT 2"); !slices.Equal(got, []string{"900|mine"}) {
		t.Errorf("users holds %q", got)
	}
}

// isBeingWritten reports whether a load is under way, with changes to roll back.
func isBeingWritten(t *testing.T, db *testdb.DB) bool {
	switch db.Dialect {
	case "postgres":
		return db.Int(t, "SELECT count(*) FROM pg_stat_progress_copy WHERE datname = current_database() AND tuples_processed > 0") > 0
	case "mysql":
		return db.Int(t, "SELECT count(*) FROM information_schema.processlist WHERE db = database() AND info RLIKE '^(LOAD DATA|INSERT)'") > 0
	}
	_, err := os.Stat(db.Name + "-journal")
	return err == nil
}

func TestARunThatIsStoppedChangesNothing(t *testing.T) {
	testdb.NeedsPostgres(t, 14)
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, oneUser)
		for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
			p := launch(t, command(t, binary, "refill", "--dsn", db.DSN, "--rows", "100m", "--yes", "--lock-timeout", "1m"))
			p.await("Loading")
			testdb.Eventually(t, "the first write", func() bool { return isBeingWritten(t, db) })
			code := p.end(signal)
			if said := strings.Join(p.seen, "\n"); signal == syscall.SIGINT && (code != 1 || !strings.Contains(said, "interrupted\nThe run was rolled back")) {
				t.Errorf("exit code %d after:\n%s", code, said)
			}
			wantOneUser(t, db)
		}
	})
}

func TestADaemonThatIsStoppedMidRunChangesNothing(t *testing.T) {
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		db.Exec(t, oneUser)
		for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGTERM} {
			p := launch(t, command(t, binary, "serve", "--dsn", db.DSN, "--rows", "100m", "--yes", "--listen", "127.0.0.1:0", "--settle", "0", "--lock-timeout", "1m"))
			address := p.address()
			succeed(t, command(t, binary, "ready", "--listen", address, "--wait", "1m"))
			go fetch(t, http.MethodPost, address+"/v1/refill")
			testdb.Eventually(t, "the first rows", func() bool {
				status := fetch(t, http.MethodGet, address+"/v1/status")
				if status == "" {
					t.Fatal("the daemon has gone")
				}
				return strings.Contains(status, `"table":"users"`)
			})
			if code := p.end(signal); signal == syscall.SIGTERM && code != 0 {
				t.Errorf("exit code %d after:\n%s", code, strings.Join(p.seen, "\n"))
			}
			for _, line := range p.seen {
				if !json.Valid([]byte(line)) {
					t.Errorf("the log holds %q", line)
				}
			}
			wantOneUser(t, db)
			if command(t, binary, "ready", "--listen", address).Run() == nil {
				t.Error("a stopped daemon is ready")
			}
		}
	})
}

// fetch returns the body of the answer, or "" if there is none.
func fetch(t *testing.T, method, target string) string {
	request, _ := http.NewRequestWithContext(t.Context(), method, "http://"+target, nil)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return ""
	}
	defer func() { _ = response.Body.Close() }()
	body, _ := io.ReadAll(response.Body)
	return string(body)
}

func TestNoOutputHoldsAPassword(t *testing.T) {
	for _, db := range []*testdb.DB{testdb.Postgres(t), testdb.MySQL(t)} {
		target, _ := url.Parse(db.DSN)
		target.User = url.UserPassword("nobody", "hunter2")
		for _, args := range [][]string{
			{"refill", "--dsn", target.String()}, {"plan", "--json", "--dsn", target.String()}, {"refill", target.String()},
			{target.String()}, {"refill", "--dns=" + target.String()}, {"refill", "--rows", target.String()},
			{"serve", "--dsn", target.String(), "--listen", "127.0.0.1:0", "--wait", "1ms"},
		} {
			if output, err := command(t, binary, args...).CombinedOutput(); err == nil || strings.Contains(string(output), "hunter2") {
				t.Errorf("%q: %v\n%s", args, err, output)
			}
		}
	}
}
