package value

import "bytes"

// AppendJSONArray appends a PostgreSQL array literal as a JSON array, with each element's text written by element.
func AppendJSONArray(b, literal []byte, element func(b, text []byte) []byte) []byte {
	open := bytes.IndexByte(literal, '{') // past any bounds, as in [0:1]={a,b}
	if open < 0 {
		return AppendJSONString(b, literal)
	}
	var text []byte
	for rest := literal[open:]; len(rest) > 0; {
		if at := bytes.IndexByte([]byte("{},; "), rest[0]); at >= 0 {
			b, rest = append(b, [...]string{"[", "]", ",", ",", ""}[at]...), rest[1:]
			continue
		}
		quoted := rest[0] == '"'
		if text, rest = readElement(text[:0], rest); !quoted && bytes.EqualFold(text, []byte("NULL")) {
			b = append(b, "null"...)
		} else {
			b = element(b, text)
		}
	}
	return b
}

func readElement(text, from []byte) (element, rest []byte) {
	quoted := false
	for i := 0; i < len(from); i++ {
		switch c := from[i]; {
		case c == '\\' && i+1 < len(from):
			i++
			text = append(text, from[i])
		case c == '"':
			quoted = !quoted
		case !quoted && (c == ',' || c == '}'):
			return text, from[i:]
		default:
			text = append(text, c)
		}
	}
	return text, nil
}
