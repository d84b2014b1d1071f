# WordPress, under any table prefix. It declares no foreign keys.
version: 1
profile: wordpress
detect:
  - ["{prefix}postmeta(meta_key)", "{prefix}posts(post_status, post_type)", "{prefix}options(option_name)"]
# Every version reads phpass, and rewrites it in its own scheme at the first login.
password_scheme: phpass
login: "{prefix}users.user_login"

tables:
  "{prefix}options": {role: reference}
  "{prefix}site": {role: reference}
  "{prefix}sitemeta": {role: reference}
  "{prefix}blogs": {role: reference}
  "{prefix}signups": {role: empty}
  "{prefix}links": {role: empty}
  "{prefix}actionscheduler_*": {role: empty}

  "{prefix}users":
    role: data
    columns:
      user_login: {gen: "username:of=person;charset=ascii", unique: true}
      user_pass: password.hash
      user_nicename: {expr: 'lower(replace(user_login, ".", "-"))'}
      user_email: {unique: true}
      user_activation_key: {value: ""}
      user_status: {value: 0}
      spam: {value: 0}
      deleted: {value: 0}
  # A user's role is one serialized entry here.
  "{prefix}usermeta":
    role: data
    rows: {per: user_id, min: 1, max: 1}
    first: [{meta_value: 'a:1:{s:13:"administrator";b:1;}'}]
    columns:
      user_id: {ref: "{prefix}users.ID"}
      meta_key: {value: "{prefix}capabilities"}
      meta_value:
        gen: enum
        values: ['a:1:{s:6:"author";b:1;}', 'a:1:{s:6:"editor";b:1;}', 'a:1:{s:11:"contributor";b:1;}']

  "{prefix}posts":
    role: data
    columns:
      post_author: {ref: "{prefix}users.ID"}
      post_type: {value: post}
      post_status: "enum:publish,draft;possibility=90,10"
      post_name: {gen: "phrase:article.title;of=article;as=slug", unique: true}
      post_date_gmt: {expr: post_date}
      post_modified_gmt: {expr: post_modified}
      comment_status: {value: open}
      ping_status: {value: closed}
      comment_count: {expr: 'count({prefix}comments.comment_approved == "1")'}
      guid: {expr: '"urn:uuid:" + uuid()'}
      post_parent: {value: 0}
      menu_order: {value: 0}
      post_password: {value: ""}
      post_mime_type: {value: ""}
      post_content_filtered: {value: ""}
      to_ping: {value: ""}
      pinged: {value: ""}
  "{prefix}comments":
    role: data
    columns:
      comment_post_ID: {ref: "{prefix}posts.ID"}
      comment_approved: {gen: enum, values: ["1", "0"], possibility: [90, 10]}
      comment_type: {value: comment}
      comment_date_gmt: {expr: comment_date}
      comment_agent: "phrase:client.agent"
      comment_karma: {value: 0}
      comment_parent: {value: 0}
      user_id: {value: 0}

  "{prefix}terms":
    role: data
    columns:
      name: "phrase:tag;in_order=true"
      slug: "phrase:tag;in_order=true;as=slug"
      term_group: {value: 0}
  "{prefix}term_taxonomy":
    role: data
    rows: {per: term_id, min: 1, max: 1}
    columns:
      term_id: {ref: "{prefix}terms.term_id"}
      taxonomy: "enum:category,post_tag"
      parent: {value: 0}
      count: {expr: 'count({prefix}term_relationships.object_id.post_status == "publish")'}
  "{prefix}term_relationships":
    role: data
    columns:
      object_id: {ref: "{prefix}posts.ID"}
      term_taxonomy_id: {ref: "{prefix}term_taxonomy.term_taxonomy_id"}
      term_order: {value: 0}

  # A key that begins with an underscore would mean something to WordPress. These are custom fields.
  "{prefix}postmeta":
    role: data
    columns:
      post_id: {ref: "{prefix}posts.ID"}
      meta_key: "enum:subtitle,source,note"
      meta_value: sentence
  "{prefix}commentmeta":
    role: data
    columns:
      comment_id: {ref: "{prefix}comments.comment_ID"}
      meta_key: {value: note}
      meta_value: sentence
  "{prefix}termmeta":
    role: data
    columns:
      term_id: {ref: "{prefix}terms.term_id"}
      meta_key: {value: note}
      meta_value: sentence
