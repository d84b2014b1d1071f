package gen

import (
	"errors"
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// leadingKey reads the `name=` or `name:` that text starts with. The mark is
// 0 for a name that stands alone, and the key is empty if there is no name.
func leadingKey(text string) (key string, mark byte, rest string) {
	text = strings.TrimLeft(text, " ")
	end := 0
	for end < len(text) && isKeyCharacter(text[end], end == 0) {
		end++
	}
	key = text[:end]
	rest = strings.TrimLeft(text[end:], " ")
	switch {
	case rest == "" || rest[0] == ';' || rest[0] == '|':
		return key, 0, rest
	case rest[0] == '=' || rest[0] == ':':
		return key, rest[0], rest[1:]
	}
	return "", 0, text
}

func isKeyCharacter(c byte, first bool) bool {
	if first {
		return isLetter(c)
	}
	return isLetter(c) || isDigit(c) || c == '_' || c == '.'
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
		text, body = s.cutValue(rest, option.Type, mark)
		if mark == 0 {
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
		isFlag := option != nil && option.Type == BoolOption
		takesAnyWord := first.Type == ListOption && first.Name == "values" // as in enum:unique
		return !isFlag || takesAnyWord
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
		c := text[i]
		isSeparator := c == ';' || c == '|'
		switch {
		case c == '\\':
			i++
		case c == '{' && kind == TemplateOption:
			depth++
		case c == '}' && depth > 0:
			depth--
		case isSeparator && depth == 0 && s.startsOption(c, text[i+1:], kind, mark):
			return text[:i], text[i+1:]
		}
	}
	return text, ""
}

// startsOption reports whether the text after a separator is another option, rather than more of a value
// of the type within, which came after mark.
func (s *Spec) startsOption(separator byte, text string, within OptionType, mark byte) bool {
	switch {
	case !within.textual():
		return true
	case separator == '|' && mark == '=':
		return false // bars go with colons
	case strings.TrimSpace(text) == "" && !within.verbatim():
		return true
	}
	key, nextMark, _ := leadingKey(text)
	if option := findOption(s.options, key); option != nil {
		if nextMark != 0 {
			return true
		}
		isAlternative := separator == '|' && within.verbatim() // as in regex:rare|unique
		return option.Type == BoolOption && !isAlternative
	}
	// An unknown name counts if it is written like an option, so that a mistyped one is reported.
	withEquals := separator == ';' && nextMark == '='
	withColon := separator == '|' && nextMark == ':'
	if likeOption := withEquals || withColon; key == "" || !likeOption {
		return false
	}
	return !within.verbatim() || s.nearOption(key)
}

func (s *Spec) readPositional(text string) error {
	for i := range s.def.Options {
		option := &s.def.Options[i]
		lastText := i == len(s.def.Options)-1 && option.Type == TextOption
		if takesRest := lastText || option.Type == ListOption || option.Type.verbatim(); takesRest {
			return s.setEscaped(option, text, 0)
		}
		item, rest, more := cutComma(text)
		if item != "" {
			if err := s.setEscaped(option, item, 0); err != nil {
				return err
			}
		}
		if !more || rest == "" {
			return nil
		}
		text = rest
	}
	return s.tooManyValues()
}

func (s *Spec) tooManyValues() error {
	if len(s.def.Options) == 0 {
		return errors.New("takes no values")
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
