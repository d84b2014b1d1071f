package prisma

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seeder/seeder/internal/config"
	"github.com/seeder/seeder/internal/message"
)

func datasource(provider string, settings ...string) string {
	return fmt.Sprintf("datasource db {\n provider = %q\n %s\n}\n", provider, strings.Join(settings, "\n"))
}

// inFolder writes some files in a new folder, and makes that the current one.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for path, text := range files {
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
}

// rulesAt reads the config back, and gives a line for each rule and each table's comment.
func rulesAt(t *testing.T, paths ...string) string {
	t.Helper()
	text, err := Config(paths...)
	if err != nil {
		t.Fatal(err)
	}
	file, err := config.Parse("seeder.yaml", text)
	if err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
	var lines []string
	for _, table := range file.Rules.Tables {
		for _, column := range table.Columns {
			yaml, _ := column.Rule.YAML()
			lines = append(lines, table.Name+"."+column.Name+": "+yaml)
		}
	}
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "    #") {
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return strings.Join(lines, "\n")
}

func TestWhatOnlyTheSchemaKnowsBecomesRules(t *testing.T) {
	const (
		url         = `url = env("DATABASE_URL")`
		sizes       = "enum Size {\n S\n XL @map(\"extra large\")\n @@map(\"sizes\")\n}\n"
		dated       = "model A {\n at DateTime @default(now())\n}\n"
		adapterForm = `A.at: {stored_as: "2006-01-02T15:04:05.000-07:00"}`
		owners      = `model Owner {
			id String @id @default(cuid()) @map("owner_key")
			pets Pet[]
			@@map("owners")
		}
		model Pet {
			ownerId String? @default(uuid()) @map("owner_id")
			owner Owner? @relation(fields: [ownerId], references: [id], onDelete: Cascade)
		}`
		tags = "model Tag {\n id Int @id\n pets Pet[] NAME\n SCHEMA\n}\nmodel Pet {\n key Int @id\n tags Tag[] NAME\n SCHEMA\n}"
	)
	sqlite, postgres, keyless := datasource("sqlite", url), datasource("postgresql", url), datasource("postgresql", `relationMode = "prisma"`)
	for name, c := range map[string]struct{ schema, want string }{
		"an enum on SQLite":                   {sqlite + sizes + "model A {\n size Size @default(XL)\n}", `A.size: {limits: {values: [S, extra large]}}`},
		"no enum that the database has":       {postgres + sizes + "model A {\n size Size\n all Size[] @default([S, XL])\n}", ""},
		"an enum with the database's default": {postgres + sizes + "model A {\n size Size @default(dbgenerated(\"'S'::sizes\"))\n}", ""},
		"the client's ids": {
			postgres + `model A {
				a String @default(uuid()) @db.Uuid
				b String @default(uuid(7))
				c String @default(cuid())
				d String @default(cuid(2))
				e String @default(nanoid())
				f String @default(value: nanoid(16))
				g String @default(ulid())
			}`,
			"A.a: uuid\nA.b: uuidv7\nA.c: cuid\nA.d: cuid2\nA.e: nanoid\nA.f: \"nanoid:16\"\nA.g: ulid",
		},
		"no default that the database has": {
			postgres + `model A {
				a Int @id @default(autoincrement())
				b String @default("uuid")
				c String @default(dbgenerated("gen_random_uuid()"))
				d Float @default(-1.5)
				e DateTime @updatedAt
			}`, "",
		},
		"mapped names":                   {postgres + "model A {\n id String @map(name: \"the \\\"id\\\": \\u00e9\") @default(ulid())\n @@map(\"as\")\n @@schema(\"shop\")\n}", `shop.as.the "id": é: ulid`},
		"dates of Prisma's own engine":   {sqlite + dated, "A.at: {stored_as: unix_ms}"},
		"dates where there is no url":    {datasource("sqlite") + dated, adapterForm},
		"dates with a driver adapter":    {sqlite + dated + "generator c {\n previewFeatures = [\"views\", \"driverAdapters\"]\n}", adapterForm},
		"no rule for a foreign key":      {postgres + owners, "owners.owner_key: cuid"},
		"a relation with no foreign key": {keyless + owners, "Pet.owner_id: {ref: owners.owner_key}\nowners.owner_key: cuid"},
		"a comment for one of two columns": {
			keyless + "model A {\n x Int\n y Int\n}\nmodel B {\n x Int\n y Int\n a A @relation(fields: [x, y], references: [x, y])\n}",
			"# x and y together refer to A, with no foreign key",
		},
		"a join table": {keyless + strings.NewReplacer("NAME", "", "SCHEMA", "").Replace(tags), "_PetToTag.A: {ref: Pet.key}\n_PetToTag.B: {ref: Tag.id}"},
		"one with a name and a schema": {
			keyless + strings.NewReplacer("NAME", `@relation("Labels")`, "SCHEMA", `@@schema("zoo")`).Replace(tags),
			"zoo._Labels.A: {ref: zoo.Pet.key}\nzoo._Labels.B: {ref: zoo.Tag.id}",
		},
		"a comment for an unknown type": {postgres + "model A {\n area Unsupported(\"circle\")?\n}", "# area has a type that Prisma does not know"},
		"nothing for a view":            {sqlite + "model B {\n id Int\n}\nview A {\n at DateTime\n}", ""},
		"any layout": {
			"\ufeff/// it's \"a\r\nmodel A { // {\r\n\t/* } */ id\u00a0String @default(ulid())\r\n @@index([\r\n id(sort: Desc),\r\n ], map: \"//\") }", "A.id: ulid",
		},
	} {
		t.Run(name, func(t *testing.T) {
			inFolder(t, map[string]string{"s.prisma": c.schema})
			if got := rulesAt(t, "s.prisma"); got != c.want {
				t.Errorf("got:\n%s\nwant:\n%s", got, c.want)
			}
		})
	}
}

