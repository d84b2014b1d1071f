package infer

func placeRules() []textRule {
	return []textRule{
		{names: "address addr", topics: "host", meaning: "an IP address", spec: "ipv4"},
		{names: "=address", meaning: "an email address", spec: "email", subject: "person", refine: inTableOfEmails},
		{names: "address addr address_line addr_line street_line =line", meaning: "an address", spec: "address", subject: "address", refine: addressLine},
		{names: "street street_address road", meaning: "a street", spec: "street", subject: "address", refine: streetLine},
		{names: "street_name", meaning: "a street", spec: "street.name", subject: "address"},
		{names: "house_number street_number house_no building_number", meaning: "a house number", spec: "street.number", subject: "address"},
		{names: "apartment apt flat suite", meaning: "a flat", spec: "phrase:flat", nulls: oftenNull},
		{names: "city town locality municipality city_name hometown birthplace place_of_birth suburb", meaning: "a city", spec: "city", subject: "address", refine: inOrderInCities},
		{names: "state region state_name =st", meaning: "a state", spec: "state", subject: "address", refine: stateOfAddress},
		{names: "state_code region_code state_abbr", meaning: "a state's code", spec: "state.code", subject: "address", refine: stateOfAddress},
		{names: "province county district prefecture state_province", meaning: "a state", spec: "state", subject: "address", refine: inOrderInCities},
		{names: "province_code", meaning: "a state's code", spec: "state.code", subject: "address", refine: inOrderInCities},
		{names: "region territory zone area", meaning: "a region", spec: "phrase:region", refine: unlessDefault},
		{names: "postal_code post_code postcode zip zip_code zipcode =postal plz", meaning: "a postcode", spec: "postcode", subject: "address", refine: inOrderInCities},
		{names: "country country_name nation", meaning: "a country", spec: "country", subject: "address", refine: countryOfAddress},
		{names: "country_code country_iso country_iso_code country_region_code", meaning: "a country's code", spec: "country.code", subject: "address", refine: countryOfAddress},
		{names: "capital", topics: "country", meaning: "a capital", spec: "phrase:country.capital", refine: inOrder},
		{names: "continent region", topics: "country", meaning: "a continent", spec: "phrase:country.continent", refine: inOrder},
		{names: "currency currency_code", topics: "country", meaning: "a currency", spec: "phrase:country.currency", refine: inOrder},
		{names: "nationality demonym", topics: "country", meaning: "a nationality", spec: "phrase:country.nationality", refine: inOrder},
		{names: "calling_code dial_code dialing_code phone_code phone_prefix", meaning: "a calling code", spec: "phone.code", refine: inOrderIn("country")},
		{names: "continent", meaning: "a continent", spec: "phrase:continent"},
		{names: "time_zone timezone tz", meaning: "a time zone", doubt: parsed, spec: "timezone", subject: "address", refine: zoneOfAddress},
		{names: "location origin", topics: "file host service log", meaning: "a web address", spec: "url", nulls: seldomNull},
		{names: "geolocation geo_location geoip", meaning: "a position, which applications store in many forms", doubt: parsed, spec: "city", refine: namedPlace, nulls: seldomNull},
		{names: "location place destination origin", meaning: "a place", spec: "city", refine: namedPlace, nulls: seldomNull},
		{names: "venue", meaning: "a venue", spec: "phrase:venue"},
		{names: "latitude lat", meaning: "a latitude", spec: "latitude", subject: "address", refine: inOrderInCities},
		{names: "longitude lon lng", meaning: "a longitude", spec: "longitude", subject: "address", refine: inOrderInCities},
	}
}

const townWords = "city town zip zipcode postcode postal"

// addressLine tells a whole address from the street that stands beside a city, and from the address of a message.
func addressLine(c *column, p *proposal, qualifier []string) bool {
	hasTown := c.hasSibling(p.subject, townWords)
	if c.ownWords[0] == "line" && (c.ordinal == "" || !hasTown) {
		return false
	}
	if anyInList(qualifier, "from to sender reply recipient") && !hasTown {
		p.spec = "email"
		return true
	}
	if c.ordinal != "" || c.hasWord("line") || hasTown {
		p.spec = "street"
	}
	return streetLine(c, p, qualifier)
}

