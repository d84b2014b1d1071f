package config

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/seeder/seeder/internal/collection"
	"github.com/seeder/seeder/internal/config/document"
)

// Profiles is what a file says of which profiles apply.
type Profiles struct {
	// Off turns off the built-in profiles that Switches does not turn on.
	Off bool
	// Switches turn built-in profiles on or off by name. The others apply where they are detected.
	Switches map[string]bool
	// Own are the user's.
	Own []*Profile
}

// Profile is what a framework does, in the language of seeder.yaml. Its rules are guesses, and its names are patterns.
type Profile struct {
	Name string
	// Detect lists alternatives. The profile applies if each pattern of one matches a table, or if there are none.
	Detect [][]string
	Rules  Rules
	// Path and Text are what it was read from.
	Path, Text string `json:"-"`
	// dataFiles are those that its first rows came from.
	dataFiles []string
}

// ParseProfile reads a profile. Path names it in errors.
func ParseProfile(path, text string) (*Profile, error) {
	profile := &Profile{Path: path, Text: text}
	file, err := parse(path, text, func(r *reader, node *document.Node) {
		entries := r.entries(document.Entry{Key: "a profile", Line: node.Line, Value: node}, "a map")
		r.only(slices.DeleteFunc(slices.Clone(entries), isIgnored), "in a profile", r.profileFields(profile))
		for _, table := range r.file.Rules.Tables {
			r.checkPatterns(table.At.Line, table.Name)
		}
		r.refuseConstraints()
	})
	if err != nil {
		return nil, err
	}
	if profile.Name == "" {
		return nil, Position{File: path}.Errorf("a profile needs a name; begin it with profile: NAME")
	}
	profile.Rules, profile.dataFiles = file.Rules, file.Sources[1:]
	return profile, nil
}

func (r *reader) profileFields(profile *Profile) []field {
	const patterns = "a list of tables that only the framework has, such as [acme_settings(key)]"
	return append([]field{
		{"version", r.version},
		{"profile", func(e document.Entry) { profile.Name = r.text(e, "a name") }},
		{"detect", func(e document.Entry) {
			isEmptyList := func(node *document.Node) bool { return node.Kind == document.List && len(node.Items) == 0 }
			if e.Value.Kind != document.List {
				r.expect(e, patterns)
			} else if empty := collection.Find(append([]*document.Node{e.Value}, e.Value.Items...), isEmptyList); empty != nil {
				r.fail(empty.Line, "detect lists nothing; name a table, or remove detect for a profile that always applies")
			}
			for _, item := range e.Value.Items {
				alternative := r.texts(document.Entry{Key: e.Key, Line: item.Line, Value: item}, patterns)
				r.checkPatterns(item.Line, alternative...)
				profile.Detect = append(profile.Detect, alternative)
			}
		}},
	}, r.applicationFields()...)
}

// checkPatterns reports a list of columns that YAML has cut at a comma, as the pieces would match other tables.
func (r *reader) checkPatterns(line int, patterns ...string) {
	for _, pattern := range patterns {
		if strings.Count(pattern, "(") > strings.Count(pattern, ")") {
			r.fail(line, "the pattern %.60q has no closing parenthesis; inside [ ] or { }, put one that has a comma in quotes", pattern)
		}
	}
}

// refuseConstraints reports what cannot give way, as all of a profile must be able to.
func (r *reader) refuseConstraints() {
	const advice = "is not for a profile, whose rules are only guesses; put it in seeder.yaml"
	columns := slices.Clone(r.file.Rules.Columns)
	for _, table := range r.file.Rules.Tables {
		columns = append(columns, table.Columns...)
		for i, given := range []bool{table.Data != nil, table.Checks != nil, table.Unique != nil, table.Facts != nil} {
			if given {
				r.fail(table.At.Line, "%s in %s %s", []string{"data", "checks", "unique", "facts"}[i], table.Name, advice)
			}
		}
	}
	for _, column := range columns {
		if column.Rule.Limits != nil || column.Rule.Usually != nil {
			r.fail(column.Rule.At.Line, "limits or usually in %s %s", column.Name, advice)
		}
	}
}

func (r *reader) profiles(e document.Entry) {
	profiles := &r.file.Profiles
	if e.Value.Kind == document.Bool || slices.Contains([]string{"yes", "no", "on", "off"}, strings.ToLower(e.Value.Text)) {
		profiles.Off = !r.truth(e)
		return
	}
	for _, choice := range r.entries(e, "false, or a map such as {rails: false, ours.yaml: true}") {
		if err := r.file.SwitchProfile(choice.Key, r.truth(choice)); err != nil {
			r.report(r.at(choice.Line).Errorf("%w", err))
		}
	}
}

// SwitchProfile turns a built-in profile on or off by its name, or reads one of the user's from a YAML file.
func (f *File) SwitchProfile(name string, on bool) error {
	if f.Profiles.Switches == nil {
		f.Profiles.Switches = map[string]bool{}
	}
	if extension := strings.ToLower(filepath.Ext(name)); extension != ".yaml" && extension != ".yml" {
		f.Profiles.Switches[name] = on
		return nil
	}
	if !on {
		return nil
	}
	path := (&reader{file: f}).path(name)
	f.Sources = append(f.Sources, path)
	text, err := ReadText(path)
	if err != nil {
		return err
	}
	profile, err := ParseProfile(path, text)
	if err == nil {
		f.Profiles.Own, f.Sources = append(f.Profiles.Own, profile), append(f.Sources, profile.dataFiles...)
	}
	return err
}
