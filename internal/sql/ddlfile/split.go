package ddlfile

import (
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// splitter cuts one section into statements, as the dialect's stock client would.
type splitter struct {
	*loader
	file, text string
	lexer      *sqltext.Lexer
	// delimiter is empty while that is a semicolon.
	delimiter string
	// done is where the last statement or command ended.
	done int
	// line is the line at the offset counted.
	line, counted int
}

func newSplitter(l *loader, file string, part section) *splitter {
	lexer := sqltext.NewLexer(l.client.Dialect, part.text)
	return &splitter{loader: l, file: file, text: part.text, line: part.line, lexer: lexer}
}

func (s *splitter) run() error {
	for first := s.lexer.Next(); first.Kind != sqltext.End; first = s.lexer.Next() {
		read := s.statement
		if s.client.IsCommand(first, func() string { return s.restOfLine(first) }) {
			read = s.command
		}
		if err := read(first); err != nil {
			return err
		}
	}
	return nil
}

func (s *splitter) statement(first sqltext.Token) error {
	start := s.startOf(first)
	statement := sqltext.Statement{File: s.file, Line: s.lineAt(start)}
	stop, err := s.findEnd(first)
	if err != nil {
		return err
	}
	if stop <= first.Start {
		return nil
	}
	statement.SQL = s.interpolate(strings.TrimRight(s.text[start:stop], "; \t\n\r"))
	if s.client.Preprocess != nil {
		statement.SQL = s.client.Preprocess(statement.SQL)
	}
	mayHaveData := s.client.InlineCopyData && first.Is("copy")
	if mayHaveData && sqltext.NewCursor(s.client.Dialect, statement.SQL).Has("from", "stdin") {
		if statement.CopyData, err = s.copyData(start); err != nil {
			return err
		}
	}
	s.statements = append(s.statements, statement)
	return nil
}

// startOf reaches back to the opening of a version comment that the first token stands in.
func (s *splitter) startOf(first sqltext.Token) int {
	before := strings.TrimRight(s.text[s.done:first.Start], " \t\n")
	before = strings.TrimRight(before, digits)
	for _, opening := range []string{"/*!", "/*M!"} {
		if s.client.Dialect.VersionComments && strings.HasSuffix(before, opening) {
			return s.done + len(before) - len(opening)
		}
	}
	return first.Start
}

// findEnd returns where the statement's text stops, and moves past its delimiter.
func (s *splitter) findEnd(first sqltext.Token) (int, error) {
	body := newBody(s.client, first, *s.lexer)
	brackets := 0
	for token := first; ; token = s.lexer.Next() {
		if at := s.delimiterIn(token); at >= 0 {
			s.moveTo(at + len(s.delimiter))
			return at, nil
		}
		switch {
		case token.Is("(", "["):
			if brackets++; brackets > maxBrackets {
				return 0, s.errorAt(token.Start, "brackets are nested more than %s deep here, which no server accepts", message.Number(maxBrackets))
			}
		case token.Is(")", "]"):
			brackets--
		case token.Is(`\`) && s.isGo(token):
			s.moveTo(token.Start + len(`\g`))
			return token.Start, nil
		case token.Kind == sqltext.Unclosed:
			return 0, s.errorAt(token.Start, "a quote or comment opens here and never closes; is this %s SQL?", s.client.Dialect.Name)
		case token.Kind == sqltext.End && body.open():
			return 0, s.errorAt(first.Start, "the body of this statement has no END")
		case token.Kind == sqltext.End, token.Is(";") && s.semicolonEnds(&body):
			s.done = token.Stop
			return token.Start, nil
		case token.Is(`\`) && s.client.InlineCommands:
			return 0, s.errorAt(token.Start, "the %s command %s cannot stand inside a statement here; end the statement with a semicolon", s.client.Name, s.commandName(token))
		}
		body.track(token, *s.lexer)
	}
}

// isGo recognises \g and \G, which send a statement as a semicolon does. In psql, more on the line would name a file to write.
func (s *splitter) isGo(backslash sqltext.Token) bool {
	line := strings.ToLower(s.restOfLine(backslash))
	return line == `\g` || !s.client.InlineCommands && strings.HasPrefix(line, `\g`)
}

// semicolonEnds knows that only a custom delimiter, if there is one, ends a trigger or routine.
func (s *splitter) semicolonEnds(b *body) bool {
	awaitsDelimiter := s.delimiter != "" && b.compound
	return !b.open() && !awaitsDelimiter
}

// delimiterIn finds a custom delimiter, which may be the tail of a word, as in END$$.
func (s *splitter) delimiterIn(token sqltext.Token) int {
	if s.delimiter == "" || token.Kind == sqltext.String || token.Kind == sqltext.Quoted || token.Kind == sqltext.Unclosed {
		return -1
	}
	reach := min(len(s.text), token.Stop+len(s.delimiter)-1)
	if at := strings.Index(s.text[token.Start:reach], s.delimiter); at >= 0 {
		return token.Start + at
	}
	return -1
}

// copyData takes the lines between a COPY statement and its \. line.
func (s *splitter) copyData(statementStart int) (string, error) {
	start := s.nextLine(s.done)
	stop := start
	for line := range strings.Lines(s.text[start:]) {
		if strings.TrimRight(line, " \n") == `\.` {
			s.moveTo(stop + len(line))
			return s.text[start:stop], nil
		}
		stop += len(line)
	}
	return "", s.errorAt(statementStart, `the data of this COPY has no closing \. line; is the file cut short?`)
}

func (s *splitter) nextLine(offset int) int {
	if at := strings.IndexByte(s.text[offset:], '\n'); at >= 0 {
		return offset + at + 1
	}
	return len(s.text)
}

func (s *splitter) moveTo(offset int) {
	s.done = offset
	s.lexer.MoveTo(offset)
}

func (s *splitter) lineAt(offset int) int {
	if offset > s.counted {
		s.line += strings.Count(s.text[s.counted:offset], "\n")
		s.counted = offset
	}
	return s.line
}

func (s *splitter) errorAt(offset int, format string, args ...any) error {
	return message.Usage("%s:%d: "+format, append([]any{s.file, s.lineAt(offset)}, args...)...)
}
