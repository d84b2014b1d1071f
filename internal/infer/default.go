package infer

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// literalValue returns the value of a default that is a literal, and otherwise NULL.
func literalValue(e *schema.Expr) value.Value {
	switch {
	case e == nil:
	case e.Op == schema.Literal:
		return e.Value
	case e.Op == schema.Cast:
		return literalValue(e.Args[0])
	case e.Is("neg"):
		if operand := literalValue(e.Args[0]); !operand.IsNull() {
			negated, _ := value.ParseNumber("-" + operand.String())
			return negated
		}
	}
	return value.Value{}
}

// defaultCalls reports whether the default calls a function with one of the words in its name.
func (c *column) defaultCalls(words ...string) bool {
	if c.def.Default == nil {
		return false
	}
	found := false
	c.def.Default.Walk(func(e *schema.Expr) {
		inName := func(word string) bool { return strings.Contains(e.Name, word) }
		if e.Op == schema.Call && slices.ContainsFunc(words, inName) {
			found = true
		}
	})
	return found
}

// hasUsableDefault reports whether the default is text that many rows could hold.
func (c *column) hasUsableDefault() bool {
	if c.defaultValue.IsNull() || c.limits.Unique {
		return false
	}
	text := c.defaultValue.String()
	return strings.TrimSpace(text) != "" && c.allowsLength(utf8.RuneCountInString(text))
}

// defaultNumber is the default, or NaN, which is neither above nor below any number.
func (c *column) defaultNumber() float64 {
	if c.defaultValue.IsNull() {
		return math.NaN()
	}
	if number, ok := value.ParseNumber(c.defaultValue.String()); ok {
		return number.Float()
	}
	return math.NaN()
}
