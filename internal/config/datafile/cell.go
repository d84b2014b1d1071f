// Package datafile turns the text of a user's data file into values, in two steps.
//
// First it is cut into cells: by ReadDelimited for CSV and TSV, by
// ReadCopyFormat for the output of COPY, and by FromNode for JSON and YAML.
// A Grid keeps them. Converters then reads each column as its type. It takes a column as a whole,
// since one cell often settles how the others are spelled (evidence.go).
package datafile

import (
	"strings"

	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/value"
)

// Form is what the file itself says of a cell's type.
type Form uint8

// The forms of a cell.
const (
	Absent Form = iota // a keyed record left it out
	Null
	Bare   // unquoted in CSV
	Quoted // quoted in CSV
	String // the rest are from JSON or YAML
	Number
	Bool
	Nested // a list or a map, as JSON
)

// Cell is one cell as it was written.
type Cell struct {
	Text string
	Form Form
}

// FromNode returns the cell for a value in JSON or YAML.
func FromNode(node *document.Node) Cell {
	switch node.Kind {
	case document.Null:
		return Cell{Form: Null}
	case document.Bool:
		return Cell{node.Text, Bool}
	case document.Number:
		return Cell{node.Text, Number}
	case document.String:
		return Cell{node.Text, String}
	default:
		return Cell{string(node.AppendJSON(nil)), Nested}
	}
}

// Value returns the cell with only the type that its file gave it.
func (c Cell) Value() value.Value {
	switch c.Form {
	case Absent, Null:
		return value.Value{}
	case Bool:
		return value.OfBool(strings.EqualFold(c.Text, "true"))
	case Nested:
		return value.Value{Kind: value.JSON, B: []byte(c.Text)}
	case Number:
		if number, ok := value.ParseNumber(c.Text); ok {
			return number
		}
	}
	return value.OfText(c.Text)
}

// isText is true of text, whose spelling of a number or a date is anyone's guess.
func (c Cell) isText() bool { return c.Form == Bare || c.Form == Quoted || c.Form == String }
