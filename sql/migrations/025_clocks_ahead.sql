-- Tells a source whose clock is ahead from a simulation of the future, by how its bursts arrive.
-- A burst's *lead* is how long after its arrival it is dated.

-- Clocks that are kept at all differ by less. The solvers have it as DATED_AHEAD_BEYOND.
CREATE FUNCTION dated_ahead_beyond() RETURNS interval IMMUTABLE RETURN interval '1 minute';

CREATE OR REPLACE FUNCTION latest_message(beacon text)
RETURNS TABLE (received text, self_test boolean) LANGUAGE sql STABLE AS $$
    (SELECT received, self_test FROM bursts
     WHERE hex_id = beacon AND valid AND time <= now() + dated_ahead_beyond()
     ORDER BY time DESC, received LIMIT 1)
    UNION ALL
    (SELECT received, self_test FROM bursts WHERE hex_id = beacon AND valid
     ORDER BY time DESC, received LIMIT 1)
    LIMIT 1
$$;

-- How far its source's clock is ahead, at least. NULL, or 0, when nothing shows that it is.
ALTER TABLE bursts ADD clock_ahead_s double precision;
ALTER TABLE alerts ADD clock_ahead_s double precision NOT NULL DEFAULT 0;
ALTER TABLE incidents
    ADD clock_ahead_s double precision NOT NULL DEFAULT 0,
    ADD closed_at timestamptz; -- an operator's close, by the station's clock

-- An incident's last detection leaves out what is still in the future, unless all of it is.
CREATE OR REPLACE VIEW v_incidents AS
SELECT id, hex_id, test, state, first_detection,
       CASE WHEN last_detection <= now() + dated_ahead_beyond() THEN last_detection
            ELSE coalesce((SELECT max(time) FROM bursts
                           WHERE hex_id = incidents.hex_id AND valid AND NOT self_test
                             AND time BETWEEN first_detection AND now() + dated_ahead_beyond()),
                          last_detection) END AS last_detection,
       CASE WHEN ending.closed_by IS NULL THEN 'open' ELSE 'closed' END AS status,
       ending.closed_by, acknowledged_at, nullif(note, '') AS note, alerts, lat, lon,
       nullif(clock_ahead_s, 0) AS clock_ahead_s
FROM incidents,
     (SELECT max(time) AS time FROM bursts WHERE time <= now()) AS newest,
     LATERAL (SELECT coalesce(closed_by, CASE WHEN expires_at < newest.time THEN 'silence' END)
                     AS closed_by) AS ending;

-- What is known of each source that has dated bursts ahead. Its `pace` is one of:
--   steady  Deliveries half a minute apart had one lead. It is live, and its clock is ahead.
--   replay  Its dates ran faster than the station's clock, by more than a pass lasts.
--   single  Neither yet: a burst or a pass came. That is a clock's doing, up to a time zone's lead,
--           unless the source is the simulator's own.
CREATE TABLE source_leads (
    source      text COLLATE "C" PRIMARY KEY,
    pace        text NOT NULL,
    first_burst timestamptz NOT NULL,
    last_burst  timestamptz NOT NULL,
    came_at     timestamptz NOT NULL, -- the latest delivery
    lead        interval NOT NULL,    -- its greatest lead, and since when that has been so
    lead_since  timestamptz NOT NULL,
    run_since   timestamptz NOT NULL, -- the deliveries that it followed at once, and their least lead
    least_lead  interval NOT NULL
);

-- What a delivery makes of what was known of its source. `known` may be all NULL.
CREATE FUNCTION follow_lead(known source_leads, sent source_leads) RETURNS source_leads
LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    jitter CONSTANT interval := '5 seconds';
    steady_after CONSTANT interval := '30 seconds';
    at_once CONSTANT interval := '10 seconds';
    longest_pass CONSTANT interval := '30 minutes';
    is_short CONSTANT boolean := sent.lead - sent.least_lead <= longest_pass;
BEGIN
    IF known.pace = 'steady' AND sent.lead <= known.lead + jitter THEN
        -- Only the same lead renews it, as a lesser one may be a backlog's or another clock's.
        IF sent.lead >= known.lead - jitter THEN
            known.came_at := sent.came_at;
            known.last_burst := sent.last_burst;
        END IF;
        RETURN known;
    END IF;
    sent.first_burst := least(known.first_burst, sent.first_burst);
    IF sent.lead BETWEEN known.lead - jitter AND known.lead + jitter THEN
        sent.lead := known.lead;
        sent.lead_since := known.lead_since;
    END IF;
    IF sent.came_at - known.came_at <= at_once AND known.pace <> 'steady' THEN
        sent.pace := known.pace;
        sent.run_since := known.run_since;
        sent.least_lead := least(known.least_lead, sent.least_lead);
    END IF;
    IF is_short AND sent.came_at - sent.lead_since >= steady_after THEN
        sent.pace := 'steady';
    ELSIF sent.lead - sent.least_lead > longest_pass THEN
        sent.pace := 'replay';
    END IF;
    RETURN sent;
