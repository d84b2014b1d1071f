package postgres

import "slices"

const (
	// taskRows is the least work that is worth a transaction of its own.
	taskRows = 5000
	// splitJobs is how many connections that keep a table's indexes row by row it takes to beat one that rebuilds them.
	splitJobs = 4
)

// A task is what one job loads in one transaction.
type task struct {
	groups   []group
	rebuilds bool
	rows     int64
	// writes are its tables and reads their parents. alters are those that it locks against all other tasks.
	writes, reads, alters map[*relation]bool
	started               bool
}

// tasks are in the plan's order.
func (s *session) tasks(l *load) []*task {
	var tasks []*task
	// small gathers neighbouring groups that are each too small for a task.
	var small *task
	for _, g := range l.groups() {
		var rows int64
		for _, p := range g.parts {
			rows += p.Rows
		}
		switch {
		case rows < taskRows:
			if small == nil || small.rows >= taskRows {
				small = newTask(false)
				tasks = append(tasks, small)
			}
			small.add(s, g)
		case s.splits(l, g):
			whole := g.parts[0]
			ways := max(min(int64(s.options.Jobs), rows/(taskRows/2)), 1)
			for i := range ways {
				slice := rowRange{whole.target, rows * i / ways, rows * (i + 1) / ways}
				tasks = append(tasks, newTask(false).add(s, group{parts: []rowRange{slice}}))
			}
			small = nil
		default:
			tasks = append(tasks, newTask(true).add(s, g))
			small = nil
		}
	}
	return tasks
}

// splits reports whether a group is one table whose rows several jobs can and should load at once.
func (s *session) splits(l *load, g group) bool {
	t := g.parts[0].target
	selfReferring := slices.ContainsFunc(t.rel.keys, func(key *foreignKey) bool { return key.parent.root == t.rel })
	if len(g.parts) > 1 || selfReferring || s.alters(t) {
		return false
	}
	keepsIndexes := !t.rel.alterable() || l.catalog.eventTriggers || t.Rows < t.kept/2
	return keepsIndexes || s.options.Jobs >= splitJobs
}

// alters reports whether loading a table may take an ALTER TABLE.
func (s *session) alters(t *target) bool {
	return t.rel.anyPart(func(part *relation) bool {
		return part.owned && (part.secured || slices.ContainsFunc(part.triggersAndRules, func(h triggerOrRule) bool { return h.events&onInsert != 0 }))
	})
}

func newTask(rebuilds bool) *task {
	return &task{rebuilds: rebuilds, writes: map[*relation]bool{}, reads: map[*relation]bool{}, alters: map[*relation]bool{}}
}

func (t *task) add(s *session, g group) *task {
	t.groups = append(t.groups, g)
	for _, p := range g.parts {
		t.rows += p.to - p.from
		t.writes[p.rel] = true
		if t.rebuilds || len(g.parts) > 1 || s.alters(p.target) {
			t.alters[p.rel] = true
		}
		for _, key := range p.rel.keys {
			t.reads[key.parent.root] = true
		}
		if t.rebuilds {
			for _, key := range slices.Concat(p.rel.keys, p.rel.referrers) {
				t.alters[key.on.root], t.alters[key.parent.root] = true, true
			}
		}
	}
	return t
}

// waitsFor reports whether an earlier task must commit before this one starts.
func (t *task) waitsFor(earlier *task) bool {
	return overlap(t.reads, earlier.writes) || t.locksOut(earlier) || earlier.locksOut(t)
}

func (t *task) locksOut(other *task) bool {
	return overlap(t.alters, other.writes) || overlap(t.alters, other.reads) || overlap(t.alters, other.alters)
}

func overlap(a, b map[*relation]bool) bool {
	for r := range a {
		if b[r] {
			return true
		}
	}
	return false
}
