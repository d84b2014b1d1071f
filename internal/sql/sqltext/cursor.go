package sqltext

import (
	"slices"
	"strings"
)

// Cursor is a position in a run of tokens. Copy it to remember the position.
type Cursor struct {
	Dialect *Dialect
	src     string
	tokens  []Token
	at      int
}

// NewCursor stands before the first token of src.
func NewCursor(dialect *Dialect, src string) *Cursor {
	return &Cursor{Dialect: dialect, src: src, tokens: Tokens(dialect, src)}
}

// Done reports whether no token is left.
func (c *Cursor) Done() bool { return c.at >= len(c.tokens) }

// Peek returns the next token without taking it.
func (c *Cursor) Peek() Token { return c.Ahead(0) }

// Ahead returns the token n places after the next one, or End.
func (c *Cursor) Ahead(n int) Token {
	if i := c.at + n; i >= 0 && i < len(c.tokens) {
		return c.tokens[i]
	}
	end := len(c.src)
	if len(c.tokens) > 0 {
		end = c.tokens[len(c.tokens)-1].Stop
	}
	return Token{Start: end, Stop: end}
}

// Next takes one token.
func (c *Cursor) Next() Token {
	token := c.Peek()
	c.at = min(c.at+1, len(c.tokens))
	return token
}

// At reports whether the next tokens are these keywords or symbols, in order.
func (c *Cursor) At(phrase ...string) bool {
	for i, text := range phrase {
		if c.at+i >= len(c.tokens) || !c.tokens[c.at+i].Is(text) {
			return false
		}
	}
	return true
}

// Take takes the phrase if it comes next.
func (c *Cursor) Take(phrase ...string) bool {
	found := c.At(phrase...)
	if found {
		c.at += len(phrase)
	}
	return found
}

// TakeAny takes one token if it is any of the choices.
func (c *Cursor) TakeAny(choices ...string) bool {
	found := c.Peek().Is(choices...)
	if found {
		c.at++
	}
	return found
}

// Name takes a name, and returns "" if none comes next.
func (c *Cursor) Name() string {
	token := c.Peek()
	isStringName := token.Kind == String && c.Dialect.StringsAsNames
	if token.IsName() || isStringName {
		return c.Next().Name(c.Dialect)
	}
	return ""
}

// QualifiedName takes a dotted name and returns its last two parts.
func (c *Cursor) QualifiedName() (namespace, name string) {
	name = c.Name()
	for name != "" && c.At(".") && c.Ahead(1).IsName() {
		c.Next()
		namespace, name = name, c.Name()
	}
	return namespace, name
}

// Skip takes one token, or a whole bracketed group. It returns false if the group never closes.
func (c *Cursor) Skip() bool {
	for depth := 0; !c.Done(); {
		switch token := c.Next(); {
		case token.Is("(", "["):
			depth++
		case token.Is(")", "]"):
			depth--
		}
		if depth <= 0 {
			return true
		}
	}
	return false
}

// Group takes a parenthesised group and returns its inside, or nil if none comes next.
func (c *Cursor) Group() *Cursor {
	start := c.at
	if !c.At("(") || !c.Skip() {
		c.at = start
		return nil
	}
	return c.part(start+1, c.at-1)
}

// Until takes and returns what comes before the first of the stops outside brackets.
func (c *Cursor) Until(stops ...string) *Cursor {
	start := c.at
	for !c.Done() && !c.Peek().Is(stops...) {
		c.Skip()
	}
	return c.part(start, c.at)
}

// Find moves past the first occurrence of the phrase outside brackets, if there is one.
func (c *Cursor) Find(phrase ...string) bool {
	for lookahead := *c; !lookahead.Done(); lookahead.Skip() {
		if lookahead.Take(phrase...) {
			*c = lookahead
			return true
		}
	}
	return false
}

// Has reports whether the phrase occurs ahead, outside brackets.
func (c *Cursor) Has(phrase ...string) bool {
	lookahead := *c
	return lookahead.Find(phrase...)
}

// Items takes the rest and splits it at the commas outside brackets. A nil Cursor has none.
func (c *Cursor) Items() []*Cursor {
	var items []*Cursor
	for c != nil && !c.Done() {
		items = append(items, c.Until(","))
		c.Next()
	}
	return items
}

// Names takes a parenthesised list and returns the name that begins each item.
func (c *Cursor) Names() []string {
	var names []string
	for _, item := range c.Group().Items() {
		names = append(names, item.Name())
	}
	return names
}

// Since returns the tokens taken since mark was copied from c.
func (c *Cursor) Since(mark Cursor) *Cursor { return c.part(mark.at, c.at) }

// Rest returns the tokens that are left, without taking them.
func (c *Cursor) Rest() []Token { return slices.Clip(c.tokens[c.at:]) }

// Text returns the source of the tokens that are left, without comments. A nil Cursor has none.
func (c *Cursor) Text() string { return c.Rewrite(func(Token) (string, bool) { return "", false }) }

// Rewrite is Text with the tokens for which replace returns true replaced.
func (c *Cursor) Rewrite(replace func(Token) (string, bool)) string {
	if c == nil {
		return ""
	}
	var text strings.Builder
	for i, token := range c.Rest() {
		if i > 0 && c.Ahead(i-1).Stop < token.Start {
			text.WriteByte(c.gap(c.Ahead(i-1), token))
		}
		written, replaced := replace(token)
		if !replaced {
			written = c.Source(token)
		}
		text.WriteString(written)
	}
	return text.String()
}

// gap keeps the line break without which PostgreSQL would not join two strings.
func (c *Cursor) gap(before, after Token) byte {
	if before.Kind == String && after.Kind == String {
		return '\n'
	}
	return ' '
}

// Source returns a token as it was written.
func (c *Cursor) Source(t Token) string { return c.src[t.Start:t.Stop] }

func (c *Cursor) part(from, to int) *Cursor {
	return &Cursor{Dialect: c.Dialect, src: c.src, tokens: c.tokens[:to], at: from}
}
