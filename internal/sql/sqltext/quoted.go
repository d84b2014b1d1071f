package sqltext

import (
	"strconv"
	"strings"
)

// Unescaper resolves the escape that follows a backslash, and says how many bytes of rest it took.
type Unescaper func(rest string) (text string, size int)

// scanQuoted reads any kind of string or quoted name, if one starts here.
func (l *Lexer) scanQuoted() (Kind, string, bool) {
	d := l.dialect
	c, next := l.peek(0), l.peek(1)
	letter := lowerCase(c)
	kind, prefix := String, 0
	var unescape Unescaper
	switch {
	case c == '\'', c == '"' && d.DoubleQuotedStrings:
	case c == '"', c == '`' && d.BacktickNames:
		kind = Quoted
	case c == '[' && d.BracketNames:
		return l.scanBetween(Quoted, "[", "]")
	case c == '$' && d.DollarQuotes:
		return l.scanDollars()
	case next == '\'' && letter == 'x':
		kind, prefix = Hex, 1
	case next == '\'' && letter == 'b' && d.BitStrings:
		kind, prefix = Bits, 1
	case next == '\'' && letter == 'n' && d.NationalStrings:
		prefix = 1
	case next == '\'' && letter == 'e' && d.EscapeStrings:
		prefix, unescape = 1, d.Escape
	case next == '&' && letter == 'u' && d.UnicodeEscapes && (l.peek(2) == '\'' || l.peek(2) == '"'):
		prefix, unescape = 2, unescapeUnicode
		if l.peek(2) == '"' {
			kind = Quoted
		}
	default:
		return End, "", false
	}
	if d.BackslashEscapes && kind == String {
		unescape = d.Escape
	}
	l.at += prefix
	text, closed := l.scanQuotes(unescape)
	if !closed {
		kind = Unclosed
	}
	return kind, text, true
}

func (l *Lexer) scanQuotes(unescape Unescaper) (string, bool) {
	quote := l.src[l.at]
	var text strings.Builder
	from := l.at + 1
	for i := from; i < len(l.src); i++ {
		switch c := l.src[i]; {
		case c == '\\' && unescape != nil && i+1 < len(l.src):
			resolved, size := unescape(l.src[i+1:])
			text.WriteString(l.src[from:i])
			text.WriteString(resolved)
			i += size
			from = i + 1
		case c != quote:
		case i+1 < len(l.src) && l.src[i+1] == quote:
			i++
			text.WriteString(l.src[from:i])
			from = i + 1
		default:
			l.at = i + 1
			return text.String() + l.src[from:i], true
		}
	}
	return "", false
}

func (l *Lexer) scanDollars() (Kind, string, bool) {
	n := 1
	for isWordStart(l.peek(n)) || n > 1 && isDigit(l.peek(n)) {
		n++
	}
	if l.peek(n) != '$' {
		return End, "", false
	}
	tag := l.src[l.at : l.at+n+1]
	return l.scanBetween(String, tag, tag)
}

func (l *Lexer) scanBetween(kind Kind, opening, closing string) (Kind, string, bool) {
	text, _, closed := strings.Cut(l.src[l.at+len(opening):], closing)
	if !closed {
		return Unclosed, "", true
	}
	l.at += len(opening) + len(text) + len(closing)
	return kind, text, true
}

func unescapeUnicode(rest string) (string, int) {
	if n, size := LeadingNumber(rest, 16, 4); size == 4 {
		return string(n), 4
	}
	if n, size := LeadingNumber(rest[1:], 16, 6); rest[0] == '+' && size == 6 {
		return string(n), 7
	}
	if rest[0] == '\\' {
		return `\`, 1
	}
	return `\`, 0
}

// LeadingNumber reads up to limit digits of a base, and says how many there were.
func LeadingNumber(s string, base, limit int) (n rune, size int) {
	for size < min(limit, len(s)) {
		digit, err := strconv.ParseUint(s[size:size+1], base, 8)
		if err != nil {
			break
		}
		n = n*rune(base) + rune(digit)
		size++
	}
	return n, size
}

// Unescape resolves backslash escapes as the dialect does inside a string.
func (d *Dialect) Unescape(s string) string {
	if d.Escape == nil {
		return s
	}
	var text strings.Builder
	for {
		before, after, _ := strings.Cut(s, `\`)
		if after == "" {
			return text.String() + s
		}
		resolved, size := d.Escape(after)
		text.WriteString(before)
		text.WriteString(resolved)
		s = after[size:]
	}
}
