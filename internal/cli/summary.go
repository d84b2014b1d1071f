package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

// summaryLimit is the most tables, or distinct notes, that a summary spells out.
const summaryLimit = 20

// namesPerNote is the most tables that one note names.
const namesPerNote = 8

func (a *app) printSummary(s *run.Summary) error {
	var b strings.Builder
	if s.Applied > 0 {
		fmt.Fprintf(&b, "Created the schema with %s.\n", message.Count(s.Applied, "DDL statement"))
	}
	if len(s.Tables) <= summaryLimit {
		g := grid{indent: "  ", right: []int{1}}
		for _, table := range s.Tables {
			g.add(plain(table.Name), plain(message.Number(table.Rows)))
		}
		g.write(&b)
	}
	for _, line := range tableNotes(s) {
		fmt.Fprintln(&b, a.outStyle.dim("note:"), printable(line))
	}
	fmt.Fprintln(&b, a.outStyle.green(printable(totalsLine(s))))
	if s.Suspended > 0 && !s.TriggersAsked {
		fmt.Fprintf(&b, "Suspended %s during the load; --triggers lets them fire.\n", message.Count(s.Suspended, "trigger"))
	}
	if s.Login != nil {
		fmt.Fprintln(&b, loginLine(s.Login, a.outStyle))
	}
	if s.RandomSeed && len(s.Tables) > 0 {
		fmt.Fprintln(&b, "To get the same rows again, add", a.outStyle.bold(s.Repeat))
	}
	_, err := io.WriteString(a.out, b.String())
	return err
}

func loginLine(login *run.Login, s style) string {
	user := s.bold(printable(login.User))
	if login.Email != "" {
		user += " (" + printable(login.Email) + ")"
	}
	return "Log in as " + user + " with the password " + s.bold(printable(login.Password))
}

func totalsLine(s *run.Summary) string {
	if len(s.Tables) == 0 {
		return fmt.Sprintf("No table of %s was filled.", s.Database)
	}
	line := fmt.Sprintf("Added %s to %s of %s in %.2fs", message.Count(s.Rows, "row"), message.Count(len(s.Tables), "table"), s.Database, s.Seconds)
	if s.Deleted > 0 {
		line += ", replacing " + message.Count(s.Deleted, "row")
	}
	return line + "."
}

func tableNotes(s *run.Summary) []string {
	var notes groupedNotes
	for _, table := range s.Tables {
		for _, note := range table.Notes {
			notes.add(table.Name, note)
		}
	}
	for _, skipped := range s.Skipped {
		switch {
		case skipped.Role == config.RoleReference:
			notes.add(skipped.Name, "left alone: reference rows")
		case skipped.Role == config.RoleEmpty:
			notes.add(skipped.Name, "left alone: invented rows would do harm; --dry-run says why")
		case !skipped.Warning:
			notes.add(skipped.Name, "left alone: "+skipped.Reason)
		}
	}
	return notes.lines(namesPerNote)
}

// printWarnings prints those of a run's warnings that have not been printed already.
func (a *app) printWarnings(h run.Overview, printed []string) {
	warnings := slices.DeleteFunc(slices.Clone(h.Warnings), func(warning string) bool { return slices.Contains(printed, warning) })
	for _, warning := range warnings[:min(len(warnings), summaryLimit)] {
		a.warnf("%s", printable(warning))
	}
	if rest := len(warnings) - summaryLimit; rest > 0 {
		a.warnf("and %s more; `seeder plan` prints them all", message.Number(rest))
	}
	var skips groupedNotes
	for _, skipped := range h.Skipped {
		if skipped.Warning {
			skips.add(skipped.Name, skipped.Reason)
		}
	}
	// Every table that was left empty is named, however many there are.
	for _, line := range skips.lines(len(h.Skipped)) {
		a.warnf("skipped %s", printable(line))
	}
}

// printRuleWarnings is for the commands that make no plan, which would hold them.
func (a *app) printRuleWarnings(file *config.File, generators *gen.Registry) {
	for _, warning := range slices.Concat(file.Warnings, generators.Warnings()) {
		a.warnf("%s", printable(warning))
	}
}

// groupedNotes gathers the tables of which the same thing is said.
type groupedNotes struct {
	texts  []string
	tables map[string][]string
}

func (r *groupedNotes) add(table, text string) {
	if r.tables == nil {
		r.tables = map[string][]string{}
	}
	if r.tables[text] == nil {
		r.texts = append(r.texts, text)
	}
	r.tables[text] = append(r.tables[text], table)
}

// lines gives a line for each note, naming up to names tables. Past summaryLimit, the notes share one line.
func (r *groupedNotes) lines(names int) []string {
	var lines, rest []string
	for i, text := range r.texts {
		if i < summaryLimit {
			lines = append(lines, message.List(r.tables[text], names)+": "+text)
		} else {
			rest = append(rest, r.tables[text]...)
		}
	}
	if rest != nil {
		lines = append(lines, message.List(slices.Compact(rest), names)+": see `seeder plan` or --json")
	}
	return lines
}
