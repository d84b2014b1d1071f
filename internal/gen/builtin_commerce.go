package gen

import (
	"fmt"
	"math"

	"github.com/seeder/seeder/internal/gen/locale"
	"github.com/seeder/seeder/internal/gen/random"
	"github.com/seeder/seeder/internal/value"
)

const commerceGroup = "Business"

// The bounds of product.price and of a whole bill, for callers that must know whether they fit a column.
const (
	LeastProductPrice = 5
	MostProductPrice  = 900
	MostBill          = 700
)

func commerceDefinitions(locales *locale.Loader) []Definition {
	serial := []Option{inOrderOption()}
	return append(localeTextDefinitions(locales, commerceGroup,
		localeText{name: "company", summary: "A company's name", text: "{company}", shorter: []string{"{company.short}"}, subject: ofCompany},
		localeText{name: "industry", summary: "The company's industry", text: "{trade.industry}", subject: ofCompany},
		localeText{name: "product.name", aliases: []string{"product"}, summary: "A product's name", text: "{product_name}", shorter: []string{"{product_name.short}", "{product.noun}"}, subject: ofProduct},
		localeText{name: "product.category", summary: "The product's category", text: "{product.category}", subject: ofProduct},
		localeText{name: "product.description", summary: "Two sentences about the product", text: "{product_about}", subject: ofProduct, prose: true},
	),
		Definition{
			Name: "product.price", Group: commerceGroup, Summary: "A price that suits the product", Build: productPrices(locales),
			Options: append([]Option{{Name: "percent", Type: IntOption, Default: "100", Summary: "gives this part of the price, as for a cost"}}, subjectOptions(ofProduct)...),
		},
		Definition{
			Name: "review.rating", Group: commerceGroup, Summary: "One to five stars, to suit phrase:review.title and phrase:review.body", Options: subjectOptions(""),
			Build: localeNumber(locales, "{review.rating}", value.OfInt(1), value.OfInt(5)),
		},
		Definition{
			Name: "price", Group: commerceGroup, Summary: "A price such as 24.99", Options: boundOptions(NumberOption, "1", "200"),
			TakesDist: true, Example: "price:5,50", Build: buildPrice,
		},
		Definition{
			Name: "bill", Group: commerceGroup, Summary: "The sum of some parts of a bill, so that a total adds up", Example: "bill:subtotal,tax", Build: buildBill,
			Options: append([]Option{{Name: "parts", Type: ListOption, Default: "subtotal", Summary: "any of subtotal, tax, shipping and discount"}}, subjectOptions("bill")[0]),
		},
		Definition{Name: "isbn", Aliases: []string{"isbn13"}, Group: commerceGroup, Summary: "An ISBN-13 with its check digit", Options: serial, Build: barcodes("9781", 8)},
		Definition{Name: "barcode", Aliases: []string{"ean13"}, Group: commerceGroup, Summary: "An EAN-13 from the range for use inside a company", Options: serial, Build: barcodes("20", 10)},
		Definition{Name: "iban", Group: commerceGroup, Summary: "A German IBAN with its check digits, at a bank that does not exist", Build: buildIBAN},
	)
}

func cents(n int64) value.Value { return value.Value{Kind: value.Decimal, Scale: 2, N: n} }

// localeNumber reads a phrase of digits as a number of the kind and scale of its bounds.
func localeNumber(locales *locale.Loader, text string, low, high value.Value) func(*Args) (*Generator, error) {
	return func(args *Args) (*Generator, error) {
		loc, err := openLocale(locales, args.Locale, args)
		if err != nil {
			return nil, err
		}
		phrase, err := loc.Compile(text)
		of := subjectOf(args)
		return &Generator{Kind: low.Kind, Min: low, Max: high, Draw: func(r *random.Rand, out *value.Value) {
			out.B = phrase.Append(out.B[:0], of.draw(r), 0) // as scratch space
			out.Kind = low.Kind
			out.Scale = low.Scale
			out.N = 0
			for _, c := range out.B {
				if c != '.' {
					out.N = out.N*10 + int64(c-'0')
				}
			}
		}}, err
	}
}

