package dsn

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// InMemory is the Path of a SQLite database that ends with its connection.
const InMemory = ":memory:"

// parseSQLiteURL reads what follows "sqlite:" or "file:".
func parseSQLiteURL(text string) (*Target, error) {
	text = strings.TrimPrefix(text, "file:")
	if rest, ok := strings.CutPrefix(text, "//"); ok {
		text = rest
		if strings.HasPrefix(text, "localhost/") {
			text = strings.TrimPrefix(text, "localhost")
		}
		// In sqlite:///./app.db and sqlite:///C:/app.db the third slash is no part of the path.
		if inner, ok := strings.CutPrefix(text, "/"); ok && (strings.HasPrefix(inner, "./") || strings.HasPrefix(inner, "../") || hasDrive(inner)) {
			text = inner
		}
	}
	if exists(text) {
		return sqliteTarget(text, "")
	}
	path, query, _ := strings.Cut(text, "?")
	if mayHoldPassword(path) {
		return nil, unrecognised()
	}
	return sqliteTarget(unescape(path), query)
}

func parseSQLitePath(text string) (*Target, error) {
	if exists(text) {
		return sqliteTarget(text, "")
	}
	path, query, _ := strings.Cut(text, "?")
	hasScheme := strings.Contains(path, ":") && !hasDrive(path) && path != InMemory && !strings.HasPrefix(path, "/") && !strings.HasPrefix(path, ".")
	if hasScheme || mayHoldPassword(path) {
		return nil, unrecognised()
	}
	return sqliteTarget(path, query)
}

// mayHoldPassword tells a mistyped DSN, which must not be printed, from the path of a missing file.
func mayHoldPassword(path string) bool {
	if hasDrive(path) {
		path = path[2:]
	}
	lower := strings.ToLower(strings.ReplaceAll(path, " ", ""))
	return strings.Contains(path, ":") && strings.Contains(path, "@") || strings.Contains(lower, "password=") || strings.Contains(lower, "pwd=")
}

func unrecognised() error {
	return message.Usage("the DSN is in no known form; it should look like %s", forms)
}

func sqliteTarget(path, query string) (*Target, error) {
	target := &Target{Dialect: schema.SQLite}
	inMemory := strings.TrimPrefix(path, "/") == InMemory
	for _, p := range splitQuery(query) {
		inMemory = inMemory || p == param{"mode", "memory"}
		target.ReadOnly = target.ReadOnly || p == param{"mode", "ro"} || p.name == "immutable" && isTrue(p.value)
	}
	if inMemory {
		path = InMemory
	}
	if path == "" {
		return nil, message.Usage("the DSN names no file; it should look like sqlite:app.db or sqlite:///path/to/app.db")
	}
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		path = filepath.Join(home, path[2:])
	}
	target.Path = filepath.Clean(path)
	target.Database = filepath.Base(target.Path)
	return target, nil
}

func hasDrive(path string) bool {
	return len(path) > 2 && path[1] == ':' && (path[2] == '/' || path[2] == '\\')
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
