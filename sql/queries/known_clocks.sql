-- name: readings
-- The settled offsets within $3 seconds of the spans, or none when all those clocks agree.
WITH near AS (
    SELECT first_burst, clock_basis, clock_sources, clock_offsets_s
    FROM unnest((SELECT range_agg(tstzrange(earliest - reach, latest + reach))
                 FROM unnest($1::timestamptz[], $2::timestamptz[]) AS span (earliest, latest),
                      make_interval(secs => $3) AS reach)) AS period,
    LATERAL (SELECT * FROM solutions
             WHERE cardinality(clock_sources) > 1 AND clock_basis <> 'unsettled'
               AND time BETWEEN lower(period) AND upper(period) OFFSET 0) AS shared
)
SELECT source, first_burst, offset_s
FROM near, unnest(clock_sources, clock_offsets_s) AS clock (source, offset_s)
WHERE EXISTS (SELECT FROM near WHERE clock_basis <> 'agreed');

-- name: lone_passes
-- Those of one source, within $3 seconds of the spans.
SELECT lone.*
FROM unnest((SELECT range_agg(tstzrange(earliest - reach, latest + reach))
             FROM unnest($1::timestamptz[], $2::timestamptz[]) AS span (earliest, latest),
                  make_interval(secs => $3) AS reach)) AS period,
LATERAL (SELECT hex_id, norad, first_burst, last_burst, coalesce(clock_sources[1], '') AS source,
                reason IN ('clock_off', 'time_in_doubt') AS doubted
         FROM solutions
         WHERE cardinality(clock_sources) <= 1 AND norad <> 0
           AND time BETWEEN lower(period) AND upper(period) OFFSET 0) AS lone;

-- name: queue
INSERT INTO pending (hex_id, norad, first_burst, last_burst, new_bursts, corrected)
SELECT unnest($1::text[]), unnest($2::int[]), unnest($3::timestamptz[]), unnest($4::timestamptz[]),
       false, unnest($5::bool[]);

-- name: lock
-- A solver that may change what is known has the lock alone ($1), and the others share it. So either
-- they see its readings, or it sees their passes. A claim takes it once, after its other advisory
-- locks and before it changes a solution.
SELECT CASE WHEN $1 THEN pg_advisory_xact_lock(406, 20) ELSE pg_advisory_xact_lock_shared(406, 20) END;
