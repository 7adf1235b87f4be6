-- name: page
-- $10 to $12 are a search: digits of an ID, whole IDs, and patterns for the words. $13 sorts by
-- last_heard, which leaves out bursts dated over a minute ahead unless there is no other.
WITH found AS (
    SELECT b.*,
           CASE WHEN b.last_burst <= now() + dated_ahead_beyond() THEN b.last_burst
                ELSE coalesce((SELECT max(time) FROM bursts
                               WHERE hex_id = b.hex_id AND time <= now() + dated_ahead_beyond()),
                              b.last_burst) END AS last_heard
    FROM beacons AS b LEFT JOIN beacon_words USING (hex_id)
    WHERE b.trusted
      AND ($1 IS NULL OR b.last_burst >= $1) AND ($2 IS NULL OR b.first_burst <= $2)
      AND ($3 IS NULL OR b.hex_id = $3)
      AND ($10 IS NULL OR strpos(b.hex_id, $10) > 0 OR b.hex_id = ANY ($11::text[])
           OR (cardinality($12::text[]) > 0 AND words LIKE ALL ($12::text[])))
      AND CASE WHEN $4 IS NULL THEN true
               WHEN $4 = 0 THEN EXISTS (SELECT FROM bursts WHERE hex_id = b.hex_id AND norad = 0)
               ELSE EXISTS (SELECT FROM solutions
                            WHERE hex_id = b.hex_id AND (norad = $4 OR $4 = ANY (satellites))) END
), page AS (
    SELECT *
    FROM found, LATERAL (SELECT CASE WHEN $13 THEN last_heard ELSE first_burst END) AS key (page_time)
    WHERE $5 IS NULL OR CASE WHEN $8 THEN (page_time, hex_id) < ($5, $7)
                                     ELSE (page_time, hex_id) > ($5, $7) END
    ORDER BY CASE WHEN $8 THEN page_time END DESC, CASE WHEN $8 THEN hex_id END DESC,
             page_time, hex_id
    LIMIT $9
)
SELECT page.*, hex_id AS page_text, latest.received, latest.self_test, c.fix, c.passes
FROM page LEFT JOIN combined_positions AS c USING (hex_id), latest_message(hex_id) AS latest
ORDER BY CASE WHEN $8 THEN page_time END DESC, CASE WHEN $8 THEN hex_id END DESC, page_time, hex_id;

-- name: without_words
WITH wanted AS MATERIALIZED (
    SELECT hex_id, b.last_burst
    FROM beacons AS b LEFT JOIN beacon_words AS w USING (hex_id)
    WHERE trusted AND w.last_burst IS DISTINCT FROM b.last_burst
)
SELECT * FROM wanted, latest_message(hex_id);

-- name: set_words
-- In key order, so that two searches cannot deadlock.
INSERT INTO beacon_words
SELECT * FROM unnest($1::text[], $2::timestamptz[], $3::text[]) ORDER BY 1
ON CONFLICT (hex_id) DO UPDATE SET last_burst = excluded.last_burst, words = excluded.words;

-- name: set_positions
-- A position of no passes is removed.
WITH given AS (
    SELECT * FROM unnest($1::text[], $2::text[], $3::int[]) AS given (hex_id, fix, passes)
), cleared AS (
    DELETE FROM combined_positions
    WHERE hex_id = ANY (ARRAY(SELECT hex_id FROM given WHERE passes = 0))
)
INSERT INTO combined_positions SELECT hex_id, fix::float8[], passes FROM given WHERE passes > 0
ON CONFLICT (hex_id) DO UPDATE SET fix = excluded.fix, passes = excluded.passes;

-- name: starting_with
SELECT hex_id FROM beacons WHERE hex_id ^@ $1 AND trusted LIMIT 2;
