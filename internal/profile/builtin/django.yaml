# Django, its contrib apps, and common packages.
version: 1
profile: django
detect:
  - django_content_type(app_label, model)
  - django_migrations(app, applied)
password_scheme: django
login: auth_user.username

tables:
  # A generic foreign key must name a row of its content type's model.
  "*(content_type_id, object_id)":
    columns:
      content_type_id: {where: {app_label: auth, model: user}, nulls: 0}
      object_id: {ref: auth_user.id, nulls: 0}
  "*(content_type_id, object_pk)":
    columns:
      content_type_id: {where: {app_label: auth, model: user}, nulls: 0}
      object_pk: {ref: auth_user.id, nulls: 0}

  django_content_type: {role: reference}
  auth_permission: {role: reference}
  django_site: {role: reference}
  django_session: {role: empty}
  auth_group: {role: data}
  django_admin_log:
    columns:
      action_flag: "enum:1,2,3;possibility=30,65,5"
      object_repr: {expr: object_id.username}
      change_message: {value: "[]"}
  django_flatpage:
    columns:
      url: {template: "/{slug}/", unique: true}
      template_name: {value: ""}
      registration_required: {value: false}
  django_redirect:
    columns:
      old_path: {template: "/old/{slug}/"}
      new_path: {template: "/{slug}/"}

  # django-allauth
  account_emailaddress:
    role: data
    rows: {per: user_id, min: 1, max: 1}
    columns:
      email: {expr: user_id.email}
      verified: {value: true}
      primary: {value: true}
  account_emailconfirmation: {role: empty}
  socialaccount_*:
    role: empty
    columns:
      provider: "enum:google,github"
      extra_data: {value: "{}"}
  mfa_authenticator: {role: empty}
  usersessions_usersession: {role: empty}

  # Django REST framework, Simple JWT, Knox and django-otp
  authtoken_token: {role: data, columns: {key: sha1}}
  token_blacklist_*: {role: empty}
  knox_authtoken: {role: empty}
  otp_*: {role: empty}

  # Django OAuth Toolkit
  oauth2_provider_*: {role: empty}
  oauth2_provider_application:
    role: data
    columns:
      client_type: "enum:confidential,public"
      authorization_grant_type: "enum:authorization-code,client-credentials"
      algorithm: {value: ""}
      post_logout_redirect_uris: {value: ""}
      allowed_origins: {value: ""}
  oauth2_provider_grant:
    columns:
      code_challenge_method: {value: S256}
      claims: {value: "{}"}

  # Celery's beat and results. No task is enabled, so none runs.
  django_celery_*: {role: data}
  django_celery_beat_periodictasks(ident): {role: empty}
  django_celery_results_chordcounter: {role: empty}
  django_celery_beat_crontabschedule:
    columns:
      minute: "int:0,59"
      hour: "int:0,23"
      day_of_week: {value: "*"}
      day_of_month: {value: "*"}
      month_of_year: {value: "*"}
      timezone: {value: UTC}
  django_celery_beat_intervalschedule:
    columns:
      period: "enum:minutes,hours,days"
  django_celery_beat_solarschedule:
    columns:
      event: "enum:sunrise,solar_noon,sunset"
  django_celery_beat_periodictask:
    columns:
      enabled: {value: false}
      args: {value: "[]"}
      kwargs: {value: "{}"}
      headers: {value: "{}"}
      # A task has exactly one schedule, and one way to expire.
      interval_id: {nulls: 0}
      crontab_id: {nulls: 1}
      solar_id: {nulls: 1}
      clocked_id: {nulls: 1}
      expire_seconds: {nulls: 1}
  django_celery_results_taskresult:
    columns:
      status: "enum:SUCCESS,FAILURE,PENDING;possibility=80,10,10"
      content_type: {value: application/json}
      content_encoding: {value: utf-8}

  # Django Q. Its queue is signed with the site's secret, and its results are pickled.
  django_q_*: {role: empty}
  django_q_ormq: {rows: 0}
  django_q_task:
    columns:
      args: {nulls: 1}
      kwargs: {nulls: 1}
      result: {nulls: 1}
  django_q_schedule:
    columns:
      schedule_type: "enum:H,D,W,M"
      repeats: {value: 0}
      cron: {nulls: 1}

  # django-guardian's permissions are those of the object's own model.
  guardian_*objectpermission:
    same: [[content_type_id, permission_id.content_type_id]]

  # django-reversion
  reversion_version:
    columns:
      format: {value: json}
      db: {value: default}
      serialized_data: {expr: '''[{"model": "auth.user", "pk": '' + object_id + '', "fields": {}}]'''}
      object_repr: {expr: object_id.username}

  # django-axes, django-constance, django-waffle and sorl-thumbnail
  axes_*: {role: empty}
  constance_*: {role: reference}
  waffle_*: {role: reference}
  thumbnail_kvstore: {role: empty}

  # django-simple-history
  "*(history_id, history_date, history_type)":
    columns:
      history_type: {gen: enum, values: ["+", "~"]}
