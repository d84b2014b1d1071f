# Prints a seeder.yaml for this application's models, and writes nothing to the database:
#
#     seeder models rails | bin/rails runner - > seeder.yaml
require "json"

module SeederModels
  # Spells values as YAML on one line.
  module Yaml
    module_function

    def spell(value)
      case value
      when Hash then "{#{value.map { |key, item| "#{key(key)}: #{spell(item)}" }.join(", ")}}"
      when Array then "[#{value.map { |item| spell(item) }.join(", ")}]"
      when BigDecimal then value.to_s("F")
      when String, Symbol then JSON.generate(value.to_s).gsub(/[^[:print:]]|[\u2028\u2029]/) { |c| format("\\U%08x", c.ord) }
      else JSON.generate(value)
      end
    end

    def key(name)
      name.to_s.match?(/\A(?!(null|true|false)\z)[a-z_]\w*\z/i) ? name.to_s : spell(name)
    end
  end

  # One table's section of the config.
  class Section
    attr_accessor :rows
    attr_reader :notes, :unique

    def initialize
      @rules, @notes, @unique = {}, [], []
    end

    def rule(column)
      @rules[column.to_s] ||= {}
    end

    def limits(column)
      rule(column)[:limits] ||= {}
    end

    def lines
      rules = @rules.transform_values { |rule| rule.reject { |key, value| key == :limits && value.empty? } }.reject { |_, rule| rule.empty? }
      [
        *notes.uniq.map { |note| "    # #{note.split.join(" ")}" },
        ("    rows: #{Yaml.spell(rows)}" if rows),
        ("    unique: #{Yaml.spell(unique.uniq(&:sort))}" if unique.any?),
        ("    columns:" if rules.any?),
        *rules.map { |column, rule| "      #{Yaml.key(column)}: #{Yaml.spell(rule)}" }
      ].compact
    end
  end

  # Turns one model's validators into limits and keys.
  class Validations
    MOST_VALUES = 100
    # These say nothing of what a column holds.
    IGNORED = %i[associated confirmation acceptance].freeze

    def initialize(model, section)
      @model, @section = model, section
    end

    def describe
      @model.validators.each do |validator|
        next if IGNORED.include?(validator.kind) || validator.options[:on] && (Array(validator.options[:on]) & %i[create update]).empty?

        attributes = validator.respond_to?(:attributes) ? validator.attributes : []
        @section.notes << "#{@model.name} must also pass #{validator.class.name}" if attributes.empty?
        attributes.each { |attribute| describe_one(validator, attribute) }
      end
      methods = @model._validate_callbacks.map(&:filter).grep(Symbol).grep_v(/\Avalidate_associated_records_for_/)
      @section.notes << "#{@model.name} must also pass #{methods.join(", ")}" if methods.any?
    end

    private

    def describe_one(validator, attribute)
      column = column_of(attribute)
      return unless column

      method = "add_#{validator.kind}"
      expressed = respond_to?(method, true) && !SeederModels.encoded?(@model, column.name) && send(method, column, validator.options)
      @section.notes << "#{column.name} must also pass a validation of #{validator.kind}" unless expressed
    end

    def column_of(attribute)
      association = @model.reflect_on_association(attribute)
      name = association&.belongs_to? ? association.foreign_key : @model.attribute_aliases.fetch(attribute.to_s, attribute)
      @model.columns_hash[name.to_s]
    end

    def text?(column)
      %i[string text citext].include?(column.type) && !column.try(:array?) && !@model.defined_enums.key?(column.name)
    end

    def add_presence(column, options)
      return false if options[:if] || options[:unless]

      @section.limits(column.name)[:required] = true if column.null || text?(column)
      true
    end

    def add_inclusion(column, options)
      allowed = options[:in] || options[:within]
      return true if @model.defined_enums.key?(column.name)
      return add_numericality(column, in: allowed) if allowed.is_a?(Range) && allowed.begin.is_a?(Numeric)
      return options[:allow_nil] || add_presence(column, options) if column.type == :boolean && allowed == [true, false]
      return false unless allowed.is_a?(Array) || allowed.is_a?(Set)

      values = allowed.map { |value| SeederModels.stored(@model, column.name, value) }.compact.uniq.first(MOST_VALUES)
      return false if values.empty? || column.try(:array?)

      @section.limits(column.name)[:values] = values
      add_presence(column, options) unless options[:allow_nil] || options[:allow_blank] || allowed.include?(nil)
      true
    end

    def add_length(column, options)
      shortest, longest = options[:is] || options[:minimum], options[:is] || options[:maximum]
      return false unless text?(column) && [shortest, longest].compact.all?(Integer)

      limits = @section.limits(column.name)
      limits[:min_length] = shortest if shortest&.positive?
      limits[:max_length] = longest if longest && longest < (column.limit || Float::INFINITY)
      add_presence(column, options) if shortest&.positive? && !options[:allow_nil] && !options[:allow_blank]
      true
    end

    def add_numericality(column, options)
      return false unless %i[integer decimal float].include?(column.type)

      step = column.type == :integer ? 1 : BigDecimal("0.1")**(column.scale || 2)
      range = options[:in]
      bounds = {
        min: [[options[:greater_than], step], [options[:greater_than_or_equal_to], 0], [options[:equal_to], 0], [range&.begin, 0]],
        max: [[options[:less_than], -step], [options[:less_than_or_equal_to], 0], [options[:equal_to], 0], [range&.end, range&.exclude_end? ? -step : 0]]
      }.transform_values { |list| list.find { |bound, _| bound } }.compact
      bounds.each { |key, (bound, shift)| @section.limits(column.name)[key] = bound + shift if bound.is_a?(Numeric) && bound.finite? }
      add_presence(column, options) unless range || options[:allow_nil] || options[:allow_blank]
      bounds.values.all? { |bound, _| bound.is_a?(Numeric) } && options.keys.none? { |key| %i[odd even other_than].include?(key) }
    end

    def add_format(column, options)
      regexp = options[:with]
      return false unless text?(column) && regexp.is_a?(Regexp)

      limits = @section.limits(column.name)
      if regexp.match?("ann.lee@example.com") && !regexp.match?("ann.lee") then limits[:format] = "email"
      elsif regexp.match?("https://example.com/a") && !regexp.match?("example") then limits[:format] = "url"
      elsif !limits[:pattern] && (pattern = pattern_of(regexp)) then limits[:pattern] = pattern
      end
    end

    # Returns the pattern in seeder's syntax, or nil if it uses more than the two have in common.
    def pattern_of(regexp)
      source = regexp.source.gsub(/\\./m) { |escape| {"\\A" => "^", "\\z" => "$", "\\Z" => "$", "\\/" => "/"}.fetch(escape, escape) }
      unescaped = source.gsub(/\\[dwsDWS\W_]/, "x").sub(/\A\^\(\?[!=]/, "")
      return if regexp.options.anybits?(Regexp::EXTENDED) || unescaped.match?(/\\|\(\?(?!:)|[*+}]\+|\{,|&&|\[[^\]]*\[[^:]/)

      "#{"(?i)" if regexp.casefold?}#{source}"
    end

    def add_uniqueness(column, options)
      columns = [column, *Array(options[:scope]).map { |name| column_of(name) }]
      return false if columns.any?(nil) || options[:conditions] || columns.all? { |part| part.type == :boolean || @model.defined_enums.key?(part.name) }

      names = columns.map(&:name)
      indexes = @model.connection.indexes(@model.table_name)
      return true if indexes.any? { |index| index.unique && !index.where && (Array(index.columns) - names).empty? }

      names.one? ? @section.rule(column.name)[:unique] = true : @section.unique << names
    end
  end

  # Reads every model, and gives each table's section.
  class Application
    MOST_TARGETS = 8

    def initialize
      @sections = Hash.new { |sections, table| sections[table] = Section.new }
      named = ActiveRecord::Base.descendants.select { |model| model.name && !model.abstract_class? && !model.name.match?(/HABTM_|\AActiveRecord::/) }
      @models, @missing = named.sort_by(&:name).partition { |model| table?(model) }
    end

    def print
      @models.group_by(&:table_name).each_value { |models| describe_table(models) }
      puts "--- # seeder models rails"
      puts "# What the models know and the database does not. A comment stands for what seeder cannot express."
      puts "version: 1", "tables:"
      @sections.sort_by(&:first).each { |table, section| puts "", "  #{Yaml.key(table)}:", section.lines if section.lines.any? }
      puts "", "  # These have no table in the primary database: #{@missing.map(&:name).join(", ")}" if @missing.any?
    end

    private

    def table?(model)
      model.connection_pool == ActiveRecord::Base.connection_pool && model.connection.table_exists?(model.table_name)
    rescue StandardError
      false
    end

    def describe_table(models)
      base = models.min_by { |model| [model.ancestors.size, model.name.size] }
      section = @sections[base.table_name]
      classes = classes_of(base, section)
      classes.each do |model|
        %i[describe_columns describe_associations describe_new_record].each { |step| attempt(section, model) { send(step, model, section) } }
        attempt(section, model) { Validations.new(model, section).describe }
      end
    end

    # An application's own code runs here, and may raise anything.
    def attempt(section, model)
      yield
    rescue StandardError, ScriptError => e
      section.notes << "#{model.name} could not be read whole: #{e.class}"
    end

    # Under single-table inheritance, rows are of the subclasses that other models belong to, or else of all that have none of their own.
    def classes_of(base, section)
      subclasses = @models.select { |model| model < base && model.table_name == base.table_name }
      return [base] unless base.columns_hash.key?(base.inheritance_column.to_s)

      classes = (subclasses & owners).presence || subclasses.select { |model| model.subclasses.empty? }.presence || [base]
      section.limits(base.inheritance_column).merge!(required: true, values: classes.map(&:sti_name))
      section.notes << "other types: #{(subclasses - classes).map(&:sti_name).join(", ")}" if (subclasses - classes).any?
      classes
    end

    def owners
      @owners ||= @models.flat_map { |model| model.reflect_on_all_associations(:belongs_to).map { |association| class_of(association) } }.compact
    end

    def class_of(association)
      association.klass unless association.polymorphic?
    rescue StandardError
      nil
    end

    def describe_columns(model, section)
      model.defined_enums.each do |name, values|
        section.limits(name)[:values] = values.values.compact if model.columns_hash.key?(name) && values.values.compact.any?
      end
      model.columns.select { |column| SeederModels.encoded?(model, column.name) }.each do |column|
        type = model.type_for_attribute(column.name)
        if column.null || column.default then section.rule(column.name)[:default] = true
        elsif type.respond_to?(:coder) then section.rule(column.name)[:value] = type.coder.dump(type.coder.load(nil)) || "{}"
        else section.notes << "#{column.name} is encrypted with the application's key"
        end
      end
    end

    def describe_associations(model, section)
      model.reflect_on_all_associations(:belongs_to).each do |association|
        column = model.columns_hash[association.foreign_key.to_s]
        next unless column

        targets = association.polymorphic? ? describe_polymorphic(model, association, section) : describe_parent(model, association, column, section)
        targets.each { |target| describe_counter(model, association, target) }
      end
      model.reflect_on_all_associations(:has_and_belongs_to_many).each { |association| describe_join_table(model, association) }
    end

    def key_of(model, column = model.primary_key)
      "#{model.table_name}.#{column}" if @models.include?(model) && column.is_a?(String)
    end

    def describe_parent(model, association, column, section)
      parent = class_of(association)
      key = parent && key_of(parent, (association.options[:primary_key] || parent.primary_key)&.to_s)
      return [] unless key && parent.columns_hash.key?(key.split(".").last)

      rule = section.rule(column.name)
      is_declared = model.connection.foreign_keys(model.table_name).any? { |declared| declared.column == column.name }
      refer(rule, key) unless is_declared
      add_types(rule, parent)
      [parent]
    end

    # As a guess, a reference has facts inferred from it, such as a tenant that two keys share.
    def refer(rule, target)
      rule.merge!(ref: target, guess: true) unless rule.key?(:ref)
    end

    def add_types(rule, parent)
      rule[:where] = {parent.inheritance_column => [parent, *parent.descendants].map(&:sti_name).sort} if parent.finder_needs_type_condition?
    end

    def describe_polymorphic(model, association, section)
      targets = @models.select do |owner|
        key_of(owner) && owner.reflect_on_all_associations.any? { |back| back.options[:as]&.to_sym == association.name && class_of(back)&.base_class == model.base_class }
      end
      targets = targets.map(&:base_class).uniq.first(MOST_TARGETS)
      if targets.empty? || !model.columns_hash.key?(association.foreign_type)
        section.notes << "no model says that it is what #{association.name} refers to"
        return []
      end
      refer(section.rule(association.foreign_key), {by: association.foreign_type, to: targets.to_h { |target| [target.polymorphic_name, key_of(target)] }})
      targets
    end

    def describe_counter(model, association, parent)
      counter = association.options[:counter_cache] && association.counter_cache_column.to_s
      return unless counter && parent.columns_hash.key?(counter) && model.table_name.match?(/\A\w+\z/)

      @sections[parent.table_name].rule(counter).merge!(expr: "count(#{model.table_name}, #{JSON.generate(association.foreign_key.to_s)})", guess: true)
    end

    def describe_join_table(model, association)
      table, other = association.join_table.to_s, class_of(association)
      return unless other && model.connection.table_exists?(table) && key_of(model) && key_of(other)

      declared = model.connection.foreign_keys(table).map(&:column)
      {association.foreign_key.to_s => association.active_record, association.association_foreign_key.to_s => other}.each do |column, parent|
        # Seeded rows are of only some subclasses, and a key to another would find no parent.
        next @sections[table].notes << "#{column} refers to a #{parent.name}" if parent.finder_needs_type_condition? && !owners.include?(parent)

        rule = @sections[table].rule(column)
        refer(rule, key_of(parent)) unless declared.include?(column)
        add_types(rule, parent)
      end
    end

    # A new record shows the defaults that the model sets itself, and the children that it starts with.
    def describe_new_record(model, section)
      record, other = model.new, model.new
      model.columns.each do |column|
        next if column.name == model.inheritance_column || SeederModels.encoded?(model, column.name) || section.rule(column.name).key?(:ref)

        usual = SeederModels.stored(model, column.name, record[column.name])
        differs = !usual.nil? && usual != SeederModels.stored(model, column.name, column.default) && !column.name.end_with?("_id")
        section.rule(column.name)[:usually] = usual if differs && record[column.name] == other[column.name]
      end
      model.reflect_on_all_associations.select(&:collection?).each { |association| describe_first_children(record, association) }
    end

    def describe_first_children(record, association)
      children = record.association(association.name).target
      return if children.empty? || association.through_reflection? || association.options[:as]

      key = association.foreign_key.to_s
      return @sections[association.join_table.to_s].rows = {per: key, min: 1, max: 1} if association.macro == :has_and_belongs_to_many

      child = association.klass
      section = @sections[child.table_name]
      section.rows = {per: key, min: children.size, max: children.size}
      refer(section.rule(key), key_of(association.active_record))
      (children.flat_map(&:changed).uniq & child.column_names - [key]).each do |name|
        values = children.map { |row| SeederModels.stored(child, name, row[name]) }
        section.rule(name)[:each] = values unless values.any?(nil) || name.end_with?("_id")
      end
    end
  end

  # Returns a value as the database gets it, or nil if that is no plain one.
  def self.stored(model, column, value)
    type = model.type_for_attribute(column)
    value = type.serialize(type.cast(value))
    value if [String, Integer, Float, BigDecimal, TrueClass, FalseClass].any? { |plain| value.is_a?(plain) }
  end

  def self.encoded?(model, column)
    model.type_for_attribute(column).is_a?(ActiveRecord::Type::Serialized) || model.try(:encrypted_attributes)&.include?(column.to_sym)
  end
end

Rails.application.eager_load!
# A model's own code runs when a record is made. Whatever that writes is undone.
ActiveRecord::Base.transaction do
  SeederModels::Application.new.print
  raise ActiveRecord::Rollback
end
