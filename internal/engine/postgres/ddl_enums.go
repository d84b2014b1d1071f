package postgres

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// An enum is a type that the script creates.
type enum struct {
	namespace, name string
	// step holds its CREATE TYPE, and from and to bound the list of labels there.
	step, from, to int
	// created are the labels that it is to be created with, and current what each is called by now.
	created, current []string
	grown            bool
}

// foldEnumValues moves each ADD VALUE into the CREATE TYPE before it, as a value
// that is added cannot be used until it is committed. Where that fails, it must be committed.
func foldEnumValues(steps []adaptedStatement) []adaptedStatement {
	var all, live []*enum
	folded := map[int]bool{}
	for i, step := range steps {
		if step.Writes || !mentions(step.SQL, "type") {
			continue
		}
		c, offset := codeOf(step.SQL)
		for !c.Done() {
			whole := offset == 0
			switch {
			case c.Take("create", "type"):
				if e := newEnum(c, i, offset); e != nil {
					all, live = append(all, e), append(live, e)
				}
			case c.Take("drop", "type"):
				c.Take("if", "exists")
				dropped := findEnum(live, c)
				live = slices.DeleteFunc(live, func(e *enum) bool { return e == dropped })
			case c.Take("alter", "type"):
				if e := findEnum(live, c); c.Take("add", "value") {
					folded[i] = whole && e != nil && e.add(c)
					steps[i].MustCommit = !folded[i]
				} else if e != nil {
					e.alter(c)
				}
			default:
				c.Next()
			}
		}
	}
	for _, e := range slices.Backward(all) {
		if e.grown {
			steps[e.step].replace(e.from, e.to, e.list())
		}
	}
	var kept []adaptedStatement
	for i, step := range steps {
		if !folded[i] {
			kept = append(kept, step)
		}
	}
	return kept
}

func mentions(text string, words ...string) bool {
	text = strings.ToLower(text)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) })
}

// codeOf returns a cursor on a statement, or on the body of a DO block, and where that starts.
func codeOf(sql string) (*sqltext.Cursor, int) {
	c := sqltext.NewCursor(pgschema.Dialect, sql)
	if c.At("do") {
		for _, token := range c.Rest() {
			if at := strings.Index(sql[token.Start:], token.Text); token.Kind == sqltext.String && at >= 0 {
				return sqltext.NewCursor(pgschema.Dialect, token.Text), token.Start + at
			}
		}
	}
	return c, 0
}

func newEnum(c *sqltext.Cursor, step, offset int) *enum {
	e := &enum{step: step}
	e.namespace, e.name = c.QualifiedName()
	if !c.Take("as", "enum", "(") {
		return nil
	}
	e.from = offset + c.Peek().Start
	for c.Peek().Kind == sqltext.String {
		e.created = append(e.created, c.Next().Text)
		c.Take(",")
	}
	if !c.At(")") {
		return nil
	}
	e.to = offset + c.Peek().Start
	e.current = slices.Clone(e.created)
	return e
}

// findEnum takes a type's name, and returns nil unless just one enum can be meant.
func findEnum(live []*enum, c *sqltext.Cursor) *enum {
	namespace, name := c.QualifiedName()
	var found *enum
	for _, e := range live {
		mayShareNamespace := e.namespace == namespace || e.namespace == "" || namespace == ""
		if e.name == name && mayShareNamespace {
			if found != nil {
				return nil
			}
			found = e
		}
	}
	return found
}

// add reports whether the rest of an ADD VALUE is now dealt with. If not, the server will accept or refuse it.
func (e *enum) add(c *sqltext.Cursor) bool {
	ifAbsent := c.Take("if", "not", "exists")
	label := c.Next()
	if slices.Contains(e.current, label.Text) {
		return ifAbsent
	}
	at := len(e.current)
	if side := c.Peek(); c.TakeAny("before", "after") {
		if at = slices.Index(e.current, c.Next().Text); at >= 0 && side.Is("after") {
			at++
		}
	}
	if label.Kind != sqltext.String || at < 0 || slices.Contains(e.created, label.Text) {
		return false
	}
	e.created = slices.Insert(e.created, at, label.Text)
	e.current = slices.Insert(e.current, at, label.Text)
	e.grown = true
	return true
}

func (e *enum) alter(c *sqltext.Cursor) {
	switch {
	case c.Take("rename", "to"):
		e.name = c.Name()
	case c.Take("set", "schema"):
		e.namespace = c.Name()
	case c.Take("rename", "value"):
		if at := slices.Index(e.current, c.Next().Text); at >= 0 && c.Take("to") {
			e.current[at] = c.Next().Text
		}
	}
}

func (e *enum) list() string {
	labels := make([]string, len(e.created))
	for i, label := range e.created {
		labels[i] = pgschema.Dialect.Quote(label)
	}
	return strings.Join(labels, ", ")
}
