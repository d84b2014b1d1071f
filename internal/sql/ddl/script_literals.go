package ddl

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/schema"
	"github.com/seeder/seeder/internal/sql/sqltext"
	"github.com/seeder/seeder/internal/value"
)

func (s *Script) attachLiterals(built *schema.Schema) {
	byName := map[Name]*schema.Table{}
	for _, t := range built.Tables {
		byName[Name{Namespace: t.Namespace, Name: t.Name}] = t
	}
	referred := ReferredColumns(built)
	for _, from := range s.Tables {
		if t := byName[from.Root().Name]; t != nil && s.rows[from].mayExist() {
			s.attach(t, from, referred)
		}
	}
}

// ReferredColumns are those whose values must be known for literal rows to serve as parents.
func ReferredColumns(s *schema.Schema) map[*schema.Column]bool {
	referred := map[*schema.Column]bool{}
	for _, t := range s.Tables {
		for _, key := range t.ForeignKeys {
			for _, column := range key.ParentColumns {
				referred[column] = true
			}
		}
	}
	return referred
}

func markUnreadable(t *schema.Table, why string) {
	if t.Literals == nil {
		t.Literals = &schema.Literals{}
	}
	t.Literals.Unreadable = cmp.Or(t.Literals.Unreadable, why)
}

func (s *Script) attach(t *schema.Table, from *Table, referred map[*schema.Column]bool) {
	r := s.rows[from]
	s.dropDuplicates(from)
	markUnreadable(t, r.unreadable)
	added := make([][]value.Value, r.count)
	for i := range added {
		added[i] = make([]value.Value, len(t.Columns))
	}
	for j, column := range t.Columns {
		source := s.Column(from, column.Name)
		for i, v := range r.cells[source] {
			added[i][j] = s.convertCell(column.Type, v)
		}
		if place := r.computed[source]; place != "" && referred[column] {
			markUnreadable(t, fmt.Sprintf("the server computes their %s at %s", column.Name, place))
		}
	}
	for i, row := range added {
		if !r.deleted[i] {
			t.Literals.Rows = append(t.Literals.Rows, row)
		}
	}
	for _, trigger := range t.Triggers {
		for _, target := range trigger.Inserts {
			if trigger.OnInsert && r.fired[trigger.Name] && target != t {
				markUnreadable(target, "the trigger "+trigger.Name+" adds them")
			}
		}
	}
}

// convertCell gives a value the kind that its column takes.
func (s *Script) convertCell(t *schema.Type, v value.Value) value.Value {
	text := v.String()
	switch {
	case v.IsNull():
		return v
	case v.Kind == value.Bytes:
		text = string(v.B)
	case v.Kind == value.Bool && t.Kind != schema.Text:
		text = fmt.Sprint(v.N)
	}
	switch t.Kind {
	case schema.Bool:
		if truth, ok := ParseBool(text); ok {
			return value.OfBool(truth)
		}
	case schema.Bytes:
		if s.DecodeBytes != nil {
			text = s.DecodeBytes(text)
		}
		const maxBinaryLength = 255
		if t.Fixed && t.Length <= maxBinaryLength {
			text += strings.Repeat("\x00", max(t.Length-len(text), 0))
		}
	case schema.UUID:
		text = strings.ToLower(text)
	case schema.Array:
		return value.Value{Kind: value.Array, B: []byte(text)}
	}
	return sqltext.ParseCell(t, text)
}

// ParseBool reads a boolean in any spelling that a dump or an option gives it.
func ParseBool(text string) (truth, ok bool) {
	switch strings.ToLower(text) {
	case "t", "true", "y", "yes", "on", "1":
		return true, true
	case "f", "false", "n", "no", "off", "0":
		return false, true
	}
	return false, false
}
