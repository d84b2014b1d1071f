package cli

import (
	"cmp"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/seeder/seeder/internal/message"
	"github.com/seeder/seeder/internal/models"
	"github.com/seeder/seeder/internal/models/prisma"
)

const usualPrismaSchema = "prisma/schema.prisma"

func newModelsCommand(a *app) *cobra.Command {
	frameworks := []string{"django", "rails", "prisma"}
	return &cobra.Command{
		Use:   "models django|rails|prisma [SCHEMA...]",
		Short: "Turn what only an application's models know into a seeder.yaml",
		Long: "Models gives the choices, validators, associations and defaults that the database does not declare.\n" +
			"For Django and Rails it prints a script, which prints the config and writes nothing to the database.\n" +
			"For Prisma it reads the schema's files or folder (default " + usualPrismaSchema + "), and prints the config.",
		Example: "  python manage.py shell -c \"$(seeder models django)\" > seeder.yaml\n" +
			"  seeder models rails | bin/rails runner - > seeder.yaml\n" +
			"  seeder models prisma " + usualPrismaSchema + " > seeder.yaml",
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveDefault
			}
			return frameworks, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return message.Usage("name the framework: seeder models django, rails or prisma")
			}
			text, err := modelsOutput(args[0], args[1:], frameworks)
			if err == nil {
				_, err = io.WriteString(a.out, text)
			}
			return err
		},
	}
}

func modelsOutput(framework string, paths, frameworks []string) (string, error) {
	script, isScript := map[string]string{"django": models.Django, "rails": models.Rails}[framework]
	switch {
	case isScript && len(paths) > 0:
		return "", message.Usage("seeder models %s takes no file: it prints a script to run in the application; see seeder models --help", framework)
	case isScript:
		return script, nil
	case framework != "prisma":
		return "", message.Usage("unknown framework %s%s", quoteArgument(framework), cmp.Or(message.Hint(framework, frameworks), "; choose django, rails or prisma"))
	case len(paths) > 0:
		return prisma.Config(paths...)
	}
	if _, err := os.Stat(usualPrismaSchema); err != nil {
		return "", message.Usage("there is no %s here; name the schema's file or folder", usualPrismaSchema)
	}
	return prisma.Config(usualPrismaSchema)
}
