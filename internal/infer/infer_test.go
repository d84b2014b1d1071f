package infer_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func proposals(s *schema.Schema) map[string]config.Column {
	in, found := infer.New(s, infer.Sources{}), map[string]config.Column{}
	for _, table := range s.Tables {
		for i, proposal := range in.ProposeTable(table, nil).Columns {
			found[table.Name+"."+table.Columns[i].Name] = proposal
		}
	}
	return found
}

// proposeFirst returns the rule for the first column of a table written as "users(email text)".
// More tables may follow after "; ". They are PostgreSQL's, unless "mysql " or "sqlite " comes first.
func proposeFirst(t *testing.T, tables string, limits schema.Limits) config.Rule {
	t.Helper()
	dialect := "postgres"
	if first, rest, _ := strings.Cut(tables, " "); first == "mysql" || first == "sqlite" {
		dialect, tables = first, rest
	}
	s := enginetest.ReadDDL(t, dialect, "CREATE TABLE "+strings.ReplaceAll(tables, "; ", "; CREATE TABLE "))
	name, _, _ := strings.Cut(tables, "(")
	at := slices.IndexFunc(s.Tables, func(table *schema.Table) bool { return table.Name == name })
	return infer.New(s, infer.Sources{}).ProposeTable(s.Tables[at], []schema.Limits{limits}).Columns[0].Rule
}

// specCase is a table for proposeFirst and the spec of its first column. A * at the end stands for any further text.
type specCase struct{ table, want string }

// limitCase is a specCase whose column has constraints.
type limitCase struct {
	table  string
	limits schema.Limits
	want   string
}

func checkSpecs(t *testing.T, cases []specCase) {
	t.Helper()
	for _, c := range cases {
		checkLimitedSpecs(t, []limitCase{{table: c.table, want: c.want}})
	}
}

func checkLimitedSpecs(t *testing.T, cases []limitCase) {
	t.Helper()
	for _, c := range cases {
		got := proposeFirst(t, c.table, c.limits).Gen
		prefix, open := strings.CutSuffix(c.want, "*")
		if got != c.want && (!open || !strings.HasPrefix(got, prefix)) {
			t.Errorf("%s\n got %s\nwant %s", c.table, got, c.want)
		}
	}
}

var unique = schema.Limits{Unique: true}

func between(low, high int64) schema.Limits {
	return schema.Limits{Min: value.OfInt(low), Max: value.OfInt(high)}
}

func oneOf(texts ...string) (limits schema.Limits) {
	for _, text := range texts {
		limits.Choices = append(limits.Choices, value.OfText(text))
	}
	return limits
}

func TestProposeTableGivesEveryColumnARuleInOrder(t *testing.T) {
	s := enginetest.ReadDDL(t, "postgres", "CREATE TABLE users (zork text, id int PRIMARY KEY, tags text[], during daterange, at point)")
	table := s.Tables[0]
	proposed := infer.New(s, infer.Sources{}).ProposeTable(table, nil)
	if proposed.Name != table.Label || len(proposed.Columns) != len(table.Columns) {
		t.Fatalf("got %+v", proposed)
	}
	for i, c := range proposed.Columns {
		if c.Name != table.Columns[i].Name || c.Rule.Gen == "" || c.Rule.Reason == "" || c.Rule.Nulls == nil {
			t.Errorf("column %d is %+v", i, c)
		}
	}
}

func TestAProposalSurvivesLaterCalls(t *testing.T) {
	s := enginetest.ReadDDL(t, "postgres", `CREATE TABLE a (created_at date, updated_at date); CREATE TABLE b (paid_at date, shipped_at date)`)
	in := infer.New(s, infer.Sources{})
	first := in.ProposeTable(s.Tables[0], nil)
	in.ProposeTable(s.Tables[1], nil)
	if fresh := infer.New(s, infer.Sources{}).ProposeTable(s.Tables[0], nil); !reflect.DeepEqual(first, fresh) {
		t.Errorf("%+v became %+v", fresh, first)
	}
}

func TestProposeFieldReadsTheFieldsName(t *testing.T) {
	s := enginetest.ReadDDL(t, "postgres", "CREATE TYPE place AS (city text, zip varchar(5)); CREATE TABLE users (home place)")
	table := s.Tables[0]
	for i, want := range []string{"city:of=address", "postcode:of=address;length_max=5"} {
		field := table.Columns[0].Type.Fields[i]
		if got := infer.New(s, infer.Sources{}).ProposeField(table, field, schema.Limits{}).Gen; got != want {
			t.Errorf("%s got %s, want %s", field.Name, got, want)
		}
	}
}

func TestUnrelatedAdditionsChangeNothing(t *testing.T) {
	const tables = `CREATE TABLE users (id int PRIMARY KEY, name text, email text, city text, state text, created_at date%s);
		CREATE TABLE posts (id int PRIMARY KEY, user_id int, title text, slug text, created_at date, owner_type text, owner_id int%[1]s);`
	before := proposals(enginetest.ReadDDL(t, "postgres", fmt.Sprintf(tables, "")))
	after := proposals(enginetest.ReadDDL(t, "postgres", "CREATE TABLE aardvarks (id int PRIMARY KEY, name text);"+fmt.Sprintf(tables, ", weight real, colour text")))
	for column, proposal := range before {
		if !reflect.DeepEqual(proposal, after[column]) {
			t.Errorf("%s changed from %+v to %+v", column, proposal, after[column])
		}
	}
}

func BenchmarkTwelveThousandColumns(b *testing.B) {
	var script strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&script, `CREATE TABLE thing%d_records (id bigint PRIMARY KEY, thing%d_record_id bigint, name text, description text, status smallint, external_url text,
			retry%[1]d_count int, zork%[1]d varchar(80), enabled bool, settings jsonb, created_at timestamp, updated_at timestamp);`, i, i/2)
	}
	s := enginetest.ReadDDL(b, "postgres", script.String())
	for b.Loop() {
		in := infer.New(s, infer.Sources{})
		for _, table := range s.Tables {
			in.ProposeTable(table, nil)
		}
	}
}
