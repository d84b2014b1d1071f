# Prisma. What only schema.prisma knows, such as enums on SQLite, comes from `seeder models prisma`.
version: 1
profile: prisma
detect:
  - _prisma_migrations(checksum, migration_name)

columns:
  # On SQLite, the driver adapters compare dates as text of this form. Before them, Prisma stored unix_ms.
  "*": {stored_as: "2006-01-02T15:04:05.000-07:00"}
