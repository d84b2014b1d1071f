package eval

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seeder/seeder/internal/gen/pattern"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// Matchers are the operators that match text against a pattern.
var Matchers = []string{"like", "ilike", "similar", "glob", "~", "~*"}

// Pattern translates a call of one of the Matchers to an expression of package pattern, and compiles it.
func Pattern(e *schema.Expr) (expression string, matcher pattern.Matcher, ok bool) {
	source, escape, ok := patternOperands(e)
	if !ok {
		return "", nil, false
	}
	expression, err := translatePattern(e.Name, source, escape)
	if err != nil {
		return "", nil, false
	}
	// Engines differ on whether these classes ignore case too, so text that matches must have the case named.
	namesCase := strings.Contains(source, "[:upper:]") || strings.Contains(source, "[:lower:]")
	if e.Is("ilike", "~*") && !namesCase {
		expression = "(?i)" + expression
	}
	matcher, err = pattern.NewMatcher(expression)
	return expression, matcher, err == nil
}

// patternOperands reports false unless the pattern and its escape character are constants.
func patternOperands(e *schema.Expr) (source, escape string, ok bool) {
	var operands []string
	for _, arg := range e.Args[1:] {
		v, constant := Constant(arg)
		if !constant || v.IsNull() {
			return "", "", false
		}
		operands = append(operands, text(&v))
	}
	switch len(operands) {
	case 0:
		return "", "", false
	case 1:
		return operands[0], `\`, true
	}
	return operands[0], operands[1], true
}

func translatePattern(operator, source, escape string) (string, error) {
	switch operator {
	case "like", "ilike":
		return pattern.FromLike(source, escape)
	case "similar":
		return pattern.FromSimilar(source, escape)
	case "glob":
		return pattern.FromGlob(source)
	}
	return pattern.FromPOSIX(source, pattern.Postgres)
}

// Padding is the length that a pattern sees text padded to with spaces, as in PostgreSQL's char(n), or 0.
func Padding(t *schema.Type) int {
	if t != nil && t.Name == "bpchar" {
		return t.Length
	}
	return 0
}

func compileMatch(e *schema.Expr, args []node) Func {
	if len(args) > 1 && !args[1].constant {
		return matchComputedPattern(e.Name, args)
	}
	subject := args[0]
	expression, matcher, ok := Pattern(e)
	if !ok || subject.isKind(schema.Special) {
		return unknown
	}
	// Which letters beyond ASCII a class holds is up to the server's locale.
	needsASCII := e.Is("~", "~*", "similar") && hasLetterClass(expression)
	return func(row Row) (value.Value, error) {
		v, err := subject.run(row)
		if err != nil || v.IsNull() {
			return v, err
		}
		content := paddedText(&v, Padding(subject.typ))
		if needsASCII && utf8.RuneCount(content) != len(content) {
			return v, ErrUnknown
		}
		return value.OfBool(matcher.Match(content)), nil
	}
}

func hasLetterClass(expression string) bool {
	source := strings.ToLower(expression)
	return strings.Contains(source, "[:") || strings.Contains(source, `\w`)
}

func paddedText(v *value.Value, length int) []byte {
	content := v.B
	if !v.Buffered() {
		content = v.AppendText(nil)
	}
	if missing := length - utf8.RuneCount(content); missing > 0 {
		return append(slices.Clip(content), strings.Repeat(" ", missing)...)
	}
	return content
}

// matchComputedPattern compiles the pattern anew for each row.
func matchComputedPattern(name string, args []node) Func {
	return strict(args, func(v []value.Value) (value.Value, error) {
		call := schema.NewCall(name)
		for _, operand := range v {
			call.Args = append(call.Args, schema.NewLiteral(operand))
		}
		return Compile(call, nil)(nil)
	})
}
