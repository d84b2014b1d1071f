package postgres

import (
	"slices"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// onlyAssigns reports whether all that a PL/pgSQL trigger function is seen to do is set some of these columns of NEW.
func onlyAssigns(body string, columns []string) bool {
	tokens := sqltext.Tokens(pgschema.Dialect, body)
	assigns := false
	for i, token := range tokens {
		rest := tokens[i+1:]
		switch {
		case i > 0 && tokens[i-1].Is("."):
		case token.Is("insert", "update", "delete", "merge", "truncate", "perform", "execute", "call", "notify", "pg_notify", "raise"):
			return false
		case token.Is("return") && (len(rest) == 0 || !rest[0].Is("new", "old")):
			return false
		case token.Is("new") && i > 0 && len(rest) > 2 && rest[0].Is("."):
			starts := tokens[i-1].Is(";", "begin", "then", "else", "loop") && rest[2].Is("=", ":=", ":")
			if !starts && !tokens[i-1].Is("into") {
				continue
			}
			if !slices.Contains(columns, rest[1].Name(pgschema.Dialect)) {
				return false
			}
			assigns = true
		}
	}
	return assigns
}
