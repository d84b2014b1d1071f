package datafile

import "strings"

// IsCopyFormat reports whether text is plainly in the format of PostgreSQL's COPY.
// If its backslashes could be escapes or text, as in C:\temp, ambiguousLine is the line of the first.
func IsCopyFormat(text string) (isCopy bool, ambiguousLine int) {
	before, rest, found := strings.Cut(text, `\`)
	if !found {
		return false, 0
	}
	for ; found; _, rest, found = strings.Cut(rest[1:], `\`) {
		if rest == "" || strings.IndexByte(`\Ntnr`, rest[0]) < 0 {
			return false, 0
		}
		endsCell := len(rest) == 1 || rest[1] < ' '
		isNull := rest[0] == 'N' && endsCell
		isCopy = isCopy || isNull || rest[0] == '\\'
	}
	if isCopy {
		return true, 0
	}
	return false, strings.Count(before, "\n") + 1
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
