package textfile

import (
	"errors"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/seeder/seeder/internal/message"
)

func TestReadNamesWhatIsWrong(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{
		"big.csv": strings.Repeat("x", 101), "book.xlsx": "PK\x03\x04", "nul.csv": "a\nb\x00c", "mixed.csv": "Zoë Größe\nJos\xe9",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string]string{
		"big.csv": "limit is 100 bytes", "book.xlsx": "save the sheet as CSV", "nul.csv": "nul.csv:2: a NUL",
		"mixed.csv": "mixed.csv:2: the file's encoding is UTF-8, but the byte 0xE9", "bog.csv": `did you mean "big.csv"`, ".": "is a folder",
	} {
		if _, err := Read(filepath.Join(dir, name), 100); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error = %v, want %q", name, err, want)
		}
	}
}

func TestALimitIsInclusive(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte("a\r\nb"), 0o600); err != nil {
		t.Fatal(err)
	}
	for name, read := range map[string]func(limit int64) (string, error){
		"a file":   func(limit int64) (string, error) { return Read(path, limit) },
		"a stream": func(limit int64) (string, error) { return ReadFrom("f", strings.NewReader("a\r\nb"), limit) },
	} {
		if got, err := read(4); got != "a\nb" || err != nil {
			t.Errorf("%s at its limit: got %q, %v", name, got, err)
		}
		if _, err := read(3); !errors.Is(err, message.ErrUsage) {
			t.Errorf("%s over its limit: got %v", name, err)
		}
	}
}

func TestAnEndlessStreamStopsAtTheLimit(t *testing.T) {
	_, err := ReadFrom("stdin", rand.NewChaCha8([32]byte{}), 2*MiB)
	if err == nil || err.Error() != "stdin is too large: the limit is 2 MiB" {
		t.Errorf("got %v", err)
	}
}

func TestABrokenStreamIsNotTheUsersMistake(t *testing.T) {
	_, err := ReadFrom("stdin", iotest.ErrReader(io.ErrClosedPipe), 10)
	if !errors.Is(err, io.ErrClosedPipe) || errors.Is(err, message.ErrUsage) {
		t.Errorf("got %v", err)
	}
}

func TestOpenErrorNamesThePathOnce(t *testing.T) {
	path := filepath.Join(t.TempDir(), "no-folder", "f")
	for cause, want := range map[error]string{fs.ErrPermission: " cannot be read: permission denied", fs.ErrNotExist: " does not exist"} {
		if got := OpenError(path, &fs.PathError{Op: "open", Path: path, Err: cause}); got.Error() != path+want {
			t.Errorf("got %v, want%s", got, want)
		}
	}
}
