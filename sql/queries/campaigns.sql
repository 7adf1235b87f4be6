-- name: insert
INSERT INTO campaigns (hex_id, lat, lon, height_m, starts_at, ends_at, satellites, model,
                       configuration, min_passes, antenna, battery, station, start_chosen,
                       end_chosen, method, keep_samples)
VALUES ($1, $2, $3, $4, $5, $6, $7::int[], $8, $9, $10, $11, $12, $13, $14, $15, $16, $17)
RETURNING id, created_at;

-- name: update
UPDATE campaigns
SET (hex_id, lat, lon, height_m, starts_at, ends_at, satellites, model, configuration, min_passes,
     antenna, battery, station, start_chosen, end_chosen, method, has_table, refused_rows, bare_times,
     closed_at, verdict, failed_checks, table_uploaded_at, keep_samples)
  = ($1, $2, $3, $4, $5, $6, $7::int[], $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19,
     $20, $21, $22::text[], $23, $25)
WHERE id = $24;

-- name: delete
DELETE FROM campaigns WHERE id = $1;

-- name: lock
SELECT FROM campaigns WHERE id = $1 FOR UPDATE;

-- name: one
SELECT * FROM campaigns WHERE id = $1;

-- name: page
SELECT *, created_at AS page_time, id AS page_number
FROM campaigns
WHERE ($1 IS NULL OR ends_at >= $1) AND ($2 IS NULL OR starts_at <= $2)
  AND ($3 IS NULL OR hex_id = $3)
  AND ($4 IS NULL OR satellites = '{}' OR $4 = ANY (satellites))
  AND ($5 IS NULL OR CASE WHEN $8 THEN (created_at, id) < ($5, $6)
                                  ELSE (created_at, id) > ($5, $6) END)
ORDER BY CASE WHEN $8 THEN created_at END DESC, CASE WHEN $8 THEN id END DESC, created_at, id
LIMIT $9;

-- name: waivers
SELECT * FROM campaign_waivers WHERE campaign_id = ANY ($1::bigint[]) ORDER BY tca, norad;

-- name: delete_waivers
DELETE FROM campaign_waivers WHERE campaign_id = $1;

-- name: insert_waiver
INSERT INTO campaign_waivers VALUES ($1, $2, $3, $4);

-- name: insert_report
INSERT INTO campaign_reports VALUES ($1, $2, $3);

-- name: report
SELECT document FROM campaign_reports WHERE campaign_id = $1 AND format = $2;

-- name: overlaps
-- The same beacon cannot stand in two configurations at once. A 15-hex ID is the start of a 23-hex.
SELECT one.id AS campaign_id, other.id, other.configuration
FROM campaigns AS one JOIN campaigns AS other ON left(one.hex_id, 15) = left(other.hex_id, 15)
WHERE one.id = ANY ($1::bigint[])
  AND (starts_with(one.hex_id, other.hex_id) OR starts_with(other.hex_id, one.hex_id))
  AND one.starts_at < other.ends_at AND other.starts_at < one.ends_at
  AND nullif(lower(trim(one.configuration)), '') <> nullif(lower(trim(other.configuration)), '')
ORDER BY other.id;

-- name: projects
-- A row for each campaign, in their order.
SELECT (SELECT coalesce(min(project), 0) FROM project_sections WHERE campaign = id_given) AS project
FROM unnest($1::bigint[]) WITH ORDINALITY AS given (id_given, place)
ORDER BY place;

-- name: lock_key
SELECT pg_advisory_xact_lock(hashtextextended('campaign ' || $1, 406));

-- name: request
SELECT campaign_id, body = $2 AS same FROM campaign_requests WHERE key = $1;

-- name: insert_request
INSERT INTO campaign_requests VALUES ($1, $2, $3);

-- name: insert_solution
INSERT INTO campaign_solutions VALUES ($1, $2, $3, $4);

-- name: solution
SELECT * FROM campaign_solutions
WHERE campaign_id = $1 AND tca BETWEEN $2::timestamptz - interval '1 hour'
                                   AND $2::timestamptz + interval '1 hour';

-- name: open
SELECT * FROM campaigns WHERE closed_at IS NULL ORDER BY id DESC LIMIT $1;
