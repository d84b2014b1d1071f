package infer

import (
	"slices"
	"strings"
)

func businessRules() []textRule {
	return []textRule{
		{names: "company organization organisation org employer business", what: "a company", spec: "company", of: "company", nulls: seldomNull},
		{names: "vendor supplier manufacturer merchant carrier bank issuer", what: "a company", spec: "company", of: "supplier"},
		{names: "make brand manufacturer", in: "vehicle", what: "a make of car", spec: "phrase:vehicle.make", of: "vehicle"},
		{names: "model", in: "vehicle", what: "a model of car", spec: "phrase:vehicle.model", of: "vehicle"},
		{names: "card_type card_brand", what: "a kind of card", spec: "phrase:card.brand", of: "card"},
		{names: "brand", what: "a brand", spec: "phrase:brand"},
		{names: "publisher", what: "a publisher", spec: "phrase:publisher"},
		{names: "school university college", what: "a school", spec: "phrase:school"},
		{names: "industry sector", what: "an industry", spec: "phrase:trade.industry", of: "company"},
		{names: "product item", what: "a product", spec: "product.name", of: "product"},
		{names: "material", what: "a material", spec: "phrase:product.material", of: "product"},
		{names: "sku product_number part_number model_number item_number mpn model", what: "a stock number", spec: "phrase:sku", of: "product"},
		{names: "isbn isbn13", what: "an ISBN", spec: "isbn"},
		{names: "barcode bar_code ean ean13 upc gtin", what: "a barcode", spec: "barcode"},
		{names: "isbn barcode ean upc gtin issn", what: "a barcode", refine: random(12, digits)},
		{names: "size", what: "a size", spec: "phrase:size", refine: unlessDefault},
		{names: "quantity_per_unit packaging pack_size", what: "a pack size", spec: "phrase:pack"},
		{names: "unit uom unit_of_measure", what: "a unit", spec: "phrase:unit.code", refine: unlessDefault},
		{names: "color colour color_code color_hex hex hex_code", what: "a color", spec: "phrase:color", refine: spellColor},
		{names: "currency currency_code ccy", what: "a currency", spec: "phrase:locale.currency", refine: whichCurrency},
		{names: "numeric_code iso_number", in: "currency", what: "a currency's number", spec: "phrase:currency.number", refine: inOrder},
		{names: "language lang locale language_code lang_code culture", what: "a language", refine: whichLanguage},
		{names: "coupon promo_code coupon_code discount_code voucher_code", what: "a coupon", spec: "phrase:coupon", nulls: oftenNull},
		{names: "campaign", what: "a campaign", spec: "phrase:campaign", nulls: seldomNull},
		{names: "card_number credit_card cc_number", what: "a card number", spec: "phrase:card.number", of: "card", refine: unlessUnique},
		{names: "last4 last_four", what: "the end of a card number", spec: "phrase:card.last4", of: "card"},
		{names: "card_number", what: "a card number", refine: random(16, digits)},
		{names: "cvv cvc", what: "a card's check code", refine: random(3, digits)},
		{names: "pin otp pin_code verification_code", what: "a short secret", refine: random(6, digits)},
		{names: "iban", what: "an IBAN", spec: "iban"},
		{names: "bic swift swift_code", what: "a bank's code", spec: "phrase:bic"},
		{names: "account_number account_no routing_number vat vat_number", what: "an account number", refine: random(10, digits)},
		{names: "tracking_number tracking_code tracking_no", what: "a tracking number", spec: "phrase:tracking_number", nulls: seldomNull},
		{names: "plate license_plate plate_number registration_number", what: "a number plate", spec: "phrase:plate"},
		{names: "vin", what: "a vehicle's number", refine: random(17, "ABCDEFGHJKLMNPRSTUVWXYZ0123456789")},
		{names: "serial serial_number", what: "a serial number", refine: random(12, capitals+digits)},
		{names: "room room_number seat seat_number shelf bin aisle gate", what: "a place in a building", spec: "phrase:spot"},
		{names: "number no num nr reference ref", what: "a reference number", refine: referenceNumber},
		{names: "price amount cost total fee balance salary", what: "an amount", spec: "price", refine: roomFor(len("199.99"), len("1.00"))},
		{names: "year", what: "a year", spec: "int:1990,2024", refine: roomFor(4, 4)},
		{names: "quantity qty count age port limit timeout ttl duration", what: "a number", spec: "int:1,99", refine: roomFor(2, 1)},
		{names: "weekday day_of_week =day", what: "a day of the week", spec: "phrase:weekday"},
	}
}

func unlessUnique(c *column, _ *draft, _ []string) bool { return !c.limits.Unique }

func roomFor(longest, shortest int) func(*column, *draft, []string) bool {
	return func(c *column, _ *draft, _ []string) bool { return c.fits(shortest, longest) && !c.usableDefault() }
}

func spellColor(c *column, d *draft, _ []string) bool {
	usual := string(c.usual.B)
	switch d.inOrder = c.table.topic.id == "color"; {
	case c.room() == 6 || len(usual) == 6 && strings.Trim(strings.ToLower(usual), hexDigits) == "":
		d.spec = "phrase:color.hex"
	case c.room() == 7 || strings.HasPrefix(usual, "#") || len(c.words) > 1 || c.has("hex"):
		d.spec = "phrase:color.css"
	case !among(c.table.topic.id, "product vehicle pet color thing") && usual == "":
		d.spec = "phrase:color.css"
	}
	return true
}

// whichCurrency is the locale's own, unless a default or a second currency column suggests several.
func whichCurrency(c *column, d *draft, qualifier []string) bool {
	switch {
	case c.table.topic.id == "currency":
		d.spec, d.inOrder = "phrase:currency.code", true
	case c.usableDefault():
		d.spec, _ = c.vocabulary([]string{c.usual.String(), "USD", "EUR", "GBP"})
	case c.limits.Unique || anyAmong(qualifier, "from to base quote source target"):
		d.spec = "phrase:currency.code"
	}
	return true
}

func whichLanguage(c *column, d *draft, _ []string) bool {
	usual := string(c.usual.B)
	switch {
	case among(c.table.topic.id, "language locale"):
		d.spec, d.inOrder = c.table.topic.code, true
	case c.usableDefault() && len(usual) == 2:
		d.spec, _ = c.vocabulary([]string{usual, "en", "de", "fr", "es"})
	case c.usableDefault():
		return false
	case c.limits.Unique:
		d.spec = "phrase:language.code"
	case c.room() == 3 && c.typ.Fixed:
		d.spec = "phrase:language.code3"
	default:
		d.spec = "phrase:spoken"
	}
	return true
}

// referenceNumber counts up behind the first letters of what is numbered, as in ORD-10001.
func referenceNumber(c *column, d *draft, qualifier []string) bool {
	const usualDigits = 8
	word := c.table.last()
	if len(qualifier) > 0 {
		word = qualifier[len(qualifier)-1]
	}
	d.spec = "counter:start=10001;template=" + strings.ToUpper(word[:min(3, len(word))]) + "-#"
	if word == "" || slices.ContainsFunc([]byte(word), func(b byte) bool { return !strings.ContainsRune("abcdefghijklmnopqrstuvwxyz", rune(b)) }) || !c.suits(d.spec) || c.listed {
		d.spec = c.randomText(usualDigits, digits)
	}
	return !c.usableDefault()
}
