package prisma

import (
	"encoding/json"
	"strconv"
	"strings"
	"text/scanner"
	"unicode"

	"github.com/seeder/seeder/internal/config"
)

// token is a name, a number, a string, the end of a line or of the file, or any other character.
type token struct {
	kind rune
	// text is a string's without its quotes.
	text string
	at   config.Position
}

func (t token) String() string {
	switch t.kind {
	case scanner.EOF:
		return "the end of the file"
	case '\n':
		return "the end of the line"
	}
	return strconv.Quote(t.text)
}

// tokenize drops comments, and ends with a scanner.EOF.
func tokenize(path, text string) (tokens []token, err error) {
	var s scanner.Scanner
	s.Init(strings.NewReader(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)))
	s.Mode = scanner.ScanIdents | scanner.ScanInts | scanner.ScanFloats | scanner.ScanComments | scanner.SkipComments
	s.Whitespace = 1<<' ' | 1<<'\t'
	s.Error = func(s *scanner.Scanner, problem string) {
		if err == nil {
			err = config.Position{File: path, Line: s.Line}.Errorf("%s", problem)
		}
	}
	for {
		kind := s.Scan()
		for unicode.Is(unicode.Zs, kind) { // Prisma takes any space, such as a no-break one from a web page
			kind = s.Scan()
		}
		next := token{kind: kind, text: s.TokenText(), at: config.Position{File: path, Line: max(s.Line, 1)}}
		if kind == '"' {
			var closed bool
			if next.kind = scanner.String; err == nil {
				if next.text, closed = scanString(&s); !closed {
					return nil, next.at.Errorf("a string is not closed; end it with \" on the same line")
				}
			}
		}
		if tokens = append(tokens, next); kind == scanner.EOF || err != nil {
			return tokens, err
		}
	}
}

// scanString reads on to the closing quote. Prisma has JSON's escapes, and text/scanner has Go's.
func scanString(s *scanner.Scanner) (text string, closed bool) {
	var raw strings.Builder
	for c := s.Next(); c != '"'; c = s.Next() {
		if c == '\\' {
			raw.WriteRune(c)
			c = s.Next()
		}
		if c == '\n' || c == scanner.EOF {
			return "", false
		}
		raw.WriteRune(c)
	}
	if json.Unmarshal([]byte(`"`+raw.String()+`"`), &text) != nil {
		text = raw.String()
	}
	return text, true
}
