-- Whether the bursts that were stored last all came over a second after the beacon's others, as
-- they do in a bulk load. The statement that stored them has then counted them, at far less cost.
ALTER TABLE beacons ADD COLUMN latest_counted boolean NOT NULL DEFAULT false;

-- Counts the bursts around the changed copies with them and without them. A trigger runs once its
-- statement has locked the beacons' totals, so unlike that statement it sees the copies that another
-- sender has just stored. EXECUTE plans anew, as a plan made for an empty table would read it whole.
CREATE OR REPLACE FUNCTION count_distinct_bursts() RETURNS trigger LANGUAGE plpgsql AS $function$
BEGIN
    EXECUTE $$
        WITH uncounted AS (
            SELECT id, hex_id, time FROM changed JOIN beacons USING (hex_id)
            WHERE $1 < 0 OR NOT latest_counted
        ), spans AS (
            SELECT hex_id, min(time) - interval '1 second' AS earliest,
                   max(time) + interval '1 second' AS latest
            FROM uncounted GROUP BY hex_id, date_bin('1 hour', time, 'epoch')
        ), others AS (
            SELECT near.*
            FROM spans, LATERAL (SELECT id, hex_id, time FROM bursts
                                 WHERE hex_id = spans.hex_id AND time BETWEEN earliest AND latest
                                 OFFSET 0) AS near
            EXCEPT SELECT id, hex_id, time FROM uncounted
        ), joined AS (
            SELECT hex_id, range_agg(reach) AS with_them,
                   range_agg(reach) FILTER (WHERE is_other) AS without_them
            FROM (SELECT hex_id, time, true AS is_other FROM others
                  UNION ALL SELECT hex_id, time, false FROM uncounted) AS copies,
                 LATERAL (SELECT tstzrange(time, time + interval '1 second', '[]') AS reach) AS span
            GROUP BY hex_id
        )
        UPDATE beacons
        SET distinct_bursts = distinct_bursts + $1 * ((SELECT count(*) FROM unnest(with_them))
                                                      - (SELECT count(*) FROM unnest(without_them)))
        FROM joined WHERE beacons.hex_id = joined.hex_id
    $$ USING CASE TG_OP WHEN 'INSERT' THEN 1 ELSE -1 END;
    RETURN NULL;
END
$function$;
