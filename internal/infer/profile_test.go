package infer_test

import "testing"

func TestAProfilesRuleReplacesTheInferredOne(t *testing.T) {
	const pets = "; pets(id int PRIMARY KEY)"
	checkSources(t, []sourceCase{
		{"a generator", filling, "t(city text) PROFILE t: {columns: {city: ulid}}", "ulid"},
		{"which caution leaves alone", priming, "t(zork text) PROFILE t: {columns: {zork: ulid}}", "ulid"},
		{"a value", filling, "t(city text) PROFILE t: {columns: {city: {value: Oslo}}}", "value:Oslo"},
		{"NULL", filling, "t(city text) PROFILE t: {columns: {city: {value: null}}}", null},
		{"the default", filling, "t(city text DEFAULT 'Oslo') PROFILE t: {columns: {city: {default: true}}}", "value:Oslo"},
		{"empty text where there is no default", filling, "t(city text!) PROFILE t: {columns: {city: {default: true}}}", "value:value="},
		{"a reference", priming, "t(zork int)" + pets + " PROFILE t: {columns: {zork: {ref: pets.id}}}", "ref pets.id"},
		{"a value in place of a guessed reference", filling, "t(pet_id int)" + pets + " PROFILE t: {columns: {pet_id: {value: 0}}}", "value:0"},
		{"the type of a polymorphic key", priming, "t(zork text, n int)" + pets + " PROFILE t: {columns: {n: {ref: {by: zork, to: {Pet: pets.id}}}}}", "value:Pet"},
		{"a share of NULLs keeps the generator", filling, "t(city text) PROFILE t: {columns: {city: {nulls: 0}}}", "city*"},
	})
}

func TestAProfilesRuleReplacesTheFactsAboutItsColumn(t *testing.T) {
	const tables = "posts(id int PRIMARY KEY, comments_count int!); comments(post_id int!)"
	for _, c := range []struct{ name, profile, reason, want string }{
		{"without one", "", "", "comments_count"},
		{"a value", " PROFILE posts: {columns: {comments_count: {value: 0}}}", "", ""},
		{"an expression", " PROFILE posts: {columns: {comments_count: {expr: id}}}", "the profile ours", "comments_count"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := install(t, filling, tables+c.profile)
			if got := in.factsAbout(c.reason); got != c.want || in.factsAbout("") != got {
				t.Errorf("got %q among %q, want %q", got, in.factsAbout(""), c.want)
			}
		})
	}
}
