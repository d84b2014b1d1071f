package sqlite

import (
	"strings"

	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// A trigger is a CREATE TRIGGER statement, cut into the statements of its body.
type trigger struct {
	schema.Definition
	onInsert bool
	// head runs up to and through BEGIN.
	head  string
	steps []triggerStatement
}

// A triggerStatement is one statement of a trigger's body, with its semicolon.
type triggerStatement struct {
	sql string
	// target is the virtual table that it writes to, if any.
	target *virtualTable
}

func (c *catalog) triggers(table string) []trigger {
	var triggers []trigger
	for _, object := range c.objects(table, "trigger") {
		triggers = append(triggers, c.readTrigger(object))
	}
	return triggers
}

func (c *catalog) readTrigger(object schema.Definition) trigger {
	t := trigger{Definition: object}
	tokens := sqltext.Tokens(liteschema.Dialect, object.SQL)
	start := 0
	for i := 1; i+1 < len(tokens); i++ {
		switch token := tokens[i]; {
		case start == 0 && token.Is("insert") && tokens[i+1].Is("on"):
			t.onInsert = true
		case start == 0 && token.Is("begin") && tokens[i+1].Is("insert", "replace", "update", "delete", "select", "with", "values"):
			t.head = object.SQL[:token.Stop]
			start = i + 1
		case start > 0 && token.Is(";"):
			sql := object.SQL[tokens[start].Start:token.Stop]
			target := sqltext.LowerASCII(targetOf(tokens[start:i]))
			t.steps = append(t.steps, triggerStatement{sql: sql, target: c.virtual[target]})
			start = i + 1
		}
	}
	return t
}

// targetOf names the table that a statement writes to.
func targetOf(tokens []sqltext.Token) string {
	if len(tokens) < 3 || !tokens[0].Is("insert", "replace", "update", "delete") {
		return ""
	}
	tokens = tokens[1:]
	if tokens[0].Is("or") {
		tokens = tokens[2:]
	}
	if len(tokens) > 0 && tokens[0].Is("into", "from") {
		tokens = tokens[1:]
	}
	if len(tokens) > 2 && tokens[1].Is(".") {
		tokens = tokens[2:]
	}
	if len(tokens) == 0 {
		return ""
	}
	return tokens[0].Text
}

// with is the trigger with only these steps.
func (t trigger) with(steps []string) string {
	return t.head + "\n  " + strings.Join(steps, "\n  ") + "\nEND"
}
