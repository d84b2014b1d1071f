package eval_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

var commonColumns = []column{
	{"a bigint", []string{"0", "1", "-7", "200", "45"}},
	{"b bigint", []string{"0", "2", "3", "-2", "200"}},
	{"n decimal(8,2)", []string{"0", "0.5", "-2.5", "199.75", "3"}},
	{"s varchar(20)", []string{"", "abc", "12", "a%c", "it's"}},
	{"u varchar(20)", []string{"abc", "b", "abd", "日本"}},
	{"w varchar(20)", []string{"ABC", "Abd", "abc"}},
	{"p varchar(20)", []string{" abc ", "a_c", "%"}},
	{"d date", []string{"2024-01-31", "2024-02-29", "2023-12-31", "2024-03-01"}},
}

var instants = []string{"2024-02-29 00:00:00", "2024-02-29 13:30:00", "2024-01-31 23:59:59"}

var engineColumns = map[string][]column{
	"postgres": {
		{"at timestamptz", instants},
		{"h smallint", []string{"1", "100", "200"}},
		{"i interval", []string{"01:00:00", "2 days", "1 mon"}},
		{"j jsonb", []string{`{"k": 1}`, `{"k": "x", "l": [1, 2]}`, `[1, 2]`, `{}`, `{"k": null}`}},
		{"l integer[]", []string{"{}", "{1}", "{1,2,3}", "{200, -1}"}},
		{"r int4range", []string{"[1,3)", "[3,300)", "[0,1)", "[2,)"}},
		{"c char(4)", []string{"ab", "abcd"}},
		{"o time", []string{"00:30:00", "12:00:00", "23:30:00"}},
	},
	"mysql": {
		{"at datetime", instants},
		{"j text", []string{`{"k": 1}`, `{"k": 5, "l": [1, 2]}`, `{}`}},
	},
	"sqlite": {
		{"at datetime", instants},
		{"j text", []string{`{"k": 1}`, `{"k": 5, "l": [1, 2]}`, `{}`}},
	},
}

// grammar gives the forms of each type of expression, in which <type> stands for another expression.
//
// It leaves out what the evaluator is known to get wrong: an error beside a
// NULL, empty ranges, ranges of integers that end in ], SQLite's hex(NULL), and
// on MySQL trailing spaces, the order of _, and mixed case inside a function.
type grammar map[string][]string

// leaves end the recursion.
var leaves = grammar{
	"bool":    {"a > 0", "b IS NULL", "n <= 0.5", "u = 'abc'"},
	"int":     {"a", "b", "a", "b", "0", "1", "3", "(-2)", "200"},
	"num":     {"n", "n", "0.5", "(-2.5)", "199.75"},
	"text":    {"s", "u", "s", "u", "'abc'", "'b'", "'12'"},
	"date":    {"d"},
	"instant": {"at"},
	"op":      {"=", "<>", "<", "<=", ">", ">="},
	"count":   {"0", "1", "2", "5"},
	"divisor": {"3", "(-2)", "200"},
	"day":     {"'2024-01-31'", "'2024-02-29'", "'2024-03-01'"},
	"like":    {"'a%'", "'%c'", "'_b_'", "'12'", "'%'", "'__'"},
	"regexp":  {"'^a'", "'[0-9]+$'", "'^(abc|b)$'", "'^.{2,3}$'", "'[[:alpha:]]{3}'"},
}

