package triggerbody_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
	"github.com/seeder/seeder/internal/sql/triggerbody"
)

func read(grammar *sqlexpr.Grammar, source triggerbody.Source) schema.RowEffects {
	scope := sqlexpr.Scope{Grammar: grammar}
	for _, name := range []string{"a", "b", "c"} {
		scope.Columns = append(scope.Columns, &schema.Column{Name: name, Type: &schema.Type{Kind: schema.Int}})
	}
	source.Name, source.Table = "guard", "t"
	return triggerbody.Read(scope, source)
}

// describe gives each check's SQL and then each assignment, with "?" for what could not be read.
func describe(effects schema.RowEffects) string {
	var parts []string
	for _, check := range effects.Checks {
		parts = append(parts, check.SQL)
	}
	if effects.RejectsMore {
		parts = append(parts, "rejects ?")
	}
	for _, assignment := range effects.Assignments {
		switch name := assignment.Column.Name; {
		case assignment.Value != nil:
			parts = append(parts, name+" := "+assignment.Value.SQL)
		case assignment.OnlyIfNull:
			parts = append(parts, name+" := ? if null")
		default:
			parts = append(parts, name+" := ?")
		}
	}
	return strings.NewReplacer(`"`, "", "`", "").Replace(strings.Join(parts, "; "))
}

