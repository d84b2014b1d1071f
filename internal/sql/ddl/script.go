package ddl

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Reader is one dialect's part in applying a script.
type Reader interface {
	// Run applies one statement.
	Run(c *sqltext.Cursor) error
	// NextID draws the id for a column that an INSERT leaves out, if it has a sequence.
	NextID(t *Table, column *Column) (int64, bool)
}

// Script is a database under construction.
type Script struct {
	Database
	// Path is where unqualified names are made and looked for just now.
	Path []string
	// Statement is the one being applied.
	Statement sqltext.Statement
	// IgnoredTables are views and temporary tables, which statements may name to no effect.
	IgnoredTables map[string]bool
	// Texts holds the variables and parameters whose text is known, by their names in lower case.
	Texts map[string]string

	reader Reader
	tables map[Name]*Table
	rows   map[*Table]*rows
	// leftOut holds a warning for each table that cannot be read, until it is dropped.
	leftOut map[string]string
	// emptyTemporary holds the temporary tables that are seen to have no rows.
	emptyTemporary map[string]bool
	warned         map[string]bool
	// depth counts the blocks and routines being run, and calls how many have been for this statement.
	depth, calls int
	looping      bool
}

// NewScript starts with an empty database.
func NewScript(rules *Rules, namespace string, reader Reader) *Script {
	return &Script{
		Database:       Database{Rules: rules, SearchPath: []string{namespace}, Folding: map[string]bool{}},
		Path:           []string{namespace},
		IgnoredTables:  map[string]bool{},
		Texts:          map[string]string{},
		reader:         reader,
		tables:         map[Name]*Table{},
		rows:           map[*Table]*rows{},
		leftOut:        map[string]string{},
		emptyTemporary: map[string]bool{},
		warned:         map[string]bool{},
	}
}

// Apply runs the statements and returns the schema that they leave.
func (s *Script) Apply(statements []sqltext.Statement) (*schema.Schema, error) {
	startingPath := s.Path
	for _, statement := range statements {
		if statement.Script() != s.Statement.Script() {
			s.Path = startingPath
		}
		s.Statement = statement
		if err := s.runStatement(); err != nil {
			return nil, s.locate(err)
		}
	}
	s.Warnings = slices.AppendSeq(s.Warnings, maps.Values(s.leftOut))
	built := s.Build()
	s.attachLiterals(built)
	return built, nil
}

func (s *Script) runStatement() error {
	s.calls = 0
	c := sqltext.NewCursor(s.Dialect, s.Statement.SQL)
	if err := checkClosed(*c); err != nil {
		return err
	}
	c = trimSemicolon(c)
	if c.Done() {
		return nil
	}
	return s.run(c)
}

func (s *Script) run(c *sqltext.Cursor) error {
	s.followTemporaryTables(*c)
	return s.reader.Run(c)
}

func trimSemicolon(c *sqltext.Cursor) *sqltext.Cursor {
	if lookahead := *c; lookahead.Find(";") && lookahead.Done() {
		return c.Until(";")
	}
	return c
}

// Warn notes something about the current statement, once.
func (s *Script) Warn(format string, args ...any) {
	warning := s.location() + ": " + fmt.Sprintf(format, args...)
	if !s.warned[warning] {
		s.warned[warning] = true
		s.Warnings = append(s.Warnings, warning)
	}
}

// SkipStatement accepts a statement that shapes no table, if it begins with one of the dialect's verbs.
func (s *Script) SkipStatement(c *sqltext.Cursor, verbs string) error {
	known := strings.Fields(verbs)
	if c.Peek().Is(known...) || c.At("(") {
		return nil
	}
	return Fail(c.Peek(), "%.40q is not a word that %s has here%s", c.Peek().Text, s.Dialect.Name, message.Hint(c.Peek().Text, known))
}

// TakeName reads a name as it is written, perhaps with no namespace.
func TakeName(c *sqltext.Cursor) (name Name) {
	name.Namespace, name.Name = c.QualifiedName()
	return name
}

// Qualify gives the name of a new object its namespace.
func (s *Script) Qualify(name Name) Name {
	if name.Namespace == "" {
		name.Namespace = s.Path[0]
	}
	return name
}

// Lookup tries a name in each namespace that it may be in.
func Lookup[T any](s *Script, name Name, get func(Name) *T) *T {
	if name.Namespace != "" {
		return get(name)
	}
	for _, namespace := range s.Path {
		if found := get(Name{Namespace: namespace, Name: name.Name}); found != nil {
			return found
		}
	}
	return nil
}
