package server

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"

	_ "github.com/jackc/pgx/v5/stdlib" // registers the driver
)

const newestVersion = "18"

// StartPostgres starts the installed PostgreSQL, with settings such as "max_connections=5".
func StartPostgres(settings ...string) (*Server, error) {
	initdb := findProgram("initdb", systemFolders("*")...)
	if initdb == "" {
		return nil, fmt.Errorf("PostgreSQL %w: run `make test`, or name a server in %s", ErrNotInstalled, PostgresVariable)
	}
	return startPostgres(initdb, settings)
}

// StartPostgresNewest starts the newest supported PostgreSQL.
func StartPostgresNewest(settings ...string) (*Server, error) {
	installed := filepath.Join(toolsFolder(), "postgresql-"+newestVersion, "bin")
	for _, folder := range append(systemFolders(newestVersion), installed) {
		if found, _ := filepath.Glob(filepath.Join(folder, "initdb")); len(found) > 0 {
			return startPostgres(found[0], settings)
		}
	}
	return nil, fmt.Errorf("PostgreSQL %s %w: run `make test` with micromamba on PATH, or name a server in %s",
		newestVersion, ErrNotInstalled, PostgresNewestVariable)
}

func systemFolders(version string) []string {
	return []string{
		"/usr/lib/postgresql/" + version + "/bin",
		"/usr/pgsql-" + version + "/bin",
		"/opt/homebrew/opt/postgresql@" + version + "/bin",
		"/usr/local/opt/postgresql@" + version + "/bin",
	}
}

// toolsFolder is where scripts/install-test-tools puts what the system has no package for.
func toolsFolder() string {
	if os.Geteuid() == 0 {
		return "/var/cache/seeder-test" // root's home is closed to the server's account
	}
	return filepath.Join(os.Getenv("HOME"), ".cache", "seeder-test")
}

func startPostgres(initdb string, settings []string) (*Server, error) {
	s, err := prepare()
	if err != nil {
		return nil, err
	}
	s.URL = fmt.Sprintf("postgres://postgres@127.0.0.1:%d/postgres", s.Port)
	s.driver, s.dsn, s.stopSignal = "pgx", s.URL, "INT"
	s.command = []string{filepath.Join(filepath.Dir(initdb), "postgres"), "-D", s.data(), "-p", strconv.Itoa(s.Port)}
	fast := []string{
		"listen_addresses=127.0.0.1", "unix_socket_directories=" + s.dir, "max_connections=200",
		"fsync=off", "synchronous_commit=off", "full_page_writes=off",
	}
	for _, setting := range append(fast, settings...) {
		s.command = append(s.command, "-c", setting)
	}
	locale := "C.UTF-8"
	if runtime.GOOS == "darwin" {
		locale = "en_US.UTF-8"
	}
	return s.launch(initdb, "-D", s.data(), "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale", locale, "--no-sync")
}
