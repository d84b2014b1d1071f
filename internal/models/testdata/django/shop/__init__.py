"""An app with no migrations, whose tables come from migrate --run-syncdb."""
