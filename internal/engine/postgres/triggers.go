package postgres

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
)

// events is a set of the bits of pg_trigger.tgtype.
type events int64

const (
	onInsert   events = 1 << 2
	onDelete   events = 1 << 3
	onTruncate events = 1 << 5
)

// A triggerOrRule is an enabled trigger or rule of the user's.
type triggerOrRule struct {
	name   string
	rule   bool
	events events
	always bool
	// cloned marks a partition's copy of its parent's trigger.
	cloned bool
	// diverts marks a rule that runs instead of the statement.
	diverts bool
	// suspended marks a trigger that the plan keeps from firing, on any event.
	suspended bool
}

// The last two cells serve to recognise a BEFORE ROW trigger that keeps a text search column.
const triggersQuery = `SELECT g.tgrelid, g.tgname, g.tgtype, g.tgenabled = 'A', g.tgparentid <> 0,
		f.prosrc IN ('tsvector_update_trigger_byid', 'tsvector_update_trigger_bycolumn'),
		CASE WHEN g.tgtype & 3 = 3 AND f.prosrc ~* 'tsvector' THEN f.prosrc END,
		(SELECT string_agg(attname, E'\n') FROM pg_attribute
			WHERE attrelid = g.tgrelid AND atttypid = 'tsvector'::regtype AND f.prosrc ~* 'tsvector')
	FROM pg_trigger g JOIN pg_proc f ON f.oid = g.tgfoid WHERE ` + isUserTrigger + ` ORDER BY g.oid`

const rulesQuery = `SELECT ev_class, rulename, CASE ev_type WHEN '2' THEN 16 WHEN '3' THEN 4 ELSE 8 END, ev_enabled = 'A', is_instead
	FROM pg_rewrite WHERE ev_type IN ('2', '3', '4') AND ev_enabled IN ('O', 'A') ORDER BY oid`

// addTrigger sets apart those that only keep a text search column in step. A load lets them fire.
func (c *catalog) addTrigger(r *row) {
	on := c.byOID[r.int()]
	trigger := triggerOrRule{name: r.text(), events: events(r.int()), always: r.bool(), cloned: r.bool()}
	builtIn, body, vectors := r.bool(), r.text(), r.text()
	switch {
	case on == nil:
	case builtIn || onlyAssigns(body, strings.Split(vectors, "\n")):
		on.vectorTriggers = append(on.vectorTriggers, trigger)
	default:
		on.triggersAndRules = append(on.triggersAndRules, trigger)
	}
}

func (c *catalog) addRule(r *row) {
	if on := c.byOID[r.int()]; on != nil {
		on.triggersAndRules = append(on.triggersAndRules, triggerOrRule{name: r.text(), rule: true, events: events(r.int()), always: r.bool(), diverts: r.bool()})
	}
}

func (s *session) Fires(table *schema.Table) bool {
	if s.catalog == nil || s.catalog.find(table) == nil {
		return len(table.Triggers) > 0 && (s.options.Triggers || !table.Storage.Owned)
	}
	return s.catalog.find(table).anyPart(func(part *relation) bool { return part.triggered && !s.suspends(part, triggerOrRule{}) })
}

func (s *session) suspends(on *relation, h triggerOrRule) bool {
	return on.owned && (h.rule || h.suspended || !s.options.Triggers)
}

// markSuspended marks the triggers of those names, on a root and its partitions.
func (r *relation) markSuspended(names []string) {
	for _, part := range r.tree {
		for i, h := range part.triggersAndRules {
			part.triggersAndRules[i].suspended = !h.rule && slices.Contains(names, h.name)
		}
	}
}

// findFiring returns a trigger or rule that passes the test and will run on those events.
func (s *session) findFiring(root *relation, on events, test func(triggerOrRule) bool) (triggerOrRule, bool) {
	for _, part := range root.tree {
		i := slices.IndexFunc(part.triggersAndRules, func(h triggerOrRule) bool { return h.events&on != 0 && test(h) && !s.suspends(part, h) })
		if i >= 0 {
			return part.triggersAndRules[i], true
		}
	}
	return triggerOrRule{}, false
}

