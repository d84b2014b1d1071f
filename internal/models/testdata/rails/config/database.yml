development:
  adapter: sqlite3
  database: <%= ENV.fetch("APP_DATABASE") %>
