package export

import (
	"context"
	"fmt"
	"io"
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
	dialect := registry.Find(p.Schema.Dialect).Dialect
	format := sink.FormatOptions{Header: true, Spreadsheet: options.Spreadsheet, Dialect: dialect}
	for i, path := range options.Paths(p) {
		table := options.Shard.Slice(p.Tables[i])
		encoder, err := sink.NewFileEncoder(options.Format, engine.WrittenColumns(table), format)
		if err == nil {
			err = files.Add(path, func(w io.Writer) error {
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
		seen[folded]++
		if seen[folded] > 1 {
			names[i] += fmt.Sprintf("~%d", seen[folded])
		}
	}
	return names
}

// fileName percent-encodes whatever could lead out of the folder, hide the file, or be refused by some system.
func fileName(label string) string {
	if label == "" {
		return "%"
	}
	badStart := label[0] == '.' || label[0] == '-' || isWindowsDevice(label)
	var name strings.Builder
	for i, c := range []byte(label) {
		isControl := c < ' ' || c == 0x7f
		isReserved := strings.IndexByte(`/\:*?"<>|%~`, c) >= 0
		if isControl || isReserved || i == 0 && badStart {
			fmt.Fprintf(&name, "%%%02X", c)
		} else {
			name.WriteByte(c)
		}
	}
	return name.String()
}

// isWindowsDevice reports whether Windows takes a name, whatever its extension, for a device such as NUL or COM1.
func isWindowsDevice(name string) bool {
	stem, _, _ := strings.Cut(strings.ToLower(name), ".")
	if len(stem) == 4 && '0' <= stem[3] && stem[3] <= '9' {
		return stem[:3] == "com" || stem[:3] == "lpt"
	}
	return slices.Contains([]string{"con", "prn", "aux", "nul"}, stem)
}
