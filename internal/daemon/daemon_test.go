package daemon

import (
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"testing"

	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/testdb"
)

const (
	users  = "CREATE TABLE users (id integer PRIMARY KEY, name varchar(40) NOT NULL);"
	orders = "CREATE TABLE orders (id integer PRIMARY KEY, user_id integer NOT NULL, FOREIGN KEY (user_id) REFERENCES users (id));"
	mine   = "INSERT INTO users VALUES (900, 'mine');"
)

// served is a daemon on a port of its own, which stops with its test.
type served struct {
	*Daemon
	t *testing.T
	// stop returns what Serve did.
	stop func() error
}

func agreed(db *testdb.DB) run.Options {
	return run.Options{DSN: db.DSN, Rows: new(int64(5)), LockTimeout: testdb.Patience, Consent: run.Consent{Yes: true}}
}

func start(t *testing.T, options run.Options, c Config) *served {
	t.Helper()
	if c.Load == nil {
		c.Load = func() (run.Options, error) { return options, nil }
	}
	c.Address, c.Log = "127.0.0.1:0", slog.New(slog.NewTextHandler(t.Output(), nil))
	d, err := Listen(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	ended := make(chan error, 1)
	go func() { ended <- d.Serve(ctx) }()
	stop := sync.OnceValue(func() error {
		cancel()
		return <-ended
	})
	t.Cleanup(func() { _ = stop() })
	return &served{d, t, stop}
}

func startReady(t *testing.T, options run.Options, c Config) *served {
	t.Helper()
	s := start(t, options, c)
	s.awaitReady()
	return s
}

func (s *served) awaitReady() {
	s.t.Helper()
	if err := Ready(s.t.Context(), s.Address(), testdb.Patience); err != nil {
		s.t.Fatal(err)
	}
}

func (s *served) awaitState(want state) {
	s.t.Helper()
	testdb.Eventually(s.t, string(want), func() bool { return s.status.read().State == want })
}

// pause keeps the daemon away from the database until resume.
func (s *served) pause()  { s.databaseLock <- struct{}{} }
func (s *served) resume() { <-s.databaseLock }

// exec writes while the daemon stays away. Closing a SQLite file drops every POSIX lock
// that its process holds on it, so a daemon in the test's process could undo the test's write.
func (s *served) exec(db *testdb.DB, script string) {
	s.t.Helper()
	s.pause()
	defer s.resume()
	db.Exec(s.t, script)
}

// step lets a paused daemon use the database once.
func (s *served) step() {
	s.t.Helper()
	testdb.Eventually(s.t, "the daemon to ask for the lock", func() bool {
		s.resume()
		select {
		case s.databaseLock <- struct{}{}:
			return false
		default:
			s.pause()
			return true
		}
	})
}

// call sends "METHOD /path" with headers such as "Host: x", and checks the answer against openapi.yaml.
func (s *served) call(route, body string, headers ...string) (code int, answer string) {
	s.t.Helper()
	method, path, _ := strings.Cut(route, " ")
	request, _ := http.NewRequestWithContext(s.t.Context(), method, "http://"+s.Address()+path, strings.NewReader(body))
	for _, header := range headers {
		if name, value, _ := strings.Cut(header, ": "); name == "Host" {
			request.Host = value
		} else {
			request.Header.Set(name, value)
		}
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		s.t.Error(err)
		return 0, ""
	}
	defer func() { _ = response.Body.Close() }()
	text, _ := io.ReadAll(response.Body)
	checkAgainstDescription(s.t, response, text)
	return response.StatusCode, string(text)
}

func (s *served) want(code int, route, body string, headers ...string) string {
	s.t.Helper()
	got, answer := s.call(route, body, headers...)
	if got != code {
		s.t.Errorf("%s %.60s %q: got %d, want %d: %.300s", route, body, headers, got, code, answer)
	}
	return answer
}

func decode[Body any](t *testing.T, text string) (body Body) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &body); err != nil {
		t.Error(err)
	}
	return body
}

func count(t *testing.T, db *testdb.DB, from string) int64 {
	t.Helper()
	return db.Int(t, "SELECT count(*) FROM "+from)
}

func wantRows(t *testing.T, db *testdb.DB, from string, want int64) {
	t.Helper()
	if got := count(t, db, from); got != want {
		t.Errorf("%s has %d rows, want %d", from, got, want)
	}
}
