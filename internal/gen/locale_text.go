package gen

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

// localeText declares a generator whose text comes from the lists of package locale.
type localeText struct {
	name, summary, example string
	aliases                []string
	// text is a locale.Phrase. The shorter ones say the same where it is too long.
	text    string
	shorter []string
	// subject is the default of the `of` option. Without one, every value has its own.
	subject string
	// orderedList is the list that in_order goes through. With numberRepeats, its second pass gives "Admin 2".
	orderedList   string
	numberRepeats bool
	// prose may be cut or carried on to reach a length.
	prose bool
	// fixedLocale is set where the name fixes it, as in ru_person.
	fixedLocale string

	// options are the generator's own. applyOptions applies them to a copy of the localeText, once loc is open.
	options      []Option
	applyOptions func(*localeText, *Args) error

	locales *locale.Loader
	loc     *locale.Locale
}

func localeTextDefinitions(locales *locale.Loader, group string, texts ...localeText) []Definition {
	definitions := make([]Definition, len(texts))
	for i, p := range texts {
		p.locales = locales
		definitions[i] = Definition{
			Name: p.name, Aliases: p.aliases, Group: group, Summary: p.summary, Example: p.example,
			Options: p.allOptions(), Build: p.build,
		}
	}
	return definitions
}

func (p localeText) allOptions() []Option {
	options := slices.Concat(p.options, lengthOptions(), subjectOptions(p.subject), []Option{
		{Name: "as", Type: TextOption, OneOf: []string{"slug", "key", "html"}, Summary: "respells the text: like-this, like_this or <p>Like this</p>"},
	})
	if p.orderedList != "" {
		options = append(options, inOrderOption())
	}
	return options
}

func inOrderOption() Option {
	return Option{Name: "in_order", Type: BoolOption, Summary: "takes the values in turn, row by row, so that none repeats early"}
}

// shuffleKey orders the values of in_order where they are numbers, not a list.
const shuffleKey = 0x9e3779b97f4a7c15

func (p localeText) build(args *Args) (*Generator, error) {
	w, err := p.open(args)
	if err != nil {
		return nil, err
	}
	reformats := w.separator != 0 || w.html
	if reformats || w.listSize > 0 || w.min > 0 {
		return Texts(w.appendFitted), nil
	}
	// Most columns come this way, which does no more than append unless the text is too long.
	phrase, subject := w.phrases[0], w.subject
	return &Generator{Kind: value.Text, Draw: func(r *random.Rand, out *value.Value) {
		id := subject.draw(r)
		out.SetB(value.Text, phrase.Append(out.B[:0], id, r.Row))
		if len(out.B) > w.max {
			out.B = w.fit(out.B, id, r)
		}
	}}, nil
}

// open applies the options to a copy of p, and compiles it.
func (p localeText) open(args *Args) (*textWriter, error) {
	var err error
	if p.loc, err = openLocale(p.locales, cmp.Or(p.fixedLocale, args.Locale), args); err != nil {
		return nil, err
	}
	if p.applyOptions != nil {
		if err := p.applyOptions(&p, args); err != nil {
			return nil, err
		}
	}
	return p.writer(args)
}

// writer compiles the phrases with the options that every localeText has.
func (p localeText) writer(args *Args) (*textWriter, error) {
	limits, err := lengthsOf(args)
	if err != nil {
		return nil, err
	}
	w := &textWriter{lengths: limits, subject: subjectOf(args), prose: p.prose}
	inOrder := args.Bool("in_order")
	w.independent = w.subject == 0 && !inOrder
	if inOrder {
		p.loc = p.loc.InOrder(p.orderedList)
		if p.numberRepeats {
			w.listSize = int64(p.loc.Size(p.orderedList))
		}
	}
	if err := w.setFormat(args.Text("as")); err != nil {
		return nil, err
	}
	compile := p.loc.Compile
	if w.separator != 0 {
		compile = p.loc.CompileASCII
	}
	for _, text := range append([]string{p.text}, p.shorter...) {
		phrase, err := compile(text)
		if err != nil {
			return nil, err
		}
		w.phrases = append(w.phrases, phrase)
	}
	return w, nil
}

// withChoices adds a list of the user's own texts to the locale, for text to refer to.
func (p *localeText) withChoices(list string, args *Args, option string) error {
	items := args.List(option)
	if len(items) == 0 || slices.ContainsFunc(items, func(item string) bool { return strings.TrimSpace(item) == "" }) {
		return errors.New(option + " has an empty value; separate the values with single commas")
	}
	p.loc = p.loc.With(list, items)
	return nil
}
