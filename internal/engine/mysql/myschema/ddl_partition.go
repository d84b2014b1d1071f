package myschema

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *ddlReader) partitionBy(t *ddl.Table, c *sqltext.Cursor) {
	t.Partitions = &ddl.InlinePartitions{Method: strings.ToUpper(c.Next().Text)}
	r.state(t).partitions = nil
	c.Take("columns")
	t.Partitions.By = c.Group().Text()
	for !c.Done() && !c.At("(", "partition") {
		c.Skip()
	}
	r.addPartitions(t, c.Group(), 0)
}

func (r *ddlReader) addPartitions(t *ddl.Table, list *sqltext.Cursor, at int) {
	s := r.state(t)
	for i, item := range list.Items() {
		item.Take("partition")
		s.partitions = slices.Insert(s.partitions, at+i, item.Name())
		item.Take("values")
		item.Take("less", "than")
		item.Take("in")
		bound := item.Group().Text()
		if bound == "" {
			bound = strings.ToUpper(item.Peek().Text)
		}
		t.Partitions.Bounds = slices.Insert(t.Partitions.Bounds, at+i, bound)
	}
}

// alterPartitions applies ADD, DROP and REORGANIZE PARTITION, and skips the rest.
func (r *ddlReader) alterPartitions(t *ddl.Table, c *sqltext.Cursor) {
	verb, s := c.Next(), r.state(t)
	c.Until("partition")
	c.Next()
	if t.Partitions == nil || !verb.Is("add", "drop", "reorganize") {
		return
	}
	c.Take("if", "exists")
	c.Take("if", "not", "exists")
	at := len(s.partitions)
	for _, item := range c.Until("into", "(").Items() {
		if i := slices.IndexFunc(s.partitions, func(name string) bool { return r.SameName(name, item.Peek().Text) }); i >= 0 {
			s.partitions = slices.Delete(s.partitions, i, i+1)
			t.Partitions.Bounds = slices.Delete(t.Partitions.Bounds, i, i+1)
			at = min(at, i)
		}
	}
	c.Take("into")
	r.addPartitions(t, c.Group(), at)
}
