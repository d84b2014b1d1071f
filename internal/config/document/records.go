package document

import (
	"encoding/json"
	"strings"
)

// layout is as much of a document's shape as tells where its records are.
type layout struct {
	top Kind
	// entries, lists and maps count the values of a top-level map: all of them, and those of each kind.
	entries, lists, maps int
}

func (l layout) wrapsList() bool  { return l.top == Map && l.entries == 1 && l.lists == 1 }
func (l layout) labelsMaps() bool { return l.top == Map && l.entries > 0 && l.maps == l.entries }

func (l *layout) count(kind Kind) {
	switch kind {
	case List:
		l.lists++
	case Map:
		l.maps++
	}
}

// Records finds the records of a document: a list, a list under its only key, maps under labels, or else the document itself.
func (n *Node) Records() []*Node {
	shape := layout{top: n.Kind, entries: len(n.Entries)}
	var values []*Node
	for _, entry := range n.Entries {
		shape.count(entry.Value.Kind)
		values = append(values, entry.Value)
	}
	switch {
	case n.Kind == List:
		return n.Items
	case shape.wrapsList():
		return values[0].Items
	case shape.labelsMaps():
		return values
	}
	return []*Node{n}
}

// JSONRecords visits the Records of a JSON text one at a time, as the whole tree would take twenty times the text's size.
// If the text has several values, or recordPerLine is set and it is no list, each value is a record.
func JSONRecords(file, text string, recordPerLine bool, visit func(*Node) error) error {
	r := newJSONReader(file, text)
	shape, single := scanLayout(text)
	var err error
	switch {
	case !single:
	case shape.top == List:
		err = r.visitMembers(0, visit)
	case recordPerLine:
	case shape.wrapsList():
		err = r.visitWrapped(visit)
	case shape.labelsMaps():
		err = r.visitMembers(0, visit)
	}
	for err == nil && r.more() {
		var node *Node
		if node, err = r.value(0); err == nil {
			err = visit(node)
		}
	}
	return err
}

// scanLayout goes by brackets alone. single means that the text is one list or map. Mistakes are left to the parser.
func scanLayout(text string) (shape layout, single bool) {
	depth := 0
	for at := 0; at < len(text); at++ {
		switch c := text[at]; c {
		case '"':
			for at++; at < len(text) && text[at] != '"'; at++ {
				if text[at] == '\\' {
					at++
				}
			}
		case ':':
			if depth == 1 {
				shape.entries++
			}
		case '[', '{':
			kind := Map
			if c == '[' {
				kind = List
			}
			if depth == 0 && !isBlank(text[:at]) {
				return shape, false
			} else if depth == 0 {
				shape.top = kind
			} else if depth == 1 {
				shape.count(kind)
			}
			depth++
		case ']', '}':
			if depth--; depth == 0 {
				return shape, isBlank(text[at+1:])
			}
		}
	}
	return shape, depth > 0
}

func isBlank(text string) bool { return strings.TrimLeft(text, " \t\r\n") == "" }

// visitMembers reads the list or the map that comes next, and keeps none of its values.
func (r *jsonReader) visitMembers(depth int, visit func(*Node) error) error {
	opening, err := r.token()
	if err != nil {
		return err
	}
	var labels []Entry
	for r.decoder.More() {
		node, err := r.value(depth + 1)
		if err == nil && opening == json.Delim('{') {
			labels = append(labels, Entry{Key: node.Text, Line: node.Line})
			node, err = r.value(depth + 1)
		}
		if err == nil {
			err = visit(node)
		}
		if err != nil {
			return err
		}
	}
	if _, err := r.token(); err != nil {
		return err
	}
	return checkKeys(r.file, labels)
}

// visitWrapped reads a map whose only value is a list.
func (r *jsonReader) visitWrapped(visit func(*Node) error) error {
	const braceAndKey = 2
	for range braceAndKey {
		if _, err := r.token(); err != nil {
			return err
		}
	}
	if err := r.visitMembers(1, visit); err != nil {
		return err
	}
	_, err := r.token()
	return err
}
