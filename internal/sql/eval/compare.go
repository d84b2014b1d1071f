package eval

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Comparisons are the operators that order two values.
var Comparisons = []string{"=", "<>", "<", "<=", ">", ">="}

func comparison(name string, args []node) Func {
	if len(args) < 2 {
		return nil
	}
	quantifier, operator, _ := strings.Cut(name, " ")
	switch {
	case name == "in":
		options := make([]node, len(args)-1)
		for i := range options {
			options[i].run = comparison("=", []node{args[0], args[i+1]})
		}
		return connective(options, true)
	case len(args) != 2:
		return nil
	case name == "is distinct":
		same := comparer("=", args)
		return lenient(args, func(v []value.Value) (value.Value, error) {
			if v[0].IsNull() || v[1].IsNull() {
				return value.OfBool(v[0].IsNull() != v[1].IsNull()), nil
			}
			equal, err := same(v[0], v[1])
			return value.OfBool(!equal), err
		})
	case (quantifier == "any" || quantifier == "all") && slices.Contains(Comparisons, operator):
		return lenient(args, quantified(quantifier == "any", comparer(operator, args)))
	case !slices.Contains(Comparisons, name):
		return nil
	}
	holds := comparer(name, args)
	below, equal, above := name[0] == '<', name == "=" || name[len(name)-1] == '=', name == "<>" || name[0] == '>'
	return func(row Row) (value.Value, error) {
		left, err := args[0].run(row)
		if err != nil || left.IsNull() {
			return left, err
		}
		right, err := args[1].run(row)
		if err != nil || right.IsNull() {
			return right, err
		}
		if left.Kind == right.Kind && left.Scale == right.Scale && !left.Buffered() && left.Kind != value.Float {
			return value.OfBool(left.N < right.N && below || left.N == right.N && equal || left.N > right.N && above), nil
		}
		result, err := holds(left, right)
		return value.OfBool(result), err
	}
}

// comparer applies an operator to two values that are not NULL, in the way that the operands' types call for.
func comparer(operator string, args []node) func(a, b value.Value) (bool, error) {
	var folds, intervals, special bool
	var labels []string
	for _, arg := range args {
		if t := arg.typ; t != nil {
			folds = folds || t.Folds
			intervals = intervals || t.Kind == schema.Interval
			special = special || t.Kind > schema.Array || t.Kind == schema.Geometry
			if t.Kind == schema.Enum {
				labels = t.Labels
			}
		}
	}
	equality := operator == "=" || operator == "<>"
	return func(a, b value.Value) (bool, error) {
		switch {
		case intervals:
			a, b = intervalLength(&a), intervalLength(&b)
			if a.IsNull() || b.IsNull() {
				return false, ErrUnknown
			}
		case special && !equality:
			return false, ErrUnknown
		case labels != nil && !equality:
			a, b = value.OfInt(int64(slices.Index(labels, a.String()))), value.OfInt(int64(slices.Index(labels, b.String())))
		}
		if equality {
			same, err := Equal(&a, &b, folds)
			return same == (operator == "="), err
		}
		order, err := Compare(&a, &b)
		return order < 0 && operator[0] == '<' || order > 0 && operator[0] == '>' || order == 0 && len(operator) == 2, err
	}
}

func intervalLength(v *value.Value) value.Value {
	if interval, ok := convert.ParseInterval(v.String()); ok {
		return value.OfInt(interval.Length())
	}
	return value.Value{}
}

// Equal reports whether two values are the same. NULL equals nothing.
func Equal(a, b *value.Value, folds bool) (bool, error) {
	switch {
	case a.IsNull() || b.IsNull():
		return false, nil
	case a.Kind == value.JSON || b.Kind == value.JSON:
		return equalJSON(a, b), nil
	case a.Kind >= value.Text && b.Kind >= value.Text:
		return bytes.Equal(a.B, b.B) || folds && convert.Hash(0, a, true) == convert.Hash(0, b, true), nil
	}
	order, err := Compare(a, b)
	if err != nil && (a.Kind == value.Text || b.Kind == value.Text) && len(a.B)+len(b.B) == 0 {
		return false, nil // no number or date is the empty string
	}
	return order == 0, err
}

// Compare orders two values that are not NULL. Text beside another kind is read as that kind.
func Compare(a, b *value.Value) (int, error) {
	switch {
	case a.Kind == b.Kind && !a.Buffered() && a.Kind != value.Float && a.Scale == b.Scale:
		return cmp.Compare(a.N, b.N), nil
	case a.Kind == value.Text && b.Kind == value.Text:
		return compareText(a.B, b.B)
	case a.Kind == value.Bytes && b.Kind >= value.Text, b.Kind == value.Bytes && a.Kind >= value.Text:
		return bytes.Compare(a.B, b.B), nil
	case a.Kind >= value.Text && b.Kind < value.Text:
		order, err := Compare(b, a)
		return -order, err
	case b.Kind >= value.Text:
		read, ok := readAs(a.Kind, b)
		if !ok {
			return 0, ErrUnknown
		}
		return Compare(a, &read)
	case isInstant(a) && isInstant(b):
		return cmp.Compare(micros(a), micros(b)), nil
	case a.Kind > value.BigNumber || b.Kind > value.BigNumber:
		return 0, ErrUnknown
	}
	if x, y := a.Float(), b.Float(); x != y || a.Kind == value.Float || b.Kind == value.Float {
		return cmp.Compare(x, y), nil
	}
	return convert.Rat(a).Cmp(convert.Rat(b)), nil
}

func readAs(kind value.Kind, text *value.Value) (value.Value, bool) {
	switch kind {
	case value.Date, value.Timestamp:
		return value.ParseInstant(string(text.B))
	case value.Time:
		return value.ParseClock(string(text.B))
	case value.Bool:
		truth := text.Clone()
		return truth, convert.To(&schema.Type{Kind: schema.Bool}, &truth) == nil
	case value.Int, value.Decimal, value.Float, value.BigNumber:
		return value.ParseNumber(string(text.B))
	default:
		return value.Value{}, false
	}
}

// compareText answers only where byte order and dictionary order agree, as every collation then does.
func compareText(a, b []byte) (int, error) {
	letters := func(text []byte) []byte {
		return bytes.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				return r
			}
			return -1
		}, convert.AppendFolded(nil, text))
	}
	order := bytes.Compare(a, b)
	if order != bytes.Compare(letters(a), letters(b)) {
		return 0, ErrUnknown
	}
	return order, nil
}

func isInstant(v *value.Value) bool { return v.Kind == value.Date || v.Kind == value.Timestamp }

func micros(v *value.Value) int64 {
	if v.Kind == value.Date {
		return v.N * value.Day
	}
	return v.N
}
