package run

import (
	"io"
	"os"
	"path/filepath"

	"github.com/seeder/seeder/internal/engine/registry"
	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/guard"
	"github.com/seeder/seeder/internal/message"
)

// Inputs are the files that a command has read.
type Inputs []guard.Input

// Inputs lists the config, its data files, the lists that generators have read so far, and Stdin if that is a file.
func (o Options) Inputs(generators *gen.Registry) Inputs {
	var inputs Inputs
	if o.File != nil {
		for _, path := range o.File.Sources {
			role := "a data file"
			if path == o.File.Path {
				role = "the config file"
			}
			inputs.Add(path, role)
		}
	}
	for _, path := range generators.Files() {
		inputs.Add(path, "a generator's list")
	}
	if file, ok := o.Stdin.(*os.File); ok {
		if info, err := file.Stat(); err == nil {
			inputs = append(inputs, guard.Input{Opened: info, Role: "the file on standard input"})
		}
	}
	return inputs
}

// Add notes one more file. role says what it is to the command.
func (in *Inputs) Add(path, role string) {
	*in = append(*in, guard.Input{Path: path, Role: path + ", " + role + " that this command reads"})
}

func (j *job) inputs() Inputs {
	inputs := j.Inputs(j.generators)
	for _, path := range j.ddlFiles {
		inputs.Add(path, "the DDL")
	}
	if j.target == nil || j.target.Path == "" {
		return inputs
	}
	// The side files are beside the database itself, not beside a link to it.
	path, err := filepath.EvalSymlinks(j.target.Path)
	if err != nil {
		path = j.target.Path
	}
	inputs.Add(path, "the database")
	for _, suffix := range j.engine.SideFiles {
		inputs.Add(path+suffix, "a part of the database")
	}
	return inputs
}

// CheckOutputs refuses to replace any of the inputs, or any database.
func (in Inputs) CheckOutputs(paths ...string) error {
	for _, path := range paths {
		if err := guard.CheckOutput(path, in); err != nil {
			return err
		}
		if e := registry.OfFile(head(path)); e != nil {
			return message.Refused("writing %s would replace a %s database; choose another place with --out, or delete it first", path, e.Title)
		}
	}
	return nil
}

// head returns the first bytes of a regular file, or nothing.
func head(path string) []byte {
	const headBytes = 64
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, headBytes))
	return start
}
