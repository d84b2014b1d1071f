package gen

import (
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/gen/random"
)

// piece is a run of a template: plain text and then, if slot is set, a value, or else a random character of alphabet.
type piece struct {
	text     string
	alphabet string
	slot     *slot
}

// isLoneGenerator is true of a placeholder for a generator with no text before it.
func (p *piece) isLoneGenerator() bool { return p.text == "" && p.slot != nil && p.slot.series != nil }

// slot is one value of a rendering: drawn from a series, joined from pieces, or the same as another.
type slot struct {
	index int
	// key sets the slot's stream apart.
	key    uint64
	series *Series
	// use says which use of its generator this is, for Subject.
	use    uint64
	pieces []piece
	same   *slot
	// common holds the common options of a slot that has no series.
	common *Generator
}

// braceCompiler compiles one template, with its fields and the templates inside it.
type braceCompiler struct {
	fields []Field
	// fieldSlots holds the fields that are compiled, and defining those that are under way, from the outermost.
	fieldSlots map[string]*slot
	defining   []string
	slots      int
	// slotsByField counts the slots of each field, so that one field's values do not depend on another's spec.
	slotsByField map[string]uint64
	subjects     Subjects
	// earlier lists the values of each generator, for ordinal.
	earlier map[string][]*slot
	// ordered are the series that depend on earlier renderings.
	ordered []*Series
}

func newBraceCompiler(fields []Field) *braceCompiler {
	return &braceCompiler{
		fields:       fields,
		fieldSlots:   map[string]*slot{},
		slotsByField: map[string]uint64{},
		subjects:     Subjects{},
		earlier:      map[string][]*slot{},
	}
}

// currentField names the field that is being compiled, and is empty in the template itself.
func (c *braceCompiler) currentField() string {
	if len(c.defining) == 0 {
		return ""
	}
	return c.defining[len(c.defining)-1]
}

func (c *braceCompiler) add(s *slot) *slot {
	owner := c.currentField()
	s.index = c.slots
	s.key = random.Key(c.slotsByField[owner], owner)
	c.slots++
	c.slotsByField[owner]++
	return s
}

// pieces compiles text. Errors call it name.
func (c *braceCompiler) pieces(in scope, name, text string, d delimiters) ([]piece, error) {
	var pieces []piece
	var plain strings.Builder
	for at := 0; at < len(text); {
		next := piece{}
		length := 1
		switch rest := text[at:]; {
		case rest[0] == '\\':
			next.text, length = d.escaped(rest)
		case strings.HasPrefix(rest, d.open):
			var err error
			if next, length, err = c.placeholder(in, rest, d); err != nil {
				return nil, atOffset(name, text, at, err)
			}
		case rest[0] == '#' && d.braces():
			next.alphabet = "0123456789"
		case rest[0] == '?' && d.braces():
			next.alphabet = lowerLetters
		default:
			next.text = rest[:1]
		}
		plain.WriteString(next.text)
		at += length
		if next.slot != nil || next.alphabet != "" || at == len(text) {
			next.text = plain.String()
			pieces = append(pieces, next)
			plain.Reset()
		}
	}
	return pieces, nil
}

// placeholder reads text that starts with an opening delimiter, which may turn out to be plain.
func (c *braceCompiler) placeholder(in scope, text string, d delimiters) (p piece, length int, err error) {
	plain := piece{text: d.open[:1]}
	inside := text[len(d.open):]
	name, spaced := d.placeholderName(inside)
	if name == "" {
		return plain, 1, nil
	}
	def := in.registry.Lookup(name)
	mayNest := def != nil && def.takesOwnSyntax() && !spaced
	spec, closed, encloses := d.content(inside, mayNest)
	if !closed {
		known := def != nil || c.field(name) != nil
		if known && !encloses && !spaced {
			return p, 0, fmt.Errorf("%s%s has no closing %s; write \\%[1]s if it is plain text", d.open, name, d.close)
		}
		return plain, 1, nil
	}
	length = len(d.open) + len(spec) + len(d.close)
	if !mayNest {
		spec = unescape(spec, d.open[:1]+d.close[:1])
	}
	p.slot, err = c.value(in, spec, true)
	if err != nil && spaced {
		return plain, 1, nil
	}
	return p, length, err
}
