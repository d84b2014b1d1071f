package config

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/seeder/seeder/internal/config/datafile"
	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/value"
)

const (
	defaultArrayMin, defaultArrayMax = 1, 3
	// MaxArrayLength bounds Array.Max.
	MaxArrayLength = 10_000
	// TemplateGenerator is what a rule with only a template stands for.
	TemplateGenerator = "complex"
)

// sourceKeys say where values come from. A rule has at most one.
func sourceKeys() []string {
	return []string{"gen", "value", "each", "pick", "expr", "ref", "object", "array", "default", "auto"}
}

// commonOptions are the generators' options that people write without naming a generator.
var commonOptions = []string{"min", "max", "values", "format", "case", "locale", "within", "rising", "unit"}

func (r *reader) columns(section document.Entry) []Column {
	columns := []Column{}
	for _, e := range r.entries(section, "a map from names to rules") {
		columns = append(columns, Column{Name: e.Key, Rule: r.rule(e)})
	}
	return columns
}

func (r *reader) rule(e document.Entry) Rule {
	rule := Rule{At: r.at(e.Line)}
	switch node := e.Value; {
	case node.Kind == document.Map:
		r.ruleMap(e, &rule)
	case node.Kind == document.List:
		r.expect(e, "a rule; write {each: [...]} to use the values in order, or {gen: enum, values: [...]} to pick among them")
	case node.Kind != document.String || node.Text == "":
		r.expect(e, "a rule; for a constant, write {value: "+string(node.AppendJSON(nil))+"}")
	case node.Text == "default":
		rule.Default = true
	case node.Text == "auto":
		rule.Auto = true
	default:
		rule.Gen = node.Text
	}
	return rule
}

func (r *reader) ruleFields(rule *Rule) []field {
	return []field{
		{"gen", func(e document.Entry) { rule.Gen = r.text(e, "a spec such as email or \"int:1,100\"") }},
		{"value", func(e document.Entry) { rule.Value = new(datafile.FromNode(e.Value).Value()) }},
		{"each", func(e document.Entry) { rule.Each = r.each(e) }},
		{"pick", func(e document.Entry) { rule.Pick = r.pick(e) }},
		{"expr", func(e document.Entry) { rule.Expr = r.text(e, "an expression, in quotes if it begins with a bracket") }},
		{"ref", func(e document.Entry) { r.ref(e, rule) }},
		{"object", func(e document.Entry) { rule.Object = r.columns(e) }},
		{"array", func(e document.Entry) { rule.Array = &Array{Of: r.rule(e)} }},
		{"default", func(e document.Entry) { rule.Default = r.switchedOn(e) }},
		{"auto", func(e document.Entry) { rule.Auto = r.switchedOn(e) }},
		{"guess", func(e document.Entry) { rule.Guess = r.truth(e) }},
		{"nulls", func(e document.Entry) { rule.Nulls = r.share(e) }},
		{"unique", func(e document.Entry) { rule.Unique = r.truth(e) }},
		{"dist", func(e document.Entry) { rule.Dist = r.dist(e) }},
		{"after", func(e document.Entry) { rule.After = r.texts(e, "a column, or a list of columns") }},
		{"before", func(e document.Entry) { rule.Before = r.text(e, "a column, or an expression") }},
		{"when", func(e document.Entry) { rule.When = r.condition(e) }},
		{"limits", func(e document.Entry) { rule.Limits = r.limits(e) }},
		{"usually", func(e document.Entry) { rule.Usually = new(datafile.FromNode(e.Value).Value()) }},
		{"stored_as", func(e document.Entry) { rule.StoredAs = r.storedAs(e) }},
		{"where", func(e document.Entry) { rule.Where = r.conditions(e) }},
		{"cover", func(e document.Entry) { rule.Cover = new(r.truth(e)) }},
		{"choose", func(e document.Entry) { rule.Choose = r.choice(e, []string{ChooseFirst, ChooseLast}) }},
		{"distinct_from", func(e document.Entry) { rule.DistinctFrom = r.text(e, "another column that refers to the same table") }},
	}
}

func (r *reader) dist(e document.Entry) string {
	name := r.text(e, "a distribution such as zipf")
	if _, err := gen.ParseDist(name); err != nil {
		r.fail(e.Line, "%w", err)
	}
	return name
}

func (r *reader) storedAs(e document.Entry) string {
	format := r.text(e, "unix, unix_ms, or a layout such as 2006-01-02T15:04:05.000Z")
	if _, err := gen.InstantWriter(format); err != nil && format != "" {
		r.fail(e.Line, "stored_as: %w", err)
	}
	return format
}

