package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/message"
)

// Field is a named value of a template, the same wherever it stands in one rendering.
type Field struct {
	Name string
	// Spec is a generator spec, the name of another field, or a brace template.
	Spec string
	// private keeps templates from seeing the field.
	private bool
}

// field finds a field. Inside its own definition, its name means a generator.
func (c *braceCompiler) field(name string) *Field {
	at := slices.IndexFunc(c.fields, func(f Field) bool { return f.Name == name && !f.private })
	if at < 0 || name == c.currentField() {
		return nil
	}
	return &c.fields[at]
}

func (c *braceCompiler) fieldSlot(in scope, field *Field) (*slot, error) {
	if known := c.fieldSlots[field.Name]; known != nil {
		return known, nil
	}
	if at := slices.Index(c.defining, field.Name); at >= 0 {
		return nil, fmt.Errorf("fields form a loop: %s uses %s", strings.Join(c.defining[at:], " uses "), field.Name)
	}
	c.defining = append(c.defining, field.Name)
	defer func() { c.defining = c.defining[:len(c.defining)-1] }()
	spec := field.Spec
	name, _, _ := strings.Cut(spec, ":")
	if isTemplate := strings.ContainsAny(spec, "{#?") && in.registry.Lookup(name) == nil; isTemplate {
		spec = complexName + ":template=" + spec
	}
	s, err := c.value(in.registry.top(), spec, false)
	if err != nil {
		if field.private {
			return nil, err
		}
		return nil, fmt.Errorf("field %s: %w", field.Name, err)
	}
	c.fieldSlots[field.Name] = s
	return s, nil
}

func (c *braceCompiler) sameAs(field *Field, spec *Spec) (*slot, error) {
	same, err := c.fieldSlot(spec.scope, field)
	if err != nil {
		return nil, err
	}
	return c.derived(&slot{same: same}, spec)
}

// unknownField explains a name that is no generator's, if it has to do with the fields.
func (c *braceCompiler) unknownField(name string) error {
	var names []string
	for _, field := range c.fields {
		if !field.private {
			names = append(names, field.Name)
		}
	}
	if slices.Contains(names, name) {
		return fmt.Errorf("fields form a loop: %s uses itself", name)
	}
	if hint := message.Hint(name, names); hint != "" && len(name) > 2 {
		return fmt.Errorf("unknown field or generator %q%s", name, hint)
	}
	return nil
}

func (c *braceCompiler) declare(in scope, i int) error {
	field := &c.fields[i]
	if field.Name == "" || nameLength(field.Name) != len(field.Name) {
		return fmt.Errorf("%q cannot name a field; use letters, digits and underscores", field.Name)
	}
	if c.field(field.Name) != field {
		return fmt.Errorf("field %s is given twice", field.Name)
	}
	_, err := c.fieldSlot(in, field)
	return err
}
