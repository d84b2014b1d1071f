package postgres

import (
	"slices"
	"strings"
	"unicode"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/message"
)

// isKeywordList reports whether text opens as libpq's "host=... dbname=..." does.
func isKeywordList(text string) bool {
	name, _, found := strings.Cut(text, "=")
	return found && isKeyword(strings.TrimSpace(name))
}

func isKeyword(name string) bool {
	unused := []string{
		"client_encoding", "timezone", "datestyle", "keepalives", "keepalives_idle", "keepalives_interval", "keepalives_count",
		"tcp_user_timeout", "gssencmode", "gsslib", "sslcompression", "sslcrl", "fallback_application_name",
		"load_balance_hosts", "statement_timeout", "lock_timeout", "binary_parameters", "default_query_exec_mode", "ssl",
	}
	name = strings.ToLower(name)
	return libpqKeyword(engine.Param{Name: name}) != "" || slices.Contains(unused, name) || strings.HasPrefix(name, "pool_")
}

func parseKeywords(text string) (*engine.Target, error) {
	if !isKeywordList(text) {
		return nil, engine.ErrUnknownDSN
	}
	var params []engine.Param
	for text != "" {
		name, rest, found := strings.Cut(text, "=")
		name = strings.TrimSpace(name)
		if !found || !isKeyword(name) {
			return nil, message.Usage("item %d of the DSN is not a known keyword=value; put a value with spaces in single quotes", len(params)+1)
		}
		value, rest, closed := cutValue(strings.TrimLeftFunc(rest, unicode.IsSpace))
		if !closed {
			return nil, message.Usage("item %d of the DSN has a quote that is never closed", len(params)+1)
		}
		p := engine.Param{Name: name, Value: value}
		mayHoldEquals := slices.Contains([]string{"password", "sslpassword", "options"}, libpqKeyword(p))
		if !mayHoldEquals && strings.Contains(value, "=") {
			return nil, message.Usage("item %d of the DSN runs into the next; give each a value, and separate them with spaces", len(params)+1)
		}
		params = append(params, p)
		text = strings.TrimSpace(rest)
	}
	return newTarget(map[string]string{}, params)
}

// cutValue reads a bare or single-quoted value, in which a backslash escapes the next character.
func cutValue(text string) (value, rest string, closed bool) {
	text, quoted := strings.CutPrefix(text, "'")
	var b strings.Builder
	for i := 0; i < len(text); i++ {
		c := text[i]
		switch {
		case c == '\\' && i+1 < len(text):
			i++
			b.WriteByte(text[i])
		case quoted && c == '\'', !quoted && strings.IndexByte(" \t\r\n", c) >= 0:
			return b.String(), text[i+1:], true
		default:
			b.WriteByte(c)
		}
	}
	return b.String(), "", !quoted
}
