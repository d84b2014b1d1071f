package ddlfile

import (
	"regexp"
	"slices"
	"strings"
)

var (
	changeSetLine  = regexp.MustCompile(`(?i)^\s*--\s*changeset\s`)
	dbmsOption     = regexp.MustCompile(`(?i)\sdbms:"?(!?\w+(?:, ?!?\w+)*)`)
	delimiterLine  = regexp.MustCompile(`(?i)(?:\sendDelimiter:|^-- atlas:delimiter )"?([^\s"]+)`)
	atlasArchiveIn = regexp.MustCompile(`^-- (\S+\.\w+) --\s*$`)
)

// directives follow what the comments of Liquibase and Atlas say about the lines below them.
type directives struct {
	// tags are the names of this engine.
	tags                 []string
	isLiquibase, isTxtar bool
	// delimiter ends a statement where it ends a line.
	delimiter string
}

func newDirectives(text string, tags []string) *directives {
	return &directives{tags: tags, isLiquibase: formattedHeader.MatchString(text), isTxtar: strings.Contains(text, "-- atlas:txtar")}
}

// read returns a line's marker, and how much of the line is SQL that comes before it.
func (d *directives) read(line string) (found marker, sqlBytes int) {
	trimmed := strings.TrimRight(line, " \t\n")
	switch {
	case d.isLiquibase && changeSetLine.MatchString(line):
		d.readDelimiter(line)
		if !d.isForThisEngine(line) {
			return downMarker, 0
		}
		return upMarker, 0
	case strings.HasPrefix(line, "-- atlas:delimiter "):
		d.readDelimiter(line)
	case d.isTxtar && atlasArchiveIn.MatchString(line):
		if strings.Contains(line, " migration.sql ") {
			return upMarker, 0
		}
		return downMarker, 0
	case d.endsStatement(trimmed):
		return breakMarker, len(trimmed) - len(d.delimiter)
	}
	return markerOf(line), 0
}

func (d *directives) readDelimiter(line string) {
	d.delimiter = ""
	if match := delimiterLine.FindStringSubmatch(line); match != nil {
		// Liquibase takes a pattern, which is mostly a text with line ends around it.
		d.delimiter = strings.NewReplacer(`\n`, "", `\`, "", ";", "").Replace(match[1])
	}
}

// endsStatement wants a slash or a word such as GO on a line of its own.
func (d *directives) endsStatement(line string) bool {
	if d.delimiter == "" || !strings.HasSuffix(line, d.delimiter) {
		return false
	}
	standsAlone := d.delimiter == "/" || strings.ToLower(d.delimiter) != strings.ToUpper(d.delimiter)
	return !standsAlone || strings.TrimSpace(line) == d.delimiter
}

func (d *directives) isForThisEngine(changeSet string) bool {
	match := dbmsOption.FindStringSubmatch(changeSet)
	if match == nil {
		return true
	}
	engines := strings.FieldsFunc(strings.ToLower(match[1]), func(r rune) bool { return r == ',' || r == ' ' })
	if slices.ContainsFunc(d.tags, func(tag string) bool { return slices.Contains(engines, "!"+tag) }) {
		return false
	}
	onlyExcludes := !slices.ContainsFunc(engines, func(engine string) bool { return engine[0] != '!' })
	return onlyExcludes || slices.ContainsFunc(engines, func(engine string) bool { return engine == "all" || slices.Contains(d.tags, engine) })
}

// withoutToolComments rewrites the comments that have no space after their dashes, and so are none to MySQL.
func (d *directives) withoutToolComments(text string) string {
	if d.isLiquibase {
		return tightComment.ReplaceAllString(text, "$1-- $2")
	}
	return text
}

var tightComment = regexp.MustCompile(`(?m)^([ \t]*)--(\pL)`)
