package infer

import "slices"

func placeRules() []textRule {
	return []textRule{
		{names: "address addr", in: "host", what: "an IP address", spec: "ipv4"},
		{names: "address addr address_line addr_line street_line =line", what: "an address", spec: "address", of: "address", refine: addressLine},
		{names: "street street_address road", what: "a street", spec: "street", of: "address", refine: streetLine},
		{names: "street_name", what: "a street", spec: "street.name", of: "address"},
		{names: "house_number street_number house_no building_number", what: "a house number", spec: "street.number", of: "address"},
		{names: "apartment apt flat suite", what: "a flat", spec: "phrase:flat", nulls: oftenNull},
		{names: "city town locality municipality city_name hometown birthplace place_of_birth suburb", what: "a city", spec: "city", of: "address", refine: ofListedCity},
		{names: "state region state_name =st", what: "a state", spec: "state", of: "address", refine: stateOfAddress},
		{names: "state_code region_code state_abbr", what: "a state's code", spec: "state.code", of: "address", refine: stateOfAddress},
		{names: "province county district prefecture state_province", what: "a state", spec: "state", of: "address", refine: ofListedCity},
		{names: "province_code", what: "a state's code", spec: "state.code", of: "address", refine: ofListedCity},
		{names: "region territory zone area", what: "a region", spec: "phrase:region", refine: unlessDefault},
		{names: "postal_code post_code postcode zip zip_code zipcode =postal plz", what: "a postcode", spec: "postcode", of: "address", refine: ofListedCity},
		{names: "country country_name nation", what: "a country", spec: "country", of: "address", refine: countryOfAddress},
		{names: "country_code country_iso country_iso_code country_region_code", what: "a country's code", spec: "country.code", of: "address", refine: countryOfAddress},
		{names: "capital", in: "country", what: "a capital", spec: "phrase:country.capital", refine: inOrder},
		{names: "continent region", in: "country", what: "a continent", spec: "phrase:country.continent", refine: inOrder},
		{names: "currency currency_code", in: "country", what: "a currency", spec: "phrase:country.currency", refine: inOrder},
		{names: "nationality demonym", in: "country", what: "a nationality", spec: "phrase:country.nationality", refine: inOrder},
		{names: "calling_code dial_code dialing_code phone_code phone_prefix", what: "a calling code", spec: "phone.code", refine: inOrderIn("country")},
		{names: "continent", what: "a continent", spec: "phrase:continent"},
		{names: "time_zone timezone tz", what: "a time zone", spec: "timezone", of: "address", refine: zoneOfAddress},
		{names: "location origin", in: "file host service log", what: "a web address", spec: "url", nulls: seldomNull},
		{names: "location place destination origin", what: "a place", spec: "city", refine: namedPlace, nulls: seldomNull},
		{names: "venue", what: "a venue", spec: "phrase:venue"},
		{names: "latitude lat", what: "a latitude", spec: "latitude", of: "address", refine: ofListedCity},
		{names: "longitude lon lng", what: "a longitude", spec: "longitude", of: "address", refine: ofListedCity},
	}
}

// beside reports whether another column has one of the words and is about the same subject.
func (c *column) beside(subject, words string) bool {
	for i, other := range c.table.columns {
		own := other.words[c.table.ownPrefix(other.words):]
		at := slices.IndexFunc(own, func(word string) bool { return among(word, words) })
		if at >= 0 && c.table.def.Columns[i] != c.def && !anyAmong(own, "ip email mac") && c.subject(own[:at], "address") == subject {
			return true
		}
	}
	return false
}

const townWords = "city town zip zipcode postcode postal"

func addressLine(c *column, d *draft, qualifier []string) bool {
	if c.short[0] == "line" && (c.ordinal == "" || !c.beside(d.of, townWords)) {
		return false
	}
	if anyAmong(qualifier, "from to sender reply recipient") && !c.beside(d.of, townWords) {
		d.spec = "email"
		return true
	}
	if c.ordinal != "" || c.has("line") || c.beside(d.of, townWords) {
		d.spec = "street"
	}
	return streetLine(c, d, qualifier)
}

func streetLine(c *column, d *draft, _ []string) bool {
	switch {
	case c.ordinal != "" && c.ordinal != "1":
		d.spec, d.of, d.nulls = "phrase:flat", "", 0.4
	case d.spec == "street" && c.beside(d.of, "house"):
		d.spec = "street.name"
	}
	return true
}

// ofListedCity keeps the columns of a table of cities or of states in step with its names.
func ofListedCity(c *column, d *draft, _ []string) bool {
	switch c.table.topic.id {
	case "city":
		if d.inOrder = d.of == "address"; d.inOrder && among(generatorOf(d.spec), "state state.code") {
			d.spec = map[string]string{"state": "phrase:city.state", "state.code": "phrase:city.state_code"}[d.spec]
		}
	case "state":
		d.inOrder = among(generatorOf(d.spec), "state state.code")
	}
	return true
}

func stateOfAddress(c *column, d *draft, qualifier []string) bool {
	if c.table.topic.id == "state" && c.last() == "region" || c.table.topic.id == "country" {
		return false
	}
	placed := among(c.table.topic.id, "city state address") || c.table.has("address addresses") || among(d.of, "billing shipping") || c.room() == 2
	if !placed && !c.beside(d.of, townWords+" country street address") || c.usableDefault() && len(c.usual.B) > 2 && c.usual.B[0] >= 'a' {
		return false
	}
	if c.room() <= 3 {
		d.spec = "state.code"
	}
	return ofListedCity(c, d, qualifier)
}

func countryOfAddress(c *column, d *draft, _ []string) bool {
	switch {
	case c.room() == 3 && (c.typ.Fixed || d.spec == "country"), c.ordinal == "3":
		d.spec = "country.code3"
	case c.room() <= 3 || c.usableDefault() && len(c.usual.B) == 2:
		d.spec = "country.code"
	}
	switch {
	case c.table.topic.id == "country":
		d.inOrder = true
	case among(c.table.topic.id, "city state") || c.beside(d.of, townWords+" state province street address latitude lat phone timezone zone"):
	case c.usableDefault():
		return false
	case c.beside(d.of, "country"):
		d.spec = "phrase:" + d.spec // which agrees with the other column without being the locale's own
	default:
		d.of = ""
	}
	return true
}

func zoneOfAddress(c *column, d *draft, _ []string) bool {
	switch {
	case c.table.topic.id == "city":
		d.spec, d.inOrder = "phrase:city.zone", true
	case c.usableDefault() && !c.beside(d.of, townWords):
		d.spec, _ = c.vocabulary([]string{c.usual.String(), "America/New_York", "Europe/London", "Europe/Berlin", "Asia/Tokyo"})
		d.of = ""
	}
	return true
}

func namedPlace(c *column, d *draft, _ []string) bool {
	if d.of = c.subject(c.short, "address"); d.of == "location" {
		d.of = "address"
	}
	const shortestCity = 10
	return !c.usableDefault() && c.room() >= shortestCity
}

func inOrder(_ *column, d *draft, _ []string) bool {
	d.inOrder = true
	return true
}

func inOrderIn(topic string) func(*column, *draft, []string) bool {
	return func(c *column, d *draft, _ []string) bool {
		d.inOrder = c.table.topic.id == topic
		return true
	}
}
