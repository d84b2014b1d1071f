package eval_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/testdb"
)

// agree has each condition, one to a line, give both answers, and none that the server does not give.
func agree(t *testing.T, db *testdb.DB, columns []column, lines string) {
	t.Helper()
	f := newFixture(t, db, columns, 150)
	conditions := strings.Split(strings.TrimSpace(lines), "\n")
	table := f.read(t, conditions...)
	for i, check := range table.Checks {
		answers, raised := f.compare(t, conditions[i], compileIn(table, check.Expr))
		if answers["true"] == 0 || answers["false"] == 0 {
			t.Errorf("%s: our only answers were %v", conditions[i], answers)
		}
		for _, id := range raised {
			if theirs, err := f.ask(conditions[i], strconv.Itoa(id)); err == nil {
				t.Errorf("%s\n on %q: we expect an error, but the server says %s", conditions[i], f.rows[id], theirs)
				break
			}
		}
	}
}

func TestNetworksAgreeWithPostgres(t *testing.T) {
	agree(t, testdb.Postgres(t), []column{
		{"a inet", []string{"10.0.0.1", "10.0.0.1/32", "10.0.0.1/8", "10.0.1.0/24", "9.255.0.7", "2001:db8::1", "2001:db8::1/48"}},
		{"n cidr", []string{"10.0.0.0/8", "10.0.1.0/24", "10.0.0.1/32", "0.0.0.0/0", "2001:db8::/32"}},
	}, `
		a << n
		a <<= n
		a >> n
		a >>= n
		a && n
		a = n
		a < n
		n << '10/8'
		a >= '10.0.0.1'
		a IN ('10.0.0.1', '2001:DB8:0::1')
		a << ANY ('{9.0.0.0/8, 2001::/16}')
		family(a) = 6
		masklen(a) > masklen(n)
		inet_same_family(a, n)
		host(a) = '10.0.0.1'
		a::text LIKE '%/32'
		a::cidr = n
		network(a) = a
		broadcast(a) = '10.255.255.255/8'
		set_masklen(a, 8) = '10.0.0.1/8'
		set_masklen(n, 8) = '10.0.0.0/8'
		coalesce(a, '10.0.0.9') << n`)
}

func TestLtreesAgreeWithPostgres(t *testing.T) {
	db := testdb.Postgres(t)
	db.Admin(t, "CREATE EXTENSION ltree")
	paths := []string{"", "a", "ab", "a.b", "A.b", "a.bc", "a.b.c", "b.a.b", "c.c.c.a"}
	agree(t, db, []column{{"p ltree", paths}, {"q ltree", paths}}, `
		nlevel(p) = 2
		public.nlevel(p) > nlevel(q)
		p <@ q
		p @> 'a.b'
		p || 'b'::text = q
		subpath(p, 1) = 'b'
		subpath(p, 0, -1) = q
		subpath(p, -1, 1) = 'b'
		subltree(p, 1, 2) = 'b'
		ltree2text(p) LIKE '%b'
		p ~ 'a.*'
		p ~ '*.b'
		p ~ '*{2}'
		p ~ '*{,1}.b*'
		p ~ 'a@.b|c.*{0,1}'
		p ~ '!a.*{1,}'
		p ~ '*.!b|c'
		p ~ 'c{2,}.a'
		p ? '{a, *.c}'`)
}

func TestHstoresAgreeWithPostgres(t *testing.T) {
	db := testdb.Postgres(t)
	db.Admin(t, "CREATE EXTENSION hstore")
	stores := []string{"", "a=>1", "a => 1, b=>NULL", `"b"=>NULL, "a"=>"1"`, `b=>"NULL", "c \"d"=>"x,y"`, "aa=>2,b=>3"}
	agree(t, db, []column{{"h hstore", stores}, {"g hstore", stores}}, `
		h ? 'a'
		h ? 'c "d'
		h ?& ARRAY['a', 'b']
		h ?| '{aa, c}'
		exist(h, 'b')
		defined(h, 'b')
		h -> 'b' = 'NULL'
		h -> 'c "d' IS NULL
		h @> 'b=>NULL'
		h <@ g
		h = g
		(akeys(h))[1] = 'b'`)
}

func TestArrayDimensionsAgreeWithPostgres(t *testing.T) {
	arrays := []string{"{}", "{a}", "{a,b,c}", "{{a,b},{c,d},{e,f}}", `{{"{,",b,"\"}"}}`, "{{{a},{b}},{{c},{d}}}", "[0:1]={a,b}", "[2:2][0:1]={{b,a}}"}
	agree(t, testdb.Postgres(t), []column{{"x text[]", arrays}}, `
		array_ndims(x) = 2
		array_length(x, 1) = 3
		array_length(x, 2) = 2
		array_length(x, 3) IS NULL
		array_lower(x, 1) = 1
		array_upper(x, 2) = 1
		array_dims(x) IN ('[1:1][1:3]', '[1:2][1:2][1:1]')
		cardinality(x) = 3
		x[1] = 'a'
		x[2][1] = 'c'
		x[1] IS NULL
		'd' = ANY (x)
		x @> '{a,d}'`)
}

func TestLayoutFunctionsAgreeWithTheServers(t *testing.T) {
	own := map[string]string{
		"postgres": `
			lpad(n::text, 3, '0') IN ('007', '123')
			rpad(s, 4, 'xy') = 'axyx'
			format('%s:%s%%', n, s) IN ('7:a%', ':a%')
			to_char(n, 'FM000') = '007'
			to_char(n, '000') = ' 007'
			to_char(d, 'YYYYMM-DD') = '202402-09'
			md5(s)::uuid = '0cc175b9-c0f1-b6a8-31c3-99e269772661'
			(n::bigint << 32) > 40000000000`,
		"mysql": `
			lpad(n, 3, '0') IN ('007', '123')
			(n << 32) > 40000000000
			n * 1000000000 > 40000000000`,
		"sqlite": `
			printf('%03d-%s', n, s) IN ('007-a', '007-')
			printf('%d|%4d', n, n) = '7|   7'
			(n << 32) > 40000000000`,
	}
	testdb.Each(t, func(t *testing.T, db *testdb.DB) {
		agree(t, db, []column{
			{"n integer", []string{"0", "7", "12345"}}, {"s varchar(9)", []string{"a", "abcdef"}}, {"d date", []string{"2024-02-09", "1999-12-31"}},
		}, "(n >> 1) = 3"+own[string(db.Dialect)])
	})
}
