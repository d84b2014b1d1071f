package config

import (
	"math"
	"strings"

	"github.com/seeder/seeder/internal/config/document"
)

func (r *reader) tables(section document.Entry) {
	if section.Value.Kind == document.List {
		r.fail(section.Line, "tables is a list, but must be a map from names to their rules; to choose the tables of a run, write include: [...]")
		return
	}
	for _, e := range r.entries(section, "a map from table names to their rules") {
		table := Table{At: r.at(e.Line), Name: e.Key}
		fields := r.tableFields(&table, e.Value)
		entries := r.entries(e, "a map such as {rows: 100}")
		for _, other := range known(entries, fields) {
			if !r.refuseWaiver(other) {
				hint := hintOrList(other.Key, keysOf(fields))
				r.fail(other.Line, "unknown key %.60q in the table %s%s\n  a column's rule goes under columns:", other.Key, e.Key, hint)
			}
		}
		r.file.Rules.Tables = append(r.file.Rules.Tables, table)
	}
}

func (r *reader) tableFields(table *Table, node *document.Node) []field {
	// Beside positional rows, columns may be their list of names.
	var names []string
	return []field{
		{"rows", func(e document.Entry) { table.Rows = r.rows(e) }},
		{"columns", func(e document.Entry) {
			if e.Value.Kind == document.List && node.Get("data") != nil {
				names = r.texts(e, "a list of names")
			} else {
				table.Columns = r.columns(e)
			}
		}},
		{"data", func(e document.Entry) { table.Data = r.tableData(e, names) }},
		{"first", func(e document.Entry) {
			if table.First = r.tableData(e, nil); table.Data != nil {
				r.fail(e.Line, "the table %s has both first and data; keep data for all its rows, or first for those before the generated ones", table.Name)
			}
		}},
		{"role", func(e document.Entry) { table.Role = Role(r.choice(e, RoleNames())) }},
		{"checks", func(e document.Entry) { table.Checks = r.checks(e) }},
		{"unique", func(e document.Entry) { table.Unique = r.nameLists(e, 1, "[[customer_id, number]]") }},
		{"same", func(e document.Entry) { table.Same = r.nameLists(e, 2, "[[customer_id, rental_id.customer_id]]") }},
		{"facts", func(e document.Entry) { table.Facts = r.factSwitches(e) }},
	}
}

func (r *reader) rows(e document.Entry) *Rows {
	rows := &Rows{At: r.at(e.Line)}
	switch {
	case strings.EqualFold(e.Value.Text, "all"):
		rows.All = true
	case e.Value.IsScalar():
		rows.Count = r.count(e, math.MaxInt64)
	case e.Value.Kind == document.List:
		r.fail(e.Line, "rows is a list, but must be a count; the rows themselves go under data:")
	case e.Value.Kind == document.Map:
		r.rowsPerParent(e, rows)
	default:
		r.expect(e, "a count, all, or {per: PARENT, min: 0, max: 5}")
	}
	return rows
}

func (r *reader) perParentFields(rows *Rows) []field {
	return []field{
		{"per", func(e document.Entry) { rows.Per = r.text(e, "a parent table, or the column that refers to it") }},
		{"min", func(e document.Entry) { rows.Min = r.count(e, math.MaxInt32) }},
		{"max", func(e document.Entry) { rows.Max = r.count(e, math.MaxInt32) }},
		{"dist", func(e document.Entry) { rows.Dist = r.dist(e) }},
	}
}

func (r *reader) rowsPerParent(e document.Entry, rows *Rows) {
	before := len(r.mistakes)
	r.only(e.Value.Entries, "in rows", r.perParentFields(rows))
	switch {
	case len(r.mistakes) > before:
	case rows.Per == "" || e.Value.Get("max") == nil:
		r.fail(e.Line, "rows needs both per and max, as in {per: customers, min: 0, max: 5}")
	case rows.Min > rows.Max:
		r.fail(e.Line, "rows has min %d above max %d; swap them", rows.Min, rows.Max)
	}
}
