class Member < ActiveRecord::Base
  validates :email, presence: true, uniqueness: true, format: URI::MailTo::EMAIL_REGEXP
  validates :handle, length: {in: 3..12}, format: /\A[a-z]{2}\w+\z/i
end
