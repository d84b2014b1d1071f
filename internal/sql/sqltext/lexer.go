package sqltext

import (
	"strings"
	"unicode/utf8"
)

// Lexer yields the tokens of a text, skipping space and comments. What
// stands inside a version comment, /*!50100 like this */, is code.
type Lexer struct {
	dialect   *Dialect
	src       string
	at        int
	versioned bool
}

// NewLexer starts at the beginning of src.
func NewLexer(dialect *Dialect, src string) *Lexer {
	return &Lexer{dialect: dialect, src: src}
}

// Tokens returns every token of src before End.
func Tokens(dialect *Dialect, src string) []Token {
	tokens := make([]Token, 0, min(len(src)/5+1, 1<<12))
	lexer := NewLexer(dialect, src)
	for token := lexer.Next(); token.Kind != End; token = lexer.Next() {
		tokens = append(tokens, token)
	}
	return tokens
}

// MoveTo continues from a byte offset, for text that is not SQL, such as the data of a COPY.
func (l *Lexer) MoveTo(offset int) { l.at = min(offset, len(l.src)) }

// Next returns the next token, and End for ever after the last.
func (l *Lexer) Next() Token {
	closed := l.skipBlank()
	start := l.at
	kind, text := End, ""
	switch {
	case !closed:
		kind = Unclosed
	case start < len(l.src):
		kind, text = l.scan()
	}
	if kind == Unclosed {
		l.at, text = len(l.src), l.src[start:]
	}
	return Token{Kind: kind, Text: text, Start: start, Stop: l.at}
}

func (l *Lexer) peek(ahead int) byte {
	if l.at+ahead < len(l.src) {
		return l.src[l.at+ahead]
	}
	return 0
}

func (l *Lexer) skipWhile(match func(byte) bool) {
	for l.at < len(l.src) && match(l.src[l.at]) {
		l.at++
	}
}

// skipBlank returns false at the start of a comment that never ends.
func (l *Lexer) skipBlank() bool {
	for {
		l.skipWhile(isSpace)
		c, next := l.peek(0), l.peek(1)
		switch {
		case c == '-' && next == '-' && l.dashesOpenComment(), c == '#' && l.dialect.HashComments:
			l.skipWhile(func(c byte) bool { return c != '\n' })
		case c == '*' && next == '/' && l.versioned:
			l.at += len("*/")
			l.versioned = false
		case c == '/' && next == '*':
			isCode := l.dialect.VersionComments && l.openVersioned()
			if !isCode && !l.skipComment() {
				return false
			}
		default:
			return true
		}
	}
}

func (l *Lexer) dashesOpenComment() bool {
	return !l.dialect.DashCommentsNeedSpace || l.peek(2) <= ' '
}

func (l *Lexer) openVersioned() bool {
	rest := strings.TrimPrefix(l.src[l.at+2:], "M")
	// No server reaches version 999999: MariaDB's dumps hide a client command behind it.
	if !strings.HasPrefix(rest, "!") || strings.HasPrefix(rest, "!999999") {
		return false
	}
	l.at = len(l.src) - len(rest) + len("!")
	l.versioned = true
	l.skipWhile(isDigit)
	return true
}

func (l *Lexer) skipComment() bool {
	depth := 1
	for i := l.at + 2; i+1 < len(l.src); i++ {
		switch pair := l.src[i : i+2]; {
		case pair == "*/":
			i++
			depth--
			if depth == 0 {
				l.at = i + 1
				return true
			}
		case pair == "/*" && l.dialect.NestedComments:
			i++
			depth++
		}
	}
	if l.dialect.UnclosedComments {
		l.at = len(l.src)
		return true
	}
	return false
}

func (l *Lexer) scan() (Kind, string) {
	if kind, text, ok := l.scanQuoted(); ok {
		return kind, text
	}
	start, c := l.at, l.peek(0)
	kind := Symbol
	switch {
	case isDigit(c), c == '.' && l.dotStartsNumber():
		return l.scanNumber()
	case isWordStart(c), c == '$' && l.dialect.LooseNames:
		kind = Word
		l.skipWhile(isWordPart)
	case c == '$', (c == '@' || c == '?') && l.dialect.AtVariables:
		kind = Variable
		l.at++
		l.skipWhile(func(c byte) bool { return isWordPart(c) || c == '@' })
	default:
		l.at += l.symbolLength()
	}
	return kind, l.src[start:l.at]
}

// dotStartsNumber tells .5 from the dots of t.5 and 1..5.
func (l *Lexer) dotStartsNumber() bool {
	if !isDigit(l.peek(1)) {
		return false
	}
	if l.at == 0 {
		return true
	}
	before := l.src[l.at-1]
	return !isWordPart(before) && before != '.'
}

func (l *Lexer) atExponent() bool {
	if lowerCase(l.peek(0)) != 'e' {
		return false
	}
	if sign := l.peek(1); sign == '+' || sign == '-' {
		return isDigit(l.peek(2))
	}
	return isDigit(l.peek(1))
}

func (l *Lexer) scanNumber() (Kind, string) {
	start := l.at
	if l.peek(0) == '0' && strings.IndexByte("xXbBoO", l.peek(1)) >= 0 {
		l.skipWhile(isWordPart)
		return l.radixNumber(l.src[start:l.at])
	}
	digit := func(c byte) bool {
		if c == '_' {
			return l.dialect.DigitSeparators && isDigit(l.peek(1))
		}
		return isDigit(c)
	}
	l.skipWhile(digit)
	whole := l.at
	if l.peek(0) == '.' && l.peek(1) != '.' {
		l.at++
		l.skipWhile(digit)
	}
	if l.atExponent() {
		l.at += 2
		l.skipWhile(isDigit)
	}
	if l.dialect.LooseNames && l.at == whole && isWordStart(l.peek(0)) { // a name such as 2fa_codes
		l.skipWhile(isWordPart)
		return Word, l.src[start:l.at]
	}
	return Number, l.src[start:l.at]
}

func (l *Lexer) radixNumber(text string) (Kind, string) {
	switch digits := text[2:]; {
	case !l.dialect.RadixStrings:
		return Number, text
	case text[1] == 'x' && strings.Trim(digits, "0123456789abcdefABCDEF") == "":
		return Hex, digits
	case text[1] == 'b' && strings.Trim(digits, "01") == "":
		return Bits, digits
	}
	return Word, text
}

func (l *Lexer) symbolLength() int {
	rest := l.src[l.at:]
	if l.dialect.SymbolLength != nil {
		return l.dialect.SymbolLength(rest)
	}
	for _, symbol := range [...]string{"<=>", "->>", "->", "<=", ">=", "<>", "!=", "==", "<<", ">>", "||", "&&", ":="} {
		if strings.HasPrefix(rest, symbol) {
			return len(symbol)
		}
	}
	return 1
}

func isSpace(c byte) bool     { return c == ' ' || c >= '\t' && c <= '\r' }
func isDigit(c byte) bool     { return c >= '0' && c <= '9' }
func isLetter(c byte) bool    { return lowerCase(c) >= 'a' && lowerCase(c) <= 'z' }
func isWordStart(c byte) bool { return isLetter(c) || c == '_' || c >= utf8.RuneSelf }
func isWordPart(c byte) bool  { return isWordStart(c) || isDigit(c) || c == '$' }

// lowerCase is right for an ASCII letter, and makes no other byte one.
func lowerCase(c byte) byte { return c | ('a' - 'A') }
