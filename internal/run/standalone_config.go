package run

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	engines "github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/planner"
	"github.com/seeder/seeder/internal/plan/rule"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/schema"
)

// StandaloneRequest names a table of a config file.
type StandaloneRequest struct {
	Name string
	Seed uint64
	// Rows beats the file, and the file beats DefaultRows.
	Rows        *int64
	DefaultRows int64
}

// StandaloneFromConfig plans a table whose columns are those that the file gives it. The tables that it refers to are planned the same way.
func StandaloneFromConfig(ctx context.Context, registry *gen.Registry, file *config.File, request StandaloneRequest) (*Standalone, error) {
	target := findSection(file, request.Name)
	if target == nil {
		return nil, unknownTable(file, request.Name)
	}
	definitions := &schema.Schema{}
	rules := config.Rules{Datasets: file.Rules.Datasets, NoGuess: true}
	for _, table := range withRelated(file, []*config.Table{target}) {
		def, err := defineTable(table)
		if err != nil {
			return nil, err
		}
		definitions.Tables = append(definitions.Tables, def)
		rules.Tables = append(rules.Tables, withRequiredRefs(*table))
	}
	if request.Rows != nil {
		rules.Tables[0].Rows = &config.Rows{Count: *request.Rows}
	}
	rules.Columns = rulesConcerning(file.Rules.Columns, definitions.Tables)
	def := definitions.Tables[0]
	slices.SortFunc(definitions.Tables, func(a, b *schema.Table) int { return cmp.Compare(a.Label, b.Label) })
	options := plan.Options{
		Seed:     request.Seed,
		Now:      registry.Now(),
		Clock:    registry.Now(),
		Rows:     *cmp.Or(file.Rows, &request.DefaultRows),
		Rules:    rules,
		Grammar:  engines.Default().Grammar,
		Proposer: infer.New(definitions, infer.Sources{NoGuess: true}),
	}
	planned, err := planner.Build(ctx, definitions, nil, registry, options)
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(planned.Tables, func(t *plan.Table) bool { return t.Def == def })
	if at < 0 {
		return nil, message.Usage("%s: table %s cannot be made from the file alone", target.At, target.Name)
	}
	table := &Standalone{Table: planned.Tables[at]}
	for _, column := range table.Columns {
		table.Defs = append(table.Defs, column.Def)
	}
	return table, nil
}

func findSection(file *config.File, name string) *config.Table {
	at := slices.IndexFunc(file.Rules.Tables, func(t config.Table) bool { return t.Name == name })
	if at < 0 {
		return nil
	}
	return &file.Rules.Tables[at]
}

func unknownTable(file *config.File, name string) error {
	if file.Path == "" {
		return message.Usage("--from %s needs a seeder.yaml with that table; write one here, or name one with --config", name)
	}
	var names []string
	for _, table := range file.Rules.Tables {
		names = append(names, table.Name)
	}
	return message.Usage("%s has no table %q under tables%s", file.Path, name, message.Hint(name, names))
}

// withRelated adds the file's tables that the given ones refer to or add up, however indirectly.
func withRelated(file *config.File, sections []*config.Table) []*config.Table {
	for i := 0; i < len(sections); i++ {
		for _, name := range relatedNames(sections[i]) {
			if related := findSection(file, name); related != nil && !slices.Contains(sections, related) {
				sections = append(sections, related)
			}
		}
	}
	return sections
}

func relatedNames(table *config.Table) []string {
	var names []string
	if table.Rows != nil {
		names = append(names, table.Rows.Per)
	}
	for _, column := range table.Columns {
		names = append(names, tableOfRef(column.Rule.Ref))
		for _, call := range rule.Aggregates(column.Rule.Expr) {
			names = append(names, collection.Map(call.Paths, func(path []string) string { return path[0] })...)
		}
		if column.Rule.RefBy != nil {
			for _, target := range column.Rule.RefBy.Targets {
				names = append(names, tableOfRef(target.Ref))
			}
		}
	}
	return names
}

// tableOfRef is the first part of "table.column", or "" if there is no dot.
func tableOfRef(ref string) string {
	return ref[:max(strings.LastIndexByte(ref, '.'), 0)]
}

// defineTable gives a table the columns of its data, and then those with a rule, except the hidden ones.
func defineTable(table *config.Table) (*schema.Table, error) {
	var names []string
	if table.Data != nil {
		data, err := table.Data.Fit(nil)
		if err != nil {
			return nil, err
		}
		names = slices.Clone(data.Columns)
	}
	for _, column := range table.Columns {
		if !strings.HasPrefix(column.Name, "_") && !slices.Contains(names, column.Name) {
			names = append(names, column.Name)
		}
	}
	if names == nil {
		return nil, message.Usage("%s: table %s has nothing to write; give it columns or data", table.At, table.Name)
	}
	def := &schema.Table{Name: table.Name, Label: table.Name}
	for _, name := range names {
		def.Columns = append(def.Columns, untyped(name))
	}
	return def, nil
}

// withRequiredRefs keeps NULLs out of references that do not ask for them, as out of every other column.
func withRequiredRefs(table config.Table) config.Table {
	table.Columns = slices.Clone(table.Columns)
	for i := range table.Columns {
		rule := &table.Columns[i].Rule
		isReference := rule.Ref != "" || rule.RefBy != nil
		if isReference && rule.Nulls == nil {
			rule.Nulls = new(0.0)
		}
	}
	return table
}

// rulesConcerning drops the rules across tables that concern none of these, which the planner would take for mistakes.
func rulesConcerning(rules []config.Column, defs []*schema.Table) []config.Column {
	return collection.Filter(rules, func(rule config.Column) bool {
		matches := tables.ColumnMatcher(rule.Name)
		return slices.ContainsFunc(defs, func(def *schema.Table) bool {
			return slices.ContainsFunc(def.Columns, func(c *schema.Column) bool { return matches(def, c) })
		})
	})
}
