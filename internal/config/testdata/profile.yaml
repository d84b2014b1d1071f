version: 1
profile: acme
detect:
  - acme_settings(key, value)
  - ["acme_users(login, secret)", acme_jobs]
password_scheme: phpass
login: acme_users.login
class_prefix: "Acme::"
x-never: &never {nulls: 1}
columns:
  "*.locked_at": *never
tables:
  acme_jobs: {role: empty}
