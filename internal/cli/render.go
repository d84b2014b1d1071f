package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/textfile"
)

const maxTemplateFile = 4 * textfile.MiB

type renderFlags struct {
	data         dataFlags
	output       outputFlags
	path, syntax string
	fields       []string
	delimiters   [2]string
	escape       gen.Escaper
}

func newRenderCommand(a *app) *cobra.Command {
	var f renderFlags
	cmd := &cobra.Command{
		Use:   "render [TEMPLATE]",
		Short: "Fill a text template with generated values",
		Long: "Render takes a template as an argument, from --template or from standard input, and writes it --rows times.\n" +
			"One with {{ is a Go template, in which every generator is a function; any other is a brace template.",
		Example: "  seeder render '{firstname} <{email}> ###-??'\n" +
			"  seeder render --field id=uuid '{\"id\": \"{id}\", \"url\": \"/users/{id}\"}'\n" +
			"  seeder render '{{ range Loop 2 4 }}{{ Int 1 6 }} {{ end }}' --rows 3",
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, args []string) error { return f.run(cmd.Context(), a, args) },
	}
	f.output.register(cmd)
	flags := cmd.Flags()
	flags.VarP(parsed("FILE", &f.path, nonEmpty), "template", "T", "read the template from this file")
	flags.Var(parsed("NAME", &f.syntax, oneOf(string(gen.BraceSyntax), string(gen.GoSyntax))), "syntax", "brace or go (default go if the template has {{)")
	flags.StringArrayVar(&f.fields, "field", nil, "`NAME=SPEC`: a value that is the same all through one rendering; repeatable")
	flags.Var(parsed("OPEN,CLOSE", &f.delimiters, parseDelimiters), "delims", "other delimiters, such as '<,>'; # and ? are then plain text")
	flags.Var(parsed("NAME", &f.escape, gen.ParseEscaper), "escape", "escape generated values for quotes in sql, mysql, json, csv or html")
	f.data.register(cmd)
	completeWith(cmd, "syntax", string(gen.BraceSyntax), string(gen.GoSyntax))
	completeWith(cmd, "escape", gen.Escapers()...)
	return cmd
}

func parseDelimiters(text string) ([2]string, error) {
	open, closing, _ := strings.Cut(text, ",")
	pair := [2]string{strings.TrimSpace(open), strings.TrimSpace(closing)}
	if pair[0] == "" || pair[1] == "" || strings.Contains(text, `\`) {
		return pair, errors.New("expected two delimiters with a comma between, such as '<,>', and no backslash")
	}
	return pair, nil
}

func (f *renderFlags) run(ctx context.Context, a *app, args []string) error {
	rows, err := f.output.rowCount()
	if err != nil {
		return err
	}
	options, err := f.data.options()
	if err != nil {
		return err
	}
	registry, origin, err := options.Generators()
	if err != nil {
		return err
	}
	template, err := f.compile(a, registry.InWorkingDir(), args)
	if err != nil {
		return err
	}
	a.printRuleWarnings(options.File, registry)
	options.Stdin = a.in
	inputs := options.Inputs(registry)
	if f.path != "" {
		inputs.Add(f.path, "the template")
	}
	return f.output.write(a, origin, inputs, func(w io.Writer) error {
		return writeRenderings(ctx, w, template, origin.Seed, rowsOrDefault(rows))
	})
}

func (f *renderFlags) compile(a *app, registry *gen.Registry, args []string) (*gen.Template, error) {
	options := gen.TemplateOptions{Syntax: gen.Syntax(f.syntax), Open: f.delimiters[0], Close: f.delimiters[1], Escape: f.escape}
	for _, text := range f.fields {
		field := gen.ParseField(text)
		if field.Name == "" {
			return nil, message.Usage("--field %q: expected a name and a spec, as in id=uuid", text)
		}
		options.Fields = append(options.Fields, field)
	}
	text, err := f.read(a, args, &options.Name)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(text) == "" {
		return nil, message.Usage("the template is empty; give one such as '{name} <{email}>'")
	}
	return registry.Template(text, options)
}

// read returns the template's text, and sets name to where it came from.
func (f *renderFlags) read(a *app, args []string, name *string) (string, error) {
	switch {
	case len(args) > 1, len(args) == 1 && f.path != "":
		return "", message.Usage("give one template: as one argument, in quotes, or with --template")
	case len(args) == 1 && args[0] != "-":
		return args[0], nil
	case f.path != "" && f.path != "-":
		*name = f.path
		return textfile.Read(f.path, maxTemplateFile)
	case a.inIsTerminal && len(args) == 0 && f.path == "":
		return "", message.Usage("give a template as an argument, with --template FILE, or on standard input")
	}
	*name = "standard input"
	return textfile.ReadFrom(*name, a.in, maxTemplateFile)
}

func writeRenderings(ctx context.Context, w io.Writer, template *gen.Template, seed uint64, rows int64) (err error) {
	const batchBytes = 32 << 10
	var b []byte
	for row := range rows {
		start := len(b)
		if b, err = template.Render(b, seed, row, rows); err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
		end := start + lengthWithoutBlankLines(b[start:])
		b = append(b[:end], '\n')
		if len(b) >= batchBytes || row == rows-1 {
			if _, err := w.Write(b); err != nil {
				return err
			}
			b = b[:0]
		}
	}
	return nil
}

// lengthWithoutBlankLines measures text up to the line break after its last line that is not blank.
func lengthWithoutBlankLines(text []byte) int {
	end := len(bytes.TrimRight(text, " \t\r\n"))
	if lineBreak := bytes.IndexAny(text[end:], "\r\n"); lineBreak >= 0 {
		return end + lineBreak
	}
	return len(text)
}
