package gen

import (
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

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
		if edge := i == 0 || i == len(text)-1; strings.IndexByte(separators, text[i]) >= 0 || edge && text[i] == ' ' {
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
			if i++; strings.IndexByte(escaped, text[i]) < 0 {
				b.WriteByte('\\')
			}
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
		if backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`)); backslashes%2 == 1 && trimmed != item {
			trimmed += " "
		}
		items = append(items, unescape(strings.TrimLeft(trimmed, " "), separators+" "))
	}
	return items
}

// leadingKey reads the `name=` or `name:` that text starts with. The mark is
// 0 for a name that stands alone, and the key is empty if there is no name.
func leadingKey(text string) (key string, mark byte, rest string) {
	text = strings.TrimLeft(text, " ")
	end := 0
	for end < len(text) && (isLetter(text[end]) || end > 0 && (isDigit(text[end]) || text[end] == '_' || text[end] == '.')) {
		end++
	}
	key, rest = text[:end], strings.TrimLeft(text[end:], " ")
	switch {
	case rest == "" || rest[0] == ';' || rest[0] == '|':
		return key, 0, rest
	case rest[0] == '=' || rest[0] == ':':
		return key, rest[0], rest[1:]
	}
	return "", 0, text
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// readOptions reads what follows a generator's name: positional values, named options, or the one and then the other.
func (s *Spec) readOptions(body string) error {
	if body != "" && s.startsPositional(body) {
		var values string
		values, body = s.cutValue(body, s.def.Options[0].Type, 0)
		if err := s.readPositional(values); err != nil {
			return err
		}
	}
	for strings.TrimSpace(body) != "" {
		key, mark, rest := leadingKey(body)
		option := findOption(s.options, key)
		switch {
		case key == "":
			return fmt.Errorf("expected an option such as name=value, not %q; the options are %s", body, strings.Join(optionNames(s.options), ", "))
		case option == nil:
			return s.unknownOption(key)
		case mark == 0 && option.Type != BoolOption:
			return fmt.Errorf("%s needs a value, as in %[1]s=VALUE", option.Name)
		}
		var text string
		if text, body = s.cutValue(rest, option.Type, mark); mark == 0 {
			text = "true"
		}
		if err := s.setEscaped(option, text, mark); err != nil {
			return err
		}
	}
	return nil
}

func (s *Spec) unknownOption(name string) error {
	names := optionNames(s.options)
	if hint := message.Hint(name, names); hint != "" {
		return fmt.Errorf("unknown option %q%s", name, hint)
	}
	return fmt.Errorf("unknown option %q; the options are %s", name, strings.Join(names, ", "))
}

func (s *Spec) startsPositional(body string) bool {
	if len(s.def.Options) == 0 {
		return false
	}
	first := &s.def.Options[0]
	key, mark, _ := leadingKey(body)
	option := findOption(s.options, key)
	switch {
	case key == "":
		return true
	case mark == 0:
		return option == nil || option.Type != BoolOption || first.Type == ListOption && first.Name == "values"
	case option != nil:
		return false
	case mark == ':':
		return first.Type.textual() && first.OneOf == nil && !s.nearOption(key) // as in enum:http://a,http://b
	}
	return (first.Type.verbatim() || first.Name == "value") && !s.nearOption(key)
}

// nearOption reports whether a word that could be plain text is more likely a mistyped option.
func (s *Spec) nearOption(key string) bool {
	return len(key) > 3 && message.Nearest(key, optionNames(s.options)) != ""
}

// cutValue splits text where the next option starts. A semicolon or a bar
// with no option after it is part of the value, as in regex:a|b.
func (s *Spec) cutValue(text string, kind OptionType, mark byte) (before, after string) {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '{' && kind == TemplateOption:
			depth++
		case c == '}' && depth > 0:
			depth--
		case depth == 0 && (c == ';' || c == '|') && s.startsOption(c, text[i+1:], kind, mark):
			return text[:i], text[i+1:]
		}
	}
	return text, ""
}

func (s *Spec) startsOption(separator byte, text string, within OptionType, mark byte) bool {
	if within.textual() && separator == '|' && mark == '=' {
		return false
	}
	if !within.textual() || strings.TrimSpace(text) == "" && !within.verbatim() {
		return true
	}
	key, next, _ := leadingKey(text)
	if option := findOption(s.options, key); option != nil {
		return next != 0 || option.Type == BoolOption && (separator == ';' || !within.verbatim())
	}
	paired := separator == ';' && next == '=' || separator == '|' && next == ':'
	return key != "" && paired && (!within.verbatim() || s.nearOption(key))
}

func (s *Spec) readPositional(text string) error {
	for i := range s.def.Options {
		option := &s.def.Options[i]
		last := i == len(s.def.Options)-1
		if option.Type == ListOption || option.Type.verbatim() || last && option.Type == TextOption {
			return s.setEscaped(option, text, 0)
		}
		item, rest, more := cutComma(text)
		if item != "" {
			if err := s.setEscaped(option, item, 0); err != nil {
				return err
			}
		}
		if text = rest; !more || rest == "" {
			return nil
		}
	}
	return s.tooManyValues()
}

func (s *Spec) tooManyValues() error {
	if len(s.def.Options) == 0 {
		return fmt.Errorf("takes no values")
	}
	return fmt.Errorf("too many values: it takes %s", strings.Join(optionNames(s.def.Options), ", "))
}

// setEscaped sets an option from the text of a spec, where mark came before it.
func (s *Spec) setEscaped(option *Option, text string, mark byte) error {
	if _, twice := s.given[option.Name]; twice {
		return fmt.Errorf("%s is given twice", option.Name)
	}
	switch {
	case option.Type == ListOption:
		return s.set(option, text)
	case option.Type == TemplateOption:
		return s.set(option, unescapeOutsideBraces(text))
	case option.Type == PatternOption && mark == ':':
		return s.set(option, unescape(text, ",;:=|"))
	case option.Type == PatternOption:
		return s.set(option, unescape(text, ",;:="))
	}
	return s.set(option, unescape(text, separators+" "))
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
