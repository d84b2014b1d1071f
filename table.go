package seeder

import (
	"cmp"
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
)

// Table configures one table.
type Table struct {
	// Rows is a count, [All] or [None]. With 0 the table gets all of its Data, or else [Config].Rows.
	Rows int64
	// Per names a parent table, or the column that refers to it. Each parent row then gets Min to Max rows.
	Per      string
	Min, Max int64
	// Dist spreads the parents' counts from Min to Max, as [Rule.Dist] names them.
	Dist string
	// Data supplies whole rows. The columns that a row lacks are generated.
	Data []Row
	// First are rows that come before the generated ones, with the columns that they lack generated.
	First []Row
	// Role overrules what the table is taken for.
	Role Role
	// Columns have the rules to use instead of the inferred ones.
	// A name with a leading underscore that the table lacks serves only other rules.
	Columns map[string]Rule
	// Checks are conditions in SQL, and Unique are lists of columns. They are kept as declared constraints are.
	Checks []string
	Unique [][]string
	// Same lists columns that have one value: the row's own, or an ancestor's, as in {"customer_id", "rental_id.customer_id"}.
	Same [][]string
	// Facts beat [Config].Facts in this table.
	Facts map[string]bool
}

// Special values of [Table].Rows.
const (
	// All is as many rows as the table's Data, or its longest [Each], has.
	All = -1
	// None leaves the table empty.
	None = -2
)

// Role says what a table is to its application, and so what [Seeder.Prime] does with it.
type Role string

// The roles. A table that is given none has its role inferred.
const (
	// RoleData is topped up.
	RoleData Role = "data"
	// RoleReference keeps the rows that it holds, even in a refill.
	RoleReference Role = "reference"
	// RoleEmpty gets no rows.
	RoleEmpty Role = "empty"
)

// Row has a value, as [Value] takes them, for each of some columns.
type Row map[string]any

// hasValidPer reports whether Per, Min, Max and Dist are all left out, or give a range in place of Rows.
func (t Table) hasValidPer() bool {
	if t.Per == "" {
		return t.Min == 0 && t.Max == 0 && t.Dist == ""
	}
	return t.Rows == 0 && t.Min >= 0 && t.Max >= max(t.Min, 1)
}

// overlay changes only what t sets, and keeps the rest of what the file says of the table.
func (t Table) overlay(onto *config.Table, at config.Position) error {
	switch {
	case t.Rows < None:
		return message.Usage("%s: Rows is %d; give a count, All or None", at, t.Rows)
	case !t.hasValidPer():
		return message.Usage("%s: give either Rows, or Per with a Max that is above 0 and not below Min", at)
	case t.Role != "" && !slices.Contains(config.RoleNames(), string(t.Role)):
		return message.Usage("%s: Role is %q; give RoleData, RoleReference or RoleEmpty", at, t.Role)
	case t.Rows != 0 || t.Per != "":
		onto.Rows = &config.Rows{At: at, Count: max(t.Rows, 0), All: t.Rows == All, Per: t.Per, Min: t.Min, Max: t.Max, Dist: t.Dist}
	}
	onto.Role = cmp.Or(config.Role(t.Role), onto.Role)
	if err := t.overlayFacts(onto, at); err != nil {
		return err
	}
	columns, err := columnsOf(t.Columns, at.File+".Columns")
	onto.Columns = slices.DeleteFunc(onto.Columns, func(column config.Column) bool {
		_, replaced := t.Columns[column.Name]
		return replaced
	})
	onto.Columns = append(onto.Columns, columns...)
	return cmp.Or(err, t.overlayListedRows(onto, at))
}

// overlayListedRows replaces whichever of data and first the file has, as a table takes only one of them.
func (t Table) overlayListedRows(onto *config.Table, at config.Position) (err error) {
	switch {
	case t.Data != nil && t.First != nil:
		return message.Usage("%s: give Data for all the table's rows, or First for those before the generated ones", at)
	case t.Data != nil:
		onto.First = nil
		onto.Data, err = newDataset(t.Data, config.Position{File: at.File + ".Data"})
	case t.First != nil:
		onto.Data = nil
		onto.First, err = newDataset(t.First, config.Position{File: at.File + ".First"})
	}
	return err
}

func newDataset(rows []Row, at config.Position) (*config.Dataset, error) {
	if len(rows) == 0 {
		return nil, message.Usage("%s has no rows", at)
	}
	records := make([]config.Cells, len(rows))
	for i, row := range rows {
		records[i] = config.Cells{}
		for _, name := range slices.Sorted(maps.Keys(row)) {
			converted, err := toValue(row[name])
			if err != nil {
				return nil, message.Usage("%s:%d: %s: %w", at, i+1, name, err)
			}
			records[i][name] = converted
		}
	}
	d := config.NewDataset(records)
	d.At = at
	return d, nil
}
