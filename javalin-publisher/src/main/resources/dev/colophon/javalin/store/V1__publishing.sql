-- One script serves SQLite and PostgreSQL. Times are seconds since 1970, in UTC.

-- Ids come from here. Each write first raises the row 'writes', and so waits for the one before.
CREATE TABLE counters (name TEXT PRIMARY KEY, value BIGINT NOT NULL);
INSERT INTO counters VALUES ('writes', 0);

CREATE TABLE options (name TEXT PRIMARY KEY, value TEXT NOT NULL);

CREATE TABLE users (
  id BIGINT PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  role TEXT NOT NULL,
  created_at BIGINT NOT NULL
);

CREATE TABLE passwords (
  id TEXT PRIMARY KEY,
  user_id BIGINT NOT NULL REFERENCES users (id),
  name TEXT NOT NULL,
  hash TEXT NOT NULL UNIQUE,
  created_at BIGINT NOT NULL
);

CREATE TABLE sessions (
  hash TEXT PRIMARY KEY,
  password_id TEXT NOT NULL REFERENCES passwords (id) ON DELETE CASCADE,
  nonce TEXT NOT NULL,
  expires_at BIGINT NOT NULL
);

-- Posts, pages and media items, which share their ids as they do in WordPress.
CREATE TABLE posts (
  id BIGINT PRIMARY KEY,
  type TEXT NOT NULL,
  status TEXT NOT NULL,
  author_id BIGINT NOT NULL REFERENCES users (id),
  parent_id BIGINT NOT NULL,
  slug TEXT NOT NULL,
  dated_at BIGINT NOT NULL,
  modified_at BIGINT NOT NULL,
  menu_order BIGINT NOT NULL,
  mime_type TEXT NOT NULL,
  sort_title TEXT NOT NULL,
  search_text TEXT NOT NULL,
  title TEXT NOT NULL,
  title_html TEXT NOT NULL,
  excerpt TEXT NOT NULL,
  excerpt_html TEXT NOT NULL,
  content TEXT NOT NULL,
  content_html TEXT NOT NULL,
  details TEXT NOT NULL
);
CREATE INDEX posts_by_id ON posts (type, status, id);
CREATE INDEX posts_by_date ON posts (type, status, dated_at, id);
CREATE INDEX posts_by_change ON posts (type, status, modified_at, id);
CREATE INDEX posts_by_title ON posts (type, status, sort_title, id);
CREATE INDEX posts_by_slug ON posts (type, status, slug, id);
CREATE INDEX posts_of_author ON posts (type, status, author_id, dated_at, id);
CREATE INDEX posts_of_any_status ON posts (type, dated_at, id);
CREATE INDEX posts_named ON posts (slug);
CREATE INDEX posts_of_parent ON posts (parent_id) WHERE parent_id > 0;

-- Counting the rows for each listing would take longer as the site grows.
CREATE TABLE post_counts (
  type TEXT NOT NULL,
  status TEXT NOT NULL,
  author_id BIGINT NOT NULL,
  total BIGINT NOT NULL,
  PRIMARY KEY (type, status, author_id)
);

CREATE TABLE revisions (
  id BIGINT PRIMARY KEY,
  post_id BIGINT NOT NULL REFERENCES posts (id) ON DELETE CASCADE,
  author_id BIGINT NOT NULL REFERENCES users (id),
  created_at BIGINT NOT NULL,
  title TEXT NOT NULL,
  excerpt TEXT NOT NULL,
  content TEXT NOT NULL,
  signed_page TEXT,
  attribution TEXT
);
CREATE INDEX revisions_of_post ON revisions (post_id, id);

-- A row that is not current is an earlier address of the file of that size.
CREATE TABLE media_files (
  path TEXT PRIMARY KEY,
  post_id BIGINT NOT NULL REFERENCES posts (id) ON DELETE CASCADE,
  size TEXT NOT NULL,
  is_current INTEGER NOT NULL,
  stored_as TEXT NOT NULL,
  mime_type TEXT NOT NULL,
  width INTEGER NOT NULL,
  height INTEGER NOT NULL,
  bytes BIGINT NOT NULL,
  attestation TEXT NOT NULL,
  manifest TEXT NOT NULL
);
CREATE INDEX media_files_of_post ON media_files (post_id);

-- One signing of a media item in all its sizes. It outlives the item, so that copies can be revoked.
CREATE TABLE signings (
  id TEXT PRIMARY KEY,
  number BIGINT NOT NULL UNIQUE,
  post_id BIGINT NOT NULL,
  author_id BIGINT NOT NULL REFERENCES users (id),
  title TEXT NOT NULL,
  created_at BIGINT NOT NULL,
  expires TEXT NOT NULL
);
CREATE INDEX signings_of_post ON signings (post_id, number);

-- A first attestation has the sidecar's form, and the one inside the file if there is one.
CREATE TABLE attestations (
  id TEXT PRIMARY KEY,
  signing_id TEXT NOT NULL REFERENCES signings (id),
  size TEXT NOT NULL,
  renews TEXT,
  envelope TEXT NOT NULL,
  embedded TEXT
);
CREATE INDEX attestations_of_signing ON attestations (signing_id);
CREATE INDEX attestations_renewing ON attestations (renews);

CREATE TABLE events (id BIGINT PRIMARY KEY, type TEXT NOT NULL, envelope TEXT NOT NULL);
