package cli

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

// mermaid draws the plan as an entity-relationship diagram. A guessed reference is a dotted line.
func mermaid(o *run.PlanReport) string {
	var b strings.Builder
	b.WriteString("erDiagram\n")
	for _, table := range o.Tables {
		fmt.Fprintf(&b, "  %%%% %s\n  %s {\n", message.Count(table.Rows, "row"), mermaidString(table.Name))
		for _, column := range table.Columns {
			kind, _, _ := strings.Cut(column.Type, "(")
			source := plain(column.Source).clipped(sourceWidth).text
			fmt.Fprintf(&b, "    %s %s %s\n", mermaidWord(kind), mermaidWord(column.Name), mermaidString(source))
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
	if text == "" {
		return "any"
	}
	word := strings.Map(func(r rune) rune {
		if isMermaidLetter(r) || strings.ContainsRune(mermaidNonLetters, r) {
			return r
		}
		return '_'
	}, text)
	isKeyword := slices.Contains([]string{"PK", "FK", "UK"}, strings.ToUpper(word))
	if isKeyword || strings.ContainsAny(word[:1], mermaidNonLetters) {
		return "_" + word
	}
	return word
}

// mermaidNonLetters may be in a word, but not start it.
const mermaidNonLetters = "0123456789[]"

// isMermaidLetter is true of ASCII letters, and of the others from U+00C0 to U+FFFF.
func isMermaidLetter(r rune) bool {
	inRange := r <= unicode.MaxASCII || (r >= 0xc0 && r <= 0xffff)
	return inRange && unicode.IsLetter(r)
}
