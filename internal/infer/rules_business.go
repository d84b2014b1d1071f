package infer

import (
	"strings"
)

func businessRules() []textRule {
	return []textRule{
		{names: "company organization organisation org employer business", meaning: "a company", spec: "company", subject: "company", nulls: seldomNull},
		{names: "vendor supplier manufacturer merchant carrier bank issuer", meaning: "a company", spec: "company", subject: "supplier"},
		{names: "make brand manufacturer", topics: "vehicle", meaning: "a make of car", spec: "phrase:vehicle.make", subject: "vehicle"},
		{names: "model", topics: "vehicle", meaning: "a model of car", spec: "phrase:vehicle.model", subject: "vehicle"},
		{names: "card_type card_brand", meaning: "a kind of card", spec: "phrase:card.brand", subject: "card"},
		{names: "brand", meaning: "a brand", spec: "phrase:brand"},
		{names: "publisher", meaning: "a publisher", spec: "phrase:publisher"},
		{names: "school university college", meaning: "a school", spec: "phrase:school"},
		{names: "industry sector", meaning: "an industry", spec: "phrase:trade.industry", subject: "company"},
		{names: "product item", meaning: "a product", spec: "product.name", subject: "product"},
		{names: "material", meaning: "a material", spec: "phrase:product.material", subject: "product"},
		{names: "sku product_number part_number model_number item_number mpn model", meaning: "a stock number", spec: "phrase:sku", subject: "product"},
		{names: "isbn isbn13", meaning: "an ISBN", spec: "isbn"},
		{names: "barcode bar_code ean ean13 upc gtin", meaning: "a barcode", spec: "barcode"},
		{names: "isbn barcode ean upc gtin issn", meaning: "a barcode", refine: randomString(12, digits)},
		{names: "size", meaning: "a size", spec: "phrase:size", refine: unlessDefault},
		{names: "quantity_per_unit packaging pack_size", meaning: "a pack size", spec: "phrase:pack"},
		{names: "unit uom unit_of_measure", meaning: "a unit", spec: "phrase:unit.code", refine: unlessDefault},
		{names: "color colour color_code color_hex hex hex_code", meaning: "a color", spec: "phrase:color", refine: refineColor},
		{names: "currency currency_code ccy", meaning: "a currency", spec: "phrase:locale.currency", refine: refineCurrency},
		{names: "numeric_code iso_number", topics: "currency", meaning: "a currency's number", spec: "phrase:currency.number", refine: inOrder},
		{names: "language lang locale language_code lang_code culture", meaning: "a language", doubt: parsed, refine: refineLanguage},
		{names: "coupon promo_code coupon_code discount_code voucher_code", meaning: "a coupon", spec: "phrase:coupon", nulls: oftenNull},
		{names: "campaign", meaning: "a campaign", spec: "phrase:campaign", nulls: seldomNull},
		{names: "card_number credit_card cc_number", meaning: "a card number", spec: "phrase:card.number", subject: "card", refine: unlessUnique},
		{names: "last4 last_four", meaning: "the end of a card number", spec: "phrase:card.last4", subject: "card"},
		{names: "card_number", meaning: "a card number", refine: randomString(16, digits)},
		{names: "cvv cvc", meaning: "a card's check code", refine: randomString(3, digits)},
		{names: "pin otp pin_code verification_code", meaning: "a short secret", refine: randomString(6, digits)},
		{names: "iban", meaning: "an IBAN", spec: "iban"},
		{names: "bic swift swift_code", meaning: "a bank's code", spec: "phrase:bic"},
		{names: "account_number account_no routing_number vat vat_number", meaning: "an account number", refine: randomString(10, digits)},
		{names: "tracking_number tracking_code tracking_no", meaning: "a tracking number", spec: "phrase:tracking_number", nulls: seldomNull},
		{names: "plate license_plate plate_number registration_number", meaning: "a number plate", spec: "phrase:plate"},
		{names: "vin", meaning: "a vehicle's number", refine: randomString(17, "ABCDEFGHJKLMNPRSTUVWXYZ0123456789")},
		{names: "serial serial_number", meaning: "a serial number", refine: randomString(12, capitals+digits)},
		{names: "room room_number seat seat_number shelf bin aisle gate", meaning: "a place in a building", spec: "phrase:spot"},
		{names: "number no num nr reference ref", meaning: "a reference number", refine: referenceNumber},
		{names: "price amount cost total fee balance salary", meaning: "an amount", spec: "price", refine: needsLengths(len("1.00"), len("199.99"))},
		{names: "year", meaning: "a year", spec: "int:1990,2024", refine: needsLengths(4, 4)},
		{names: "quantity qty count age port limit timeout ttl duration", meaning: "a number", spec: "int:1,99", refine: needsLengths(1, 2)},
		{names: "weekday day_of_week =day", meaning: "a day of the week", spec: "phrase:weekday"},
	}
}

