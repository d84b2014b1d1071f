package cli

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
)

type initFlags struct {
	planFlags
	out   string
	force bool
}

func newInitCommand(a *app) *cobra.Command {
	var flags initFlags
	cmd := &cobra.Command{
		Use:   "init",
		Short: "Write a seeder.yaml with every inferred rule spelled out",
		Long: "Init writes the rule that seeder infers for each column, and why. Left unchanged, the file gives the same\n" +
			"rows as no file. It records flags such as --rows, --locale and --exclude, but never the DSN.",
		Example: "  seeder init --dsn postgres://localhost/shop\n" +
			"  seeder init --ddl migrations --dialect mysql --tables 'order*' --out -",
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, _ []string) error { return flags.run(cmd.Context(), a) },
	}
	flags.register(cmd)
	flags.registerPrime(cmd, "write the rules of prime, which are more cautious and follow the existing rows")
	cmd.Flags().Lookup("config").Usage = "the same as --out: init reads no config file"
	cmd.Flags().VarP(parsed("FILE", &flags.out, nonEmpty), "out", "o", "where to write, or - for standard output (default seeder.yaml)")
	cmd.Flags().BoolVar(&flags.force, "force", false, "replace the file if it exists")
	return cmd
}

func (f *initFlags) run(ctx context.Context, a *app) error {
	path := cmp.Or(f.out, f.configPath, config.FileName)
	if _, err := os.Lstat(path); err == nil && path != "-" && !f.force {
		return errFileExists(path)
	}
	f.configPath = os.DevNull // only what is inferred goes in the file, and the old one may be broken
	given, err := f.options(a)
	if err != nil {
		return err
	}
	// A table that cannot be filled is the very reason to want a file.
	options := given
	options.SkipUnsolved = true
	options.Observer = newProgress(a, false)
	// With a seed, a schema gives the same file on any day.
	options.Seed = cmp.Or(options.Seed, new(uint64))
	dryRun, err := run.Preview(ctx, options)
	if err != nil {
		return err
	}
	text, err := inferredConfig(given, dryRun.Plan)
	if err != nil {
		return err
	}
	for _, skip := range dryRun.Plan.Skipped {
		if skip.Warn {
			a.warnf("%s has no rules in the file: %s", skip.Table.Label, skip.Reason)
		}
	}
	if path == "-" {
		_, err = io.WriteString(a.out, text)
		return err
	}
	if err := dryRun.Inputs.CheckOutputs(path); err != nil {
		return err
	}
	if err := writeConfig(path, text, f.force); err != nil {
		return err
	}
	a.notef("Wrote %s, with the rules of %s.", path, message.Count(len(dryRun.Plan.Tables), "table"))
	return nil
}

func errFileExists(path string) error {
	return message.Usage("%s already exists; pass --force to replace it, or --out FILE to write another", path)
}

// writeConfig leaves no half-written file, and replaces an old one only when the new one is whole.
func writeConfig(path, text string, replace bool) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil && replace {
		if info, err := os.Stat(resolved); err == nil && !info.Mode().IsRegular() {
			return message.Usage("%s is not a regular file; --out - writes to standard output", path)
		}
		path, target = resolved, resolved+"."+rand.Text()
	}
	file, err := os.OpenFile(target, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) && !replace {
		return errFileExists(path)
	}
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	err = errors.Join(err, file.Close())
	if err == nil && target != path {
		err = os.Rename(target, path)
	}
	if err != nil {
		_ = os.Remove(target)
	}
	return err
}
