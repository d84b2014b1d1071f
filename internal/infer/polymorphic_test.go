package infer_test

import (
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/schema"
)

func TestATypeColumnChoosesTheTargets(t *testing.T) {
	tables := func(names ...string) string {
		return "; " + strings.Join(names, "(id int PRIMARY KEY); ") + "(id int PRIMARY KEY)"
	}
	const likes = "likes(likeable_id int, likeable_type text)"
	for _, c := range []struct{ tables, want string }{
		{likes + tables("users", "photos", "posts", "zorks"), "Post=posts.id Photo=photos.id User=users.id"},
		{likes + tables("users", "photos", "posts", "videos"), "Post=posts.id Photo=photos.id Video=videos.id"},
		{likes + tables("big_zorks"), "BigZork=big_zorks.id"},
		{"likes(owner_id int, owner_type text)" + tables("posts", "teams", "users"), "User=users.id Team=teams.id"},
		{"likes(likeable_id int, likeable_type varchar(4))" + tables("posts", "photos"), "Post=posts.id"},
		{"likes(likeable_id int, likeable_type text DEFAULT 'Media::Photo')" + tables("posts", "photos"), "Media::Photo=photos.id"},
		{"mysql likes(likeable_id int, likeable_type enum('photo', 'unicorn'))" + tables("posts", "photos"), "photo=photos.id"},
		{"likes(likeable_id int, likeable_type int)" + tables("posts"), ""},
		{"likes(likeable_id uuid, likeable_type text)" + tables("posts"), ""},
		{"likes(post_id int, post_type text)" + tables("posts"), ""},
	} {
		var targets []string
		if by := proposeFirst(t, c.tables, schema.Limits{}).RefBy; by != nil {
			for _, target := range by.Targets {
				targets = append(targets, target.Type+"="+target.Ref)
			}
		}
		if got := strings.Join(targets, " "); got != c.want {
			t.Errorf("%s: got %q, want %q", c.tables, got, c.want)
		}
	}
}
