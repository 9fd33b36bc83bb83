-- The registry keeps nothing but its log. Each other log table follows from the entries, so an
-- audit can check every row.
CREATE TABLE log_entries (id BIGINT PRIMARY KEY, entry TEXT NOT NULL);

-- The hash of each whole subtree, numbered from left to right.
CREATE TABLE log_nodes (id BIGINT PRIMARY KEY, hash BYTEA NOT NULL) ${clustered};

-- The newest checkpoint.
CREATE TABLE log_head (id INTEGER PRIMARY KEY CHECK (id = 0), checkpoint TEXT NOT NULL);

CREATE TABLE log_index (
  term BYTEA NOT NULL,
  id BIGINT NOT NULL,
  value BIGINT NOT NULL,
  PRIMARY KEY (term, id, value)
) ${clustered};

-- Uploads can be hidden and deleted, so they are found through this and stay out of the log.
CREATE TABLE media_index (
  term BYTEA NOT NULL,
  id BIGINT NOT NULL REFERENCES posts (id) ON DELETE CASCADE,
  value BIGINT NOT NULL,
  PRIMARY KEY (term, id, value)
) ${clustered};
CREATE INDEX media_index_of_post ON media_index (id);
