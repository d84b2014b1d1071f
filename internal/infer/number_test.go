package infer_test

import (
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestANumbersRangeSuitsItsName(t *testing.T) {
	const count = "int:0,60;dist=zipf"
	checkSpecs(t, []specCase{
		{"widgets(price numeric(10,2))", "price:3,400;dist=exponential"},
		{"tracks(price numeric(10,2))", "price:0.99,9.99;dist=exponential"},
		{"widgets(price int)", "int:3,400;dist=exponential"},
		{"users(height real)", "decimal:150,198,1,1;dist=normal"},
		{"orders(total int)", "int:5,900;dist=exponential"},
		{"widgets(total int)", "int:1,100"},
		{"widgets(total_amount int)", "int:5,900;dist=exponential"},
		{"widgets(line int)", "int:1,20"},
		{"widgets(num_lines int)", count},
		{"widgets(num_pages int)", "int:90,720;dist=normal"},
		{"widgets(logins_this_week int)", count},
		{"widgets(zorks int)", count},
		{"widgets(zork int DEFAULT 0)", count},
		{"widgets(zork int)", "int:1,100"},
		{"widgets(zorks real)", "decimal:1,100,2,2"},
		{"currency_rates(rate numeric)", "decimal:0.5,2,4,4;dist=normal"},
		{"employee_pay(rate numeric(8,2))", "price:14,75;dist=exponential"},
		{"mysql widgets(zork tinyint)", "int:0,100"},
	})
}

func TestARateRunsTo1Or100(t *testing.T) {
	const fraction, percent = "decimal:0,0.25,2,2", "decimal:0,25,1,1"
	checkLimitedSpecs(t, []limitCase{
		{table: "widgets(discount int)", want: "int:0,25"},
		{table: "widgets(discount numeric(5,2))", want: percent},
		{table: "widgets(discount numeric(3,2))", want: fraction},
		{table: "widgets(discount real)", want: fraction},
		{table: "widgets(discount_pct real)", want: percent},
		{table: "widgets(discount real)", limits: between(0, 100), want: percent},
		{table: "widgets(discount_pct real)", limits: between(0, 1), want: fraction},
	})
}

func TestADefaultMovesANumberUnlessItIsOnlyAStart(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "widgets(timeout int DEFAULT 30)", want: "enum:30,15,60,45;*"},
		{table: "widgets(timeout int DEFAULT 30)", limits: between(20, 50), want: "enum:30,45;*"},
		{table: "widgets(timeout int DEFAULT 30)", limits: unique, want: "int:5,3600*"},
		{table: "widgets(status int DEFAULT 0)", want: "enum:0,1,2;*"},
		{table: "widgets(progress int DEFAULT 80)", want: "enum:80,40;*"},
		{table: "widgets(fee numeric(6,2) DEFAULT 10)", want: "price:5,15"},
		{table: "widgets(fee numeric(6,2) DEFAULT 0)", want: "price:0,40*"},
		{table: "widgets(quantity int DEFAULT 1)", want: "int:1,8*"},
		{table: "widgets(position int DEFAULT 1)", want: "int:1,20"},
		{table: "widgets(zork_id int DEFAULT 7)", want: "int:1,1000"},
	})
}

func TestYearsCountFromThePresentOne(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{table: "cars(year_built int)", want: "year.offset:-30,-1"},
		{table: "users(birth_year int)", want: "year.offset:-70,-22"},
		{table: "cards(exp_year int)", want: "year.offset:1,5"},
		{table: "mysql cars(zork year)", want: "year.offset:-30,-1"},
		{table: "cars(year int)", limits: between(2000, 2010), want: "int:2000,2010"},
		{table: "widgets(cost_per_year int)", want: "int:3,400*"},
	})
}

func TestARangeIsFittedToTheLimits(t *testing.T) {
	checkLimitedSpecs(t, []limitCase{
		{"users(age int)", between(21, 200), "int:21,75"},
		{"users(age int)", between(0, 10), "int:0,10"},
		{"users(age int)", between(100, 1000), "int:100,157"},
		{"users(age int)", between(-500, -100), "int:-157,-100"},
		{"users(age int)", between(7, 7), "int:7,7"},
		{"users(age numeric(2,2))", schema.Limits{}, "decimal:0,0.9,1,1"},
		{"mysql widgets(temperature int unsigned)", schema.Limits{}, "int:0,35*"},
	})
}
