package datafile

import (
	"regexp"
	"strings"
	"sync"
)

// windowsPath finds a drive or a server whose next backslash was not doubled, as COPY would have.
var windowsPath = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)(^|[\t "])([A-Za-z]:|\\\\[\w.-]+)\\[^\\]`)
})

// serverName finds a cell such as \\nas. One that starts \\x is how COPY writes bytes.
var serverName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)(^|\t)\\\\[^\Wx]`) })

// IsCopyFormat reports whether text seems to be in the format of PostgreSQL's COPY. Unless that is plain,
// doubtfulLine is the line of a backslash that could be an escape or text, as in C:\temp.
func IsCopyFormat(text string) (isCopy bool, doubtfulLine int) {
	first := strings.IndexByte(text, '\\')
	if first < 0 {
		return false, 0
	}
	hasNull, hasDoubled := false, false
	for at := first; at < len(text); at++ {
		if text[at] != '\\' {
			continue
		}
		rest := text[at+1:]
		startsCell := at == 0 || text[at-1] < ' '
		isNull := startsCell && strings.HasPrefix(rest, "N") && (len(rest) == 1 || rest[1] < ' ')
		if !isNull && (rest == "" || strings.IndexByte(`\tnr`, rest[0]) < 0) {
			return false, 0
		}
		hasNull, hasDoubled = hasNull || isNull, hasDoubled || rest[0] == '\\'
		at++
	}
	lineAt := func(offset int) int { return strings.Count(text[:offset], "\n") + 1 }
	switch path := windowsPath().FindStringIndex(text); {
	case path != nil:
		return false, lineAt(path[1] - 1)
	case hasNull:
		return true, 0
	}
	return hasDoubled && !serverName().MatchString(text), lineAt(first)
}

// ReadCopyFormat is ReadDelimited for that format. Every cell but \N counts as Quoted, since it is exact.
func ReadCopyFormat(text string, visit func(Record) error) error {
	unescape := strings.NewReplacer(`\\`, `\`, `\t`, "\t", `\n`, "\n", `\r`, "\r")
	var record Record
	for line := range strings.SplitSeq(text, "\n") {
		record.Line++
		if line == "" {
			continue
		}
		record.Cells = record.Cells[:0]
		for field := range strings.SplitSeq(line, "\t") {
			cell := Cell{Text: unescape.Replace(field), Form: Quoted}
			if field == `\N` {
				cell.Form = Bare
			}
			record.Cells = append(record.Cells, cell)
		}
		if err := visit(record); err != nil {
			return err
		}
	}
	return nil
}
