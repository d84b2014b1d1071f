package myschema

import (
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// takeOptions picks out the few table options that matter. Each engine may have more of its own.
func (r *ddlReader) takeOptions(t *ddl.Table, c *sqltext.Cursor) error {
	s, collated := r.state(t), false
	word := func() string {
		c.Take("=")
		return c.Next().Text
	}
	for !c.Done() {
		switch {
		case c.TakeAny("engine", "type"):
			setEngine(t, word())
		case c.Take("character", "set"), c.Take("charset"):
			if charset := strings.ToLower(word()); !collated && charset != "default" {
				s.collation = defaultCollation(charset)
			}
		case c.Take("collate"):
			s.collation, collated = strings.ToLower(word()), true
		case c.Take("auto_increment"):
			s.nextID = takeInteger(c)
		case c.Take("with", "system", "versioning"):
			t.Storage.SystemVersioned = true
		case c.Take("partition", "by"):
			r.partitionBy(t, c)
		case c.Take("remove", "partitioning"):
			t.Partitions = nil
		case c.Peek().Is("create", "alter", "insert", "drop"):
			return ddl.Expected(c, "a semicolon")
		default:
			c.Skip()
		}
	}
	return nil
}

func setEngine(t *ddl.Table, engine string) {
	transactional := []string{"innodb", "ndb", "ndbcluster", "rocksdb", "tokudb", "default"}
	setStorageEngine(t, engine, slices.Contains(transactional, strings.ToLower(engine)))
}

func takeInteger(c *sqltext.Cursor) int64 {
	c.Take("=")
	n, _ := strconv.ParseInt(c.Next().Text, 10, 64)
	return n
}
