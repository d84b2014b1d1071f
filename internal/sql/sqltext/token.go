package sqltext

import "strings"

// Kind is the class of a token.
type Kind uint8

// The comments say what Token.Text holds.
const (
	End      Kind = iota // nothing: the input is used up
	Word                 // a keyword or a bare name, as written
	Quoted               // a quoted name, without its quotes
	String               // the string's value, with escapes resolved
	Number               // as written
	Hex                  // the digits of x'..' or 0x..
	Bits                 // the digits of b'..' or 0b..
	Variable             // as written: $1, @name, ?
	Symbol               // an operator or punctuation
	Unclosed             // the rest of the input, from a quote or comment that never ends
)

// Token is one unit of SQL text. Start and Stop are byte offsets into the source.
type Token struct {
	Kind        Kind
	Text        string
	Start, Stop int
}

// Is reports whether t is one of these keywords or symbols, in any case.
func (t Token) Is(texts ...string) bool {
	if t.Kind != Word && t.Kind != Symbol {
		return false
	}
	for _, text := range texts {
		if len(text) == len(t.Text) && strings.EqualFold(text, t.Text) {
			return true
		}
	}
	return false
}

// IsName reports whether t could name something.
func (t Token) IsName() bool { return t.Kind == Word || t.Kind == Quoted }

// Name returns the name that the engine stores for t.
func (t Token) Name(dialect *Dialect) string {
	name := t.Text
	if t.Kind == Word && dialect.CaseSensitiveNames {
		name = LowerASCII(name)
	}
	if limit := dialect.MaxNameBytes; limit > 0 && len(name) > limit {
		name = strings.ToValidUTF8(name[:limit], "")
	}
	return name
}

// LowerASCII leaves other letters as they are, as engines do in names.
func LowerASCII(s string) string {
	return strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' {
			return r + 'a' - 'A'
		}
		return r
	}, s)
}
