package ddl

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/sql/sqltext"
)

// maxNesting bounds how deeply subqueries are followed.
const maxNesting = 8

// selection is the outline of one SELECT.
type selection struct {
	items   []*sqltext.Cursor
	sources []source
	// rest is what follows the FROM clause.
	rest sqltext.Cursor
}

// source is a table or else a subquery.
type source struct {
	table Name
	query sqltext.Cursor
	alias string
	// outer means that the query gives rows even if this source has none.
	outer bool
}

// branches splits a query at its UNIONs. There is always one.
func branches(c sqltext.Cursor) []sqltext.Cursor {
	var list []sqltext.Cursor
	for c = unwrap(c); len(list) == 0 || c.Take("union"); {
		c.TakeAny("all", "distinct")
		list = append(list, unwrap(*c.Until("union")))
	}
	return list
}

func unwrap(c sqltext.Cursor) sqltext.Cursor {
	for range maxNesting {
		lookahead := c
		inside := lookahead.Group()
		endsQuery := lookahead.Done() || lookahead.Peek().Is("on", "with")
		if inside == nil || !endsQuery {
			break
		}
		c = *inside
	}
	return c
}

func parseSelect(c sqltext.Cursor) (q selection) {
	if c.Take("table") {
		everything := sqltext.NewCursor(c.Dialect, "*")
		table := source{table: TakeName(&c)}
		return selection{items: []*sqltext.Cursor{everything}, sources: []source{table}}
	}
	if !c.Find("select") && !c.Take("perform") {
		return q
	}
	if c.Take("distinct") && c.Take("on") {
		c.Skip()
	}
	q.items = c.Until("from", "where").Items()
	if c.Take("from") {
		q.sources = parseSources(c.Until("where", "group", "having", "order", "limit", "returning"))
	}
	q.rest = c
	return q
}

// parseSources reads what follows FROM.
func parseSources(from *sqltext.Cursor) []source {
	var sources []source
	everyOuter := from.Has("right") || from.Has("full")
	for ; !from.Done(); from.Next() {
		s := source{outer: everyOuter || from.Ahead(-2).Is("left", "outer")}
		from.TakeAny("only", "lateral")
		if inside := from.Group(); inside != nil {
			s.query = *inside
		} else {
			s.table = TakeName(from)
		}
		s.alias = s.table.Name
		if from.Take("as") || !from.Peek().Is("join", "inner", "left", "right", "full", "cross", "natural", "on", "using", "with") {
			s.alias = cmp.Or(from.Name(), s.alias)
		}
		sources = append(sources, s)
		// The commas of an upsert's SET name no more sources.
		if rest := from.Until(",", "join"); rest.Has("on", "conflict") || rest.Has("on", "duplicate") {
			break
		}
	}
	return sources
}

// SelectsNothing reports whether a query is seen to give no row, as one does that copies from a table which is still empty.
func (s *Script) SelectsNothing(query sqltext.Cursor) bool {
	return RowFlow{IsEmpty: s.isEmpty}.GivesNothing(query) || s.filtersOutEveryRow(query)
}

func (s *Script) isEmpty(name Name) bool {
	if t := s.Find(name); t != nil {
		return !s.holdsRows(t)
	}
	return s.emptyTemporary[name.Name]
}

var needsRows = regexp.MustCompile(`(?i)^count ?\([^()]*\) ?(> ?\d+|(>=|=) ?[1-9]\d*|(<>|!=) ?0)$|^(min|max|sum) ?\([^()]*\) is not null$`)

// aggregatesAll is true of a query that gives one row even from none.
func (q selection) aggregatesAll() bool {
	if having := q.rest; having.Find("having") && needsRows.MatchString(having.Until("order", "limit", "on", "returning").Text()) {
		return false
	}
	return !q.rest.Has("group") && slices.ContainsFunc(q.items, func(item *sqltext.Cursor) bool {
		for i, token := range item.Rest() {
			if token.Is("select", "over") {
				return false
			}
			if isAggregate(token) && item.Ahead(i+1).Is("(") {
				return !item.Has("over")
			}
		}
		return false
	})
}

func isAggregate(function sqltext.Token) bool {
	name := strings.ToLower(function.Text)
	return function.Is("count", "max", "min", "sum", "avg", "total", "group_concat", "bool_and", "bool_or", "every") ||
		function.Kind == sqltext.Word && (strings.HasSuffix(name, "agg") || strings.HasPrefix(name, "json_group_"))
}
