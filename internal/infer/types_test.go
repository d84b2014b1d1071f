package infer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/testdb"
)

// textsFor returns SQL literals for a column of a type, and how many of them differ.
func textsFor(t *testing.T, dialect schema.Dialect, typ *schema.Type, unique bool) (literals []string, distinct int) {
	t.Helper()
	table := &schema.Table{Name: "widgets"}
	proposal := New(&schema.Schema{}, Sources{NoGuess: true}).ProposeField(table, &schema.Column{Name: "zork", Type: typ}, schema.Limits{Unique: unique})
	g, err := testRegistry(t, "").Compile(proposal.Gen)
	if err != nil {
		t.Fatalf("%s: %v", typ.SQL, err)
	}
	seen := map[string]bool{}
	for _, v := range drawSpec(g, 200) {
		v.SetText(v.String())
		literals, seen[v.String()] = append(literals, string(registry.Find(dialect).Dialect.AppendLiteral(nil, nil, &v))), true
	}
	return literals, len(seen)
}

func TestPostgresReadsEveryTextForm(t *testing.T) {
	db := testdb.Postgres(t)
	db.Exec(t, "CREATE EXTENSION hstore; CREATE EXTENSION ltree; CREATE EXTENSION cube; CREATE EXTENSION seg; CREATE EXTENSION isn")
	const types = "inet,cidr,macaddr,macaddr8,xml,jsonpath,tsvector,tsquery,point,line,lseg,box,path,polygon,circle,pg_lsn,pg_snapshot,txid_snapshot,tid,xid,xid8,cid," +
		"int2vector,oidvector,regclass,regcollation,regconfig,regdictionary,regnamespace,regoper,regoperator,regproc,regprocedure,regrole,regtype," +
		"hstore,ltree,lquery,ltxtquery,cube,seg,ean13,isbn,isbn13,ismn,ismn13,issn,issn13,upc,interval,bit(20),varbit,varbit(30),uuid,jsonb,timetz"
	for declared := range strings.SplitSeq(types, ",") {
		name, _ := pgschema.TakeTypeName(sqltext.NewCursor(pgschema.Dialect, declared))
		for _, unique := range []bool{false, true} {
			literals, distinct := textsFor(t, "postgres", pgschema.ResolveType(name, nil), unique)
			if got := db.Int(t, fmt.Sprintf("SELECT cardinality(ARRAY[%s]::%s[])", strings.Join(literals, ","), declared)); got != 200 || unique && distinct < 195 {
				t.Errorf("%s: the server read %d of 200 values, of which %d differ", declared, got, distinct)
			}
		}
	}
}

func TestMySQLReadsEveryShapeAndSet(t *testing.T) {
	db := testdb.MySQL(t)
	for i, declared := range strings.Fields("geometry point linestring polygon multipoint multilinestring multipolygon geometrycollection set('a','b;c','d=e')") {
		typ := myschema.ParseType(declared, "utf8mb4_bin")
		db.Exec(t, fmt.Sprintf("CREATE TABLE t%d (v %s NOT NULL)", i, declared))
		for _, unique := range []bool{false, true} {
			literals, distinct := textsFor(t, "mysql", typ, unique)
			open, shut, least := "(ST_GeomFromText(", "))", 195
			if typ.Kind == schema.Set {
				open, shut, least = "(", ")", 5
			}
			db.Exec(t, fmt.Sprintf("INSERT INTO t%d VALUES %s%s%s", i, open, strings.Join(literals, shut+","+open), shut))
			if distinct < least {
				t.Errorf("%s: %d of 200 values differ", declared, distinct)
			}
		}
	}
}
