package gen

import (
	"bytes"
	"slices"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
)

func emailDefinition(locales *locale.Loader, who []Option) Definition {
	domains := Option{Name: "domain_list", Aliases: []string{"domains", "domain"}, Type: ListOption, Summary: "the domains to use; example.com, .org and .net by default"}
	address := localeText{locales: locales, text: "{mailbox}@{mail_domain}", shorter: []string{"{mailbox.short}@{mail_domain}"}, applyOptions: chooseMailbox}
	return Definition{
		Name: "email", Aliases: []string{"safeEmail"}, Group: personGroup, Summary: "An email address made from the name",
		Options: slices.Concat([]Option{domains}, who, lengthOptions(), subjectOptions(ofPerson)),
		Build: func(args *Args) (*Generator, error) {
			w, err := address.open(args)
			if err != nil {
				return nil, err
			}
			return Texts(w.appendEmail), nil
		},
	}
}

func chooseMailbox(p *localeText, args *Args) error {
	if err := choosePerson(p, args); err != nil {
		return err
	}
	if args.Has("domain_list") {
		return p.withChoices("mail_domain", args, "domain_list")
	}
	return nil
}

// appendEmail reaches a length by changing the part before the @, so that the domain stays a safe one.
func (w *textWriter) appendEmail(b []byte, r *random.Rand) []byte {
	id := w.subject.draw(r)
	b = w.phrases[0].Append(b, id, 0)
	if w.tooLong(b) {
		b = w.phrases[1].Append(b[:0], id, 0)
	}
	if w.tooLong(b) {
		b = w.shortenEmail(b)
	}
	for w.tooShort(b) {
		digit := byte('0' + len(b)%10)
		b = slices.Insert(b, bytes.IndexByte(b, '@'), digit)
	}
	return b
}

// shortenEmail cuts the mailbox down to one character if need be, and then takes the shortest reserved domain.
func (w *textWriter) shortenEmail(b []byte) []byte {
	at := bytes.IndexByte(b, '@')
	excess := countCharacters(b) - w.max
	b = slices.Delete(b, max(at-excess, 1), at)
	if w.tooLong(b) {
		b = append(b[:1], "@x.test"...)
		b = b[:min(len(b), w.max)]
	}
	return b
}
