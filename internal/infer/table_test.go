package infer_test

import "testing"

// A table's topic shows in what its name column gets.
func TestATableGetsItsTopic(t *testing.T) {
	checkSpecs(t, []specCase{
		{"wp_users(name text)", "person:*"},
		{"user_profiles(name text)", "person:*"},
		{"product_translation_history(name text)", "product.name:*"},
		{"order_items(name text)", "product.name:*"},
		{"zorks(name text)", "phrase:label*"},
		{"zorks(name text, email text)", "person:*"},
		{"zorks(name text, date_of_birth date)", "person:*"},
		{"accounts(name text)", "company:*"},
		{"accounts(name text, password_hash text)", "person:*"},
		{"clients(name text)", "person:*"},
		{"clients(name text, redirect_uri text)", "phrase:service*"},
		{"events(description text, venue text)", "phrase:event.about*"},
		{"events(description text)", "phrase:log*"},
	})
}

func TestCategoriesSuitWhatTheyClassify(t *testing.T) {
	const categories = "categories(name text, id int PRIMARY KEY)"
	checkSpecs(t, []specCase{
		{categories, "phrase:category;*"},
		{categories + "; books(category_id int)", "phrase:genre;*"},
		{categories + "; tracks(kind int REFERENCES categories)", "phrase:music_genre;*"},
		{categories + "; posts(category_id int)", "phrase:topic;*"},
		{categories + "; posts(category_id int); products(category_id int)", "phrase:category;*"},
		{categories + "; books(id int)", "phrase:category;*"},
	})
}
