package export

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/engine"
	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/plan"
	"github.com/seeder/seeder/internal/sink"
)

func writeFiles(ctx context.Context, p *plan.Plan, options Options) error {
	var files sink.FileSet
	defer files.Discard()
	if err := files.MakeFolder(options.Out); err != nil {
		return err
	}
	for i, name := range fileNames(p.Tables) {
		table := options.Shard.Slice(p.Tables[i])
		encoder, err := sink.NewFileEncoder(options.Format, engine.WrittenColumns(table), sink.FormatOptions{Header: true, Spreadsheet: options.Spreadsheet, Dialect: registry.Find(p.Schema.Dialect).Dialect})
		if err == nil {
			err = files.Add(filepath.Join(options.Out, name+"."+string(options.Format)), func(w io.Writer) error {
				return encoder.Write(ctx, w, table, sink.Options{Workers: options.Workers})
			})
		}
		if err != nil {
			return fmt.Errorf("exporting %s: %w", table.Def.Label, err)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return files.Commit()
}

// fileNames stay distinct on a file system that ignores case.
func fileNames(tables []*plan.Table) []string {
	names, seen := make([]string, len(tables)), map[string]int{}
	for i, table := range tables {
		names[i] = fileName(table.Def.Label)
		folded := strings.ToLower(names[i])
		if seen[folded]++; seen[folded] > 1 {
			names[i] += fmt.Sprintf("~%d", seen[folded])
		}
	}
	return names
}

// fileName percent-encodes whatever could lead out of the folder, hide the file, or be refused by some system.
func fileName(label string) string {
	stem, _, _ := strings.Cut(strings.ToLower(label), ".")
	isDevice := slices.Contains([]string{"con", "prn", "aux", "nul"}, stem) ||
		len(stem) == 4 && (stem[:3] == "com" || stem[:3] == "lpt") && '0' <= stem[3] && stem[3] <= '9'
	var name strings.Builder
	for i, c := range []byte(label) {
		if c < ' ' || c == 0x7f || strings.IndexByte(`/\:*?"<>|%~`, c) >= 0 || i == 0 && (c == '.' || c == '-' || isDevice) {
			fmt.Fprintf(&name, "%%%02X", c)
		} else {
			name.WriteByte(c)
		}
	}
	if label == "" {
		return "%"
	}
	return name.String()
}
