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

// jsonSource draws documents, for a JSON column or for text that must parse as one.
type jsonSource struct {
	*ValueSource
	// members has a function for each of the domain's Fields.
	members []drawFunc
	// scalar draws a document that is no object or array, and the filling of an array.
	scalar drawFunc
}

func newJSONSource(d *ValueSource) *jsonSource {
	j := &jsonSource{ValueSource: d}
	for _, field := range d.Domain.Fields {
		j.members = append(j.members, d.part(field.Key, memberDomain(field.Domain), nil))
	}
	objectWillDo := j.anyType() || d.Domain.JSON == "object"
	if d.Domain.Inner != nil || !objectWillDo {
		j.scalar = d.part("label", scalarDomain(d.Domain), nil)
	}
	return j
}

func (j *jsonSource) anyType() bool { return j.Domain.JSON == "" || j.Domain.JSON == "any" }

// memberDomain makes a member a plain value where nothing but its presence is asked for.
func memberDomain(d *solve.Domain) *solve.Domain {
	switch {
	case d.Empty, d.Choices != nil, d.JSON == "object", d.JSON == "array", d.JSON == "null":
		return d
	}
	return scalarDomain(d)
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

func (j *jsonSource) draw(r *random.Rand, attempt int, out *value.Value) bool {
	generated := j.generate(r, attempt, out)
	kind := j.Domain.JSON
	switch {
	case !j.anyType():
	case j.Domain.Inner != nil:
		kind = "string"
	case generated && j.Fit(out):
		return true
	default:
		kind = "object"
		generated = false
	}
	generated = generated && eval.JSONType(out.B) == kind
	switch kind {
	case "object":
		j.object(r, attempt, generated, out)
	case "array":
		j.array(r, attempt, generated, out)
	case "null":
		out.SetB(value.JSON, append(out.B[:0], "null"...))
	default:
		var v value.Value
		j.scalar(r, attempt, &v)
		out.SetB(value.JSON, appendJSON(out.B[:0], &v))
	}
	return j.Fit(out)
}

// generate reports whether the generator gave a document. Text that is only digits is not taken for one.
func (j *jsonSource) generate(r *random.Rand, attempt int, out *value.Value) bool {
	if j.Gen == nil {
		return false
	}
	if attempt >= widenFrom && !oneIn(r, 2) {
		return false
	}
	j.Gen.Draw(r, out)
	if out.Kind == value.Text {
		return json.Valid(out.B) && eval.JSONType(out.B) != "number"
	}
	return out.Kind == value.JSON
}

// object puts the domain's fields into the generated object in out, or else into a new one.
func (j *jsonSource) object(r *random.Rand, attempt int, generated bool, out *value.Value) {
	members := map[string]json.RawMessage{}
	switch {
	case generated && len(j.members) == 0:
		return
	case generated:
		_ = json.Unmarshal(out.B, &members) // known to be an object
	case attempt >= widenFrom && oneIn(r, 2):
		members["id"] = strconv.AppendUint(nil, r.Below(1e9), 10) // for a key that holds the document
	}
	for i, field := range j.Domain.Fields {
		delete(members, field.Key)
		var v value.Value
		if j.members[i](r, attempt, &v) {
			members[field.Key] = appendJSON(nil, &v)
		}
	}
	setContainer(out, members)
}

// array is object for an array, whose fields are positions.
func (j *jsonSource) array(r *random.Rand, attempt int, generated bool, out *value.Value) {
	elements := []json.RawMessage{}
	fillTo := func(count int) {
		for len(elements) < count {
			var v value.Value
			j.scalar(r, attempt, &v)
			elements = append(elements, appendJSON(nil, &v))
		}
	}
	// The generator's elements would not be of the type that the domain asks for.
	if generated && j.Domain.Inner == nil {
		_ = json.Unmarshal(out.B, &elements) // known to be an array
		count := min(max(len(elements), j.Domain.MinLength), j.Domain.MaxLength)
		fillTo(count)
		elements = elements[:count]
	} else {
		fillTo(j.elementCount(r))
	}
	for i, field := range j.Domain.Fields {
		var v value.Value
		position, err := strconv.Atoi(field.Key)
		if err == nil && j.members[i](r, attempt, &v) {
			fillTo(position + 1)
			elements[position] = appendJSON(nil, &v)
		}
	}
	setContainer(out, elements)
}

// setContainer writes members that are already JSON, compacted and with an object's keys in order.
func setContainer[C map[string]json.RawMessage | []json.RawMessage](out *value.Value, container C) {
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
