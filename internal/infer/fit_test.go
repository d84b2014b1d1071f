package infer

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/seeder/seeder/internal/engine/mysql/myschema"
	"github.com/seeder/seeder/internal/gen"
	rng "github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/value"
)

func testNow() time.Time { return time.Date(2025, time.June, 15, 12, 0, 0, 0, time.UTC) }

func testRegistry(t testing.TB, locale string) *gen.Registry {
	t.Helper()
	registry, err := gen.NewRegistry(gen.Settings{Now: testNow(), Locale: locale})
	if err != nil {
		t.Fatal(err)
	}
	return registry
}

// ruleNames returns every column name that some rule knows.
func ruleNames() []string {
	names := map[string]bool{"zork": true, "x": true, "": true, "näme": true, "123": true}
	add := func(list string) {
		for pattern := range strings.FieldsSeq(list) {
			names[strings.TrimPrefix(pattern, "=")] = true
		}
	}
	for _, rule := range textRules() {
		add(rule.names)
	}
	for _, rule := range numberRules() {
		add(rule.names)
	}
	for _, rule := range dateRules() {
		add(strings.ReplaceAll(rule.names, " ", "_at ") + "_at")
	}
	for _, rule := range jsonRules() {
		add(rule.names)
	}
	return slices.Sorted(maps.Keys(names))
}

func topicNouns() []string {
	var nouns []string
	for _, about := range topics() {
		nouns = append(nouns, strings.TrimPrefix(strings.Fields(about.nouns)[0], "="))
	}
	return nouns
}

func drawSpec(g *gen.Generator, count int) []value.Value {
	values := make([]value.Value, count)
	var r rng.Rand
	for i := range values {
		r.Reset(1, int64(i*37))
		r.Subject = rng.Mix(2, uint64(i))
		g.Draw(&r, &values[i])
	}
	return values
}

// misfit proposes a rule for a lone column, and says how it fails to suit the column.
func misfit(registry *gen.Registry, table string, def *schema.Column, limits schema.Limits) error {
	t := &schema.Table{Name: table, Label: table, Columns: []*schema.Column{def}}
	in := New(&schema.Schema{Tables: []*schema.Table{t}}, Sources{})
	rule := in.ProposeTable(t, []schema.Limits{limits}).Columns[0].Rule
	g, err := registry.Compile(rule.Gen)
	if err != nil {
		return fmt.Errorf("%q: %w", rule.Gen, err)
	}
	for _, v := range drawSpec(g, 8) {
		if problem := problemWith(v, def.Type, limits); problem != "" {
			return fmt.Errorf("%s gave %q, which is %s", rule.Gen, v, problem)
		}
	}
	return nil
}

func problemWith(v value.Value, t *schema.Type, limits schema.Limits) string {
	switch t.Kind {
	case schema.Int, schema.Decimal, schema.Float:
		return numberProblem(v, t, limits)
	case schema.Date, schema.Timestamp:
		if v.Kind != value.Date && v.Kind != value.Timestamp {
			return "no date"
		}
	case schema.JSON:
		if !json.Valid(v.B) {
			return "not JSON"
		}
	case schema.Text, schema.Bytes:
		return textProblem(v, t, limits)
	default:
	}
	return ""
}

func numberProblem(v value.Value, t *schema.Type, limits schema.Limits) string {
	if v.Kind == value.Date || v.Kind == value.Timestamp {
		return "" // an epoch, which the planner cuts to the limits
	}
	exact := func(v value.Value) *big.Rat {
		n, _ := new(big.Rat).SetString(v.String())
		return n
	}
	switch n := exact(v); {
	case n == nil:
		return "no number"
	case t.Kind == schema.Int && (n.Cmp(exact(value.OfInt(t.Min))) < 0 || n.Cmp(exact(value.OfInt(t.Max))) > 0),
		t.Unsigned && n.Sign() < 0,
		t.Precision > 0 && new(big.Rat).Abs(n).Cmp(exact(value.OfText(largestDecimal(t.Precision, t.Scale)))) > 0,
		!limits.Min.IsNull() && n.Cmp(exact(limits.Min)) < 0,
		!limits.Max.IsNull() && n.Cmp(exact(limits.Max)) > 0:
		return "out of range"
	}
	return ""
}

