// Package ddlfile reads a schema file or a folder of migrations into the
// statements that build the schema in whichever database they are run on.
//
// Start at Load. It orders a folder's files (folder_order.go, layout*.go), decodes each,
// drops what undoes a migration (sections.go), cuts the rest into statements as the
// engine's Client would (split.go), and keeps them inside one database (database.go).
package ddlfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/textfile"
)

const (
	// maxBytes bounds all the files of one Load together.
	maxBytes        = 256 * textfile.MiB
	maxFiles        = 50_000
	maxIncludeDepth = 16
	// maxBrackets is deeper than any of the engines parses.
	maxBrackets = 10_000
	stdinName   = "standard input"
)

// Load reads a file, a folder, or stdin if path is "-".
//
// The statements have no delimiter. Left out are down migrations, client
// commands, BEGIN and COMMIT, and whatever creates, drops or switches a database.
// So are the files of a folder that are tagged for one of the other clients.
func Load(path string, stdin io.Reader, client *Client, others ...*Client) (Loaded, error) {
	l := loader{client: client, others: others, variables: map[string]string{}}
	if err := l.loadPath(path, stdin); err != nil {
		return Loaded{}, err
	}
	statements, err := keepInOneDatabase(client, withHistoryTable(client, l.statements))
	if err == nil && len(statements) == 0 {
		if path == "-" {
			path = stdinName
		}
		err = message.Usage("%s holds no SQL statements to apply", path)
	}
	return Loaded{Statements: statements, Files: l.paths}, err
}

// Loaded is the result of Load.
type Loaded struct {
	Statements []sqltext.Statement
	// Files are all that were read, included ones too.
	Files []string
}

type loader struct {
	client              *Client
	others              []*Client
	statements          []sqltext.Statement
	paths               []string
	bytes, files, depth int
	// variables are the client's, which hold from one file to the next.
	variables map[string]string
}

func (l *loader) loadPath(path string, stdin io.Reader) error {
	if path == "-" {
		if stdin == nil {
			return message.Usage("there is no standard input to read DDL from; name a file or a folder")
		}
		data, err := textfile.ReadBytesFrom(stdinName, stdin, maxBytes)
		if err != nil {
			return err
		}
		return l.loadData(stdinName, data)
	}
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return l.loadFile(path)
	}
	files, err := l.migrationFiles(path)
	if err != nil {
		return err
	}
	for _, file := range files {
		if err := l.loadFile(file); err != nil {
			return err
		}
	}
	l.statements = withoutPastUpgrades(l.client, path, l.statements)
	return nil
}

func (l *loader) loadFile(path string) error {
	data, err := textfile.ReadBytes(path, maxBytes)
	if err != nil {
		return err
	}
	l.paths = append(l.paths, path)
	return l.loadData(path, data)
}

func (l *loader) loadData(name string, data []byte) error {
	l.bytes += len(data)
	l.files++
	if l.bytes > maxBytes || l.files > maxFiles {
		return message.Usage("%s takes the DDL past its limits of %d MiB and %d files", name, maxBytes/textfile.MiB, maxFiles)
	}
	text, err := decode(l.client, name, data)
	if err != nil {
		return err
	}
	for _, part := range upSections(text, l.client.Tags) {
		if err := newSplitter(l, name, part).run(); err != nil {
			return err
		}
	}
	return nil
}

// include reads a file that another one names: beside that one, or else from the current folder.
func (l *loader) include(from, name string) error {
	if l.depth == maxIncludeDepth {
		return errors.New("files include each other in a loop, or too deeply")
	}
	path := name
	if !filepath.IsAbs(name) {
		beside := filepath.Join(filepath.Dir(from), name)
		if exists(beside) || !exists(name) {
			path = beside
		}
	}
	l.depth++
	defer func() { l.depth-- }()
	first := len(l.statements)
	err := l.loadFile(path)
	for i := first; i < len(l.statements); i++ {
		l.statements[i].IncludedBy = from
	}
	return err
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