func (s *session) firesOn(root *relation, on events) bool {
	_, found := s.findFiring(root, on, func(h triggerOrRule) bool { return !h.rule })
	return found
}

// disableTriggers disables the triggers and rules that those events would run, until the transaction ends.
func (tx *transaction) disableTriggers(t *target, triggers, rules events) {
	for _, part := range t.rel.tree {
		chosen := tx.session.suspendable(part, triggers, rules)
		for _, h := range chosen {
			if !h.rule && !h.cloned {
				tx.suspended.Store([2]string{part.name, h.name}, nil)
			}
		}
		if len(chosen) > 0 {
			tx.alterUntilRestore(triggerSwitch(part, chosen))
		}
	}
}

// suspendable lists the triggers and rules that those events would run, and that the session keeps from running.
func (s *session) suspendable(part *relation, triggers, rules events) []triggerOrRule {
	return collection.Filter(part.triggersAndRules, func(h triggerOrRule) bool {
		wanted := triggers
		if h.rule {
			wanted = rules
		}
		return (h.events&wanted != 0 || h.suspended) && s.suspends(part, h)
	})
}

// triggerSwitch returns the steps that disable some triggers and rules, and that enable them as they were.
func triggerSwitch(part *relation, chosen []triggerOrRule) (off, on request) {
	var disable, enable []string
	for _, h := range chosen {
		kind, state := "TRIGGER ", "ENABLE "
		if h.rule {
			kind = "RULE "
		}
		if h.always {
			state = "ENABLE ALWAYS "
		}
		disable = append(disable, "DISABLE "+kind+quoteName(h.name))
		enable = append(enable, state+kind+quoteName(h.name))
	}
	alter := "ALTER TABLE ONLY " + part.name + " "
	return statement("suspending the triggers and rules of "+part.label, alter+strings.Join(disable, ", "), part),
		statement("restoring the triggers and rules of "+part.label, alter+strings.Join(enable, ", "), part)
}

// alterUntilRestore sends a step now, and its undoing once the rows are in.
func (tx *transaction) alterUntilRestore(do, undo request) {
	tx.pipe.Send(do)
	tx.undo = append(tx.undo, undo)
}

// suspendTriggers disables what the planned deletes and inserts would fire, where the role may.
func (tx *transaction) suspendTriggers(planned emptying) error {
	triggers, rules := map[*target]events{}, map[*target]events{}
	for _, t := range planned.truncate {
		triggers[t] |= onTruncate
	}
	for _, t := range planned.delete {
		triggers[t] |= onDelete
		rules[t] |= onDelete
	}
	for _, g := range tx.groups {
		for _, p := range g.parts {
			t := p.target
			tx.session.liftRowSecurity(tx.pipe, t.rel)
			triggers[t] |= onInsert
			if t.Triggered == plan.ReplaceTriggered {
				triggers[t] |= onDelete
				rules[t] |= onDelete
			}
			if !g.oneStatement && !tx.needsInsert(t) {
				continue // COPY takes no notice of rules
			}
			rules[t] |= onInsert
			// The server allows no rule at all on an INSERT inside WITH.
			inTheWay := func(h triggerOrRule) bool { return h.diverts || h.rule && g.oneStatement }
			if rule, found := tx.session.findFiring(t.rel, onInsert, inTheWay); found {
				return fmt.Errorf("the rows of %s must go in by INSERT, which the rule %s rewrites: "+
					"connect as the table's owner, who can suspend it, or leave the table out with --exclude", t.rel.label, rule.name)
			}
		}
	}
	for _, t := range tx.targets {
		tx.disableTriggers(t, triggers[t], rules[t])
	}
	return nil
}
