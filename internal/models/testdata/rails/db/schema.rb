ActiveRecord::Schema.define do
  create_table :members do |t|
    t.string :type, :email, :handle
    t.integer :items_count
  end
  create_table :items do |t|
    t.integer :seller_id, :state, :stars
    t.references :buyer, foreign_key: {to_table: :members}
    t.decimal :price, precision: 6, scale: 2
    t.string :size, :code, :colour
    t.text :extras
  end
  create_table(:notes) { |t| t.references :target, polymorphic: true }
  create_table(:tags) { |t| t.string :name }
  create_join_table :items, :tags
end
