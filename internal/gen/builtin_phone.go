package gen

import (
	"bytes"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
)

// countryCodes pairs the ISO codes that phone.<code> takes with their calling codes.
const countryCodes = "us1 ca1 jm1 gb44 uk44 de49 fr33 jp81 au61 es34 it39 br55 in91 mx52 nl31 se46 cn86 kr82 pl48 ch41 ie353 no47 ar54 za27 nz64 pt351 " +
	"ro40 at43 be32 dk45 fi358 sg65 ru7 kz7 tr90 gr30 cz420 hu36 ua380 cl56 co57 pe51 eg20 ng234 ke254 ma212 gh233 id62 th66 vn84 ph63 my60 pk92 " +
	"bd880 sa966 ae971 il972 is354 hr385 rs381 sk421 si386 ee372 lv371 lt370 lu352 md373 bg359 by375 hk852 tw886"

func phoneDefinitions(locales *locale.Loader) []Definition {
	options := slices.Concat([]Option{
		{Name: "format", Type: TextOption, OneOf: []string{"0", "1", "e164"}, Summary: "1 gives +7 (495) 123-45-67, 0 digits only, and e164 a plus and digits"},
		{Name: "country_list", Type: ListOption, Summary: "the calling codes to use"},
		{Name: "region_list", Type: ListOption, Summary: "the area codes to use"},
	}, lengthOptions()[:1], subjectOptions(ofAddress))
	build := func(args *Args) (*Generator, error) { return buildPhone(locales, args) }
	abroad := countryPhoneNames()
	return append([]Definition{
		{
			Name: "phone", Aliases: []string{"phoneNumber", "phoneformatted"}, Group: personGroup, Options: options, Build: build,
			Summary: "A phone number, from a range kept for fiction where the locale has one",
		},
		{
			Name: "phone.local", Group: personGroup, Summary: "A phone number without its calling code", Build: build,
			Options: append([]Option{{Name: "digits", Type: IntOption, Summary: "gives that many random digits instead"}}, options...),
		},
		{
			Name: abroad[0], Aliases: abroad[1:], Group: personGroup, Options: options, Build: build, Example: "phone.gb",
			Summary: "A phone number of the country whose ISO code or calling code follows the dot",
		},
	}, localeTextDefinitions(locales, personGroup, localeText{name: "phone.code", summary: "A calling code such as +44", text: "+{country.calling_code}", orderedList: "country"})...)
}

// countryPhoneNames lists phone.us, phone.1 and so on.
func countryPhoneNames() []string {
	var names []string
	for pair := range strings.FieldsSeq(countryCodes) {
		byISO, byCallingCode := "phone."+pair[:2], "phone."+pair[2:]
		names = append(names, byISO)
		if !slices.Contains(names, byCallingCode) {
			names = append(names, byCallingCode)
		}
	}
	return names
}

func buildPhone(locales *locale.Loader, args *Args) (*Generator, error) {
	w, err := localeText{locales: locales, text: "{phone}", applyOptions: (*localeText).choosePhone}.open(args)
	if err != nil {
		return nil, err
	}
	format := args.Text("format")
	return Texts(func(b []byte, r *random.Rand) []byte {
		// The area belongs to the address, but a row's phone and fax must differ.
		b = w.phrases[0].Append(b, w.subject.draw(r), 0)
		fillDigits(b, r)
		return formatPhone(b, format, w.max)
	}), nil
}

func (p *localeText) choosePhone(args *Args) error {
	code := strings.TrimPrefix(args.Name, "phone")
	for _, pair := range strings.Fields(countryCodes) {
		if pair[:2] == code {
			code = pair[2:]
		}
	}
	switch {
	case args.Has("digits"):
		digits, err := args.Int("digits", 2, 15)
		p.text = "{1-9}" + strings.Repeat("#", max(digits-1, 0))
		return err
	case args.Has("country_list") || args.Has("region_list"):
		return p.listedPhone(args)
	case code == "local":
		p.text = "{phone.local}"
	case code != "" && isDigit(code[0]):
		if loc := p.locales.Find("calling_code", code, p.loc); loc != nil {
			p.loc = loc
		} else {
			p.text = "+" + code + " {2-9}## ### ###"
		}
	}
	return nil
}

// listedPhone takes the calling code, the area code or both from the spec's lists.
func (p *localeText) listedPhone(args *Args) (err error) {
	countries := p.loc.Column("locale", "calling_code")
	if args.Has("country_list") {
		if countries, err = phoneCodes(args, "country_list"); err != nil {
			return err
		}
	}
	p.loc = p.loc.With("calling_code", countries)
	p.text = "+{calling_code} ({200-999}) ###-##-##"
	if !args.Has("region_list") {
		return nil
	}
	areas, err := phoneCodes(args, "region_list")
	if err != nil {
		return err
	}
	p.loc = p.loc.With("area", areas)
	p.text = "+{calling_code} ({area}) ###-##-##"
	return nil
}

// phoneCodes reads a list of numbers, each of which may start with a plus.
func phoneCodes(args *Args, option string) ([]string, error) {
	var codes []string
	for _, item := range args.List(option) {
		codes = append(codes, strings.TrimPrefix(item, "+"))
	}
	notNumber := func(code string) bool { return code == "" || strings.Trim(code, "0123456789") != "" }
	if len(codes) == 0 || slices.ContainsFunc(codes, notNumber) {
		return nil, fmt.Errorf("%s takes numbers, as in %[1]s=7,44, not %q", option, args.Text(option))
	}
	return codes, nil
}

// fillDigits replaces each # with a digit. One draw has enough for a phone number.
func fillDigits(b []byte, r *random.Rand) {
	left := r.Uint64()
	for i, c := range b {
		if c == '#' {
			var digit uint64
			digit, left = bits.Mul64(left, 10)
			b[i] = '0' + byte(digit)
		}
	}
}

// formatPhone applies the format. A number that is too long loses its punctuation, then its leading digits.
func formatPhone(b []byte, format string, most int) []byte {
	if format == "1" {
		b = groupPhone(b)
	}
	if format == "0" || format == "e164" || len(b) > most {
		b = slices.DeleteFunc(b, func(c byte) bool { return !isDigit(c) && (c != '+' || format == "0") })
	}
	if len(b) > most {
		b = slices.Delete(b, 0, len(b)-most)
	}
	return b
}

// groupPhone respells a number as +7 (495) 123-45-67.
func groupPhone(b []byte) []byte {
	start := 0
	if b[0] == '+' {
		start = bytes.IndexByte(b, ' ') + 1
	}
	var scratch [24]byte
	digits := slices.DeleteFunc(append(scratch[:0], b[start:]...), func(c byte) bool { return !isDigit(c) })
	area := len(digits) - len("1234567")
	if area < 1 {
		return b
	}
	local := digits[area:]
	b = append(b[:start], '(')
	b = append(b, digits[:area]...)
	return append(b, ')', ' ', local[0], local[1], local[2], '-', local[3], local[4], '-', local[5], local[6])
}
