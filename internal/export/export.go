// Package export writes the rows of a plan to files instead of a database: one SQL
// script for the engine's own client (script.go), or a file for each table (files.go).
// Start at Write. A script takes the same steps as a live load, in the engine's own SQL.
package export

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sink"
)

// Options say what to write and where.
type Options struct {
	Format sink.Format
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
	case o.Spreadsheet && o.Format != sink.CSV:
		return message.Usage("--spreadsheet needs --format csv, not %s", o.Format)
	case o.Format != sink.SQL && o.ToStdout():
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
	case options.Format != sink.SQL:
		return writeFiles(ctx, p, options)
	case options.ToStdout():
		return writeScript(ctx, stdout, p, options)
	default:
		return sink.WriteFile(options.Out, func(w io.Writer) error { return writeScript(ctx, w, p, options) })
	}
}

// Paths lists the files that Write would make or replace. Except for a script, they are in the order of the plan's tables.
func (o Options) Paths(p *plan.Plan) []string {
	switch {
	case o.ToStdout():
		return nil
	case o.Format == sink.SQL:
		return []string{o.Out}
	}
	return collection.Map(fileNames(p.Tables), func(name string) string { return filepath.Join(o.Out, name+"."+string(o.Format)) })
}

// Warnings name the constraints that the rows may break. A live load would leave those to the server.
func Warnings(p *plan.Plan) []string {
	var warnings []string
	for _, table := range p.Tables {
		for _, name := range table.Untested {
			warnings = append(warnings, fmt.Sprintf("%s: seeder could not test every row against %s, so the export may fail to load; "+
				"if it does, give the columns values that pass in seeder.yaml", table.Def.Label, name))
		}
	}
	return warnings
}
