package gen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// Option describes one option of a generator.
type Option struct {
	Name    string
	Aliases []string
	Type    OptionType
	// Default is spelled as in a spec. It is empty where there is none, or where it depends on other options.
	Default string
	// OneOf lists the only values allowed, if there are few. Case is ignored.
	OneOf   []string
	Summary string
}

// OptionType says how an option's text is read.
type OptionType string

// The types of option.
const (
	TextOption   OptionType = "text"
	IntOption    OptionType = "integer"
	NumberOption OptionType = "number"
	BoolOption   OptionType = "boolean"
	// ListOption is separated by commas, and takes all the positional values that are left.
	ListOption OptionType = "list"
	// MomentOption is a date or a time, which may be relative to now.
	MomentOption OptionType = "moment"
	// PatternOption and TemplateOption have a syntax of their own, so they keep their backslashes.
	PatternOption  OptionType = "pattern"
	TemplateOption OptionType = "template"
)

func (t OptionType) verbatim() bool { return t == PatternOption || t == TemplateOption }

func (t OptionType) textual() bool { return t == TextOption || t == ListOption || t.verbatim() }

// CommonOptions returns the options that every generator takes.
func CommonOptions() []Option {
	return []Option{
		{Name: "case", Type: TextOption, OneOf: []string{"up", "down", "upper", "lower"}, Summary: "changes the case of text"},
		{Name: "nulls", Type: NumberOption, Summary: "the share of NULLs, from 0 to 1"},
		{Name: "unique", Type: BoolOption, Summary: "no value comes twice"},
		{Name: "locale", Type: TextOption, Summary: "the locale of this generator alone"},
	}
}

// DistOption returns the option of the generators whose definition TakesDist.
func DistOption() Option {
	return Option{Name: "dist", Type: TextOption, OneOf: distNames(), Summary: "how values are spread"}
}

func findOption(options []Option, name string) *Option {
	for i := range options {
		if options[i].Name == name {
			return &options[i]
		}
	}
	key := Normalize(name)
	same := func(known string) bool { return Normalize(known) == key }
	for i := range options {
		if same(options[i].Name) || slices.ContainsFunc(options[i].Aliases, same) {
			return &options[i]
		}
	}
	return nil
}

func optionNames(options []Option) []string {
	names := make([]string, len(options))
	for i := range options {
		names[i] = options[i].Name
	}
	return names
}

// check returns the text of an option in its canonical spelling, or says why it is not of the option's type.
func (o *Option) check(text string) (string, error) {
	if !o.Type.textual() || o.OneOf != nil {
		text = strings.TrimSpace(text)
	}
	if o.OneOf != nil {
		at := slices.IndexFunc(o.OneOf, func(known string) bool { return strings.EqualFold(known, text) })
		if at < 0 {
			return "", fmt.Errorf("%s is one of %s, not %q%s", o.Name, strings.Join(o.OneOf, ", "), text, message.Hint(text, o.OneOf))
		}
		return o.OneOf[at], nil
	}
	switch o.Type {
	case IntOption:
		if _, ok := parseInt(text); !ok {
			return "", fmt.Errorf("%s must be a whole number that fits 64 bits, not %q", o.Name, text)
		}
	case NumberOption:
		if _, ok := value.ParseNumber(text); !ok || len(text) > maxNumberText {
			return "", fmt.Errorf("%s must be a number, not %q", o.Name, text)
		}
	case BoolOption:
		if _, ok := parseBool(text); !ok {
			return "", fmt.Errorf("%s must be true or false, not %q", o.Name, text)
		}
	}
	return text, nil
}

const maxNumberText = 300

// parseInt also reads 1_000, 1e6 and 5.0.
func parseInt(text string) (int64, bool) {
	text = strings.ReplaceAll(text, "_", "")
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n, true
	}
	f, err := strconv.ParseFloat(text, 64)
	inRange := f > -1<<63 && f < 1<<63
	if err != nil || !inRange || f != float64(int64(f)) {
		return 0, false
	}
	return int64(f), true
}

func parseBool(text string) (b, ok bool) {
	switch strings.ToLower(text) {
	case "1", "true", "yes", "on":
		return true, true
	case "0", "false", "no", "off":
		return false, true
	}
	return false, false
}
