package infer

import (
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// The spellings of a flag's two values, in lower case.
const (
	trueWords  = "true t 1 y yes"
	falseWords = "false f 0 n no"
)

func (c *column) matchFlagRule() *flagRule {
	for _, word := range c.words {
		if rule := c.in.rules.flags.word(word); rule != nil {
			return rule
		}
	}
	return nil
}

// namedLikeFlag is for columns that are not of a boolean type.
func (c *column) namedLikeFlag() bool {
	marked := inList(c.first(), "is has can should allow enable use") || inList(c.last(), "flag bool yn")
	if marked && len(c.words) > 1 {
		return !inList(c.last(), "id count at date time type list")
	}
	switch {
	case c.in.rules.flags.word(c.last()) == nil:
		return false
	case inList(c.last(), "stock staff") && c.ownWords[0] != "in": // in_stock is a flag, but stock is a count
		return false
	case c.hasWord("count num number total quantity qty amount units seats times last date time at on"):
		return false
	case c.typ.Kind == schema.Text:
		return c.maxLength() <= len("false")
	case c.typ.Kind == schema.Any:
		return len(c.words) == 1
	}
	return true
}

func (c *column) proposeFlag() proposal { return c.proposeFlagOf("true", "false") }

// proposeFlagOf picks between two values, as often as the name and the default suggest.
func (c *column) proposeFlagOf(yes, no string) proposal {
	const half, mostly, seldom = 0.5, 0.85, 0.15
	share, reason, doubt := half, "true or false", unknownMeaning
	if rule := c.matchFlagRule(); rule != nil {
		share, doubt = rule.share, noDoubt
		reason = "by its name, true in " + strconv.Itoa(int(share*100)) + "% of rows"
	}
	switch defaultText := strings.ToLower(c.defaultValue.String()); {
	case inList(defaultText, trueWords) && share < mostly:
		share, reason = mostly, "mostly its default"
	// A new account starts inactive, but few stay so.
	case inList(defaultText, falseWords) && share > seldom && !c.hasWord("active activated"):
		share, reason = seldom, "mostly its default"
	}
	spec := "boolean"
	if yes != "true" || no != "false" {
		spec += ":" + yes + "," + no
	}
	if share != half {
		spec = withOption(spec, "chance", strconv.FormatFloat(share, 'f', -1, 64))
	}
	return proposal{spec: spec, reason: reason, doubt: doubt}
}

// proposeTextFlag is for a flag in a text column, which is spelled as its default is.
func (c *column) proposeTextFlag() proposal {
	defaultText := c.defaultValue.String()
	for _, pair := range [][2]string{{"Y", "N"}, {"y", "n"}, {"T", "F"}, {"t", "f"}, {"1", "0"}, {"yes", "no"}, {"true", "false"}} {
		yes, no := pair[0], pair[1]
		hasDefault := defaultText == yes || defaultText == no
		if hasDefault && c.maxLength() >= max(len(yes), len(no)) {
			return c.proposeFlagOf(yes, no)
		}
	}
	if c.maxLength() < len("false") {
		return c.proposeFlagOf("Y", "N")
	}
	return c.proposeFlag()
}

// flagValues returns how a flag spells true and false.
func (c *column) flagValues() (yes, no string, isFlag bool) {
	generator, options, _ := strings.Cut(c.proposeByName().spec, ":")
	options, _, _ = strings.Cut(options, ";")
	if yes, no, spelled := strings.Cut(options, ","); spelled {
		return yes, no, generator == "boolean"
	}
	return "true", "false", generator == "boolean"
}
