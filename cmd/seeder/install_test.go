package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/testdb"

	"github.com/goccy/go-yaml"
)

// It installs the last commit, which is what a clone holds.
func TestInstallingFromAClone(t *testing.T) {
	checkout := testdb.InCheckout(t, ".")
	if _, err := os.Stat(filepath.Join(checkout, ".git")); err != nil || testing.Short() {
		t.Skip("needs a git checkout, and compiles the program again")
	}
	clone, bin := filepath.Join(t.TempDir(), "clone"), t.TempDir()
	succeed(t, exec.CommandContext(t.Context(), "git", "clone", "--quiet", "file://"+filepath.ToSlash(checkout), clone))
	install := exec.CommandContext(t.Context(), "go", "install", "./cmd/seeder")
	install.Dir, install.Env = clone, append(os.Environ(), "GOBIN="+bin)
	succeed(t, install)

	refill := command(t, filepath.Join(bin, filepath.Base(binary)), "refill", "--dsn", "sqlite:demo.db", "--ddl", "schema")
	if err := os.Rename(filepath.Join(clone, "migrations", "examples", "sqlite"), filepath.Join(refill.Dir, "schema")); err != nil {
		t.Fatal(err)
	}
	if err := os.RemoveAll(clone); err != nil {
		t.Fatal(err)
	}
	if output := succeed(t, refill); !strings.Contains(output, "Added") {
		t.Error(output)
	}
}

func TestAnArchiveOfTheReleasesFilesIsEnough(t *testing.T) {
	var release struct{ Archives []struct{ Files []string } }
	readYAML(t, ".goreleaser.yaml", &release)
	archive, name, home := filepath.Join(t.TempDir(), "seeder.tar.gz"), filepath.Base(binary), t.TempDir()
	pack := []string{"-czf", archive, "-C", filepath.Dir(binary), name, "-C", testdb.InCheckout(t, ".")}
	for _, pattern := range release.Archives[0].Files {
		files, _ := fs.Glob(os.DirFS(testdb.InCheckout(t, ".")), pattern)
		pack = append(pack, files...)
	}
	succeed(t, exec.CommandContext(t.Context(), "tar", pack...))
	succeed(t, exec.CommandContext(t.Context(), "tar", "-xzf", archive, "-C", home))

	refill := command(t, filepath.Join(home, name), "refill", "--dsn", "sqlite:demo.db", "--ddl", "migrations/examples/sqlite")
	refill.Dir = home
	if output := succeed(t, refill); !strings.Contains(output, "Added") {
		t.Error(output)
	}
}

func readYAML[Document any](t *testing.T, path string, into *Document) {
	t.Helper()
	text, err := os.ReadFile(testdb.InCheckout(t, path))
	if err == nil {
		err = yaml.Unmarshal(text, into)
	}
	if err != nil {
		t.Fatal(err)
	}
}
