package keys

import (
	"fmt"

	"github.com/seeder/seeder/internal/plan/constraints"
	"github.com/seeder/seeder/internal/plan/domains"
	"github.com/seeder/seeder/internal/plan/draw"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/rows"
	"github.com/seeder/seeder/internal/value"
)

// Table is the result of the stage for one table.
type Table struct {
	Domains *domains.Table
	// Stream is the key from which the table's random streams derive.
	Stream uint64
	// Requested is how many rows were asked for. For a size per parent, it is the total.
	Requested int64
	// Rows is how many to make. LimitedBy says why, if that is fewer.
	Rows      int64
	LimitedBy string
	// LimitingKey is the key that LimitedBy speaks of, if any.
	LimitingKey *constraints.Key
	// Notes are for the user.
	Notes []string
	// Searched are the keys that arithmetic does not keep.
	Searched []*constraints.Key
	// ParentRows are the row counts of other tables that these decisions rely on.
	ParentRows map[*domains.Table]int64

	// columns are indexed by slot.
	columns    []Column
	references map[*domains.Reference]*Reference
}

// Column is what the table's keys ask of one column.
type Column struct {
	// Numbering, if set, gives a row the value at its Position.
	Numbering *draw.Numbering
	Position  func(row int64) uint64
	// Fixed means that this holds at every attempt, and not only at the first.
	Fixed bool
	// Counter marks an id that counts up.
	Counter bool
	// NoNulls keeps proposed NULLs out.
	NoNulls bool
	// ShortRanges keeps ranges brief, so that many fit under an exclusion constraint.
	ShortRanges bool

	// sources are those that numberings were made from, by domain.
	sources map[*solve.Domain]*draw.ValueSource
	// widestOnly means that the values keep to the widest of the column's domains.
	widestOnly bool
}

// Reference is how one reference picks its parents.
type Reference struct {
	// Stream is the key of its random stream.
	Stream uint64
	// Existing are rows of the parent that stay, with a value for each field.
	Existing [][]value.Value
	// Filters holds one for each branch of the supplied columns' CHECKs, or just one.
	Filters []rows.ParentFilter
	// SparesExisting means that the parent has rows which stay, and that none is used, so that a total stays true.
	SparesExisting bool
	// Spread says which of the parents that pass each row gets.
	rows.Spread
}

func newTable(t *domains.Table, seed uint64) *Table {
	result := &Table{
		Domains: t, Stream: rows.TableStream(seed, t.Def), Requested: t.Size.Rows, Rows: t.Size.Rows,
		ParentRows: map[*domains.Table]int64{},
		columns:    make([]Column, len(t.Columns)),
		references: map[*domains.Reference]*Reference{},
	}
	for _, c := range t.Columns {
		result.Column(c).NoNulls = c.NoNulls
	}
	return result
}

// Column returns what was decided for a column of the table.
func (t *Table) Column(c *domains.Column) *Column { return &t.columns[c.Slot] }

// Reference returns what was decided for a reference of the table.
func (t *Table) Reference(r *domains.Reference) *Reference { return t.references[r] }

// ColumnStream is the key of a column's random stream.
func (t *Table) ColumnStream(c *domains.Column) uint64 { return rows.ColumnStream(t.Stream, c.Def) }

// ValueSource draws a column's values within one of its domains, as its Numbering does if it has one.
func (t *Table) ValueSource(c *domains.Column, domain *solve.Domain) *draw.ValueSource {
	if source := t.Column(c).sources[domain]; source != nil {
		return source
	}
	return t.newValueSource(c, domain, t.Rows)
}

func (t *Table) newValueSource(c *domains.Column, domain *solve.Domain, rowCount int64) *draw.ValueSource {
	spec := c.ValueSpec(domain)
	spec.Short = t.Column(c).ShortRanges
	if c.Rising {
		spec.Rising = t.Domains.Kept + rowCount
	}
	return draw.New(spec)
}

// keepValueSource is ValueSource for the stage itself. It remembers the source, so that a row
// which must be drawn again gets values like the numbered ones, even if the table shrinks.
func (t *Table) keepValueSource(c *domains.Column, domain *solve.Domain) *draw.ValueSource {
	own, source := t.Column(c), t.ValueSource(c, domain)
	if own.sources == nil {
		own.sources = map[*solve.Domain]*draw.ValueSource{}
	}
	own.sources[domain] = source
	return source
}

// limit lowers the table's rows to what a constraint allows.
func (t *Table) limit(most int64, format string, args ...any) { t.limitBy(nil, most, format, args...) }

func (t *Table) limitBy(key *constraints.Key, most int64, format string, args ...any) {
	if most < t.Rows {
		t.Rows, t.LimitedBy, t.LimitingKey = most, fmt.Sprintf(format, args...), key
	}
}
