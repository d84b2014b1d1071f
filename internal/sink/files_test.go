package sink

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/seeder/seeder/internal/message"
)

func text(content string, err error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, failure := io.WriteString(w, content)
		return errors.Join(err, failure)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, root, want string) {
	t.Helper()
	var found []string
	must(t, fs.WalkDir(os.DirFS(root), ".", func(path string, _ fs.DirEntry, err error) error {
		content, _ := os.ReadFile(filepath.Join(root, path))
		found = append(found, path+"="+string(content))
		return err
	}))
	if got := fmt.Sprint(found[1:]); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestASetAppearsWholeOrNotAtAll(t *testing.T) {
	root := t.TempDir()
	must(t, WriteFile(filepath.Join(root, "a"), text("old", nil)))
	for _, failure := range []error{errors.New("no more"), nil} {
		expect(t, root, "[a=old]")
		var set FileSet
		must(t, set.MakeFolder(filepath.Join(root, "x", "y")))
		must(t, set.Add(filepath.Join(root, "a"), text("new", nil)))
		if err := set.Add(filepath.Join(root, "x", "y", "b"), text("b", failure)); !errors.Is(err, failure) {
			t.Fatalf("got %v, want %v", err, failure)
		}
		if failure == nil {
			must(t, set.Commit())
		}
		set.Discard()
	}
	expect(t, root, "[a=new x= x/y= x/y/b=b]")
}

func TestAWrongPlaceIsAUsageError(t *testing.T) {
	root := t.TempDir()
	file := filepath.Join(root, "file")
	must(t, WriteFile(file, text("", nil)))
	for _, err := range []error{WriteFile(root, text("", nil)), WriteFile(filepath.Join(root, "no", "a"), text("", nil)), new(FileSet).MakeFolder(filepath.Join(file, "a"))} {
		if !errors.Is(err, message.ErrUsage) {
			t.Errorf("got %v, want a usage error", err)
		}
	}
}

func TestLinksAndModesAreKept(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no modes, and links need a privilege")
	}
	root := t.TempDir()
	must(t, os.WriteFile(filepath.Join(root, "real"), nil, 0o600))
	must(t, os.Symlink("real", filepath.Join(root, "link")))
	must(t, WriteFile(filepath.Join(root, "link"), text("new", nil)))
	expect(t, root, "[link=new real=new]")
	info, err := os.Stat(filepath.Join(root, "real"))
	must(t, err)
	if info.Mode().Perm() != 0o600 {
		t.Errorf("the mode became %v", info.Mode())
	}
}

func TestAFileKeepsItsOldContentUntilTheNewIsWhole(t *testing.T) {
	root := t.TempDir()
	path := filepath.Join(root, "a")
	must(t, WriteFile(path, text("old", nil)))
	failure := errors.New("no more")
	err := WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20)) // more than any buffer holds
		must(t, err)
		if content, _ := os.ReadFile(path); string(content) != "old" {
			t.Errorf("a reader meanwhile saw %d bytes", len(content))
		}
		return failure
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	expect(t, root, "[a=old]")
}
