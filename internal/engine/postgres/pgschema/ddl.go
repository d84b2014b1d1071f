package pgschema

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

// The statements, and the things to create, that make no difference to what a table accepts.
const (
	otherVerbs = `abort alter analyse analyze begin checkpoint close cluster comment commit create deallocate declare discard drop end
		explain fetch grant import insert listen load lock move notify prepare reassign refresh reindex release revoke rollback
		savepoint security show start table unlisten vacuum values`
	otherObjects = `access aggregate conversion data database default event group index language policy
		procedural publication role server statistics subscription table tablespace text transform trusted user`
)

type ddlReader struct {
	*ddl.Script
	// lastIDs holds the last id that each sequence gave out.
	lastIDs map[*schema.Sequence]int64
}

// ReadDDL applies the statements to an empty database.
func ReadDDL(statements []sqltext.Statement) (*schema.Schema, error) {
	r := &ddlReader{lastIDs: map[*schema.Sequence]int64{}}
	r.Script = ddl.NewScript(rules, "public", r)
	return r.Apply(statements)
}

// Run implements ddl.Reader.
func (r *ddlReader) Run(c *sqltext.Cursor) error {
	if handled, err := r.RunDML(c); handled {
		return err
	}
	switch {
	case c.Take("create"):
		return r.create(c)
	case c.Take("alter"):
		return r.alter(c)
	case c.Take("drop", "operator"):
		r.dropOperators(c)
	case c.Take("drop", "cast"):
		r.dropCast(c)
	case c.Take("drop"):
		r.drop(c)
	case c.Take("copy"):
		return r.copyRows(c)
	case c.Take("truncate"):
		r.truncate(c)
	case c.TakeAny("set", "reset"):
		c.TakeAny("local", "session")
		if c.TakeAny("search_path", "schema", "all") {
			c.TakeAny("to", "=")
			r.setPath(c)
		}
	case c.Take("do"):
		if i := slices.IndexFunc(c.Rest(), isString); i >= 0 {
			r.RunBlock(c.Ahead(i).Text)
		}
	case c.Take("execute"):
		r.RunDynamic(c)
	case c.Peek().Is("select", "perform", "call"):
		r.callBuiltin(*c)
		r.Call(c)
	default:
		return r.SkipStatement(c, otherVerbs)
	}
	return nil
}

func isString(token sqltext.Token) bool { return token.Kind == sqltext.String }

func (r *ddlReader) create(c *sqltext.Cursor) error {
	c.Take("or", "replace")
	c.TakeAny("global", "local")
	temporary := c.TakeAny("temporary", "temp")
	c.TakeAny("unlogged", "materialized", "recursive", "constraint")
	switch {
	case c.Take("view"), temporary && c.Take("table"):
		c.Take("if", "not", "exists")
		r.IgnoredTables[ddl.TakeName(c).Name] = true
	case c.At("table"), c.At("foreign", "table"):
		return r.createTable(c)
	case c.Peek().Is("unique", "index"):
		return r.createIndex(c)
	case c.Take("type"):
		return r.createType(c)
	case c.Take("domain"):
		return r.createDomain(c)
	case c.Take("sequence"):
		r.createSequence(c)
	case c.TakeAny("function", "procedure"):
		r.createFunction(c)
	case c.Take("operator"):
		r.createOperator(c)
	case c.Take("cast"):
		r.createCast(c)
	case c.Take("trigger"):
		r.createTrigger(c)
	case c.Take("rule"):
		r.createRule(c)
	case c.Take("collation"):
		r.createCollation(c)
	case c.Take("extension"):
		r.createExtension(c)
	case c.Take("schema"):
		r.createSchema(c)
	case !c.At("foreign"):
		return r.SkipStatement(c, otherObjects)
	}
	return nil
}

func (r *ddlReader) alter(c *sqltext.Cursor) error {
	c.TakeAny("foreign", "materialized")
	switch {
	case c.Take("table"):
		return r.alterTable(c)
	case c.Take("view"):
		if c.Find("rename", "to") {
			r.IgnoredTables[c.Name()] = true
		}
	case c.Take("index"):
		r.alterIndex(c)
	case c.TakeAny("type", "domain"):
		return r.alterType(c)
	case c.Take("sequence"):
		c.Take("if", "exists")
		r.alterSequence(r.sequence(ddl.TakeName(c)), c)
	case c.TakeAny("function", "procedure", "routine"):
		r.alterFunction(c)
	case c.Take("trigger"):
		r.alterTrigger(c)
	case c.Take("schema"):
		if from := c.Name(); c.Take("rename", "to") {
			r.renameSchema(from, c.Name())
		}
	}
	return nil
}

func (r *ddlReader) setPath(c *sqltext.Cursor) {
	r.Path = nil
	for _, item := range c.Items() {
		name := item.Peek().Name(Dialect)
		if !item.At("default") && !slices.Contains([]string{"", "$user", "pg_catalog", "pg_temp"}, name) {
			r.Path = append(r.Path, name)
		}
	}
	if r.Path == nil {
		r.Path = []string{"public"}
	}
}

// createSchema applies the statements that may follow the name, with no semicolons between them.
func (r *ddlReader) createSchema(c *sqltext.Cursor) {
	c.Take("if", "not", "exists")
	c.Take("authorization")
	defer func(path []string) { r.Path = path }(r.Path)
	r.Path = append([]string{c.Name()}, r.Path...)
	for c.Find("create") {
		r.RunBlock("CREATE " + c.Until("create", "grant").Text())
	}
}

func (r *ddlReader) createCollation(c *sqltext.Cursor) {
	c.Take("if", "not", "exists")
	name := ddl.TakeName(c).Name
	if c.Take("from") {
		r.Folding[name] = r.Folding[ddl.TakeName(c).Name]
	}
	for _, option := range c.Group().Items() {
		if option.Take("deterministic", "=") {
			r.Folding[name] = slices.Contains([]string{"false", "off", "0"}, strings.ToLower(option.Peek().Text))
		}
	}
}

func (r *ddlReader) truncate(c *sqltext.Cursor) {
	c.Take("table")
	restart := c.Has("restart")
	for _, item := range c.Items() {
		only := item.Take("only")
		for _, t := range r.affected(r.Find(ddl.TakeName(item)), only) {
			r.Empty(t)
			for _, column := range t.Columns {
				if restart {
					delete(r.lastIDs, column.Sequence)
				}
			}
		}
	}
}

// affected lists the tables that a change to t reaches.
func (r *ddlReader) affected(t *ddl.Table, only bool) []*ddl.Table {
	switch {
	case t == nil:
		return nil
	case only:
		return []*ddl.Table{t}
	}
	return r.Family(t)
}
