package ddlfile

import "strings"

// section is a stretch of a file that no statement reaches out of.
type section struct {
	text string
	line int
}

type marker uint8

const (
	noMarker marker = iota
	upMarker
	downMarker
	// breakMarker ends a statement, whether or not it has a semicolon.
	breakMarker
)

const drizzleBreak = "--> statement-breakpoint"

// upSections cuts a file at the comments of migration tools, and leaves out what undoes the migration.
func upSections(text string, tags []string) []section {
	text = strings.ReplaceAll(text, drizzleBreak, ";") // the statement before it may have no semicolon
	directives := newDirectives(text, tags)
	text = directives.withoutToolComments(text)
	var sections []section
	up := true
	start, firstLine := 0, 1 // of the section under way
	offset, number := 0, 0   // of the line
	for line := range strings.Lines(text) {
		number++
		if found, sqlBytes := directives.read(line); found != noMarker {
			if up {
				sections = append(sections, section{text[start : offset+sqlBytes], firstLine})
			}
			if found != breakMarker {
				up = found == upMarker
			}
			start, firstLine = offset+len(line), number+1
		}
		offset += len(line)
	}
	if up {
		sections = append(sections, section{text[start:], firstLine})
	}
	return sections
}

func markerOf(line string) marker {
	line = strings.TrimSpace(line)
	if !strings.HasPrefix(line, "--") && !strings.HasPrefix(line, "# ---") {
		return noMarker
	}
	words := strings.Fields(strings.ToLower(strings.Trim(line, "#- \t")))
	if len(words) == 0 {
		return noMarker
	}
	switch strings.Join(words, " ") {
	case "up migration", "!ups":
		return upMarker
	case "down migration", "!downs", "create above / drop below", "//@undo":
		return downMarker
	}
	verb, isDbmate := strings.CutPrefix(words[0], "migrate:")
	if len(words) > 1 && (words[0] == "+goose" || words[0] == "+migrate") {
		verb = words[1]
	} else if !isDbmate {
		return noMarker
	}
	switch verb {
	case "up":
		return upMarker
	case "down":
		return downMarker
	case "statementbegin", "statementend":
		return breakMarker
	}
	return noMarker
}
