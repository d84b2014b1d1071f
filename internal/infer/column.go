package infer

import (
	"math"
	"slices"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// column is one column while it is being inferred.
type column struct {
	in    *Inferrer
	table *table
	def   *schema.Column
	name
	// ownWords are the name's words without the table's own name in front.
	ownWords []string
	// typ is the type of one value. For an array or a range it is that of the elements, and isElement is set.
	typ       *schema.Type
	isElement bool
	limits    schema.Limits
	// defaultValue is the default if that is a constant, and otherwise NULL.
	defaultValue value.Value

	proposal
}

func (in *Inferrer) column(t *table, def *schema.Column, limits schema.Limits) *column {
	return new(column).reset(in, t, def, limits)
}

// reset makes c describe def, with no proposal yet.
func (c *column) reset(in *Inferrer, t *table, def *schema.Column, limits schema.Limits) *column {
	*c = column{in: in, table: t, def: def, name: in.split(def.Name), typ: def.Type, limits: limits}
	c.ownWords = t.withoutOwnName(c.words)
	for c.isKind(schema.Array, schema.Range) && c.typ.Elem != nil {
		c.typ = c.typ.Elem
		c.isElement = true
	}
	if !c.isElement {
		if c.defaultValue = limits.Default; limits.Default.IsNull() {
			c.defaultValue = literalValue(def.Default)
		}
	}
	c.applyTypeLengths()
	return c
}

// applyTypeLengths narrows the limits to what the type can store.
func (c *column) applyTypeLengths() {
	if length := c.typ.Length; length > 0 && (c.limits.MaxLength == 0 || length < c.limits.MaxLength) {
		c.limits.MaxLength = length
	}
	if size := c.typ.MaxBytes; size > 0 {
		if multibyte := c.typ.Kind == schema.Text && c.typ.Charset < schema.Latin1; multibyte {
			required := min(c.limits.MinLength, size)
			size = max(size/widestCharacter, required, 1)
		}
		c.limits.MaxLength = min(size, c.maxLength())
	}
	c.limits.MinLength = min(c.limits.MinLength, c.maxLength(), gen.MaxLength)
}

// widestCharacter is the most bytes that a generated character takes.
const widestCharacter = 3

func (c *column) isKind(kinds ...schema.Kind) bool { return slices.Contains(kinds, c.typ.Kind) }

// qualifier returns the words before the last, which in billing_location say whose it is.
func (c *column) qualifier() []string { return c.ownWords[:len(c.ownWords)-1] }

// maxLength is the greatest length allowed.
func (c *column) maxLength() int {
	if c.limits.MaxLength == 0 {
		return math.MaxInt32
	}
	return c.limits.MaxLength
}

func (c *column) allowsLengths(shortest, longest int) bool {
	return shortest >= c.limits.MinLength && longest <= c.maxLength()
}

func (c *column) allowsLength(length int) bool { return c.allowsLengths(length, length) }

// proposeByName goes by the column's name, type, default and constraints.
func (c *column) proposeByName() proposal {
	if len(c.limits.Choices) > 0 {
		return c.proposeChoice(c.limits.Choices, "one of the values allowed")
	}
	if c.limits.JSON != "" {
		return c.proposeJSON()
	}
	switch c.typ.Kind {
	case schema.Bool:
		return c.proposeFlag()
	case schema.Int, schema.Decimal, schema.Float:
		return c.proposeNumber()
	case schema.Text:
		return c.proposeText()
	case schema.Any:
		return c.proposeUntyped()
	case schema.Date, schema.Timestamp:
		return c.proposeDate(c.matchDateRule())
	case schema.Time:
		return c.proposeTimeOfDay()
	case schema.JSON:
		return c.proposeJSON()
	default:
		return c.proposeByType()
	}
}

// proposeUntyped takes a column with no type for whatever its limits or its name suggest.
func (c *column) proposeUntyped() proposal {
	switch {
	case c.limits.MinLength > 0 || c.limits.MaxLength > 0:
		return c.proposeText()
	case c.limits.Min.IsNumber() || c.limits.Max.IsNumber():
		return c.proposeNumber()
	case c.namedLikeFlag():
		return c.proposeFlag()
	case c.namedLikeDate():
		return c.proposeText()
	case c.defaultValue.IsNumber() || c.namedLikeNumber():
		return c.proposeNumber()
	}
	return c.proposeText()
}

// namedLikeNumber is true of a name that has a number rule and no text rule. An id and a size have both.
func (c *column) namedLikeNumber() bool {
	if c.last() == "id" {
		return true
	}
	_, isNumber := c.in.rules.numbers.find(c.ownWords, nil)
	_, isText := c.in.rules.texts.find(c.ownWords, nil)
	return isNumber && (!isText || c.last() == "size")
}
