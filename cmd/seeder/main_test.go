package main

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	_ "modernc.org/sqlite"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

// binary is the built program, which every test here runs as a user would.
var binary string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "seeder-binary")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if binary = filepath.Join(dir, "seeder"); runtime.GOOS == "windows" {
		binary += ".exe"
	}
	if output, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil { //nolint:noctx // No test has begun.
		panic(fmt.Sprintf("building the binary: %v\n%s", err, output))
	}
	m.Run()
}

// TestScripts runs testdata/*.txtar. Beside the usual commands there are:
//
//	exits CODE ARGS...   run seeder and expect that exit code; times in its output become 0.00s
//	sql FILE SCRIPT      run SQL on a SQLite file
//	query FILE QUERY     print the first column of each row
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata", UpdateScripts: *update,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "sql": runSQL, "query": runQuery},
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", filepath.Dir(binary)+string(os.PathListSeparator)+env.Getenv("PATH"))
			return nil
		},
	})
}

func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	var exit *exec.ExitError
	if err := ts.Exec("seeder", args[1:]...); errors.As(err, &exit) {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	// Writing to one stream here replaces both.
	stdout, stderr := ts.ReadFile("stdout"), ts.ReadFile("stderr")
	_, _ = fmt.Fprint(ts.Stdout(), regexp.MustCompile(`\d+\.\d\ds\b`).ReplaceAllString(stdout, "0.00s"))
	_, _ = fmt.Fprint(ts.Stderr(), stderr)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func openSQLite(ts *testscript.TestScript, name string) *sql.DB {
	db, err := sql.Open("sqlite", ts.MkAbs(name))
	ts.Check(err)
	ts.Defer(func() { _ = db.Close() })
	return db
}

func runSQL(ts *testscript.TestScript, _ bool, args []string) {
	_, err := openSQLite(ts, args[0]).ExecContext(context.Background(), args[1])
	ts.Check(err)
}

func runQuery(ts *testscript.TestScript, _ bool, args []string) {
	rows, err := openSQLite(ts, args[0]).QueryContext(context.Background(), args[1])
	ts.Check(err)
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		var cell string
		ts.Check(rows.Scan(&cell))
		_, _ = fmt.Fprintln(ts.Stdout(), cell)
	}
	ts.Check(rows.Err())
}

// command runs a program in an empty folder, with none of the developer's own settings.
func command(t *testing.T, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = t.TempDir()
	cmd.Env = []string{"HOME=" + cmd.Dir, "SYSTEMROOT=" + os.Getenv("SYSTEMROOT")}
	return cmd
}

// succeed returns the standard output of a command that must exit 0.
func succeed(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", strings.Join(cmd.Args, " "), err, &stderr)
	}
	return string(output)
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
