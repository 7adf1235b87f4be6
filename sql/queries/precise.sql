-- name: insert
-- Queues what lies within reach of the points that are new or changed, as orbits.sql does for sets.
WITH stored AS (
    INSERT INTO precise_points AS old
    SELECT unnest($1::int[]), unnest($2::timestamptz[]), unnest($3::text[])::float8[]
    ON CONFLICT (cs_number, time) DO UPDATE SET position = excluded.position
    WHERE old.position <> excluded.position
    RETURNING time, xmax <> 0 AS corrected
), queued AS (
    INSERT INTO pending (hex_id, norad, first_burst, last_burst, new_bursts, corrected)
    SELECT hex_id, 0, min(time), max(time), false, bool_or(corrected)
    FROM (SELECT min(time) - interval '5 hours' AS earliest, max(time) + interval '5 hours' AS latest,
                 bool_or(corrected) AS corrected
          FROM stored) AS reach,
    LATERAL (SELECT hex_id, time FROM solutions WHERE norad = 0 AND time BETWEEN earliest AND latest
             UNION ALL
             SELECT hex_id, time FROM bursts
             WHERE path = 'downlink' AND time BETWEEN earliest AND latest) AS affected
    GROUP BY hex_id, date_bin('1 hour', time, 'epoch')
)
SELECT count(*) FILTER (WHERE NOT corrected) AS added, count(*) FILTER (WHERE corrected) AS replaced
FROM stored;

-- name: around
SELECT point.*
FROM (SELECT cs_number, unnest(range_agg(tstzrange(earliest, latest, '[]'))) AS span
      FROM unnest($1::int[], $2::timestamptz[], $3::timestamptz[])
           AS wanted (cs_number, earliest, latest)
      GROUP BY cs_number) AS wanted,
LATERAL (SELECT * FROM precise_points
         WHERE cs_number = wanted.cs_number AND time BETWEEN lower(span) AND upper(span)
         OFFSET 0) AS point;
