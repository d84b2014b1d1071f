package infer

import (
	"slices"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// keepExistingFacts takes what all the existing rows have in common for a rule of the application's. A few rows prove little, so only a cautious run does.
func (f *tableFacts) keepExistingFacts() {
	if !f.in.sources.Cautious || !f.in.sources.FollowRows || len(f.table.rows) == 0 {
		return
	}
	for _, l := range f.links {
		if !l.isSelf() && !l.composite && !l.isAudit() && f.table.profile.Rows == nil && f.in.kindOf(l.parent) == config.RoleData && f.in.coversExisting(l) {
			f.add(config.Totals, l.column, config.Rule{Cover: new(true)}, "every existing row of "+l.parent.def.Label+" has one")
		}
	}
	kind := collection.Find(f.columns, func(c *column) bool { return len(c.ownWords) == 1 && inList(c.last(), "type kind") && !c.isKey() })
	if kind == nil {
		return
	}
	for _, c := range f.columns {
		if types := f.typesWithValues(c, kind); types != nil && c != kind {
			f.add(config.States, c.def, config.Rule{When: &config.Condition{Column: kind.def.Name, Values: types}}, "as in the existing rows")
		}
	}
}

// coversExisting reports whether each of the parent's typical rows has a child, as far as both were read.
func (in *Inferrer) coversExisting(l *link) bool {
	parents := in.typicalRows(l.parent)
	ids := in.column(l.child, l.column, schema.Limits{}).seenIDs()
	position := slices.Index(l.parent.def.Columns, l.key)
	return len(parents) > 0 && collection.Every(parents, func(row []value.Value) bool { return slices.Contains(ids, row[position].RawText()) })
}

// typesWithValues returns the types whose rows all have a value in a column, if the rows of the other types all have none. Otherwise it is nil.
func (f *tableFacts) typesWithValues(c, kind *column) (types []value.Value) {
	own, deciding := slices.Index(f.table.def.Columns, c.def), slices.Index(f.table.def.Columns, kind.def)
	isSetFor := map[string]bool{}
	for _, row := range f.in.typicalRows(f.table) {
		name, isSet := row[deciding].RawText(), !row[own].IsNull()
		earlier, seen := isSetFor[name]
		if row[deciding].IsNull() || seen && earlier != isSet {
			return nil
		}
		if isSetFor[name] = isSet; isSet && !seen {
			types = append(types, row[deciding])
		}
	}
	// A date is set by what has happened to a row, whatever its type.
	if len(types) == len(isSetFor) || c.dateRule() != nil {
		return nil
	}
	return types
}
