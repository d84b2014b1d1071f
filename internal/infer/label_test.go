package infer_test

import (
	"reflect"
	"testing"
)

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

func TestTheTableSettlesANameOrATitle(t *testing.T) {
	checkSpecs(t, []specCase{
		{"suppliers(name text)", "company:of=company"},
		{"users(name text, surname text)", "firstname:of=person"},
		{"users(name text, first_name text, last_name text)", "person:of=person"},
		{"users(name2 text)", "person:of=person2"},
		{"users(label text)", "phrase:contact_kind"},
		{"products(normalized_name text)", "product.name:case=down;of=product"},
		{"companies(contact_name text)", "person:of=person"},
		{"orders(shipping_name text)", "person:of=shipping"},
		{"products(supplier_name text)", "company:of=company_supplier"},
		{"cities(name text)", "city:in_order=true"},
		{"tags(tag text)", "phrase:tag;in_order=true"},
		{"employees(title varchar(8))", "name.prefix:of=person*"},
		{"employees(title text, job_title text)", "name.prefix:of=person"},
		{"users(headline text)", "title:of=person"},
		{"posts(seo_title text)", "phrase:article.title;of=article"},
		{"reviews(title text)", "phrase:review.title;of=review"},
	})
}

func TestTheTableSettlesADescriptionOrABody(t *testing.T) {
	checkSpecs(t, []specCase{
		{"products(description text)", "product.description:of=product"},
		{"users(about text)", "phrase:bio;of=person"},
		{"posts(meta_description text)", "phrase:article.summary;of=article"},
		{"roles(description text, name text)", "phrase:role.about;in_order=true"},
		{"roles(description text)", "phrase:role;in_order=true"},
		{"issues(summary text)", "phrase:ticket.title;of=ticket"},
		{"issues(summary text, title text)", "phrase:ticket.body;of=ticket"},
		{"hotels(description text)", "phrase:description;of=hotel"},
		{"comments(body text)", "phrase:comment;of=comment"},
		{"users(body text)", "text:of=person"},
		{"widgets(message text)", "sentence:of=thing"},
	})
}

func TestTheTableSettlesACodeOrAKey(t *testing.T) {
	checkSpecs(t, []specCase{
		{"countries(code char(2))", "country.code:in_order=true*"},
		{"countries(code char(3))", "country.code3:in_order=true*"},
		{"languages(iso3 text)", "phrase:language.code3;in_order=true"},
		{"currencies(symbol text)", "phrase:currency.symbol;in_order=true"},
		{"products(code text)", "phrase:sku;of=product"},
		{"roles(code text)", "phrase:role;in_order=true;as=key"},
		{"roles(code varchar(8))", "string:8,8,*"},
		{"widgets(abbreviation text)", "string:3,3,*"},
		{"widgets(code text DEFAULT 'x1')", "value:x1"},
		{"settings(key text)", "phrase:setting;of=setting"},
		{"roles(key text)", "phrase:role;in_order=true;as=key"},
		{"widgets(key text)", "phrase:key"},
	})
}
