package config

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/message"
)

// FileName is what the file is called where --config does not name another.
const FileName = "seeder.yaml"

// ModelsMark begins the YAML document that `seeder models` gives.
const ModelsMark = "--- # seeder models"

// Find returns the file that --config names, else the one in the current
// folder, else the one in the user's config folder, else "".
func Find(flag string) (string, error) {
	if flag != "" {
		return flag, nil
	}
	for _, folder := range searchFolders() {
		var found []string
		for _, name := range []string{FileName, "seeder.yml"} {
			path := filepath.Join(folder, name)
			if _, err := os.Lstat(path); err == nil {
				found = append(found, path)
			}
		}
		if len(found) > 1 {
			return "", message.Usage("both %s and %s exist; remove one, or choose with --config", found[0], found[1])
		}
		if len(found) == 1 {
			return found[0], nil
		}
	}
	return "", nil
}

func searchFolders() []string {
	folders := []string{"."}
	home, _ := os.UserConfigDir() // a user with no home has no such file
	for _, base := range []string{os.Getenv("XDG_CONFIG_HOME"), home} {
		if filepath.IsAbs(base) {
			folders = append(folders, filepath.Join(base, "seeder"), base)
		}
	}
	return folders
}

// Load reads a file and the data files that it names. An empty path gives an empty File.
// The error is message.Usage, and has a line for each of the first few mistakes.
func Load(path string) (*File, error) {
	if path == "" {
		return &File{}, nil
	}
	text, err := ReadText(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, text)
}

// Parse is Load for text that has been read. Path names it in errors, and anchors its relative paths.
func Parse(path, text string) (*File, error) { return parse(path, text, (*reader).top) }

// parse has top read the only document in a text.
func parse(path, text string, top func(*reader, *document.Node)) (*File, error) {
	documents, err := document.YAML(path, text)
	if err != nil {
		return nil, err
	}
	// A framework's shell may print a line of its own before the output of a script from `seeder models`.
	if len(documents) == 2 && documents[0].Kind == document.String && strings.Contains(text, ModelsMark) {
		documents = documents[1:]
	}
	file := &File{Path: path, Dir: filepath.Dir(path), Sources: []string{path}, At: map[string]Position{}}
	r := reader{file: file}
	if len(documents) > 1 {
		r.fail(documents[1].Line, "a second YAML document begins here; remove the --- above it")
	} else if len(documents) == 1 {
		top(&r, documents[0])
	}
	if len(r.mistakes) > 0 {
		return nil, errors.Join(r.mistakes...)
	}
	return file, nil
}
