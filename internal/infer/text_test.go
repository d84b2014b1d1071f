package infer_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/engine/enginetest"
)

func TestNamesAreReadInAnyCaseAndInContext(t *testing.T) {
	for column, want := range map[string]string{
		"users.first_name text":          "firstname:of=person",
		"users.firstName text":           "firstname:of=person",
		"USERS.FIRST_NAME text":          "firstname:of=person",
		"users.firstname text":           "firstname:of=person",
		"users.First Name text":          "firstname:of=person",
		"users.EMAILADDRESS text":        "email:of=person",
		"users.lastLoginIP text":         "ipv4",
		"users.modifieddate text":        "date:min=now -3 year;max=now",
		"customers.name text":            "person:of=person",
		"people.name text":               "person:of=person",
		"products.name text":             "product.name:of=product",
		"Product.ProductName text":       "product.name:of=product",
		"countries.name text":            "country:in_order=true",
		"country.country text":           "country:in_order=true",
		"productcategory.name text":      "phrase:category;in_order=true",
		"film_categories.name text":      "phrase:genre;in_order=true",
		"customers.company_name text":    "company:of=company",
		"orders.customer_email text":     "email:of=customer",
		"employees.title text":           "job.title:of=person",
		"books.title text":               "phrase:work;of=book",
		"tickets.title text":             "phrase:ticket.title;of=ticket",
		"posts.body_html text":           "phrase:article.body;of=article;as=html",
		"jobs.state text":                "enum:succeeded,running,queued,failed",
		"orders.billing_state text":      "state:of=billing",
		"users.country char(2)":          "country.code:length_max=2",
		"servers.address text":           "ipv4",
		"users.address text":             "address:of=address",
		"products.product_line char(2)":  "string:2,2,",
		"products.units_in_stock bigint": "int:0,400",
		"sessions.api_key text":          "string:32,32",
	} {
		at := strings.LastIndex(column, " ")
		table, name, _ := strings.Cut(column[:at], ".")
		s := enginetest.ReadDDL(t, "postgres", fmt.Sprintf(`CREATE TABLE %q (%q %s)`, table, name, column[at:]))
		if got := proposals(s)[column[:at]].Rule.Gen; !strings.HasPrefix(got, want) {
			t.Errorf("%s got %s, not %s", column, got, want)
		}
	}
}

func TestValuesHaveBelievableShapes(t *testing.T) {
	shapes := map[string]string{
		"price numeric(10,2)":         `\d{1,3}\.\d\d`,
		"quantity int":                `[1-8]`,
		"discount_percent int":        `1?\d|2[0-5]`,
		"tax_rate numeric(4,3)":       `0\.[012]\d*|0`,
		"progress real":               `\d{1,2}(\.\d)?|100`,
		"latitude double precision":   `\d\d\.\d+`,
		"longitude double precision":  `-\d{2,3}\.\d+`,
		"slug text":                   `[a-z]+(-[a-z]+)+`,
		"homepage text":               `https://[a-z-]+\.example\.(com|org|net)`,
		"checksum char(40)":           `[0-9a-f]{40}`,
		"reset_token varchar(100)":    `[A-Za-z0-9]{32}`,
		"currency char(3)":            `USD`,
		"created_at bigint":           `1[67]\d{8}`,
		"updated_at_ms bigint":        `1[67]\d{11}`,
		"release_year smallint":       `(199|20[012])\d`,
		"is_public smallint":          `[01]`,
		"description text":            `[A-Z][a-z]+ [A-Za-z .]+\.`,
		"tags jsonb":                  `\["[a-z-]+".*\]`,
		"extra jsonb DEFAULT '[]'":    `\[.+\]`,
		"metadata jsonb":              `\{"source": .+\}`,
		"phone varchar(15)":           `\+1\d{3}55501\d\d`,
		"ip_address inet":             `(192\.0\.2|198\.51\.100|203\.0\.113)\.\d+`,
		"color char(7)":               `#[0-9A-F]{6}`,
		"invoice_number varchar(20)":  `INV-100\d\d`,
		"opens_at time":               `(0[789]|1[01]):\d\d:\d\d`,
		"unheard_of varchar(4)":       `[A-Z]{4}`,
		"external_id varchar(64)":     `[0-9a-f-]{36}`,
		"thumbnail_url varchar(2000)": `https://cdn\.example\.com/\S+\.jpg`,
	}
	var columns []string
	for column := range shapes {
		columns = append(columns, column+" NOT NULL")
	}
	for _, r := range seed(t, 50, "CREATE TABLE widgets ("+strings.Join(columns, ",")+")")["widgets"] {
		for column, want := range shapes {
			if got := r[strings.Fields(column)[0]]; !regexp.MustCompile("^(" + want + ")$").MatchString(got) {
				t.Fatalf("%s holds %q, not %s", column, got, want)
			}
		}
	}
}

func TestANameThatSaysNothingGoesByTheColumn(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "widgets(zork text DEFAULT 'plain')", want: "value:plain"},
		{table: "widgets(zork text DEFAULT ' ')", want: "phrase:label"},
		{table: "widgets(zork_id text)", want: "uuid"},
		{table: "widgets(zork char(32))", want: "md5"},
		{table: "widgets(zork char(40))", want: "sha1"},
		{table: "widgets(zork char(10))", want: "string:10,10,ABCDEFGHJKLMNPQRSTUVWXYZ23456789"},
		{table: "widgets(zork varchar(3))", want: "string:3,3,ABCDEFGHJKLMNPQRSTUVWXYZ"},
		{table: "widgets(zork varchar(30))", want: "word:length_max=30"},
		{table: "widgets(zork varchar(255))", want: "phrase:label;length_max=255"},
		{table: "widgets(zork varchar(1000))", want: "sentence"},
		{table: "widgets(zork text[])", want: "word"},
		{table: "widgets(zork text DEFAULT 'plain')", limits: unique, want: "slug"},
	})
}

func TestOtherKindsOfValueAreFoundInText(t *testing.T) {
	checkSpecs(t, []specCase{
		{"widgets(settings_json text)", "json:settings"},
		{"widgets(zork text DEFAULT '[]')", "json:tags"},
		{"widgets(zork text DEFAULT '{broken')", "value:{broken"},
		{"widgets(zork text DEFAULT gen_random_uuid())", "uuid"},
		{"widgets(zork text DEFAULT now())", "datetime:*"},
		{"widgets(created_at varchar(10))", "date:*"},
		{"widgets(created_at varchar(4))", "string:*"},
		{"widgets(is_shiny text)", "boolean"},
		{"widgets(zork char(1) DEFAULT 'N')", "boolean:Y,N;chance=0.15"},
	})
}
