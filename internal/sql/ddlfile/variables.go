package ddlfile

import (
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// setVariable follows \set, which joins its arguments, and \unset. It runs no `command`, and leaves such a variable unset.
func (l *loader) setVariable(command, argument string) {
	name, text, _ := strings.Cut(strings.ReplaceAll(argument, "\t", " "), " ")
	if command == `\unset` || strings.Contains(text, "`") {
		delete(l.variables, name)
		return
	}
	text = l.interpolate(text)
	var joined strings.Builder
	for _, token := range sqltext.Tokens(l.client.Dialect, text) {
		if token.Kind == sqltext.String {
			joined.WriteString(token.Text)
		} else {
			joined.WriteString(text[token.Start:token.Stop])
		}
	}
	if joined.Len() <= maxVariableBytes {
		l.variables[name] = joined.String()
	}
}

// maxVariableBytes keeps variables that are made of each other from doubling without end.
const maxVariableBytes = 64 << 10

// interpolate replaces :name, :'name' and :"name". As in psql, one that is not set stays as it is.
func (l *loader) interpolate(sql string) string {
	if len(l.variables) == 0 || !strings.Contains(sql, ":") {
		return sql
	}
	var text strings.Builder
	var previous sqltext.Token
	done := 0
	for _, token := range sqltext.Tokens(l.client.Dialect, sql) {
		replacement, isSet := l.variables[token.Text]
		if isSet && previous.Is(":") && previous.Stop == token.Start && text.Len() < maxBytes {
			switch token.Kind {
			case sqltext.String:
				replacement = l.client.Dialect.Quote(replacement)
			case sqltext.Quoted:
				replacement = l.client.Dialect.Ident(replacement)
			default:
			}
			text.WriteString(sql[done:previous.Start] + replacement)
			done = token.Stop
		}
		previous = token
	}
	return text.String() + sql[done:]
}
