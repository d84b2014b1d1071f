package infer

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
)

// agreeingNumber is for the numbers that belong with other columns of the row.
func (c *column) agreeingNumber(allowed bounds) (draft, bool) {
	qualifier, topic := c.short[:len(c.short)-1], c.table.topic.id
	switch last := c.last(); {
	case c.limits.Unique || c.listed:
	case among(last, "latitude lat") && allowed.covers(-90, 90), among(last, "longitude lon lng long") && allowed.covers(-180, 180):
		axis := map[bool]string{true: "latitude", false: "longitude"}[strings.HasPrefix(last, "la")]
		return draft{spec: axis, of: c.subject(qualifier, "address"), inOrder: topic == "city", why: "named like a " + axis}, true
	case among(last, "rating stars score") && topic == "review" && allowed.covers(1, 5) && (allowed.highest == 5 || allowed.highest > 100):
		return draft{spec: "review.rating", of: "review", why: "the rating of a review"}, true
	case c.usualNumber() > 0:
	case among(last, "price cost msrp") && topic == "product" && c.table.holds("name title productname") && !c.has("total shipping") && allowed.covers(1, 2*gen.MostProductPrice):
		return c.productPrice(), true
	case allowed.digits >= 2 && allowed.covers(0.01, gen.MostBill) && c.table.holds("subtotal subtotalamount"):
		return c.partOfBill(allowed)
	}
	return draft{}, false
}

// productPrice keeps a product's cost below its price, and its price below the one that is crossed out.
func (c *column) productPrice() draft {
	d := draft{spec: "product.price", of: "product", why: "the price of a product"}
	switch {
	case c.has("cost purchase wholesale buy"):
		d.spec += ":60"
	case c.has("sale discount discounted special promo") && c.table.holds("price listprice regularprice"):
		d.spec, d.nulls = d.spec+":85", oftenNull
	case c.has("msrp compare original list") && c.table.holds("price"):
		d.spec += ":120"
	}
	return d
}

// billPart says which part of a bill a name is, if any.
func billPart(n name) string {
	switch {
	case n.has("rate percent pct percentage id type code method"):
	case n.has("subtotal") || n.has("sub") && n.has("total"):
		return "subtotal"
	case n.has("tax vat"):
		return "tax"
	case n.has("shipping freight delivery postage"):
		return "shipping"
	case n.has("discount"):
		return "discount"
	case n.has("total"):
		return "total"
	}
	return ""
}

// partOfBill makes a total the sum of the subtotal and of the charges that the table has.
func (c *column) partOfBill(allowed bounds) (draft, bool) {
	parts := []string{billPart(c.name)}
	if parts[0] == "" || among(parts[0], "shipping discount") && !allowed.covers(0, 0) {
		return draft{}, false
	}
	if parts[0] == "total" {
		parts = nil
		for i, other := range c.table.columns {
			kind := c.table.def.Columns[i].Type.Kind
			if part := billPart(other); part != "" && part != "total" && (kind == schema.Decimal || kind == schema.Float) && !slices.Contains(parts, part) {
				parts = append(parts, part)
			}
		}
	}
	return draft{spec: "bill:" + strings.Join(parts, ","), why: "a part of a bill that adds up"}, len(parts) > 0
}

// orderNumbers keeps a maximum from falling below its minimum.
func orderNumbers(columns []*column) {
	for _, high := range columns {
		at := slices.IndexFunc(high.words, func(word string) bool { return among(word, "max maximum high upper end") })
		if at < 0 || !high.isPlainNumber() {
			continue
		}
		for _, low := range columns {
			if len(low.words) == len(high.words) && among(low.words[at], "min minimum low lower start") && low.isPlainNumber() && low.ordinal == high.ordinal &&
				slices.Equal(low.words[:at], high.words[:at]) && slices.Equal(low.words[at+1:], high.words[at+1:]) {
				high.rule.After = []string{low.def.Name}
			}
		}
	}
}

func (c *column) isPlainNumber() bool {
	return among(generatorOf(c.spec), "int decimal price") && !c.listed && c.typ.Kind != schema.Text && c.last() != "id" && c.def.Generated == nil
}
