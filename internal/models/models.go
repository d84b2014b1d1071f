// Package models turns what only an application's models know into a seeder.yaml.
//
// Django's and Rails's models are code, so only their own runtime can read them: for those it has a script
// (django.py, rails.rb) that prints the config. Package prisma reads a Prisma schema itself.
package models

import _ "embed"

// Django is a script for `manage.py shell -c`.
//
//go:embed django.py
var Django string

// Rails is a script for `rails runner`.
//
//go:embed rails.rb
var Rails string
