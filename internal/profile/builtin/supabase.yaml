# Supabase. The platform's services own its schemas, but for the users that an application's tables refer to.
version: 1
profile: supabase
detect:
  - auth.users(instance_id, aud, encrypted_password)
login: auth.users.email

tables:
  auth.*: {role: empty}
  storage.*: {role: empty}
  realtime.*: {role: empty}
  supabase_functions.*: {role: empty}
  net.*: {role: empty}
  cron.*: {role: empty}
  vault.*: {role: reference}
  pgsodium.*: {role: reference}
  auth.instances: {role: reference}
  storage.buckets: {role: reference}
  realtime.tenants: {role: reference}
  realtime.extensions: {role: reference}

  auth.users:
    role: data
    columns:
      instance_id: {value: 00000000-0000-0000-0000-000000000000}
      aud: {value: authenticated}
      role: {value: authenticated}
      email: {nulls: 0}
      email_confirmed_at: {nulls: 0}
      created_at: {nulls: 0}
      updated_at: {nulls: 0}
      raw_app_meta_data: {value: {provider: email, providers: [email]}}
      raw_user_meta_data: {value: {email_verified: true}}
      is_sso_user: {value: false}
      is_anonymous: {value: false}
      # The auth service cannot read a NULL in these.
      "*_token": {value: ""}
      email_change_token_*: {value: ""}
      email_change: {value: ""}
      phone_change: {value: ""}
      email_change_confirm_status: {value: 0}
  auth.identities:
    role: data
    rows: {per: user_id, min: 1, max: 1}
    columns:
      provider: {value: email}
      provider_id: {expr: user_id}
      identity_data: {expr: "{sub: user_id, email: user_id.email, email_verified: true}"}
      created_at: {nulls: 0}
      updated_at: {nulls: 0}
