package ddl

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// effects are what a body of code is seen to do.
type effects struct {
	// updates include whatever else alters rows in place, and deletes whatever drops a table.
	inserts, updates, deletes []Name
	droppedNamespaces         []string
	// routines are those of the calls that cannot be to a built-in function.
	calls, routines []Name
	// reads are the names that follow FROM, of which some are no tables.
	reads []Name
	// strings are its literals.
	strings []string
	rules   *Rules
}

func (b *builder) effectsOf(body string) *effects {
	seen := b.bodies[body]
	if seen == nil {
		seen = &effects{rules: b.Rules}
		seen.scan(sqltext.NewCursor(b.Dialect, body), true)
		b.bodies[body] = seen
	}
	return seen
}

// scan looks inside strings too if dynamic is set, for the SQL that an EXECUTE runs.
func (e *effects) scan(c *sqltext.Cursor, dynamic bool) {
	executing, inInsert := false, false
	for !c.Done() {
		if mayStartCall(c) {
			e.call(c)
			continue
		}
		previous, token := c.Ahead(-1), c.Next()
		switch {
		case token.Is("execute", ";"):
			executing, inInsert = token.Is("execute"), false
		case token.Is("from"):
			e.reads = append(e.reads, tableList(*c, "")...)
		case token.Kind == sqltext.String:
			e.strings = append(e.strings, token.Text)
			if dynamic && (executing || !inInsert && looksLikeWrite(token.Text)) {
				e.scan(sqltext.NewCursor(c.Dialect, token.Text), false)
			}
		case token.Is("insert", "replace", "merge") && !c.At("(") && !previous.Is("or"):
			inInsert = true
			e.insert(c, token)
		case isUpsertUpdate(c) && len(e.inserts) > 0:
			e.updates = append(e.updates, e.inserts[len(e.inserts)-1])
		case token.Is("update") && !previous.Is("for", "key", "on"):
			e.updates = append(e.updates, tableList(*c, "set")...)
		case token.Is("truncate") && !c.At("("):
			e.deletes = append(e.deletes, tableList(*c, "set")...)
		case token.Is("delete") && !previous.Is("on"):
			e.delete(*c)
		case token.Is("drop", "create", "alter", "rename"):
			e.redefine(*c, token)
		}
	}
}

func (e *effects) call(c *sqltext.Cursor) {
	called := c.Ahead(-1).Is("call")
	name := TakeName(c)
	if !called && !c.At("(") {
		return
	}
	e.calls = addOnce(e.calls, name)
	if called || name.Namespace != "" {
		e.routines = addOnce(e.routines, name)
	}
}

// redefine follows the statements that destroy rows by changing what holds them.
func (e *effects) redefine(c sqltext.Cursor, verb sqltext.Token) {
	replaces := verb.Is("drop") || c.Take("or", "replace")
	for c.TakeAny("online", "ignore") {
		continue
	}
	ofNamespace := c.TakeAny("database", "schema")
	if !ofNamespace && !c.TakeAny("table", "tables") {
		return
	}
	c.Take("if", "exists")
	switch {
	case replaces && ofNamespace:
		e.droppedNamespaces = append(e.droppedNamespaces, c.Name())
	case ofNamespace:
	case verb.Is("drop"):
		e.deletes = append(e.deletes, tableList(c, "")...)
	case replaces:
		e.deletes = append(e.deletes, TakeName(&c))
	case verb.Is("rename"):
		e.updates = append(e.updates, tableList(c, "")...)
	case verb.Is("alter"):
		name := TakeName(&c)
		actions := c.Until(";")
		if exchanged := *actions; exchanged.Find("with", "table") {
			e.updates = append(e.updates, TakeName(&exchanged))
		}
		if slices.ContainsFunc(actions.Items(), mayLoseData) {
			e.updates = append(e.updates, name)
		}
	}
}

// mayLoseData is true of an action of ALTER TABLE that may discard values or rows.
func mayLoseData(action *sqltext.Cursor) bool {
	if action.Take("drop") {
		return !action.Peek().Is("index", "key", "constraint", "foreign", "primary", "check")
	}
	return action.Peek().Is("truncate", "modify", "change", "convert", "exchange", "discard", "engine", "rename")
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
	const headBytes = 200
	start := strings.Join(strings.Fields(strings.ToLower(text[:min(len(text), headBytes)])), " ")
	if strings.HasPrefix(start, "update ") {
		return strings.Contains(start, " set ")
	}
	verbs := []string{"insert into ", "delete from ", "truncate table ", "drop table ", "drop database ", "drop schema ", "alter table "}
	return slices.ContainsFunc(verbs, func(verb string) bool { return strings.HasPrefix(start, verb) })
}

func (e *effects) insert(c *sqltext.Cursor, verb sqltext.Token) {
	changes := !verb.Is("insert") || c.At("or", "replace")
	skipModifiers(c)
	if !c.Take("into") && !e.rules.OptionalInto {
		return
	}
	name := TakeName(c)
	e.inserts = append(e.inserts, name)
	if changes {
		e.updates = append(e.updates, name)
	}
}

func (e *effects) delete(c sqltext.Cursor) {
	const maxTokensBeforeFrom = 16
	stop := "using"
	if e.rules.MultiTableDelete {
		stop = "where"
	}
	for range maxTokensBeforeFrom {
		if c.Done() || c.At(";") {
			return
		}
		if c.Next().Is("from") {
			e.deletes = append(e.deletes, tableList(c, stop)...)
			return
		}
	}
}

// tableList takes every table in the list that comes next, as MySQL can write to any of them.
func tableList(c sqltext.Cursor, stop string) []Name {
	const longestList = 20_000
	var names []Name
	atTable := true
	for range longestList {
		if c.Done() || c.Peek().Is(stop, "where", "returning", "order", ";", ")") {
			break
		}
		if atTable {
			skipModifiers(&c)
			names = append(names, TakeName(&c))
			atTable = false
			continue
		}
		atTable = c.Peek().Is(",", "join", "using")
		c.Skip()
	}
	return names
}

func skipModifiers(c *sqltext.Cursor) {
	if c.Take("or") {
		c.Next()
	}
	for c.Peek().Is("only", "table", "ignore", "low_priority", "high_priority", "delayed") {
		c.Next()
	}
}
