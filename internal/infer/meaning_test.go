package infer_test

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/crypto/bcrypt"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/infer"
	"github.com/seeder/seeder/internal/schema"
)

func proposals(s *schema.Schema) map[string]config.Column {
	in, found := infer.New(s, true), map[string]config.Column{}
	for _, table := range s.Tables {
		for i, proposal := range in.ProposeTable(table, nil).Columns {
			found[table.Name+"."+table.Columns[i].Name] = proposal
		}
	}
	return found
}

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
		s := readSchema(t, "postgres", fmt.Sprintf(`CREATE TABLE %q (%q %s)`, table, name, column[at:]))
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

func TestADefaultIsTheUsualValue(t *testing.T) {
	rows := seed(t, 300, `CREATE TYPE mood AS ENUM ('sad', 'fine', 'glad');
		CREATE TABLE widgets (mood mood DEFAULT 'glad', status text DEFAULT 'PENDING', flavour text DEFAULT 'plain', verified bool DEFAULT false, shiny bool DEFAULT true,
			timeout int DEFAULT 30, currency char(3) DEFAULT 'CHF', layout jsonb DEFAULT '{"columns": 2, "dense": false}')`)["widgets"]
	for column, usual := range map[string]string{"mood": "glad", "status": "PENDING", "flavour": "plain", "verified": "false", "shiny": "true", "timeout": "30", "currency": "CHF"} {
		found := counts(rows, column)
		if found[usual] < 170 || len(found) == 1 && column != "flavour" {
			t.Errorf("%s holds %v; want mostly %s, and others too", column, found, usual)
		}
	}
	for text := range counts(rows, "layout") {
		var layout struct {
			Columns int
			Dense   *bool
		}
		if err := json.Unmarshal([]byte(text), &layout); err != nil || layout.Columns == 0 || layout.Dense == nil {
			t.Errorf("%s is not shaped like the default", text)
		}
	}
}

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

func TestLookupTablesAgreeAndDoNotRepeat(t *testing.T) {
	tables := seed(t, 60, `CREATE TABLE countries (code char(2) PRIMARY KEY, iso3 char(3), name text UNIQUE, currency_code char(3));
		CREATE TABLE languages (name text, code varchar(5)); CREATE TABLE currencies (name text, code char(3), symbol text);
		CREATE TABLE roles (name text, slug text UNIQUE); CREATE TABLE order_statuses (name text, code text); CREATE TABLE tags (tag text)`)
	for table, want := range map[string]row{
		"countries":      {"code": "DE", "iso3": "DEU", "name": "Germany", "currency_code": "EUR"},
		"languages":      {"name": "French", "code": "fr"},
		"currencies":     {"name": "Pound Sterling", "code": "GBP", "symbol": "GBP"},
		"roles":          {"name": "Editor", "slug": "editor"},
		"order_statuses": {"name": "Active", "code": "active"},
		"tags":           {"tag": "popular"},
	} {
		if got := tables[table][2]; !reflect.DeepEqual(got, want) {
			t.Errorf("the third row of %s is %v, not %v", table, got, want)
		}
		if names := len(counts(tables[table], "name")) + len(counts(tables[table], "tag")) - 1; names != 60 {
			t.Errorf("%s has %d names in 60 rows", table, names)
		}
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

func TestUnrelatedAdditionsChangeNothing(t *testing.T) {
	const tables = `CREATE TABLE users (id int PRIMARY KEY, name text, email text, city text, state text, created_at date%s);
		CREATE TABLE posts (id int PRIMARY KEY, user_id int, title text, slug text, created_at date, owner_type text, owner_id int%[1]s);`
	before := proposals(readSchema(t, "postgres", fmt.Sprintf(tables, "")))
	after := proposals(readSchema(t, "postgres", "CREATE TABLE aardvarks (id int PRIMARY KEY, name text);"+fmt.Sprintf(tables, ", weight real, colour text")))
	for column, proposal := range before {
		if !reflect.DeepEqual(proposal, after[column]) {
			t.Errorf("%s changed from %+v to %+v", column, proposal, after[column])
		}
	}
}

func BenchmarkTwelveThousandColumns(b *testing.B) {
	var script strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&script, `CREATE TABLE thing%d_records (id bigint PRIMARY KEY, thing%d_record_id bigint, name text, description text, status smallint, external_url text,
			retry%[1]d_count int, zork%[1]d varchar(80), enabled bool, settings jsonb, created_at timestamp, updated_at timestamp);`, i, i/2)
	}
	s := readSchema(b, "postgres", script.String())
	for b.Loop() {
		in := infer.New(s, true)
		for _, table := range s.Tables {
			in.ProposeTable(table, nil)
		}
	}
}
