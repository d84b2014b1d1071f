package gen

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/value"
)

// Record makes rows whose columns are specs. A template in one may name another.
type Record struct {
	// Names are those of the columns. One that was given none has its generator's.
	Names []string

	slots   []*slot
	ordered []*Series
	// allSlots also counts those inside templates.
	allSlots int
}

// ParseField reads name=SPEC, or a spec with no name.
func ParseField(text string) Field {
	if at := strings.IndexAny(text, "=:{"); at > 0 && text[at] == '=' {
		return Field{Name: text[:at], Spec: text[at+1:]}
	}
	return Field{Spec: text}
}

// Record compiles the columns of a row.
func (r *Registry) Record(columns []Field) (*Record, error) {
	columns, err := nameColumns(columns)
	if err != nil {
		return nil, err
	}
	c := newBraceCompiler(columns)
	record := &Record{}
	for i := range columns {
		s, err := c.fieldSlot(r.top(), &columns[i])
		if err != nil {
			return nil, message.Usage("%w", err)
		}
		record.Names = append(record.Names, columns[i].Name)
		record.slots = append(record.slots, s)
	}
	record.ordered, record.allSlots = c.ordered, c.slots
	return record, nil
}

func nameColumns(columns []Field) ([]Field, error) {
	taken := map[string]bool{}
	for _, column := range columns {
		if column.Name != "" && taken[column.Name] {
			return nil, message.Usage("two columns are named %q; rename one", column.Name)
		}
		taken[column.Name] = true
	}
	columns = slices.Clone(columns)
	for i := range columns {
		if columns[i].Name != "" {
			continue
		}
		base := cmp.Or(columns[i].Spec[:nameLength(columns[i].Spec)], "column")
		name := base
		for n := 2; taken[name]; n++ {
			name = fmt.Sprintf("%s_%d", base, n)
		}
		taken[name] = true
		columns[i].Name = name
		columns[i].private = true
	}
	return columns, nil
}

// Ordered reports whether a row depends on those before it, as when a column is
// unique. Then each row must be asked for once, in order, by one goroutine at a time.
func (r *Record) Ordered() bool { return r.ordered != nil }

// Check returns an error if a unique column is known to run out before so many rows.
func (r *Record) Check(rows int64) error {
	var problems []error
	for _, series := range r.ordered {
		problems = append(problems, series.Check(rows))
	}
	return errors.Join(problems...)
}

// RecordReader makes the rows of a Record on one goroutine.
type RecordReader struct {
	record    *Record
	seed      uint64
	rand      random.Rand
	rendering *rendering
	cells     []value.Value
}

// Open returns a reader of the rows for a seed.
func (r *Record) Open(seed uint64) *RecordReader {
	return &RecordReader{
		record:    r,
		seed:      seed,
		rendering: newRendering(r.allSlots),
		cells:     make([]value.Value, len(r.slots)),
	}
}

// Row returns row i, from 0. The cells are valid until the next call.
func (r *RecordReader) Row(i int64) ([]value.Value, error) {
	startRow(&r.rand, r.seed, i)
	r.rendering.begin(&r.rand)
	for column, s := range r.record.slots {
		v, err := r.rendering.value(s)
		if err != nil {
			return nil, err
		}
		r.cells[column] = *v
	}
	return r.cells, nil
}
