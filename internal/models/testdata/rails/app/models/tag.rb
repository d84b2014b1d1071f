class Tag < ActiveRecord::Base
  # The script makes a new record of each model, and must undo this.
  after_initialize { self.class.connection.execute("INSERT INTO tags (name) VALUES ('written')") }
end
