package infer

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// dateStates gives a row the dates, actors and reasons of what has happened to it, and no others.
func (f *tableFacts) dateStates() {
	for _, c := range f.columns {
		if c.def.NotNull || c.def.Generated != nil {
			continue
		}
		if event := c.datedEvent(); event != "" {
			f.dateEvent(c, event)
		} else if event := c.explainedEvent(); event != "" {
			f.explainEvent(c, event)
		}
	}
}

// eventNamed gives one spelling to the words for an event, such as canceled and cancellation.
func eventNamed(words []string) string {
	event := strings.Join(words, "")
	if rule := stateRuleOf(event); rule != nil {
		event, _, _ = strings.Cut(rule.events, " ")
	}
	return event
}

var builtinStateRules = sync.OnceValue(stateRules)

func stateRuleOf(event string) *stateRule {
	rules := builtinStateRules()
	if at := slices.IndexFunc(rules, func(rule stateRule) bool { return inList(event, rule.events) }); at >= 0 {
		return &rules[at]
	}
	return nil
}

// datedEvent returns what happened at a date, as shipped for shipped_at, or "". A creation or an update happens to every row, and so does the placing of an order.
func (c *column) datedEvent() string {
	rule := c.dateRule()
	if rule == nil || rule.stage == stageCreated || rule.creationRank == lastUpdateRank || c.hasWord("until placed ordered") {
		return ""
	}
	return eventNamed(withoutListed(c.ownWords, timeWords))
}

// explainedEvent returns the event of deleted_by_id or cancellation_reason, or "".
func (c *column) explainedEvent() string {
	at := indexInList(c.ownWords, "by reason")
	if at <= 0 {
		return ""
	}
	return eventNamed(c.ownWords[:at])
}

func (f *tableFacts) dateEvent(date *column, event string) {
	flag, flagCondition := f.flagOf(event)
	if when := f.statusAfter(event); when != nil {
		f.add(config.States, date.def, config.Rule{When: when}, "the statuses that come with it")
		if flag != nil && !flag.isKind(schema.Text, schema.Enum) {
			f.derive(config.States, flag, date.expr()+" != nil", "follows from "+date.def.Name)
		}
	} else if flag != nil {
		f.add(config.States, date.def, config.Rule{When: flagCondition}, "the flag says whether it happened")
	}
}

func (f *tableFacts) explainEvent(c *column, event string) {
	date := collection.Find(f.columns, func(date *column) bool { return !date.def.NotNull && date.datedEvent() == event })
	_, when := f.flagOf(event)
	when = cmp.Or(f.statusAfter(event), when)
	if date != nil {
		when = &config.Condition{Column: date.def.Name}
	}
	if when != nil {
		f.add(config.States, c.def, config.Rule{When: when}, "it explains what happened")
	}
}

// flagOf returns the flag that says whether an event happened, and the condition that it is set.
func (f *tableFacts) flagOf(event string) (*column, *config.Condition) {
	for _, c := range f.columns {
		if eventNamed(withoutListed(c.ownWords, "is has was flag")) != event || c.def.Generated != nil {
			continue
		}
		switch yes, isFlag := c.trueValue(); {
		case isFlag && c.isKind(schema.Bool):
			return c, &config.Condition{Column: c.def.Name}
		case isFlag && !c.isKind(schema.Any):
			return c, &config.Condition{Column: c.def.Name, Values: []value.Value{value.OfText(yes)}}
		}
	}
	return nil, nil
}

// statusAfter returns the condition that a row's status is one that an event leads to, or nil if no status tells.
// Of several statuses, one that has the event's own name is taken.
func (f *tableFacts) statusAfter(event string) (found *config.Condition) {
	for _, c := range f.columns {
		if !inList(c.last(), "status state stage") || c.def.Generated != nil || c.isKey() {
			continue
		}
		statuses := c.statuses()
		reached, namesEvent := statusesAfter(event, statuses, len(c.limits.Choices) > 0)
		if len(reached) == 0 || len(reached) == len(statuses) {
			continue
		}
		when := &config.Condition{Column: c.def.Name, Values: collection.Map(reached, value.OfText)}
		if namesEvent {
			return when
		}
		if len(c.ownWords) == 1 {
			found = when
		}
	}
	return found
}

// statuses lists the words that a column is declared to hold, or that it is proposed to.
func (c *column) statuses() []string {
	if !c.isKind(schema.Text, schema.Enum, schema.Any) {
		return nil
	}
	if len(c.limits.Choices) > 0 {
		return c.allowedTexts()
	}
	return wordsIn(c.propose().spec)
}

// statusesAfter picks the statuses that a row has once an event has happened. For an event that
// no rule knows, a declared list is taken to be in the order of the row's life, unless it is in that of the alphabet.
func statusesAfter(event string, statuses []string, isDeclared bool) (reached []string, namesEvent bool) {
	rule := stateRuleOf(event)
	goesByOrder := rule == nil && isDeclared && !slices.IsSorted(statuses) && !inList(event, rareWords)
	for _, status := range statuses {
		word := strings.Join(tokens(status), "")
		followsInList := goesByOrder && namesEvent && !inList(word, rareWords) && !inList(word, firstStatuses) && !inList(word, setbackWords)
		switch {
		case eventNamed([]string{word}) == event:
			reached, namesEvent = append(reached, status), true
		case rule != nil && inList(word, rule.later), followsInList:
			reached = append(reached, status)
		}
	}
	return reached, namesEvent
}
