package value

import "bytes"

// AppendArray appends a one-dimensional PostgreSQL array literal.
func AppendArray(b []byte, elements []Value) []byte {
	b = append(b, '{')
	for i := range elements {
		if i > 0 {
			b = append(b, ',')
		}
		if elements[i].IsNull() {
			b = append(b, "NULL"...)
		} else {
			b = AppendMember(b, &elements[i])
		}
	}
	return append(b, '}')
}

// AppendMember appends a value as it stands inside an array, row or range literal. NULL adds nothing.
func AppendMember(b []byte, v *Value) []byte {
	switch {
	case v.Kind == Bytes:
		b = append(b, `"\\x`...)
		return append(v.AppendText(b), '"')
	case v.Kind == Timestamp:
		b = append(b, '"')
		return append(v.AppendText(b), '"')
	case v.Kind < Text:
		return v.AppendText(b)
	case !needsQuotes(v.B):
		return append(b, v.B...)
	}
	b = append(b, '"')
	for _, c := range v.B {
		if c == '"' || c == '\\' {
			b = append(b, '\\')
		}
		b = append(b, c)
	}
	return append(b, '"')
}

func needsQuotes(member []byte) bool {
	return len(member) == 0 || bytes.ContainsAny(member, "{}()[],;\"\\ \t\r\n") || bytes.EqualFold(member, []byte("NULL"))
}

// ParseArray splits a one-dimensional array literal into Text and NULL values.
func ParseArray(literal []byte) (elements []Value, ok bool) {
	list, opened := bytes.CutPrefix(literal, []byte("{"))
	list, closed := bytes.CutSuffix(list, []byte("}"))
	switch {
	case !opened || !closed || bytes.HasPrefix(list, []byte("{")):
		return nil, false
	case len(list) == 0:
		return nil, true
	}
	return SplitMembers(list, "NULL"), true
}

// SplitMembers reads what lies between the brackets of an array, row or range
// literal as Text values. A member that is spelled null, without quotes, is NULL.
func SplitMembers(list []byte, null string) []Value {
	var members []Value
	var text []byte
	for {
		var quoted bool
		text, quoted, list = cutMember(text[:0], list, false)
		member := text
		if !quoted {
			member = bytes.TrimSpace(text)
		}
		if !quoted && bytes.EqualFold(member, []byte(null)) {
			members = append(members, Value{})
		} else {
			members = append(members, OfText(string(member)))
		}
		if len(list) == 0 {
			return members
		}
		list = list[1:] // the comma
	}
}

// AppendJSONArray appends an array literal of any depth as a JSON array, with each element's text written by element.
func AppendJSONArray(b, literal []byte, element func(b, text []byte) []byte) []byte {
	open := bytes.IndexByte(literal, '{') // past any bounds, as in [0:1]={a,b}
	if open < 0 {
		return AppendJSONString(b, literal)
	}
	var text []byte
	// A semicolon separates the elements of box[]. Where an element is due, it is text.
	elementDue := true
	for rest := literal[open:]; len(rest) > 0; {
		switch c := rest[0]; {
		case c == '{':
			b = append(b, '[')
		case c == '}':
			b = append(b, ']')
			elementDue = false
		case c == ',', c == ';' && !elementDue:
			b = append(b, ',')
			elementDue = true
		case c == ' ':
		default:
			var quoted bool
			text, quoted, rest = cutMember(text[:0], rest, true)
			if !quoted && bytes.EqualFold(text, []byte("NULL")) {
				b = append(b, "null"...)
			} else {
				b = element(b, text)
			}
			elementDue = false
			continue
		}
		rest = rest[1:]
	}
	return b
}

// cutMember appends the first member of a list to b, without its quotes and
// escapes. rest starts at the comma that ends it. In a braced list, a closing
// brace ends it too, as does a semicolon after quotes.
func cutMember(b, list []byte, braced bool) (text []byte, quoted bool, rest []byte) {
	inQuotes := false
	for i := 0; i < len(list); i++ {
		switch c := list[i]; {
		case c == '\\' && i+1 < len(list):
			i++
			b = append(b, list[i])
		case c == '"':
			inQuotes = !inQuotes
			quoted = true
		case inQuotes:
			b = append(b, c)
		case c == ',', braced && c == '}', braced && quoted && c == ';':
			return b, quoted, list[i:]
		default:
			b = append(b, c)
		}
	}
	return b, quoted, nil
}
