package gen

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// value compiles what a placeholder or a field holds.
func (c *braceCompiler) value(in scope, text string, placeholder bool) (*slot, error) {
	name, options, _ := strings.Cut(text, ":")
	def := in.registry.Lookup(strings.TrimSpace(name))
	// A field's spec names generators first, and so does a placeholder with options that only a generator has.
	if field := c.field(name); field != nil && (placeholder || def == nil) {
		caseAndNulls := CommonOptions()[:2]
		spec := &Spec{def: &Definition{}, name: name, options: caseAndNulls, given: map[string]setting{}, scope: in}
		err := spec.readOptions(options)
		if err == nil {
			return c.sameAs(field, spec)
		}
		if def == nil {
			return nil, spec.wrapError(err)
		}
	}
	if def == nil {
		if err := c.unknownField(name); err != nil {
			return nil, err
		}
	}
	spec, err := in.parse(text, Option{Name: "ordinal", Type: IntOption})
	if err != nil {
		return nil, err
	}
	if spec.Has("ordinal") {
		return c.repeated(spec, c.earlier[def.Name])
	}
	s, err := c.generated(spec, placeholder)
	if err == nil && len(c.defining) == 0 {
		c.earlier[def.Name] = append(c.earlier[def.Name], s)
	}
	return s, err
}

func (c *braceCompiler) repeated(spec *Spec, earlier []*slot) (*slot, error) {
	ordinal := spec.args().Int64("ordinal")
	if ordinal < 0 || ordinal >= int64(len(earlier)) {
		return nil, spec.wrapError(fmt.Errorf("ordinal %d repeats a value that has not come: there are %d before it, and the first is 0", ordinal, len(earlier)))
	}
	return c.derived(&slot{same: earlier[ordinal]}, spec)
}

func (c *braceCompiler) generated(spec *Spec, placeholder bool) (s *slot, err error) {
	// The template of a complex joins this one, so that it sees the fields.
	isComplex := spec.def.Name == complexName && spec.def.custom == nil && spec.alias == ""
	if isComplex && spec.Has("template") && !spec.Has("unique") {
		args := spec.args()
		pieces, err := c.pieces(args.scope(), "", args.Text("template"), delimiters{"{", "}"})
		if err != nil {
			return nil, spec.wrapError(err)
		}
		return c.derived(&slot{pieces: pieces}, spec)
	}
	// A bare {time} is an instant, as it is in other tools' templates.
	isTime := placeholder && spec.def.Name == "time" && spec.alias == ""
	if isTime && !slices.ContainsFunc([]string{"min", "max", "seconds", "format", "zone"}, spec.Has) {
		spec.given["format"] = setting{text: "simple"}
	}
	s = &slot{use: c.subjects.Next(spec)}
	if s.series, err = NewSeries(spec); err != nil {
		return nil, err
	}
	if s.series.Ordered() {
		c.ordered = append(c.ordered, s.series)
	}
	return c.add(s), nil
}

var errUniqueInside = errors.New("unique cannot be kept for a part of a value; put it on the whole")

func (c *braceCompiler) derived(s *slot, spec *Spec) (*slot, error) {
	s.common = &Generator{Draw: keepValue}
	if err := s.common.applyCommon(spec.args()); err != nil {
		return nil, spec.wrapError(err)
	}
	return c.add(s), nil
}
