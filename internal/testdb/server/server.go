// Package server runs throwaway PostgreSQL and MariaDB servers on loopback, for tests.
// StartPostgres and StartMySQL each describe a Server, and server.go runs it.
package server

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

// The variables that name servers to use instead of private ones.
const (
	PostgresVariable       = "SEEDER_TEST_POSTGRES"
	PostgresNewestVariable = "SEEDER_TEST_POSTGRES_NEWEST"
	MySQLVariable          = "SEEDER_TEST_MYSQL"
)

// ErrNotInstalled means that a server's programs were not found.
var ErrNotInstalled = errors.New("is not installed")

const startTimeout = 2 * time.Minute

// supervisor runs a server until its own stdin ends, which happens however the
// test process dies. It then deletes the data, unless it was told to keep it.
const supervisor = `
dir=$1 signal=$2; shift 2
exec 3<&0
"$@" </dev/null & server=$!
{ read -r word <&3; [ "$word" = keep ] && : >"$dir/keep"; kill -"$signal" $server; } &
wait $server
rm "$dir/keep" 2>/dev/null || rm -rf "$dir"
`

// Server is one server and its data folder.
type Server struct {
	// URL logs in as the administrator, who has no password.
	URL  string
	Port int

	dir         string
	account     account
	command     []string
	stopSignal  string
	driver, dsn string

	// stdin is the supervisor's. Closing it ends the server.
	stdin  io.WriteCloser
	exited chan struct{}
}

func prepare() (*Server, error) {
	account, err := serverAccount()
	if err != nil {
		return nil, err
	}
	port, err := freePort()
	if err != nil {
		return nil, err
	}
	// TMPDIR may be closed to the server's account, or too long for a socket's name.
	dir, err := os.MkdirTemp("/tmp", "seeder-test-")
	if err != nil {
		return nil, err
	}
	return &Server{Port: port, dir: dir, account: account}, account.own(dir)
}

func freePort() (int, error) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return 0, err
	}
	defer listener.Close()
	address, _ := listener.Addr().(*net.TCPAddr)
	return address.Port, nil
}

func (s *Server) data() string { return filepath.Join(s.dir, "data") }

func (s *Server) program(argv ...string) *exec.Cmd {
	cmd := exec.Command(argv[0], argv[1:]...)
	cmd.Dir = s.dir
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "TMPDIR=" + s.dir, "LC_ALL=C"}
	s.account.detach(cmd)
	return cmd
}

// launch makes the data folder with a command, and starts the server on it.
func (s *Server) launch(initialize ...string) (*Server, error) {
	output, err := s.program(initialize...).CombinedOutput()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s", initialize[0], err, output)
	} else {
		err = s.Start()
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Start runs the server and waits until it answers.
func (s *Server) Start() error {
	log, err := os.Create(filepath.Join(s.dir, "log"))
	if err != nil {
		return err
	}
	defer log.Close()
	cmd := s.program(append([]string{"sh", "-c", supervisor, "supervisor", s.dir, s.stopSignal}, s.command...)...)
	cmd.Stdout, cmd.Stderr = log, log
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	exited := make(chan struct{})
	s.stdin, s.exited = stdin, exited
	go func() {
		_ = cmd.Wait() // the log says why a server ended
		close(exited)
	}()
	if err := s.awaitAnswer(); err != nil {
		text, _ := io.ReadAll(io.NewSectionReader(log, 0, 8<<10))
		return fmt.Errorf("%s did not start: %w\n%s", s.command[0], err, text)
	}
	return nil
}

func (s *Server) awaitAnswer() error {
	pool, err := sql.Open(s.driver, s.dsn)
	if err != nil {
		return err
	}
	defer pool.Close()
	ctx, cancel := context.WithTimeout(context.Background(), startTimeout)
	defer cancel()
	for {
		if err = pool.PingContext(ctx); err == nil {
			return nil
		}
		select {
		case <-s.exited:
			return errors.New("it exited")
		case <-ctx.Done():
			return err
		case <-time.After(50 * time.Millisecond):
		}
	}
}

// Stop ends the server and keeps its data for the next Start.
func (s *Server) Stop() {
	if s.stdin == nil {
		return
	}
	_, _ = io.WriteString(s.stdin, "keep\n") // fails only if the server has already gone
	_ = s.stdin.Close()
	<-s.exited
	s.stdin = nil
}

// Close ends the server and deletes its data.
func (s *Server) Close() {
	s.Stop()
	_ = os.RemoveAll(s.dir)
}

// findProgram returns the last match of the first glob that has one, else the program on PATH, else "".
func findProgram(name string, folders ...string) string {
	for _, folder := range folders {
		if matches, _ := filepath.Glob(filepath.Join(folder, name)); len(matches) > 0 {
			return matches[len(matches)-1]
		}
	}
	path, _ := exec.LookPath(name)
	return path
}
