package ddl

import (
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// effects are what a body of code is seen to do.
type effects struct {
	inserts, changes, calls []Name
	optionalInto            bool
}

func (b *builder) effectsOf(body string) *effects {
	seen := b.bodies[body]
	if seen == nil {
		seen = &effects{optionalInto: b.OptionalInto}
		seen.scan(sqltext.NewCursor(b.Dialect, body), true)
		b.bodies[body] = seen
	}
	return seen
}

// scan looks inside strings too if dynamic is set, for the SQL that an EXECUTE runs.
func (e *effects) scan(c *sqltext.Cursor, dynamic bool) {
	executing := false
	for !c.Done() {
		previous, token := c.Ahead(-1), c.Peek()
		if mayStartCall(c) {
			name := TakeName(c)
			if c.At("(") || previous.Is("call") {
				e.calls = append(e.calls, name)
			}
			continue
		}
		c.Next()
		switch {
		case token.Is("execute", ";"):
			executing = token.Is("execute")
		case token.Kind == sqltext.String && dynamic && (executing || looksLikeWrite(token.Text)):
			e.scan(sqltext.NewCursor(c.Dialect, token.Text), false)
		case token.Is("insert", "replace", "merge") && !c.At("("):
			e.insert(c, token)
		case isUpsertUpdate(c) && len(e.inserts) > 0:
			e.changes = append(e.changes, e.inserts[len(e.inserts)-1])
		case token.Is("update") && !previous.Is("for", "key", "on"), token.Is("truncate") && !c.At("("):
			e.change(*c, "set")
		case token.Is("delete") && !previous.Is("on"):
			e.delete(*c)
		}
	}
}

// mayStartCall is true before a name that is qualified, has arguments or follows CALL.
func mayStartCall(c *sqltext.Cursor) bool {
	if token := c.Peek(); !token.IsName() || token.Is("insert", "update", "delete") {
		return false
	}
	return c.Ahead(1).Is("(", ".") || c.Ahead(-1).Is("call")
}

// isUpsertUpdate is true just after DO UPDATE or DUPLICATE KEY UPDATE, but not after the lock FOR NO KEY UPDATE.
func isUpsertUpdate(c *sqltext.Cursor) bool {
	return c.Ahead(-1).Is("update") && c.Ahead(-2).Is("do", "key") && !c.Ahead(-3).Is("no")
}

func looksLikeWrite(text string) bool {
	const headBytes = 40
	start := strings.TrimSpace(strings.ToLower(text[:min(len(text), headBytes)]))
	return strings.HasPrefix(start, "insert into ") || strings.HasPrefix(start, "delete from ")
}

func (e *effects) insert(c *sqltext.Cursor, verb sqltext.Token) {
	changes := !verb.Is("insert") || c.At("or", "replace")
	skipModifiers(c)
	if !c.Take("into") && !e.optionalInto {
		return
	}
	name := TakeName(c)
	e.inserts = append(e.inserts, name)
	if changes {
		e.changes = append(e.changes, name)
	}
}

func (e *effects) delete(c sqltext.Cursor) {
	const maxTokensBeforeFrom = 16
	stop := "using"
	if !c.At("from") { // MySQL's DELETE a FROM a JOIN b
		stop = "where"
	}
	for range maxTokensBeforeFrom {
		if c.Done() || c.At(";") {
			return
		}
		if c.Next().Is("from") {
			e.change(c, stop)
			return
		}
	}
}

// change takes every table in the list that comes next, as MySQL can write to any of them.
func (e *effects) change(c sqltext.Cursor, stop string) {
	const longestList = 200
	atTable := true
	for range longestList {
		if c.Done() || c.Peek().Is(stop, "where", "returning", "order", ";", ")") {
			return
		}
		if atTable {
			skipModifiers(&c)
			e.changes = append(e.changes, TakeName(&c))
			atTable = false
			continue
		}
		atTable = c.Peek().Is(",", "join")
		c.Skip()
	}
}

func skipModifiers(c *sqltext.Cursor) {
	if c.Take("or") {
		c.Next()
	}
	for c.Peek().Is("only", "table", "ignore", "low_priority", "high_priority", "delayed") {
		c.Next()
	}
}
