// Package export writes the rows of a plan to files instead of a database:
// one SQL script for the engine's own client, or a file for each table.
package export

import (
	"context"
	"io"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/outfile"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sink/records"
)

// Options say what to write and where.
type Options struct {
	Format records.Format
	// Out is the script's file, or the folder of the other formats. A script with none, or with "-", goes to standard output.
	Out         string
	Spreadsheet bool
	Shard       Shard
	// Triggers lets triggers fire while the script loads.
	Triggers bool
	Workers  int
}

// Check finds options that do not go together.
func (o Options) Check() error {
	switch {
	case o.Spreadsheet && o.Format != records.CSV:
		return message.Usage("--spreadsheet needs --format csv, not %s", o.Format)
	case o.Format != records.SQL && o.ToStdout():
		return message.Usage("--format %s writes a file for each table; name their folder with --out DIR", o.Format)
	}
	return nil
}

// ToStdout reports whether Out names no file or folder.
func (o Options) ToStdout() bool { return o.Out == "" || o.Out == "-" }

// Write exports a plan. If it fails, no file has changed, and a script on stdout lacks its COMMIT.
func Write(ctx context.Context, p *plan.Plan, options Options, stdout io.Writer) error {
	if err := options.Check(); err != nil {
		return err
	}
	switch {
	case options.Format != records.SQL:
		return writeFiles(ctx, p, options)
	case options.ToStdout():
		return writeScript(ctx, stdout, p, options)
	default:
		return outfile.Write(options.Out, func(w io.Writer) error { return writeScript(ctx, w, p, options) })
	}
}

func columnsOf(table *plan.Table) []*schema.Column {
	columns := make([]*schema.Column, len(table.Columns))
	for i, column := range table.Columns {
		columns[i] = column.Def
	}
	return columns
}
