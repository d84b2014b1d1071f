package ddlfile

import (
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (s *splitter) restOfLine(from sqltext.Token) string {
	return strings.TrimSpace(s.text[from.Start:s.nextLine(from.Start)])
}

func (s *splitter) commandName(first sqltext.Token) string {
	return strings.Fields(s.restOfLine(first))[0]
}

func (s *splitter) command(first sqltext.Token) error {
	name := s.commandName(first)
	argument := strings.TrimSpace(strings.TrimPrefix(s.restOfLine(first), name))
	s.moveTo(s.nextLine(first.Start))
	if s.client.Variables && (name == `\set` || name == `\unset`) {
		s.setVariable(name, argument)
		return nil
	}
	argument = s.interpolate(argument)
	switch s.client.command(name) {
	case SetDelimiter:
		if argument == "" {
			return s.errorAt(first.Start, "DELIMITER needs the delimiter after it")
		}
		s.delimiter = strings.Fields(argument)[0]
		if s.delimiter == ";" {
			s.delimiter = ""
		}
	case Include:
		if err := s.include(s.file, strings.Trim(argument, `'"; `)); err != nil {
			if s.depth > 0 {
				return err
			}
			return s.errorAt(first.Start, "%w", err)
		}
	case Connect:
		database := strings.TrimSuffix(argument, s.delimiter)
		use := sqltext.Statement{SQL: "USE " + database, File: s.file, Line: s.lineAt(first.Start)}
		s.statements = append(s.statements, use)
	case Display:
	case Quit:
		s.moveTo(len(s.text))
	default:
		return s.errorAt(first.Start, "the client command %.40s is not supported; remove it, or load the file with that client and leave out --ddl", name)
	}
	return nil
}
