package gen

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/brianvoe/gofakeit/v7"
)

// gofakeitGroup starts the Group of each generator that comes from gofakeit.
const gofakeitGroup = "gofakeit: "

// gofakeitAliases gives gofakeit's generators the names that other tools use for them.
func gofakeitAliases() map[string][]string {
	return map[string][]string{
		"adjective": {"adjectives"}, "cat": {"animal.cat"}, "dog": {"animal.dog"}, "domainsuffix": {"domain.tld"},
		"jobtitle": {"occupation"}, "creditcardnumber": {"creditcardnumberluhn"}, "fileextension": {"extension"},
		"carfueltype": {"fueltype"}, "cartransmissiontype": {"transmissiongeartype"}, "cartype": {"vehicletype"},
		"hipsterparagraph": {"hipsterparagraphavg"}, "hipstersentence": {"hipstersentenceavg"}, "filemimetype": {"mimetype"},
		"password": {"passwordfull"}, "httpstatuscode": {"statuscode"}, "httpstatuscodesimple": {"simplestatuscode"},
		"timezoneregion": {"timezone"},
	}
}

// gofakeitDefinitions returns the generators of gofakeit, under the names that no built-in has taken.
func gofakeitDefinitions(builtin *catalog) []Definition {
	aliases := gofakeitAliases()
	var definitions []Definition
	for _, name := range slices.Sorted(maps.Keys(gofakeit.FuncLookups)) {
		info := gofakeit.FuncLookups[name]
		names := append([]string{name}, aliases[name]...)
		if name == "timezone" {
			names = []string{"timezonename"} // Windows' name for a zone, where most people mean the IANA's
		}
		names = slices.DeleteFunc(names, func(name string) bool { return builtin.byName[Normalize(name)] != nil })
		if len(names) == 0 {
			continue
		}
		def := Definition{Name: names[0], Aliases: names[1:], Group: gofakeitGroup + info.Category, Summary: info.Description}
		for _, param := range info.Params {
			def.Options = append(def.Options, gofakeitOption(param))
		}
		def.Example = gofakeitExample(name)
		def.Build = func(args *Args) (*Generator, error) { return buildGofakeit(name, &info, args) }
		definitions = append(definitions, def)
	}
	slices.SortStableFunc(definitions, func(a, b Definition) int { return cmp.Compare(a.Group, b.Group) })
	return definitions
}

func gofakeitOption(param gofakeit.Param) Option {
	kinds := map[string]OptionType{"int": IntOption, "uint": IntOption, "float": NumberOption, "bool": BoolOption}
	option := Option{Name: param.Field, Type: cmp.Or(kinds[param.Type], TextOption), Default: param.Default, Summary: param.Description}
	if strings.HasPrefix(param.Type, "[]") {
		option.Type = ListOption
		option.Default = strings.Trim(param.Default, "[]")
	}
	if param.Type == "[]Field" {
		option.Summary = "the names of gofakeit generators"
	}
	return option
}

// gofakeitExample is for the generators that have an option with no default.
func gofakeitExample(name string) string {
	const fields = "fields=firstname,city"
	options := map[string]string{
		"digitn": "4", "lettern": "4", "lexify": "??-???", "numerify": "##-###", "randomint": "1,5,10", "randomuint": "1,5,10",
		"randomstring": "a,b,c", "shuffleints": "1,2,3", "shufflestrings": "a,b,c", "teams": "people=Ann,Bo,Cy,Di;teams=red,blue",
		"weighted": "options=a,b;weights=9,1", "csv": "rowcount=2;" + fields, "fixed_width": "rowcount=2;" + fields,
		"xml": fields, "json": fields, "sql": "table=people;count=1;" + fields, "imagepng": "16,16", "imagejpeg": "16,16",
	}[name]
	if options == "" {
		return ""
	}
	return name + ":" + options
}
