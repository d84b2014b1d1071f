// Package seeder fills a PostgreSQL, MySQL or SQLite database with believable
// rows that satisfy its constraints, as the seeder command does.
//
// [New] makes a [Seeder] from a [Config], whose zero value infers everything from
// the schema. [Seeder.Prime], [Seeder.Refill] and [Seeder.Fill] write rows, and
// [Seeder.Render] and [Seeder.Struct] use the same generators with no database.
//
// The package has no global state, and reads
// neither SEEDER_* variables nor any seeder.yaml that it is not given.
package seeder
