package rule

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

const (
	// maxElements bounds the elements of arrays in one cell, nested ones multiplied.
	maxElements = 100_000
	// The fields of an object are inputs to later fields, in slots below zero: so many for each depth.
	slotsAtDepth = 1 << 20
)

// part is a field of an object or the element of an array.
type part struct {
	*Source
	nulls float64
}

func (c compiler) part(r *config.Rule) (part, error) {
	source, err := c.compile(r)
	if err != nil {
		return part{}, err
	}
	if (r.Unique || source.Generator.Unique) && !source.Generator.Distinct {
		return part{}, errors.New("unique cannot be kept inside an object or an array; make a hidden column unique and name it in an expr")
	}
	p := part{Source: source}
	for _, share := range []*float64{source.Generator.Nulls, r.Nulls} {
		if share != nil {
			p.nulls = *share
		}
	}
	return p, nil
}

func (p part) append(b []byte, r *random.Rand, input func(int) *value.Value, scratch *value.Value) ([]byte, error) {
	if p.nulls > 0 && r.Chance(p.nulls) {
		scratch.SetNull()
	} else if err := p.Eval(r, input, scratch); err != nil {
		return b, err
	}
	return value.AppendJSON(b, scratch), nil
}

func (s *Source) addInputs(slots []int) {
	for _, slot := range slots {
		if !slices.Contains(s.Inputs, slot) {
			s.Inputs = append(s.Inputs, slot)
		}
	}
}

// finishJSON gives a source its Draw if all its parts have one.
func (s *Source) finishJSON(parts []part) *Source {
	s.Generator.Kind = value.JSON
	if !slices.ContainsFunc(parts, func(p part) bool { return p.Generator.Draw == nil }) {
		eval := s.Eval
		s.Generator.Draw = func(r *random.Rand, out *value.Value) { _ = eval(r, nil, out) } // no part can fail
	}
	return s
}

// An object is a subject of its own: its fields agree with each other, and a billing address differs from a shipping one.
func (c compiler) object(fields []config.Column) (*Source, error) {
	c.depth++
	firstSlot := -c.depth * slotsAtDepth
	isField := func(slot int) bool { return slot >= firstSlot && slot < firstSlot+slotsAtDepth }
	source, parts, keys := &Source{}, make([]part, len(fields)), make([][]byte, len(fields))
	for i := range fields {
		var err error
		if parts[i], err = c.seeing(fields[:i], firstSlot).part(&fields[i].Rule); err != nil {
			return nil, err
		}
		source.addInputs(slices.DeleteFunc(slices.Clone(parts[i].Inputs), isField))
		source.Generator.Distinct = source.Generator.Distinct || parts[i].Generator.Distinct && parts[i].nulls == 0
		keys[i] = value.AppendJSONKey(appendComma(nil, i), fields[i].Name)
	}
	scratch := sync.Pool{New: func() any { return new(make([]value.Value, len(fields))) }}
	source.Eval = func(r *random.Rand, outer func(int) *value.Value, out *value.Value) (err error) {
		values := scratch.Get().(*[]value.Value)
		defer scratch.Put(values)
		input := func(slot int) *value.Value {
			if isField(slot) {
				return &(*values)[slot-firstSlot]
			}
			return outer(slot)
		}
		key := r.Uint64()
		saved, b := *r, out.B[:0]
		b = append(b, '{')
		for i := 0; i < len(parts) && err == nil; i++ {
			r.Reset(random.Key(key, fields[i].Name), saved.Row)
			r.Subject = key
			b, err = parts[i].append(append(b, keys[i]...), r, input, &(*values)[i])
		}
		*r = saved
		out.SetB(value.JSON, append(b, '}'))
		return err
	}
	return source.finishJSON(parts), nil
}

// seeing lets expressions name the earlier fields of their object, where no column has the name.
func (c compiler) seeing(earlier []config.Column, firstSlot int) compiler {
	outer := c
	c.Names = slices.Clip(c.Names)
	for _, field := range earlier {
		c.Names = append(c.Names, field.Name)
	}
	c.Resolve = func(path []string) (input, used int, err error) {
		input, used, err = outer.resolve(path)
		if at := slices.IndexFunc(earlier, func(f config.Column) bool { return f.Name == path[0] }); at >= 0 && errors.Is(err, ErrUnknown) {
			return firstSlot + at, 1, nil
		}
		return input, used, err
	}
	return c
}

func (c compiler) resolve(path []string) (input, used int, err error) {
	if c.Resolve == nil {
		return 0, 0, ErrUnknown
	}
	return c.Resolve(path)
}

// Each element has its own subject and its own row number, so that names and counters differ within an array.
func (c compiler) array(array *config.Array) (*Source, error) {
	least, most := int64(array.Min), int64(array.Max)
	if least < 0 || least > most {
		return nil, fmt.Errorf("an array cannot have from %d to %d elements", least, most)
	}
	if c.stride *= min(max(most, 1), maxElements+1); c.stride > maxElements {
		return nil, fmt.Errorf("arrays may hold %d elements in one cell at most; lower max", maxElements)
	}
	element, err := c.part(&array.Of)
	if err != nil {
		return nil, err
	}
	scratch := sync.Pool{New: func() any { return new(value.Value) }}
	source := &Source{Inputs: element.Inputs}
	source.Eval = func(r *random.Rand, input func(int) *value.Value, out *value.Value) (err error) {
		v := scratch.Get().(*value.Value)
		defer scratch.Put(v)
		count, key := r.Between(least, most), r.Uint64()
		saved, b := *r, out.B[:0]
		b = append(b, '[')
		for i := int64(0); i < count && err == nil; i++ {
			r.Reset(key, saved.Row*most+i)
			r.Subject = r.Uint64()
			b, err = element.append(appendComma(b, int(i)), r, input, v)
		}
		*r = saved
		out.SetB(value.JSON, append(b, ']'))
		return err
	}
	return source.finishJSON([]part{element}), nil
}

// appendComma goes before item i of a JSON object or array.
func appendComma(b []byte, i int) []byte {
	if i > 0 {
		return append(b, ',')
	}
	return b
}
