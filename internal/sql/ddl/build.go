package ddl

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

type builder struct {
	*Database
	tables    nameIndex[*Table]
	views     nameIndex[*View]
	types     nameIndex[*Type]
	functions nameIndex[*Function]
	sequences nameIndex[*schema.Sequence]

	// built has an entry for each root table.
	built      map[*Table]*schema.Table
	partitions map[*Table][]*Table
	// These are caches. An entry of userTypes is nil while it is being built.
	columnTypes map[Column]*schema.Type
	userTypes   map[Name]*schema.Type
	callable    map[*Function]*sqlexpr.Function
	bodies      map[string]*effects
	partitioner Partitioner
	warnings    []string
}

// Build resolves names, parses expressions and folds partitions into their root tables.
func (d *Database) Build() *schema.Schema {
	b := newBuilder(d)
	roots := slices.DeleteFunc(slices.Clone(d.Tables), func(t *Table) bool { return t.PartitionOf != nil || t.Foreign })
	for _, t := range roots {
		b.built[t] = b.table(t)
	}
	for _, t := range roots {
		b.link(t)
	}
	s := &schema.Schema{Dialect: d.Dialect.Name, IdentQuote: d.Dialect.IdentQuote, Database: d.Name, Version: d.Version}
	for _, t := range roots {
		s.Tables = append(s.Tables, b.built[t])
	}
	s.Tables = dropUnrelated(s.Tables)
	slices.SortStableFunc(s.Tables, func(a, b *schema.Table) int { return cmp.Compare(a.Label, b.Label) })
	widenTypes(s.Tables, d.UnenforcedSizes)
	protect(s.Tables)
	s.Counters = b.findCounters(s.Tables)
	s.Warnings = slices.Concat(d.Warnings, b.warnings)
	slices.Sort(s.Warnings)
	return s
}

func newBuilder(d *Database) *builder {
	b := &builder{
		Database: d, built: map[*Table]*schema.Table{}, partitions: map[*Table][]*Table{},
		columnTypes: map[Column]*schema.Type{}, userTypes: map[Name]*schema.Type{},
		callable: map[*Function]*sqlexpr.Function{}, bodies: map[string]*effects{},
	}
	if d.NewPartitioner != nil {
		b.partitioner = d.NewPartitioner(func(t *Table) []*Table { return b.partitions[t] })
	}
	b.tables.db = d
	b.views.db = d
	b.types.db = d
	b.functions.db = d
	b.sequences.db = d
	for _, t := range d.Tables {
		b.tables.add(t.Name, t)
		if t.PartitionOf != nil {
			b.partitions[t.PartitionOf] = append(b.partitions[t.PartitionOf], t)
		}
	}
	for _, partitions := range b.partitions {
		slices.SortFunc(partitions, func(a, b *Table) int {
			return cmp.Or(cmp.Compare(a.Name.Name, b.Name.Name), cmp.Compare(a.Namespace, b.Namespace))
		})
	}
	for _, v := range d.Views {
		b.views.add(v.Name, v)
	}
	for _, t := range d.Types {
		b.types.add(t.Name, t)
	}
	for _, f := range d.Functions {
		b.functions.add(f.Name, f)
	}
	for _, s := range d.Sequences {
		b.sequences.add(Name{s.Namespace, s.Name}, s)
	}
	return b
}

func (b *builder) warn(t *schema.Table, format string, args ...any) {
	if !t.Unlisted {
		b.warnings = append(b.warnings, t.Label+": "+fmt.Sprintf(format, args...))
	}
}

func (b *builder) scope(columns []*schema.Column) sqlexpr.Scope {
	return sqlexpr.Scope{Grammar: b.Grammar, Columns: columns, Type: b.userType, Function: b.function, Folds: b.Folds}
}

// family lists a table and every partition below it, parents first.
func (b *builder) family(t *Table) []*Table {
	family := []*Table{t}
	for i := 0; i < len(family); i++ {
		family = append(family, b.partitions[family[i]]...)
	}
	return family
}

// table builds all of a table that does not refer to another.
func (b *builder) table(from *Table) *schema.Table {
	t := &schema.Table{
		Namespace: from.Namespace, Name: from.Name.Name, Label: b.label(from.Name),
		Protected: from.Protected, Unfillable: from.Unfillable, Unlisted: from.Unlisted, Storage: from.Storage, Unseen: from.Unseen,
	}
	b.addColumns(t, from)
	b.addChecks(t, from)
	b.addPartitions(t, from)
	for _, member := range b.family(from) {
		b.addIndexes(t, member)
	}
	sortConstraints(t)
	if t.Unfillable == "" {
		t.Unfillable = unfillableReason(t)
	}
	return t
}

// link adds what refers to other tables, once all are built.
func (b *builder) link(from *Table) {
	t := b.built[from]
	declarers := map[*schema.ForeignKey][]*Table{}
	for _, member := range b.family(from) {
		for _, source := range member.ForeignKeys {
			if key := b.addForeignKey(t, source); key != nil {
				declarers[key] = append(declarers[key], member)
			}
		}
		for _, trigger := range member.Triggers {
			if !trigger.Disabled {
				b.addTrigger(t, trigger, member == from)
			}
		}
	}
	for key, members := range declarers {
		key.Within = b.declaringBounds(from, members)
	}
	sortForeignKeys(t)
	b.findQueryingChecks(t)
	slices.SortFunc(t.Triggers, func(a, b *schema.Trigger) int { return cmp.Compare(a.Name, b.Name) })
	for _, parent := range from.Inherits {
		if built := b.built[parent]; built != nil {
			t.Storage.Inherits = append(t.Storage.Inherits, built)
		}
	}
	if from.Content != "" {
		t.Storage.Content = b.built[b.tables.find(Name{Name: from.Content}, "")]
	}
}

// dropUnrelated keeps an unlisted table only if a key, a trigger or inheritance ties it to a listed one.
func dropUnrelated(tables []*schema.Table) []*schema.Table {
	related := map[*schema.Table]bool{}
	for _, t := range tables {
		others := slices.Clone(t.Storage.Inherits)
		for _, key := range t.ForeignKeys {
			others = append(others, key.Parent)
		}
		if t.Unlisted {
			t.Triggers = nil
		}
		for _, trigger := range t.Triggers {
			others = slices.Concat(others, trigger.Inserts, trigger.Changes)
		}
		for _, other := range others {
			if !t.Unlisted || !other.Unlisted {
				related[t], related[other] = true, true
			}
		}
	}
	unrelated := func(t *schema.Table) bool { return t.Unlisted && !related[t] }
	for _, t := range tables {
		t.ForeignKeys = slices.DeleteFunc(t.ForeignKeys, func(key *schema.ForeignKey) bool { return unrelated(key.Parent) })
		t.Storage.Inherits = slices.DeleteFunc(t.Storage.Inherits, unrelated)
	}
	return slices.DeleteFunc(tables, unrelated)
}
