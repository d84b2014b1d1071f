package infer

// numberRule gives the columns with certain names their range.
type numberRule struct {
	names, what string
	// in limits the rule to tables of these topics.
	in        string
	low, high float64
	// digits are those after the point, where the column has room for them.
	digits int
	dist   string
	sort   numberSort
}

type numberSort uint8

const (
	measure numberSort = iota
	// A tally starts at its default, so the default says nothing of its size.
	tally
	// A code stands for one of a few cases, and is usually its default.
	code
	money
	// A share runs to 1 or to 100, whichever the column's limits and default suggest.
	share
)

// The spreads, by how they look.
const (
	even       = ""
	bell       = "normal"
	mostlyLow  = "exponential"
	oftenLeast = "zipf"
)

func numberRules() []numberRule {
	rule := func(sort numberSort, what string, low, high float64, digits int, dist, names string) numberRule {
		return numberRule{names: names, what: what, low: low, high: high, digits: digits, dist: dist, sort: sort}
	}
	in := func(topics string, r numberRule) numberRule {
		r.in = topics
		return r
	}
	return []numberRule{
		in("music", rule(money, "a price", 0.99, 9.99, 2, mostlyLow, "price cost")),
		in("book film dish", rule(money, "a price", 4, 40, 2, even, "price cost")),
		in("film music", rule(measure, "a running time", 75, 180, 0, bell, "length duration runtime")),
		in("person", rule(measure, "a height", 150, 198, 1, bell, "height height_cm")),
		in("person", rule(measure, "a weight", 48, 110, 1, bell, "weight weight_kg")),
		in("file", rule(measure, "a size in pixels", 200, 2400, 0, even, "width height")),
		in("product", rule(measure, "a weight", 0.1, 12, 2, mostlyLow, "weight")),
		in("vehicle", rule(money, "a price", 6000, 60000, 0, mostlyLow, "price cost value")),
		in("review", rule(measure, "a rating", 1, 5, 0, even, "score")),

		rule(money, "a price", 3, 400, 2, mostlyLow, "price cost fare msrp rental_rate hourly_rate daily_rate"),
		rule(money, "an amount", 5, 900, 2, mostlyLow, "amount amt total subtotal sub_total sum payment paid due refund deposit total_due"),
		rule(money, "a fee", 0, 40, 2, mostlyLow, "fee charge tax vat freight shipping postage tip surcharge fine penalty commission tax_amount tax_amt discount_amount shipping_cost"),
		rule(money, "a balance", 0, 9000, 2, mostlyLow, "balance credit debit bonus credit_limit"),
		rule(money, "a salary", 32000, 160000, 0, bell, "salary income compensation"),
		rule(money, "a wage", 14, 75, 2, mostlyLow, "wage pay pay_rate cost_rate ship_rate billing_rate"),
		rule(money, "a large sum", 5000, 500000, 0, mostlyLow, "budget revenue sales profit turnover funding ytd"),
		rule(measure, "an amount in cents", 199, 40000, 0, mostlyLow, "cents pence"),
		rule(measure, "an exchange rate", 0.5, 2, 4, bell, "exchange_rate conversion_rate fx_rate factor multiplier coefficient scale"),
		rule(share, "a rate", 0, 25, 1, even, "discount tax_rate vat_rate interest_rate discount_rate discount_percent discount_pct discount_percentage commission_pct rate margin"),
		rule(share, "a percentage", 0, 100, 1, even, "percent percentage pct perc progress completion humidity utilization coverage battery battery_level"),
		rule(measure, "a share", 0, 1, 3, even, "ratio probability confidence fraction share opacity similarity percent_rank"),

		rule(tally, "a stock", 0, 400, 0, mostlyLow, "stock stock_quantity stock_qty quantity_in_stock units_in_stock quantity_on_hand on_hand inventory stock_level"),
		in("product", rule(tally, "a stock", 0, 60, 0, mostlyLow, "reorder_level reorder_point units_on_order")),
		rule(tally, "a quantity", 1, 8, 0, oftenLeast, "quantity qty units guests nights adults copies"),
		rule(measure, "a capacity", 2, 200, 0, mostlyLow, "capacity seats slots headcount employees employee_count"),
		rule(tally, "a count of views", 0, 5000, 0, mostlyLow, "views view_count visits hits impressions downloads download_count reads plays clicks followers points karma reputation"),
		rule(measure, "a count of pages", 90, 720, 0, bell, "pages page_count"),
		rule(measure, "a count of words", 20, 1500, 0, mostlyLow, "word_count words"),
		rule(tally, "a count of tries", 0, 4, 0, oftenLeast, "attempt attempts retry retries retry_count tries failures errors error_count failure_count renewals children spam_count flag_count report_count"),
		rule(tally, "a count", 0, 60, 0, oftenLeast, "count cnt counter likes votes upvotes downvotes comments replies posts shares edits"),
		rule(measure, "a count of rooms", 1, 5, 0, mostlyLow, "bedrooms bathrooms rooms beds doors"),
		rule(measure, "a population", 20000, 9000000, 0, "lognormal", "population"),
		rule(measure, "a rating", 2, 5, 1, bell, "rating stars"),
		rule(tally, "a score", 0, 100, 1, bell, "score grade mark"),
		rule(measure, "a grade average", 2, 4, 2, bell, "gpa"),
		rule(measure, "an age", 18, 75, 0, even, "age"),
		rule(tally, "a position", 1, 20, 0, even, "position order sort ordering ordinal index idx rank seq sequence step number no num line floor offset slot"),
		rule(tally, "a version", 1, 6, 0, oftenLeast, "version revision rev generation edition major minor patch"),
		rule(code, "a level", 1, 4, 0, mostlyLow, "priority prio level severity tier depth"),
		rule(code, "a code", 0, 3, 0, oftenLeast, "status state type kind mode role source category reason action method format visibility store flags stage strategy gender sex class"),
		rule(code, "an HTTP status", 200, 204, 0, oftenLeast, "status_code http_status response_code response_status"),
		rule(measure, "a code", 100, 999, 0, even, "code extension"),
		rule(measure, "a port", 1024, 9999, 0, even, "port"),
		rule(measure, "a postcode", 10000, 99950, 0, even, "zip zip_code zipcode postal_code postcode"),
		rule(measure, "a phone number", 2125550100, 2125550199, 0, even, "phone phone_number mobile fax"),
		rule(measure, "an id", 1, 1000, 0, even, "id iid uid pid xid identifier key ref by user actor"),

		rule(measure, "a size in bytes", 2000, 9000000, 0, mostlyLow, "bytes size filesize file_size content_length"),
		rule(measure, "a size", 1, 512, 0, mostlyLow, "kb mb gb memory length len"),
		rule(measure, "a limit", 10, 500, 0, mostlyLow, "limit max maximum quota threshold cap batch_size page_size"),
		rule(measure, "a minimum", 0, 10, 0, mostlyLow, "min minimum"),
		rule(measure, "a dimension", 5, 200, 1, mostlyLow, "width height diameter radius cm mm"),
		rule(measure, "a weight", 0.1, 25, 2, mostlyLow, "weight kg lbs mass volume"),
		rule(measure, "a weight in grams", 50, 5000, 0, mostlyLow, "grams calories"),
		rule(measure, "a distance", 1, 500, 1, mostlyLow, "distance km miles area altitude elevation"),
		rule(measure, "a mileage", 500, 180000, 0, even, "mileage odometer"),
		rule(measure, "a speed", 5, 120, 1, bell, "speed velocity"),
		rule(measure, "a temperature", -5, 35, 1, bell, "temperature temp celsius"),
		rule(measure, "an angle", 0, 359, 1, even, "angle heading bearing degrees"),

		in("music", rule(measure, "a running time", 120000, 420000, 0, bell, "milliseconds ms")),
		rule(measure, "milliseconds", 5, 5000, 0, mostlyLow, "milliseconds millis ms msec usec latency"),
		rule(measure, "seconds", 5, 3600, 0, mostlyLow, "seconds secs sec duration timeout ttl interval delay elapsed time lifetime lifespan period"),
		rule(measure, "minutes", 5, 240, 0, mostlyLow, "minutes mins"),
		rule(measure, "hours", 1, 72, 1, mostlyLow, "hours hrs"),
		rule(measure, "days", 1, 60, 0, mostlyLow, "days"),
		rule(measure, "months", 1, 24, 0, mostlyLow, "weeks months years experience"),
		rule(measure, "a month", 1, 12, 0, even, "month"),
		rule(measure, "a quarter", 1, 4, 0, even, "quarter"),
		rule(measure, "a week", 1, 52, 0, even, "week"),
		rule(measure, "a day of the week", 1, 6, 0, even, "weekday day_of_week dow"),
		rule(measure, "a day", 1, 28, 0, even, "day day_of_month"),
		rule(measure, "an hour", 0, 23, 0, even, "hour"),
		rule(measure, "a minute", 0, 59, 0, even, "minute second"),
	}
}
