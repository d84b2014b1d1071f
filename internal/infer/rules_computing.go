package infer

import "strings"

func computingRules() []textRule {
	return []textRule{
		{names: "uuid guid", meaning: "a UUID", spec: "uuid"},
		{names: "id uid xid uuid guid identifier sid jti", meaning: "an identifier", doubt: unknownMeaning, nulls: seldomNull, refine: identifier},
		{names: "md5 md5_hash md5_checksum md5sum etag", meaning: "a digest", spec: "md5"},
		{names: "sha1 sha commit commit_hash commit_id revision", meaning: "a digest", spec: "sha1"},
		{names: "sha256 hash digest checksum fingerprint signature hmac md5 sha1 sha sha512 etag", meaning: "a digest", refine: hexDigest},
		{names: "salt nonce iv", meaning: "a salt", refine: randomString(32, hexDigits)},
		{names: "token secret key credential challenge verifier encrypted ciphertext csrf certificate cert pem", meaning: "a token", doubt: secret, nulls: seldomNull, refine: token},
		{names: "ip ip_address ip_addr ipv4 remote_addr remote_address client_address ipv4_address gateway", meaning: "an IP address", spec: "ipv4"},
		{names: "ipv6 ipv6_address address6 ip6", meaning: "an IP address", spec: "ipv6"},
		{names: "cidr subnet network", meaning: "a network", spec: "phrase:network"},
		{names: "mac mac_address mac_addr hwaddr", meaning: "a MAC address", spec: "mac.address"},
		{names: "host hostname host_name server fqdn =node nameserver", meaning: "a host", spec: "phrase:hostname"},
		{names: "domain domain_name", meaning: "a domain", spec: "domain", subject: "company"},
		{names: "subdomain namespace", meaning: "a short name", spec: "slug", refine: slugOfName},
		{names: "website web_site homepage home_page website_url homepage_url site_url =site =web =www blog", meaning: "a website", spec: "phrase:website", nulls: seldomNull, refine: refineWebsite},
		{names: "=url", topics: "company person " + websiteTopics, meaning: "a website", spec: "phrase:website", nulls: seldomNull, refine: refineWebsite},
		{names: "=url download_url file_url", topics: "file", meaning: "a file's address", spec: "phrase:file_url", subject: "file"},
		{names: "avatar avatar_url avatar_path profile_image profile_picture gravatar", meaning: "a picture's address", doubt: parsed, spec: "phrase:avatar_url", nulls: seldomNull},
		{
			names: "image img photo picture thumbnail thumb logo cover poster background image_url img_url photo_url picture_url thumbnail_url logo_url cover_url " +
				"poster_url icon_url banner_url image_path photo_path",
			meaning: "a picture's address", doubt: parsed, spec: "phrase:picture_url", nulls: seldomNull,
		},
		{names: "webhook webhook_url hook_url", meaning: "a web address", spec: "phrase:webhook_url"},
		{names: "redirect_uri redirect_url callback callback_url return_url", meaning: "a web address", spec: "phrase:callback_url"},
		{names: "repository repo repository_url repo_url clone_url git_url", meaning: "a repository", spec: "phrase:repository_url"},
		{names: "endpoint api_url base_url audience", meaning: "a web address", spec: "phrase:endpoint"},
		{names: "url uri link href referer referrer web_page dsn", meaning: "a web address", spec: "url", nulls: seldomNull},
		{names: "user_agent useragent ua", meaning: "a user agent", spec: "phrase:client.agent", subject: "client"},
		{names: "browser", meaning: "a browser", spec: "phrase:client.browser", subject: "client"},
		{names: "os operating_system platform", meaning: "an operating system", spec: "phrase:client.os", subject: "client", refine: unlessDefault},
		{names: "device device_type", meaning: "a device", spec: "phrase:client.device", subject: "client"},
		{names: "file filename file_name attachment", meaning: "a file name", spec: "phrase:file", subject: "file", refine: pictureFile},
		{names: "extension ext file_type", meaning: "a file extension", spec: "phrase:file.extension", subject: "file"},
		{names: "mime mime_type mimetype content_type media_type", meaning: "a media type", spec: "phrase:file.type", subject: "file", refine: unlessDefault},
		{names: "url_path request_path route", meaning: "a path", spec: "phrase:url_path"},
		{names: "path filepath file_path storage_key object_key", meaning: "a path", spec: "phrase:file_path", subject: "file"},
		{names: "directory dir folder", meaning: "a folder", doubt: parsed, spec: "phrase:directory"},
		{names: "icon emoji", meaning: "an icon", doubt: parsed, spec: "phrase:icon", refine: unlessDefault},
		{names: "version semver release", meaning: "a version", doubt: parsed, spec: "phrase:version"},
		{names: "branch branch_name =ref", meaning: "a branch", spec: "phrase:branch", refine: unlessAddress},
		{names: "error exception failure error_message error_msg error_text failure_message error_description stack_trace backtrace", meaning: "an error", doubt: unknownMeaning, spec: "phrase:error", nulls: oftenNull},
		{names: "log output stdout stderr trace", meaning: "a log line", spec: "phrase:log", nulls: seldomNull},
		{names: "command cmd command_line script", meaning: "a command", doubt: parsed, spec: "phrase:command"},
		{names: "query sql statement", meaning: "a query", doubt: parsed, spec: "phrase:query"},
		{names: "regex regexp pattern", meaning: "a pattern", doubt: parsed, spec: "phrase:pattern"},
		{names: "cron schedule cron_expression", meaning: "a schedule", doubt: parsed, spec: "phrase:cron"},
		{names: "event event_type event_name", meaning: "an event", doubt: parsed, spec: "phrase:event_name", refine: unlessCalendar},
		{names: "queue handler worker job_name task_name function", meaning: "a job", doubt: parsed, spec: "phrase:job_name", refine: unlessDefault},
		{names: "service app application component module plugin package program", meaning: "a service", doubt: parsed, spec: "phrase:service", refine: unlessDefault},
		{names: "class_name klass entity entity_type resource_type object_type model_type record_type target_type", meaning: "a class", doubt: parsed, spec: "phrase:class_name", refine: unlessDefault},
		{names: "table table_name resource", meaning: "a table", doubt: parsed, spec: "phrase:resource"},
		{names: "field column attribute property", meaning: "a field", doubt: parsed, spec: "phrase:field_name"},
		{names: "permission scope privilege", meaning: "a permission", doubt: parsed, spec: "phrase:permission", refine: unlessDefault},
		{names: "expression filter condition rule", meaning: "a condition", doubt: parsed, spec: "phrase:condition", refine: unlessDefault},
		{names: "prefix", meaning: "a prefix", doubt: parsed, spec: "word", refine: unlessDefault},
		{names: "alias synonym term", meaning: "another name", spec: "slug", refine: unlessDefault},
		{names: "xml", meaning: "XML", doubt: parsed, spec: "phrase:xml", refine: needsLengths(60, 200)},
		{
			names:   "payload metadata meta settings preferences options config configuration params parameters properties attributes args arguments headers data extra context changes modifications",
			meaning: "a document", refine: jsonInText,
		},
	}
}

