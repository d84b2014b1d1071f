package gen

import (
	"fmt"
	"strings"
)

const gofakeitCredit = `
## From gofakeit

These generators, and the words that describe them, come from [gofakeit](https://github.com/brianvoe/gofakeit) (MIT licence). They are in English whatever the locale.
`

// Markdown returns the reference of every generator, which is the generated part of docs/generators.md.
func (r *Registry) Markdown() string {
	var own, gofakeit string
	for _, group := range Groups(r.Definitions()) {
		if category, ok := strings.CutPrefix(group.Title, gofakeitGroup); ok {
			gofakeit += "\n### " + category + "\n\n" + markdownTable(group.Definitions)
		} else {
			own += "\n## " + group.Title + "\n\n" + markdownTable(group.Definitions)
		}
	}
	return own + gofakeitCredit + gofakeit
}

func markdownTable(definitions []Definition) string {
	var b strings.Builder
	b.WriteString("| Generator | Gives | Options, in positional order | Example |\n|---|---|---|---|\n")
	for _, def := range definitions {
		cells := []string{markdownCode(def.names()...), markdownText(def.Summary), markdownOptions(&def), markdownCode(def.Example)}
		for _, cell := range cells {
			b.WriteString("| " + strings.ReplaceAll(cell, "|", `\|`) + " ")
		}
		b.WriteString("|\n")
	}
	return b.String()
}

func markdownOptions(def *Definition) string {
	var lines []string
	for _, option := range def.Options {
		names := append([]string{option.Name}, option.Aliases...)
		facts := markdownText(option.Takes())
		if option.Default != "" {
			facts += "; default " + markdownCode(option.Default)
		}
		lines = append(lines, fmt.Sprintf("%s (%s): %s", markdownCode(names...), facts, markdownText(option.Summary)))
	}
	if def.TakesDist {
		lines = append(lines, markdownCode("dist"))
	}
	return strings.Join(lines, "<br>")
}

func markdownCode(texts ...string) string {
	if texts[0] == "" {
		return ""
	}
	return "`" + strings.Join(texts, "`, `") + "`"
}

func markdownText(text string) string {
	return strings.NewReplacer("<", "&lt;", "\n", " ").Replace(text)
}
