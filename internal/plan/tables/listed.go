package tables

import (
	"context"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/convert"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// FirstCell is a column's value in one of the rows that come before the generated ones.
type FirstCell struct {
	Value value.Value
	At    config.Position
	// Guess means that it gives way to a constraint.
	Guess bool
}

// ListsFirst reports whether the user gives the column a value in any of the first rows.
func (c *Column) ListsFirst() bool {
	return slices.ContainsFunc(c.First, func(cell *FirstCell) bool { return cell != nil && !cell.Guess })
}

// applyListedRows gives a table its data, or else its first rows: the user's, and in their gaps the proposed ones.
func (s *selection) applyListedRows(ctx context.Context, t *Table) error {
	section, keepsRows := s.section(t.Def), s.inputs.Mode != plan.Refill && s.run.existing[t.Def] > 0
	if section.Data != nil {
		return s.applyMissingData(ctx, t, keepsRows && s.inputs.Mode == plan.Prime)
	}
	if s.inputs.Continuing {
		return nil
	}
	if section.First != nil {
		first, err := s.fitMissing(ctx, t, section.First, keepsRows)
		if err != nil {
			return err
		}
		// A flag beats the config, and so may ask for fewer.
		if _, isFlagged := s.named.rows[t.Def]; !isFlagged {
			if count, isAsked := s.askedCount(t.Def); isAsked && count < int64(first.Len()) {
				return section.Rows.At.Errorf("first lists %d rows for %s, which is to have %d; raise rows, or list fewer", first.Len(), t.Def.Label, count)
			}
		}
		t.FirstRows = first.Len()
		if err := t.applyFirst(first, false); err != nil {
			return err
		}
	}
	if proposed := s.proposalFor(t.Def).First; proposed != nil {
		return t.applyFirst(proposed, true)
	}
	return nil
}

// applyMissingData gives a table the records that it lacks if the run tops it up, and otherwise all of them.
func (s *selection) applyMissingData(ctx context.Context, t *Table, topsUp bool) (err error) {
	section := s.section(t.Def)
	count, isAsked := s.askedCount(t.Def)
	isPerParent := !isAsked && section.Rows != nil && section.Rows.Per != ""
	if t.Data, err = s.fitMissing(ctx, t, section.Data, topsUp && !isPerParent); err != nil {
		return err
	}
	t.missingData = int64(t.Data.Len())
	if t.missingData == 0 && count > s.run.existing[t.Def] {
		t.Data, err = section.Data.Fit(t.Def.Columns) // the size asks for the records again
	}
	if err == nil {
		t.applyData(section)
	}
	return err
}

func (t *Table) applyFirst(first *config.Dataset, isGuess bool) error {
	for position, name := range first.Columns {
		c := t.Column(name)
		switch {
		case isGuess && c.Source != FromGenerator:
			continue
		case c.Source == FromDatabase:
			return first.At.Errorf("%s is left to the database, so first cannot give it a value; remove one of the two", c)
		}
		c.First = append(c.First, make([]*FirstCell, max(first.Len()-len(c.First), 0))...)
		for record := range first.Len() {
			if c.First[record] == nil && !first.IsAbsent(record, position) {
				c.First[record] = &FirstCell{Value: first.Cell(record, position), At: first.Position(record), Guess: isGuess}
			}
		}
	}
	return nil
}

// fitMissing fits listed rows to a table and, if asked to, leaves out those that it holds already.
func (s *selection) fitMissing(ctx context.Context, t *Table, listed *config.Dataset, onlyMissing bool) (*config.Dataset, error) {
	if known := s.missing[t.Def]; known != nil {
		return known, nil
	}
	fitted, err := listed.Fit(t.Def.Columns)
	if err != nil || !onlyMissing || s.inputs.Offline {
		return fitted, err
	}
	// A record that no lookup asks about counts as held, or every run would add it again.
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
	s.missing[t.Def] = fitted.Without(func(record int) bool {
		isHeld, wasLookedUp := held[record]
		isPastSize := isAsked && int64(record) >= count && listed == s.section(t.Def).Data
		return isHeld || !wasLookedUp || isPastSize
	})
	return s.missing[t.Def], nil
}

// lookup asks which of some records are in the table, by the same columns.
type lookup struct {
	key     *schema.Unique
	rows    plan.Candidates
	records []int
}

// lookupsOf knows a record by each unique key that it gives whole or, if there is none, by all that it gives.
func (s *selection) lookupsOf(t *Table, listed *config.Dataset) (lookups []*lookup) {
	byColumns := map[string]*lookup{}
	for record := range listed.Len() {
		cells := comparableCells(t, listed, record)
		given := collection.Filter(t.Def.Columns, func(column *schema.Column) bool { return cells[column] != nil })
		var identifying [][]*schema.Column
		for _, key := range t.Constraints.Keys {
			if key.Plain && key.Within(given...) {
				identifying = append(identifying, collection.Filter(given, key.Has))
			}
		}
		if identifying == nil && len(given) > 0 {
			identifying = append(identifying, given)
		}
		for _, columns := range identifying {
			name := strings.Join(columnNames(columns), "\x00")
			if byColumns[name] == nil {
				byColumns[name] = s.newLookup(t.Def, columns)
				lookups = append(lookups, byColumns[name])
			}
			l := byColumns[name]
			l.records = append(l.records, record)
			l.rows.Rows = append(l.rows.Rows, collection.Map(columns, func(column *schema.Column) value.Value { return *cells[column] }))
		}
	}
	return lookups
}

func (s *selection) newLookup(def *schema.Table, columns []*schema.Column) *lookup {
	parts := collection.Map(columns, func(column *schema.Column) schema.KeyPart {
		return schema.KeyPart{Column: column, Expr: schema.NewRef(column.Name), SQL: s.inputs.Schema.QuoteIdent(column.Name)}
	})
	return &lookup{key: &schema.Unique{Parts: parts}, rows: plan.Candidates{Table: def, Columns: columns}}
}

// comparableCells returns the values of a record that every engine can test for equality. One that does not fit is reported later.
func comparableCells(t *Table, listed *config.Dataset, record int) map[*schema.Column]*value.Value {
	kinds := []schema.Kind{schema.Any, schema.Bool, schema.Int, schema.Decimal, schema.Text, schema.Bytes, schema.Date, schema.Timestamp, schema.UUID, schema.Enum}
	cells := map[*schema.Column]*value.Value{}
	for position, name := range listed.Columns {
		column := t.Def.Column(name)
		if listed.IsAbsent(record, position) || !slices.Contains(kinds, column.Type.Kind) {
			continue
		}
		written := listed.Cell(record, position)
		if cell := written.Clone(); !cell.IsNull() && convert.To(column.Type, &cell) == nil {
			cells[column] = t.Column(name).asStored(&cell)
		}
	}
	return cells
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
