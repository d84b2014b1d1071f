package infer_test

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/crypto/bcrypt"

	"github.com/seeder/seeder/internal/schema"
)

func TestARowAgreesWithItself(t *testing.T) {
	rows := seed(t, 200, `CREATE TABLE customers (first_name text, last_name text, display_name text, username text, email text, sex char(1) CHECK (sex IN ('F', 'M')),
		salutation text, password_digest varchar(72), billing_city text, billing_state char(2), billing_zip text, billing_country text, shipping_city text, shipping_state text,
		subtotal numeric(8,2), tax numeric(8,2), total numeric(8,2), min_age int, max_age int NOT NULL)`)["customers"]
	states, zips, apart := map[string]string{}, map[string]string{}, 0
	for _, r := range rows {
		last := strings.ToLower(r["last_name"])
		if r["display_name"] != r["first_name"]+" "+r["last_name"] || !strings.Contains(r["email"], last+"@example.") || !strings.HasSuffix(r["username"], last) ||
			r["salutation"] == "Mr." && r["sex"] != "M" || r["salutation"] == "Ms." && r["sex"] != "F" {
			t.Fatalf("%v is not one person", r)
		}
		city := r["billing_city"]
		if states[city] != "" && (states[city] != r["billing_state"] || zips[city] != r["billing_zip"][:3]) || r["billing_country"] != "United States" {
			t.Fatalf("%v is not one place", r)
		}
		if states[city], zips[city] = r["billing_state"], r["billing_zip"][:3]; city != r["shipping_city"] {
			apart++
		}
		if math.Abs(r.number("subtotal")+r.number("tax")-r.number("total")) > 0.001 || r.number("max_age") < r.number("min_age") {
			t.Fatalf("the numbers of %v do not agree", r)
		}
	}
	if apart < 180 || states["Chicago"] != "IL" {
		t.Errorf("billing and shipping differ in %d rows, and Chicago is in %q", apart, states["Chicago"])
	}
	if err := bcrypt.CompareHashAndPassword([]byte(rows[0]["password_digest"]), []byte("password")); err != nil {
		t.Error(err)
	}
}

func TestANarrowCharsetKeepsTheRowInOneLocale(t *testing.T) {
	tables := run{dialect: "mysql", locale: "ru_RU", rows: 30}.seed(t, `
		CREATE TABLE users (last_name VARCHAR(40) CHARACTER SET latin1, email VARCHAR(90), city VARCHAR(40)) CHARSET utf8mb4;
		CREATE TABLE members (last_name VARCHAR(40), email VARCHAR(90) CHARACTER SET ascii) CHARSET utf8mb4`)
	cyrillic := regexp.MustCompile(`^\p{Cyrillic}`)
	for i, r := range tables["users"] {
		if !strings.Contains(r["email"], strings.ToLower(r["last_name"])) || !cyrillic.MatchString(r["city"]) || !cyrillic.MatchString(tables["members"][i]["last_name"]) {
			t.Fatalf("got %v and %v", r, tables["members"][i])
		}
	}
}

func TestAQualifierNamesTheSubject(t *testing.T) {
	for _, c := range []struct{ table, want string }{
		{"orders(city text)", "address"},
		{"orders(ship_city text)", "shipping"},
		{"orders(delivery_city text)", "shipping"},
		{"orders(ship_to_city text)", "shipping"},
		{"orders(invoice_city text)", "billing"},
		{"orders(mailing_city text)", "address"},
		{"customers(cust_city text)", "address"},
		{"customers(c_city text)", "address"},
		{"orders(billing_city text[])", "any"},
		{"notes(email text, reviewer_name text)", "reviewer"},
		{"notes(email text, reviewer_name text, author_name text)", "person"},
		{"users(email text, manager_name text)", "person"},
	} {
		if got := proposeFirst(t, c.table, schema.Limits{}).Subject; got != c.want {
			t.Errorf("%s is about %q, want %q", c.table, got, c.want)
		}
	}
}

func TestASlugCopiesTheRowsName(t *testing.T) {
	checkSpecs(t, []specCase{
		{"products(slug text, name text)", "product.name:of=product;as=slug"},
		{"posts(slug text, title text)", "phrase:article.title;of=article;as=slug"},
		{"widgets(slug text, title text, name text)", "phrase:label;of=thing;as=slug"},
		{"roles(slug text, name text)", "phrase:role;in_order=true;as=slug"},
		{"products(slug text)", "slug:as=slug"},
		{"products(vendor_slug text, name text)", "slug:as=slug"},
		{"sites(slug text, name text)", "slug:as=slug"},
	})
}
