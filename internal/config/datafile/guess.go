package datafile

import (
	"iter"
	"strings"

	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/value"
)

// guessReader reads a column that has no declared type. Text stays text unless
// every cell is plainly something else: 007 is a code, not a number.
func guessReader(cells iter.Seq[Cell], numbers numberReader, dates dateReader) cellReader {
	for _, guess := range []func(Cell) (value.Value, bool){guessBool, numbers.guess, dates.guess} {
		if fitsAll(cells, guess) {
			return func(c Cell) (value.Value, error) {
				guessed, _ := guess(c)
				return guessed, nil
			}
		}
	}
	return func(c Cell) (value.Value, error) {
		if c.isText() {
			return readText(c)
		}
		return c.Value(), nil
	}
}

func fitsAll(cells iter.Seq[Cell], guess func(Cell) (value.Value, bool)) bool {
	for cell := range cells {
		if cell.Form == Absent || cell.Form == Null {
			continue
		}
		if _, ok := guess(cell); !ok {
			return false
		}
	}
	return true
}

func (c Cell) fromCSV() bool { return c.Form == Bare || c.Form == Quoted }

func guessBool(c Cell) (value.Value, bool) {
	truth := strings.EqualFold(c.Text, "true")
	return value.OfBool(truth), c.fromCSV() && (truth || strings.EqualFold(c.Text, "false"))
}

func (r numberReader) guess(c Cell) (value.Value, bool) {
	if !c.fromCSV() || !r.plainlyNumber(c.Text) {
		return value.Value{}, false
	}
	number, err := r.read(c, false)
	return number, err == nil
}

func (r numberReader) plainlyNumber(text string) bool {
	digits := strings.TrimPrefix(text, "-")
	if digits == "" || !isDigit(digits[0]) {
		return false
	}
	zeroPadded := len(digits) > 1 && digits[0] == '0' && isDigit(digits[1])
	onlyDigitsAndMarks := strings.Trim(digits, "0123456789.,\u00a0\u202f") == ""
	switch {
	case zeroPadded:
		return false
	case document.IsNumber(text):
		signedExponent := strings.ContainsAny(digits, "+-")
		return onlyDigitsAndMarks || signedExponent
	}
	// With no decimals, 10.200.100.100 or 1,200 may be an address or a list.
	hasDecimals := r.mark != 0 && strings.IndexByte(digits, r.mark) > 0
	return onlyDigitsAndMarks && hasDecimals
}

// guess leaves a string of JSON or YAML, and any ISO spelling, as text unless the value would print the same.
func (r dateReader) guess(c Cell) (value.Value, bool) {
	if !c.isText() || document.IsNumber(c.Text) {
		return value.Value{}, false
	}
	moment, err := r.read(c.Text)
	if err != nil {
		return moment, false
	}
	if moment.String() == c.Text {
		return moment, true
	}
	_, iso := value.ParseInstant(c.Text)
	return moment, !iso && (c.fromCSV() || r.stated)
}