func identifier(c *column, p *proposal, _ []string) bool {
	p.spec = c.identifierSpec()
	// A second id of the row itself is what addresses show, and their routes often allow no dash.
	if stem := c.referenceStem(); stem != nil && c.last() == "id" && strings.HasSuffix(c.table.noun(), nounOf(stem)) && !c.isPrimaryKey() {
		p.nulls, p.doubt = neverNull, noDoubt
		if c.maxLength() > uuidLength && c.limits.MaxLength > 0 && c.canUse("md5") {
			p.spec = "md5"
		}
	}
	return true
}

func hexDigest(c *column, p *proposal, _ []string) bool {
	const sha256Length, sha512Length = 64, 128
	switch exact := c.exactDigest(); {
	case c.hasWord("sha512"):
		p.spec = c.randomText(sha512Length, hexDigits)
	case exact != "" && exact != "uuid":
		p.spec = exact
	case c.canUse("sha256") && !c.typ.Fixed:
		p.spec = "sha256"
	default:
		p.spec = c.randomText(sha256Length, hexDigits)
	}
	return true
}

// token tells a secret, such as an api_key, from a key that names something, such as a cache_key.
func token(c *column, p *proposal, qualifier []string) bool {
	const usualToken = 32
	const secretKeys = "api access secret private public license encryption signing session auth idempotency activation encrypted"
	switch exact := c.exactDigest(); {
	case exact != "":
		p.spec = exact
	case c.last() != "key" || anyInList(qualifier, secretKeys):
		p.spec = c.randomText(usualToken, "")
	default:
		p.spec = "phrase:key"
	}
	return true
}

func refineWebsite(c *column, p *proposal, _ []string) bool {
	const longestWebsite = 70
	switch about := c.table.topic; {
	case c.maxLength() < longestWebsite:
		p.spec = "url"
	case about.id == "person" && !c.table.hasColumn("company companyname"):
		p.spec, p.subject = "phrase:personal_site", "person"
	case c.table.isAbout(websiteTopics):
		p.spec, p.subject = about.name+".website", about.id
	default:
		p.subject = "company"
	}
	return true
}

func pictureFile(c *column, p *proposal, _ []string) bool {
	if c.hasWord("image photo picture thumbnail avatar logo") {
		p.spec = "phrase:picture"
	}
	return true
}

func unlessAddress(c *column, _ *proposal, _ []string) bool {
	return !c.table.hasColumn("city address iban accountnumber") && !inList(c.table.topic.id, "order payment")
}

func unlessCalendar(c *column, _ *proposal, _ []string) bool {
	return c.table.topic.id != "event" && !c.hasUsableDefault()
}

// jsonInText is for a text column that by its name holds JSON, unless its default shows that it does not.
func jsonInText(c *column, p *proposal, _ []string) bool {
	const shortestDocument = 100
	if strings.TrimSpace(string(c.defaultValue.B)) != "" || c.maxLength() < shortestDocument || c.isElement {
		return false
	}
	*p = c.proposeJSON()
	return true
}