func wantEffects(t *testing.T, grammar *sqlexpr.Grammar, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		if got := describe(read(grammar, triggerbody.Source{Body: c[0]})); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestPLpgSQL(t *testing.T) {
	wantEffects(t, pgschema.Grammar, [][2]string{
		{"BEGIN IF NEW.a > 9 THEN RAISE EXCEPTION 'no'; END IF; RETURN NEW; END", "NOT ((a > 9))"},
		{"BEGIN IF NEW.a > 9 THEN RAISE 'no %', NEW.a; END IF; RAISE NOTICE 'ok'; RETURN NEW; END", "NOT ((a > 9))"},
		{"BEGIN IF NEW.a = 1 THEN IF NEW.b < 0 THEN RAISE 'no'; END IF; END IF; RETURN NEW; END", "NOT ((a = 1) AND (b < 0))"},
		{"BEGIN IF NEW.a = 1 THEN NULL; ELSIF NEW.b = 2 THEN RAISE 'no'; END IF; END", "NOT (((a = 1) IS NOT TRUE) AND (b = 2))"},
		{"BEGIN IF NEW.a IS NULL THEN RETURN NEW; END IF; IF NEW.b = 2 THEN RAISE 'no'; END IF; END", "NOT (((a IS NULL) IS NOT TRUE) AND (b = 2))"},
		{"BEGIN IF NEW.a < 5 THEN RETURN NEW; END IF; RAISE 'no'; END", "NOT (((a < 5) IS NOT TRUE))"},
		{"BEGIN CASE NEW.a WHEN 1, 2 THEN RAISE 'no'; ELSE NULL; END CASE; NEW.b := 1; END", "NOT (((a) IN (1, 2))); b := 1"},
		{"BEGIN IF CASE WHEN NEW.a = 1 THEN true ELSE false END THEN RAISE 'no'; END IF; END", "NOT ((CASE WHEN a = 1 THEN true ELSE false END))"},
		{"BEGIN ASSERT NEW.a > 0, 'no'; RETURN NEW; END", "NOT (((a > 0) IS NOT TRUE))"},
		{"DECLARE most CONSTANT int := 8; sum int; BEGIN sum := NEW.a + NEW.b; IF sum > most THEN RAISE 'no'; END IF; END", "NOT (((a + b) > (8)))"},
		{"BEGIN IF NEW.a = 0 THEN RETURN NULL; END IF; RETURN NEW; END", "NOT ((a = 0))"},

		// Only what an insert runs counts.
		{"BEGIN IF TG_OP = 'UPDATE' AND NEW.a <> OLD.a THEN RAISE 'no'; END IF; END", ""},
		{"BEGIN IF TG_OP = 'DELETE' THEN RETURN OLD; ELSE NEW.a := NEW.b; END IF; NEW.c := 2; END", "a := b; c := 2"},
		{"BEGIN IF TG_OP = 'INSERT' THEN RETURN NEW; END IF; RAISE 'no'; END", ""},

		// What depends on more than the row is left to the server.
		{"BEGIN IF (SELECT count(*) FROM t) > NEW.a THEN RAISE 'no'; END IF; END", "rejects ?"},
		{"DECLARE b int; BEGIN SELECT 1 INTO b; IF b > 0 THEN RAISE 'no'; END IF; END", "rejects ?"},
		{"BEGIN PERFORM 1 FROM t; IF NOT FOUND THEN RAISE 'no'; END IF; END", "rejects ?"},
		{"BEGIN IF EXISTS (SELECT 1) THEN RETURN NEW; END IF; IF NEW.a = 1 THEN RAISE 'no'; END IF; END", "rejects ?"},
		{"BEGIN IF NEW.a = 1 THEN RAISE 'no'; END IF; EXCEPTION WHEN others THEN RETURN NEW; END", "rejects ?"},
		{"BEGIN FOR i IN 1..3 LOOP IF NEW.a = 1 THEN RAISE 'no'; END IF; END LOOP; NEW.b := 1; END", "rejects ?; b := 1"},
		{"BEGIN IF NEW.a = 1 THEN INSERT INTO other VALUES (NEW.*); RETURN NULL; END IF; RETURN NEW; END", ""},

		{"BEGIN NEW.c := NEW.a * NEW.b; RETURN NEW; END", "c := a * b"},
		{`BEGIN NEW."c" = NEW."a"; RETURN NEW; END`, "c := a"},
		{"BEGIN NEW.a := NEW.a + 1; RETURN NEW; END", "a := ?"},
		{"BEGIN NEW.a := 1; NEW.a := 2; END", "a := ?"},
		{"BEGIN IF NEW.b = 1 THEN NEW.a := 1; END IF; END", "a := ?"},
		{"BEGIN SELECT max(a), 2 INTO NEW.a, NEW.b FROM t; END", "a := ?; b := ?"},
		{"BEGIN INSERT INTO other DEFAULT VALUES RETURNING id INTO NEW.a; END", "a := ?"},
		{"BEGIN IF NEW.a IS NULL THEN SELECT 1 INTO NEW.a; END IF; NEW.b := coalesce(NEW.b, 3); END", "a := ? if null; b := ? if null"},
		{"BEGIN NEW := jsonb_populate_record(NEW, '{}'); END", "a := ?; b := ?; c := ?"},
	})
}

func TestMySQL(t *testing.T) {
	wantEffects(t, myschema.Grammar, [][2]string{
		{"IF NEW.a > 9 THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'no'; END IF", "NOT ((a > 9))"},
		{"BEGIN IF new.A > 9 THEN SIGNAL SQLSTATE '01000'; ELSEIF NEW.b = 1 THEN SET NEW.c = 1; END IF; END", "c := ?"},
		{"SET NEW.a = NEW.b + 1, NEW.c = 4", "a := b + 1; c := 4"},
		{"BEGIN DECLARE low, high INT DEFAULT 3; DECLARE note TEXT; SET high = 7; IF NEW.a NOT BETWEEN low AND high THEN SIGNAL oops; END IF; END",
			"NOT ((a NOT BETWEEN (3) AND (7)))"},
		{"BEGIN IF @skip IS NULL THEN IF NEW.a = 1 THEN SIGNAL oops; END IF; END IF; END", "rejects ?"},
		{"whole: BEGIN IF NEW.a = 1 THEN LEAVE whole; END IF; SET NEW.b = 1; END whole", "b := ?"},
		{"BEGIN DECLARE CONTINUE HANDLER FOR SQLEXCEPTION BEGIN END; IF NEW.a = 1 THEN SIGNAL oops; END IF; END", "rejects ?"},
		{"BEGIN WHILE NEW.a < 3 DO SET NEW.a = NEW.a + 1; END WHILE; SET NEW.b = 2; END", "a := ?; b := 2"},
	})
}

func TestSQLite(t *testing.T) {
	wantEffects(t, liteschema.Grammar, [][2]string{
		{"SELECT RAISE(ABORT, 'no') WHERE NEW.a > 9; END", "NOT ((a > 9))"},
		{"SELECT CASE WHEN NEW.a = 1 THEN RAISE(FAIL, 'no') WHEN NEW.b = 2 THEN RAISE(IGNORE) END; END",
			"NOT ((a = 1)); NOT (((a = 1) IS NOT TRUE) AND (b = 2))"},
		{"SELECT RAISE(ABORT, 'no') WHERE NOT EXISTS (SELECT 1 FROM other WHERE id = NEW.a); END", "rejects ?"},
		{"SELECT RAISE(ABORT, 'no') FROM other WHERE id = NEW.a; END", "rejects ?"},
		{"UPDATE t SET b = 1, c = NEW.a WHERE rowid = NEW.rowid; UPDATE other SET a = 1; END", "b := ?; c := ?"},
	})
}

func TestTheTriggersOwnConditionAndTiming(t *testing.T) {
	conditional := triggerbody.Source{When: "new.a < 0", Body: "BEGIN RAISE 'no'; END"}
	if got := describe(read(pgschema.Grammar, conditional)); got != "NOT ((a < 0))" {
		t.Errorf("under WHEN: %s", got)
	}
	after := triggerbody.Source{After: true, Body: "BEGIN NEW.a := 1; IF NEW.b = 1 THEN RETURN NULL; END IF; RETURN NULL; END"}
	if got := describe(read(pgschema.Grammar, after)); got != "" {
		t.Errorf("an AFTER trigger can neither change nor drop its row, but: %s", got)
	}
}

func TestColumnsThatAreOnlyCopiedAreReadButNotTested(t *testing.T) {
	effects := read(pgschema.Grammar, triggerbody.Source{Body: "BEGIN PERFORM verify(NEW.b); INSERT INTO log VALUES (NEW.a); END"})
	if len(effects.Read) != 2 || len(effects.Tested) != 1 || effects.Tested[0].Name != "b" {
		t.Errorf("read %d columns, and tested %v", len(effects.Read), effects.Tested)
	}
}

func FuzzReadEnds(f *testing.F) {
	for _, body := range []string{
		"BEGIN IF NEW.a THEN", "DECLARE DECLARE ; ) END END", "CASE WHEN", "SELECT CASE", "x: LOOP UNTIL", "SET NEW. = ",
		strings.Repeat("IF NEW.a THEN ", 5000), "SELECT " + strings.Repeat("CASE WHEN 1 THEN ", 300),
	} {
		f.Add(body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		for _, grammar := range []*sqlexpr.Grammar{pgschema.Grammar, myschema.Grammar, liteschema.Grammar} {
			for _, check := range read(grammar, triggerbody.Source{Body: body}).Checks {
				if check.Trigger != "guard" || check.Expr == nil {
					t.Errorf("incomplete check %+v", check)
				}
			}
		}
	})
}
