package config

import (
	"math"
	"strconv"

	"github.com/seeder/seeder/internal/config/datafile"
	"github.com/seeder/seeder/internal/config/document"
	"github.com/seeder/seeder/internal/value"
)

// Limits are what an application asks of a column's values, and its database does not. They are kept as a CHECK is, on any engine.
type Limits struct {
	// Required rules out NULL, and empty text.
	Required bool
	// Values are the only ones allowed.
	Values []value.Value
	// Min and Max are inclusive, or NULL.
	Min, Max value.Value
	// MinLength and MaxLength count characters. 0 is no limit.
	MinLength, MaxLength int
	// Pattern is a regular expression that must match somewhere in the text.
	Pattern string
	// Format is one of TextFormats. It picks the generator, and is not tested.
	Format string
}

// TextFormats are the values of Limits.Format.
var TextFormats = []string{"email", "url", "slug", "uuid", "ipv4", "ipv6"}

func (r *reader) limitFields(limits *Limits) []field {
	bound := func(e document.Entry) value.Value {
		r.text(e, "a number or a date")
		return datafile.FromNode(e.Value).Value()
	}
	return []field{
		{"required", func(e document.Entry) { limits.Required = r.truth(e) }},
		{"values", func(e document.Entry) { limits.Values = r.each(e) }},
		{"min", func(e document.Entry) { limits.Min = bound(e) }},
		{"max", func(e document.Entry) { limits.Max = bound(e) }},
		{"min_length", func(e document.Entry) { limits.MinLength = int(r.count(e, math.MaxInt32)) }},
		{"max_length", func(e document.Entry) { limits.MaxLength = int(r.count(e, math.MaxInt32)) }},
		{"format", func(e document.Entry) { limits.Format = r.choice(e, TextFormats) }},
		{"pattern", func(e document.Entry) { limits.Pattern = r.text(e, "a regular expression, in single quotes") }},
	}
}

func (r *reader) limits(e document.Entry) *Limits {
	limits := &Limits{}
	r.only(r.entries(e, "a map such as {min: 0, max: 100}"), "in limits", r.limitFields(limits))
	least, leastErr := strconv.ParseFloat(limits.Min.String(), 64)
	greatest, greatestErr := strconv.ParseFloat(limits.Max.String(), 64)
	if leastErr == nil && greatestErr == nil && least > greatest {
		r.fail(e.Line, "limits has min %s above max %s; swap them", limits.Min, limits.Max)
	}
	if limits.MaxLength > 0 && limits.MinLength > limits.MaxLength {
		r.fail(e.Line, "limits has min_length %d above max_length %d; swap them", limits.MinLength, limits.MaxLength)
	}
	return limits
}

func (l *Limits) yaml() string {
	var w ruleWriter
	add := func(given bool, key, yaml string) {
		if given {
			w.add(key, yaml)
		}
	}
	add(l.Required, "required", "true")
	add(l.Values != nil, "values", listYAML(l.Values, valueYAML))
	add(!l.Min.IsNull(), "min", valueYAML(l.Min))
	add(!l.Max.IsNull(), "max", valueYAML(l.Max))
	add(l.MinLength > 0, "min_length", strconv.Itoa(l.MinLength))
	add(l.MaxLength > 0, "max_length", strconv.Itoa(l.MaxLength))
	w.addText("format", l.Format)
	w.addText("pattern", l.Pattern)
	return w.braces()
}
