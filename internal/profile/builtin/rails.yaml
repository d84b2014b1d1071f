# Rails, with Devise and other common gems.
version: 1
profile: rails
detect:
  - ar_internal_metadata(key, value)

columns:
  # Single-table inheritance takes any text here for a class's name, and none for the base class.
  "*.type": default
  "*.lock_version": {value: 0}

tables:
  # Active Storage's rows stand for files, which are not there.
  active_storage_*: {role: empty}
  action_mailbox_inbound_email: {role: empty}
  solid_queue_*: {role: empty}
  solid_cache_*: {role: empty}
  solid_cable_*: {role: empty}
  good_job*: {role: empty}
  delayed_job: {role: empty}
  que_*(job_class): {role: empty}
  data_migration: {role: reference}
  flipper_*: {role: reference}

  # Devise
  "*(encrypted_password, reset_password_token)":
    columns:
      reset_password_token: {nulls: 1}
      reset_password_sent_at: {nulls: 1}
      confirmed_at: {nulls: 0}
      unconfirmed_email: {nulls: 1}
      unlock_token: {nulls: 1}
      invitation_token: {nulls: 1}
      failed_attempts: {value: 0}
      otp_required_for_login: {value: false}

  # Doorkeeper
  oauth_access_grant: {role: empty}
  oauth_access_token: {role: empty}

  # PaperTrail and Audited
  version(item_type, event, whodunnit):
    columns:
      event: {value: create}
      object: {nulls: 1}
      object_changes: {nulls: 1}
  audit(auditable_type, audited_changes):
    columns:
      action: "enum:create,update"
      audited_changes: {value: "{}"}

  # ActsAsTaggableOn and Action Text
  tagging(taggable_type, context):
    columns:
      context: {value: tags}
  action_text_rich_text:
    columns:
      name: "enum:content,body,description"
