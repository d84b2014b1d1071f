package pgschema

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

func (r *catalogReader) table(row *engine.CatalogRow) {
	id := row.Int()
	t := &ddl.Table{Name: takeName(row), Foreign: row.Bool()}
	t.Storage.Owned, t.Storage.RowSecurity = row.Bool(), row.Bool()
	t.PartitionBy, t.Bound = row.Text(), row.Text()
	if extension := cmp.Or(row.Text(), r.extensions[t.Namespace]); extension != "" {
		t.Protected = "part of the extension " + extension
	}
	r.tables[id] = t
	r.db.Tables = append(r.db.Tables, t)
}

func (r *catalogReader) inheritance(row *engine.CatalogRow) {
	switch child, parent := r.tables[row.Int()], r.tables[row.Int()]; {
	case child == nil || parent == nil:
	case child.Bound != "":
		child.PartitionOf = parent
	default:
		child.Inherits = append(child.Inherits, parent)
	}
}

func (r *catalogReader) userType(row *engine.CatalogRow) {
	id := row.Int()
	t := &ddl.Type{Name: takeName(row)}
	class, relation := row.Text(), row.Int()
	t.Base = ddl.Column{Type: row.Text(), Collation: r.collations[row.Int()].Name, NotNull: row.Bool(), Default: row.Text()}
	switch class {
	case "e":
		t.Kind, t.Labels = schema.Enum, jsonStrings(row.Text())
	case "c":
		t.Kind = schema.Composite
		r.composites[relation] = t
	case "r", "m":
		t.Kind, t.Multi = schema.Range, class == "m"
	}
	r.types[id] = t
	r.db.Types = append(r.db.Types, t)
}

func (r *catalogReader) function(row *engine.CatalogRow) {
	f := &ddl.Function{Name: takeName(row)}
	parameters, variadic := takeParameters(sqltext.NewCursor(Dialect, row.Text()))
	f.Parameters = parameters
	f.Strict = row.Bool()
	f.Scalar, f.Variadic = row.Bool(), variadic
	f.Returns = row.Text()
	f.Body = cmp.Or(row.Text(), sqlBody(row.Text()))
	r.db.Functions = append(r.db.Functions, f)
}

func (r *catalogReader) operator(row *engine.CatalogRow) {
	r.db.Functions = append(r.db.Functions, operatorFunction(takeName(row), takeName(row), row.Text(), row.Text()))
}

func (r *catalogReader) cast(row *engine.CatalogRow) {
	r.db.Functions = append(r.db.Functions, castFunction(takeName(row), row.Text(), row.Text()))
}

func (r *catalogReader) column(row *engine.CatalogRow) {
	at := attribute{row.Int(), row.Int()}
	c := &ddl.Column{Name: row.Text(), Type: row.Text()}
	collation := row.Int()
	c.Collation = r.collations[collation].Name
	c.NotNull = row.Bool()
	c.AlwaysIdentity = row.Bool()
	if generated := row.Bool(); generated {
		c.Generated = row.Text()
	} else {
		c.Default = row.Text()
	}
	r.columns[at] = c
	r.columnCollations[at] = collation
	if t := r.tables[at.table]; t != nil {
		t.Columns = append(t.Columns, c)
	} else if t := r.composites[at.table]; t != nil {
		t.Fields = append(t.Fields, c)
	}
}

func (r *catalogReader) sequence(row *engine.CatalogRow) {
	s := &schema.Sequence{
		Namespace: row.Text(), Name: row.Text(),
		Start: row.Int(), Increment: row.Int(), Min: row.Int(), Max: row.Int(), Owned: row.Bool(),
	}
	r.db.Sequences = append(r.db.Sequences, s)
	if owner := r.columns[attribute{row.Int(), row.Int()}]; owner != nil {
		owner.Sequence = s
	}
}

func (r *catalogReader) constraint(row *engine.CatalogRow) {
	id, domain := row.Int(), r.types[row.Int()]
	name, class, sql := row.Text(), row.Text(), row.Text()
	t := r.tables[id]
	switch {
	case domain != nil:
		domain.Checks = append(domain.Checks, &ddl.Check{Name: name, SQL: sql})
	case t == nil:
	case class == "c":
		t.Checks = append(t.Checks, &ddl.Check{Name: name, SQL: sql})
	default:
		key := &ddl.ForeignKey{Name: name, Columns: r.columnNames(id, row.Text())}
		parent := row.Int()
		key.ParentColumns = r.columnNames(parent, row.Text())
		key.MatchFull, key.Deferrable, key.Period = row.Bool(), row.Bool(), row.Bool()
		if r.tables[parent] != nil && len(key.ParentColumns) > 0 {
			key.Parent = r.tables[parent].Name
			t.ForeignKeys = append(t.ForeignKeys, key)
		}
	}
}

func (r *catalogReader) columnNames(table oid, numbers string) []string {
	var names []string
	for _, number := range integers(numbers) {
		if column := r.columns[attribute{table, number}]; column != nil {
			names = append(names, column.Name)
		}
	}
	return names
}

func integers(list string) []int64 {
	var numbers []int64
	for field := range strings.FieldsSeq(list) {
		n, _ := strconv.ParseInt(field, 10, 64)
		numbers = append(numbers, n)
	}
	return numbers
}

func (r *catalogReader) index(row *engine.CatalogRow) {
	id := row.Int()
	if r.tables[id] == nil {
		return
	}
	index := &ddl.Index{Name: row.Text(), Primary: row.Bool(), Unique: row.Bool(), NullsNotDistinct: row.Bool()}
	count, numbers, collations := row.Int(), integers(row.Text()), integers(row.Text())
	expressions := sqltext.NewCursor(Dialect, row.Text())
	index.Where = row.Text()
	operators := strings.Fields(row.Text())
	for i, number := range numbers[:count] {
		var part ddl.Part
		at := attribute{id, number}
		if column := r.columns[at]; column != nil {
			part.Column = column.Name
		} else {
			part.SQL = expressions.Until(",").Text()
			expressions.Next()
		}
		name := r.collations[collations[i]]
		isDefault := name.Name == "default" || name.Name == ""
		if !isDefault && collations[i] != r.columnCollations[at] {
			part.Collation = collationSQL(name.Namespace, name.Name)
		}
		if i < len(operators) {
			part.Operator = operators[i]
		}
		index.Parts = append(index.Parts, part)
	}
	r.tables[id].Indexes = append(r.tables[id].Indexes, index)
}

func (r *catalogReader) view(row *engine.CatalogRow) {
	id, name := row.Int(), takeName(row)
	if r.views[id] == nil {
		r.views[id] = &ddl.View{Name: name}
		r.db.Views = append(r.db.Views, r.views[id])
	}
	r.views[id].Reads = append(r.views[id].Reads, takeName(row))
}

func (r *catalogReader) trigger(row *engine.CatalogRow) {
	id := row.Int()
	trigger := &ddl.Trigger{
		Name: row.Text(), OnInsert: row.Bool(), OnUpdate: row.Bool(), OnDelete: row.Bool(), OnTruncate: row.Bool(), Body: row.Text(),
		After: row.Bool(), When: triggerCondition(*sqltext.NewCursor(Dialect, row.Text())),
	}
	if t := r.tables[id]; t != nil {
		t.Triggers = append(t.Triggers, trigger)
	} else if v := r.views[id]; v != nil {
		v.Triggers = append(v.Triggers, trigger)
	}
}