func TestAFolderIsOneSchemaLessTheClientsCopies(t *testing.T) {
	const model = "model Pet {\n size Size\n}"
	inFolder(t, map[string]string{
		"prisma/schema.prisma": datasource("sqlite") + "enum Size {\n S\n}", "prisma/models/pet.prisma": model, "prisma/seed.ts": "seed()",
		"prisma/generated/schema.prisma": model, "prisma/node_modules/c/schema.prisma": model,
	})
	ways := [][]string{{"prisma"}, {"prisma/"}, {"prisma/models", "prisma/schema.prisma"}, {"prisma/generated", "prisma/schema.prisma"}}
	if os.Symlink("prisma", "link") == nil { // Windows needs a privilege for it
		ways = append(ways, []string{"link"})
	}
	for _, paths := range ways {
		if got := rulesAt(t, paths...); got != "Pet.size: {limits: {values: [S]}}" {
			t.Errorf("%s: got %q", paths, got)
		}
	}
	for path, want := range map[string]string{"prisma/models/pet.prisma": "name the schema's folder", "absent.prisma": "absent.prisma does not exist"} {
		if _, err := Config(path); !errors.Is(err, message.ErrUsage) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
}

func TestABrokenSchemaGivesFileAndLine(t *testing.T) {
	model := func(line string) string { return "model A {\n id Int\n " + line + "\n}\n" }
	for schema, want := range map[string]string{
		"":                                   " has no model",
		"\nmodle A {\n}":                     `:2: "modle" begins no block of a Prisma schema; did you mean "model"?`,
		"model {\n}":                         `:1: expected a name, but found "{"`,
		"\nmodel A {\n id Int":               ":2: the model A is not closed",
		"model A {\n id Int\n\nmodel B {\n}": ":1: the model A is not closed",
		model("") + "}":                      ":5: expected model, enum",
		model("") + "enum A {\n}":            ":5: A is defined at s.prisma:1 too",
		model("") + datasource("mongodb"):    ":5: seeder fills PostgreSQL, MySQL and SQLite",
		"datasource db {\n provider \"sqlite\"\n}": ":2: expected =",
		model("name"):                  ":3: expected the type of name, but found the end of the line",
		model("name Strng"):            `:3: there is no type "Strng"; did you mean "String"?`,
		model("id String"):             ":3: A has the field id twice",
		model("a Int b Int"):           `:3: expected the end of the line, but found "b"`,
		model("a Int["):                ":3: expected ]",
		model("@id"):                   ":3: expected a field, or an attribute that begins with @@",
		model(`a String @default("x)`): ":3: a string is not closed",
		model("a Int @default(1"):      ":3: expected a comma or )",
		model("/* open"):               ":3: comment not terminated",
		model("a Int @default(" + strings.Repeat("[", 1e5)):     ":3: this is nested over 64 deep",
		model("e E @default(LAGRE)") + "enum E {\n LARGE\n}":    `:3: the enum E has no "LAGRE"; did you mean "LARGE"?`,
		model("a A @relation(fields: [id])"):                    ":3: the relation a has 1 field and 0 references",
		model("a A @relation(fields: [aId], references: [id])"): `:3: the model A has no "aId"`,
		model("a A @relation(fields: [id], references: [key])"): `:3: the model A has no "key"`,
	} {
		inFolder(t, map[string]string{"s.prisma": schema})
		if _, err := Config("s.prisma"); !errors.Is(err, message.ErrUsage) || !strings.HasPrefix(err.Error(), "s.prisma"+want) {
			t.Errorf("%.80q\n gave %v\n want %s", schema, err, want)
		}
	}
}
