package guard

import (
	"io/fs"
	"os"
	"path/filepath"

	"github.com/seeder/seeder/internal/message"
)

// Input is a file that a run depends on.
type Input struct {
	// Path need not exist yet, as a database's journal may not.
	Path string
	// Opened is set in place of Path for a file that arrived open, as standard input.
	Opened fs.FileInfo
	// Role completes "it is", as in "the config file".
	Role string
}

// CheckOutput refuses to write a file that is one of the inputs, under any spelling or link.
func CheckOutput(path string, inputs []Input) error {
	for _, input := range inputs {
		if input.is(path) {
			return message.Refused("writing %s would replace %s; choose another place with --out", oneLine(path), input.Role)
		}
	}
	return nil
}

func (i Input) is(path string) bool {
	output, err := os.Stat(path)
	if err != nil {
		return i.Path != "" && filepath.Base(i.Path) == filepath.Base(path) && sameFile(filepath.Dir(i.Path), filepath.Dir(path))
	}
	// A device or a pipe is written to, and not replaced.
	return output.Mode().IsRegular() && (os.SameFile(output, i.Opened) || sameFile(i.Path, path))
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}
