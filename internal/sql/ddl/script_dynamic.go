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
	case first.Is("format") && len(parts) > 0:
		return s.format(parts[0], parts[1:])
	}
	return "", false
}

var formatVerb = regexp.MustCompile(`%(?:(\d{1,3})\$)?(.?)`)

// format is PostgreSQL's.
func (s *Script) format(template string, arguments []string) (text string, isKnown bool) {
	next, isKnown := 0, true
	text = formatVerb.ReplaceAllStringFunc(template, func(written string) string {
		verb := formatVerb.FindStringSubmatch(written)
		if verb[2] == "%" {
			return "%"
		}
		if position, err := strconv.Atoi(verb[1]); err == nil {
			next = position - 1
		}
		spell := map[string]func(string) string{"s": strings.Clone, "I": s.Dialect.Ident, "L": s.Dialect.Quote}[verb[2]]
		if isKnown = isKnown && spell != nil && next >= 0 && next < len(arguments); !isKnown {
			return ""
		}
		next++
		return spell(arguments[next-1])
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
