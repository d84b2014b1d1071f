package sqlite

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

// A file is where a database of our own opening lives.
type file struct {
	path    string
	missing bool
	// created is set once this run has made the file.
	created bool
}

func findFile(path string, create bool) (*file, error) {
	if path == engine.InMemory {
		return &file{path: path}, nil
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	info, err := os.Stat(absolute)
	switch {
	case err == nil && info.IsDir():
		return nil, message.Usage("%s is a folder, not a SQLite database", path)
	case err == nil:
		return &file{path: absolute}, nil
	case !errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("opening the SQLite database: %w", err)
	case !create:
		return nil, message.Usage("there is no SQLite database at %s%s; to create it, give its schema with --ddl", path, similarFileHint(absolute))
	}
	if _, err := os.Stat(filepath.Dir(absolute)); err != nil {
		return nil, message.Usage("cannot create %s, as the folder %s does not exist", path, filepath.Dir(path))
	}
	return &file{path: absolute, missing: true}, nil
}

func similarFileHint(path string) string {
	entries, _ := os.ReadDir(filepath.Dir(path)) // with no folder there is no hint
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return message.Hint(filepath.Base(path), names)
}

func (f *file) open(ctx context.Context, readOnly bool) (*builtinConn, error) {
	switch {
	case f.path == engine.InMemory, readOnly && f.missing:
		return openBuiltin(ctx, engine.InMemory)
	case readOnly:
		return f.openToRead(ctx)
	case f.missing:
		made, err := os.OpenFile(f.path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o644)
		f.created = err == nil
		if f.created {
			err = made.Close()
		}
		if err != nil && !errors.Is(err, fs.ErrExist) {
			return nil, err
		}
	}
	return openBuiltin(ctx, f.uri("rw")+f.ownerParameter())
}

// rollBackJournal lets SQLite undo what a killed writer left half done, which a read-only connection cannot.
func (f *file) rollBackJournal(ctx context.Context) error {
	c, err := openBuiltin(ctx, f.uri("rw"))
	if err != nil {
		return err
	}
	return errors.Join(c.exec(ctx, "PRAGMA schema_version"), c.close())
}

// discard removes a file that this run made, unless something has been committed to it.
func (f *file) discard() error {
	if info, err := os.Stat(f.path); f.created && err == nil && info.Size() == 0 {
		return os.Remove(f.path)
	}
	return nil
}

// uri never lets SQLite create the file.
func (f *file) uri(mode string) string {
	path := filepath.ToSlash(f.path)
	if !strings.HasPrefix(path, "/") { // a drive letter
		path = "/" + path
	}
	return (&url.URL{Scheme: "file", Path: path, RawQuery: "mode=" + mode}).String()
}
