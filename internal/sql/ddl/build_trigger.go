package ddl

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// effects are what a body of code is seen to do.
type effects struct {
	inserts, changes, calls []Name
	optionalInto            bool
}

// addTrigger makes one of the triggers that partitions have under the same name.
func (b *builder) addTrigger(t *schema.Table, from *Trigger) {
	i := slices.IndexFunc(t.Triggers, func(other *schema.Trigger) bool { return other.Name == from.Name })
	if i < 0 {
		i, t.Triggers = len(t.Triggers), append(t.Triggers, &schema.Trigger{Name: from.Name})
	}
	trigger := t.Triggers[i]
	trigger.OnInsert = trigger.OnInsert || from.OnInsert
	trigger.OnDelete = trigger.OnDelete || from.OnDelete
	trigger.OnTruncate = trigger.OnTruncate || from.OnTruncate
	for _, body := range b.reach(from.Body, t.Namespace) {
		seen := b.effectsOf(body)
		trigger.Inserts = b.addTables(trigger.Inserts, seen.inserts, t.Namespace)
		trigger.Changes = b.addTables(trigger.Changes, seen.changes, t.Namespace)
	}
}

func (b *builder) addTables(tables []*schema.Table, names []Name, home string) []*schema.Table {
	for _, name := range names {
		if b.SingleNamespace {
			name.Namespace = ""
		}
		if found := b.tables.find(name, home); found != nil {
			if t := b.built[found.Root()]; t != nil && !slices.Contains(tables, t) {
				tables = append(tables, t)
			}
		}
	}
	slices.SortFunc(tables, func(a, b *schema.Table) int { return cmp.Compare(a.Label, b.Label) })
	return tables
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
		if token.IsName() && (c.Ahead(1).Is("(", ".") || previous.Is("call")) && !token.Is("insert", "update", "delete") {
			if name := TakeName(c); c.At("(") || previous.Is("call") {
				e.calls = append(e.calls, name)
			}
			continue
		}
		switch c.Next(); {
		case token.Is("execute", ";"):
			executing = token.Is("execute")
		case token.Kind == sqltext.String && dynamic && (executing || looksLikeWrite(token.Text)):
			e.scan(sqltext.NewCursor(c.Dialect, token.Text), false)
		case token.Is("insert", "replace", "merge") && !c.At("("):
			e.insert(c, token)
		case token.Is("update") && previous.Is("do", "key") && !c.Ahead(-3).Is("no") && len(e.inserts) > 0:
			e.changes = append(e.changes, e.inserts[len(e.inserts)-1])
		case token.Is("update") && !previous.Is("for", "key", "on"), token.Is("truncate") && !c.At("("):
			e.change(*c, "set")
		case token.Is("delete") && !previous.Is("on"):
			e.delete(*c)
		}
	}
}

func looksLikeWrite(text string) bool {
	start := strings.ToLower(text[:min(len(text), 40)])
	start = strings.TrimSpace(start)
	return strings.HasPrefix(start, "insert into ") || strings.HasPrefix(start, "delete from ")
}

func (e *effects) insert(c *sqltext.Cursor, verb sqltext.Token) {
	changes := !verb.Is("insert") || c.At("or", "replace")
	skipModifiers(c)
	if !c.Take("into") && !e.optionalInto {
		return
	}
	name := TakeName(c)
	if e.inserts = append(e.inserts, name); changes {
		e.changes = append(e.changes, name)
	}
}

func (e *effects) delete(c sqltext.Cursor) {
	joined := !c.At("from") // MySQL's DELETE a FROM a JOIN b
	for i := 0; i < 16 && !c.Done() && !c.At(";"); i++ {
		if c.Next().Is("from") {
			if joined {
				e.change(c, "where")
			} else {
				e.change(c, "using")
			}
			return
		}
	}
}

// change takes every table in the list that comes next, as MySQL can write to any of them.
func (e *effects) change(c sqltext.Cursor, stop string) {
	const longestList = 200
	for i, expected := 0, true; i < longestList && !c.Done() && !c.Peek().Is(stop, "where", "returning", "order", ";", ")"); i++ {
		if expected {
			skipModifiers(&c)
			e.changes, expected = append(e.changes, TakeName(&c)), false
			continue
		}
		expected = c.Peek().Is(",", "join")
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
