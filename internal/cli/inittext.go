package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/plan/tables"
	"github.com/seeder/seeder/internal/run"
)

const initPreamble = `# yaml-language-server: $schema=https://raw.githubusercontent.com/seeder/seeder/main/seeder.schema.json
#
# What seeder infers for each column, and why. Change any rule, or delete it to have it inferred again.
# "seeder generators" lists the generators, and "seeder plan" shows sample rows.
`

// commentColumn is as far right as comments are lined up.
const commentColumn = 72

// inferredConfig is the seeder.yaml that gives a plan again. It leaves out the tables' sizes, so that --rows still works.
func inferredConfig(given run.Options, p *plan.Plan) (string, error) {
	var b strings.Builder
	b.WriteString(initPreamble)
	writeSettings(&b, given)
	b.WriteString("\ntables:")
	planned := slices.SortedFunc(slices.Values(p.Tables), func(a, b *plan.Table) int { return cmp.Compare(a.Def.Label, b.Def.Label) })
	for _, table := range planned {
		fmt.Fprintf(&b, "\n  %s:\n", config.Quote(table.Def.Label))
		sizesTable := func(r plan.TableRows) bool { return tables.Matches(p.Schema, r.Pattern, table.Def) }
		if slices.ContainsFunc(given.TableRows, sizesTable) {
			fmt.Fprintf(&b, "    rows: %d\n", table.Rows)
		}
		writeSame(&b, table)
		if err := writeRules(&b, table); err != nil {
			return "", err
		}
	}
	for _, skip := range p.Skipped {
		fmt.Fprintf(&b, "\n  # %s is left out: %s\n", commentText(skip.Table.Label), commentText(skip.Reason))
	}
	return b.String(), nil
}

func writeSettings(b *strings.Builder, given run.Options) {
	fmt.Fprintf(b, "version: %d\nrows: %d\n", config.Version, *cmp.Or(given.Rows, new(int64(run.DefaultRows))))
	if given.Seed != nil {
		fmt.Fprintf(b, "seed: %d\n", *given.Seed)
	}
	if !given.Now.IsZero() {
		fmt.Fprintf(b, "now: %s\n", strings.TrimSuffix(given.Now.UTC().Format(time.RFC3339Nano), "T00:00:00Z"))
	}
	if given.Locale != "" {
		fmt.Fprintf(b, "locale: %s\n", config.Quote(given.Locale))
	}
	writeList(b, "include", given.Tables)
	writeList(b, "exclude", given.Exclude)
	writeList(b, "schemas", given.Namespaces)
	if given.Triggers {
		b.WriteString("triggers: true\n")
	}
	if given.SkipUnsolved {
		b.WriteString("skip_unsolved: true\n")
	}
}

func writeList(b *strings.Builder, key string, items []string) {
	if len(items) > 0 {
		fmt.Fprintf(b, "%s: %s\n", key, config.QuoteList(items))
	}
}

func writeSame(b *strings.Builder, table *plan.Table) {
	entries := collection.Filter(table.Facts, func(f plan.Fact) bool { return f.Same != nil })
	if len(entries) > 0 {
		b.WriteString("    same:\n")
	}
	for _, f := range entries {
		fmt.Fprintf(b, "      - %s  # %s\n", config.QuoteList(f.Same), commentText(f.Why))
	}
}

func writeRules(b *strings.Builder, table *plan.Table) error {
	columns := slices.Concat(table.Columns, table.Unwritten)
	position := func(column *plan.Column) int { return slices.Index(table.Def.Columns, column.Def) }
	slices.SortStableFunc(columns, func(a, b *plan.Column) int { return cmp.Compare(position(a), position(b)) })

	lines, width := make([]string, len(columns)), 0
	for i, column := range columns {
		rule, err := column.Rule.YAML()
		if err != nil {
			return fmt.Errorf("%s.%s: %w", table.Def.Label, column.Def.Name, err)
		}
		lines[i] = config.Quote(column.Def.Name) + ": " + rule
		if column.Def.Generated != nil {
			lines[i] = "# " + config.Quote(column.Def.Name)
		}
		if len(lines[i]) <= commentColumn {
			width = max(width, len(lines[i]))
		}
	}
	b.WriteString("    columns:\n")
	for i, column := range columns {
		fmt.Fprintf(b, "      %-*s  # %s\n", width, lines[i], commentText(reasonFor(column)))
	}
	return nil
}

// reasonFor adds the source where the rule does not show it.
func reasonFor(column *plan.Column) string {
	if column.Rule.Auto && column.Source != "" {
		return column.Source + ": " + column.Why
	}
	return column.Why
}

// commentText keeps a name from the database from ending its comment and adding a setting.
func commentText(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }), " ")
}
