package cli

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

const (
	defaultWidth = 120
	sampleWidth  = 36
	typeWidth    = 24
	sourceWidth  = 48
)

// planText puts the totals last, where a terminal leaves them in view.
func planText(o *run.PlanReport, s style, width int) string {
	var b strings.Builder
	for _, table := range o.Tables {
		writeTableHeading(&b, table, s)
		writeColumns(&b, table, s)
		writeFacts(&b, table, s)
		writeSamples(&b, table, s, cmp.Or(width, defaultWidth))
		b.WriteString("\n")
	}
	writeOrder(&b, o, s)
	writeTotals(&b, o, s)
	return b.String()
}

func writeTableHeading(b *strings.Builder, table run.TableReport, s style) {
	fmt.Fprintf(b, "%s: %s", s.bold(printable(table.Name)), message.Count(table.Rows, "row"))
	if table.Deleted > 0 {
		b.WriteString(", " + s.yellow("deleting "+message.Number(table.Deleted)))
	} else if table.Existing > 0 {
		b.WriteString(", added to " + message.Number(table.Existing))
	}
	fmt.Fprintf(b, "\n  role: %s %s\n", table.Role, s.dim(printable("("+table.RoleWhy+")")))
	for _, note := range table.Notes {
		fmt.Fprintln(b, " ", s.yellow("note:"), printable(note))
	}
	if table.Held != "" {
		fmt.Fprintln(b, " ", s.yellow("held in memory:"), printable(table.Held))
	}
}

func writeColumns(b *strings.Builder, table run.TableReport, s style) {
	g := grid{indent: "  "}
	for _, column := range table.Columns {
		why := painted(column.Why, s.dim)
		if column.Guess {
			why = painted("(guess) "+column.Why, s.yellow)
		}
		g.add(plain(column.Name), painted(column.Type, s.dim).clipped(typeWidth), painted(column.Source, s.green).clipped(sourceWidth), why)
	}
	g.write(b)
}

func writeFacts(b *strings.Builder, table run.TableReport, s style) {
	for _, fact := range table.Facts {
		why := fact.Why
		if fact.Kind != "" {
			why = string(fact.Kind) + ": " + why
		}
		fmt.Fprintln(b, "  fact:", s.green(printable(fact.Statement)), s.dim(printable("("+why+")")))
		if fact.GivesWay != "" {
			fmt.Fprintln(b, "   ", s.yellow("gives way "+printable(fact.GivesWay)))
		}
	}
}

func writeSamples(b *strings.Builder, table run.TableReport, s style, width int) {
	if len(table.Samples) == 0 {
		return
	}
	g := grid{indent: "    ", rows: make([][]cell, 1+len(table.Samples))}
	for _, column := range table.Columns {
		if !column.Written {
			continue
		}
		g.rows[0] = append(g.rows[0], painted(column.Name, s.dim))
		for i, row := range table.Samples {
			sample := painted("NULL", s.dim)
			if text := row[column.Name]; text != nil {
				sample = plain(*text).clipped(sampleWidth)
			}
			g.rows[i+1] = append(g.rows[i+1], sample)
		}
	}
	g.writeWrapped(b, width)
}

func writeOrder(b *strings.Builder, o *run.PlanReport, s style) {
	if len(o.Tables) == 0 {
		return
	}
	g := grid{right: []int{0, 2, 3}}
	g.add(painted("order", s.bold), painted("table", s.bold), painted("add", s.bold), painted("delete", s.bold))
	for i, table := range o.Tables {
		g.add(plain(message.Number(i+1)), plain(table.Name), plain(message.Number(table.Rows)), plain(message.Number(table.Deleted)))
	}
	g.write(b)
	b.WriteString("\n")
}

func writeTotals(b *strings.Builder, o *run.PlanReport, s style) {
	for _, skipped := range o.Skipped {
		label := s.dim("left alone:")
		if skipped.Warning {
			label = s.yellow("skipped:")
		}
		reason := skipped.Reason
		if skipped.Role != "" {
			reason = fmt.Sprintf("role %s (%s)", skipped.Role, reason)
		}
		fmt.Fprintln(b, label, printable(skipped.Name+": "+reason))
	}
	for _, profile := range o.Profiles {
		fmt.Fprintln(b, s.dim("profile:"), printable(profile.Name+", as "+profile.Why))
	}
	for _, warning := range o.Warnings {
		fmt.Fprintln(b, s.yellow("warning:"), printable(warning))
	}
	for _, refusal := range o.Refusals {
		fmt.Fprintln(b, s.red("a run would be refused:"), printableLines(refusal))
	}
	if o.Login != nil {
		fmt.Fprintln(b, s.dim("login:"), printable(o.Login.User+", with the password "+o.Login.Password))
	}
	where, deleted := "", "nothing"
	if o.Database != "" {
		where = " of " + printable(o.Database)
	}
	if o.Deleted > 0 {
		deleted = message.Count(o.Deleted, "row")
	}
	fmt.Fprintf(b, "A %s%s would delete %s and add %s to %s.\n", o.Mode, where, deleted, message.Count(o.Rows, "row"), message.Count(len(o.Tables), "table"))
	fmt.Fprintln(b, "Nothing was written. To get these rows, use", s.bold(o.Repeat))
}
