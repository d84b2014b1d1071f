package ddl

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// Reader is one dialect's part in playing a script.
type Reader interface {
	// Run plays one statement.
	Run(c *sqltext.Cursor) error
	// NextID draws the id for a column that an INSERT leaves out, if it has a sequence.
	NextID(t *Table, column *Column) (int64, bool)
}

// Script is a database under construction.
type Script struct {
	Database
	// Path is where unqualified names are made and looked for just now.
	Path []string
	// Statement is the one being played.
	Statement sqltext.Statement
	// Others are views and temporary tables, which statements may name to no effect.
	Others map[string]bool

	reader Reader
	tables map[Name]*Table
	rows   map[*Table]*rows
	// leftOut holds a warning for each table that cannot be read, until it is dropped.
	leftOut map[string]string
	// depth counts the blocks and routines being run, and calls how many have been for this statement.
	depth, calls int
	looping      bool
}

// NewScript starts with an empty database.
func NewScript(rules *Rules, namespace string, reader Reader) *Script {
	return &Script{
		Database: Database{Rules: rules, SearchPath: []string{namespace}, Folding: map[string]bool{}},
		Path:     []string{namespace}, Others: map[string]bool{}, reader: reader,
		tables: map[Name]*Table{}, rows: map[*Table]*rows{}, leftOut: map[string]string{},
	}
}

// Play runs the statements and returns the schema that they leave.
func (s *Script) Play(statements []sqltext.Statement) (*schema.Schema, error) {
	for _, s.Statement = range statements {
		s.calls = 0
		c := sqltext.NewCursor(s.Dialect, s.Statement.SQL)
		err := checkClosed(*c)
		if c = trimSemicolon(c); err == nil && !c.Done() {
			err = s.reader.Run(c)
		}
		if err != nil {
			return nil, s.locate(err)
		}
	}
	s.Warnings = slices.AppendSeq(s.Warnings, maps.Values(s.leftOut))
	built := s.Build()
	s.attachLiterals(built)
	return built, nil
}

func trimSemicolon(c *sqltext.Cursor) *sqltext.Cursor {
	if lookahead := *c; lookahead.Find(";") && lookahead.Done() {
		return c.Until(";")
	}
	return c
}

func checkClosed(c sqltext.Cursor) error {
	if last := c.Ahead(len(c.Rest()) - 1); last.Kind == sqltext.Unclosed {
		return Fail(last, "this quote or comment is never closed")
	}
	for !c.Done() {
		if token := c.Peek(); token.Is(")") || !c.Skip() {
			return Fail(token, "this %s has no partner", token.Text)
		}
	}
	return nil
}

// flaw is an error at a byte offset of the statement.
type flaw struct {
	offset  int
	message string
}

func (f *flaw) Error() string { return f.message }

// Fail makes an error that is reported at a token's line.
func Fail(at sqltext.Token, format string, args ...any) error {
	return &flaw{at.Start, fmt.Sprintf(format, args...)}
}

// Expected is the error for any other token than the one described.
func Expected(c *sqltext.Cursor, what string) error {
	if c.Done() {
		return Fail(c.Peek(), "expected %s after %.40q", what, c.Ahead(-1).Text)
	}
	return Fail(c.Peek(), "expected %s, not %.40q", what, c.Peek().Text)
}

func (s *Script) locate(err error) error {
	line := s.Statement.Line
	if f := (*flaw)(nil); errors.As(err, &f) {
		line += strings.Count(s.Statement.SQL[:min(f.offset, len(s.Statement.SQL))], "\n")
	}
	return message.Usage("%s:%d: %v", s.Statement.File, line, err)
}

// Warn notes something about the current statement, once.
func (s *Script) Warn(format string, args ...any) {
	warning := fmt.Sprintf("%s:%d: ", s.Statement.File, s.Statement.Line) + fmt.Sprintf(format, args...)
	if !slices.Contains(s.Warnings, warning) {
		s.Warnings = append(s.Warnings, warning)
	}
}

// PassOver accepts a statement that shapes no table, if it begins with one of the dialect's verbs.
func (s *Script) PassOver(c *sqltext.Cursor, verbs string) error {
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
