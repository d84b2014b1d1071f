package registry

import (
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

// DSNFromEnvironment returns the DSN to use when none is given: DATABASE_URL, or
// else one that leaves everything to an engine's own variables, or else "".
func DSNFromEnvironment() string {
	dsn := os.Getenv("DATABASE_URL")
	for _, e := range engines {
		if dsn == "" && e.DSN.FromEnvironment != nil {
			dsn = e.DSN.FromEnvironment()
		}
	}
	return dsn
}

// ParseDSN reads a connection string in any of the forms that people already have.
// Its errors are usage errors, and repeat no part of the text.
func ParseDSN(text string) (*engine.Target, error) {
	text = unquote(strings.TrimSpace(text))
	if len(text) > 5 && strings.EqualFold(text[:5], "jdbc:") {
		text = text[5:]
	}
	if text == "" {
		return nil, malformed("is empty")
	}
	if strings.ContainsRune(text, 0) {
		return nil, message.Usage("the DSN holds a NUL character")
	}
	e, target, err := parse(text)
	if errors.Is(err, engine.ErrUnknownDSN) {
		return nil, malformed("is in no known form")
	}
	if err != nil {
		return nil, err
	}
	target.Engine = e
	return target, nil
}

func parse(text string) (*engine.Engine, *engine.Target, error) {
	scheme, rest, isURL := engine.CutScheme(text)
	named := first(func(e *engine.Engine) bool { return slices.Contains(e.DSN.Schemes, scheme) })
	if !isURL {
		// The forms of servers come first: almost any text could be the name of a file, and a user may be called sqlite.
		if e, target, err := parseOther(text, false); e != nil {
			return e, target, err
		}
		if named == nil || !named.DatabasesAreFiles {
			return parseOther(text, true)
		}
	}
	if named == nil {
		return nil, nil, malformed("is not for a supported database")
	}
	if !named.DatabasesAreFiles {
		rest = strings.TrimPrefix(rest, "//")
	}
	target, err := named.DSN.ParseURL(rest)
	return named, target, err
}

// parseOther offers text that is no URL to the engines whose databases are files, or to the rest.
func parseOther(text string, files bool) (*engine.Engine, *engine.Target, error) {
	for _, e := range engines {
		if e.DatabasesAreFiles != files {
			continue
		}
		if target, err := e.DSN.ParseOther(text); !errors.Is(err, engine.ErrUnknownDSN) {
			return e, target, err
		}
	}
	return nil, nil, engine.ErrUnknownDSN
}

func malformed(how string) error {
	forms := Describe(func(e *engine.Engine) string { return e.DSN.Form })
	return message.Usage("the DSN %s; it should look like %s", how, OneOf(forms))
}

// unquote drops the quotes that a Docker env file leaves around a value.
func unquote(text string) string {
	if n := len(text); n >= 2 && text[0] == text[n-1] && (text[0] == '"' || text[0] == '\'') {
		return text[1 : n-1]
	}
	return text
}
