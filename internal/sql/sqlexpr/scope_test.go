package sqlexpr_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/engine/postgres/pgschema"
	"github.com/seeder/seeder/internal/engine/sqlite/liteschema"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqlexpr"
)

func testScope(grammar *sqlexpr.Grammar) sqlexpr.Scope {
	scope := sqlexpr.Scope{Grammar: grammar}
	for _, name := range []string{"a", "b", "Mixed"} {
		scope.Columns = append(scope.Columns, &schema.Column{Name: name, Type: &schema.Type{Kind: schema.Int}})
	}
	scope.Columns = append(scope.Columns,
		&schema.Column{Name: "s", Type: &schema.Type{Kind: schema.Text}},
		&schema.Column{Name: "ci", Type: &schema.Type{Kind: schema.Text, Folds: true}},
		&schema.Column{Name: "raw", Type: &schema.Type{Kind: schema.Bytes}},
	)
	return scope
}

// Each case is a line: the SQL, a tab or more, and the tree.
const (
	postgresCases = `
a + b * -2 > 1.50 AND NOT a IS NULL OR "Mixed" <> 0	or(and(>(+(a, *(b, -2)), 1.50), not(is null(a))), <>(Mixed, 0))
a NOT BETWEEN '-1'::integer AND b	not(and(>=(a, -1), <=(a, b)))
(s)::text = ANY ((ARRAY['x'::character varying, 'y'::character varying])::text[])	in(s::text, 'x'::text, 'y'::text)
s <> ALL ('{x,"y, \"z\""}'::text[])	not(in(s, 'x'::text, 'y, "z"'::text))
a > ALL (ARRAY[1, b])	all >(a, array(1, b))
s !~~ ALL (ARRAY['x%', 'y%'])	and(not(like(s, 'x%', '\')), not(like(s, 'y%', '\')))
s ~~* like_escape('x#%'::text, '#'::text)	ilike(s, 'x#%'::text, '#')
s ~ similar_to_escape('(x|y)%'::text)	similar(s, '(x|y)%'::text)
s NOT SIMILAR TO 'x#%\' ESCAPE '#'	not(similar(s, 'x\%\\'))
ci OPERATOR(public.~) '^x'	~*(ci, '^x')
(ci)::text ~ '^x'	~(ci::text, '^x')
length(TRIM(BOTH FROM s)) > length(raw)	>(char_length(btrim(s)), octet_length(raw))
POSITION(('@'::text) IN (s)) > 1	>(strpos(s, '@'::text), 1)
SUBSTRING(s FROM 2 FOR 3) = "substring"(s, '^x')	=(substr(s, 2, 3), substring(s, '^x'))
CASE a WHEN 1 THEN true END	case(=(a, 1), true, NULL)
a IS NOT DISTINCT FROM b	not(is distinct(a, b))
ROW(a, b) IS NOT NULL	and(not(is null(a)), not(is null(b)))
(a, b) IN ((1, 2), (3, 4))	or(and(=(a, 1), =(b, 2)), and(=(a, 3), =(b, 4)))
date_part('YEAR', CURRENT_DATE) = EXTRACT(year FROM now() AT TIME ZONE 'utc')	=(extract('year', now()::date), extract('year', timezone('utc', now())))
timestamp with time zone '2020-01-01' + interval '2' day	+('2020-01-01'::timestamptz, interval(2, 'day'))
s IS JSON ARRAY	and(json_valid(s), =(jsonb_typeof(s::jsonb), 'array'))
app.valid(t.a, s[1]) IS NOT TRUE	not(is true(app.valid(a, subscript(s, 1))))
a > 0 AND b IN (SELECT 1 WHERE s = '')	opaque{a > 0 AND b IN (SELECT 1 WHERE s = '')}(a, b, s)
(a > 0) AND (s IS NORMALIZED)	and(>(a, 0), opaque{s IS NORMALIZED}(s))
"="() OR "like"(s, 'x')	or(opaque{"="()}(), opaque{"like"(s, 'x')}(s))
mixed > 0	>(opaque{mixed}(), 0)
a +	opaque{a +}(a)`

	mysqlCases = `
length(S) = char_length(lcase(s))	=(octet_length(s), char_length(lower(s)))
s in (_utf8mb4'x', "y" 'z') && !(a <=> MIXED)	and(in(s, 'x', 'yz'), not(not(is distinct(a, Mixed))))
ci like 'x%' || s like 'x%'	or(ilike(ci, 'x%', '\'), like(s, 'x%', '\'))
ci regexp cast('^X' as char charset binary)	~(ci, '^X')
regexp_like(ci, '^X') and regexp_like(ci, '^X', 'c') and binary ci rlike 'X'	and(~*(ci, '^X'), ~(ci, '^X'), ~(ci, 'X'))
s collate utf8mb4_general_ci not regexp 'x'	not(~*(s, 'x'))
a is null xor b is null	<>(is null(a), is null(b))
a is null <> (b is null)	<>(is null(a), is null(b))
a / 2 + a DIV 2 + a MOD 2	+(+(/(a::numeric, 2), div(a, 2)), %(a, 2))
if(locate('@', s), ifnull(a, 0), year(curdate()))	case(strpos(s, '@'), coalesce(a, 0), extract('year', now()::date))
concat(s, '-', a) = substr(s, -2)	=(||(||(s, '-'), a), right(s, 2))
date_add(s, interval a + 1 DAY) > DATE'2020-01-01'	>(+(s, interval(+(a, 1), 'day')), '2020-01-01'::date)
json_type(s) = 'OBJECT' and s->>'$.x' <> 0x41	and(=(jsonb_typeof(s), 'object'), <>(json_unquote(json_extract(s, '$.x')), 41))
cast(s as unsigned) > timestampdiff(YEAR, a, b)	>(s::bigint, timestampdiff('year', a, b))
trim(leading 'xy' from s) = ''	=(opaque{trim(leading 'xy' from s)}(s), '')`

	sqliteCases = `
"S" IN ("draft", 'live') AND [mixed] NOT NULL	and(in(s, 'draft', 'live'), not(is null(Mixed)))
s LIKE 'x%' OR s NOT GLOB '[0-9]*'	or(ilike(s, 'x%', ''), not(glob(s, '[0-9]*')))
a == b < 1	=(a, <(b, 1))
a IS NOT b	is distinct(a, b)
a IN ()	false
iif(instr(s, '@'), max(a, b), length(CAST(s AS BLOB)))	case(strpos(s, '@'), greatest(a, b), octet_length(s::blob))
s <= date('now') AND s IS date(s)	and(<=(s, now()::date), not(is distinct(s, date(s))))
s ->> '$.x' = 0x10	=(json_extract(s, '$.x'), 16)`
)

