package gen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen/locale"
)

const placeGroup = "Places"

func placeDefinitions(locales *locale.Loader) []Definition {
	parts := addressParts("", "", "")
	postcode := &parts[len(parts)-1]
	postcode.aliases = []string{"zip", "zipcode", "postal_code"}
	return localeTextDefinitions(locales, placeGroup, slices.Concat(parts, []localeText{
		{name: "street.name", summary: "A street without a number", text: "{street_name}", subject: ofAddress},
		{name: "street.number", summary: "A house number", text: "{house}", subject: ofAddress},
		{name: "state", summary: "The state, county or province of the city", text: "{city.state}", shorter: []string{"{city.state_code}"}, subject: ofAddress, orderedList: "city", applyOptions: listStateNames},
		{name: "state.code", aliases: []string{"stateabr"}, summary: "The code of the state", text: "{city.state_code}", subject: ofAddress, orderedList: "city", applyOptions: listStateCodes},
		{
			name: "country", summary: "A country's name, or its code if given a case. With `of`, the country of the locale", orderedList: "country", numberRepeats: true,
			text: "{country}", shorter: []string{"{country.code}"}, applyOptions: chooseCountry,
		},
		{name: "country.code", aliases: []string{"countryabr"}, summary: "An ISO 3166-1 alpha-2 code", text: "{country.code}", orderedList: "country", applyOptions: chooseCountry},
		{name: "country.code3", summary: "An ISO 3166-1 alpha-3 code", text: "{country.code3}", orderedList: "country", applyOptions: chooseCountry},
		{name: "nationality", summary: "A nationality such as Canadian", text: "{country.nationality}", orderedList: "country"},
		{
			name: "timezone", summary: "An IANA time zone. With `of`, that of the city", text: "{timezone}", orderedList: "timezone",
			applyOptions: func(p *localeText, args *Args) error {
				p.shorter = []string{"UTC"}
				if namesSubject(args) {
					p.text = "{city.zone}"
				}
				return nil
			},
		},
	}, addressParts("en_", "en_GB", " in en_GB"), addressParts("ru_", "ru_RU", " in ru_RU"))...)
}

func addressParts(prefix, in, where string) []localeText {
	return []localeText{
		{
			name: prefix + "address", summary: "A whole postal address" + where, fixedLocale: in, subject: ofAddress,
			text: "{address}", shorter: []string{"{street}, {city}", "{street}"}, applyOptions: showFlat,
			options: []Option{{Name: "show_flat", Type: BoolOption, Summary: "adds the number of a flat"}},
		},
		{name: prefix + "street", summary: "A house number and street" + where, fixedLocale: in, subject: ofAddress, text: "{street}", shorter: []string{"{street_name}"}},
		{
			name: prefix + "city", summary: "A city" + where, fixedLocale: in, subject: ofAddress, text: "{city}", orderedList: "city", numberRepeats: true, applyOptions: chooseCity,
			options: []Option{{Name: "postcode", Type: TextOption, Summary: "picks a city in the area of this postcode"}},
		},
		{name: prefix + "postcode", summary: "A postcode of the city" + where, fixedLocale: in, subject: ofAddress, text: "{city.postcode}", orderedList: "city"},
	}
}

func showFlat(p *localeText, args *Args) error {
	if args.Bool("show_flat") {
		p.text = "{address.with_flat}"
	}
	return nil
}

func chooseCity(p *localeText, args *Args) error {
	if !args.Has("postcode") {
		return nil
	}
	typed := strings.ToUpper(strings.TrimSpace(args.Text("postcode")))
	best := 0
	closeness := map[string]int{}
	for _, pattern := range p.loc.Column("city", "postcode") {
		postcodes, err := p.loc.Compile(pattern)
		if err != nil {
			return err
		}
		const samples = 64
		for subject := range uint64(samples) {
			closeness[pattern] = max(closeness[pattern], postalMatch(string(postcodes.Append(nil, subject, 0)), typed))
		}
		best = max(best, closeness[pattern])
	}
	if best == 0 {
		return fmt.Errorf("%s has no city near the postcode %q; check it, or set locale", p.loc.Name, args.Text("postcode"))
	}
	p.loc = p.loc.Where("city", "postcode", func(pattern string) bool { return closeness[pattern] == best })
	return nil
}

// postalMatch counts the leading characters that two postcodes share. An area
// that is named by letters must match whole: S1 is not in SE.
func postalMatch(a, b string) int {
	area := func(postcode string) string {
		return postcode[:len(postcode)-len(strings.TrimLeft(postcode, strings.ToUpper(lowerLetters)))]
	}
	shared := 0
	for area(a) == area(b) && shared < min(len(a), len(b)) && a[shared] == b[shared] {
		shared++
	}
	return shared
}

// listStateNames makes in_order go through the states, as there are several cities in some.
func listStateNames(p *localeText, args *Args) error {
	if args.Bool("in_order") {
		p.useStateList("{state}")
		p.numberRepeats = true
	}
	return nil
}

func listStateCodes(p *localeText, args *Args) error {
	if args.Bool("in_order") {
		p.useStateList("{state.state_code}")
	}
	return nil
}

func (p *localeText) useStateList(text string) {
	p.loc = p.loc.Distinct("state", "city", "state", "state_code")
	p.orderedList = "state"
	p.text = text
	p.shorter = []string{"{state.state_code}"}
}

func chooseCountry(p *localeText, args *Args) error {
	if p.name == "country" && args.Has("case") {
		p.text = "{country.code}"
		p.numberRepeats = false
	}
	if namesSubject(args) {
		home := strings.NewReplacer("{country.", "{locale.country_", "{country}", "{locale.country}")
		p.text = home.Replace(p.text)
		p.shorter = []string{"{locale.country_code}"}
	}
	return nil
}
