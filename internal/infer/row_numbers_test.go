package infer_test

import (
	"slices"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestNumbersAgreeWithTheirRow(t *testing.T) {
	const cents = " numeric(10,2)"
	const product, bill = ", name text, price" + cents + ")", ", subtotal" + cents + ")"
	checkLimitedSpecs(t, []limitCase{
		{table: "users(lat real)", want: "latitude:of=address"},
		{table: "trips(pickup_lng real)", want: "longitude:of=pickup"},
		{table: "cities(latitude real)", want: "latitude:in_order=true"},
		{table: "users(lat numeric(3,2))", want: "decimal:*"},
		{table: "reviews(rating int)", want: "review.rating:of=review"},
		{table: "reviews(rating int)", limits: between(1, 10), want: "int:*"},
		{table: "products(price" + cents + ", name text)", want: "product.price:of=product"},
		{table: "products(cost" + cents + product, want: "product.price:60;of=product"},
		{table: "products(sale_price" + cents + product, want: "product.price:85;of=product"},
		{table: "products(msrp" + cents + product, want: "product.price:120;of=product"},
		{table: "products(shipping_cost" + cents + product, want: "price:0,40*"},
		{table: "products(price numeric(4,2), name text)", want: "price:3,99.99*"},
		{table: "orders(freight" + cents + bill, want: "bill:shipping"},
		{table: "orders(total" + cents + ", vat" + cents + ", discount" + cents + bill, want: "bill:tax,discount,subtotal"},
		{table: "orders(total" + cents + ", tax_rate" + cents + ", shipping text" + bill, want: "bill:subtotal"},
		{table: "orders(total" + cents + ")", want: "price:*"},
	})
}

func TestAMaximumFollowsItsMinimum(t *testing.T) {
	for table, want := range map[string][]string{
		"jobs(max_salary int, min_salary int)":   {"min_salary"},
		"jobs(salary_high int, salary_low int)":  {"salary_low"},
		"jobs(min_salary int, max_salary int)":   nil,
		"jobs(max_salary int, min_age int)":      nil,
		"jobs(max_salary1 int, min_salary2 int)": nil,
		"jobs(max_salary int, min_salary text)":  nil,
		"jobs(end_id int, start_id int)":         nil,
	} {
		if got := proposeFirst(t, table, schema.Limits{}).After; !slices.Equal(got, want) {
			t.Errorf("%s comes after %q, want %q", table, got, want)
		}
	}
}
