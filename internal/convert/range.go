package convert

import (
	"github.com/seeder/seeder/internal/value"
)

// Range is a PostgreSQL range. A NULL bound is infinite.
type Range struct {
	Lower, Upper     value.Value
	LowerIn, UpperIn bool
}

// Append appends the range literal.
func (s *Range) Append(b []byte) []byte {
	opening, closing := byte('('), byte(')')
	if s.LowerIn {
		opening = '['
	}
	if s.UpperIn {
		closing = ']'
	}
	b = value.AppendMember(append(b, opening), &s.Lower)
	b = value.AppendMember(append(b, ','), &s.Upper)
	return append(b, closing)
}

// ParseRange reads a range of numbers, dates or times, or a multirange that holds one.
func ParseRange(literal []byte) (Range, bool) {
	if len(literal) > len("{}") && literal[0] == '{' {
		literal = literal[1 : len(literal)-1]
	}
	if len(literal) < len("(,)") {
		return Range{}, false
	}
	opening, closing := literal[0], literal[len(literal)-1]
	if opening != '[' && opening != '(' {
		return Range{}, false
	}
	bounds := value.SplitMembers(literal[1:len(literal)-1], "")
	if len(bounds) != 2 {
		return Range{}, false
	}
	for i, bound := range bounds {
		if bound.IsNull() {
			continue
		}
		parsed, ok := parseBound(string(bound.B))
		if !ok {
			return Range{}, false
		}
		bounds[i] = parsed
	}
	return Range{Lower: bounds[0], Upper: bounds[1], LowerIn: opening == '[', UpperIn: closing == ']'}, true
}

func parseBound(text string) (value.Value, bool) {
	for _, parse := range []func(string) (value.Value, bool){value.ParseInstant, value.ParseNumber, value.ParseClock} {
		if v, ok := parse(text); ok {
			return v, true
		}
	}
	return value.Value{}, false
}