func (r *reader) ruleMap(e document.Entry, rule *Rule) {
	sources := slices.DeleteFunc(sourceKeys(), func(key string) bool { return e.Value.Get(key) == nil })
	if len(sources) > 1 {
		r.fail(e.Line, "%s has both %s and %s, but its values can come from only one; keep one", e.Key, sources[0], sources[1])
		return
	}
	fields := r.ruleFields(rule)
	rest := known(e.Value.Entries, fields)
	if len(sources) == 0 && e.Value.Get("template") != nil {
		rule.Gen = TemplateGenerator
		sources = []string{"gen"}
	}
	if rule.Guess && rule.Expr == "" && e.Value.Get("ref") == nil {
		r.fail(e.Line, "guess in %s goes only with expr or ref; remove it", e.Key)
	}
	if rule.Array != nil {
		rest = r.arrayBounds(e, rule.Array, rest)
	}
	for _, other := range rest {
		switch {
		case other.Value.Kind == document.Null && len(sources) > 0:
			r.fail(other.Line, "%.60q in %s has no value; inside { }, put a spec or an expression that has a comma in quotes", other.Key, e.Key)
		case slices.Contains(sources, "gen"):
			rule.Options = append(rule.Options, r.option(other))
		case len(sources) == 0 && slices.Contains(commonOptions, other.Key):
			r.fail(other.Line, "%s in %s is a generator's option; name the generator beside it, as in {gen: int, min: 1, max: 9}", other.Key, e.Key)
		default:
			r.unknownKey(other, "in the rule for "+e.Key, fields)
		}
	}
}

func (r *reader) option(e document.Entry) Option {
	switch node := e.Value; {
	case node.IsScalar():
		return Option{Name: e.Key, Text: node.Text}
	case node.Kind == document.List:
		items := r.texts(e, "a list")
		for i, item := range items {
			items[i] = gen.Escape(item)
		}
		return Option{Name: e.Key, Text: strings.Join(items, ",")}
	case len(node.Entries) == 1 && node.Get("expr") != nil:
		return Option{Name: e.Key, Expr: r.text(node.Entries[0], "an expression")}
	}
	r.expect(e, `a value, a list or {expr: "..."}; put text that begins with a brace in quotes`)
	return Option{}
}

func (r *reader) arrayBounds(e document.Entry, array *Array, entries []document.Entry) []document.Entry {
	const unset = -1
	array.Min, array.Max = unset, unset
	rest := known(entries, []field{
		{"min", func(e document.Entry) { array.Min = int(r.count(e, MaxArrayLength)) }},
		{"max", func(e document.Entry) { array.Max = int(r.count(e, MaxArrayLength)) }},
	})
	if array.Max == unset {
		array.Max = max(array.Min, defaultArrayMax)
	}
	if array.Min == unset {
		array.Min = min(array.Max, defaultArrayMin)
	}
	if array.Min > array.Max {
		r.fail(e.Line, "%s has min %d above max %d; swap them", e.Key, array.Min, array.Max)
	}
	return rest
}

func (r *reader) each(e document.Entry) []value.Value {
	if len(e.Value.Items) == 0 {
		r.expect(e, "a list of at least one value, such as [early, late]")
	}
	values := make([]value.Value, len(e.Value.Items))
	for i, item := range e.Value.Items {
		values[i] = datafile.FromNode(item).Value()
	}
	return values
}

func (r *reader) pick(e document.Entry) string {
	name := r.text(e, "the name of a dataset; to pick among values, write {gen: enum, values: [...]}")
	datasets := r.file.Rules.Datasets
	if name != "" && datasets[name] == nil {
		hint := "; name one at the top, as in datasets: {pets: pets.json}"
		if len(datasets) > 0 {
			hint = hintOrList(name, slices.Sorted(maps.Keys(datasets)))
		}
		r.fail(e.Line, "there is no dataset %q%s", name, hint)
	}
	return name
}

func (r *reader) polymorphicFields(to *Polymorphic) []field {
	return []field{
		{"by", func(e document.Entry) { to.Column = r.text(e, "the column that names the table") }},
		{"to", func(e document.Entry) {
			for _, target := range r.entries(e, "a map such as {Post: posts.id}") {
				to.Targets = append(to.Targets, Target{Type: target.Key, Ref: r.text(target, "table.column")})
			}
		}},
	}
}

func (r *reader) ref(e document.Entry, rule *Rule) {
	const form = "table.column, or {by: owner_type, to: {Post: posts.id}}"
	if e.Value.Kind != document.Map {
		rule.Ref = r.text(e, form)
		return
	}
	rule.RefBy = &Polymorphic{}
	r.only(e.Value.Entries, "in ref", r.polymorphicFields(rule.RefBy))
	if rule.RefBy.Column == "" || len(rule.RefBy.Targets) == 0 {
		r.fail(e.Line, "ref must be %s", form)
	}
}

// switchedOn is for the keys whose only use is to be true.
func (r *reader) switchedOn(e document.Entry) bool {
	if e.Value.Kind != document.Bool || !r.truth(e) {
		r.expect(e, "true; for a constant, write {value: "+cmp.Or(e.Value.Text, "...")+"}")
	}
	return true
}

func (r *reader) share(e document.Entry) *float64 {
	share, err := strconv.ParseFloat(e.Value.Text, 64)
	if inRange := share >= 0 && share <= 1; err != nil || !inRange {
		r.expect(e, "a share from 0 to 1, such as 0.2 for one in five")
	}
	return &share
}
