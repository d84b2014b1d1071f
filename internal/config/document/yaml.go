package document

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v4"
)

const (
	// maxExpansion bounds the bytes that aliases stand for. Each value counts valueBytes more than its text.
	maxExpansion = 16 << 20
	valueBytes   = 16
)

var groupedDigits = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^-?[1-9]\d{0,2}(_\d{3})+$`) })

// YAML returns the documents of a text that are not empty, with aliases and merge keys resolved.
func YAML(file, text string) ([]*Node, error) {
	c := converter{file: file, anchored: map[*yaml.Node]measured{}}
	var documents []*Node
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var parsed yaml.Node
		err := decoder.Decode(&parsed)
		if errors.Is(err, io.EOF) {
			return documents, nil
		}
		if err != nil {
			return nil, syntaxError(file, text, err)
		}
		for _, top := range parsed.Content {
			converted, err := c.convert(top, 0)
			if err != nil {
				return nil, err
			}
			if converted.Kind != Null {
				documents = append(documents, converted.Node)
			}
		}
	}
}

// measured is a node with the size and height that it would have with no aliases.
type measured struct {
	*Node
	size, height int
}

type converter struct {
	file     string
	anchored map[*yaml.Node]measured
	expanded int
}

func (c *converter) convert(from *yaml.Node, depth int) (measured, error) {
	if from.Kind == yaml.AliasNode {
		return c.alias(from, depth)
	}
	if depth > MaxDepth {
		return measured{}, tooDeep(c.file, from.Line)
	}
	if tag := from.ShortTag(); !strings.HasPrefix(tag, "!!") && tag != "" {
		return measured{}, errorAt(c.file, from.Line, "YAML takes %s for a tag; put a value that begins with ! in quotes", tag)
	}
	to := measured{Node: &Node{Line: from.Line}, size: valueBytes + len(from.Value)}
	for _, child := range from.Content {
		converted, err := c.convert(child, depth+1)
		if err != nil {
			return to, err
		}
		to.Items = append(to.Items, converted.Node)
		to.size += converted.size
		to.height = max(to.height, converted.height+1)
	}
	var err error
	switch from.Kind {
	case yaml.SequenceNode:
		to.Kind = List
	case yaml.MappingNode:
		to.Entries, err = c.entries(from, to.Items)
		to.Kind, to.Items = Map, nil
	default:
		to.Kind, to.Text = scalar(from)
	}
	if from.Anchor != "" {
		c.anchored[from] = to
	}
	return to, err
}

func (c *converter) alias(from *yaml.Node, depth int) (measured, error) {
	target, complete := c.anchored[from.Alias]
	c.expanded += target.size
	switch {
	case !complete:
		return target, errorAt(c.file, from.Line, "the alias *%s stands inside its own anchor", from.Value)
	case c.expanded > maxExpansion:
		return target, errorAt(c.file, from.Line, "YAML aliases expand too far: the limit is %d MiB", maxExpansion>>20)
	case depth+target.height > MaxDepth:
		return target, tooDeep(c.file, from.Line)
	}
	return target, nil
}

// entries pairs keys with values. A map's own keys beat those that << merges in.
func (c *converter) entries(from *yaml.Node, items []*Node) ([]Entry, error) {
	var own []Entry
	var sources []*Node
	taken := make(map[string]bool, len(items)/2)
	for i := range len(items) / 2 {
		key, value := items[2*i], items[2*i+1]
		switch {
		case key.Kind == List || key.Kind == Map:
			return nil, errorAt(c.file, key.Line, "a key must be a name; put text that has { or [ in quotes")
		case from.Content[2*i].ShortTag() != "!!merge":
			own = append(own, Entry{Key: key.Text, Line: key.Line, Value: value})
			taken[key.Text] = true
		case value.Kind == List:
			sources = append(sources, value.Items...)
		default:
			sources = append(sources, value)
		}
	}
	var merged []Entry
	for _, source := range sources {
		if source.Kind != Map {
			return nil, errorAt(c.file, source.Line, "<< merges only maps")
		}
		for _, entry := range source.Entries {
			if !taken[entry.Key] {
				merged = append(merged, entry)
				taken[entry.Key] = true
			}
		}
	}
	return append(merged, own...), checkKeys(c.file, own)
}

func scalar(from *yaml.Node) (Kind, string) {
	const quoted = yaml.SingleQuotedStyle | yaml.DoubleQuotedStyle | yaml.LiteralStyle | yaml.FoldedStyle
	taggedString := from.Style&yaml.TaggedStyle != 0 && from.ShortTag() == "!!str"
	if from.Style&quoted != 0 || taggedString {
		return String, from.Value
	}
	switch text := strings.TrimSpace(from.Value); { // YAML leaves a no-break space in place
	case slices.Contains([]string{"", "~", "null", "Null", "NULL"}, text):
		return Null, text
	case slices.Contains([]string{"true", "True", "TRUE", "false", "False", "FALSE"}, text):
		return Bool, text
	case IsNumber(text):
		return Number, text
	case strings.Contains(text, "_") && groupedDigits().MatchString(text):
		return Number, strings.ReplaceAll(text, "_", "")
	default:
		return String, text
	}
}
