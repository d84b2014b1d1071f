package gen

import (
	"fmt"
	"strings"

	"github.com/seeder/seeder/internal/gen/locale"
)

const personGroup = "People"

func personDefinitions(locales *locale.Loader) []Definition {
	who := []Option{
		{Name: "sex", Aliases: []string{"gender"}, Type: TextOption, OneOf: []string{"m", "f", "male", "female"}, Summary: "only men, or only women"},
		{Name: "language", Type: TextOption, Summary: "the language of the name, in English; one with no locale gets a warning, and the usual names"},
	}
	part := func(name, field, summary string, aliases ...string) localeText {
		return localeText{name: name, aliases: aliases, summary: summary, text: "{person." + field + "}", subject: ofPerson, options: who, applyOptions: choosePerson}
	}
	whole := func(name, in, summary string, aliases ...string) localeText {
		return localeText{
			name: name, aliases: aliases, summary: summary, fixedLocale: in, subject: ofPerson, applyOptions: formatPerson,
			text: "{full_name}", shorter: []string{"{full_name.short}", "{person.last}"},
			options: append(who[:2:2], Option{Name: "format", Type: TextOption, Summary: "%f, %m and %l are the first, middle and last names; %f1, %m1 and %l1 their initials"}),
		}
	}
	return append(localeTextDefinitions(locales, personGroup,
		part("firstname", "first", "A first name", "name.first", "given_name"),
		part("middlename", "middle", "A middle name, or a patronymic", "name.middle"),
		part("lastname", "last", "A last name", "name.last", "surname"),
		part("name.prefix", "prefix", "A title such as Ms."),
		whole("person", "", "A full name", "name", "full_name"),
		whole("en_person", "en_GB", "A full name in en_GB"),
		whole("ru_person", "ru_RU", "A full name in ru_RU: surname, first name and patronymic"),
		localeText{
			name: "gender", aliases: []string{"sex"}, summary: "male or female, to fit the first name", example: "gender:values=M,F",
			text: "{person.sex}", subject: ofPerson, applyOptions: chooseSexValues,
			options: []Option{{Name: "values", Type: ListOption, Default: "male,female", Summary: "the two values to use, the male one first"}},
		},
		localeText{
			name: "username", summary: "A login made from the name", subject: ofPerson, options: who, applyOptions: choosePerson,
			text: "{username}", shorter: []string{"{username.short}"},
		},
		localeText{name: "job.title", aliases: []string{"occupation"}, summary: "A job title", text: "{job}", orderedList: "job", numberRepeats: true},
	), emailDefinition(locales, who))
}

func choosePerson(p *localeText, args *Args) error {
	if args.Has("language") {
		if loc := p.locales.Find("language", strings.TrimSpace(args.Text("language")), p.loc); loc != nil {
			p.loc = loc
		} else {
			args.warn("there are no names in the language %q, so those of %s are used; the languages are %s",
				args.Text("language"), p.loc.Name, strings.Join(p.locales.Facts("language"), ", "))
		}
	}
	if sex := args.Text("sex"); sex != "" {
		p.loc = p.loc.Where("person", "sex", func(entry string) bool { return entry[0] == sex[0] })
	}
	return nil
}

func formatPerson(p *localeText, args *Args) error {
	if args.Has("format") {
		p.shorter = nil
		p.text = strings.NewReplacer(
			"%f1", "{person.first:initial}", "%m1", "{person.middle:initial}", "%l1", "{person.last:initial}",
			"%f", "{person.first}", "%m", "{person.middle}", "%l", "{person.last}",
		).Replace(locale.Quote(args.Text("format")))
		if !strings.Contains(p.text, "{person.") {
			return fmt.Errorf("format %q has no name in it; use %%f, %%m or %%l", args.Text("format"))
		}
	}
	return choosePerson(p, args)
}

func chooseSexValues(p *localeText, args *Args) error {
	values := args.List("values")
	if len(values) != 2 {
		return fmt.Errorf("values takes the male and the female value, as in values=M,F, not %q", args.Text("values"))
	}
	// A list of two with the name of the person list is picked as that is.
	p.loc = p.loc.With("person", values)
	p.text = "{person}"
	return nil
}
