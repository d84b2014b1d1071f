package config

import (
	"time"

	"github.com/seeder/seeder/internal/gen"
	"github.com/seeder/seeder/internal/schema"
)

// Version is the newest version of the format that this release reads.
const Version = 1

// File is one seeder.yaml. The zero File stands for none, and a setting that
// the file does not give is zero or nil. Flags and variables beat every setting.
//
// There is no DSN here, and nothing that waives a guard.
type File struct {
	Path string
	// Dir is the folder that the file's relative paths start from.
	Dir string
	// Sources are the file itself and the data files that it names.
	Sources []string
	// Warnings say what was assumed in reading the data files.
	Warnings []string

	Rows   *int64
	Seed   *uint64
	Now    time.Time
	Locale string
	// Include and Exclude are what --tables and --exclude take.
	Include, Exclude []string
	Schemas          []string
	// DDL is already joined to Dir.
	DDL          string
	Dialect      schema.Dialect
	Workers      int
	Wait         time.Duration
	Triggers     bool
	SkipUnsolved bool
	// At gives the place of each top-level key, for errors about its value.
	At map[string]Position

	// Password is that of every seeded account.
	Password string
	Profiles Profiles

	Generators []gen.Custom
	Rules      Rules
}
