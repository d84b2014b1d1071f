# Laravel, with its own packages and Spatie's.
version: 1
profile: laravel
detect:
  - migrations(migration, batch)
# Laravel's hasher refuses a bcrypt hash with another prefix than PHP's own.
password_scheme: bcrypt-2y
login: users.email
class_prefix: App\Models\

tables:
  users:
    columns:
      email_verified_at: {nulls: 0}
      # Fortify decrypts these with the application's key.
      two_factor_secret: {nulls: 1}
      two_factor_recovery_codes: {nulls: 1}
      two_factor_confirmed_at: {nulls: 1}
      profile_photo_path: {nulls: 1}
  jobs(queue, payload): {role: empty}
  job_batches: {role: empty}
  failed_jobs: {role: empty}
  cache: {role: empty}
  cache_locks: {role: empty}
  sessions(payload): {role: empty}
  password_reset_tokens: {role: empty}
  password_resets: {role: empty}
  personal_access_tokens: {role: empty}
  oauth_*: {role: empty}
  telescope_*: {role: empty}
  pulse_*: {role: empty}
  # A notification's type is a class, and the media library's rows stand for files.
  notifications(notifiable_type, data): {role: empty}
  media(collection_name, disk): {role: empty}

  # Spatie's permissions
  roles(guard_name):
    columns: {guard_name: {value: web}}
  permissions(guard_name):
    role: reference
    columns: {guard_name: {value: web}}
  model_has_*(model_type, model_id):
    columns:
      model_id: {ref: users.id, cover: true}
      model_type: {value: App\Models\User}
