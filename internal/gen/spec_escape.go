package gen

import "strings"

// separators are the characters that a backslash escapes. Before any other
// it is itself, so that Windows paths and date formats need no doubling.
const separators = `,;|:=\`

// Escape returns text so that a spec reads it as one value or one item of a list.
// For the pattern of a regex, use RegexSpec.
func Escape(text string) string {
	if !strings.ContainsAny(text, separators) && strings.TrimSpace(text) == text {
		return text
	}
	var b strings.Builder
	for i := range len(text) {
		outerSpace := text[i] == ' ' && (i == 0 || i == len(text)-1)
		if outerSpace || strings.IndexByte(separators, text[i]) >= 0 {
			b.WriteByte('\\')
		}
		b.WriteByte(text[i])
	}
	return b.String()
}

// RegexSpec returns the spec of text that matches a pattern.
func RegexSpec(pattern string) string {
	var b strings.Builder
	b.WriteString("regex:pattern=")
	for i := 0; i < len(pattern); i++ {
		if pattern[i] == ';' {
			b.WriteByte('\\')
		} else if pattern[i] == '\\' && i+1 < len(pattern) {
			b.WriteByte('\\')
			i++
		}
		b.WriteByte(pattern[i])
	}
	return b.String()
}

// unescape drops the backslash before each of the given characters.
func unescape(text, escaped string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var b strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) {
			i++
			if strings.IndexByte(escaped, text[i]) < 0 {
				b.WriteByte('\\')
			}
		}
		b.WriteByte(text[i])
	}
	return b.String()
}

// unescapeOutsideBraces leaves the specs inside a template for their own parsing.
func unescapeOutsideBraces(text string) string {
	var b strings.Builder
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && i+1 < len(text):
			if i++; depth > 0 || strings.IndexByte(",;|:=", text[i]) < 0 {
				b.WriteByte('\\')
			}
		case c == '{':
			depth++
		case c == '}' && depth > 0:
			depth--
		}
		b.WriteByte(text[i])
	}
	return b.String()
}

// cutComma splits text at its first comma that is not escaped.
func cutComma(text string) (before, after string, found bool) {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case ',':
			return text[:i], text[i+1:], true
		}
	}
	return text, "", false
}

// splitList returns the items of a list, without the spaces around them.
func splitList(text string) []string {
	var items []string
	for more := text != ""; more; {
		var item string
		item, text, more = cutComma(text)
		trimmed := strings.TrimRight(item, " ")
		backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`))
		if backslashes%2 == 1 && trimmed != item {
			trimmed += " " // it was escaped
		}
		items = append(items, unescape(strings.TrimLeft(trimmed, " "), separators+" "))
	}
	return items
}