func streetLine(c *column, p *proposal, _ []string) bool {
	const withoutFlat = 0.4
	switch {
	case c.isRepeat():
		p.spec = "phrase:flat"
		p.subject = ""
		p.nulls = withoutFlat
	case p.spec == "street" && c.hasSibling(p.subject, "house"):
		p.spec = "street.name"
	}
	return true
}

// inOrderInCities keeps the columns of a table of cities or of states in step with its names.
func inOrderInCities(c *column, p *proposal, _ []string) bool {
	switch c.table.topic.id {
	case "city":
		p.inOrder = p.subject == "address"
		if p.inOrder && p.spec == "state" {
			p.spec = "phrase:city.state"
		} else if p.inOrder && p.spec == "state.code" {
			p.spec = "phrase:city.state_code"
		}
	case "state":
		p.inOrder = inList(p.spec, "state state.code")
	}
	return true
}

// stateOfAddress passes over a state that is a status, and a region that is larger than a state.
func stateOfAddress(c *column, p *proposal, qualifier []string) bool {
	const longestCode = 3
	regionOfState := c.table.isAbout("state") && c.last() == "region"
	if regionOfState || c.table.isAbout("country") {
		return false
	}
	defaultIsStatus := c.hasUsableDefault() && len(c.defaultValue.B) > 2 && c.defaultValue.B[0] >= 'a'
	if defaultIsStatus || !c.isPartOfAddress(p.subject) {
		return false
	}
	if c.maxLength() <= longestCode {
		p.spec = "state.code"
	}
	return inOrderInCities(c, p, qualifier)
}

func (c *column) isPartOfAddress(subject string) bool {
	if c.table.isAbout("city state address") || c.table.hasWord("address addresses") {
		return true
	}
	return inList(subject, "billing shipping") || c.maxLength() == 2 || c.hasSibling(subject, townWords+" country street address")
}

// countryOfAddress is the locale's own country where the row has more of an address, and otherwise any.
func countryOfAddress(c *column, p *proposal, _ []string) bool {
	const addressWords = townWords + " state province street address latitude lat phone timezone zone"
	threeLetters := c.maxLength() == 3 && (c.typ.Fixed || p.spec == "country")
	defaultIsCode := c.hasUsableDefault() && len(c.defaultValue.B) == 2
	switch {
	case threeLetters || c.ordinal == "3":
		p.spec = "country.code3"
	case c.maxLength() <= 3 || defaultIsCode:
		p.spec = "country.code"
	}
	switch {
	case c.table.isAbout("country"):
		p.inOrder = true
	case c.table.isAbout("city state") || c.hasSibling(p.subject, addressWords):
		return true
	case c.hasUsableDefault():
		return false
	case c.hasSibling(p.subject, "country"):
		p.spec = "phrase:" + p.spec // which agrees with the other column without being the locale's own
	default:
		p.subject = ""
	}
	return true
}

func zoneOfAddress(c *column, p *proposal, _ []string) bool {
	switch {
	case c.table.topic.id == "city":
		p.spec, p.inOrder = "phrase:city.zone", true
	case c.hasUsableDefault() && !c.hasSibling(p.subject, townWords):
		p.spec, _ = c.wordListSpec([]string{c.defaultValue.String(), "America/New_York", "Europe/London", "Europe/Berlin", "Asia/Tokyo"})
		p.subject = ""
	}
	return true
}

func namedPlace(c *column, p *proposal, _ []string) bool {
	const shortestCity = 10
	p.subject = c.subjectFor(c.ownWords, "address")
	if p.subject == "location" {
		p.subject = "address"
	}
	return !c.hasUsableDefault() && c.maxLength() >= shortestCity
}

// inTableOfEmails is true of email_addresses and senders, unless other columns show a postal address.
func inTableOfEmails(c *column, _ *proposal, _ []string) bool {
	return c.table.hasWord("email emails sender senders recipient recipients mailbox mailboxes") && !c.hasSibling("address", townWords)
}
