# Prints a seeder.yaml for this project's models, and writes nothing to the database:
#
#     python manage.py shell -c "$(seeder models django)" > seeder.yaml
#
# It is all one function, as some versions of the shell give a command no globals of its own.


def seeder_models():
    import decimal
    import json
    import re
    import uuid

    from django.apps import apps
    from django.conf import settings
    from django.core import validators
    from django.db import DatabaseError, connection, models

    most_choices = 100
    plain_types = (str, int, float, bool, decimal.Decimal)
    text_fields = (models.CharField, models.TextField)
    number_fields = (models.IntegerField, models.FloatField, models.DecimalField)

    def spell(value):
        """Spells a value as YAML on one line."""
        if isinstance(value, dict):
            return "{" + ", ".join(f"{spell_key(key)}: {spell(item)}" for key, item in value.items()) + "}"
        if isinstance(value, list):
            return "[" + ", ".join(map(spell, value)) + "]"
        if isinstance(value, decimal.Decimal):
            return format(value, "f")
        return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in json.dumps(value, ensure_ascii=False))

    def spell_key(name):
        is_plain = re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", name) and name.lower() not in ("null", "true", "false")
        return name if is_plain else spell(name)

    def stored(field, value):
        """Returns a value as the database gets it, or None if that is no plain one."""
        try:
            value = field.get_prep_value(getattr(value, "value", value))
        except Exception:  # a field's own code may raise anything
            return None
        kind = next((kind for kind in (bool, *plain_types) if isinstance(value, kind)), None)
        return kind(value) if kind else None

    def pattern_of(validator):
        """Returns the pattern in seeder's syntax, or None if it uses more than the two have in common."""
        source = re.sub(r"\\.", lambda escape: {r"\A": "^", r"\Z": "$"}.get(escape[0], escape[0]), validator.regex.pattern)
        unescaped = re.sub(r"\\[dwsDWS\W_]", "x", source)
        if validator.inverse_match or validator.regex.flags & re.VERBOSE or re.search(r"\\|\(\?(?!:)|[*+}]\+|\{,", unescaped):
            return None
        return ("(?i)" if validator.regex.flags & re.IGNORECASE else "") + source

    def format_of(validator):
        if isinstance(validator, validators.EmailValidator):
            return "email"
        if isinstance(validator, validators.URLValidator):
            return "url"
        known = [(validators.validate_slug, "slug"), (validators.validate_unicode_slug, "slug"), (validators.validate_ipv4_address, "ipv4"),
                 (validators.validate_ipv46_address, "ipv4"), (validators.validate_ipv6_address, "ipv6")]
        return next((name for function, name in known if validator is function), None)

    def limit_of(field, validator):
        """Returns what one validator adds to a column's limits, or None if seeder cannot say it."""
        bound = getattr(validator, "limit_value", None)
        if isinstance(validator, validators.DecimalValidator) or type(validator).__name__ == "ProhibitNullCharactersValidator":
            return {}
        if isinstance(field, number_fields) and isinstance(bound, plain_types):
            key = {validators.MinValueValidator: "min", validators.MaxValueValidator: "max"}.get(type(validator))
            is_of_the_type = validator not in field._validators and validator not in field.default_validators
            return key and ({} if is_of_the_type else {key: bound})
        if format_of(validator):
            return {"format": format_of(validator)}
        if isinstance(validator, validators.MaxLengthValidator) and isinstance(field, models.CharField) and bound == field.max_length:
            return {}
        if not isinstance(field, text_fields):
            return None
        if isinstance(bound, int):
            key = {validators.MinLengthValidator: "min_length", validators.MaxLengthValidator: "max_length"}.get(type(validator))
            return key and {key: bound}
        if isinstance(validator, validators.RegexValidator) and pattern_of(validator):
            return {"pattern": pattern_of(validator)}
        return None

    def limits_of(field, note):
        if field.choices is not None:
            values = [value for value in (stored(field, choice) for choice, _ in field.flatchoices) if value not in (None, "")]
            usual = default_of(field)
            kept = ([usual] if usual == "" or usual in values[most_choices:] else []) + values[:most_choices]
            if values:
                required = {"required": True} if field.null and field.editable and not field.blank else {}
                return {**required, "values": list(dict.fromkeys(kept))}
            if not field.flatchoices:
                note(f"{field.name} has no choices in this project")
        limits = {"required": True} if isinstance(field, text_fields) and not field.blank and not field.null else {}
        for validator in field.validators:
            limit = limit_of(field, validator)
            if limit is None or "pattern" in limit and "pattern" in limits:
                note(f"{field.name} must also pass {getattr(validator, '__name__', type(validator).__name__)}")
            else:
                limits.update(limit)
        return limits

    def default_of(field):
        """Calls no default but dict and list, as another might write."""
        if field.default in (dict, list) or isinstance(field.default, (dict, list)):
            is_json = field.get_internal_type() == "JSONField"
            return json.dumps(field.get_default(), default=str) if is_json else None
        if field.has_default():
            return None if callable(field.default) else stored(field, field.default)
        return "" if field.blank and not field.null and isinstance(field, (*text_fields, models.FileField)) else None

    def rule_of_value(field, note):
        rule = {}
        if field.default is uuid.uuid4 and isinstance(field, text_fields):
            rule["gen"] = "uuid"
        elif field.get_internal_type() in ("DateField", "DateTimeField", "TimeField", "DurationField", "BinaryField", "UUIDField"):
            return rule
        elif callable(field.default) and field.has_default() and field.default not in (dict, list):
            note(f"{field.name} has its default from {getattr(field.default, '__name__', 'a function')}")
        if limits := limits_of(field, note):
            rule["limits"] = limits
        # Kept at its default, a column that limit_choices_to asks about could leave no parent to choose.
        if default_of(field) is not None and not field.unique and (field.model._meta.db_table, field.name) not in asked_about:
            rule["usually"] = default_of(field)
        return rule

    def key_of(field):
        return f"{field.model._meta.db_table}.{field.column}"

    def rule_of_relation(field, note):
        rule, parent = {}, field.related_model._meta
        if parent.db_table not in tables:
            return rule
        if not field.db_constraint:
            rule = {"ref": key_of(field.target_field), "guess": True}
        wanted = field.remote_field.limit_choices_to
        own = {other.name: other for other in parent.local_concrete_fields if not other.is_relation}
        if isinstance(wanted, dict) and all(name in own and stored(own[name], value) is not None for name, value in wanted.items()):
            rule.update({"where": {own[name].column: stored(own[name], value) for name, value in wanted.items()}} if wanted else {})
        elif wanted:
            note(f"{field.name} may refer to only some rows of {parent.db_table}")
        return rule

    def rules_of_generic_key(model, generic, note):
        """Points a generic foreign key at one model: one that has a relation back to it, or else the user's."""
        content_type, object_id = model._meta.get_field(generic.ct_field), model._meta.get_field(generic.fk_field)
        candidates = [other for other in seeded if any(getattr(field, "related_model", None) is model for field in other._meta.private_fields)]
        for target in candidates + ([user_model] if user_model else []):
            key = target._meta.pk
            same_kind = isinstance(key, models.IntegerField) == isinstance(object_id, models.IntegerField)
            if same_kind or isinstance(object_id, text_fields):
                where = {"app_label": target._meta.app_label, "model": target._meta.model_name}
                return {content_type.column: {"where": where, "nulls": 0}, object_id.column: {"ref": key_of(key), "nulls": 0}}
        note(f"no model is known that {generic.name} could refer to")
        return {}

    def describe(model):
        notes, rules = [], {}
        for field in model._meta.local_concrete_fields:
            if field.is_relation:
                rules[field.column] = rule_of_relation(field, notes.append)
            elif not isinstance(field, models.AutoField) and not getattr(field, "generated", False):
                rules[field.column] = rule_of_value(field, notes.append)
        for generic in model._meta.private_fields:
            if hasattr(generic, "ct_field") and model._meta.get_field(generic.ct_field).model is model:
                rules.update(rules_of_generic_key(model, generic, notes.append))
        if model.clean is not models.Model.clean and not model.clean.__module__.startswith("django.contrib.auth"):
            notes.append(f"{model.__name__}.clean() may ask for more")
        lines = [f"      {spell_key(column)}: {spell(rule)}" for column, rule in rules.items() if rule]
        if lines or notes:
            print(f"\n  {spell_key(model._meta.db_table)}:  # {model._meta.label}")
        for line in [f"    # {' '.join(note.split())}" for note in notes] + (["    columns:"] if lines else []) + lines:
            print(line)

    def password_scheme():
        schemes = {"PBKDF2PasswordHasher": "django", "Argon2PasswordHasher": "django-argon2", "BCryptSHA256PasswordHasher": "django-bcrypt"}
        hashers = [path.rpartition(".")[2] for path in settings.PASSWORD_HASHERS]
        return next((scheme for hasher, scheme in schemes.items() if hasher in hashers), None)

    seeded = [model for model in apps.get_models(include_auto_created=True) if model._meta.managed and not model._meta.proxy]
    try:
        migrated = set(connection.introspection.table_names())
    except DatabaseError:
        migrated = set()
    # Before the first migration, every table is yet to come.
    missing = [model for model in seeded if migrated and model._meta.db_table not in migrated]
    seeded = sorted({model._meta.db_table: model for model in seeded if model not in missing}.values(), key=lambda model: model._meta.db_table)
    tables = {model._meta.db_table for model in seeded}
    relations = [field.remote_field for model in seeded for field in model._meta.local_concrete_fields if field.is_relation]
    asked_about = {(to.model._meta.db_table, name) for to in relations if isinstance(to.limit_choices_to, dict) for name in to.limit_choices_to}
    user_model = next((model for model in seeded if model._meta.label_lower == settings.AUTH_USER_MODEL.lower()), None)

    print("--- # seeder models django")
    print("# What the models know and the database does not. A comment stands for what seeder cannot express.")
    print("version: 1")
    if user_model:
        print("login:", spell(key_of(user_model._meta.get_field(user_model.USERNAME_FIELD))))
        print(f"password_scheme: {password_scheme()}" if password_scheme() else "# seeder knows none of PASSWORD_HASHERS")
    print("tables:")
    for model in seeded:
        describe(model)
    for model in missing:
        print(f"\n  # {model._meta.label} is left out, as the database has no table for it")


seeder_models()
