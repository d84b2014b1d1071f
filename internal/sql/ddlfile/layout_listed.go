package ddlfile

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// drizzleFiles are those of the journal. A merge can leave others, and two of one number.
func drizzleFiles(d directory) ([]string, error) {
	const journalName = "meta/_journal.json"
	if !d.has(journalName) {
		return nil, nil
	}
	text, err := d.read(journalName)
	if err != nil {
		return nil, err
	}
	var journal struct{ Entries []struct{ Tag string } }
	if err := json.Unmarshal([]byte(text), &journal); err != nil {
		return nil, message.Usage("%s is not a Drizzle journal: %w", d.file(journalName), err)
	}
	names := []string{}
	for _, entry := range journal.Entries {
		names = append(names, entry.Tag+".sql")
	}
	return names, d.require(journalName, names)
}

// sqitchFiles are the deploy scripts of the plan's changes.
func sqitchFiles(d directory) ([]string, error) {
	const planName = "sqitch.plan"
	if !d.has(planName) {
		return nil, nil
	}
	text, err := d.read(planName)
	if err != nil {
		return nil, err
	}
	var steps []string // changes and @tags
	for line := range strings.Lines(text) {
		if words := strings.Fields(strings.TrimLeft(line, "+ \t")); len(words) > 0 && !strings.ContainsAny(words[0][:1], "%#-") {
			steps = append(steps, words[0])
		}
	}
	names := []string{}
	for i, step := range steps {
		if !strings.HasPrefix(step, "@") {
			names = append(names, d.deployScript(step, steps[i+1:]))
		}
	}
	return names, d.require(planName, names)
}

// deployScript knows that a change which is reworked later has its script under one of the tags in between.
func (d directory) deployScript(change string, later []string) string {
	for _, step := range later[:max(slices.Index(later, change), 0)] {
		if name := "deploy/" + change + step + ".sql"; strings.HasPrefix(step, "@") && d.has(name) {
			return name
		}
	}
	return "deploy/" + change + ".sql"
}

// require also keeps a list from reaching outside its folder.
func (d directory) require(list string, names []string) error {
	for _, name := range names {
		if _, found := slices.BinarySearch(d.names, name); !found {
			return message.Usage("%s lists %s, which is not among the folder's SQL files; restore the file, or correct the list", d.file(list), name)
		}
	}
	return nil
}
