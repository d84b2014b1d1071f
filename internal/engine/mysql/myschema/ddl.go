package myschema

import (
	"slices"

	"github.com/pingcap/tidb/pkg/parser"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// The statements, and the things to create, that make no difference to what a table accepts.
const (
	otherVerbs = `alter analyze begin binlog cache change check checksum commit create deallocate desc describe do drop explain flush
		grant handler insert install kill load lock optimize purge release repair reset revoke rollback savepoint select show start stop
		table uninstall unlock use xa`
	otherObjects = `aggregate database event index logfile package resource role schema server spatial table tablespace undo user`
)

type ddlReader struct {
	*ddl.Script
	parser *parser.Parser
	states map[*ddl.Table]*state
	// engine and collation are the defaults for a new table.
	engine, collation string
	// variables and prepared hold the SQL text that a migration keeps in them.
	variables, prepared map[string][]string
}

// state is what later statements need to know of a table.
type state struct {
	collation string
	// nextID is the table option AUTO_INCREMENT.
	nextID int64
	// partitions are the names that go with Partitions.Bounds.
	partitions []string
}

// ReadDDL applies the statements to an empty database.
func ReadDDL(statements []sqltext.Statement) (*schema.Schema, error) {
	r := &ddlReader{
		parser:    parser.New(),
		states:    map[*ddl.Table]*state{},
		engine:    "InnoDB",
		collation: defaultCollation("utf8mb4"),
		variables: map[string][]string{},
		prepared:  map[string][]string{},
	}
	r.Script = ddl.NewScript(rules, "", r)
	return r.Apply(statements)
}

func (r *ddlReader) state(t *ddl.Table) *state {
	if r.states[t] == nil {
		r.states[t] = &state{collation: r.collation, nextID: 1}
	}
	return r.states[t]
}

// Run implements ddl.Reader.
func (r *ddlReader) Run(c *sqltext.Cursor) error {
	c = requote(c)
	if handled, err := r.RunDML(c); handled {
		return err
	}
	switch {
	case c.Peek().Is("create", "alter") && c.Ahead(1).Is("database", "schema"):
		c.Next()
		database := &ddl.Table{}
		err := r.takeOptions(database, c)
		r.collation = r.state(database).collation
		return err
	case c.At("set") && (c.Find("default_storage_engine", "=") || c.Find("storage_engine", "=")):
		if engine := c.Next(); engine.Kind != sqltext.Variable {
			r.engine = engine.Text
		}
	case c.Take("create"):
		return r.create(c)
	case c.Take("alter"):
		c.Take("online")
		c.Take("ignore")
		if c.Take("table") {
			return r.alterTable(c)
		}
	case c.Take("drop"):
		r.drop(c)
	case c.Take("rename"):
		return r.renameTables(c)
	case c.Take("truncate"):
		c.Take("table")
		if t := r.Find(ddl.TakeName(c)); t != nil {
			r.Empty(t)
			r.state(t).nextID = 1
		}
	case c.At("load") && c.Find("into", "table"):
		if t := r.Find(ddl.TakeName(c)); t != nil {
			r.MarkUnreadable(t, "they are loaded from another file")
		}
	case c.Peek().Is("set", "prepare", "execute"):
		r.dynamic(c)
	case c.At("call"):
		r.Call(c)
	default:
		return r.SkipStatement(c, otherVerbs)
	}
	return nil
}

// requote turns the names of a dump made under ANSI_QUOTES into MySQL's usual ones.
func requote(c *sqltext.Cursor) *sqltext.Cursor {
	doubleQuoted := func(token sqltext.Token) bool { return token.Kind == sqltext.String && c.Source(token)[0] == '"' }
	const tokensUpToName = 8
	head := c.Rest()[:min(len(c.Rest()), tokensUpToName)]
	first := slices.IndexFunc(head, doubleQuoted)
	if first < 1 || !head[first-1].Is("table", "exists", "into", "index", "on", "view") {
		return c
	}
	return sqltext.NewCursor(Dialect, c.Rewrite(func(token sqltext.Token) (string, bool) {
		return Dialect.Ident(token.Text), doubleQuoted(token)
	}))
}

func (r *ddlReader) create(c *sqltext.Cursor) error {
	replace := c.Take("or", "replace")
	if c.Peek().Is("algorithm", "definer", "sql") {
		c.Until("view", "trigger", "procedure", "function", "event", "package")
	}
	switch {
	case c.Take("view"), c.Take("temporary", "table"):
		c.Take("if", "not", "exists")
		r.IgnoredTables[ddl.TakeName(c).Name] = true
	case c.Take("table"):
		return r.createTable(c, replace)
	case c.At("index"), c.Ahead(1).Is("index"):
		return r.createIndex(c, replace)
	case c.Take("trigger"):
		r.createTrigger(c)
	case c.TakeAny("procedure", "function"):
		r.createRoutine(c)
	case c.Take("sequence"):
		c.Take("if", "not", "exists")
		name := ddl.TakeName(c)
		r.Sequences = append(r.Sequences, newSequence(name))
		r.IgnoredTables[name.Name] = true
	default:
		return r.SkipStatement(c, otherObjects)
	}
	return nil
}

func (r *ddlReader) drop(c *sqltext.Cursor) {
	class := c.Next()
	c.Take("if", "exists")
	for _, item := range c.Items() {
		switch name := ddl.TakeName(item); {
		case class.Is("table", "tables") && r.FindExact(name) != nil:
			r.Drop(r.FindExact(name))
		case class.Is("table", "tables"):
			r.DropLeftOut(name)
		case class.Is("index") && item.Take("on"):
			if t := r.Find(ddl.TakeName(item)); t != nil {
				r.dropIndex(t, name.Name)
			}
		case class.Is("trigger"):
			for _, t := range r.Tables {
				ddl.DropTrigger(t, name.Name)
			}
		}
	}
}

// NextID implements ddl.Reader.
func (r *ddlReader) NextID(t *ddl.Table, column *ddl.Column) (int64, bool) {
	if !column.AutoIncrement {
		return 0, false
	}
	return max(r.state(t).nextID, r.HighestID(t)+1), true
}