END
$$;

-- When the deliveries came that a steady clock has dated, from `earliest` on. Those without a lead
-- count if they came while it held, as they were held up. One that came on time is a sound clock's,
-- unless it is part of a backlog that has just caught up.
CREATE FUNCTION deliveries_by(clock source_leads, earliest timestamptz) RETURNS timestamptz[]
LANGUAGE plpgsql STABLE AS $$
DECLARE
    catching_up CONSTANT interval := '5 minutes';
BEGIN
    RETURN ARRAY(
        SELECT stored_at FROM bursts
        WHERE source = clock.source AND time BETWEEN earliest AND clock.last_burst
        GROUP BY stored_at
        HAVING max(time) > stored_at + dated_ahead_beyond()
            OR stored_at >= clock.lead_since AND (max(time) < stored_at - dated_ahead_beyond()
                                                  OR stored_at >= clock.came_at - catching_up));
END
$$;

-- Marks what some of a source's deliveries have in a span, or clears it with NULL. The bursts of
-- earlier deliveries, which have IDs below `first_new`, are solved again.
CREATE FUNCTION mark_clock_ahead(sender text, earliest timestamptz, latest timestamptz,
                                 deliveries timestamptz[], ahead interval, first_new bigint)
RETURNS void LANGUAGE sql AS $$
    WITH marked AS (
        UPDATE bursts SET clock_ahead_s = extract(epoch FROM ahead)
        WHERE source = sender AND time BETWEEN earliest AND latest
          AND stored_at IN (SELECT unnest(deliveries))
          AND (clock_ahead_s IS NULL) <> (ahead IS NULL)
        RETURNING id, hex_id, norad, time
    )
    INSERT INTO pending (hex_id, norad, first_burst, last_burst, new_bursts, corrected, urgency)
    SELECT hex_id, norad, min(time), max(time), ahead IS NULL, ahead IS NOT NULL, 1
    FROM marked WHERE id < first_new
    GROUP BY hex_id, norad, date_bin('1 hour', time, 'epoch')
$$;

-- The statement has locked its sources' totals, so one delivery of a source is followed at a time.
CREATE FUNCTION follow_leads() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    remembered CONSTANT interval := '1 day';
    greatest_time_zone CONSTANT interval := '15 hours';
    sent record;
    known source_leads;
    followed source_leads;
    earliest timestamptz;
BEGIN
    FOR sent IN
        SELECT source, min(id) AS first_id, min(time) AS first_burst, max(time) AS last_burst,
               max(stored_at) AS came_at, max(time - stored_at) AS lead,
               min(time - stored_at) AS least_lead
        FROM changed
        WHERE EXISTS (SELECT FROM changed WHERE time - stored_at > dated_ahead_beyond())
        GROUP BY source HAVING max(time - stored_at) > dated_ahead_beyond()
    LOOP
        DELETE FROM source_leads WHERE source = sent.source AND came_at < sent.came_at - remembered;
        DELETE FROM source_leads WHERE source = sent.source RETURNING * INTO known;
        followed := follow_lead(known, (sent.source, 'single', sent.first_burst, sent.last_burst,
                                        sent.came_at, sent.lead, sent.came_at, sent.came_at,
                                        sent.least_lead)::source_leads);
        INSERT INTO source_leads SELECT followed.*;

        IF followed.pace = 'steady' AND followed.came_at = sent.came_at THEN
            earliest := CASE WHEN known.pace = 'steady' THEN least(known.last_burst, sent.first_burst)
                             ELSE greatest(followed.first_burst, sent.last_burst - remembered) END;
            PERFORM mark_clock_ahead(sent.source, earliest, sent.last_burst,
                                     deliveries_by(followed, earliest), followed.lead, sent.first_id);
        ELSIF followed.pace = 'steady' OR followed.pace = 'single' AND sent.source <> 'simulation'
                                          AND sent.lead <= greatest_time_zone THEN
            -- By its own lead, as a greater one would date a live alert back until it is a replay.
            PERFORM mark_clock_ahead(sent.source, sent.first_burst, sent.last_burst,
                                     ARRAY[sent.came_at], sent.lead, sent.first_id);
        ELSIF followed.pace = 'replay' AND known.pace = 'single' THEN
            PERFORM mark_clock_ahead(
                sent.source, followed.first_burst, 'infinity',
                ARRAY(SELECT DISTINCT stored_at FROM bursts
                      WHERE source = sent.source AND time >= followed.first_burst
                        AND stored_at >= followed.run_since), NULL, sent.first_id);
        END IF;
    END LOOP;
    RETURN NULL;
END
$$;
CREATE TRIGGER follow_leads AFTER INSERT ON bursts REFERENCING NEW TABLE AS changed
    FOR EACH STATEMENT EXECUTE FUNCTION follow_leads();
