package gen

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/value"
)

func TestAProductAndABillAgree(t *testing.T) {
	for _, row := range drawTable(t, "", 2000, "product.name", "product.description", "product.name:as=slug", "product.price", "bill", "bill:tax", "bill:discount", "bill:subtotal,tax,discount") {
		words := strings.Fields(strings.ToLower(row[0]))
		var amounts [5]value.Value
		for i := range amounts {
			amounts[i], _ = value.ParseNumber(row[3+i])
		}
		if !strings.Contains(row[1], words[len(words)-1]) || row[2] != strings.Join(words, "-") || amounts[0].N < LeastProductPrice*100 || amounts[0].N > MostProductPrice*100 ||
			amounts[1].N+amounts[2].N-amounts[3].N != amounts[4].N || amounts[4].N > MostBill*100 {
			t.Fatalf("%q do not agree", row)
		}
	}
}

func TestPriceBounds(t *testing.T) {
	checkBounds(t, []specCase{
		{"price", "1.00 to 200.00"},
		{"price:0.29,0.57", "0.29 to 0.57"},
		{"price:0.291,0.579", "0.30 to 0.57"},
		{"price:500", "500.00 to 1000.00"},
		{"price:,0.5", "0.00 to 0.50"},
		{"price:-20,-10", "-20.00 to -10.00"},
		{"product.price:60", "3.00 to 540.00"},
		{"review.rating", "1 to 5"},
	})
	checkErrors(t, []specCase{
		{"price:0.001,0.002", "no whole cent"},
		{"price:1,1e14", "use decimal"},
		{"product.price:0", "from 1 to 1000"},
		{"bill:tip", "parts are subtotal"},
	})
}

func TestACostIsAPartOfTheSameProductsPrice(t *testing.T) {
	for _, row := range drawTable(t, "", 100, "product.price", "product.price:50") {
		price, _ := value.ParseNumber(row[0])
		cost, _ := value.ParseNumber(row[1])
		if cost.N != price.N/2 {
			t.Fatalf("got %q", row)
		}
	}
}
