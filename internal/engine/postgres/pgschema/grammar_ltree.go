package pgschema

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// matchPath restates "path ~ lquery" and "path ? lqueries" as regular expressions on the path's text. It is nil for other operands.
func matchPath(path, queries *schema.Expr, several bool) *schema.Expr {
	list, listed := []*schema.Expr{queries}, true
	if several {
		list, listed = elementsOf(queries)
	}
	if !listed {
		return nil
	}
	return sqlexpr.Join("or", sqlexpr.Each(list, func(query *schema.Expr) *schema.Expr {
		text, constant := sqlexpr.TextOf(query)
		expression, ok := translateLquery(text)
		if !constant || !ok {
			return nil
		}
		return sqlexpr.RegexpMatch(sqlexpr.Cast(path, builtinType("text")), sqlexpr.Text(expression), false)
	})...)
}

var (
	lqueryLevel   = regexp.MustCompile(`^(!?)([^{}!]+)(?:\{(\d*)(,?)(\d*)\})?$`)
	lqueryVariant = regexp.MustCompile(`^([\pL\d_-]+)([*@]*)$`)
)

// translateLquery reports false for the modifier %, which is left to the server.
func translateLquery(query string) (string, bool) {
	const anyLabel, endOfLabel = `[^.]+`, `(?:\.|$)`
	expression := "^"
	for level := range strings.SplitSeq(query, ".") {
		parts := lqueryLevel.FindStringSubmatch(level)
		if parts == nil {
			return "", false
		}
		negated, variants, least, comma, most := parts[1] != "", parts[2], parts[3], parts[4], parts[5]
		label, count := anyLabel, "*"
		if variants != "*" {
			var ok bool
			if label, ok = translateVariants(variants); !ok {
				return "", false
			}
			count = ""
		}
		if negated {
			label = "(?!" + label + endOfLabel + ")" + anyLabel
		}
		if least+comma != "" {
			count = "{" + cmp.Or(least, "0") + comma + most + "}"
		}
		expression += "(?:" + label + endOfLabel + ")" + count
	}
	return expression + "$", true
}

func translateVariants(variants string) (string, bool) {
	var labels []string
	for variant := range strings.SplitSeq(variants, "|") {
		parts := lqueryVariant.FindStringSubmatch(variant)
		if parts == nil {
			return "", false
		}
		label, modifiers := parts[1], parts[2]
		if strings.Contains(modifiers, "@") {
			label = inEitherCase(label)
		}
		if strings.Contains(modifiers, "*") {
			label += "[^.]*"
		}
		labels = append(labels, label)
	}
	return "(?:" + strings.Join(labels, "|") + ")", true
}

func inEitherCase(label string) string {
	var classes strings.Builder
	for _, c := range label {
		if lower, upper := unicode.ToLower(c), unicode.ToUpper(c); lower != upper {
			classes.WriteString("[" + string(lower) + string(upper) + "]")
		} else {
			classes.WriteRune(c)
		}
	}
	return classes.String()
}
