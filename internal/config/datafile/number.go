package datafile

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/value"
)

const (
	groupMarks    = " \u00a0\u202f\u2009'’_"
	currencies    = "$€£¥₽ \u00a0\u202f"
	maxExponent   = 400
	decimalAdvice = `set decimal: "." or decimal: "," beside the file's name`
)

var errNotNumber = errors.New("is not a number; mend it, or list it under null_values beside the file's name")

type numberReader struct {
	// mark is the decimal mark, or 0 if nothing settles it.
	mark byte
	// mixed means that the column has decimal points and decimal commas.
	mixed      bool
	semicolons bool
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// numeral is a number cut into its parts. digits still has its marks.
type numeral struct{ sign, digits, exponent string }

func cutNumeral(text string) (numeral, bool) {
	var n numeral
	text = strings.Trim(width.Narrow.String(text), currencies)
	for _, sign := range []string{"-", "−", "+"} {
		if rest, signed := strings.CutPrefix(text, sign); signed {
			text = strings.TrimLeft(rest, currencies)
			if sign != "+" {
				n.sign = "-"
			}
			break
		}
	}
	n.digits = text
	if at := strings.IndexAny(text, "eE"); at >= 0 {
		n.digits, n.exponent = text[:at], text[at:]
	}
	hasDigit := strings.ContainsAny(n.digits, "0123456789")
	onlyDigitsAndMarks := strings.Trim(n.digits, "0123456789.,"+groupMarks) == ""
	return n, hasDigit && onlyDigitsAndMarks
}

// plain rewrites the digits with a point and no grouping, if they can be read with that decimal mark.
func (n numeral) plain(mark byte) (string, bool) {
	whole, fraction, fractional := strings.Cut(n.digits, string(mark))
	if strings.Trim(fraction, "0123456789") != "" {
		return "", false
	}
	if strings.Trim(whole, "0123456789") != "" {
		groups := strings.FieldsFunc(whole, func(r rune) bool { return r < '0' || r > '9' })
		marksInside := isDigit(whole[0]) && isDigit(whole[len(whole)-1])
		if !marksInside || !validGroups(groups) || n.exponent != "" {
			return "", false
		}
		whole = strings.Join(groups, "")
	}
	if fractional && fraction != "" {
		whole += "." + fraction
	}
	return n.sign + whole + n.exponent, true
}

// validGroups accepts 1,234,567 and the Indian 12,34,567.
func validGroups(groups []string) bool {
	if len(groups) < 2 {
		return false
	}
	first, middle, last := groups[0], groups[1:len(groups)-1], groups[len(groups)-1]
	if len(first) > 3 || first[0] == '0' || len(last) != 3 {
		return false
	}
	for _, group := range middle {
		usualSize := len(group) == 3 || len(group) == 2
		if !usualSize || len(group) != len(middle[0]) {
			return false
		}
	}
	return true
}

// decimalMarkOf returns the only mark with which text is a number, or 0.
func decimalMarkOf(text string) byte {
	if !strings.ContainsAny(text, ".,") {
		return 0
	}
	n, ok := cutNumeral(text)
	if !ok {
		return 0
	}
	_, point := n.plain('.')
	_, comma := n.plain(',')
	return whicheverAlone(point, comma, byte('.'), ',')
}

func (r numberReader) read(c Cell, whole bool) (value.Value, error) {
	if truth, isBool := guessBool(Cell{c.Text, Bare}); isBool && whole {
		return value.OfInt(truth.N), nil
	}
	text := c.Text
	unmarked := document.IsNumber(text) && !strings.Contains(text, ".")
	if c.Form != Number && !unmarked {
		var err error
		if text, err = r.normalize(text, whole); err != nil {
			return value.Value{}, err
		}
	}
	return exactNumber(text, whole)
}

// normalize rewrites a number with a decimal point and no grouping. whole means that its column holds integers.
func (r numberReader) normalize(text string, whole bool) (string, error) {
	n, ok := cutNumeral(text)
	withPoint, pointFits := n.plain('.')
	withComma, commaFits := n.plain(',')
	switch {
	case !ok, !pointFits && !commaFits:
		return "", errNotNumber
	case withPoint == withComma, pointFits && r.mark == '.':
		return withPoint, nil
	case commaFits && r.mark == ',':
		return withComma, nil
	case r.mixed:
		return "", errors.New("is in a column that has both decimal points and decimal commas; write them all one way")
	case r.mark != 0:
		return "", fmt.Errorf("is not a number with %q as the decimal mark", string(r.mark))
	}
	// What is left is like 1.234 or 1,234. The separator says which is the custom, and one case is safe in each.
	dotted := strings.Contains(n.digits, ".")
	switch {
	case !r.semicolons && dotted != whole:
		return withPoint, nil
	case r.semicolons && dotted && whole:
		return withComma, nil
	}
	return "", fmt.Errorf("is ambiguous: it may be %s or %s; %s", withPoint, withComma, decimalAdvice)
}

// exactNumber spells out an exponent, so that no digit is lost to a float.
func exactNumber(text string, whole bool) (value.Value, error) {
	if mantissa, power, found := strings.Cut(strings.ToLower(text), "e"); found {
		exponent, err := strconv.Atoi(power)
		if err != nil || exponent < -maxExponent || exponent > maxExponent {
			return value.Value{}, errNotNumber
		}
		exact, ok := new(big.Rat).SetString(text)
		if !ok {
			return value.Value{}, errNotNumber
		}
		_, fraction, _ := strings.Cut(mantissa, ".")
		text = exact.FloatString(max(len(fraction)-exponent, 0))
	}
	if digits, fraction, found := strings.Cut(text, "."); found && whole {
		if strings.Trim(fraction, "0") != "" {
			return value.Value{}, errors.New("is not a whole number")
		}
		text = digits
	}
	number, ok := value.ParseNumber(text)
	if !ok {
		return number, errNotNumber
	}
	return number, nil
}
