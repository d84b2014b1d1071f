package infer_test

import "testing"

func TestBusinessRules(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "products(manufacturer text)", want: "company:of=supplier"},
		{table: "cars(model text)", want: "phrase:vehicle.model;of=vehicle"},
		{table: "products(model text)", want: "phrase:sku;of=product"},
		{table: "books(isbn text)", want: "isbn"},
		{table: "books(isbn text)", limits: unique, want: "isbn:in_order=true"},
		{table: "books(isbn varchar(10))", want: "string:10,10,0123456789"},
		{table: "payments(card_number text)", want: "phrase:card.number;of=card"},
		{table: "payments(card_number text)", limits: unique, want: "string:16,16,0123456789"},
		{table: "orders(number text)", want: "counter:start=10001;template=ORD-#"},
		{table: "orders(invoice_no text)", want: "counter:start=10001;template=INV-#"},
		{table: "orders(number varchar(6))", want: "string:6,6,0123456789"},
		{table: "orders(amount text)", want: "price"},
		{table: "orders(quantity text)", want: "int:1,99"},
		{table: "orders(quantity text DEFAULT 'some')", want: "value:some"},
	})
}

func TestColorsCurrenciesAndLanguagesTakeTheColumnsForm(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "products(color text)", want: "phrase:color"},
		{table: "tags(color text)", want: "phrase:color.css"},
		{table: "products(color char(6))", want: "phrase:color.hex*"},
		{table: "products(color text DEFAULT 'FF0000')", want: "phrase:color.hex"},
		{table: "products(color text DEFAULT '#fff')", want: "phrase:color.css"},
		{table: "products(background_color text)", want: "phrase:color.css"},
		{table: "orders(currency text)", want: "phrase:locale.currency"},
		{table: "orders(currency text DEFAULT 'CHF')", want: "enum:CHF,USD,EUR,GBP*"},
		{table: "rates(from_currency text)", want: "phrase:currency.code"},
		{table: "orders(currency text)", limits: unique, want: "phrase:currency.code"},
		{table: "users(language text)", want: "phrase:spoken"},
		{table: "users(language text DEFAULT 'de')", want: "enum:de,en,fr,es*"},
		{table: "users(locale text DEFAULT 'de_CH')", want: "value:de_CH"},
		{table: "users(language char(3))", want: "phrase:language.code3*"},
	})
}
