# It has no table.
class Report < ActiveRecord::Base
end
