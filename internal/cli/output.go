package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/run"
	"github.com/seeder/seeder/internal/sink"
)

const defaultOutputRows = 10

// outputFlags say how much gen and render write, and where.
type outputFlags struct {
	rows   *int64
	stream bool
	out    string
}

func (f *outputFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.VarP(parsed("N", &f.rows, parseOutputRows), "rows", "l", "how many to write, also spelled --limit; 50k and 1e6 work (default 10)")
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		if name == "limit" {
			return "rows"
		}
		return pflag.NormalizedName(name)
	})
	flags.BoolVarP(&f.stream, "stream", "S", false, "keep writing until the reader closes the pipe")
	flags.VarP(parsed("FILE", &f.out, nonEmpty), "out", "o", "write to this file, whole or not at all")
	completeWith(cmd, "rows")
}

func parseOutputRows(text string) (*int64, error) {
	count, err := config.ParseCount(text)
	if err != nil || count > run.Endless {
		return nil, errors.New("expected a count such as 10, 50k or 1e6")
	}
	return &count, nil
}

// rowCount returns nil if no flag gives a count.
func (f *outputFlags) rowCount() (*int64, error) {
	switch {
	case f.rows != nil || !f.stream:
		return f.rows, nil
	case f.toFile():
		return nil, message.Usage("--stream never ends, so --out would never be complete; give --rows, or redirect the output")
	}
	return new(int64(run.Endless)), nil
}

func rowsOrDefault(rows *int64) int64 {
	if rows == nil {
		return defaultOutputRows
	}
	return *rows
}

func (f *outputFlags) toFile() bool { return f.out != "" && f.out != "-" }

// write sends the output where it was asked for. Only a person at a terminal is told of a
// seed that was picked, as these commands mostly stand in pipes and scripts.
func (f *outputFlags) write(a *app, origin run.Origin, inputs run.Inputs, write func(io.Writer) error) (err error) {
	if f.toFile() {
		if err := inputs.CheckOutputs(f.out); err != nil {
			return err
		}
		err = sink.WriteFile(f.out, write)
	} else {
		err = write(a.out)
	}
	if err == nil && origin.RandomSeed && a.errIsTerminal {
		a.notef("To repeat this, add %s", origin.Flags())
	}
	return err
}
