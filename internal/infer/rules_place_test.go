package infer_test

import "testing"

func TestAnAddressIsWholeUnlessItsPartsHaveColumns(t *testing.T) {
	checkSpecs(t, []specCase{
		{"users(address text)", "address:of=address"},
		{"users(address text, city text)", "street:of=address"},
		{"users(billing_address text, shipping_city text)", "address:of=billing"},
		{"users(address1 text)", "street:of=address"},
		{"users(address2 text)", "phrase:flat"},
		{"users(line1 text, zip text)", "street:of=address"},
		{"users(line1 text)", "phrase:label"},
		{"users(street text, house_number text)", "street.name:of=address"},
		{"messages(from_address text)", "email:*"},
		{"parcels(from_address text, from_city text)", "street:of=from"},
		{"trips(destination text)", "city:of=destination"},
		{"users(location text)", "city:of=address"},
		{"files(location text)", "url"},
	})
}

func TestAStateIsAPlaceOnlyInAnAddress(t *testing.T) {
	checkSpecs(t, []specCase{
		{"users(state text, city text)", "state:of=address"},
		{"addresses(state text)", "state:of=address"},
		{"widgets(state char(2))", "state.code:of=address*"},
		{"widgets(state text)", "enum:active,*"},
		{"widgets(state text, ip_address text)", "enum:active,*"},
		{"widgets(state text DEFAULT 'pending', city text)", "enum:pending,*"},
		{"widgets(region text)", "phrase:region"},
		{"cities(state text)", "phrase:city.state;in_order=true"},
		{"cities(state_code text)", "phrase:city.state_code;in_order=true"},
		{"cities(zip text)", "postcode:in_order=true"},
	})
}

func TestACountryOrAZoneAgreesWithTheRestOfAnAddress(t *testing.T) {
	checkSpecs(t, []specCase{
		{"users(country text)", "country"},
		{"users(country text, city text)", "country:of=address"},
		{"users(country char(3), city text)", "country.code3:of=address*"},
		{"users(country text DEFAULT 'US', city text)", "country.code:of=address"},
		{"users(country text DEFAULT 'Peru')", "value:Peru"},
		{"users(country text, country_code text)", "phrase:country;of=address"},
		{"countries(capital text)", "phrase:country.capital;in_order=true"},
		{"countries(dial_code text)", "phone.code:in_order=true"},
		{"users(dial_code text)", "phone.code"},
		{"users(timezone text)", "timezone:of=address"},
		{"users(timezone text DEFAULT 'UTC')", "enum:UTC*"},
		{"cities(timezone text)", "phrase:city.zone;in_order=true"},
	})
}
