package guard

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// ErrNoConsent is the cause of the one refusal that --yes lifts.
var ErrNoConsent = errors.New("this run would delete")

// TableRows is a table and how many rows it holds.
type TableRows struct {
	Table string
	Rows  int64
}

// Deletion lists the tables of a run that hold rows, which the run would delete.
type Deletion []TableRows

// Total is the count of rows in all the tables.
func (d Deletion) Total() int64 {
	var total int64
	for _, table := range d {
		total += table.Rows
	}
	return total
}

// Within reports whether agreed covers d: no table has more rows than the user was shown.
func (d Deletion) Within(agreed Deletion) bool {
	shown := make(map[string]int64, len(agreed))
	for _, table := range agreed {
		shown[table.Table] = table.Rows
	}
	return !slices.ContainsFunc(d, func(h TableRows) bool { return h.Rows > shown[h.Table] })
}

// String gives the total, and then a line for each table.
func (d Deletion) String() string {
	width := 0
	for _, table := range d {
		width = max(width, len(oneLine(table.Table)))
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s in %s:", message.Count(d.Total(), "row"), message.Count(len(d), "table"))
	for _, table := range d {
		fmt.Fprintf(&b, "\n  %-*s  %s", width, oneLine(table.Table), message.Number(table.Rows))
	}
	return b.String()
}

// Refusal is the error for a deletion when there is nobody to ask.
func (d Deletion) Refusal() error {
	return message.Refused("%w %s\nPass --yes to delete them, --exclude TABLE to leave a table alone, "+
		"or use `seeder fill` to add rows and delete none.", ErrNoConsent, d)
}

// oneLine keeps a name from forging lines of a list.
func oneLine(name string) string {
	if strings.ContainsAny(name, "\r\n") {
		return strconv.Quote(name)
	}
	return name
}
