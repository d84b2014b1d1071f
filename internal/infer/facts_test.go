package infer_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
)

// factsOf plans some tables, each written as name(column type, ...), and returns their facts of one kind as "table: statement".
// Every table gets an id, and keys are left to be guessed.
func factsOf(t *testing.T, kind config.FactKind, tables string) string {
	t.Helper()
	script := regexp.MustCompile(`(?m)(?:^|;)\s*(\w+)\(`).ReplaceAllString(tables, ";CREATE TABLE $1 (id int PRIMARY KEY, ")
	var found []string
	for _, table := range (run{dialect: "postgres", rows: 5}).plan(t, strings.ReplaceAll(script, ", )", ")")).Tables {
		for _, f := range table.Facts {
			if f.Kind == kind {
				found = append(found, table.Def.Name+": "+f.Statement)
			}
		}
	}
	slices.Sort(found)
	return strings.Join(found, "\n")
}

type factCase struct {
	tables string
	want   []string
}

func checkFacts(t *testing.T, kind config.FactKind, cases []factCase) {
	t.Helper()
	for _, c := range cases {
		if got, want := factsOf(t, kind, strings.ReplaceAll(c.tables, "!", " NOT NULL")), strings.Join(c.want, "\n"); got != want {
			t.Errorf("%s\ngot:\n%s\nwant:\n%s", c.tables, got, want)
		}
	}
}

func TestPathsAgreeWhereTheEvidenceIsGood(t *testing.T) {
	checkFacts(t, config.Paths, []factCase{
		{"customers(); rentals(customer_id int!); payments(customer_id int!, rental_id int)", []string{"payments: customer_id = rental_id.customer_id"}},
		{"users(); cards(user_id int!); orders(user_id int!, card_id int)", []string{"orders: user_id = card_id.user_id"}},
		{"countries(); cities(country_id int!); addresses(city_id int!, country_id int!)", []string{"addresses: country_id = city_id.country_id"}},
		{"quizzes(); questions(quiz_id int!); attempts(quiz_id int!); answers(question_id int!, attempt_id int!)", []string{"answers: question_id.quiz_id = attempt_id.quiz_id"}},
		{
			"clinics(); doctors(clinic_id int!); patients(clinic_id int!); devices(clinic_id int!); visits(doctor_id int!, patient_id int!)",
			[]string{"visits: doctor_id.clinic_id = patient_id.clinic_id"},
		},
		// What follows need not agree, or must not.
		{"users(); posts(user_id int!); comments(user_id int!, post_id int!)", nil},
		{"statuses(); orders(status_id int!); shipments(order_id int!, status_id int!)", nil},
		{"cities(); airports(city_id int!); flights(from_airport_id int!, to_airport_id int!)", nil},
		{"packages(); versions(package_id int!); dependencies(version_id int!, package_id int!)", nil},
		{"categories(); products(category_id int!); product_categories(product_id int!, category_id int!, UNIQUE (product_id, category_id))", nil},
		{"organizations(); users(organization_id int); organization_users(organization_id int!, user_id int!)", nil},
	})
}

func TestAParentSinglesOutItsOwnChild(t *testing.T) {
	checkFacts(t, config.OwnChild, []factCase{
		{"questions(accepted_answer_id int); answers(question_id int!)", []string{"questions: id = accepted_answer_id.question_id"}},
		{"topics(first_post_id int); posts(topic_id int!)", []string{"topics: first_post_id is the first of the rows that it may refer to", "topics: id = first_post_id.topic_id"}},
		{"teams(captain_player_id int!); players(team_id int!)", []string{"players: team_id leaves no parent without a row", "teams: id = captain_player_id.team_id"}},
		{"users(last_read_post_id int); posts(user_id int!)", nil},
		{"countries(updated_by int); users(country_id int)", nil},
	})
}

func TestAmountsInARowAddUp(t *testing.T) {
	checkFacts(t, config.Arithmetic, []factCase{
		{"sales(qty int!, unit_price money!, discount real!, total money!)", []string{"sales: total = round(qty * unit_price * (1 - discount), 2)"}},
		{
			"bills(subtotal money!, tax_rate numeric(5,2)!, tax money!, shipping money, total money!)",
			[]string{"bills: tax = round(subtotal * tax_rate / 100, 2)", "bills: total = subtotal + tax + (shipping ?? 0)"},
		},
		{`sales(quantity int!, "Unit Price" money!, amount money!)`, []string{`sales: amount = quantity * $env["Unit Price"]`}},
		{"lines(qty int!, shipped_qty int, returned_qty int)", []string{"lines: returned_qty does not go beyond shipped_qty", "lines: shipped_qty does not go beyond qty"}},
		{"people(born_on date, age int)", []string{"people: age = years_since(born_on)"}},
		{"sales(quantity int!, price_cents int!, total money!); products(price money, stock_quantity int, total_sold int)", nil},
	})
}

