-- name: page
SELECT b.*, latest.received, latest.self_test, c.fix, c.passes,
       b.first_burst AS page_time, b.hex_id AS page_text
FROM beacons AS b
LEFT JOIN combined_positions AS c USING (hex_id),
-- A message that is dated over a minute ahead counts only when there is no other.
LATERAL ((SELECT received, self_test FROM bursts
          WHERE hex_id = b.hex_id AND valid AND time <= now() + interval '1 minute'
          ORDER BY time DESC, received LIMIT 1)
         UNION ALL
         (SELECT received, self_test FROM bursts WHERE hex_id = b.hex_id AND valid
          ORDER BY time DESC, received LIMIT 1)
         LIMIT 1) AS latest
WHERE b.trusted
  AND ($1 IS NULL OR b.last_burst >= $1) AND ($2 IS NULL OR b.first_burst <= $2)
  AND ($3 IS NULL OR b.hex_id = $3)
  AND ($10 IS NULL OR strpos(b.hex_id, $10) > 0 OR b.hex_id IN (SELECT unnest($11::text[])))
  AND CASE WHEN $4 IS NULL THEN true
           WHEN $4 = 0 THEN EXISTS (SELECT FROM bursts WHERE hex_id = b.hex_id AND norad = 0)
           ELSE EXISTS (SELECT FROM solutions WHERE hex_id = b.hex_id AND (norad = $4 OR $4 = ANY (satellites))) END
  AND ($5 IS NULL OR CASE WHEN $8 THEN (b.first_burst, b.hex_id) < ($5, $7)
                                  ELSE (b.first_burst, b.hex_id) > ($5, $7) END)
ORDER BY CASE WHEN $8 THEN b.first_burst END DESC, CASE WHEN $8 THEN b.hex_id END DESC,
         b.first_burst, b.hex_id
LIMIT $9;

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

-- name: ids
SELECT hex_id FROM beacons WHERE trusted;

-- name: starting_with
SELECT hex_id FROM beacons WHERE hex_id ^@ $1 AND trusted LIMIT 2;
