// Package textfile turns the files that users hand over into clean text:
// UTF-8, with no byte-order mark, and lines that end in \n.
// Its errors are message.Usage and begin with the file's name.
//
// Start at [Read], which limits the size and calls [Decode]. That recognises the
// forms of Unicode, and leaves any other file to codepage.go, which guesses only
// where no other reading is plausible.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/seeder/seeder/internal/message"
)

// MiB is the unit in which limits are stated.
const MiB = 1 << 20

// Read returns the text of a file of at most limit bytes.
func Read(path string, limit int64) (string, error) {
	data, err := ReadBytes(path, limit)
	if err != nil {
		return "", err
	}
	return Decode(path, data, "")
}

// ReadFrom is Read for a stream, which errors call name.
func ReadFrom(name string, stream io.Reader, limit int64) (string, error) {
	data, err := ReadBytesFrom(name, stream, limit)
	if err != nil {
		return "", err
	}
	return Decode(name, data, "")
}

// ReadBytes returns a file of at most limit bytes, for Decode.
func ReadBytes(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, OpenError(path, err)
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, OpenError(path, err)
	case info.IsDir():
		return nil, message.Usage("%s is a folder, not a file", path)
	case info.Size() > limit:
		return nil, tooLarge(path, limit)
	}
	return readAll(path, file, limit, info.Size())
}

// ReadBytesFrom is ReadBytes for a stream.
func ReadBytesFrom(name string, stream io.Reader, limit int64) ([]byte, error) {
	return readAll(name, stream, limit, 0)
}

// readAll makes room for the expected size at once, as growing would take twice the memory.
func readAll(name string, stream io.Reader, limit, expected int64) ([]byte, error) {
	buffer := bytes.NewBuffer(make([]byte, 0, expected+bytes.MinRead))
	_, err := buffer.ReadFrom(io.LimitReader(stream, limit+1))
	data := buffer.Bytes()
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", name, err)
	}
	if int64(len(data)) > limit {
		return nil, tooLarge(name, limit)
	}
	return data, nil
}

// OpenError says why a path could not be opened, and suggests a neighbour of one that does not exist.
func OpenError(path string, err error) error {
	if !errors.Is(err, fs.ErrNotExist) {
		if cause := errors.Unwrap(err); cause != nil {
			err = cause
		}
		return message.Usage("%s cannot be read: %w", path, err)
	}
	entries, _ := os.ReadDir(filepath.Dir(path)) // with no folder there is just no suggestion
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return message.Usage("%s does not exist%s", path, message.Hint(filepath.Base(path), names))
}

func tooLarge(name string, limit int64) error {
	if limit%MiB == 0 {
		return message.Usage("%s is too large: the limit is %d MiB", name, limit/MiB)
	}
	return message.Usage("%s is too large: the limit is %d bytes", name, limit)
}
