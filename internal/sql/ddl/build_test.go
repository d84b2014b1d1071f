package ddl_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/schema"
)

func TestBuild(t *testing.T) {
	for name, c := range map[string]struct {
		dialect   schema.Dialect
		sql, want string
	}{
		"a CHECK that is always false": {"postgres", "CREATE TABLE t (a int, CHECK (false))",
			"table t unfillable(one of its CHECKs is always false)"},
		"a CHECK that is always NULL": {"postgres", "CREATE TABLE t (a int, CHECK (NULL))", "table t"},
		"an enum with no labels": {"postgres", "CREATE TYPE e AS ENUM (); CREATE TABLE t (a e NOT NULL)",
			"table t unfillable(the enum of its column a has no labels)"},
		"a default of NULL": {"postgres", "CREATE TABLE t (a int DEFAULT NULL::int)", "t.a int4"},
		"a key declared twice": {"postgres", "CREATE TABLE t (a int UNIQUE); ALTER TABLE t ADD PRIMARY KEY (a)",
			"t primary key(a)\n!t key(a)"},
		"an index that is not unique": {"postgres", "CREATE TABLE t (a int); CREATE INDEX ON t (a, (1 / a)) WHERE a < 9",
			"t indexed /(1, a)\nt indexed <(a, 9)\n!t key"},
		"the stricter of two equal foreign keys": {"postgres",
			"CREATE TABLE t (a int PRIMARY KEY, b int REFERENCES t DEFERRABLE, FOREIGN KEY (b) REFERENCES t MATCH FULL)",
			"t (b) -> t(a) full"},
		"a parent with no primary key": {"sqlite", "CREATE TABLE p (a); CREATE TABLE t (a REFERENCES p)",
			"warning t: the foreign key on (a) is ignored, as p has no primary key"},
		"a domain over a domain": {"postgres",
			"CREATE DOMAIN a int NOT NULL DEFAULT 1 CHECK (VALUE > 0); CREATE DOMAIN b a DEFAULT 2; CREATE TABLE t (c b)",
			"t.c int4 domain=b check >(VALUE, 0) not-null default 2"},
		"a TINYINT(1) that is a flag":      {"mysql", "CREATE TABLE t (a tinyint(1) DEFAULT 1)", "t.a tinyint bool default 1"},
		"a TINYINT(1) with a default of 2": {"mysql", "CREATE TABLE t (a tinyint(1) DEFAULT 2)", "t.a tinyint default 2"},
		"a TINYINT(1) that may be 5":       {"mysql", "CREATE TABLE t (a tinyint(1) CHECK (a <= 5))", "t.a tinyint"},
		"a TINYINT(1) that is a key":       {"mysql", "CREATE TABLE t (a tinyint(1) PRIMARY KEY)", "t.a tinyint not-null"},
	} {
		t.Run(name, func(t *testing.T) { enginetest.Expect(t, read(t, c.dialect, c.sql), c.want) })
	}
}

func TestTheOrderOfDeclarationMakesNoDifference(t *testing.T) {
	constraints := []string{
		"UNIQUE (b)", "PRIMARY KEY (c)", "UNIQUE (a, b)", "CHECK (b > 0)", "CHECK (a > 0)",
		"FOREIGN KEY (b) REFERENCES t (c)", "FOREIGN KEY (a) REFERENCES t (c)",
	}
	facts := func() []string {
		return enginetest.Facts(read(t, "postgres", "CREATE TABLE t (a int, b int, c int, "+strings.Join(constraints, ", ")+")"))
	}
	forward := facts()
	slices.Reverse(constraints)
	if backward := facts(); !slices.Equal(forward, backward) {
		t.Errorf("got\n%q, and in reverse\n%q", forward, backward)
	}
}
