package sqlexpr

import (
	"slices"
	"strings"
	"unicode"

	"github.com/seeder/seeder/internal/schema"
)

// builtin gives a call of an engine's own function its common form.
func (p *Parser) builtin(name string, args []*schema.Expr) *schema.Expr {
	if now := Clock(name); now != nil {
		return now
	}
	var e *schema.Expr
	written := name
	name = commonName(name)
	switch {
	case len(args) == 0:
	case name == "substring" && len(args) > 1:
		return p.substring(args)
	case name == "regexp_like" && len(args) > 1:
		return p.regexpLike(args)
	case name == "length" && len(args) == 1:
		name = p.lengthName(args[0])
	case name == "mod" && len(args) == 2:
		name = "%"
	case (name == "if" || name == "iif") && len(args) > 1:
		name = "case"
		if len(args)%2 == 0 {
			args = append(args, Null())
		}
	default:
		e = p.OwnFunction(name, args)
	}
	if e != nil || isSyntax(written) {
		return e
	}
	return Call(name, args...)
}

// isSyntax is true of the names that schema.Expr keeps for operators, which a quoted name could otherwise pass for.
func isSyntax(name string) bool {
	isSymbol := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.ContainsFunc(name, isSymbol) || slices.Contains(operatorWords, name)
}

var operatorWords = []string{
	"and", "or", "not", "neg", "in", "case", "like", "ilike", "similar", "glob", "array", "subscript", "extract", "interval", "div",
}

func commonName(name string) string {
	switch name {
	case "character_length":
		return "char_length"
	case "lengthb":
		return "octet_length"
	case "lcase":
		return "lower"
	case "ucase":
		return "upper"
	case "trim":
		return "btrim"
	case "substr", "mid":
		return "substring"
	case "instr":
		return "strpos"
	case "ifnull", "nvl":
		return "coalesce"
	case "ceiling":
		return "ceil"
	case "pow":
		return "power"
	case "truncate":
		return "trunc"
	case "dayofmonth":
		return "day"
	}
	return name
}

func (p *Parser) lengthName(operand *schema.Expr) string {
	switch t := p.TypeOf(operand); {
	case p.LengthCountsBytes, t != nil && t.Kind == schema.Bytes:
		return "octet_length"
	case t != nil && t.Kind == schema.Special: // of a tsvector or a path
		return "length"
	}
	return "char_length"
}

func (p *Parser) substring(args []*schema.Expr) *schema.Expr {
	start := args[1]
	if _, pattern := TextOf(start); pattern && p.SubstringTakesPattern {
		return Call("substring", args...)
	}
	if !p.SubstringCountsFromEnd || !isNumber(start) || start.Value.Float() >= 0 {
		return Call("substr", args...)
	}
	tail := Call("right", args[0], negate(start))
	if len(args) == 2 {
		return tail
	}
	return Call("left", tail, args[2])
}

func (p *Parser) regexpLike(args []*schema.Expr) *schema.Expr {
	flags := ""
	if len(args) > 2 {
		var known bool
		if flags, known = TextOf(args[2]); !known || strings.Trim(flags, "ic") != "" {
			return Call("regexp_like", args...)
		}
	}
	folds := strings.HasSuffix(flags, "i") // the last flag wins
	if flags == "" {
		folds = p.IgnoresCase(args[0], args[1])
	}
	return RegexpMatch(args[0], p.commonRegexp(args[1]), folds)
}
