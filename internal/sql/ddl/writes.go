package ddl

import "slices"

// Writes are what some SQL is seen to do to tables, through the routines that it calls and the views that it writes to.
type Writes struct {
	// Changes are updated, deleted from or dropped. Deletes are those of them that lose whole rows.
	Inserts, Changes, Deletes []*Table
	// Hidden are the routines and views on the way whose text the account may not read.
	Hidden []Name
	// UnknownTables and UnknownRoutines match nothing in the Database. A table may be an alias or a temporary one.
	UnknownTables, UnknownRoutines []Name
}

// Tracer returns a function that finds the Writes of SQL which runs in the namespace home.
// It knows the Database as it is at this call.
func (d *Database) Tracer() func(sql, home string) Writes { return newBuilder(d).trace }

type writeKind uint8

const (
	inserting writeKind = iota
	updating
	deleting
)

// A trace is one call of builder.trace.
type trace struct {
	*builder
	Writes
	// The sets keep recursive routines and views from being followed for ever.
	bodies map[bodyIn]bool
	writes map[writeTo]bool
}

type bodyIn struct{ sql, home string }

type writeTo struct {
	view *View
	kind writeKind
}

func (b *builder) trace(sql, home string) Writes {
	t := &trace{builder: b, bodies: map[bodyIn]bool{}, writes: map[writeTo]bool{}}
	t.followBody(sql, home)
	return t.Writes
}

func (t *trace) followBody(sql, home string) {
	if t.bodies[bodyIn{sql, home}] {
		return
	}
	t.bodies[bodyIn{sql, home}] = true
	seen := t.effectsOf(sql)
	for kind, names := range [][]Name{inserting: seen.inserts, updating: seen.updates, deleting: seen.deletes} {
		for _, name := range names {
			t.followWrite(name, home, writeKind(kind))
		}
	}
	for _, namespace := range seen.droppedNamespaces {
		t.dropNamespace(namespace)
	}
	for _, name := range seen.calls {
		t.followCall(name, home, slices.Contains(seen.routines, name))
	}
}

// qualify settles the namespace of a name where no search path can change it.
func (t *trace) qualify(name Name, home string) Name {
	switch {
	case t.SingleNamespace:
		name.Namespace = ""
	case name.Namespace == "" && !t.SearchesAllNamespaces:
		name.Namespace = home
	}
	return name
}

// followCall takes an unknown name for a built-in function, unless it is sure to be a routine's.
func (t *trace) followCall(name Name, home string, isRoutine bool) {
	name = t.qualify(name, home)
	if slices.Contains(t.RemoteFunctions, name.Name) {
		t.record(&Table{Name: Name{Name: "whatever " + name.Name + " reaches"}, Foreign: true}, updating)
	}
	functions := t.functions.all(name, home)
	if len(functions) == 0 && isRoutine {
		t.UnknownRoutines = addOnce(t.UnknownRoutines, name)
	}
	for _, function := range functions {
		if function.Hidden {
			t.Hidden = addOnce(t.Hidden, function.Name)
		}
		if t.SearchesAllNamespaces {
			t.followBody(function.Body, home)
		} else {
			t.followBody(function.Body, function.Namespace)
		}
	}
}

func (t *trace) followWrite(name Name, home string, kind writeKind) {
	name = t.qualify(name, home)
	if table := t.tables.find(name, home); table != nil {
		t.record(table, kind)
	} else if view := t.views.find(name, home); view != nil {
		t.followView(view, kind)
	} else if name.Name != "" {
		t.UnknownTables = addOnce(t.UnknownTables, name)
	}
}

func (t *trace) followView(view *View, kind writeKind) {
	if t.writes[writeTo{view, kind}] {
		return
	}
	t.writes[writeTo{view, kind}] = true
	if view.Hidden {
		t.Hidden = addOnce(t.Hidden, view.Name)
	}
	taken := false
	for _, trigger := range view.Triggers {
		if []bool{inserting: trigger.OnInsert, updating: trigger.OnUpdate, deleting: trigger.OnDelete}[kind] {
			taken = true
			t.followBody(trigger.Body, view.Namespace)
		}
	}
	if !taken {
		for _, name := range view.Reads {
			t.followWrite(name, view.Namespace, kind)
		}
	}
}

func (t *trace) dropNamespace(namespace string) {
	for _, table := range t.Tables {
		if table.Namespace == namespace {
			t.record(table, deleting)
		}
	}
	// A reader learns from this that it has yet to read the namespace.
	t.UnknownTables = addOnce(t.UnknownTables, Name{Namespace: namespace, Name: "*"})
}

func (t *trace) record(table *Table, kind writeKind) {
	if kind == inserting {
		t.Inserts = addOnce(t.Inserts, table)
		return
	}
	t.Changes = addOnce(t.Changes, table)
	if kind == deleting {
		t.Deletes = addOnce(t.Deletes, table)
	}
}

func addOnce[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
