package guard

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// ErrUnagreed is the cause of the one refusal that --yes lifts.
var ErrUnagreed = errors.New("this run would delete")

// Holding is a table and how many rows it holds.
type Holding struct {
	Table string
	Rows  int64
}

// Deletion lists the tables of a run that hold rows, which the run would delete.
type Deletion []Holding

// Total is the count of rows in all the tables.
func (d Deletion) Total() int64 {
	var total int64
	for _, holding := range d {
		total += holding.Rows
	}
	return total
}

// Within reports whether agreed covers d: no table has more rows than the user was shown.
func (d Deletion) Within(agreed Deletion) bool {
	shown := make(map[string]int64, len(agreed))
	for _, holding := range agreed {
		shown[holding.Table] = holding.Rows
	}
	return !slices.ContainsFunc(d, func(h Holding) bool { return h.Rows > shown[h.Table] })
}

// String gives the total, and then a line for each table.
func (d Deletion) String() string {
	width := 0
	for _, holding := range d {
		width = max(width, len(oneLine(holding.Table)))
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s in %s:", message.Count(d.Total(), "row"), message.Count(len(d), "table"))
	for _, holding := range d {
		fmt.Fprintf(&b, "\n  %-*s  %s", width, oneLine(holding.Table), message.Number(holding.Rows))
	}
	return b.String()
}

// Unagreed is the refusal of a deletion when there is nobody to ask.
func (d Deletion) Unagreed() error {
	return message.Refused("%w %s\nPass --yes to delete them, --exclude TABLE to leave a table alone, "+
		"or use `seeder fill` to add rows and delete none.", ErrUnagreed, d)
}

// oneLine keeps a name from forging lines of a list.
func oneLine(name string) string {
	if strings.ContainsAny(name, "\r\n") {
		return strconv.Quote(name)
	}
	return name
}
