package config

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/seeder/seeder/internal/config/datafile"
)

// Meaning returns a hash of the file's rules, generators and data. It is the same however
// they are laid out, commented or quoted, and in whatever order the tables come.
func (f *File) Meaning() string {
	hash := sha256.New()
	rules := f.Rules
	rules.Tables = slices.SortedFunc(slices.Values(rules.Tables), func(a, b Table) int { return cmp.Compare(a.Name, b.Name) })
	if len(rules.Datasets) == 0 {
		rules.Datasets = nil
	}
	// Positions and datasets spell themselves below. A file cannot hold a value that JSON lacks.
	_ = json.NewEncoder(hash).Encode(rules)
	_ = json.NewEncoder(hash).Encode(f.Profiles)
	_, _ = fmt.Fprintf(hash, "%q\n", f.Password)
	generators := map[string]string{}
	for _, custom := range f.Generators {
		generators[custom.Name] = fmt.Sprintf("%q %q %q", custom.Spec, custom.Template, custom.Formats)
	}
	for _, name := range slices.Sorted(maps.Keys(generators)) {
		_, _ = fmt.Fprintf(hash, "%q %s\n", name, generators[name])
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// IsEmpty reports whether the file has no setting at all, as when a save has only begun.
func (f *File) IsEmpty() bool { return len(f.At) == 0 }

// MarshalJSON leaves positions out of a Meaning.
func (Position) MarshalJSON() ([]byte, error) { return []byte("null"), nil }

// MarshalJSON gives a Meaning a hash of the cells, and of the options that say how to read them.
func (d *Dataset) MarshalJSON() ([]byte, error) {
	hash := sha256.New()
	_, _ = fmt.Fprintln(hash, d.Columns, d.Rows, d.Absent)
	if s := d.raw; s != nil {
		_, _ = fmt.Fprintf(hash, "%q %q %v %d\n", s.names, s.columns, s.conventions, s.header)
		for _, r := range s.renames {
			_, _ = fmt.Fprintf(hash, "%q %q\n", r.from, r.to)
		}
		var line []byte
		for i := range s.records.Len() {
			line = line[:0]
			for _, cell := range s.records.Record(i).Cells {
				if cell.Form == datafile.Quoted && cell.Text != "" {
					cell.Form = datafile.Bare
				}
				line = append(append(append(line, cell.Text...), 0), byte(cell.Form))
			}
			hash.Write(append(line, '\n'))
		}
	}
	return json.Marshal(hash.Sum(nil))
}