// refineColor chooses between a color's name and its hex digits, with or without a #.
func refineColor(c *column, p *proposal, _ []string) bool {
	const hexLength, cssLength = len("a1b2c3"), len("#a1b2c3")
	defaultText := string(c.defaultValue.B)
	defaultIsHex := len(defaultText) == hexLength && strings.Trim(strings.ToLower(defaultText), hexDigits) == ""
	namedAsCode := len(c.words) > 1 || c.hasWord("hex")
	ofAnObject := c.table.isAbout("product vehicle pet color thing")

	p.inOrder = c.table.isAbout("color")
	switch {
	case c.maxLength() == hexLength || defaultIsHex:
		p.spec = "phrase:color.hex"
	case c.maxLength() == cssLength || strings.HasPrefix(defaultText, "#") || namedAsCode:
		p.spec = "phrase:color.css"
	case !ofAnObject && defaultText == "":
		p.spec = "phrase:color.css"
	}
	return true
}

// refineCurrency is the locale's own, unless a default or a second currency column suggests several.
func refineCurrency(c *column, p *proposal, qualifier []string) bool {
	switch {
	case c.table.topic.id == "currency":
		p.spec, p.inOrder = "phrase:currency.code", true
	case c.hasUsableDefault():
		p.spec, _ = c.wordListSpec([]string{c.defaultValue.String(), "USD", "EUR", "GBP"})
	case c.limits.Unique || anyInList(qualifier, "from to base quote source target"):
		p.spec = "phrase:currency.code"
	}
	return true
}

func refineLanguage(c *column, p *proposal, _ []string) bool {
	usual := string(c.defaultValue.B)
	switch {
	case inList(c.table.topic.id, "language locale"):
		p.spec, p.inOrder = c.table.topic.code, true
	case c.hasUsableDefault() && len(usual) == 2:
		p.spec, _ = c.wordListSpec([]string{usual, "en", "de", "fr", "es"})
	case c.hasUsableDefault():
		return false
	case c.limits.Unique:
		p.spec = "phrase:language.code"
	case c.maxLength() == 3 && c.typ.Fixed:
		p.spec = "phrase:language.code3"
	default:
		p.spec = "phrase:spoken"
	}
	return true
}

// referenceNumber counts up behind the first letters of what is numbered, as in ORD-10001.
func referenceNumber(c *column, p *proposal, qualifier []string) bool {
	const prefixLength, usualDigits = 3, 8
	numbered := c.table.last()
	if len(qualifier) > 0 {
		numbered = qualifier[len(qualifier)-1]
	}
	prefix := strings.ToUpper(numbered[:min(prefixLength, len(numbered))])
	p.spec = "counter:start=10001;template=" + prefix + "-#"

	plainWord := numbered != "" && strings.TrimFunc(numbered, isLowerASCII) == ""
	if !plainWord || !c.canUse(p.spec) || c.isElement {
		p.spec = c.randomText(usualDigits, digits)
	}
	return !c.hasUsableDefault()
}
