package eval

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/gen/pattern"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Matchers are the operators that match text against a pattern.
var Matchers = []string{"like", "ilike", "similar", "glob", "~", "~*"}

// Patterns translates a call of one of the Matchers to RE2: the text must match all of match and none of reject.
func Patterns(e *schema.Expr) (match, reject []string, ok bool) {
	var operands []string
	for _, arg := range e.Args[1:] {
		v, constant := Constant(arg)
		if !constant || v.IsNull() {
			return nil, nil, false
		}
		operands = append(operands, text(&v))
	}
	if len(operands) == 0 {
		return nil, nil, false
	}
	source, escape := operands[0], append(operands, `\`)[1]
	var err error
	rules := pattern.Rules{Match: []string{""}}
	switch e.Name {
	case "like", "ilike":
		rules.Match[0], err = pattern.FromLike(source, escape)
	case "similar":
		rules.Match[0], err = pattern.FromSimilar(source, escape)
	case "glob":
		rules.Match[0], err = pattern.FromGlob(source)
	default:
		rules, err = pattern.FromLookaheads(source, pattern.Postgres)
	}
	if err != nil {
		return nil, nil, false
	}
	for _, list := range [][]string{rules.Match, rules.Avoid} {
		for i := range list {
			// Engines differ on whether these classes ignore case too, so text that matches must have the case named.
			cased := strings.Contains(source, "[:upper:]") || strings.Contains(source, "[:lower:]")
			if e.Is("ilike", "~*") && !cased {
				list[i] = "(?i)" + list[i]
			}
			if _, err := regexp.Compile(list[i]); err != nil {
				return nil, nil, false
			}
		}
	}
	return rules.Match, rules.Avoid, true
}

// Padding is the length that a pattern sees text padded to with spaces, as in PostgreSQL's char(n), or 0.
func Padding(t *schema.Type) int {
	if t != nil && t.Name == "bpchar" {
		return t.Length
	}
	return 0
}

// matchingEachRow compiles a pattern that is computed from the row.
func matchingEachRow(name string, args []node) Func {
	return strict(args, func(v []value.Value) (value.Value, error) {
		call := schema.NewCall(name)
		for _, operand := range v {
			call.Args = append(call.Args, schema.NewLiteral(operand))
		}
		return Compile(call, nil)(nil)
	})
}

func matching(e *schema.Expr, args []node) Func {
	if len(args) > 1 && !args[1].constant {
		return matchingEachRow(e.Name, args)
	}
	subject := args[0]
	match, reject, ok := Patterns(e)
	if !ok || subject.typ != nil && subject.typ.Kind == schema.Special {
		return unknown
	}
	var patterns []*regexp.Regexp
	for _, expression := range append(match, reject...) {
		patterns = append(patterns, regexp.MustCompile(expression))
	}
	// Which other letters a class holds is up to the server's locale.
	classes := e.Is("~", "~*", "similar") && slices.ContainsFunc(patterns, func(p *regexp.Regexp) bool {
		return strings.Contains(p.String(), "[:") || strings.Contains(strings.ToLower(p.String()), `\w`)
	})
	return func(row Row) (value.Value, error) {
		v, err := subject.run(row)
		if err != nil || v.IsNull() {
			return v, err
		}
		content := v.B
		if !v.Buffered() {
			content = v.AppendText(nil)
		}
		if missing := Padding(subject.typ) - utf8.RuneCount(content); missing > 0 {
			content = append(slices.Clip(content), strings.Repeat(" ", missing)...)
		}
		if classes && utf8.RuneCount(content) != len(content) {
			return v, ErrUnknown
		}
		for i, pattern := range patterns {
			if pattern.Match(content) != (i < len(match)) {
				return value.OfBool(false), nil
			}
		}
		return value.OfBool(true), nil
	}
}

// rowIsNull gives up on a row that is partly NULL, for which both IS NULL and IS NOT NULL are false.
func rowIsNull(fields []node) Func {
	return lenient(fields, func(v []value.Value) (value.Value, error) {
		for i := range v {
			if v[i].IsNull() != v[0].IsNull() {
				return v[i], ErrUnknown
			}
		}
		return value.OfBool(len(v) == 0 || v[0].IsNull()), nil
	})
}
