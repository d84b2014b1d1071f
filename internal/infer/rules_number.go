package infer

// numberRule gives the columns with certain names their range.
type numberRule struct {
	names string
	// meaning completes "named like", for the plan.
	meaning string
	// topics limits the rule to tables about one of these. Empty means any table.
	topics    string
	low, high float64
	// digits are those after the point, where the column has room for them.
	digits int
	dist   string
	kind   numberKind
	// isGuessed is set on a copy that was chosen by something other than its names.
	isGuessed bool
}

// numberKind says how a number relates to its column's default, and whether it may be NULL.
type numberKind uint8

const (
	measurement numberKind = iota
	// A counter starts at its default, so the default says nothing of its size.
	counter
	// A position is a counter that gives a row's place among others.
	position
	// A statusCode stands for one of a few cases, and is usually its default.
	statusCode
	money
	// A percentage runs to 1 or to 100, whichever the column's limits and default suggest.
	percentage
	// An otherID identifies something that no foreign key names, so its default is no usual value.
	otherID
)

func (k numberKind) counts() bool { return k == counter || k == position }

// The values of the generators' dist option. All but the first two favour the low end.
const (
	uniform     = ""
	normal      = "normal"
	exponential = "exponential"
	lognormal   = "lognormal"
	zipf        = "zipf"
)

