package cli

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink"
)

type genFlags struct {
	data                dataFlags
	output              outputFlags
	from, format, table string
	separator           *string
	options             sink.FormatOptions
	dialect             schema.Dialect
}

func newGenCommand(a *app) *cobra.Command {
	var f genFlags
	cmd := &cobra.Command{
		Use:   "gen [NAME=]SPEC...",
		Short: "Print rows of generated values, with no database",
		Long: "Gen prints a column for each spec, or the records of a table that only seeder.yaml defines.\n" +
			"The command `seeder generators` lists what a spec can name.",
		Example: "  seeder gen email country\n" +
			"  seeder gen login=email age=int:18,65 --rows 1k --format csv --header\n" +
			"  seeder gen --from staff --out staff.json",
		ValidArgsFunction: completeGenerators,
		RunE:              func(cmd *cobra.Command, specs []string) error { return f.run(cmd.Context(), a, specs) },
	}
	f.output.register(cmd)
	flags := cmd.Flags()
	flags.Var(parsed("NAME", &f.from, nonEmpty), "from", "make the records of this table in seeder.yaml")
	flags.VarP(parsed("NAME", &f.format, oneOf(sink.Formats()...)), "format", "f", "text, csv, tsv, json, ndjson or sql (default text, or by the ending of --out)")
	flags.VarP(parsed("TEXT", &f.separator, parseSeparator), "separator", "s", `between the cells of text or csv; \t is a tab (default a space, or a comma)`)
	flags.BoolVarP(&f.options.Header, "header", "H", false, "start text, csv or tsv with the names of the columns")
	flags.BoolVar(&f.options.Spreadsheet, "spreadsheet", false, "make csv or tsv that Excel opens properly, with no cell read as a formula")
	flags.VarP(parsed("NAME", &f.table, nonEmpty), "table", "t", "the table that sql inserts into (default data, or that of --from)")
	flags.Var(parsed("NAME", &f.dialect, parseDialect), "dialect", dialectChoices()+" (default "+string(registry.Default().Name())+" for sql)")
	f.data.register(cmd)
	completeWith(cmd, "format", sink.Formats()...)
	completeWith(cmd, "dialect", registry.Names()...)
	return cmd
}

func parseSeparator(text string) (*string, error) {
	return new(strings.ReplaceAll(text, `\t`, "\t")), nil
}

func (f *genFlags) run(ctx context.Context, a *app, specs []string) error {
	if (len(specs) == 0) == (f.from == "") {
		return message.Usage("give specs, as in seeder gen email age=int:18,65, or else --from and a table of seeder.yaml")
	}
	options, err := f.data.options()
	if err != nil {
		return err
	}
	generators, origin, err := options.Generators()
	if err != nil {
		return err
	}
	table, err := f.plan(ctx, options, generators, origin, specs)
	if err != nil {
		return err
	}
	encoder, err := f.encoder(table.Defs, options.File.Dialect)
	if err != nil {
		return err
	}
	a.printRuleWarnings(options.File, generators)
	for _, note := range table.Notes {
		a.warnf("%s: %s", f.from, note)
	}
	return f.output.write(a, origin, options.Inputs(generators), func(w io.Writer) error {
		return encoder.Write(ctx, w, table.Table, sink.Options{Workers: cmp.Or(table.Workers, options.File.Workers)})
	})
}

func (f *genFlags) plan(ctx context.Context, options run.Options, generators *gen.Registry, origin run.Origin, specs []string) (*run.Standalone, error) {
	rows, err := f.output.rowCount()
	if err != nil {
		return nil, err
	}
	if f.from == "" {
		return run.StandaloneFromSpecs(generators.InWorkingDir(), origin.Seed, specs, rowsOrDefault(rows))
	}
	request := run.StandaloneRequest{Name: f.from, Seed: origin.Seed, Rows: rows, DefaultRows: defaultOutputRows}
	return run.StandaloneFromConfig(ctx, generators, options.File, request)
}

func (f *genFlags) encoder(columns []*schema.Column, fileDialect schema.Dialect) (*sink.FileEncoder, error) {
	format, options := f.chosenFormat(), f.options
	if f.separator != nil {
		options.Separator = *f.separator
	} else if format == sink.Text {
		options.Separator = " "
	}
	dialect := f.dialect
	if format == sink.SQL {
		dialect = cmp.Or(dialect, fileDialect, registry.Default().Name())
		options.Table = &schema.Table{Name: cmp.Or(f.table, f.from, "data")}
		if namespace, name, _ := strings.Cut(options.Table.Name, "."); namespace != "" && name != "" {
			options.Table = &schema.Table{Namespace: namespace, Name: name}
		}
	}
	if dialect != "" {
		options.Dialect = registry.Find(dialect).Dialect
	}
	return sink.NewFileEncoder(format, columns, options)
}

// chosenFormat falls back on what the other flags imply.
func (f *genFlags) chosenFormat() sink.Format {
	ending := strings.TrimPrefix(filepath.Ext(f.output.out), ".")
	ending = strings.Replace(ending, "jsonl", "ndjson", 1)
	if format, err := sink.ParseFormat(cmp.Or(f.format, ending)); err == nil {
		return format
	}
	switch {
	case f.options.Spreadsheet:
		return sink.CSV
	case f.table != "" || f.dialect != "":
		return sink.SQL
	}
	return sink.Text
}
