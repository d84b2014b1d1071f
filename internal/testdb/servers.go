package testdb

import (
	"os"
	"sync"
	"testing"

	"github.com/seeder/seeder/internal/testdb/server"
)

var (
	sharedPostgres       = shared(server.PostgresVariable, server.StartPostgres)
	sharedPostgresNewest = shared(server.PostgresNewestVariable, server.StartPostgresNewest)
	sharedMySQL          = shared(server.MySQLVariable, server.StartMySQL)
)

// shared finds the server that a variable names, or starts one that ends with this process.
func shared(variable string, start func(...string) (*server.Server, error)) func() (*server.Server, error) {
	return sync.OnceValues(func() (*server.Server, error) {
		if url := os.Getenv(variable); url != "" {
			return &server.Server{URL: url}, nil
		}
		return start()
	})
}

func mustFind(t testing.TB, find func() (*server.Server, error)) string {
	t.Helper()
	found, err := find()
	if err != nil {
		t.Fatal(err)
	}
	return found.URL
}

// Server is a private server on loopback, which one test may stop or reconfigure.
type Server struct {
	// URL logs in as the administrator.
	URL  string
	Port int

	newDB   creator
	process *server.Server
}

// StartPostgres starts a server with settings such as "max_connections=5".
func StartPostgres(t testing.TB, settings ...string) *Server {
	t.Helper()
	process, err := server.StartPostgres(settings...)
	return newServer(t, newPostgres, process, err)
}

// StartMySQL starts a server with flags such as "--local-infile=0".
func StartMySQL(t testing.TB, flags ...string) *Server {
	t.Helper()
	process, err := server.StartMySQL(flags...)
	return newServer(t, newMySQL, process, err)
}

// A creator makes a database on a server, and drops it when the test ends if told to.
type creator func(t testing.TB, serverURL string, drop bool) *DB

func newServer(t testing.TB, newDB creator, process *server.Server, err error) *Server {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(process.Close)
	return &Server{URL: process.URL, Port: process.Port, newDB: newDB, process: process}
}

// NewDB returns a new database on the server.
func (s *Server) NewDB(t testing.TB) *DB {
	t.Helper()
	return s.newDB(t, s.URL, false)
}

// Stop cuts off every client and ends the server. Its data is kept.
func (s *Server) Stop() { s.process.Stop() }

// Start brings a stopped server back on the same port. It may be called from any goroutine.
func (s *Server) Start() error { return s.process.Start() }
