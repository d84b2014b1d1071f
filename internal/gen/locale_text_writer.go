package gen

import (
	"errors"
	"slices"
	"strconv"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
)

// textWriter is a compiled localeText.
type textWriter struct {
	lengths
	// phrases are the versions of the text, from the longest.
	phrases []locale.Phrase
	subject subject
	// independent means that no other value depends on this one, so one of the wrong length may be drawn again.
	independent bool
	prose       bool
	// listSize is the length of a list whose repeats are numbered, or 0.
	listSize int64
	// separator joins the words of a slug or a key, and is otherwise 0.
	separator byte
	html      bool
}

// setFormat applies the `as` option.
func (w *textWriter) setFormat(format string) error {
	switch format {
	case "slug":
		w.separator = '-'
	case "key":
		w.separator = '_'
	case "html":
		w.html = true
		w.max -= len("<p></p>")
		if w.max < max(w.min, 1) {
			return errors.New("length_max leaves no room for the tags of as=html; raise it")
		}
	}
	return nil
}

func (w *textWriter) appendFitted(b []byte, r *random.Rand) []byte {
	id := w.subject.draw(r)
	return w.fit(w.write(b, 0, id, r.Row), id, r)
}

// write replaces the content of b with one version of the text for the subject id.
func (w *textWriter) write(b []byte, version int, id uint64, row int64) []byte {
	b = w.phrases[version].Append(b[:0], id, row)
	if w.listSize > 0 && row >= w.listSize {
		b = append(b, ' ')
		b = strconv.AppendInt(b, row/w.listSize+1, 10)
	}
	if w.separator != 0 {
		b = slugify(b, w.separator)
	}
	return b
}

// fit brings text within the lengths, by a shorter version, or else another draw, or else padding or cutting it.
func (w *textWriter) fit(b []byte, id uint64, r *random.Rand) []byte {
	const redraws = 12
	for version := 1; version < len(w.phrases) && w.tooLong(b); version++ {
		b = w.write(b, version, id, r.Row)
	}
	for try := 0; w.independent && try < redraws && w.tooLong(b); try++ {
		if w.prose && w.sentenceEnd(b) > 0 {
			break // it can be cut cleanly
		}
		b = w.write(b, len(w.phrases)-1, r.Uint64(), r.Row)
	}
	if w.tooShort(b) {
		b = w.lengthen(b, id, r.Row)
	}
	if w.tooLong(b) {
		b = w.truncate(b)
	}
	if w.html {
		b = slices.Insert(b, 0, '<', 'p', '>')
		b = append(b, "</p>"...)
	}
	return b
}

// lengthen carries prose on, and pads any other text with digits.
func (w *textWriter) lengthen(b []byte, id uint64, row int64) []byte {
	missing := w.missing(b)
	if !w.prose || w.separator != 0 {
		return locale.AppendRun(b, id, "0123456789", missing)
	}
	for more := uint64(0); missing > 0; more++ {
		start := len(b)
		b = append(b, ' ')
		b = w.phrases[0].Append(b, random.Mix(id, more), row)
		missing -= countCharacters(b[start:])
	}
	return b
}

// slugify puts ASCII text in lower case, in place, with one separator between words.
func slugify(b []byte, separator byte) []byte {
	const lowerCaseBit = 0x20 // which digits have too
	kept := b[:0]
	afterGap := false
	for _, c := range b {
		switch {
		case isLetter(c) || isDigit(c):
			if afterGap && len(kept) > 0 {
				kept = append(kept, separator)
			}
			kept = append(kept, c|lowerCaseBit)
			afterGap = false
		case c != '\'':
			afterGap = true
		}
	}
	return kept
}
