package ddlfile

import (
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// body follows the blocks of a trigger or routine, inside which a semicolon does not end the statement.
// Lexers are passed by value, to look ahead with.
type body struct {
	client *Client
	// compound is false for a statement that can have no blocks.
	compound bool
	// blocks are the keywords of the open ones, in lower case.
	blocks   []string
	parens   int
	previous sqltext.Token
}

func newBody(client *Client, first sqltext.Token, ahead sqltext.Lexer) body {
	return body{client: client, compound: isCompound(first, ahead)}
}

func isCompound(first sqltext.Token, ahead sqltext.Lexer) bool {
	if first.Is("begin") {
		return ahead.Next().Is("not") // MariaDB's BEGIN NOT ATOMIC
	}
	if !first.Is("create") {
		return false
	}
	const longestPreamble = 16 // OR REPLACE DEFINER = root@127.0.0.1 AGGREGATE
	for range longestPreamble {
		switch token := ahead.Next(); {
		case token.Is("trigger", "procedure", "function", "event", "rule"):
			return true
		case token.Is("table", "view", "index", "type", "domain", "schema", "database", "sequence", "user", "role", ";"):
			return false
		}
	}
	return false
}

// open counts parentheses where a rule's actions stand in them.
func (b *body) open() bool {
	inRuleActions := b.client.QuotedBodies && b.parens > 0
	return len(b.blocks) > 0 || inRuleActions
}

func (b *body) track(token sqltext.Token, ahead sqltext.Lexer) {
	if !b.compound {
		return
	}
	switch {
	case token.Is("("):
		b.parens++
	case token.Is(")"):
		b.parens--
	case token.Kind != sqltext.Word, b.previous.Is("."):
	case token.Is("end"):
		b.end(ahead.Next())
	case b.opensBlock(token, ahead):
		b.blocks = append(b.blocks, strings.ToLower(token.Text))
	}
	b.previous = token
}

// opensBlock tells the keywords from columns called begin, and from the functions IF() and REPEAT().
func (b *body) opensBlock(token sqltext.Token, ahead sqltext.Lexer) bool {
	switch {
	case token.Is("case"):
		return !b.previous.Is("end", "as")
	case token.Is("begin") && b.client.QuotedBodies:
		return ahead.Next().Is("atomic")
	case token.Is("begin"):
		isColumn := b.previous.Is(",", "=", "<", ">", "<=", ">=", "<>", "+", "-",
			"select", "declare", "set", "of", "where", "and", "or", "by", "into", "trigger", "if", "when", "return")
		return b.parens == 0 && !isColumn && ahead.Next().IsName()
	case token.Is("if", "loop", "while", "repeat") && b.client.ControlBlocks:
		return b.top() != "case" && b.previous.Is(";", ":", ")", "begin", "atomic", "then", "else", "do", "loop", "repeat", "row")
	}
	return false
}

func (b *body) end(next sqltext.Token) {
	closes := b.top() == "case" || b.previous.Is(";", "begin", "atomic")
	endsForLoop := next.Is("for") && b.previous.Is(";")
	if next.Is("if", "loop", "while", "repeat") || endsForLoop {
		closes = next.Is(b.top())
	}
	if closes && len(b.blocks) > 0 {
		b.blocks = b.blocks[:len(b.blocks)-1]
	}
}

func (b *body) top() string {
	if len(b.blocks) == 0 {
		return ""
	}
	return b.blocks[len(b.blocks)-1]
}
