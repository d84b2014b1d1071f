package infer_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestPersonRules(t *testing.T) {
	checkSpecs(t, []specCase{
		{"users(surname text)", "lastname:of=person"},
		{"users(maiden_name text)", "lastname:of=maiden"},
		{"users(middle_name text)", "middlename:of=person"},
		{"users(middle_initial text)", "middlename:of=person;length_max=1"},
		{"users(prefix text)", "name.prefix:of=person"},
		{"widgets(prefix text)", "word"},
		{"users(gender text)", "gender:of=person"},
		{"users(gender char(1))", "gender:values=M,F;of=person*"},
		{"users(sex text DEFAULT 'F')", "gender:values=M,F;of=person"},
		{"users(marital_status char(1))", "enum:M,S"},
		{"users(handle text)", "username:of=person"},
		{"users(work_email text)", "email:work.example.org;of=person"},
		{"users(email2 text)", "email:mail2.example.org;of=person"},
		{"users(email1 text)", "email:of=person"},
		{"companies(email text)", "phrase:company_email;of=company"},
		{"companies(email text, contact_name text)", "email:of=person"},
		{"companies(email varchar(40))", "email:of=person;length_max=40"},
		{"hotels(email text)", "phrase:hotel.email;of=hotel"},
		{"users(home_phone text)", "phone:of=address"},
		{"orders(billing_phone text)", "phone:of=billing"},
		{"users(ext varchar(10))", "string:4,4,0123456789"},
		{"posts(author text)", "person:of=author"},
		{"posts(created_by text)", "username:of=created_by"},
		{"posts(sort_by text)", "enum:name,created_at,updated_at*"},
	})
}

func TestAPasswordGetsAHashThatFits(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "users(password text)", want: "password.hash"},
		{table: "users(password_digest varchar(60))", want: "password.hash"},
		{table: "users(pwd varchar(20))", want: "password.hash:length_max=20"},
		{table: "users(password char(32))", limits: schema.Limits{MinLength: 32}, want: "password.hash:length_max=32"},
		{table: "users(password char(20))", limits: schema.Limits{MinLength: 20}, want: "string:20,20,*"},
	})
}
