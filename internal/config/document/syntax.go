package document

import (
	"errors"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/seeder/seeder/internal/message"
)

// syntaxError points at the line of the cause, which is not always where the YAML parser stopped.
func syntaxError(file, text string, err error) error {
	located, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		return message.Usage("%s is not valid YAML: %w", file, err)
	}
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	line := min(max(lineOfCause(located), 1), len(lines))
	if strings.Contains(located.Message, "max depth") {
		return tooDeep(file, line)
	}
	if at := slices.IndexFunc(lines[:line], hasNoBreakSpace); at >= 0 {
		return errorAt(file, at+1, "this is not valid YAML: replace the no-break space on this line with a plain one")
	}
	return errorAt(file, line, "this is not valid YAML: %s; %s", located.Message, advice(lines[line-1]))
}

// lineOfCause goes back to a bracket, a quote or a key that was left open, as that is noticed only further down.
func lineOfCause(err *yaml.LoadError) int {
	aboutIndentation := strings.Contains(err.ContextMsg, "block") || strings.Contains(err.Message, "tab")
	if err.ContextMark.Line > 0 && !aboutIndentation {
		return err.ContextMark.Line
	}
	return err.Mark.Line
}

// hasNoBreakSpace finds one where YAML needs a plain space. It makes the line text, so the error comes further down.
func hasNoBreakSpace(line string) bool {
	return strings.Contains(line, ":\u00a0") || strings.HasPrefix(strings.TrimLeft(line, " "), "\u00a0")
}

// advice guesses at the cause from the line of an error.
func advice(line string) string {
	indent := line[:len(line)-len(strings.TrimLeft(line, " \t"))]
	opened := strings.Count(line, "{") + strings.Count(line, "[")
	closed := strings.Count(line, "}") + strings.Count(line, "]")
	switch {
	case strings.Contains(indent, "\t"):
		return "indent with spaces, not tabs"
	case opened > closed:
		return "close the bracket that opens on this line"
	case strings.Count(line, `"`)%2 == 1:
		return "close the quote that opens on this line"
	case strings.Contains(line, "*"):
		return "put a name or pattern that begins with * in quotes"
	}
	return `check the indentation, put a space after each key's colon, and quote a value that has ": ", brackets or braces in it`
}
