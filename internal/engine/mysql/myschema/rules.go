package myschema

import (
	"math"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/ddl"
)

var rules = &ddl.Rules{
	Grammar:                  Grammar,
	ColumnType:               columnType,
	AbsorbCheck:              absorbJSONCheck,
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
