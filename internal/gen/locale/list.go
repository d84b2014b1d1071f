package locale

import (
	"strconv"
	"strings"
	"sync"
)

// list is a table of entries. One that declares no fields has one, called name.
type list struct {
	fields []string
	// defaults stand in for the fields that an entry leaves off its end.
	defaults []string
	rows     [][]string
	weights  []int
}

// indexLists adds a file's lists to an index. Each is parsed when it is first used.
func indexLists(text string, index map[string]func() *list) {
	for _, section := range strings.Split(text, "\n@")[1:] {
		name := section[:strings.IndexAny(section, " \r\n")]
		index[name] = sync.OnceValue(func() *list { return parseList(section[len(name):]) })
	}
}

func parseList(section string) *list {
	header, body, _ := strings.Cut(section, "\n")
	header, packed := strings.CutSuffix(strings.TrimSpace(header), "...")
	l := &list{}
	for _, field := range splitFields(header) {
		name, standIn, _ := strings.Cut(field, "=")
		l.fields = append(l.fields, name)
		l.defaults = append(l.defaults, standIn)
	}
	if l.fields[0] == "" {
		l.fields[0] = "name"
	}
	for line := range strings.Lines(body) {
		line = strings.TrimSpace(line)
		switch {
		case line == "" || strings.HasPrefix(line, "# "):
		case packed:
			for entry := range strings.SplitSeq(line, ", ") {
				l.add(entry)
			}
		default:
			l.add(line)
		}
	}
	return l
}

func (l *list) add(entry string) {
	weight := 1
	if at := strings.LastIndex(entry, " *"); at >= 0 {
		if n, err := strconv.Atoi(entry[at+2:]); err == nil {
			entry, weight = entry[:at], n
		}
	}
	row := splitFields(entry)
	if len(row) < len(l.fields) {
		row = append(row, l.defaults[len(row):]...)
	}
	l.addRow(row, weight)
}

// weightedEntries lists the index of each entry as often as its weight or, for reading in order, once.
func (l *list) weightedEntries(once bool) []int {
	entries := make([]int, 0, len(l.weights))
	for entry, weight := range l.weights {
		if once {
			weight = 1
		}
		for range weight {
			entries = append(entries, entry)
		}
	}
	return entries
}

func (l *list) addRow(row []string, weight int) {
	l.rows = append(l.rows, row)
	l.weights = append(l.weights, weight)
}

func splitFields(line string) []string {
	fields := strings.Split(line, "|")
	for i := range fields {
		fields[i] = strings.TrimSpace(fields[i])
	}
	return fields
}
