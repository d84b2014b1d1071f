package myschema

import (
	"math"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
	"github.com/seeder/seeder/internal/sql/sqltext"
)

var rules = &ddl.Rules{
	Grammar:                  Grammar,
	ColumnType:               columnType,
	AbsorbCheck:              absorbJSONCheck,
	StoredDefault:            storedDefault,
	MultiValued:              multiValued,
	OrdersByBytes:            ordersByBytes,
	NewPartitioner:           func(func(*ddl.Table) []*ddl.Table) ddl.Partitioner { return partitioner{} },
	BareSequenceNames:        true,
	MultiTableDelete:         true,
	OptionalInto:             true,
	DropColumnShrinksIndexes: true,
	CreateAsKeepsNotNull:     true,
}

func columnType(_ *ddl.Database, column *ddl.Column, _ func(namespace, name string) *schema.Type) *schema.Type {
	return ParseType(column.Type, column.Collation)
}

func ordersByBytes(column *ddl.Column) bool {
	kind := ParseType(column.Type, column.Collation).Kind
	return kind == schema.Bytes || kind == schema.Text && strings.HasSuffix(column.Collation, "_bin")
}

// absorbJSONCheck knows the CHECK that makes MariaDB's JSON of a LONGTEXT.
func absorbJSONCheck(t *schema.Table, e *schema.Expr) bool {
	if !e.Is("json_valid") || len(e.Args) != 1 || e.Args[0].Op != schema.Ref {
		return false
	}
	column := t.Column(e.Args[0].Name)
	if column.Type.Name != "longtext" && column.Type.Name != "json" {
		return false
	}
	column.Type = &schema.Type{Kind: schema.JSON, Name: "json", SQL: column.Type.SQL}
	return true
}

// setStorageEngine records what a MySQL storage engine means for a table.
func setStorageEngine(t *ddl.Table, engine string, transactional bool) {
	t.Storage.NoRollback = ""
	if !transactional {
		t.Storage.NoRollback = engine
	}
	switch strings.ToUpper(engine) {
	case "BLACKHOLE":
		t.Unfillable = "its engine, BLACKHOLE, keeps no rows"
	case "MRG_MYISAM", "MERGE", "FEDERATED", "CONNECT", "SPIDER", "SPHINX", "OQGRAPH", "S3":
		t.Protected = "its engine, " + engine + ", keeps the rows elsewhere"
	}
}

// newSequence describes a MariaDB sequence by its defaults, as information_schema gives none of its settings.
func newSequence(name ddl.Name) *schema.Sequence {
	return &schema.Sequence{Namespace: name.Namespace, Name: name.Name, Start: 1, Increment: 1, Min: 1, Max: math.MaxInt64 - 1, Owned: true}
}

// multiValued reads CAST(array AS type ARRAY).
func multiValued(sql string) (ddl.MultiValuedPart, bool) {
	c := sqltext.NewCursor(Dialect, sql)
	for c.At("(") {
		c = c.Group()
		if c == nil {
			return ddl.MultiValuedPart{}, false
		}
	}
	if !c.Take("cast") {
		return ddl.MultiValuedPart{}, false
	}
	inside := c.Group()
	if inside == nil || !inside.Has("array") {
		return ddl.MultiValuedPart{}, false
	}
	// A path that ends in a wildcard gives the array itself.
	array := strings.ReplaceAll(inside.Until("as").Text(), "[*]'", "'")
	inside.Next()
	as := " AS " + inside.Until("array").Text() + ")"
	return ddl.MultiValuedPart{Array: "CAST(" + array + as, First: "CAST(JSON_UNQUOTE(JSON_EXTRACT(" + array + ", '$[0]'))" + as}, true
}

// storedDefault drops the padding of a CHAR, and spells and orders labels as their type does.
func storedDefault(t *schema.Type, text string) string {
	given := []string{text}
	switch {
	case t.Name == "char" && t.Kind == schema.Text:
		return strings.TrimRight(text, " ")
	case t.Kind == schema.Set:
		given = strings.Split(text, ",")
	case t.Kind != schema.Enum || slices.Contains(t.Labels, text):
		return text
	}
	labels := collection.Filter(t.Labels, func(label string) bool {
		return slices.ContainsFunc(given, func(one string) bool { return strings.EqualFold(one, label) })
	})
	if len(labels) != len(given) {
		return text
	}
	return strings.Join(labels, ",")
}
