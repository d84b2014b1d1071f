package sqlite

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

// parseURL reads what follows "sqlite:" or "file:".
func parseURL(text string) (*engine.Target, error) {
	text = strings.TrimPrefix(text, "file:")
	if rest, ok := strings.CutPrefix(text, "//"); ok {
		text = rest
		if strings.HasPrefix(text, "localhost/") {
			text = strings.TrimPrefix(text, "localhost")
		}
		// In sqlite:///./app.db and sqlite:///C:/app.db the third slash is no part of the path.
		inner := strings.TrimPrefix(text, "/")
		if strings.HasPrefix(inner, "./") || strings.HasPrefix(inner, "../") || hasDrive(inner) {
			text = inner
		}
	}
	if exists(text) {
		return newTarget(text, "")
	}
	path, query, _ := strings.Cut(text, "?")
	if mayHoldPassword(path) {
		return nil, engine.ErrUnknownDSN
	}
	return newTarget(engine.Unescape(path), query)
}

func parsePath(text string) (*engine.Target, error) {
	if exists(text) {
		return newTarget(text, "")
	}
	path, query, _ := strings.Cut(text, "?")
	isSurelyPath := hasDrive(path) || path == engine.InMemory || strings.HasPrefix(path, "/") || strings.HasPrefix(path, ".")
	hasScheme := strings.Contains(path, ":") && !isSurelyPath
	if hasScheme || mayHoldPassword(path) {
		return nil, engine.ErrUnknownDSN
	}
	return newTarget(path, query)
}

// mayHoldPassword tells a mistyped DSN, which must not be printed, from the path of a missing file.
func mayHoldPassword(path string) bool {
	if hasDrive(path) {
		path = path[2:]
	}
	lower := strings.ToLower(strings.ReplaceAll(path, " ", ""))
	hasCredentials := strings.Contains(path, ":") && strings.Contains(path, "@")
	return hasCredentials || strings.Contains(lower, "password=") || strings.Contains(lower, "pwd=")
}

func newTarget(path, query string) (*engine.Target, error) {
	target := &engine.Target{}
	transient := strings.TrimPrefix(path, "/") == engine.InMemory
	for _, p := range engine.SplitQuery(query) {
		switch {
		case p.Name == "mode" && p.Value == "memory":
			transient = true
		case p.Name == "mode" && p.Value == "ro", p.Name == "immutable" && engine.IsTrue(p.Value):
			target.ReadOnly = true
		}
	}
	if transient {
		path = engine.InMemory
	}
	if path == "" {
		return nil, message.Usage("the DSN names no file; it should look like sqlite:app.db or sqlite:///path/to/app.db")
	}
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		path = filepath.Join(home, path[2:])
	}
	target.Path = filepath.Clean(path)
	target.Database = filepath.Base(target.Path)
	target.Connector = connector{target.Path}
	return target, nil
}

func hasDrive(path string) bool {
	return len(path) > 2 && path[1] == ':' && (path[2] == '/' || path[2] == '\\')
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
