package ddlfile

import (
	"cmp"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/textfile"
)

// A directory is one level of a folder of migrations.
type directory struct {
	path string
	// names are those of the SQL files in it and below it, with slashes, in byte order.
	names []string
}

// A layout returns the files that its tool would apply, in that tool's order, or nil if the directory is not that tool's.
type layout func(directory) ([]string, error)

// listedLayouts have a file that names the migrations, and namedLayouts go by the migrations' own names and comments.
var (
	listedLayouts = []layout{sqitchFiles, drizzleFiles, liquibaseFiles, graphileFiles}
	namedLayouts  = []layout{atlasFiles, supabaseFiles, prismaFiles, upFolderFiles, annotatedFiles, upFiles}
)

var (
	numberedFile = regexp.MustCompile(`^\d[^/]*$`)
	versionFile  = regexp.MustCompile(`^\d+_[^/]*$`)
	upFile       = regexp.MustCompile(`^\d+_[^/]*\.up\.sql$`)
	topLevelFile = regexp.MustCompile(`^[^/]+$`)
	prismaFile   = regexp.MustCompile(`^[^/]+/migration\.sql$`)
	upFolderFile = regexp.MustCompile(`^[^/]+/up\.sql$`)
	// committedFile and currentFile are graphile-migrate's.
	committedFile = regexp.MustCompile(`^committed/\d{6,}[^/]*$`)
	currentFile   = regexp.MustCompile(`^current(/\d[^/]*|\.sql)$`)
)

func (d directory) matching(pattern *regexp.Regexp) []string {
	var names []string
	for _, name := range d.names {
		if pattern.MatchString(name) {
			names = append(names, name)
		}
	}
	return names
}

func (d directory) below(child string) directory {
	inside := directory{path: d.file(child)}
	for _, name := range d.names {
		if rest, ok := strings.CutPrefix(name, child+"/"); ok {
			inside.names = append(inside.names, rest)
		}
	}
	return inside
}

func (d directory) file(name string) string { return filepath.Join(d.path, filepath.FromSlash(name)) }

func (d directory) has(name string) bool { return exists(d.file(name)) }

func (d directory) read(name string) (string, error) {
	data, err := textfile.ReadBytes(d.file(name), maxBytes)
	return strings.TrimPrefix(string(data), "\uFEFF"), err
}

// opening returns the start of a file, where a tool's comments stand. Whatever is wrong with the file is reported when it is loaded.
func (d directory) opening(name string) string {
	file, err := os.Open(d.file(name))
	if err != nil {
		return ""
	}
	defer file.Close()
	data := make([]byte, 4096)
	n, _ := file.Read(data)
	return strings.ToLower(string(data[:n]))
}

// atlasFiles start at the last checkpoint, which stands in for the files before it.
func atlasFiles(d directory) ([]string, error) {
	names := d.matching(topLevelFile)
	if !d.has("atlas.sum") || slices.ContainsFunc(names, upFile.MatchString) {
		return nil, nil
	}
	for i, name := range slices.Backward(names) {
		if strings.Contains(d.opening(name), "-- atlas:checkpoint") {
			return names[i:], nil
		}
	}
	return names, nil
}

func supabaseFiles(d directory) ([]string, error) {
	absolute, err := filepath.Abs(d.path)
	if err != nil || !strings.HasSuffix(filepath.ToSlash(absolute), "/supabase/migrations") {
		return nil, err
	}
	return d.matching(versionFile), nil
}

// graphileFiles end with the migration that is still being written.
func graphileFiles(d directory) ([]string, error) {
	committed := d.matching(committedFile)
	if committed == nil {
		return nil, nil
	}
	current := d.matching(currentFile)
	slices.SortFunc(current, comparePaths)
	if slices.Contains(d.names, "afterReset.sql") {
		committed = slices.Insert(committed, 0, "afterReset.sql")
	}
	return append(committed, current...), nil
}

func prismaFiles(d directory) ([]string, error) {
	names := d.matching(prismaFile)
	slices.SortFunc(names, func(a, b string) int { return cmp.Compare(path.Dir(a), path.Dir(b)) })
	return names, nil
}

// upFolderFiles are Diesel's, which compares versions as text, or Hasura's, which compares them as numbers.
func upFolderFiles(d directory) ([]string, error) {
	const dateDigits = 8
	names := d.matching(upFolderFile)
	hasDieselName := slices.ContainsFunc(names, func(name string) bool { return strings.Contains(name, "_diesel_initial_setup/") })
	hasCounter := slices.ContainsFunc(names, func(name string) bool { return len(dieselVersion(name)) < dateDigits })
	if hasDieselName || !hasCounter || d.has("../diesel.toml") {
		slices.SortStableFunc(names, func(a, b string) int { return cmp.Compare(dieselVersion(a), dieselVersion(b)) })
	} else {
		slices.SortFunc(names, comparePaths)
	}
	return names, nil
}

func dieselVersion(name string) string {
	version, _, _ := strings.Cut(path.Dir(name), "_")
	return strings.ReplaceAll(version, "-", "")
}

// annotatedFiles are those of the tools that mark each file with a comment.
func annotatedFiles(d directory) ([]string, error) {
	numbered := d.matching(numberedFile)
	names := d.matching(topLevelFile)
	if names == nil {
		return nil, nil
	}
	switch opening := d.opening(names[0]); {
	case strings.Contains(opening, "migrate:up"): // dbmate
		return numbered, nil
	case strings.Contains(opening, "+goose up"):
		slices.SortStableFunc(numbered, compareLeadingNumbers)
		return numbered, nil
	case strings.Contains(opening, "+migrate up"): // sql-migrate
		slices.SortStableFunc(numbered, compareLeadingNumbers)
		return append(numbered, slices.DeleteFunc(names, numberedFile.MatchString)...), nil
	}
	return nil, nil
}

// upFiles are golang-migrate's and sqlx's. The second also takes files with no direction.
func upFiles(d directory) ([]string, error) {
	if d.matching(upFile) == nil {
		return nil, nil
	}
	names := d.matching(versionFile)
	slices.SortStableFunc(names, compareLeadingNumbers)
	return names, nil
}

func compareLeadingNumbers(a, b string) int {
	return compareNumbers(leading(a, true), leading(b, true))
}
