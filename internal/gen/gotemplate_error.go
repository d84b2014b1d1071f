package gen

import (
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"
)

// unexpectedEnd is what the parser says of a block that is still open.
const unexpectedEnd = "unexpected EOF"

// locateParseError adds the column that the parser leaves out.
func (c *goCompiler) locateParseError(err error) error {
	parts := regexp.MustCompile(`(?s)^template: ` + goName + `:(\d+): (.*?)(?: started at ` + goName + `:(\d+))?$`).FindStringSubmatch(err.Error())
	if parts == nil {
		return atOffset(c.options.Name, c.text, 0, err)
	}
	line, problem := cmp.Or(parts[3], parts[1]), parts[2]
	if problem == unexpectedEnd {
		end := len(strings.TrimRight(c.text, "\n"))
		return atOffset(c.options.Name, c.text, end, errors.New("a range, if, with or define has no end"))
	}
	return atOffset(c.options.Name, c.text, c.failingAction(c.lineStart(line), err), errors.New(problem))
}

// failingAction returns the offset of the line's first action at which the text so far fails to parse.
func (c *goCompiler) failingAction(lineStart int, err error) int {
	const mostTries = 100
	open := cmp.Or(c.options.Open, "{{")
	at := lineStart + max(strings.Index(c.text[lineStart:], open), 0)
	for range mostTries {
		after := min(at+len(open), len(c.text))
		distance := strings.Index(c.text[after:], open)
		next := after + distance
		if distance < 0 || strings.Contains(c.text[at:next], "\n") {
			break
		}
		if _, partial := c.parse(c.text[:next]); partial != nil {
			onlyCutShort := partial.Error() != err.Error() && strings.HasSuffix(partial.Error(), unexpectedEnd)
			if !onlyCutShort {
				break
			}
		}
		at = next
	}
	return at
}

func (c *goCompiler) locateRunError(err error) error {
	parts := regexp.MustCompile(`(?s)^template: ` + goName + `:(\d+):(\d+): executing ".*?" at <.*?>: (?:error calling \S+: )?(.*)$`).FindStringSubmatch(err.Error())
	if parts == nil {
		return atOffset(c.options.Name, c.text, 0, err)
	}
	column, _ := strconv.Atoi(parts[2])
	return atOffset(c.options.Name, c.text, c.lineStart(parts[1])+column, errors.New(parts[3]))
}

func (c *goCompiler) lineStart(line string) int {
	number, _ := strconv.Atoi(line)
	start := 0
	for range number - 1 {
		start += strings.IndexByte(c.text[start:], '\n') + 1
	}
	return start
}