func textProblem(v value.Value, t *schema.Type, limits schema.Limits) string {
	text := v.String()
	length := utf8.RuneCountInString(text)
	if t.Kind == schema.Bytes && v.Buffered() {
		length = len(v.B)
	}
	widest := [...]rune{schema.Unicode: utf8.MaxRune, schema.BMP: 0xFFFF, schema.Latin1: 0xFF, schema.ASCII: 0x7F}[t.Charset]
	switch {
	case t.Length > 0 && length > t.Length, limits.MaxLength > 0 && length > limits.MaxLength, t.MaxBytes > 0 && len(v.B) > t.MaxBytes:
		return "too long"
	case length < max(limits.MinLength, 1):
		return "too short"
	case !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return r > widest }):
		return "outside the character set"
	case v.Kind == value.JSON && !json.Valid(v.B):
		return "not JSON"
	}
	return ""
}

func TestEveryRuleFitsEveryType(t *testing.T) {
	registry := testRegistry(t, "ru_RU")
	types := []string{
		"varchar(1)", "char(2)", "char(3)", "varchar(8)", "varchar(20)", "char(36)", "varchar(64)", "varchar(255)", "tinytext", "text", "varbinary(40)", "binary(16)",
		"tinyint", "tinyint unsigned", "int", "bigint unsigned", "year", "decimal(2,2)", "decimal(4,1) unsigned", "decimal(65,30)", "float", "date", "timestamp", "json",
	}
	for _, declared := range types {
		for _, name := range ruleNames() {
			def := &schema.Column{Name: name, Type: myschema.ParseType(declared, "utf8mb4_bin")}
			if err := misfit(registry, "widgets", def, schema.Limits{}); err != nil {
				t.Errorf("%s %s: %v", name, declared, err)
			}
		}
	}
}

func TestEveryTopicFitsItsColumns(t *testing.T) {
	registry := testRegistry(t, "ja_JP")
	for _, noun := range topicNouns() {
		for name := range strings.FieldsSeq("name title description body body_html code key slug email url status type symbol iso3 " + noun + "_name") {
			for _, declared := range []string{"varchar(12)", "varchar(64)", "varchar(400)"} {
				for _, collation := range []string{"utf8mb4_bin", "latin1_bin"} {
					def := &schema.Column{Name: name, Type: myschema.ParseType(declared, collation)}
					if err := misfit(registry, noun, def, schema.Limits{}); err != nil {
						t.Errorf("%s.%s %s %s: %v", noun, name, declared, collation, err)
					}
				}
			}
		}
	}
}

func TestProposalsKeepToLimits(t *testing.T) {
	registry, names, nouns := testRegistry(t, "de_DE"), ruleNames(), topicNouns()
	rapid.Check(t, func(t *rapid.T) {
		for range 30 {
			def := &schema.Column{Name: rapid.SampledFrom([]string{"", "", "billing_", "last_"}).Draw(t, "prefix") + rapid.SampledFrom(names).Draw(t, "name")}
			limits := drawLimits(t, def)
			if usual := rapid.SampledFrom([]string{"", "", "0", "1", "30", "0.5", "-1", "none", "Y", `{"a": [1, true]}`, "a;b=c"}).Draw(t, "default"); usual != "" {
				def.Default = schema.NewLiteral(value.OfText(usual))
			}
			if err := misfit(registry, rapid.SampledFrom(nouns).Draw(t, "table"), def, limits); err != nil {
				t.Fatalf("%s %s %+v: %v", def.Name, def.Type.Name, limits, err)
			}
		}
	})
}

func drawLimits(t *rapid.T, def *schema.Column) schema.Limits {
	limits := schema.Limits{Unique: rapid.Bool().Draw(t, "unique")}
	declared := rapid.SampledFrom([]string{"text", "blob", "bigint", "decimal(20,3)", "double"}).Draw(t, "type")
	def.Type = myschema.ParseType(declared, "utf8mb4_bin")
	switch declared {
	case "text", "blob":
		limits.MinLength = rapid.IntRange(0, 80).Draw(t, "fewest")
		limits.MaxLength = max(limits.MinLength+rapid.IntRange(0, 600).Draw(t, "more"), 1)
	default:
		low := rapid.Int64Range(-1e15, 1e15).Draw(t, "low")
		limits.Min, limits.Max = value.OfInt(low), value.OfInt(low+rapid.Int64Range(0, 1e15).Draw(t, "width"))
		if declared != "bigint" {
			limits.Min.SetDecimal(limits.Min.N, 3)
			limits.Max.SetDecimal(limits.Max.N, 3)
		}
	}
	return limits
}
