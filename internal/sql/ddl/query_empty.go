package ddl

import (
	"maps"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// maxQueryDepth bounds how deeply a RowFlow follows subqueries. Beyond it, a query is taken to give rows.
const maxQueryDepth = 64

// A RowFlow tells which queries give no row, as those do that copy from a table which is still empty, and so which INSERTs add any.
type RowFlow struct {
	// IsEmpty is false for a table that is not known.
	IsEmpty func(Name) bool
	// Fill, if set, is told of each table that may gain rows.
	Fill func(Name)
	// commonTables are the WITH queries in scope, and whether each gives no row.
	commonTables map[string]bool
	depth        int
}

// GivesNothing follows a query, or a statement that writes, and reports whether it is seen to give or write no row.
func (f RowFlow) GivesNothing(c sqltext.Cursor) bool {
	if f.depth++; f.depth > maxQueryDepth {
		return false
	}
	if c.Take("with") {
		f = f.withCommonTables(&c)
	}
	switch {
	case c.TakeAny("insert", "replace"):
		return f.insertsNothing(c)
	case c.Take("merge"):
		return f.mergesNothing(c)
	case c.TakeAny("update", "delete"):
		return f.IsEmpty(takeWrittenName(&c))
	case hasLimitZero(c):
		return true
	}
	return f.combinesNothing(c)
}

// hasLimitZero knows that MySQL's LIMIT 0, 10 begins with an offset.
func hasLimitZero(c sqltext.Cursor) bool {
	return c.Find("limit") && c.Next().Text == "0" && !c.Peek().Is(",", "+")
}

func (f RowFlow) withCommonTables(c *sqltext.Cursor) RowFlow {
	inner := map[string]bool{}
	maps.Copy(inner, f.commonTables)
	f.commonTables = inner
	recursive := c.Take("recursive")
	for more := true; more; more = c.Take(",") {
		name := strings.ToLower(c.Name())
		c.Group()
		c.Until("(")
		query := c.Group()
		if query == nil {
			break
		}
		if recursive { // it gives rows only if its first branch does
			inner[name] = true
		}
		inner[name] = f.GivesNothing(*query)
	}
	return f
}

func takeWrittenName(c *sqltext.Cursor) Name {
	for c.TakeAny("or", "replace", "ignore", "abort", "fail", "rollback", "low_priority", "high_priority", "delayed", "into", "from", "only") {
		continue
	}
	return TakeName(c)
}

func (f RowFlow) insertsNothing(c sqltext.Cursor) bool {
	target := takeWrittenName(&c)
	// An alias, a partition, a list of columns and OVERRIDING may come before the rows.
	if c.Has("overriding") {
		c.Find("value")
	}
	for !c.Done() && !startsQuery(c) && !c.Peek().Is("set", "default", "value") {
		c.Skip()
	}
	return f.fillUnless(startsQuery(c) && f.GivesNothing(c), target)
}

func (f RowFlow) mergesNothing(c sqltext.Cursor) bool {
	target := takeWrittenName(&c)
	if !c.Find("using") || !c.Has("then", "insert") {
		return f.IsEmpty(target)
	}
	return f.fillUnless(slices.ContainsFunc(parseSources(c.Until("when")), f.isEmptySource), target)
}

func (f RowFlow) fillUnless(nothing bool, target Name) bool {
	if !nothing && f.Fill != nil {
		f.Fill(target)
	}
	return nothing
}

// startsQuery tells a query, in any number of parentheses, from a list of columns or a join.
func startsQuery(c sqltext.Cursor) bool {
	for c.Take("(") {
		continue
	}
	return c.Peek().Is("select", "with", "table") || c.At("values", "(") || c.At("values", "row")
}

// combinesNothing goes through the branches of UNION, EXCEPT and INTERSECT.
func (f RowFlow) combinesNothing(c sqltext.Cursor) bool {
	for {
		first := c.Until("union", "except", "intersect")
		nothing := f.selectsNothing(*first)
		for c.Take("intersect") {
			c.TakeAny("all", "distinct")
			nothing = f.selectsNothing(*c.Until("union", "except", "intersect")) || nothing
		}
		if !nothing || !c.Find("union") {
			return nothing
		}
		c.TakeAny("all", "distinct")
	}
}

func (f RowFlow) selectsNothing(branch sqltext.Cursor) bool {
	if inside := branch.Group(); inside != nil {
		return f.GivesNothing(*inside)
	}
	q := parseSelect(branch)
	if q.aggregatesAll() {
		return false
	}
	return slices.ContainsFunc(q.sources, f.isEmptySource) || q.rest.Take("where") && f.isNeverTrue(q.rest)
}

func (f RowFlow) isEmptySource(from source) bool {
	if from.outer {
		return false
	}
	if from.table.Name != "" {
		nothing, isCommon := f.commonTables[strings.ToLower(from.table.Name)]
		if isCommon && from.table.Namespace == "" {
			return nothing
		}
		return f.IsEmpty(from.table)
	}
	if startsQuery(from.query) {
		return f.GivesNothing(from.query)
	}
	f.depth++ // a join in parentheses
	return f.depth <= maxQueryDepth && slices.ContainsFunc(parseSources(&from.query), f.isEmptySource)
}

// isNeverTrue knows FALSE, 1 = 0, and EXISTS or IN over no rows, among conditions that are joined by AND.
func (f RowFlow) isNeverTrue(c sqltext.Cursor) bool {
	where := c.Until("group", "having", "order", "limit", "on", "returning")
	if where.Has("or") || where.Has("case") || where.Has("between") {
		return false
	}
	for ; !where.Done(); where.Next() {
		condition := where.Until("and")
		if slices.Contains([]string{"false", "0", "1=0", "0=1", "1=2"}, strings.ToLower(strings.ReplaceAll(condition.Text(), " ", ""))) {
			return true
		}
		if !condition.Has("not") && (condition.Take("exists") || condition.Find("in")) {
			if query := condition.Group(); query != nil && condition.Done() && f.GivesNothing(*query) {
				return true
			}
		}
	}
	return false
}
