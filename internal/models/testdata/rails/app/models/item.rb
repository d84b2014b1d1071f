class Item < ActiveRecord::Base
  belongs_to :seller, counter_cache: true
  belongs_to :buyer, class_name: "Member", optional: true
  has_many :notes, as: :target
  has_and_belongs_to_many :tags

  ActiveRecord::VERSION::MAJOR < 7 ? enum(state: {draft: 0, sold: 5}) : enum(:state, {draft: 0, sold: 5})
  serialize :extras
  attribute :colour, default: 'red: "é"'

  validates :size, inclusion: %w[S M]
  validates :stars, numericality: {greater_than: 0, less_than_or_equal_to: 5}, allow_nil: true
  validates :price, numericality: {greater_than: 0}
  validates :code, uniqueness: {scope: :seller_id}, exclusion: %w[new]
  validate :in_stock

  def in_stock; end
end
