package pgschema

import (
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) createTrigger(c *sqltext.Cursor) {
	trigger := &ddl.Trigger{Name: c.Name()}
	events := c.Until("on")
	trigger.OnInsert = events.Has("insert")
	trigger.OnUpdate = events.Has("update")
	trigger.OnDelete = events.Has("delete")
	trigger.OnTruncate = events.Has("truncate")
	trigger.After = !events.At("before")
	trigger.When = triggerCondition(*c)
	c.Next()
	t := r.Find(ddl.TakeName(c))
	c.Find("execute")
	c.Next()
	name := ddl.TakeName(c)
	if f := r.Routine(name); f != nil {
		name = f.Name
	}
	trigger.Body = callOf(name)
	ddl.SetTrigger(t, trigger)
}

// triggerCondition finds the WHEN of a CREATE TRIGGER, or returns "".
func triggerCondition(c sqltext.Cursor) string {
	if !c.Find("when") {
		return ""
	}
	return c.Group().Text()
}

func (r *ddlReader) createRule(c *sqltext.Cursor) {
	if name := c.Name(); c.Take("as", "on", "delete", "to") {
		ddl.SetTrigger(r.Find(ddl.TakeName(c)), &ddl.Trigger{Name: name, OnDelete: true, Body: c.Text()})
	}
}

func (r *ddlReader) alterTrigger(c *sqltext.Cursor) {
	name := c.Name()
	c.Next() // ON
	if t := r.Find(ddl.TakeName(c)); t != nil && c.Take("rename", "to") {
		for _, trigger := range t.Triggers {
			if trigger.Name == name {
				trigger.Name = c.Name()
			}
		}
	}
}

func enableOrDisableTriggers(t *ddl.Table, c *sqltext.Cursor) {
	disable := c.Next().Is("disable") || c.Take("replica")
	c.Take("always")
	c.Next()
	all, name := c.Peek().Is("all", "user"), c.Name()
	for _, trigger := range t.Triggers {
		if all || trigger.Name == name {
			trigger.Disabled = disable
		}
	}
}
