package infer_test

import "testing"

func TestIdentifiersAndDigestsFillTheirColumns(t *testing.T) {
	const hex = ",0123456789abcdef"
	checkSpecs(t, []specCase{
		{"widgets(uid text)", "uuid"},
		{"widgets(uid char(36))", "uuid"},
		{"widgets(uid varchar(32))", "md5"},
		{"widgets(uid char(50))", "string:50,50" + hex},
		{"widgets(uid varchar(30))", "string:24,24" + hex},
		{"widgets(uid varchar(10))", "string:10,10,ABC*"},
		{"widgets(checksum text)", "sha256"},
		{"widgets(checksum varchar(40))", "sha1"},
		{"widgets(checksum varchar(36))", "string:36,36" + hex},
		{"widgets(sha512 text)", "string:128,128" + hex},
		{"widgets(md5 varchar(16))", "string:16,16" + hex},
		{"widgets(token text)", "string:32,32"},
		{"widgets(token char(64))", "sha256"},
		{"widgets(api_key text)", "string:32,32"},
		{"widgets(cache_key text)", "phrase:key"},
	})
}

func TestComputingRules(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "logins(client_ip text)", want: "ipv4"},
		{table: "logins(client_ip text)", limits: unique, want: "ipv4:in_order=true"},
		{table: "companies(url text)", want: "phrase:website;of=company"},
		{table: "users(website text)", want: "phrase:personal_site;of=person"},
		{table: "users(website text, company text)", want: "phrase:website;of=company"},
		{table: "hotels(website text)", want: "phrase:hotel.website;of=hotel"},
		{table: "users(website varchar(50))", want: "url:length_max=50"},
		{table: "files(url text)", want: "phrase:file_url;of=file"},
		{table: "widgets(url text)", want: "url"},
		{table: "widgets(file_name text)", want: "phrase:file;of=file"},
		{table: "files(file_type text)", want: "phrase:file.extension;of=file"},
		{table: "users(photo_file text)", want: "phrase:picture*"},
		{table: "builds(branch text)", want: "phrase:branch"},
		{table: "banks(branch text, city text)", want: "phrase:label"},
		{table: "widgets(payload text)", want: "json:payload"},
		{table: "widgets(payload varchar(50))", want: "word*"},
		{table: "widgets(payload text DEFAULT 'none')", want: "value:none"},
	})
}
