package draw

import (
	"encoding/json"
	"strconv"

	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/plan/solve"
	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// document draws JSON, for a JSON column or for text that must parse as it.
type document struct {
	*ValueSource
	members []func(*random.Rand, int, *value.Value) bool
	// scalar draws a document that is no object or array, and the filling of an array.
	scalar func(*random.Rand, int, *value.Value) bool
}

func (d *ValueSource) documents() func(*random.Rand, int, *value.Value) bool {
	doc := &document{ValueSource: d}
	for _, field := range d.Domain.Fields {
		doc.members = append(doc.members, d.member(field))
	}
	if d.Domain.Inner != nil || d.Domain.JSON != "" && d.Domain.JSON != "object" && d.Domain.JSON != "any" {
		doc.scalar = d.part("label", scalarDomain(d.Domain), nil)
	}
	return doc.draw
}

// member draws a plain value where nothing but its presence is asked for.
func (d *ValueSource) member(field solve.Field) func(*random.Rand, int, *value.Value) bool {
	switch domain := field.Domain; {
	case domain.Empty || domain.Choices != nil || domain.JSON == "object" || domain.JSON == "array" || domain.JSON == "null":
		return d.part(field.Key, domain, nil)
	default:
		return d.part(field.Key, scalarDomain(domain), nil)
	}
}

func scalarDomain(d *solve.Domain) *solve.Domain {
	switch {
	case d.Inner != nil:
		return d.Inner
	case d.JSON == "number":
		return solve.NewDomain(&schema.Type{Kind: schema.Int, Name: "int4", Max: 1 << 30})
	case d.JSON == "boolean":
		return solve.NewDomain(&schema.Type{Kind: schema.Bool, Name: "bool"})
	}
	return solve.NewDomain(&schema.Type{Kind: schema.Text, Name: "varchar", Length: 24})
}

func (doc *document) draw(r *random.Rand, attempt int, out *value.Value) bool {
	domain := doc.Domain
	generated := false
	if doc.Gen != nil && (attempt < strayFrom || r.IntN(2) == 0) {
		doc.Gen.Draw(r, out)
		generated = out.Kind == value.JSON || out.Kind == value.Text && json.Valid(out.B) && eval.JSONType(out.B) != "number"
	}
	kind := domain.JSON
	switch open := kind == "" || kind == "any"; {
	case open && domain.Inner != nil:
		kind = "string"
	case open && generated && doc.Fit(out):
		return true
	case open:
		kind, generated = "object", false
	}
	generated = generated && eval.JSONType(out.B) == kind
	switch kind {
	case "object":
		doc.object(r, attempt, generated, out)
	case "array":
		doc.array(r, attempt, generated, out)
	case "null":
		out.SetB(value.JSON, append(out.B[:0], "null"...))
	default:
		var v value.Value
		doc.scalar(r, attempt, &v)
		out.SetB(value.JSON, appendJSON(out.B[:0], &v))
	}
	return doc.Fit(out)
}

func (doc *document) object(r *random.Rand, attempt int, generated bool, out *value.Value) {
	members := map[string]json.RawMessage{}
	switch {
	case generated && len(doc.members) == 0:
		return
	case generated:
		_ = json.Unmarshal(out.B, &members) // known to be an object
	case attempt >= strayFrom && r.IntN(2) == 0:
		members["id"] = strconv.AppendUint(nil, r.Below(1e9), 10) // for a key that holds the document
	}
	for i, field := range doc.Domain.Fields {
		var v value.Value
		if delete(members, field.Key); doc.members[i](r, attempt, &v) {
			members[field.Key] = appendJSON(nil, &v)
		}
	}
	doc.marshal(members, out)
}

func (doc *document) array(r *random.Rand, attempt int, generated bool, out *value.Value) {
	var elements []json.RawMessage
	if generated {
		_ = json.Unmarshal(out.B, &elements) // known to be an array
	}
	count := min(max(len(elements), doc.Domain.MinLength), doc.Domain.MaxLength)
	if !generated {
		count = doc.count(r)
	}
	fill := func(count int) {
		for len(elements) < count {
			var v value.Value
			doc.scalar(r, attempt, &v)
			elements = append(elements, appendJSON(nil, &v))
		}
	}
	fill(count)
	elements = append([]json.RawMessage{}, elements[:count]...)
	for i, field := range doc.Domain.Fields {
		var v value.Value
		if position, err := strconv.Atoi(field.Key); err == nil && doc.members[i](r, attempt, &v) {
			fill(position + 1)
			elements[position] = appendJSON(nil, &v)
		}
	}
	doc.marshal(elements, out)
}

func (*document) marshal(container any, out *value.Value) {
	encoded, _ := json.Marshal(container) // its members are valid documents
	out.SetB(value.JSON, append(out.B[:0], encoded...))
}

// appendJSON writes an array literal as a string, since a CHECK reads such a member by casting its text.
func appendJSON(b []byte, v *value.Value) []byte {
	if v.Kind == value.Text || v.Kind == value.Array {
		return value.EscapeHTML.AppendString(b, v.B)
	}
	return value.AppendJSON(b, v)
}
