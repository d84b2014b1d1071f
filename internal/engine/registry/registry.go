// Package registry lists the engines, and finds the one that a name (registry.go),
// a DSN (dsn.go) or an open pool (pool.go) stands for. No other package imports an engine.
package registry

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/mysql"
	"github.com/seeder/seeder/internal/engine/postgres"
	"github.com/seeder/seeder/internal/engine/sqlite"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddlfile"
)

// engines are in the order in which messages list them. The first is the default.
var engines = []*engine.Engine{
	postgres.Engine,
	mysql.Engine,
	sqlite.Engine,
}

// All returns every engine.
func All() []*engine.Engine { return slices.Clone(engines) }

// Default is the engine whose SQL is written where none is named.
func Default() *engine.Engine { return engines[0] }

// Find returns the engine of a name or an alias, in any case, or nil.
func Find(name schema.Dialect) *engine.Engine {
	lower := strings.ToLower(string(name))
	return first(func(e *engine.Engine) bool { return string(e.Name()) == lower || slices.Contains(e.Aliases, lower) })
}

// Names lists what --dialect calls the engines.
func Names() []string { return Describe(func(e *engine.Engine) string { return string(e.Name()) }) }

// Describe lists one text for each engine.
func Describe(text func(*engine.Engine) string) []string {
	texts := make([]string, len(engines))
	for i, e := range engines {
		texts[i] = text(e)
	}
	return texts
}

// OneOf joins alternatives for a message, as in "a, b or c".
func OneOf(texts []string) string {
	last := len(texts) - 1
	if last < 1 {
		return strings.Join(texts, "")
	}
	return strings.Join(texts[:last], ", ") + " or " + texts[last]
}

// LoadDDL is ddlfile.Load for an engine. It passes over the files of a folder that are marked as another engine's.
func LoadDDL(e *engine.Engine, path string, stdin io.Reader) (ddlfile.Loaded, error) {
	var others []*ddlfile.Client
	for _, other := range engines {
		if other != e {
			others = append(others, other.Client)
		}
	}
	return ddlfile.Load(path, stdin, e.Client, others...)
}

func first(matches func(*engine.Engine) bool) *engine.Engine {
	if at := slices.IndexFunc(engines, matches); at >= 0 {
		return engines[at]
	}
	return nil
}

// OfFile returns the engine whose database files begin with these bytes, or nil.
func OfFile(head []byte) *engine.Engine {
	for _, e := range engines {
		if e.FileMagic != "" && bytes.HasPrefix(head, []byte(e.FileMagic)) {
			return e
		}
	}
	return nil
}
