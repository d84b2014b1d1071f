package infer_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/engine/enginetest"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/profile"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

// The sources of a prime and of a fill. A refill has the zero value.
var (
	priming = infer.Sources{FollowRows: true, Cautious: true}
	filling = infer.Sources{FollowRows: true}
)

// installed is an Inferrer for a database that holds rows. Its first table is the one under test.
type installed struct {
	*infer.Inferrer
	schema *schema.Schema
	tables []*schema.Table
}

// install reads tables as proposeFirst does. Rows may follow each, as in "t(a int) VALUES (1), (2)", and ! stands for NOT NULL.
// A profile's sections for tables may follow " PROFILE ".
func install(t *testing.T, sources infer.Sources, tables string) installed {
	t.Helper()
	dialect := "postgres"
	if first, rest, _ := strings.Cut(tables, " "); first == "mysql" || first == "sqlite" {
		dialect, tables = first, rest
	}
	tables, sections, _ := strings.Cut(tables, " PROFILE ")
	var script strings.Builder
	var names []string
	for table := range strings.SplitSeq(tables, "; ") {
		definition, rows, hasRows := strings.Cut(table, " VALUES ")
		name, _, _ := strings.Cut(definition, "(")
		names = append(names, name)
		script.WriteString("CREATE TABLE " + strings.ReplaceAll(definition, "!", " NOT NULL") + ";")
		if hasRows {
			script.WriteString("INSERT INTO " + name + " VALUES " + rows + ";")
		}
	}
	s := enginetest.ReadDDL(t, dialect, script.String())
	sources.Rows = map[*schema.Table][][]value.Value{}
	for _, def := range s.Tables {
		if def.Literals != nil {
			sources.Rows[def] = def.Literals.Rows
		}
	}
	own, err := config.ParseProfile("ours.yaml", "version: 1\nprofile: ours\ntables: {"+sections+"}")
	enginetest.Check(t, err)
	sources.Profiles, err = profile.Match(s, config.Profiles{Own: []*config.Profile{own}})
	enginetest.Check(t, err)
	return installed{infer.New(s, sources), s, collection.Map(names, func(name string) *schema.Table {
		return collection.Find(s.Tables, func(def *schema.Table) bool { return def.Name == name })
	})}
}

// rule is that of the first table's first column.
func (in installed) rule() config.Rule { return in.ProposeTable(in.tables[0], nil).Columns[0].Rule }

// unconfigured is the config.Known of a user who has said nothing.
type unconfigured struct{}

func (unconfigured) RoleOf(*schema.Table) config.Role { return "" }
func (unconfigured) LimitsOf(def *schema.Table) []schema.Limits {
	return make([]schema.Limits, len(def.Columns))
}
func (unconfigured) HasRule(*schema.Table, *schema.Column) bool { return false }

// sourceCase has tables for install, and what the first column gets: NULL, "ref TABLE.COLUMN" or a spec, in which * stands for any further text.
type sourceCase struct {
	name    string
	sources infer.Sources
	tables  string
	want    string
}

func checkSources(t *testing.T, cases []sourceCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			rule := install(t, c.sources, c.tables).rule()
			got := rule.Gen
			switch {
			case *rule.Nulls == 1:
				got = null
			case rule.Ref != "":
				got = "ref " + rule.Ref
			}
			if prefix, open := strings.CutSuffix(c.want, "*"); got != c.want && (!open || !strings.HasPrefix(got, prefix)) {
				t.Errorf("got %s (%s), want %s", got, rule.Reason, c.want)
			}
		})
	}
}

// factsAbout spells the facts of the first table that have a reason with some words in it, by their columns.
func (in installed) factsAbout(words string) string {
	facts := slices.DeleteFunc(in.ProposeFacts(in.tables[0], unconfigured{}.LimitsOf), func(f config.Fact) bool { return !strings.Contains(f.Reason, words) })
	return strings.Join(collection.Map(facts, func(f config.Fact) string {
		if when := f.Rule.When; when != nil {
			return f.Column + " when " + when.Column + " is " + strings.Join(collection.Map(when.Values, func(v value.Value) string { return v.String() }), ",")
		}
		return f.Column
	}), "; ")
}

func TestRowsBeatAProfileWhichBeatsAName(t *testing.T) {
	const ours = " PROFILE posts: {columns: {status: 'enum:live,hidden'}}"
	checkSources(t, []sourceCase{
		{"a profile", filling, "posts(status text!)" + ours, "enum:live,hidden"},
		{"rows that agree with it", filling, "posts(status text!) VALUES ('live')" + ours, "enum:live,hidden"},
		{"rows that have none of its words", filling, "posts(status text!) VALUES ('up')" + ours, "value:up"},
		{"a refill does not follow rows", infer.Sources{}, "posts(status text!) VALUES ('up')" + ours, "enum:live,hidden"},
	})
}