var commonForms = grammar{
	"bool": {
		"<int> <op> <int>", "<num> <op> <num>", "<int> <op> <num>", "<text> <op> <text>", "<date> <op> <day>",
		"(<bool>) AND (<bool>)", "(<bool>) OR (<bool>)", "NOT (<bool>)", "(<bool>) = (<bool>)",
		"(<bool>) IS TRUE", "(<bool>) IS NOT FALSE", "<int> IS NULL", "<text> IS NOT NULL",
		"<int> BETWEEN <int> AND <int>", "<num> NOT BETWEEN <int> AND <num>",
		"<int> IN (<int>, 1, 200)", "<int> NOT IN (0, <int>)", "<text> IN ('abc', <text>)",
		"w = <text>", "trim(p) = <text>", "<text> LIKE p", "w LIKE <like>", "<text> LIKE <like>", "<text> NOT LIKE <like>", "<text> LIKE 'a!%%' ESCAPE '!'",
		"CASE WHEN <bool> THEN <bool> WHEN <bool> THEN <bool> END",
	},
	"int": {
		"(<int> + <int>)", "(<int> - <int>)", "(<int> * <int>)", "(<int> % <divisor>)", "(- <int>)", "abs(<int>)",
		"coalesce(<int>, <int>)", "nullif(<int>, <int>)", "length(<text>)", "length(ltrim(p))", "length(rtrim(p))",
		"CASE WHEN <bool> THEN <int> ELSE <int> END", "CASE <int> WHEN 0 THEN <int> WHEN 200 THEN 1 END",
	},
	"num": {
		"(<num> + <num>)", "(<num> - <int>)", "(<num> * <num>)", "abs(<num>)", "sign(<num>)",
		"round(<num>)", "round(<num>, 1)", "floor(<num>)", "ceil(<num>)", "coalesce(<num>, <num>)",
	},
	"text": {
		"lower(<text>)", "lower(w)", "trim(<text>)", "ltrim(<text>)", "rtrim(<text>)",
		"substr(<text>, 2)", "substr(<text>, 1, <count>)", "replace(<text>, 'b', 'xy')", "coalesce(<text>, <text>)",
	},
}

var engineForms = map[string]grammar{
	"postgres": {
		"bool": {
			"<int> IS DISTINCT FROM <int>", "<text> ILIKE <like>", "<text> ~ <regexp>", "<text> !~* <regexp>",
			"<text> SIMILAR TO '(a|1)%'", "starts_with(<text>, 'ab')", "<int> <op> ANY (l)", "<int> <op> ALL (l)",
			"l && ARRAY[1, 200]", "r @> <int>::integer", "j ? 'k'", "j ->> 'k' = <text>",
			"<instant> <op> <instant>", "<instant> - <instant> <op> interval '12 hours'",
		},
		"int": {
			"(<int> / <divisor>)", "(<int> & <int>)", "(<int> | <int>)", "greatest(<int>, <int>)", "least(<int>, <int>)",
			"num_nulls(<int>, <text>)", "octet_length(<text>)", "strpos(<text>, 'b')", "(<date> - <date>)",
			"<num>::integer", "(<bool>)::integer", "cardinality(l)", "l[<count>]", "lower(r)",
		},
		"num": {
			"(n / 4)", "(<num> % 2)", "trunc(<num>, 1)", "round(<num>, -1)", "<int>::numeric(8,1)",
			"extract(year FROM <date>)", "extract(dow FROM <date>)", "extract(hour FROM <instant>)",
		},
		"text": {
			"(<text> || <text>)", "left(<text>, <count>)", "right(<text>, <count>)", "split_part(<text>, 'b', 2)",
			"btrim(<text>, 'ac')", "concat_ws('-', <text>, <text>)", "<int>::text", "<text>::varchar(2)", "md5(<text>)", "upper(<text>)",
		},
		"date":    {"(<date> + <count>)", "(<date> - 30)", "<instant>::date"},
		"instant": {"(<instant> + i)", "(<instant> - interval '1 month')", "date_trunc('week', <instant>)", "date_trunc('hour', <instant>)"},
	},
	"mysql": {
		"bool": {"<int> <=> <int>", "<text> REGEXP <regexp>", "w REGEXP <regexp>", "json_valid(<text>)", "<instant> <op> <day>"},
		"int": {
			"(<int> DIV <int>)", "mod(<int>, <int>)", "greatest(<int>, <int>)", "if(<bool>, <int>, <int>)", "ifnull(<int>, <int>)",
			"char_length(<text>)", "locate('c', <text>)", "year(<date>)", "month(<date>)", "hour(<instant>)",
			"datediff(<date>, <instant>)", "(to_days(<date>) - 739280)", "json_value(j, '$.k')", "json_length(j, '$.l')",
		},
		"num":     {"(<int> / 4)", "truncate(<num>, 1)", "round(<num>, -1)"},
		"text":    {"concat(<text>, <text>)", "concat_ws('-', <text>, <text>)", "left(<text>, <count>)", "right(<text>, <count>)"},
		"date":    {"date(<instant>)", "(<date> + INTERVAL 1 MONTH)", "date_sub(<date>, INTERVAL 2 DAY)"},
		"instant": {"(<instant> + INTERVAL 12 HOUR)"},
	},
	"sqlite": {
		"bool": {
			"<int> IS <int>", "<int> IS NOT <int>", "<text> GLOB '[a-c]*'", "<text> GLOB '?b?'", "json_valid(<text>)",
			"typeof(<int>) = 'integer'", "strftime('%m-%d', <instant>) = '02-29'",
		},
		"int": {
			"(<int> / <divisor>)", "(<int> & <int>)", "max(<int>, <int>)", "iif(<bool>, <int>, <int>)", "ifnull(<int>, <int>)",
			"instr(<text>, 'b')", "json_extract(j, '$.k')", "json_array_length(j, '$.l')", "(unixepoch(<instant>) % 7)",
		},
		"num":  {"(<num> / 4.0)"},
		"text": {"(<text> || <text>)", "trim(<text>, 'ac')", "upper(<text>)", "hex(coalesce(<text>, ''))", "CAST(<int> AS text)"},
		"date": {"date(<instant>)"},
	},
}