func productPrices(locales *locale.Loader) func(*Args) (*Generator, error) {
	return func(args *Args) (*Generator, error) {
		percent, err := args.Int("percent", 1, 1000)
		if err != nil {
			return nil, err
		}
		part := int64(percent)
		g, err := localeNumber(locales, "{product_price}", cents(LeastProductPrice*part), cents(MostProductPrice*part))(args)
		if err != nil || percent == 100 {
			return g, err
		}
		whole := g.Draw
		g.Draw = func(r *random.Rand, out *value.Value) {
			whole(r, out)
			out.N = out.N * part / 100
		}
		return g, nil
	}
}

func buildPrice(args *Args) (*Generator, error) {
	const limit = 1e13
	const slack = 1e-3 // of a cent, so that 0.29 times 100 still counts as 29
	least, most := args.Float("min"), args.Float("max")
	if least > most && !args.Has("max") {
		most = 2 * least
	} else if least > most && !args.Has("min") {
		least = min(most, 0)
	}
	low, high := int64(math.Ceil(float64(least*100)-slack)), int64(math.Floor(float64(most*100)+slack))
	switch {
	case least < -limit || most > limit:
		return nil, fmt.Errorf("a price is at most %.0f; use decimal for more", limit)
	case least > most:
		return nil, args.errReversed("min", "max")
	case low > high:
		return nil, fmt.Errorf("no whole cent lies from %s to %s; use decimal", args.Text("min"), args.Text("max"))
	}
	dist := args.Dist
	endings := [8]int64{99, 99, 99, 99, 95, 50, 0, 0}
	return &Generator{Kind: value.Decimal, Min: cents(low), Max: cents(high), Draw: func(r *random.Rand, out *value.Value) {
		n := dist.Between(r, low, high)
		withEnding := n - n%100 + endings[r.IntN(len(endings))]
		if withEnding >= low && withEnding <= high {
			n = withEnding
		}
		out.SetDecimal(n, 2)
	}}, nil
}

func buildBill(args *Args) (*Generator, error) {
	var factor bill
	for _, part := range args.List("parts") {
		switch part {
		case "subtotal":
			factor.subtotal = 1
		case "tax":
			factor.tax = 1
		case "shipping":
			factor.shipping = 1
		case "discount":
			factor.discount = 1
		default:
			return nil, fmt.Errorf("parts are subtotal, tax, shipping and discount, not %q", part)
		}
	}
	if factor.subtotal == 1 {
		factor.discount = -factor.discount // a total is less its discount
	}
	subject := subjectOf(args)
	return &Generator{Kind: value.Decimal, Min: cents(0), Max: cents(MostBill * 100), Draw: func(r *random.Rand, out *value.Value) {
		b := billOf(subject.draw(r))
		sum := factor.subtotal*b.subtotal + factor.tax*b.tax + factor.shipping*b.shipping + factor.discount*b.discount
		out.SetDecimal(sum, 2)
	}}, nil
}

// bill holds an amount in cents, or a factor, for each part of a bill.
type bill struct{ subtotal, tax, shipping, discount int64 }

// billOf takes each choice from bits of its own in the subject.
func billOf(subject uint64) bill {
	const least, span, taxPercent = 1200, 58000, 8
	// A product of two draws gives many small bills and a few large ones.
	first, second := int64(subject&0xffff), int64(subject>>16&0xffff)
	subtotal := least + (first*second*span)>>32
	discountPercent := [4]int64{0, 0, 5, 10}[subject>>34&3]
	return bill{
		subtotal: subtotal,
		tax:      subtotal * taxPercent / 100,
		shipping: [4]int64{0, 499, 795, 1250}[subject>>32&3],
		discount: subtotal * discountPercent / 100,
	}
}
