package ddl

import (
	"errors"
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// statementError is an error at a byte offset of the statement.
type statementError struct {
	offset  int
	message string
}

func (e *statementError) Error() string { return e.message }

// Fail makes an error that is reported at a token's line.
func Fail(at sqltext.Token, format string, args ...any) error {
	return &statementError{at.Start, fmt.Sprintf(format, args...)}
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
	var located *statementError
	if errors.As(err, &located) {
		sql := s.Statement.SQL
		line += strings.Count(sql[:min(located.offset, len(sql))], "\n")
	}
	return message.Usage("%s:%d: %v", s.Statement.File, line, err)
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