func eachCase(visit func(grammar *sqlexpr.Grammar, sql, want string)) {
	for grammar, cases := range map[*sqlexpr.Grammar]string{pgschema.Grammar: postgresCases, myschema.Grammar: mysqlCases, liteschema.Grammar: sqliteCases} {
		for line := range strings.Lines(strings.TrimSpace(cases)) {
			sql, want, _ := strings.Cut(line, "\t")
			visit(grammar, sql, strings.TrimSpace(want))
		}
	}
}

func TestDialectsComeToOneForm(t *testing.T) {
	eachCase(func(grammar *sqlexpr.Grammar, sql, want string) {
		if got := sqlexpr.Format(testScope(grammar).Parse(sql)); got != want {
			t.Errorf("%s: %s\n got %s\nwant %s", grammar.Dialect.Name, sql, got, want)
		}
	})
}

func TestWithoutATableEveryNameIsAColumn(t *testing.T) {
	if got := sqlexpr.Format(sqlexpr.Parse(pgschema.Grammar, `Price > "Cost"`)); got != ">(price, Cost)" {
		t.Errorf("got %s", got)
	}
}

func TestHostileSizesBecomeOpaque(t *testing.T) {
	for name, sql := range map[string]string{
		"nested":   strings.Repeat("(", 5000) + "a" + strings.Repeat(")", 5000),
		"prefixed": strings.Repeat("NOT ", 5000) + "a",
		"doubling": "a" + strings.Repeat(" BETWEEN 1 AND 2", 100),
	} {
		e := testScope(pgschema.Grammar).Parse(sql)
		opaque := false
		e.Walk(func(node *schema.Expr) { opaque = opaque || node.Op == schema.Opaque })
		if refs := e.Refs(); !opaque || len(refs) != 1 {
			t.Errorf("%s: opaque is %t, and the columns are %v", name, opaque, refs)
		}
	}
}

func TestInline(t *testing.T) {
	for body, want := range map[string]string{
		"SELECT $1 > 0 AND s <> '';":                                   "and(>(a, 0), <>(s, ''))",
		"BEGIN ATOMIC SELECT f.a % 2 AS r; END":                        "%(a, 2)",
		"BEGIN IF a < 0 THEN RETURN false; END IF; RETURN b > a; END;": "case(<(a, 0), false, >(b, a))",
		"BEGIN IF a < 0 THEN RAISE 'no'; ELSIF a < 5 THEN IF b = 0 THEN RETURN 1; END IF; END IF; RAISE NOTICE 'hi'; RETURN 2; END": "case(<(a, 0), raise error(), <(a, 5), case(=(b, 0), 1, 2), 2)",
		"BEGIN IF a < 0 THEN RETURN 1; END IF; END": "",
		"BEGIN ATOMIC SELECT a; SELECT b; END":      "",
		"SELECT a > 0 FROM settings":                "",
		"SELECT EXISTS (SELECT 1)":                  "",
		"DECLARE n int; BEGIN RETURN n; END":        "",
		"BEGIN RAISE EXCEPTION 'no'; RETURN a; END": "",
	} {
		if got := sqlexpr.Format(testScope(pgschema.Grammar).Inline(body)); got != want {
			t.Errorf("%s\n got %s\nwant %s", body, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	eachCase(func(_ *sqlexpr.Grammar, sql, _ string) { f.Add(sql) })
	f.Add("BEGIN IF $1 THEN RETURN 1; ELSE RETURN 2; END IF; END")
	f.Fuzz(func(t *testing.T, sql string) {
		for _, grammar := range []*sqlexpr.Grammar{pgschema.Grammar, myschema.Grammar, liteschema.Grammar} {
			scope := testScope(grammar)
			scope.Inline(sql)
			sqlexpr.Format(sqlexpr.Parse(grammar, sql))
			scope.Parse(sql).Walk(func(e *schema.Expr) {
				if e.Op == schema.Ref && scope.Column(e.Name).Name != e.Name || e.Op == schema.Cast && e.Type == nil ||
					e.Is("case") && len(e.Args)%2 == 0 || e.Is("and", "or", "in") && len(e.Args) < 2 {
					t.Fatalf("%s: malformed node %s", grammar.Dialect.Name, sqlexpr.Format(e))
				}
			})
		}
	})
}

func TestAnEndlessChainOfOperatorsIsOpaque(t *testing.T) {
	scope := testScope(pgschema.Grammar)
	if e := scope.Parse("a" + strings.Repeat("::bigint::int", 50_000) + " > 0"); e.Op != schema.Opaque {
		t.Errorf("read as %s", e.Name)
	}
	if e := scope.Parse("a = 0" + strings.Repeat(" OR a = 1", 3000)); !e.Is("or") {
		t.Error("a long OR was not read")
	}
}
