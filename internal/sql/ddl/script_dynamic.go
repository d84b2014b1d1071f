package ddl

import (
	"maps"
	"regexp"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// RunDynamic applies SQL that is held in a string, and warns of DDL that is put together from parts which are not known.
func (s *Script) RunDynamic(c *sqltext.Cursor) {
	if sql, isKnown := s.ConstantText(*new(*c).Until("using", "into")); isKnown {
		s.RunBlock(sql)
		return
	}
	for _, token := range c.Rest() {
		inner := sqltext.NewCursor(s.Dialect, token.Text)
		if token.Kind == sqltext.String && changesTables(inner) {
			s.Warn("DDL that is put together at run time is passed over; read the schema from a database if it matters")
		}
	}
}

func changesTables(c *sqltext.Cursor) bool {
	if !c.TakeAny("create", "alter", "drop") || !c.Peek().Is("table", "unique", "type") {
		return false
	}
	return !c.Has("security") && !c.Has("owner")
}

// ConstantText works out a text that is joined from strings, and from the variables and arguments that are known to hold one.
func (s *Script) ConstantText(c sqltext.Cursor) (text string, isKnown bool) {
	for more := true; more; more = c.Take("||") {
		part, isKnown := s.constantPart(&c)
		if text += part; !isKnown || len(text) > longestDynamicSQL {
			return "", false
		}
	}
	return text, c.Done()
}

// longestDynamicSQL keeps variables that are joined from each other from doubling without end.
const longestDynamicSQL = 1 << 20

func (s *Script) constantPart(c *sqltext.Cursor) (text string, isKnown bool) {
	first := c.Next()
	arguments := c.Group()
	if arguments == nil {
		if first.Kind == sqltext.String || first.Kind == sqltext.Number {
			return first.Text, true
		}
		text, isKnown = s.Texts[strings.ToLower(first.Text)]
		return text, isKnown
	}
	if first.Is("format") {
		return s.format(arguments.Items())
	}
	var parts []string
	for _, argument := range arguments.Items() {
		if text, isKnown = s.ConstantText(*argument); !isKnown {
			return "", false
		}
		parts = append(parts, text)
	}
	switch {
	case first.Is("concat"):
		return strings.Join(parts, ""), true
	case first.Is("quote_ident") && len(parts) == 1:
		return s.Dialect.Ident(parts[0]), true
	case first.Is("quote", "quote_literal") && len(parts) == 1:
		return s.Dialect.Quote(parts[0]), true
	}
	return "", false
}

var formatVerb = regexp.MustCompile(`((?i:default)\s+)?%(?:(\d{1,3})\$)?(.?)`)

// format is PostgreSQL's. A column's default need not be known, as the table has the same shape with any.
func (s *Script) format(arguments []*sqltext.Cursor) (text string, isKnown bool) {
	if len(arguments) == 0 {
		return "", false
	}
	template, isKnown := s.ConstantText(*arguments[0])
	last := 0
	text = formatVerb.ReplaceAllStringFunc(template, func(written string) string {
		parts := formatVerb.FindStringSubmatch(written)
		keyword, position, verb := parts[1], parts[2], parts[3]
		if verb == "%" {
			return keyword + "%"
		}
		if last++; position != "" {
			last, _ = strconv.Atoi(position) // it is all digits
		}
		spell := map[string]func(string) string{"s": strings.Clone, "I": s.Dialect.Ident, "L": s.Dialect.Quote}[verb]
		if isKnown = isKnown && spell != nil && last > 0 && last < len(arguments); !isKnown {
			return ""
		}
		argument, hasArgument := s.ConstantText(*arguments[last])
		if !hasArgument && keyword != "" {
			return keyword + "unknown_default()"
		}
		isKnown = hasArgument
		return keyword + spell(argument)
	})
	return text, isKnown
}

// runRoutine applies a routine with those of its arguments that are known texts. arguments is nil if the call has no parentheses.
func (s *Script) runRoutine(routine *Function, arguments *sqltext.Cursor) {
	known := map[string]string{}
	for i, argument := range arguments.Items() {
		if text, isKnown := s.ConstantText(*argument); isKnown && i < len(routine.Parameters) {
			known[strings.ToLower(routine.Parameters[i].Name)] = text
		}
	}
	outer := maps.Clone(s.Texts)
	setParameters := func(texts map[string]string) {
		for _, parameter := range routine.Parameters {
			name := strings.ToLower(parameter.Name)
			delete(s.Texts, name)
			if text, isKnown := texts[name]; isKnown {
				s.Texts[name] = text
			}
		}
	}
	setParameters(known)
	s.RunBlock(routine.Body)
	setParameters(outer)
}
