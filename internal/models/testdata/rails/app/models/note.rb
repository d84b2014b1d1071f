class Note < ActiveRecord::Base
  belongs_to :target, polymorphic: true
end
