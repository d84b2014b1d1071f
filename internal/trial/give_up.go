package trial

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/schema"
)

// giveUp stops looking for rows of some tables. It suspends the triggers at fault, or leaves a table out, or else returns a refusal.
func (f *Findings) giveUp(s *schema.Schema, tables []*schema.Table) error {
	var refused []*schema.Table
	for _, def := range tables {
		found := f.of(def.Label)
		switch why := found.latest; {
		case f.canSuspend(s, why):
			for _, name := range why.triggers {
				f.of(name.table).suspended[name.trigger] = why.describeFor(name, def)
			}
			found.search, found.followsLookups = search{}, false
		case f.SkipUnsolved:
			found.skip, found.search = why.describe(), search{}
		default:
			refused = append(refused, def)
		}
	}
	if len(refused) == 0 {
		return nil
	}
	return f.refusal(refused)
}

func (f *Findings) canSuspend(s *schema.Schema, why cause) bool {
	mayAlter := func(name triggerName) bool {
		storage := tableLabelled(s, name.table).Storage
		return storage.Owned && !storage.Chunked
	}
	return f.MaySuspend && len(why.triggers) > 0 && collection.Every(why.triggers, mayAlter)
}

func (c cause) describe() string {
	if c.emptying {
		return fmt.Sprintf("%s keeps its old rows from being deleted (%s)", c.name, c.said())
	}
	return fmt.Sprintf("no rows were found that all pass %s (%s)", c.name, c.said())
}

// describeFor says why one of the cause's triggers is suspended. def is the table whose rows were rejected.
func (c cause) describeFor(name triggerName, def *schema.Table) string {
	switch {
	case c.emptying:
		return "it kept old rows from being deleted: " + c.said()
	case name.table != def.Label:
		return "rows of " + def.Label + " were rejected while it fired: " + c.said()
	}
	return "no rows were found that all pass it: " + c.said()
}

// said is the server's message, on one line.
func (c cause) said() string {
	const longest = 300
	text := []rune(strings.Join(strings.Fields(c.message), " "))
	if len(text) > longest {
		return string(text[:longest]) + "..."
	}
	return string(text)
}

// refusal names what rejects the rows of each table, and what would settle it.
func (f *Findings) refusal(tables []*schema.Table) error {
	var problems, rules strings.Builder
	var ways, queried []string
	anyTrigger, anyEmptying := false, false
	for _, def := range tables {
		why := f.of(def.Label).latest
		fmt.Fprintf(&problems, "\n  %s: %s", def.Label, why.describe())
		if why.advice != "" && !slices.Contains(ways, why.advice+".") {
			ways = append(ways, why.advice+".")
		}
		queried = append(queried, why.queried...)
		anyTrigger, anyEmptying = anyTrigger || len(why.triggers) > 0, anyEmptying || why.emptying
		columns := collection.Filter(def.Columns, func(c *schema.Column) bool {
			return slices.Contains(why.tested, c.Name) && c.Sequence == nil && c.Generated == nil && !why.emptying
		})
		if len(columns) > 0 {
			fmt.Fprintf(&rules, "\n    %s:\n      columns:", config.Quote(def.Label))
		}
		for _, column := range columns {
			fmt.Fprintf(&rules, "\n        %s: %s", config.Quote(column.Name), exampleRule(def, column))
		}
	}
	if rules.Len() > 0 {
		ways = append(ways, "give these columns values that pass, in seeder.yaml:\n  tables:"+rules.String())
	}
	if slices.Sort(queried); len(queried) > 0 {
		const mostNamed = 5
		ways = append(ways, "leave the rows that the triggers look up as they are, with --exclude for "+message.List(slices.Compact(queried), mostNamed)+".")
	}
	if anyTrigger && f.MaySuspend {
		ways = append(ways, "connect as the tables' owner, who can suspend a trigger.")
	}
	if anyEmptying {
		ways = append(ways, "use `seeder fill`, which deletes nothing.")
	}
	ways = append(ways, "use --skip-unsolved to fill the other tables.")
	advice := strings.Join(ways, "\nOr ")
	return message.Refused("nothing was written, as the server rejects some rows:%s\n%s", problems.String(), strings.ToUpper(advice[:1])+advice[1:])
}

func exampleRule(def *schema.Table, column *schema.Column) string {
	if def.InForeignKey(column) {
		return "{where: CONDITION}  # on the parent's columns"
	}
	return "{value: VALUE}"
}
