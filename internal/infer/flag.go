package infer

import (
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// flagRule says how often a flag with one of the words in its name is set.
type flagRule struct {
	names string
	share float64
}

func flagRules() []flagRule {
	return []flagRule{
		{"deleted removed discarded destroyed trashed banned blocked suspended spam revoked", 0.04},
		{"archived disabled locked hidden inactive discontinued deprecated obsolete cancelled canceled expired failed flagged admin superuser moderator staff cancel", 0.08},
		{"featured pinned sticky draft private premium starred muted", 0.15},
		{"active activated enabled visible verified confirmed approved published valid available stock public success successful", 0.9},
		{"completed done paid read processed sent accepted subscribed required", 0.65},
	}
}

func (c *column) flagRule() *flagRule {
	for _, word := range c.words {
		if rule := c.in.rules.flags.word(word); rule != nil {
			return rule
		}
	}
	return nil
}

// namedLikeFlag is for columns that are not of a boolean type.
func (c *column) namedLikeFlag() bool {
	if len(c.words) > 1 && (among(c.first(), "is has can should allow enable use") || among(c.last(), "flag bool yn")) {
		return !among(c.last(), "id count at date time type list")
	}
	return c.in.rules.flags.word(c.last()) != nil && (!among(c.last(), "stock staff") || c.short[0] == "in") && !c.has("count num number total quantity qty amount units seats times last date time at on") &&
		(c.typ.Kind != schema.Text || c.room() <= len("false")) && (c.typ.Kind != schema.Any || len(c.words) == 1)
}

func (c *column) flag() draft { return c.flagOf("true", "false") }

func (c *column) flagOf(yes, no string) draft {
	share, why := 0.5, "true or false"
	if rule := c.flagRule(); rule != nil {
		share, why = rule.share, "by its name, true in "+strconv.Itoa(int(rule.share*100))+"% of rows"
	}
	switch usual := strings.ToLower(c.usual.String()); {
	case among(usual, "true t 1 y yes") && share < 0.85:
		share, why = 0.85, "mostly its default"
	// A new account starts inactive, but few stay so.
	case among(usual, "false f 0 n no") && share > 0.15 && !c.has("active activated"):
		share, why = 0.15, "mostly its default"
	}
	spec := "boolean"
	if yes != "true" || no != "false" {
		spec += ":" + yes + "," + no
	}
	if share != 0.5 {
		spec = with(spec, "chance", strconv.FormatFloat(share, 'f', -1, 64))
	}
	return draft{spec: spec, why: why}
}

// spelledFlag is a flag in a text column, spelled as its default is.
func (c *column) spelledFlag() draft {
	for _, pair := range [][2]string{{"Y", "N"}, {"y", "n"}, {"T", "F"}, {"t", "f"}, {"1", "0"}, {"yes", "no"}, {"true", "false"}} {
		if usual := c.usual.String(); (usual == pair[0] || usual == pair[1]) && c.room() >= max(len(pair[0]), len(pair[1])) {
			return c.flagOf(pair[0], pair[1])
		}
	}
	if c.room() < len("false") {
		return c.flagOf("Y", "N")
	}
	return c.flag()
}
