package gen

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
)

const (
	proseGroup = "Text"
	maxWords   = 1_000_000
)

func proseDefinitions(locales *locale.Loader) []Definition {
	words := []Option{
		{Name: "words_min", Type: IntOption, Default: "20", Summary: "the fewest words"},
		{Name: "words_max", Type: IntOption, Default: "50", Summary: "the most words"},
	}
	definitions := localeTextDefinitions(locales, proseGroup,
		localeText{name: "word", summary: "An English word", text: "{word}"},
		localeText{name: "title", summary: "A few words for a heading", text: "{title}", prose: true},
		localeText{name: "slug", summary: "Words joined by hyphens", text: "{adjective}-{noun}"},
		localeText{
			name: "phrase", summary: "An entry of one of the lists that docs/locales.md names", example: "phrase:ticket.title", applyOptions: choosePhrase,
			orderedList: "-", // offers in_order; choosePhrase names the list
			options:     []Option{{Name: "list", Type: TextOption, Default: "sentence", Summary: "the list, or list.field"}},
		},
	)
	sentence := localeText{locales: locales, text: "{sentence}", prose: true, options: []Option{{Name: "words", Aliases: []string{"wordcount"}, Type: IntOption, Summary: "the count of words"}}}
	paragraph := localeText{locales: locales, text: "{paragraph}", prose: true}
	return append(definitions,
		Definition{
			Name: "sentence", Group: proseGroup, Summary: "A sentence of plain English", Options: sentence.allOptions(),
			Build: func(args *Args) (*Generator, error) {
				if !args.Has("words") {
					return sentence.build(args)
				}
				count, err := args.Int("words", 1, maxWords)
				if err != nil {
					return nil, err
				}
				return sentence.buildWordCount(args, count, count)
			},
		},
		Definition{
			Name: "paragraph", Group: proseGroup, Summary: "Sentences of plain English. Given the options of string, random words of that shape",
			Options: slices.Concat(words, StringOptions(), subjectOptions("")), Example: "paragraph:words_min=10;words_max=20",
			Build: func(args *Args) (*Generator, error) { return buildParagraph(sentence, args) },
		},
		Definition{
			Name: "text", Group: proseGroup, Summary: "A few sentences, or as many as a given length holds", Options: paragraph.allOptions(), Example: "text:120",
			Build: func(args *Args) (*Generator, error) { return buildText(paragraph, args) },
		},
	)
}

func choosePhrase(p *localeText, args *Args) error {
	reference := strings.TrimSpace(args.Text("list"))
	list, field, _ := strings.Cut(reference, ".")
	if reference == "" || strings.ContainsAny(reference, "{}#:") || !isLetter(reference[0]) {
		return fmt.Errorf("%q is not the name of a list, such as ticket.title", reference)
	}
	p.text = "{" + reference + "}"
	p.orderedList = list
	sample, err := p.loc.Compile(p.text)
	if err != nil {
		return err
	}
	p.prose = bytes.Count(sample.Append(nil, 0, 0), []byte(" ")) >= 2
	givesCodes := list == "currency" || list == "media_type" // which a number would spoil
	givesNames := field == "" && p.loc.Column(list, "name") != nil && !givesCodes
	p.numberRepeats = givesNames || field == "name"
	if field == "" && p.loc.Column(list, "short") != nil {
		p.shorter = []string{"{" + list + ".short}"}
	}
	return nil
}

// buildText fills about half of a long limit or more, as a limit of 1000 asks for more than three sentences.
func buildText(p localeText, args *Args) (*Generator, error) {
	const usual = 300
	most := args.Int64("length_max")
	if most <= usual || args.Has("length_min") {
		return p.build(args)
	}
	if most > MaxLength {
		return nil, fmt.Errorf("length_max must be from 1 to %d, not %d", MaxLength, most)
	}
	longer, err := args.spec.With("length_min", fmt.Sprint(most/2))
	if err != nil {
		return nil, err
	}
	filled := *args
	filled.spec = longer
	return p.build(&filled)
}

func buildParagraph(sentence localeText, args *Args) (*Generator, error) {
	low, high, err := args.Span("words_min", "words_max", maxWords)
	if err != nil {
		return nil, err
	}
	if !args.Has("length_min") && !args.Has("length_max") && !args.Has("char_list") {
		return sentence.buildWordCount(args, low, high)
	}
	appendWord, err := Strings(args)
	if err != nil {
		return nil, err
	}
	if int64(high)*max(args.Int64("length_min"), args.Int64("length_max")) > MaxLength {
		return nil, errors.New("that many words of that length are too long; lower words_max or length_max")
	}
	return Texts(func(b []byte, r *random.Rand) []byte {
		for i := range low + r.IntN(high-low+1) {
			if i > 0 {
				b = append(b, ' ')
			}
			b = appendWord(b, r)
		}
		return b
	}), nil
}
