package datafile

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Column is a column of a file and the type that it is meant for.
type Column struct {
	Cells iter.Seq[Cell]
	Type  *schema.Type
}

// Conventions is how a file writes numbers and dates. What is left zero is worked out from the cells.
type Conventions struct {
	// Decimal is the point or the comma.
	Decimal byte
	Dates   DateOrder
	// Semicolons marks a file from a place where 1.234 may well be over a thousand.
	Semicolons bool
}

// Error is a cell that cannot be read. Cause follows the cell's text in a sentence.
type Error struct {
	Column, Row int
	Cause       error
}

func (e *Error) Error() string { return e.Cause.Error() }

// Converter gives the value of a cell of one column. It is safe for concurrent use.
type Converter func(Cell) value.Value

// Converters tries every cell, and returns a Converter for each column, or an *Error.
// No value is kept, as values take several times the memory of their text.
func Converters(columns []Column, given Conventions) ([]Converter, error) {
	own, file := gatherEvidence(columns)
	converters := make([]Converter, len(columns))
	for i, column := range columns {
		readValue := readerFor(column, given.numbers(own[i], file), given.dates(own[i], file))
		read := func(cell Cell) (value.Value, error) {
			if cell.isNull(column.Type.Kind) {
				return value.Value{}, nil
			}
			return readValue(cell)
		}
		row := 0
		for cell := range column.Cells {
			if _, err := read(cell); err != nil {
				return nil, &Error{Column: i, Row: row, Cause: err}
			}
			row++
		}
		converters[i] = func(cell Cell) value.Value {
			v, _ := read(cell) // it has been read once already
			return v
		}
	}
	return converters, nil
}

// isNull also takes a blank or the word NULL, where no value of the column could be spelled so.
func (c Cell) isNull(kind schema.Kind) bool {
	if c.Form == Absent || c.Form == Null {
		return true
	}
	text := strings.TrimSpace(c.Text)
	neverText := kind == schema.Bool || kind == schema.UUID || isNumeric(kind) || isTemporal(kind)
	return neverText && (text == "" || strings.EqualFold(text, "null"))
}

func isNumeric(kind schema.Kind) bool {
	return kind == schema.Int || kind == schema.Decimal || kind == schema.Float
}

func isTemporal(kind schema.Kind) bool {
	return kind == schema.Date || kind == schema.Time || kind == schema.Timestamp
}

type cellReader func(Cell) (value.Value, error)

func readerFor(column Column, numbers numberReader, dates dateReader) cellReader {
	switch kind := column.Type.Kind; kind {
	case schema.Any:
		return guessReader(column.Cells, numbers, dates)
	case schema.Int, schema.Decimal, schema.Float:
		return func(c Cell) (value.Value, error) { return numbers.read(c, kind == schema.Int) }
	case schema.Date, schema.Timestamp:
		return func(c Cell) (value.Value, error) { return dates.readAs(c, kind) }
	case schema.Time:
		return readClock
	case schema.Bool:
		return readBool
	case schema.JSON:
		return readJSON
	case schema.Bytes:
		return readBytes
	case schema.Enum:
		return func(c Cell) (value.Value, error) { return value.OfText(enumLabel(c.Text, column.Type.Labels)), nil }
	}
	return readText
}

func readText(c Cell) (value.Value, error) {
	if strings.Contains(c.Text, "\x00") {
		return value.Value{}, errors.New("has a NUL character, which text cannot hold; remove it")
	}
	if c.Form == Nested {
		return c.Value(), nil
	}
	return value.OfText(c.Text), nil
}

func readBool(c Cell) (value.Value, error) {
	switch strings.ToLower(strings.TrimSpace(c.Text)) {
	case "true", "t", "yes", "y", "on", "1", "1.0", "wahr", "ja", "vrai", "oui", "verdadero", "sí", "adevărat", "истина", "да":
		return value.OfBool(true), nil
	case "false", "f", "no", "n", "off", "0", "0.0", "falsch", "nein", "faux", "non", "falso", "fals", "ложь", "нет":
		return value.OfBool(false), nil
	}
	return value.Value{}, errors.New("is not a boolean; write true or false, yes or no, 1 or 0")
}

// readJSON takes a CSV cell for a document. A string in JSON or YAML is one only if it looks like an object or an array.
func readJSON(c Cell) (value.Value, error) {
	text := strings.TrimSpace(c.Text)
	valid := json.Valid([]byte(text))
	isContainer := valid && strings.IndexAny(text, "{[") == 0
	switch {
	case c.Form == Bool:
		text = strings.ToLower(text)
	case c.Form == String && !isContainer:
		text = string(document.AppendString(nil, c.Text))
	case !valid:
		return value.Value{}, errors.New(`is not JSON; write a document such as {"a": 1}, with its quotes doubled in CSV`)
	}
	return value.Value{Kind: value.JSON, B: []byte(text)}, nil
}

func readBytes(c Cell) (value.Value, error) {
	for _, prefix := range []string{`\x`, "0x"} {
		if digits, ok := strings.CutPrefix(c.Text, prefix); ok {
			if decoded, err := hex.DecodeString(digits); err == nil {
				return value.Value{Kind: value.Bytes, B: decoded}, nil
			}
		}
	}
	return value.Value{Kind: value.Bytes, B: []byte(c.Text)}, nil
}

// enumLabel forgives case where that leaves one member of an enum.
func enumLabel(text string, labels []string) string {
	matches := slices.DeleteFunc(slices.Clone(labels), func(label string) bool { return !strings.EqualFold(label, text) })
	if len(matches) == 1 {
		return matches[0]
	}
	return text
}
