package tables

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// withoutHeld leaves out the listed rows that a table holds already. They are its data, or else its first rows.
func (s *selection) withoutHeld(ctx context.Context, t *Table, fitted *config.Dataset, isData bool) (*config.Dataset, error) {
	if known := s.missing[t.Def]; known != nil || s.inputs.Offline {
		return cmp.Or(known, fitted), nil
	}
	held := map[int]bool{}
	for _, lookup := range s.lookupsOf(t, fitted) {
		found, err := s.inputs.Database.Collides(ctx, lookup.key, lookup.rows)
		if err != nil {
			return nil, err
		}
		for i, record := range lookup.records {
			held[record] = held[record] || found[i]
		}
	}
	count, isAsked := s.askedCount(t.Def)
	// A record that no lookup asks about counts as held, or every run would add it again. Only data under fill is sure to arrive.
	addsInDoubt := isData && s.inputs.Mode == plan.Fill
	s.missing[t.Def] = fitted.Without(func(record int) bool {
		isHeld, wasLookedUp := held[record]
		isPastSize := isAsked && int64(record) >= count && isData
		return isHeld || !wasLookedUp && !addsInDoubt || isPastSize
	})
	return s.missing[t.Def], nil
}

// lookup asks which of some records are in the table, by the same columns.
type lookup struct {
	key     *schema.Unique
	rows    plan.Candidates
	records []int
}

// lookupsOf knows a record by each unique key that it gives whole. If none of those is sure to tell, it is known by all that it gives too.
func (s *selection) lookupsOf(t *Table, listed *config.Dataset) (lookups []*lookup) {
	byKey, byColumns := map[*schema.Unique]*lookup{}, map[string]*schema.Unique{}
	for record := range listed.Len() {
		cells, fits := comparableCells(t, listed, record)
		given := collection.Filter(t.Def.Columns, func(column *schema.Column) bool { return cells[column] != nil })
		set := collection.Filter(given, func(column *schema.Column) bool { return !cells[column].IsNull() })
		add := func(key *schema.Unique, columns []*schema.Column) {
			if byKey[key] == nil {
				byKey[key] = &lookup{key: key, rows: plan.Candidates{Table: t.Def, Columns: columns}}
				lookups = append(lookups, byKey[key])
			}
			l := byKey[key]
			l.records = append(l.records, record)
			l.rows.Rows = append(l.rows.Rows, collection.Map(columns, func(column *schema.Column) value.Value { return *cells[column] }))
		}
		isIdentified := false
		for _, key := range t.Constraints.Keys {
			if columns := columnsRead(t.Def, key); collection.ContainsAll(given, columns) && !slices.ContainsFunc(key.Def.Parts, constraints.IsExclusion) {
				add(key.Def, columns)
				isIdentified = isIdentified || key.Plain && collection.ContainsAll(set, columns)
			}
		}
		if isIdentified || len(set) == 0 || !fits {
			continue
		}
		name := strings.Join(slices.Concat(schema.ColumnNames(set), []string{""}, schema.ColumnNames(given)), "\x00")
		if byColumns[name] == nil {
			byColumns[name] = s.keyOver(given, set)
		}
		add(byColumns[name], given)
	}
	return lookups
}

// columnsRead lists those that a key's parts and its predicate mention.
func columnsRead(def *schema.Table, key *constraints.Key) []*schema.Column {
	var names []string
	for _, part := range key.Def.Parts {
		names = append(names, constraints.ExpandGenerated(def, part.Expr).Refs()...)
	}
	if where := key.Def.Where; where != nil {
		names = append(names, constraints.ExpandGenerated(def, where.Expr).Refs()...)
	}
	return collection.Filter(def.Columns, func(column *schema.Column) bool { return slices.Contains(names, column.Name) })
}

// keyOver makes a key under which two rows collide if they are equal in the columns that are set, and NULL in the others given.
func (s *selection) keyOver(given, set []*schema.Column) *schema.Unique {
	key := &schema.Unique{}
	var nulls []string
	where := schema.NewCall("and")
	for _, column := range given {
		quoted, ref := s.inputs.Schema.QuoteIdent(column.Name), schema.NewRef(column.Name)
		if slices.Contains(set, column) {
			key.Parts = append(key.Parts, schema.KeyPart{Column: column, Expr: ref, SQL: quoted})
		} else {
			nulls, where.Args = append(nulls, quoted+" IS NULL"), append(where.Args, schema.NewCall("is null", ref))
		}
	}
	if nulls != nil {
		key.Where = &schema.Check{Expr: where, SQL: strings.Join(nulls, " AND ")}
	}
	return key
}

// comparableCells returns the NULLs of a record, and the values that the engine can test for equality. One that does not fit is reported later.
func comparableCells(t *Table, listed *config.Dataset, record int) (cells map[*schema.Column]*value.Value, fits bool) {
	cells, fits = map[*schema.Column]*value.Value{}, true
	for position, name := range listed.Columns {
		column := t.Def.Column(name)
		if listed.IsAbsent(record, position) || column.Generated != nil {
			continue
		}
		written := listed.Cell(record, position)
		switch cell := written.Clone(); {
		case convert.To(column.Type, &cell) != nil:
			fits = false
		case cell.IsNull() && !column.NotNull, !cell.IsNull() && hasEquality(column.Type):
			cells[column] = t.Column(name).asStored(&cell)
		}
	}
	return cells, fits
}

func hasEquality(t *schema.Type) bool {
	switch t.Kind {
	case schema.Array:
		return t.Elem != nil && hasEquality(t.Elem)
	case schema.JSON:
		return t.Name == "jsonb"
	case schema.Special:
		return slices.Contains([]string{"inet", "inet4", "inet6", "cidr", "macaddr", "macaddr8", "ltree", "hstore"}, t.Name)
	}
	return !slices.Contains([]schema.Kind{schema.Unknown, schema.Geometry, schema.Composite}, t.Kind)
}

// asStored gives a date the form that the column's stored_as asks for. Any other value stays as it is.
func (c *Column) asStored(cell *value.Value) *value.Value {
	instant := *cell
	if cell.Kind == value.Text {
		instant, _ = value.ParseInstant(string(cell.B))
	}
	canStore := c.Def.Type.AnyForm || cell.Kind == value.Text
	if store, err := gen.InstantWriter(c.Rule.StoredAs); err == nil && canStore && instant.IsInstant() {
		store(instant.Instant(), cell)
	}
	return cell
}
