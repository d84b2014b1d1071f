package datafile

import (
	"regexp"
	"strings"
	"sync"
)

// windowsPath finds a drive or a share whose backslashes were not doubled, as COPY would have.
var windowsPath = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)(^|[\t "])([A-Za-z]:|\\\\[\w.-]+)\\[^\\]`)
})

// IsCopyFormat reports whether text is plainly in the format of PostgreSQL's COPY, which takes a cell that is \N.
// If its backslashes could be escapes or text, as in C:\temp, ambiguousLine is the line of the first that could.
func IsCopyFormat(text string) (isCopy bool, ambiguousLine int) {
	first := strings.IndexByte(text, '\\')
	if first < 0 {
		return false, 0
	}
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
		isCopy = isCopy || isNull
		at++
	}
	if isCopy {
		path := windowsPath().FindStringIndex(text)
		if path == nil {
			return true, 0
		}
		first = path[1] - 1
	}
	return false, strings.Count(text[:first], "\n") + 1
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