func TestTotalsFollowFromChildren(t *testing.T) {
	checkFacts(t, config.Totals, []factCase{
		{
			"carts(total money!, shipping money!, items_count int); cart_items(cart_id int!, quantity int!, price money!)",
			[]string{"cart_items: cart_id leaves no parent without a row", "carts: items_count = count(cart_items)", "carts: total = sum(cart_items.quantity * cart_items.price) + shipping"},
		},
		{"posts(); tags(num_posts int); taggings(post_id int!, tag_id int!, UNIQUE (post_id, tag_id))", []string{"tags: num_posts = count(taggings)"}},
		{
			"users(followers_count int, following_count int); follows(follower_id int!, followee_user_id int!)",
			[]string{`users: followers_count = count(follows, "followee_user_id")`, `users: following_count = count(follows, "follower_id")`},
		},
		{
			"forums(post_count int); topics(forum_id int!, post_count int); posts(topic_id int!)",
			[]string{"forums: post_count = sum(topics.post_count)", "topics: post_count = count(posts)"},
		},
		{"invoices(fees_amount int, fee_amount int); fees(invoice_id int!, amount int)", []string{"invoices: fees_amount = sum(fees.amount)"}},
		{"users(); repos(star_count int); users_star_repos(user_id int!, repo_id int!)", []string{"repos: star_count = count(users_star_repos)"}},
		{
			"shop_orders(item_total money!, total_weight real); shop_line_items(order_id int, quantity int!, price money!, weight real)",
			[]string{
				"shop_line_items: order_id leaves no parent without a row", "shop_orders: item_total = sum(shop_line_items.quantity * shop_line_items.price)",
				"shop_orders: total_weight = sum(shop_line_items.weight)",
			},
		},
		{
			"hotels(avg_rating real); reviews(hotel_id int!, rating int)",
			[]string{"hotels: avg_rating = count(reviews.rating) > 0 ? round(sum(reviews.rating) / count(reviews.rating), 2) : nil"},
		},
		{"users(login_count int, num_posts int DEFAULT 20); posts(user_id int!); user_details(user_id int!)", nil},
	})
}

func TestCopiesComeFromTheParent(t *testing.T) {
	checkFacts(t, config.Copies, []factCase{
		{
			"products(name text, sku text, price money); orders(); order_items(order_id int!, product_id int!, product_name text, sku text, price money)",
			[]string{"order_items: price = product_id.price", "order_items: product_name = product_id.name", "order_items: sku = product_id.sku"},
		},
		{"products(price money); variants(product_id int!); sales(variant_id int!, quantity int, unit_price money)", []string{"sales: unit_price = variant_id.product_id.price"}},
		{"customers(city text, zip text); orders(customer_id int!, ship_to_city text, ship_to_zip text)", []string{"orders: ship_to_city = customer_id.city", "orders: ship_to_zip = customer_id.zip"}},
		{"products(price money); price_changes(product_id int!, price money); users(name text); accounts(user_id int!, username text)", nil},
	})
}

func TestSiblingsAreInOrder(t *testing.T) {
	checkFacts(t, config.Siblings, []factCase{
		{"albums(); tracks(album_id int!, track_number int)", []string{"tracks: track_number = row_number(album_id)"}},
		{"projects(); issues(project_id int!, number int, created_at date, UNIQUE (project_id, number))", []string{"issues: number = row_number(project_id, created_at)"}},
		{"users(); addresses(user_id int!, is_default boolean)", []string{"addresses: is_default = row_number(user_id) == 1"}},
		{"rooms(); bookings(room_id int!, starts_at date, ends_at date)", []string{"bookings: ends_at does not go beyond lead(room_id, starts_at)"}},
		{"customers(); orders(customer_id int!, order_number int); coupons(customer_id int!, valid_from date, valid_to date)", nil},
		{"genes(); synonyms(gene_id int!, is_current boolean DEFAULT true)", nil},
	})
}

func TestStatesHaveTheirDates(t *testing.T) {
	checkFacts(t, config.States, []factCase{
		{
			"orders(status text CHECK (status IN ('new', 'paid', 'shipped', 'canceled')), paid_at date, cancelled_at date, cancel_reason text)",
			[]string{
				"orders: cancel_reason has a value only where cancelled_at is set", "orders: cancelled_at has a value only where status is canceled",
				"orders: paid_at has a value only where status is paid or shipped",
			},
		},
		{
			"applications(stage text CHECK (stage IN ('new', 'screened', 'interviewed', 'hired', 'withdrawn')), screened_at date)",
			[]string{"applications: screened_at has a value only where stage is screened or interviewed or hired"},
		},
		{"users(is_banned char(1) DEFAULT 'N', banned_at date)", []string{"users: banned_at has a value only where is_banned is Y"}},
		{"orders(status text CHECK (status IN ('placed', 'cancelled')), placed_at date)", nil},
		{"users(status text, updated_at date, updated_by int, last_login_at date)", nil},
	})
}

func TestOnlyTwoSidesMustDiffer(t *testing.T) {
	checkFacts(t, config.Pairs, []factCase{
		{"teams(); matches(home_team_id int!, away_team_id int!)", []string{"matches: away_team_id differs from home_team_id"}},
		{"users(); friendships(user_id int!, friend_user_id int!)", []string{"friendships: friend_user_id differs from user_id"}},
		{"users(); addresses(); orders(created_by int, updated_by int, billing_address_id int, shipping_address_id int)", nil},
	})
}

func TestTreesFollowTheirParent(t *testing.T) {
	checkFacts(t, config.Trees, []factCase{
		{"nodes(parent_id int, level int DEFAULT 1, root_id int)", []string{"nodes: level = (parent_id.level ?? 0) + 1", "nodes: root_id = parent_id.root_id ?? id"}},
		{"employees(manager_id int, level int)", nil},
	})
}
