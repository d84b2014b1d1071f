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

// object makes each object a subject of its own: its fields agree with each
// other, and a billing address differs from a shipping one.
func (c compiler) object(fields []config.Column) (*Source, error) {
	c.depth++
	firstSlot := -c.depth * slotsAtDepth
	isField := func(slot int) bool { return slot >= firstSlot && slot < firstSlot+slotsAtDepth }
	source := &Source{}
	parts := make([]part, len(fields))
	keys := make([][]byte, len(fields))
	for i := range fields {
		field, err := c.withFields(fields[:i], firstSlot).part(&fields[i].Rule)
		if err != nil {
			return nil, err
		}
		outerInputs := slices.DeleteFunc(slices.Clone(field.Inputs), isField)
		source.addInputs(outerInputs)
		if field.Generator.Distinct && field.nulls == 0 {
			source.Generator.Distinct = true
		}
		parts[i] = field
		keys[i] = value.AppendJSONKey(nil, fields[i].Name)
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
		saved := *r
		b := out.B[:0]
		b = append(b, '{')
		for i := 0; i < len(parts) && err == nil; i++ {
			r.Reset(random.Key(key, fields[i].Name), saved.Row)
			r.Subject = key
			b = append(value.AppendJSONComma(b), keys[i]...)
			b, err = parts[i].append(b, r, input, &(*values)[i])
		}
		*r = saved
		out.SetB(value.JSON, append(b, '}'))
		return err
	}
	return source.finishJSON(parts), nil
}

// withFields lets expressions name the earlier fields of their object, where no column has the name.
func (c compiler) withFields(earlier []config.Column, firstSlot int) compiler {
	outer := c
	c.Names = slices.Clip(c.Names)
	for _, field := range earlier {
		c.Names = append(c.Names, field.Name)
	}
	c.Resolve = func(path []string) (input, used int, err error) {
		input, used, err = outer.resolve(path)
		at := slices.IndexFunc(earlier, func(f config.Column) bool { return f.Name == path[0] })
		if at >= 0 && errors.Is(err, ErrUnknown) {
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

// array gives each element its own subject and its own row number, so that names and counters differ within an array.
func (c compiler) array(array *config.Array) (*Source, error) {
	least, most := int64(array.Min), int64(array.Max)
	if least < 0 || least > most {
		return nil, fmt.Errorf("an array cannot have from %d to %d elements", least, most)
	}
	c.stride *= min(max(most, 1), maxElements+1)
	if c.stride > maxElements {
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
		count := r.Between(least, most)
		key := r.Uint64()
		saved := *r
		b := out.B[:0]
		b = append(b, '[')
		for i := int64(0); i < count && err == nil; i++ {
			r.Reset(key, saved.Row*most+i)
			r.Subject = r.Uint64()
			b, err = element.append(value.AppendJSONComma(b), r, input, v)
		}
		*r = saved
		out.SetB(value.JSON, append(b, ']'))
		return err
	}
	return source.finishJSON([]part{element}), nil
}
