package infer

import (
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
)

// proposeRelatedNumber is for the numbers that belong with other columns of the row.
func (c *column) proposeRelatedNumber(allowed bounds) (proposal, bool) {
	switch {
	case c.limits.Unique || c.isElement:
		return proposal{}, false
	case inList(c.last(), "latitude lat") && allowed.covers(-90, 90):
		return c.proposeCoordinate("latitude"), true
	case inList(c.last(), "longitude lon lng long") && allowed.covers(-180, 180):
		return c.proposeCoordinate("longitude"), true
	case c.isReviewRating(allowed):
		return proposal{spec: "review.rating", subject: "review", reason: "the rating of a review"}, true
	case c.defaultNumber() > 0:
		return proposal{}, false
	case c.isProductPrice() && allowed.covers(1, 2*gen.MostProductPrice):
		return c.productPrice(), true
	case allowed.digits >= 2 && allowed.covers(0.01, gen.MostBill) && c.table.hasColumn("subtotal subtotalamount"):
		return c.partOfBill(allowed)
	}
	return proposal{}, false
}

func (c *column) proposeCoordinate(axis string) proposal {
	return proposal{
		spec:    axis,
		subject: c.subjectFor(c.qualifier(), "address"),
		inOrder: c.table.isAbout("city"),
		reason:  "named like a " + axis,
	}
}

// isReviewRating is false where the limits show a scale other than five stars, such as 1 to 10.
func (c *column) isReviewRating(allowed bounds) bool {
	if !inList(c.last(), "rating stars score") || !c.table.isAbout("review") {
		return false
	}
	return allowed.covers(1, 5) && (allowed.highest == 5 || allowed.highest > 100)
}

func (c *column) isProductPrice() bool {
	if !inList(c.last(), "price cost msrp") || c.hasWord("total shipping") {
		return false
	}
	return c.table.isAbout("product") && c.table.hasColumn("name title productname")
}

// productPrice keeps a product's cost below its price, and its price below the one that is crossed out.
// The option is a percentage of the price.
func (c *column) productPrice() proposal {
	p := proposal{spec: "product.price", subject: "product", reason: "the price of a product"}
	switch {
	case c.hasWord("cost purchase wholesale buy"):
		p.spec += ":60"
	case c.hasWord("sale discount discounted special promo") && c.table.hasColumn("price listprice regularprice"):
		p.spec += ":85"
		p.nulls = oftenNull
	case c.hasWord("msrp compare original list") && c.table.hasColumn("price"):
		p.spec += ":120"
	}
	return p
}

// billPart says which part of a bill a name is, if any.
func billPart(n name) string {
	switch {
	case n.hasWord("rate percent pct percentage id type code method"):
		return ""
	case n.hasWord("subtotal"), n.hasWord("sub") && n.hasWord("total"):
		return "subtotal"
	case n.hasWord("tax vat"):
		return "tax"
	case n.hasWord("shipping freight delivery postage"):
		return "shipping"
	case n.hasWord("discount"):
		return "discount"
	case n.hasWord("total"):
		return "total"
	}
	return ""
}

// partOfBill makes a total the sum of the subtotal and of the charges that the table has.
func (c *column) partOfBill(allowed bounds) (proposal, bool) {
	part := billPart(c.name)
	mayBeZero := inList(part, "shipping discount")
	if part == "" || mayBeZero && !allowed.covers(0, 0) {
		return proposal{}, false
	}
	parts := []string{part}
	if part == "total" {
		parts = c.table.billParts()
	}
	return proposal{spec: "bill:" + strings.Join(parts, ","), reason: "a part of a bill that adds up"}, len(parts) > 0
}

// billParts lists what the table's total is made of.
func (t *table) billParts() []string {
	var parts []string
	for i, def := range t.def.Columns {
		if def.Type.Kind != schema.Decimal && def.Type.Kind != schema.Float {
			continue
		}
		if part := billPart(t.columns[i]); part != "" && part != "total" && !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	return parts
}

// orderMinAndMax keeps a maximum from falling below its minimum.
func orderMinAndMax(columns []*column) {
	for _, high := range columns {
		at := indexInList(high.words, "max maximum high upper end")
		if at < 0 || !high.isPlainNumber() {
			continue
		}
		for _, low := range columns {
			if sameExceptWord(low.name, high.name, at) && inList(low.words[at], "min minimum low lower start") && low.isPlainNumber() {
				high.rule.After = []string{low.def.Name}
			}
		}
	}
}

func sameExceptWord(a, b name, at int) bool {
	if len(a.words) != len(b.words) || a.ordinal != b.ordinal {
		return false
	}
	return slices.Equal(a.words[:at], b.words[:at]) && slices.Equal(a.words[at+1:], b.words[at+1:])
}

func (c *column) isPlainNumber() bool {
	if c.isElement || c.typ.Kind == schema.Text || c.def.Generated != nil {
		return false
	}
	return inList(generatorOf(c.spec), "int decimal price") && c.last() != "id"
}
