package solve

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/eval"
	"github.com/seeder/seeder/internal/value"
)

// requireJSON asks for one type of document. A domain that is asked for two is empty.
func (d *Domain) requireJSON(kind string) {
	switch {
	case d.JSON == "" || d.JSON == "any":
		d.JSON = kind
	case kind != "any" && kind != d.JSON:
		d.Empty = true
	}
}

// partAtPath returns the member that a path leads to within a document.
func (d *Domain) partAtPath(document, path *schema.Expr) *Domain {
	part, _ := d.partFor(document)
	v, constant := eval.Constant(path)
	if part == nil || !constant || !part.canEncode() {
		return nil
	}
	// Where any element will do, the first does.
	if v.Kind == value.Text {
		v = value.OfText(strings.ReplaceAll(v.String(), "[*]", "[0]"))
	}
	steps, ok := eval.JSONPath(&v)
	if !ok {
		return nil
	}
	for _, step := range steps {
		part = part.member(step)
	}
	return part
}

// member returns the domain under a key. A short key of digits is a position in an array.
func (d *Domain) member(key string) *Domain {
	const maxIndexDigits = 2
	allDigits := key != "" && strings.Trim(key, "0123456789") == ""
	if allDigits && len(key) <= maxIndexDigits {
		d.requireJSON("array")
	} else {
		d.requireJSON("object")
	}
	return d.field(key, &schema.Type{Kind: schema.JSON})
}

// field returns the domain of a named part, and adds one of the type if there is none.
func (d *Domain) field(key string, t *schema.Type) *Domain {
	if known := d.FieldDomain(key); known != nil {
		return known
	}
	added := Largest(OfType(t)).Clone()
	d.Fields = append(d.Fields, Field{Key: key, Domain: added})
	return added
}

// FieldDomain returns nil for a key that is not among the Fields.
func (d *Domain) FieldDomain(key string) *Domain {
	for _, field := range d.Fields {
		if field.Key == key {
			return field.Domain
		}
	}
	return nil
}

// solveJSON solves the predicates on a document: validity, keys and containment.
func (d *Domain) solveJSON(e *schema.Expr, g goal) {
	if len(e.Args) == 0 || !d.canEncode() {
		return
	}
	part, _ := d.partFor(e.Args[0])
	if part == nil {
		return
	}
	rest := constants(e.Args[1:])
	switch {
	case e.Is("json_valid") && !g.negated:
		part.requireJSON("any")
	case len(rest) == 0:
	case e.Is("?", "?&", "?|", "jsonb_exists"):
		keys, _ := eval.JSONPath(&rest[0])
		for _, key := range keys {
			member := part.member(key)
			if g.negated {
				member.Empty = true
			} else {
				member.NotNull = true
			}
		}
	case e.Is("json_contains_path", "json_exists", "@?", "jsonb_path_exists") && !g.negated:
		for _, path := range e.Args[1:] {
			if v, _ := eval.Constant(path); strings.HasPrefix(string(v.B), "$") {
				d.partAtPath(e.Args[0], path)
			}
		}
	case e.Is("@>", "json_contains") && !g.negated:
		part.requireContent(rest[0].B)
	}
}

// requireContent solves "x @> document".
func (d *Domain) requireContent(document []byte) {
	var members map[string]json.RawMessage
	if json.Unmarshal(document, &members) != nil {
		d.Choices = []value.Value{{Kind: value.JSON, B: document}}
		return
	}
	d.requireJSON("object")
	for _, key := range slices.Sorted(maps.Keys(members)) {
		d.member(key).requireContent(members[key])
	}
}

// solveJSONType solves "json_type(x) = name", with the names of any engine.
func (d *Domain) solveJSONType(call *schema.Expr, name string) {
	part, _ := d.partFor(call.Args[0])
	if len(call.Args) == 2 {
		part = d.partAtPath(call.Args[0], call.Args[1])
	}
	kind, known := map[string]string{
		"object": "object", "array": "array", "string": "string", "text": "string", "number": "number", "integer": "number",
		"boolean": "boolean", "true": "boolean", "null": "null",
	}[strings.ToLower(name)]
	if part != nil && known {
		part.requireJSON(kind)
	}
}