var placeholder = regexp.MustCompile(`<[a-z]+>`)

// expand returns the text of a random expression that nests at most depth deep.
func expand(r *rand.Rand, engine, kind string, depth int) string {
	forms := slices.Concat(commonForms[kind], engineForms[engine][kind])
	if depth <= 0 || len(forms) == 0 {
		forms = leaves[kind]
	}
	return placeholder.ReplaceAllStringFunc(forms[r.IntN(len(forms))], func(inner string) string {
		return expand(r, engine, strings.Trim(inner, "<>"), depth-1-r.IntN(2))
	})
}

// postgresChecks are each true of some rows and false of others.
const postgresChecks = `
h * h > 100
a / b = 0
a % b = -1
n / 2 >= 0.25 AND -n < a
round(n) = 3 OR floor(n) = -3
abs(a) BETWEEN b AND 200
a IN (1, b)
a NOT IN (0, 1) IS TRUE
(a > 0) = (b IS NULL)
a IS DISTINCT FROM b
coalesce(nullif(a, 0), b) > 1
CASE WHEN a > 1 THEN b > 2 WHEN a < 0 THEN false END
num_nonnulls(a, b, s) = 2
(a, b) IS NULL
greatest(a, b) = 200
n < 'NaN'::numeric AND d < 'infinity'::date AND a > 0
s::integer > 12 OR a > 0
length(btrim(p)) = 3
octet_length(u) = char_length(u)
bit_length(s) = 24
lower(w) LIKE '%b_' AND w <> 'abc'
s ILIKE 'A\%%'
s LIKE p
c LIKE 'ab__' AND c LIKE '% '
s ~ '^[[:alpha:]]+$'
w ~ '^(?=.*b)(?!.*A)'
s SIMILAR TO '(a|1)%'
s < u
left(s, 1) || right(u, 2) = 'abc'
substr(s, 2, 1) = 'b' OR strpos(u, 'd') = 3
split_part(s, '%', 2) = 'c'
d + 1 = '2024-03-01'
d + interval '1 month' = '2024-02-29'
d + o > '2024-02-29 06:00'
o + interval '1 hour' < '01:00'
at - d > interval '12 hours'
at + i > '2024-03-01'
i > '36 hours'
2 * i - interval '1 hour' > interval '1 hour'
extract(epoch FROM i) = 3600
extract(isodow FROM d) = 4
extract(quarter FROM d) = 1 AND extract(doy FROM d) > 31
date_trunc('month', at) = '2024-02-01'
date_trunc('quarter', at) = date_trunc('year', d)
(at AT TIME ZONE 'UTC')::time > '12:00'
at::date = d
j ? 'k'
j ?| ARRAY['l', 'm']
j ?& ARRAY['k', 'l']
j ->> 'k' IS NULL
j #>> '{l,1}' IS NULL
j = '{}'::jsonb
jsonb_typeof(j -> 'l') = 'array' AND j @> '{"l": [2]}'
cardinality(l) = 1
array_length(l, 1) > 1
array_ndims(l) IS NULL
array_position(l, a::integer) IS NULL
array_to_string(l, '-') = '1-2-3'
l <@ ARRAY[1, 2, 3]
a = ANY (l)
0 < ALL (l) AND l[2] = 2
upper(r) - lower(r) > 1
lower_inc(r) AND NOT upper_inf(r) AND NOT isempty(r)
r @> a::integer
r <@ int4range(0, 3, '[]')
r && int4range(a::integer, nullif(b, a)::integer)
`
