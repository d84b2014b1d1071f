-- The work itself: projects, tickets, discussion and time spent.

CREATE TABLE projects (
    id              BIGINT UNSIGNED NOT NULL AUTO_INCREMENT PRIMARY KEY,
    organization_id BIGINT UNSIGNED NOT NULL,
    name            VARCHAR(120) NOT NULL,
    description     TEXT,
    budget          DECIMAL(12, 2),
    tickets_count   INT UNSIGNED NOT NULL DEFAULT 0,
    start_date      DATE NOT NULL,
    end_date        DATE,
    FOREIGN KEY (organization_id) REFERENCES organizations (id),
    CONSTRAINT projects_budget CHECK (budget >= 0),
    CONSTRAINT projects_dates CHECK (end_date >= start_date)
) DEFAULT CHARSET = utf8mb4;

CREATE TABLE project_members (
    project_id BIGINT UNSIGNED NOT NULL,
    user_id    BIGINT UNSIGNED NOT NULL,
    role       ENUM('viewer', 'contributor', 'maintainer') NOT NULL DEFAULT 'contributor',
    joined_at  DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    PRIMARY KEY (project_id, user_id),
    FOREIGN KEY (project_id) REFERENCES projects (id) ON DELETE CASCADE,
    FOREIGN KEY (user_id) REFERENCES users (id) ON DELETE CASCADE
) DEFAULT CHARSET = utf8mb4;

CREATE TABLE tickets (
    id          BIGINT UNSIGNED NOT NULL AUTO_INCREMENT PRIMARY KEY,
    project_id  BIGINT UNSIGNED NOT NULL,
    reporter_id BIGINT UNSIGNED NOT NULL,
    assignee_id BIGINT UNSIGNED,
    title       VARCHAR(160) NOT NULL,
    description TEXT,
    status      ENUM('open', 'in_progress', 'closed') NOT NULL DEFAULT 'open',
    priority    TINYINT UNSIGNED NOT NULL DEFAULT 3,
    created_at  DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    closed_at   DATETIME,
    FOREIGN KEY (project_id) REFERENCES projects (id),
    FOREIGN KEY (reporter_id) REFERENCES users (id),
    FOREIGN KEY (assignee_id) REFERENCES users (id),
    CONSTRAINT tickets_priority CHECK (priority BETWEEN 1 AND 5),
    CONSTRAINT tickets_closed CHECK ((status = 'closed') = (closed_at IS NOT NULL))
) DEFAULT CHARSET = utf8mb4;

CREATE TABLE comments (
    id         BIGINT UNSIGNED NOT NULL AUTO_INCREMENT PRIMARY KEY,
    ticket_id  BIGINT UNSIGNED NOT NULL,
    author_id  BIGINT UNSIGNED NOT NULL,
    parent_id  BIGINT UNSIGNED,
    body       TEXT NOT NULL,
    created_at DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    FOREIGN KEY (ticket_id) REFERENCES tickets (id) ON DELETE CASCADE,
    FOREIGN KEY (author_id) REFERENCES users (id),
    FOREIGN KEY (parent_id) REFERENCES comments (id)
) DEFAULT CHARSET = utf8mb4;

CREATE TABLE attachments (
    id           BIGINT UNSIGNED NOT NULL AUTO_INCREMENT PRIMARY KEY,
    ticket_id    BIGINT UNSIGNED NOT NULL,
    file_name    VARCHAR(160) NOT NULL,
    content_type VARCHAR(80) NOT NULL,
    size_bytes   INT UNSIGNED NOT NULL,
    sha256       CHAR(64) NOT NULL,
    uploaded_at  DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    FOREIGN KEY (ticket_id) REFERENCES tickets (id) ON DELETE CASCADE
) DEFAULT CHARSET = utf8mb4;

CREATE TABLE time_entries (
    id          BIGINT UNSIGNED NOT NULL AUTO_INCREMENT PRIMARY KEY,
    ticket_id   BIGINT UNSIGNED NOT NULL,
    user_id     BIGINT UNSIGNED NOT NULL,
    minutes     SMALLINT UNSIGNED NOT NULL,
    is_billable BOOLEAN NOT NULL DEFAULT TRUE,
    note        VARCHAR(200),
    created_at  DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    FOREIGN KEY (ticket_id) REFERENCES tickets (id),
    FOREIGN KEY (user_id) REFERENCES users (id),
    CONSTRAINT time_entries_minutes CHECK (minutes BETWEEN 1 AND 720)
) DEFAULT CHARSET = utf8mb4;
