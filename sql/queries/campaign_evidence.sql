-- name: delete_fixes
DELETE FROM campaign_fixes WHERE campaign_id = $1;

-- name: insert_fix
INSERT INTO campaign_fixes VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13,
                                   $14, $15, $16, $17, $18, $19, $20, $21, $22, $23);

-- name: fixes
SELECT * FROM campaign_fixes WHERE campaign_id = $1 ORDER BY position;

-- name: solutions
-- Those of beacon $1 from $2 to $3, and any others whose A is within $6 degrees of arc of latitude
-- $4 and longitude $5. OFFSET 0 keeps the search to one band of solutions_by_latitude at a time.
SELECT * FROM (
    SELECT * FROM solutions WHERE hex_id = $1 AND time BETWEEN $2 AND $3
    UNION ALL
    -- A clock that is ahead may have dated the test's bursts after its end. If the test has no
    -- position at the site, a log that came before its dates counts as such a clock's too.
    SELECT doubted.*
    FROM solutions AS later, jsonb_populate_record(later, '{"reason": "dated_ahead"}') AS doubted
    WHERE later.hex_id = $1 AND later.time > $3 AND later.time <= $3 + interval '15 hours'
      AND (later.reason = 'dated_ahead'
           OR NOT EXISTS (SELECT FROM solutions
                          WHERE hex_id = $1 AND time BETWEEN $2 AND $3 AND quality <> 'none'
                            AND sind(a[1]) * sind($4) + cosd(a[1]) * cosd($4) * cosd(a[2] - $5)
                                >= cosd($6))
              AND EXISTS (SELECT FROM bursts
                          WHERE hex_id = $1 AND time BETWEEN later.first_burst AND later.last_burst
                            AND time - stored_at BETWEEN dated_ahead_beyond() AND '15 hours'))
    UNION ALL
    SELECT near.*
    FROM generate_series(floor(($4 - $6) * 4)::int, floor(($4 + $6) * 4)::int) AS band,
    LATERAL (SELECT * FROM solutions
             WHERE floor(a[1] * 4) = band AND time BETWEEN $2 AND $3 AND hex_id <> $1
               AND sind(a[1]) * sind($4) + cosd(a[1]) * cosd($4) * cosd(a[2] - $5) >= cosd($6)
             OFFSET 0) AS near
) AS evidence
ORDER BY first_burst, hex_id, norad;

-- name: last_burst
-- How far the records have come. A burst that is dated ahead says nothing of that, unless it is the
-- own beacon's ($2) in a simulated test that has not begun ($3 to $4). The row comparison leaves
-- only the index on (norad, time) to use, so a satellite that has no bursts costs no scan.
-- A downlink's records may name no satellite, but their solutions do.
SELECT greatest(
    (SELECT max(last.last_burst)
     FROM unnest($1::int[]) AS wanted (norad),
     LATERAL (SELECT norad, last_burst FROM solutions WHERE (norad, time) <= (wanted.norad, now())
              ORDER BY norad DESC, time DESC LIMIT 1) AS last
     WHERE last.norad = wanted.norad AND last.last_burst <= now()),
    (SELECT max(last.time)
     FROM unnest($1::int[]) AS wanted (norad),
     LATERAL (SELECT norad, time FROM bursts WHERE (norad, time) <= (wanted.norad, now())
              ORDER BY norad DESC, time DESC LIMIT 1) AS last
     WHERE last.norad = wanted.norad),
    (SELECT max(time) FROM bursts
     WHERE $3 > now() AND hex_id = $2 AND time BETWEEN $3 AND $4 + interval '1 day'
       AND norad + 0 = ANY ($1::int[]))) AS time;

-- name: tracked
SELECT DISTINCT unnest(satellites) AS norad FROM solutions WHERE norad = 0 AND time BETWEEN $1 AND $2;

-- name: other_bursts
-- The first record of a minute from $1 to $2 that is not of beacon $3, through satellites $4.
-- For low orbits ($5) that is one a satellite, and a record that names none must have come on the
-- carrier, which is measured[23]. The minutes are each satellite's first and last, those of its
-- spans ($6 to $8), and all where a radio heard a downlink. One index probe a minute is quicker
-- than reading a busy span.
WITH others AS NOT MATERIALIZED (
    SELECT * FROM bursts
    WHERE time BETWEEN $1 AND $2 AND hex_id <> $3 AND valid AND path <> 'direct'
      AND (norad <> 0 OR coalesce(measured[23] <> 'NaN', false) = $5)
), spans (norad, earliest, latest) AS MATERIALIZED (
    SELECT * FROM unnest($6::int[], $7::timestamptz[], $8::timestamptz[])
    UNION ALL
    SELECT 0, $1, $2 FROM bursts WHERE time BETWEEN $1 AND $2 AND path = 'downlink'
    HAVING min(time) IS NOT NULL
)
SELECT DISTINCT ON (minute, CASE WHEN $5 THEN route.norad END) sample.*
FROM unnest($4::int[]) AS route (norad),
LATERAL (SELECT date_bin('1 minute', min(time), 'epoch') AS first,
                date_bin('1 minute', max(time), 'epoch') AS last
         FROM others WHERE norad = route.norad) AS recorded,
LATERAL (VALUES (first), (last)
         UNION
         SELECT generate_series(greatest(first, date_bin('1 minute', earliest, 'epoch')),
                                least(last, latest), '1 minute')
         FROM spans WHERE spans.norad IN (0, route.norad)) AS minutes (minute),
LATERAL (SELECT * FROM others
         WHERE norad = route.norad AND time >= minute AND time < minute + interval '1 minute'
         ORDER BY time LIMIT 1) AS sample
WHERE first IS NOT NULL
ORDER BY minute, CASE WHEN $5 THEN route.norad END, sample.time;
