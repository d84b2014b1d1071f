package sink

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/seeder/seeder/internal/message"
)

// WriteFile writes one file, in a folder that exists.
func WriteFile(path string, write func(io.Writer) error) error {
	var set FileSet
	defer set.Discard()
	if err := set.Add(path, write); err != nil {
		return err
	}
	return set.Commit()
}

// FileSet is files that appear together, whole or not at all. Each is written beside its
// destination under a hidden name, and renamed once all of them are complete.
// The zero FileSet is ready for use.
type FileSet struct {
	staged []staged
	// folders are those that MakeFolder made, outermost first.
	folders []string
}

type staged struct{ temporary, final string }

// MakeFolder makes a folder and its parents where they are missing. Discard removes them again.
func (s *FileSet) MakeFolder(path string) error {
	path = filepath.Clean(path)
	info, err := os.Stat(path)
	if err == nil && !info.IsDir() {
		return message.Usage("%s is a file, where a folder is needed", path)
	}
	if err == nil || filepath.Dir(path) == path {
		return err
	}
	if err := s.MakeFolder(filepath.Dir(path)); err != nil {
		return err
	}
	if err = os.Mkdir(path, 0o777); err == nil {
		s.folders = append(s.folders, path)
	} else if info, _ := os.Stat(path); info != nil && info.IsDir() { // another process was quicker
		return nil
	}
	return err
}

// Add writes the content of a file. A device or a pipe, which cannot be replaced, gets it at once.
func (s *FileSet) Add(path string, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	case err != nil:
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return message.Usage("cannot write %s, as the folder %s does not exist", path, filepath.Dir(path))
		}
	case old.IsDir():
		return message.Usage("%s is a folder, where a file is needed", path)
	case !old.Mode().IsRegular():
		return writeTo(path, path, 0, write)
	default:
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	}
	temporary := filepath.Join(filepath.Dir(path), ".seeder-"+rand.Text()[:10]+".tmp")
	s.staged = append(s.staged, staged{temporary, path})
	if err := writeTo(temporary, path, os.O_CREATE|os.O_EXCL, write); err != nil || old == nil {
		return err
	}
	return os.Chmod(temporary, old.Mode().Perm())
}

// writeTo reports a failure with the file under the name that the user knows.
func writeTo(path, shownAs string, flags int, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o666)
	if err == nil {
		buffer := bufio.NewWriter(file)
		if err = write(buffer); err == nil {
			err = buffer.Flush()
		}
		if failure := file.Close(); err == nil {
			err = failure
		}
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok && failure.Path == path {
		return fmt.Errorf("writing %s: %w", shownAs, failure.Err)
	}
	return err
}

// Commit puts the files in place.
func (s *FileSet) Commit() error {
	for ; len(s.staged) > 0; s.staged = s.staged[1:] {
		if err := os.Rename(s.staged[0].temporary, s.staged[0].final); err != nil {
			return err
		}
	}
	s.folders = nil
	return nil
}

// Discard removes whatever has not been committed.
func (s *FileSet) Discard() {
	for _, file := range s.staged {
		_ = os.Remove(file.temporary) // it may never have been made
	}
	for _, folder := range slices.Backward(s.folders) {
		_ = os.Remove(folder) // fails, rightly, if someone has put a file there
	}
	*s = FileSet{}
}
