package infer

import (
	"math"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// The shares of NULLs in a column that allows them.
const (
	neverNull = 0.0
	// seldomNull is for most columns.
	seldomNull = 0.08
	oftenNull  = 0.25
	// mostlyNull is for what befalls few rows, such as being deleted.
	mostlyNull = 0.93
)

// column is one column while it is being inferred.
type column struct {
	in    *Inferrer
	table *table
	def   *schema.Column
	name
	// short is the name's words without the table's own name in front.
	short []string
	// typ is the type of one value: for an array or a range, that of its elements.
	typ    *schema.Type
	listed bool
	limits schema.Limits
	// usual is the default, if that is a constant.
	usual value.Value

	draft
}

// draft is a proposal whose spec may still gain options.
type draft struct {
	spec, why string
	nulls     float64
	// of is the subject, and inOrder asks for a list to be read row by row.
	of      string
	inOrder bool
	// as respells the text. With follows, the text is that of the column that names the row.
	as      string
	follows bool
	// naming ranks the column as that one. Zero is no candidate.
	naming  int
	charset schema.Charset

	moment *momentRule
	// guessed is the table of a guessed reference.
	guessed *schema.Table
	rule    config.Rule
}

func (in *Inferrer) column(t *table, def *schema.Column, limits schema.Limits) *column {
	return new(column).describe(in, t, def, limits)
}

func (c *column) describe(in *Inferrer, t *table, def *schema.Column, limits schema.Limits) *column {
	*c = column{in: in, table: t, def: def, name: in.split(def.Name), typ: def.Type, limits: limits}
	c.short = c.words[t.ownPrefix(c.words):]
	for (c.typ.Kind == schema.Array || c.typ.Kind == schema.Range) && c.typ.Elem != nil {
		c.typ, c.listed = c.typ.Elem, true
	}
	if !c.listed {
		c.usual = constant(def.Default)
	}
	if length := c.typ.Length; length > 0 && (limits.MaxLength == 0 || length < limits.MaxLength) {
		c.limits.MaxLength = length
	}
	if size := c.typ.MaxBytes; size > 0 {
		if c.typ.Kind == schema.Text && c.typ.Charset < schema.Latin1 {
			size = max(size/3, min(c.limits.MinLength, size), 1) // no generated character takes more than three bytes
		}
		c.limits.MaxLength = min(size, c.room())
	}
	c.limits.MinLength = min(c.limits.MinLength, c.room(), gen.MaxLength)
	return c
}

// room is the greatest length allowed.
func (c *column) room() int {
	if c.limits.MaxLength == 0 {
		return math.MaxInt32
	}
	return c.limits.MaxLength
}

func (c *column) fits(shortest, longest int) bool {
	return shortest >= c.limits.MinLength && longest <= c.room()
}

// constant returns the value of a default that is a literal, and otherwise NULL.
func constant(e *schema.Expr) value.Value {
	switch {
	case e == nil:
	case e.Op == schema.Literal:
		return e.Value
	case e.Op == schema.Cast:
		return constant(e.Args[0])
	case e.Is("neg"):
		negated, _ := value.ParseNumber("-" + constant(e.Args[0]).String())
		if constant(e.Args[0]).Kind != value.Null {
			return negated
		}
	}
	return value.Value{}
}

// defaultCalls reports whether the default calls a function with one of the words in its name.
func (c *column) defaultCalls(words ...string) bool {
	found := false
	if c.def.Default != nil {
		c.def.Default.Walk(func(e *schema.Expr) {
			found = found || e.Op == schema.Call && slices.ContainsFunc(words, func(word string) bool { return strings.Contains(e.Name, word) })
		})
	}
	return found
}

func (c *column) propose() draft {
	if len(c.limits.Choices) > 0 {
		return c.choice(c.limits.Choices, "one of the values allowed")
	}
	if c.limits.JSON != "" {
		return c.document()
	}
	switch c.typ.Kind {
	case schema.Bool:
		return c.flag()
	case schema.Int, schema.Decimal, schema.Float:
		return c.number()
	case schema.Text:
		return c.text()
	case schema.Any:
		return c.untyped()
	case schema.Date, schema.Timestamp:
		return c.instant(c.momentRule())
	case schema.Time:
		return c.clock()
	case schema.JSON:
		return c.document()
	default:
		return c.typed()
	}
}

// untyped takes a column with no type for whatever its name suggests.
func (c *column) untyped() draft {
	_, counted := c.in.rules.numbers.find(c.short, nil)
	_, worded := c.in.rules.texts.find(c.short, nil)
	switch {
	case c.limits.MinLength > 0 || c.limits.MaxLength > 0:
	case c.limits.Min.IsNumber() || c.limits.Max.IsNumber():
		return c.number()
	case c.namedLikeFlag():
		return c.flag()
	case c.namedLikeMoment():
	case c.usual.IsNumber() || c.last() == "id" || counted && (!worded || c.last() == "size"):
		return c.number()
	}
	return c.text()
}

func (c *column) proposal() config.Rule {
	rule, nulls := c.rule, c.nulls
	if c.listed && c.of != "" {
		c.of = gen.OfAny
	}
	if rule.Gen = c.finishedSpec(); c.def.Default != nil && nulls < mostlyNull {
		nulls = neverNull
	}
	if c.def.NotNull {
		nulls = neverNull
	} else if cause := c.in.rules.moments.word(c.first()); cause != nil && cause.nulls == mostlyNull && c.has("by reason") {
		nulls = mostlyNull
	}
	rule.Nulls, rule.Reason, rule.Subject = &nulls, c.why, c.of
	return rule
}