func numberRules() []numberRule {
	rule := func(kind numberKind, meaning string, low, high float64, digits int, dist, names string) numberRule {
		return numberRule{names: names, meaning: meaning, low: low, high: high, digits: digits, dist: dist, kind: kind}
	}
	in := func(topics string, r numberRule) numberRule {
		r.topics = topics
		return r
	}
	return []numberRule{
		in("music", rule(money, "a price", 0.99, 9.99, 2, exponential, "price cost")),
		in("book film dish", rule(money, "a price", 4, 40, 2, uniform, "price cost")),
		in("film music", rule(measurement, "a running time", 75, 180, 0, normal, "length duration runtime")),
		in("person", rule(measurement, "a height", 150, 198, 1, normal, "height height_cm")),
		in("person", rule(measurement, "a weight", 48, 110, 1, normal, "weight weight_kg")),
		in("file", rule(measurement, "a size in pixels", 200, 2400, 0, uniform, "width height")),
		in("product", rule(measurement, "a weight", 0.1, 12, 2, exponential, "weight")),
		in("vehicle", rule(money, "a price", 6000, 60000, 0, exponential, "price cost value")),
		in("review", rule(measurement, "a rating", 1, 5, 0, uniform, "score")),

		rule(money, "a price", 3, 400, 2, exponential, "price cost fare msrp rental_rate hourly_rate daily_rate"),
		rule(money, "an amount", 5, 900, 2, exponential, "amount amt total subtotal sub_total sum payment paid due refund deposit total_due"),
		rule(money, "a fee", 0, 40, 2, exponential, "fee charge tax vat freight shipping postage tip surcharge fine penalty commission tax_amount tax_amt discount_amount shipping_cost"),
		rule(money, "a balance", 0, 9000, 2, exponential, "balance credit debit bonus credit_limit"),
		rule(money, "a salary", 32000, 160000, 0, normal, "salary income compensation"),
		rule(money, "a wage", 14, 75, 2, exponential, "wage pay pay_rate cost_rate ship_rate billing_rate"),
		rule(money, "a large sum", 5000, 500000, 0, exponential, "budget revenue sales profit turnover funding ytd"),
		rule(measurement, "an amount in cents", 199, 40000, 0, exponential, "cents pence"),
		rule(measurement, "an exchange rate", 0.5, 2, 4, normal, "exchange_rate conversion_rate fx_rate factor multiplier coefficient scale"),
		rule(percentage, "a rate", 0, 25, 1, uniform, "discount tax_rate vat_rate interest_rate discount_rate discount_percent discount_pct discount_percentage commission_pct rate margin"),
		rule(percentage, "a percentage", 0, 100, 1, uniform, "percent percentage pct perc progress completion humidity utilization coverage battery battery_level"),
		rule(measurement, "a share", 0, 1, 3, uniform, "ratio probability confidence fraction share opacity similarity percent_rank"),

		rule(counter, "a stock", 0, 400, 0, exponential, "stock stock_quantity stock_qty quantity_in_stock units_in_stock quantity_on_hand on_hand inventory stock_level"),
		in("product", rule(counter, "a stock", 0, 60, 0, exponential, "reorder_level reorder_point units_on_order")),
		rule(counter, "a quantity", 1, 8, 0, zipf, "quantity qty units guests nights adults copies"),
		rule(measurement, "a capacity", 2, 200, 0, exponential, "capacity seats slots headcount employees employee_count"),
		rule(counter, "a count of views", 0, 5000, 0, exponential, "views view_count visits hits impressions downloads download_count reads plays clicks followers points karma reputation"),
		rule(measurement, "a count of pages", 90, 720, 0, normal, "pages page_count"),
		rule(measurement, "a count of words", 20, 1500, 0, exponential, "word_count words"),
		rule(counter, "a count of tries", 0, 4, 0, zipf, "attempt attempts retry retries retry_count tries failures errors error_count failure_count renewals children spam_count flag_count report_count"),
		rule(counter, "a count", 0, 60, 0, zipf, "count cnt counter likes votes upvotes downvotes comments replies posts shares edits"),
		rule(measurement, "a count of rooms", 1, 5, 0, exponential, "bedrooms bathrooms rooms beds doors"),
		rule(measurement, "a population", 20000, 9000000, 0, lognormal, "population"),
		rule(measurement, "a rating", 2, 5, 1, normal, "rating stars"),
		rule(counter, "a score", 0, 100, 1, normal, "score grade mark"),
		rule(measurement, "a grade average", 2, 4, 2, normal, "gpa"),
		rule(measurement, "an age", 18, 75, 0, uniform, "age"),
		rule(position, "a position", 1, 20, 0, uniform, "position order sort ordering ordinal index idx rank seq sequence step number no num line floor offset slot"),
		rule(counter, "a version", 1, 6, 0, zipf, "version revision rev generation edition major minor patch"),
		rule(statusCode, "a level", 1, 4, 0, exponential, "priority prio level severity tier depth"),
		rule(statusCode, "a code", 0, 3, 0, zipf, "status state type kind mode role source category reason action method format visibility store flags stage strategy policy gender sex class"),
		rule(statusCode, "an HTTP status", 200, 204, 0, zipf, "status_code http_status response_code response_status"),
		rule(measurement, "a code", 100, 999, 0, uniform, "code extension"),
		rule(measurement, "a port", 1024, 9999, 0, uniform, "port"),
		rule(measurement, "a postcode", 10000, 99950, 0, uniform, "zip zip_code zipcode postal_code postcode"),
		rule(measurement, "a phone number", 2125550100, 2125550199, 0, uniform, "phone phone_number mobile fax"),
		rule(otherID, "an id", 1, 1000, 0, uniform, "id iid uid pid xid identifier key ref by user actor"),

		rule(measurement, "a size in bytes", 2000, 9000000, 0, exponential, "bytes size filesize file_size content_length"),
		rule(measurement, "a size", 1, 512, 0, exponential, "kb mb gb memory length len"),
		rule(measurement, "a limit", 10, 500, 0, exponential, "limit max maximum quota threshold cap batch_size page_size"),
		rule(measurement, "a minimum", 0, 10, 0, exponential, "min minimum"),
		rule(measurement, "a dimension", 5, 200, 1, exponential, "width height diameter radius cm mm"),
		rule(measurement, "a weight", 0.1, 25, 2, exponential, "weight kg lbs mass volume"),
		rule(measurement, "a weight in grams", 50, 5000, 0, exponential, "grams calories"),
		rule(measurement, "a distance", 1, 500, 1, exponential, "distance km miles area altitude elevation"),
		rule(measurement, "a mileage", 500, 180000, 0, uniform, "mileage odometer"),
		rule(measurement, "a speed", 5, 120, 1, normal, "speed velocity"),
		rule(measurement, "a temperature", -5, 35, 1, normal, "temperature temp celsius"),
		rule(measurement, "an angle", 0, 359, 1, uniform, "angle heading bearing degrees"),

		in("music", rule(measurement, "a running time", 120000, 420000, 0, normal, "milliseconds ms")),
		rule(measurement, "milliseconds", 5, 5000, 0, exponential, "milliseconds millis ms msec usec latency"),
		rule(measurement, "seconds", 5, 3600, 0, exponential, "seconds secs sec duration timeout ttl interval delay elapsed time lifetime lifespan period"),
		rule(measurement, "minutes", 5, 240, 0, exponential, "minutes mins"),
		rule(measurement, "hours", 1, 72, 1, exponential, "hours hrs"),
		rule(measurement, "days", 1, 60, 0, exponential, "days"),
		rule(measurement, "months", 1, 24, 0, exponential, "weeks months years experience"),
		rule(measurement, "a month", 1, 12, 0, uniform, "month"),
		rule(measurement, "a quarter", 1, 4, 0, uniform, "quarter"),
		rule(measurement, "a week", 1, 52, 0, uniform, "week"),
		rule(measurement, "a day of the week", 1, 6, 0, uniform, "weekday day_of_week dow"),
		rule(measurement, "a day", 1, 28, 0, uniform, "day day_of_month"),
		rule(measurement, "an hour", 0, 23, 0, uniform, "hour"),
		rule(measurement, "a minute", 0, 59, 0, uniform, "minute second"),
	}
}
