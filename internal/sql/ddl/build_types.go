package ddl

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
)

// columnType returns a type that other columns share.
func (b *builder) columnType(column *Column) *schema.Type {
	key := Column{Type: column.Type, Collation: column.Collation}
	t := b.columnTypes[key]
	if t != nil {
		return t
	}
	t = b.ColumnType(b.Database, column, b.userType)
	b.columnTypes[key] = t
	return t
}

// domainBase gathers NOT NULL and the default from the domains beneath a column.
func (b *builder) domainBase(column *Column) (base Column) {
	if len(b.Types) == 0 || b.columnType(column).Domain == "" {
		return base
	}
	for range len(b.Types) { // a DDL file may define domains in a circle
		name, plain := b.TypeName(column.Type)
		domain := b.types.find(name, "")
		if !plain || domain == nil || domain.Kind != schema.Unknown {
			break
		}
		column = &domain.Base
		base.NotNull = base.NotNull || column.NotNull
		base.Default = cmp.Or(base.Default, column.Default)
	}
	return base
}

func (b *builder) userType(namespace, name string) *schema.Type {
	from := b.types.find(Name{namespace, name}, "")
	if from == nil { // every table is a composite type too, but one called geometry does not hide PostGIS's
		table := b.tables.find(Name{namespace, name}, "")
		if table == nil || b.IsKnownType(Name{namespace, name}) {
			return nil
		}
		from = &Type{Name: table.Name, Kind: schema.Composite, Fields: table.Columns}
	}
	t, known := b.userTypes[from.Name]
	if !known {
		b.userTypes[from.Name] = nil
		t = b.defineType(from)
		t.SQL = b.Dialect.Qualified(from.Namespace, from.Name.Name)
		b.userTypes[from.Name] = t
	}
	return t
}

func (b *builder) defineType(from *Type) *schema.Type {
	t := &schema.Type{Kind: from.Kind, Name: strings.ToLower(from.Name.Name), Labels: from.Labels, Multi: from.Multi}
	switch from.Kind {
	case schema.Enum:
	case schema.Composite:
		t.Fields = b.columns(from.Fields)
	case schema.Range:
		t.Elem = b.columnType(&from.Base)
	default:
		*t = *b.columnType(&from.Base)
		scope := b.scope([]*schema.Column{{Name: schema.DomainValue, Type: b.columnType(&from.Base)}})
		t.Domain = from.Name.Name
		t.Checks = slices.Clone(t.Checks)
		byName := func(a, b *Check) int { return cmp.Compare(a.Name, b.Name) }
		for _, check := range slices.SortedFunc(slices.Values(from.Checks), byName) {
			t.Checks = append(t.Checks, b.check(scope, check))
		}
	}
	return t
}

// Folds reports whether a collation, given by its bare name, ignores case.
func (d *Database) Folds(collation string) bool {
	return d.Folding[collation] || d.CollationFolds(collation)
}
