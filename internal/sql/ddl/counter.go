package ddl

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

// counterFinder matches sequences and tables to ids, by the lists in counter_rules.go.
type counterFinder struct {
	*builder
	ids []schema.CountedID
	// owners has the ids by the names that a counter of their own may have.
	owners map[Name][]schema.CountedID
}

// findCounters lists the sequences and tables that an ORM draws ids from, and protects those tables.
func (b *builder) findCounters(tables []*schema.Table) []*schema.Counter {
	f := &counterFinder{builder: b, owners: map[Name][]schema.CountedID{}}
	for _, t := range tables {
		f.addID(t)
	}
	var counters []*schema.Counter
	inDefaults, isShared := sequencesInDefaults(tables), nameSet(sharedSequences)
	for _, sequence := range b.Sequences {
		name := f.fold(sequence.Namespace, sequence.Name)
		if isShared[name.Name] {
			counters = append(counters, &schema.Counter{Sequence: sequence})
		} else if owners := f.owners[name]; owners != nil && !inDefaults(sequence) {
			counters = append(counters, &schema.Counter{Sequence: sequence, IDs: owners})
		}
	}
	for _, t := range tables {
		owners := f.owners[f.fold(t.Namespace, t.Name)]
		if table := asCounterTable(t, owners != nil); table != nil {
			t.Protected = "a counter of ids, which is only moved past them"
			counters = append(counters, &schema.Counter{Table: table, IDs: owners})
		}
	}
	f.shareCounters(counters)
	return counters
}

// fold gives a name the namespace in which it was made, as a DDL file may spell that out or not.
func (f *counterFinder) fold(namespace, name string) Name {
	if f.label(Name{namespace, name}) == name {
		namespace = ""
	}
	return Name{namespace, foldName(name)}
}

// addID lists a table's key if it is one whole number that neither a parent nor a default supplies.
func (f *counterFinder) addID(t *schema.Table) {
	key := t.PrimaryKey()
	if key == nil || len(key.Parts) != 1 || key.Parts[0].Column == nil || t.Protected != "" {
		return
	}
	column := key.Parts[0].Column
	isParents := slices.ContainsFunc(t.ForeignKeys, func(key *schema.ForeignKey) bool { return key.Parent != t && slices.Contains(key.Columns, column) })
	isComputed := column.Default != nil && column.Sequence == nil && sqlexpr.Uncast(column.Default).Op != schema.Literal
	if !holdsWholeNumbers(column) || isParents || isComputed {
		return
	}
	names := spellCounterNames(ownCounterNames, t, column)
	for counter, owner := range counterOwners {
		if foldName(owner) == foldName(t.Name) {
			names = append(names, foldName(counter))
		}
	}
	id := schema.CountedID{Table: t, Column: column, RowNames: slices.Concat(spellCounterNames(ownRowNames, t, column), names)}
	f.ids = append(f.ids, id)
	for _, name := range names {
		folded := Name{f.fold(t.Namespace, t.Name).Namespace, name}
		f.owners[folded] = append(f.owners[folded], id)
	}
}

func holdsWholeNumbers(c *schema.Column) bool {
	return c.Type.Kind == schema.Int || c.Type.Kind == schema.Decimal && c.Type.Scale == 0
}

// spellCounterNames fills in patterns for a table. An entity is often named in the singular, and its table in the plural.
func spellCounterNames(patterns string, t *schema.Table, id *schema.Column) (names []string) {
	table := foldName(t.Name)
	entities := []string{table}
	for _, ending := range [][2]string{{"s", ""}, {"es", ""}, {"ies", "y"}} {
		if stem, isPlural := strings.CutSuffix(table, ending[0]); isPlural && stem != "" {
			entities = append(entities, stem+ending[1])
		}
	}
	for pattern := range strings.FieldsSeq(patterns) {
		if !strings.Contains(pattern, "TABLE") && foldName(id.Name) == "id" {
			continue // it would name no table
		}
		for _, entity := range entities {
			name := foldName(strings.ReplaceAll(strings.ReplaceAll(pattern, "ID", foldName(id.Name)), "TABLE", entity))
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// sequencesInDefaults returns a test for the sequences that a column owns or draws from, in an expression too.
func sequencesInDefaults(tables []*schema.Table) func(*schema.Sequence) bool {
	owned, named := map[*schema.Sequence]bool{}, map[string]bool{}
	for _, t := range tables {
		for _, column := range t.Columns {
			owned[column.Sequence] = true
			if column.Default == nil || column.Sequence != nil {
				continue
			}
			column.Default.Walk(func(e *schema.Expr) {
				if e.Is("nextval") && len(e.Args) == 1 {
					written, _ := sqlexpr.TextOf(e.Args[0])
					written += e.Args[0].Name // where it is no string
					named[foldName(strings.Trim(written[strings.LastIndexByte(written, '.')+1:], "\"`"))] = true
				}
			})
		}
	}
	return func(s *schema.Sequence) bool { return owned[s] || named[foldName(s.Name)] }
}

// asCounterTable returns nil unless the table has one of counterShapes.
func asCounterTable(t *schema.Table, hasOwnName bool) *schema.CounterTable {
	const mostColumns = 4
	if t.Protected != "" || len(t.ForeignKeys) > 0 || len(t.Columns) > mostColumns {
		return nil
	}
	among := func(list string, c *schema.Column) bool { return slices.Contains(foldedNames(list), foldName(c.Name)) }
	for _, shape := range counterShapes {
		table := &schema.CounterTable{Table: t, Lead: shape.lead, BlockSize: shape.blockSize}
		table.Value = collection.Find(t.Columns, func(c *schema.Column) bool { return among(shape.values, c) && holdsWholeNumbers(c) })
		if !shape.needsOwnName {
			table.Name = collection.Find(t.Columns, func(c *schema.Column) bool { return among(counterRowColumns, c) && c.Type.Kind == schema.Text })
		}
		isKnown := func(c *schema.Column) bool { return c == table.Value || c == table.Name || among(shape.others, c) }
		if table.Value == nil || !collection.Every(t.Columns, isKnown) || shape.needsOwnName && !hasOwnName {
			continue
		}
		if table.Name != nil && foldName(t.Name) == foldName(shape.table) {
			table.SharedRow, table.RowPerTable = shape.sharedRow, shape.rowPerTable
		}
		return table
	}
	return nil
}

// shareCounters gives each counter that is for no single table the ids in its namespace or, if there are none, all.
// A table's own counter may be left from another mapping, and moving a counter too far does no harm.
func (f *counterFinder) shareCounters(counters []*schema.Counter) {
	ids := collection.Filter(f.ids, func(id schema.CountedID) bool { return id.Table.Protected == "" })
	for _, counter := range counters {
		if counter.IDs != nil {
			continue
		}
		var own Name
		if counter.Table != nil {
			own = f.fold(counter.Table.Namespace, counter.Table.Table.Name)
		} else {
			own = f.fold(counter.Sequence.Namespace, counter.Sequence.Name)
		}
		near := collection.Filter(ids, func(id schema.CountedID) bool {
			return f.fold(id.Table.Namespace, id.Table.Name).Namespace == own.Namespace
		})
		if len(near) == 0 {
			near = ids
		}
		counter.IDs = near
	}
}
