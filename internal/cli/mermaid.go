package cli

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

// mermaid draws the plan as an entity-relationship diagram. A guessed reference is a dotted line.
func mermaid(o *run.Outline) string {
	var b strings.Builder
	b.WriteString("erDiagram\n")
	for _, table := range o.Tables {
		fmt.Fprintf(&b, "  %%%% %s\n  %s {\n", message.Count(table.Rows, "row"), mermaidString(table.Name))
		for _, column := range table.Columns {
			kind, _, _ := strings.Cut(column.Type, "(")
			fmt.Fprintf(&b, "    %s %s %s\n", mermaidWord(kind), mermaidWord(column.Name), mermaidString(plain(column.Source).clipped(sourceWidth).text))
		}
		b.WriteString("  }\n")
	}
	for _, table := range o.Tables {
		for _, reference := range table.References {
			parent, line, label := "||", "--", strings.Join(reference.Columns, ", ")
			if reference.Optional {
				parent = "|o"
			}
			if reference.Guess {
				line, label = "..", label+" (guess)"
			}
			fmt.Fprintf(&b, "  %s %s%so{ %s : %s\n", mermaidString(reference.Table), parent, line, mermaidString(table.Name), mermaidString(label))
		}
	}
	return b.String()
}

// mermaidString quotes text, with Mermaid's entity codes for what its grammar or its HTML would act on.
func mermaidString(text string) string {
	var b strings.Builder
	for _, r := range printable(text) {
		if strings.ContainsRune("\"%\\#<>&`~", r) {
			fmt.Fprintf(&b, "#%d;", r)
		} else {
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// mermaidWord fits text to where the grammar allows no quoting.
func mermaidWord(text string) string {
	word := strings.Map(func(r rune) rune {
		if r == '[' || r == ']' || r <= 0xffff && unicode.IsLetter(r) && (r < 0x80 || r >= 0xc0) || r >= '0' && r <= '9' {
			return r
		}
		return '_'
	}, text)
	switch upper := strings.ToUpper(word); {
	case word == "":
		return "any"
	case upper == "PK" || upper == "FK" || upper == "UK" || strings.ContainsAny(word[:1], "0123456789[]"):
		return "_" + word
	}
	return word
}
