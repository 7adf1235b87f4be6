--
-- PostgreSQL database dump
--


-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: alerts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.alerts (
    id bigint NOT NULL,
    incident_id bigint NOT NULL,
    hex_id text NOT NULL COLLATE pg_catalog."C",
    test boolean NOT NULL,
    type text NOT NULL,
    reason text NOT NULL,
    state text NOT NULL,
    "time" timestamp with time zone NOT NULL,
    detected_at timestamp with time zone NOT NULL,
    norad integer NOT NULL,
    source text NOT NULL,
    frequency_hz double precision,
    received text NOT NULL COLLATE pg_catalog."C",
    lat double precision,
    lon double precision,
    reference double precision[] NOT NULL,
    encoded double precision[] NOT NULL,
    doppler double precision[] NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    operator text DEFAULT ''::text NOT NULL,
    doa double precision[] DEFAULT '{}'::double precision[] NOT NULL,
    path text DEFAULT 'satellite'::text NOT NULL
);


--
-- Name: alerts_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.alerts ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.alerts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: beacons; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.beacons (
    hex_id text NOT NULL COLLATE pg_catalog."C",
    first_burst timestamp with time zone NOT NULL,
    last_burst timestamp with time zone NOT NULL,
    bursts bigint NOT NULL,
    trusted boolean NOT NULL
)
WITH (fillfactor='70');


--
-- Name: bursts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.bursts (
    id bigint NOT NULL,
    "time" timestamp with time zone NOT NULL,
    norad integer NOT NULL,
    frequency_hz double precision,
    level_dbm double precision,
    received text NOT NULL COLLATE pg_catalog."C",
    self_test boolean NOT NULL,
    hex_id text NOT NULL COLLATE pg_catalog."C",
    valid boolean NOT NULL,
    source text NOT NULL COLLATE pg_catalog."C",
    measured double precision[],
    path text DEFAULT 'satellite'::text NOT NULL,
    stored_at timestamp with time zone DEFAULT now(),
    time_ns smallint DEFAULT 0 NOT NULL,
    antenna text DEFAULT ''::text NOT NULL
);


--
-- Name: bursts_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.bursts ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.bursts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: campaign_fixes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.campaign_fixes (
    campaign_id bigint NOT NULL,
    line bigint NOT NULL,
    satellite text NOT NULL,
    norad integer NOT NULL,
    orbit bigint,
    tca timestamp with time zone NOT NULL,
    cta_deg double precision,
    hex_id text NOT NULL,
    lat double precision,
    lon double precision,
    error_km double precision,
    brackets_tca boolean,
    "position" bigint NOT NULL
);


--
-- Name: campaign_reports; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.campaign_reports (
    campaign_id bigint NOT NULL,
    format text NOT NULL,
    document text NOT NULL
);


--
-- Name: campaign_waivers; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.campaign_waivers (
    campaign_id bigint NOT NULL,
    tca timestamp with time zone NOT NULL,
    norad integer NOT NULL,
    reason text NOT NULL
);


--
-- Name: campaigns; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.campaigns (
    id bigint NOT NULL,
    hex_id text NOT NULL COLLATE pg_catalog."C",
    lat double precision NOT NULL,
    lon double precision NOT NULL,
    height_m double precision NOT NULL,
    starts_at timestamp with time zone NOT NULL,
    ends_at timestamp with time zone NOT NULL,
    satellites integer[] NOT NULL,
    model text NOT NULL,
    configuration text NOT NULL,
    min_passes integer NOT NULL,
    has_table boolean DEFAULT false NOT NULL,
    refused_rows bigint DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    closed_at timestamp with time zone,
    verdict text,
    antenna text DEFAULT ''::text NOT NULL,
    battery text DEFAULT ''::text NOT NULL,
    station text DEFAULT ''::text NOT NULL,
    start_chosen boolean DEFAULT true NOT NULL,
    end_chosen boolean DEFAULT true NOT NULL,
    bare_times boolean DEFAULT false NOT NULL,
    method text DEFAULT 'doppler'::text NOT NULL,
    CONSTRAINT campaigns_check CHECK ((ends_at > starts_at)),
    CONSTRAINT campaigns_check1 CHECK (((verdict IS NULL) = (closed_at IS NULL)))
);


--
-- Name: campaigns_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.campaigns ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.campaigns_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: combined_positions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.combined_positions (
    hex_id text NOT NULL COLLATE pg_catalog."C",
    fix double precision[] NOT NULL,
    passes integer NOT NULL
);


--
-- Name: deliveries; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.deliveries (
    id bigint NOT NULL,
    alert_id bigint NOT NULL,
    webhook text NOT NULL COLLATE pg_catalog."C",
    hex_id text NOT NULL COLLATE pg_catalog."C",
    message_id uuid DEFAULT gen_random_uuid() NOT NULL,
    state text DEFAULT 'pending'::text NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    due_at timestamp with time zone DEFAULT now() NOT NULL,
    leased_until timestamp with time zone DEFAULT '-infinity'::timestamp with time zone NOT NULL,
    finished_at timestamp with time zone,
    last_error text DEFAULT ''::text NOT NULL
);


--
-- Name: deliveries_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.deliveries ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.deliveries_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: element_sets; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.element_sets (
    norad integer NOT NULL,
    epoch timestamp with time zone NOT NULL,
    name text NOT NULL,
    mean_motion_rev_per_day double precision NOT NULL,
    eccentricity double precision NOT NULL,
    inclination_deg double precision NOT NULL,
    ascending_node_deg double precision NOT NULL,
    argument_of_perigee_deg double precision NOT NULL,
    mean_anomaly_deg double precision NOT NULL,
    bstar double precision NOT NULL,
    revolution bigint NOT NULL
);


--
-- Name: incident_notes; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.incident_notes (
    id bigint NOT NULL,
    incident_id bigint NOT NULL,
    "time" timestamp with time zone DEFAULT now() NOT NULL,
    text text NOT NULL
);


--
-- Name: incident_notes_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.incident_notes ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.incident_notes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: incidents; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.incidents (
    id bigint NOT NULL,
    hex_id text NOT NULL COLLATE pg_catalog."C",
    received text NOT NULL COLLATE pg_catalog."C",
    test boolean NOT NULL,
    first_detection timestamp with time zone NOT NULL,
    last_detection timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    closed_by text,
    state text NOT NULL,
    alerts integer NOT NULL,
    lat double precision,
    lon double precision,
    reference double precision[] NOT NULL,
    encoded double precision[] NOT NULL,
    passes double precision[] NOT NULL,
    told_reference double precision[] NOT NULL,
    told_encoded double precision[] NOT NULL,
    told_doppler double precision[] NOT NULL,
    last_distress timestamp with time zone,
    cancellations double precision[] NOT NULL,
    acknowledged_at timestamp with time zone,
    note text DEFAULT ''::text NOT NULL,
    ended_at timestamp with time zone,
    merged_into bigint,
    operator text DEFAULT ''::text NOT NULL,
    doas double precision[] DEFAULT '{}'::double precision[] NOT NULL,
    told_doa double precision[] DEFAULT '{}'::double precision[] NOT NULL,
    least_told_radius_km double precision DEFAULT 0 NOT NULL,
    told_rotating double precision[] DEFAULT '{}'::double precision[] NOT NULL
);


--
-- Name: incidents_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.incidents ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.incidents_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: pending; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.pending (
    id bigint NOT NULL,
    hex_id text NOT NULL COLLATE pg_catalog."C",
    norad integer NOT NULL,
    first_burst timestamp with time zone NOT NULL,
    last_burst timestamp with time zone NOT NULL,
    new_bursts boolean NOT NULL,
    urgency smallint DEFAULT 3 NOT NULL,
    corrected boolean DEFAULT false NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0.02');


--
-- Name: pending_id_seq; Type: SEQUENCE; Schema: public; Owner: -
--

ALTER TABLE public.pending ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.pending_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: precise_points; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.precise_points (
    cs_number integer NOT NULL,
    "time" timestamp with time zone NOT NULL,
    "position" double precision[] NOT NULL
);


--
-- Name: satellites; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.satellites (
    norad integer NOT NULL,
    name text NOT NULL
);


--
-- Name: schema_migrations; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.schema_migrations (
    version integer NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);


--
-- Name: solutions; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.solutions (
    hex_id text NOT NULL COLLATE pg_catalog."C",
    norad integer NOT NULL,
    first_burst timestamp with time zone NOT NULL,
    last_burst timestamp with time zone NOT NULL,
    bursts integer NOT NULL,
    bursts_used integer NOT NULL,
    quality text NOT NULL,
    reason text NOT NULL,
    tca timestamp with time zone,
    "time" timestamp with time zone GENERATED ALWAYS AS (COALESCE(tca, first_burst)) STORED NOT NULL,
    cta_deg double precision,
    brackets_tca boolean NOT NULL,
    carrier_hz double precision,
    drift_hz_per_min double precision,
    residual_hz double precision,
    warming_up boolean NOT NULL,
    calibrated boolean NOT NULL,
    rejected_reference text NOT NULL,
    elements_epoch timestamp with time zone,
    a double precision[] NOT NULL,
    b double precision[] NOT NULL,
    points double precision[] NOT NULL,
    clock_basis text DEFAULT 'agreed'::text NOT NULL,
    clock_rank integer DEFAULT 0 NOT NULL,
    clock_sources text[] DEFAULT '{}'::text[] NOT NULL,
    clock_offsets_s double precision[] DEFAULT '{}'::double precision[] NOT NULL,
    satellites integer[] DEFAULT '{}'::integer[] NOT NULL,
    doa double precision[] DEFAULT '{}'::double precision[] NOT NULL,
    processed_data boolean DEFAULT false NOT NULL
);


--
-- Name: sources; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.sources (
    name text NOT NULL COLLATE pg_catalog."C",
    bursts bigint NOT NULL,
    last_burst timestamp with time zone NOT NULL
)
WITH (fillfactor='50');


--
-- Name: state; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.state (
    name text NOT NULL,
    value text NOT NULL
);


--
-- Name: v_alerts; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_alerts AS
 SELECT alerts."time",
    alerts.id,
    alerts.incident_id AS incident,
    alerts.hex_id,
    alerts.test,
    alerts.type,
    alerts.reason,
    alerts.state,
    COALESCE(s.name, (NULLIF(alerts.norad, 0))::text) AS satellite,
    alerts.lat,
    alerts.lon
   FROM (public.alerts
     LEFT JOIN public.satellites s USING (norad));


--
-- Name: v_beacons; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_beacons AS
 SELECT beacons.hex_id,
    beacons.first_burst,
    beacons.last_burst,
    beacons.bursts,
    combined_positions.fix[1] AS lat,
    combined_positions.fix[2] AS lon,
    combined_positions.fix[3] AS probability,
    combined_positions.fix[4] AS major_km,
    combined_positions.fix[5] AS minor_km,
    combined_positions.fix[6] AS heading_deg,
    combined_positions.passes
   FROM (public.beacons
     LEFT JOIN public.combined_positions USING (hex_id))
  WHERE beacons.trusted;


--
-- Name: v_bursts; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_bursts AS
 SELECT bursts."time",
    bursts.hex_id,
    COALESCE(s.name, (NULLIF(bursts.norad, 0))::text) AS satellite,
    NULLIF(bursts.source, ''::text) AS source,
    bursts.frequency_hz,
    bursts.level_dbm,
    NULLIF(bursts.measured[3], 'NaN'::double precision) AS cn0_dbhz,
    bursts.received AS hex_received,
    bursts.valid,
    bursts.self_test,
    bursts.path,
    bursts.time_ns,
    NULLIF(bursts.antenna, ''::text) AS antenna
   FROM (public.bursts
     LEFT JOIN public.satellites s USING (norad));


--
-- Name: v_campaigns; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_campaigns AS
 SELECT campaigns.id,
    campaigns.hex_id,
    NULLIF(campaigns.model, ''::text) AS model,
    NULLIF(campaigns.configuration, ''::text) AS configuration,
    campaigns.lat,
    campaigns.lon,
    campaigns.height_m,
    campaigns.starts_at,
    campaigns.ends_at,
    campaigns.closed_at,
    campaigns.verdict,
    campaigns.method
   FROM public.campaigns;


--
-- Name: v_deliveries; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_deliveries AS
 SELECT deliveries.id,
    deliveries.alert_id AS alert,
    deliveries.webhook,
    deliveries.hex_id,
    deliveries.state,
    deliveries.attempts,
    deliveries.created_at,
    deliveries.finished_at,
    NULLIF(deliveries.last_error, ''::text) AS last_error
   FROM public.deliveries;


--
-- Name: v_doa_solutions; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_doa_solutions AS
 SELECT solutions."time",
    solutions.hex_id,
    solutions.quality,
    NULLIF(solutions.reason, ''::text) AS reason,
    solutions.first_burst,
    solutions.last_burst,
    solutions.bursts,
    solutions.bursts_used,
    ARRAY( SELECT COALESCE(s.name, (heard.norad)::text) AS "coalesce"
           FROM (unnest(solutions.satellites) heard(norad)
             LEFT JOIN public.satellites s USING (norad))
          ORDER BY COALESCE(s.name, (heard.norad)::text)) AS satellites,
    (solutions.doa[5])::integer AS satellites_used,
    solutions.calibrated,
    NULLIF(solutions.a[1], 'NaN'::double precision) AS lat,
    NULLIF(solutions.a[2], 'NaN'::double precision) AS lon,
    NULLIF(solutions.a[3], 'NaN'::double precision) AS probability,
    NULLIF(solutions.a[4], 'NaN'::double precision) AS major_km,
    NULLIF(solutions.a[5], 'NaN'::double precision) AS minor_km,
    NULLIF(solutions.a[6], 'NaN'::double precision) AS heading_deg,
    NULLIF(solutions.doa[1], 'NaN'::double precision) AS radius_95_km,
    NULLIF(solutions.b[1], 'NaN'::double precision) AS b_lat,
    NULLIF(solutions.b[2], 'NaN'::double precision) AS b_lon,
    NULLIF(solutions.doa[2], 'NaN'::double precision) AS speed_m_per_s,
    NULLIF(solutions.doa[3], 'NaN'::double precision) AS course_deg
   FROM public.solutions
  WHERE (solutions.norad = 0);


--
-- Name: v_incidents; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_incidents AS
 SELECT incidents.id,
    incidents.hex_id,
    incidents.test,
    incidents.state,
    incidents.first_detection,
    incidents.last_detection,
        CASE
            WHEN (ending.closed_by IS NULL) THEN 'open'::text
            ELSE 'closed'::text
        END AS status,
    ending.closed_by,
    incidents.acknowledged_at,
    NULLIF(incidents.note, ''::text) AS note,
    incidents.alerts,
    incidents.lat,
    incidents.lon
   FROM public.incidents,
    ( SELECT max(bursts."time") AS "time"
           FROM public.bursts
          WHERE (bursts."time" <= now())) newest,
    LATERAL ( SELECT COALESCE(incidents.closed_by,
                CASE
                    WHEN (incidents.expires_at < newest."time") THEN 'silence'::text
                    ELSE NULL::text
                END) AS closed_by) ending;


--
-- Name: v_orbits; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_orbits AS
 SELECT COALESCE(s.name, (norad)::text) AS satellite,
    norad,
    newest.epoch,
    ((abs(EXTRACT(epoch FROM (now() - newest.epoch))))::double precision / (86400)::double precision) AS age_days
   FROM (( SELECT element_sets.norad,
            COALESCE(max(element_sets.epoch) FILTER (WHERE (element_sets.epoch <= (now() + '7 days'::interval))), min(element_sets.epoch)) AS epoch
           FROM public.element_sets
          GROUP BY element_sets.norad) newest
     FULL JOIN public.satellites s USING (norad));


--
-- Name: v_solutions; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_solutions AS
 SELECT solutions."time",
    solutions.hex_id,
    COALESCE(s.name, (solutions.norad)::text) AS satellite,
    solutions.quality,
    NULLIF(solutions.reason, ''::text) AS reason,
    solutions.first_burst,
    solutions.last_burst,
    solutions.bursts,
    solutions.bursts_used,
    solutions.cta_deg,
        CASE
            WHEN (solutions.quality <> 'none'::text) THEN solutions.brackets_tca
            ELSE NULL::boolean
        END AS brackets_tca,
    solutions.carrier_hz,
    solutions.drift_hz_per_min,
    solutions.residual_hz,
    solutions.calibrated,
    NULLIF(solutions.a[1], 'NaN'::double precision) AS lat,
    NULLIF(solutions.a[2], 'NaN'::double precision) AS lon,
    NULLIF(solutions.a[3], 'NaN'::double precision) AS probability,
    NULLIF(solutions.a[4], 'NaN'::double precision) AS major_km,
    NULLIF(solutions.a[5], 'NaN'::double precision) AS minor_km,
    NULLIF(solutions.a[6], 'NaN'::double precision) AS heading_deg,
    NULLIF(solutions.b[1], 'NaN'::double precision) AS b_lat,
    NULLIF(solutions.b[2], 'NaN'::double precision) AS b_lon,
    solutions.processed_data
   FROM (public.solutions
     LEFT JOIN public.satellites s USING (norad))
  WHERE (solutions.norad <> 0);


--
-- Name: v_source_clocks; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_source_clocks AS
 SELECT NULLIF(clock.source, ''::text) AS source,
    percentile_cont((0.5)::double precision) WITHIN GROUP (ORDER BY clock.offset_s) AS offset_s,
    ((2 * count(*) FILTER (WHERE (latest.clock_basis <> 'unsettled'::text))) > count(*)) AS settled,
    count(*) AS passes
   FROM ( SELECT solutions.hex_id,
            solutions.norad,
            solutions.first_burst,
            solutions.last_burst,
            solutions.bursts,
            solutions.bursts_used,
            solutions.quality,
            solutions.reason,
            solutions.tca,
            solutions."time",
            solutions.cta_deg,
            solutions.brackets_tca,
            solutions.carrier_hz,
            solutions.drift_hz_per_min,
            solutions.residual_hz,
            solutions.warming_up,
            solutions.calibrated,
            solutions.rejected_reference,
            solutions.elements_epoch,
            solutions.a,
            solutions.b,
            solutions.points,
            solutions.clock_basis,
            solutions.clock_rank,
            solutions.clock_sources,
            solutions.clock_offsets_s
           FROM public.solutions
          WHERE ((cardinality(solutions.clock_sources) > 1) AND ((solutions.clock_basis <> 'unsettled'::text) OR (solutions.clock_rank = 0)))
          ORDER BY solutions."time" DESC
         LIMIT 100) latest,
    LATERAL UNNEST(latest.clock_sources, latest.clock_offsets_s) clock(source, offset_s)
  WHERE (clock.offset_s IS NOT NULL)
  GROUP BY clock.source;


--
-- Name: v_sources; Type: VIEW; Schema: public; Owner: -
--

CREATE VIEW public.v_sources AS
 SELECT NULLIF(sources.name, ''::text) AS source,
    sources.bursts,
    sources.last_burst,
    (EXTRACT(epoch FROM (now() - sources.last_burst)))::double precision AS age_s
   FROM public.sources;


--
-- Name: withdrawn_bursts; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.withdrawn_bursts (
    withdrawn_at timestamp with time zone DEFAULT now() NOT NULL,
    burst jsonb NOT NULL
);


--
-- Name: withdrawn_element_sets; Type: TABLE; Schema: public; Owner: -
--

CREATE TABLE public.withdrawn_element_sets (
    withdrawn_at timestamp with time zone DEFAULT now() NOT NULL,
    element_set jsonb NOT NULL
);


--
-- Data for Name: alerts; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.alerts (id, incident_id, hex_id, test, type, reason, state, "time", detected_at, norad, source, frequency_hz, received, lat, lon, reference, encoded, doppler, created_at, operator, doa, path) FROM stdin;
1	1	193C000002FFBFF	t	initial	first_detection	unresolved	2026-11-27 01:14:40.123474+00	2026-11-27 01:13:36.551366+00	59051	simulation	406037003.86875457	8C9E0000017FDFF85FA53683E0F00E	43.54489237395637	1.4809429025137262	{}	{}	{59051,1.795741931296842e+15,1.795742080123474e+15,1.795742016551366e+15,4,1,0,43.54489237395637,1.4809429025137262,0.7987278325565057,1.9709802462860408,1.0860044407396705,169.65049883269694,31.860033761650502,59.55030532995356,0.2012721674434943,2.5437555243641965,1.267186338681297,37.35672937603763}	2026-12-24 22:06:42.446208+00		{}	satellite
2	1	193C000002FFBFF	t	confirmation	positions_match	confirmed	2026-11-27 03:00:55.478233+00	2026-11-27 02:54:40.559803+00	59051	simulation	406037022.52614754	8C9E0000017FDFF85FA53683E0F00E	43.55561640063223	1.4802655716591362	{43.55561640063223,1.4802655716591362,2.761365473161575,1.795742080123474e+15}	{}	{59051,1.795747708757598e+15,1.795748455478233e+15,1.795748080559803e+15,16,1,1,43.55860758462377,1.480076605062991,0.9999999999999989,1.0409381984129018,0.26746407620627566,8.427918247545001,41.39746617474338,12.461510460133567,1.1102230246251565e-15,1.9562637471906674,1.280372694396763,110.19386273146921}	2026-12-24 22:06:42.446208+00		{}	satellite
3	2	193C000004FFBFF	t	initial	first_detection	unresolved	2023-08-17 09:09:35.391635+00	2023-08-17 09:00:22.297586+00	49809	simulation	406037001.263425	8C9E0000027FDFFE357D3683E0F00E	43.5587395650465	1.4771124103800777	{}	{}	{}	2026-12-24 22:06:42.599253+00		{1.692262822297586e+15,1.692263375391635e+15,12,0.5205813535872627,1,43.5587395650465,1.4771124103800777,1,0.2547263847082212,0.22511303374527752,35.3667322444868,NULL,NULL,NULL,NULL,NULL,NULL,40890,41174,43566,49809,0,0,0,0,0,0,0,0}	satellite
4	2	193C000004FFBFF	t	update	newer_doa	unresolved	2023-08-17 09:19:29.44448+00	2023-08-17 09:10:23.720553+00	49809	simulation	406037002.50763685	8C9E0000027FDFFE357D3683E0F00E	43.559144469314674	1.477873906471555	{}	{}	{}	2026-12-24 22:06:42.599253+00		{1.692263423720553e+15,1.69226396944448e+15,12,0.35628500350580933,1,43.559144469314674,1.477873906471555,1,0.053513874621469115,0.03964004507939766,63.9773075855013,NULL,NULL,NULL,NULL,NULL,NULL,40890,41174,43566,49809,0,0,0,0,0,0,0,0}	satellite
5	2	193C000004FFBFF	t	update	newer_doa	unresolved	2023-08-17 09:29:32.789397+00	2023-08-17 09:20:20.506157+00	49809	simulation	406037004.0000556	8C9E0000027FDFFE357D3683E0F00E	43.559602708973294	1.4779765931569047	{}	{}	{}	2026-12-24 22:06:42.599253+00		{1.692264020506157e+15,1.692264572789397e+15,12,0.5338101175359274,1,43.559602708973294,1.4779765931569047,1,0.2512564324703599,0.19399061362199266,45.6233472585435,NULL,NULL,NULL,NULL,NULL,NULL,40890,41174,43566,49809,0,0,0,0,0,0,0,0}	satellite
\.


--
-- Data for Name: beacons; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.beacons (hex_id, first_burst, last_burst, bursts, trusted) FROM stdin;
193C000002FFBFF	2026-11-27 01:12:11.296842+00	2026-11-27 11:36:52.089447+00	103	t
193C000004FFBFF	2023-08-17 09:00:22.297586+00	2023-08-17 09:24:31.129235+00	120	t
\.


--
-- Data for Name: bursts; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.bursts (id, "time", norad, frequency_hz, level_dbm, received, self_test, hex_id, valid, source, measured, path, stored_at, time_ns, antenna) FROM stdin;
1	2026-11-27 01:12:11.296842+00	59051	406038834.466	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
2	2026-11-27 01:13:02.698922+00	59051	406037745.483	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
3	2026-11-27 01:13:52.139462+00	59051	406036660.952	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
4	2026-11-27 01:14:40.123474+00	59051	406035620.398	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
5	2026-11-27 02:48:28.757598+00	59051	406045816.97	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
6	2026-11-27 02:49:21.175424+00	59051	406045688.053	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
7	2026-11-27 02:50:09.015577+00	59051	406045480.373	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
8	2026-11-27 02:50:57.288309+00	59051	406045134.514	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
9	2026-11-27 02:51:46.798028+00	59051	406044531.282	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
10	2026-11-27 02:52:35.314405+00	59051	406043505.424	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
11	2026-11-27 02:53:26.344509+00	59051	406041622.675	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
12	2026-11-27 02:54:17.064103+00	59051	406038661.372	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
13	2026-11-27 02:55:04.993907+00	59051	406035320.076	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
14	2026-11-27 02:55:56.16904+00	59051	406032352.196	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
15	2026-11-27 02:56:48.088579+00	59051	406030469.647	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
16	2026-11-27 02:57:35.745135+00	59051	406029478.967	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
17	2026-11-27 02:58:27.381245+00	59051	406028860.94	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
18	2026-11-27 02:59:15.260205+00	59051	406028525.994	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
19	2026-11-27 03:00:06.310136+00	59051	406028313.039	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
20	2026-11-27 03:00:55.478233+00	59051	406028193.258	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
21	2026-11-27 04:29:07.305954+00	59051	406044408.888	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
22	2026-11-27 04:29:55.615122+00	59051	406043909.54	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
23	2026-11-27 04:30:46.624776+00	59051	406043178.03	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
24	2026-11-27 04:31:38.063625+00	59051	406042160.896	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
25	2026-11-27 04:32:29.286841+00	59051	406040810.351	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
26	2026-11-27 04:33:19.169453+00	59051	406039164.475	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
27	2026-11-27 04:34:07.189801+00	59051	406037363.957	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
28	2026-11-27 04:34:56.533725+00	59051	406035478.303	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
29	2026-11-27 04:35:46.209187+00	59051	406033756.587	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
30	2026-11-27 04:36:34.101205+00	59051	406032383.875	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
31	2026-11-27 04:37:25.954534+00	59051	406031243.683	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
32	2026-11-27 04:38:18.1446+00	59051	406030409.195	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
33	2026-11-27 04:39:08.531991+00	59051	406029833.396	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
34	2026-11-27 07:23:58.02425+00	38771	406041081.634	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
35	2026-11-27 07:24:47.838574+00	38771	406040164.207	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
36	2026-11-27 07:25:39.074145+00	38771	406039080.126	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
37	2026-11-27 07:26:27.022471+00	38771	406037966.692	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
38	2026-11-27 07:27:15.735863+00	38771	406036788.001	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
39	2026-11-27 07:28:05.596637+00	38771	406035593.27	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
40	2026-11-27 07:28:56.862439+00	38771	406034442.91	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
41	2026-11-27 07:29:48.020489+00	38771	406033417.844	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
42	2026-11-27 08:10:26.059661+00	57166	406043908.878	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
43	2026-11-27 08:11:14.27586+00	57166	406043370.554	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
44	2026-11-27 08:12:03.015423+00	57166	406042638.656	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
45	2026-11-27 08:12:53.593054+00	57166	406041629.472	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
46	2026-11-27 08:13:44.192663+00	57166	406040329.572	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
47	2026-11-27 08:14:33.31292+00	57166	406038807.845	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
48	2026-11-27 08:15:25.659116+00	57166	406037006.402	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
49	2026-11-27 08:16:17.735315+00	57166	406035218.115	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
50	2026-11-27 08:17:05.637697+00	57166	406033736.148	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
51	2026-11-27 08:17:56.579963+00	57166	406032429.767	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
52	2026-11-27 08:18:46.669921+00	57166	406031429.159	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
53	2026-11-27 08:19:37.71961+00	57166	406030663.799	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
54	2026-11-27 08:20:25.737525+00	57166	406030128.309	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
55	2026-11-27 09:01:58.95403+00	38771	406045969.859	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
56	2026-11-27 09:02:49.252594+00	38771	406045862.025	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
57	2026-11-27 09:03:40.314488+00	38771	406045663.259	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
58	2026-11-27 09:04:31.078101+00	38771	406045311.945	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
59	2026-11-27 09:05:19.335089+00	38771	406044717.058	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
60	2026-11-27 09:06:08.492374+00	38771	406043614.474	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
61	2026-11-27 09:07:00.93672+00	38771	406041417.975	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
62	2026-11-27 09:07:53.071175+00	38771	406037855.471	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
63	2026-11-27 09:08:44.321103+00	38771	406034002.341	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
64	2026-11-27 09:09:32.534752+00	38771	406031409.405	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
65	2026-11-27 09:10:20.29348+00	38771	406029927.41	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
66	2026-11-27 09:11:09.616588+00	38771	406029088.995	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
67	2026-11-27 09:11:58.063498+00	38771	406028630.388	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
68	2026-11-27 09:12:48.201279+00	38771	406028357.5	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
69	2026-11-27 09:13:39.748076+00	38771	406028199.542	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
70	2026-11-27 09:49:25.453613+00	57166	406045973.707	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
71	2026-11-27 09:50:14.246449+00	57166	406045862.159	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
72	2026-11-27 09:51:02.219067+00	57166	406045673.653	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
73	2026-11-27 09:51:52.916153+00	57166	406045336.319	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
74	2026-11-27 09:52:43.795266+00	57166	406044747.469	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
75	2026-11-27 09:53:33.774854+00	57166	406043721.492	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
76	2026-11-27 09:54:25.644647+00	57166	406041822.291	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
77	2026-11-27 09:55:15.058354+00	57166	406038914.313	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
78	2026-11-27 09:56:03.896605+00	57166	406035426.96	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
79	2026-11-27 09:56:55.853594+00	57166	406032340.779	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
80	2026-11-27 09:57:43.44085+00	57166	406030557.375	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
81	2026-11-27 09:58:32.224696+00	57166	406029497.089	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
82	2026-11-27 09:59:23.639122+00	57166	406028865.816	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
83	2026-11-27 10:00:14.309989+00	57166	406028509.01	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
84	2026-11-27 10:01:01.820099+00	57166	406028312.73	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
85	2026-11-27 10:01:52.351517+00	57166	406028191.292	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
86	2026-11-27 10:43:25.184377+00	38771	406043412.86	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
87	2026-11-27 10:44:13.217274+00	38771	406042654.749	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
88	2026-11-27 10:45:01.005745+00	38771	406041677.136	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
89	2026-11-27 10:45:52.763873+00	38771	406040339.274	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
90	2026-11-27 10:46:44.095354+00	38771	406038749.256	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
91	2026-11-27 10:47:31.970809+00	38771	406037118.699	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
92	2026-11-27 10:48:24.271438+00	38771	406035339.686	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
93	2026-11-27 10:49:12.66997+00	38771	406033846.644	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
94	2026-11-27 10:50:05.039731+00	38771	406032498.508	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
95	2026-11-27 10:50:56.162685+00	38771	406031467.64	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
96	2026-11-27 10:51:43.826603+00	38771	406030736.368	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
97	2026-11-27 11:31:53.092361+00	57166	406040881.833	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
98	2026-11-27 11:32:40.738589+00	57166	406039849.683	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
99	2026-11-27 11:33:31.748416+00	57166	406038605.376	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
100	2026-11-27 11:34:21.270177+00	57166	406037313.105	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
101	2026-11-27 11:35:10.408291+00	57166	406036020.264	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
102	2026-11-27 11:36:00.33442+00	57166	406034767.905	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
103	2026-11-27 11:36:52.089447+00	57166	406033602.744	\N	8C9E0000017FDFF85FA53683E0F00E	f	193C000002FFBFF	t	simulation	\N	satellite	2026-12-24 22:06:42.440414+00	0	
104	2023-08-17 09:00:22.297586+00	49809	406037238.305	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.1}	satellite	2026-12-24 22:06:42.590701+00	267	
105	2023-08-17 09:00:22.298898+00	43566	406036688.955	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.5}	satellite	2026-12-24 22:06:42.590701+00	443	
106	2023-08-17 09:00:22.302509+00	41174	406037163.527	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.4}	satellite	2026-12-24 22:06:42.590701+00	738	
107	2023-08-17 09:00:22.303019+00	40890	406036668.964	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,46.4}	satellite	2026-12-24 22:06:42.590701+00	119	
108	2023-08-17 09:01:12.018879+00	49809	406037236.605	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.9}	satellite	2026-12-24 22:06:42.590701+00	61	
109	2023-08-17 09:01:12.020265+00	43566	406036687.345	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.5}	satellite	2026-12-24 22:06:42.590701+00	696	
110	2023-08-17 09:01:12.023816+00	41174	406037157.524	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.5}	satellite	2026-12-24 22:06:42.590701+00	774	
111	2023-08-17 09:01:12.024382+00	40890	406036663.62	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.2}	satellite	2026-12-24 22:06:42.590701+00	232	
112	2023-08-17 09:02:03.333322+00	49809	406037234.798	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.2}	satellite	2026-12-24 22:06:42.590701+00	661	
113	2023-08-17 09:02:03.334771+00	43566	406036685.668	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.7}	satellite	2026-12-24 22:06:42.590701+00	278	
114	2023-08-17 09:02:03.338264+00	41174	406037151.311	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.1}	satellite	2026-12-24 22:06:42.590701+00	554	
115	2023-08-17 09:02:03.338898+00	40890	406036658.091	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.7}	satellite	2026-12-24 22:06:42.590701+00	446	
116	2023-08-17 09:02:55.220032+00	49809	406037233.033	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.6}	satellite	2026-12-24 22:06:42.590701+00	985	
117	2023-08-17 09:02:55.221549+00	43566	406036683.964	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.8}	satellite	2026-12-24 22:06:42.590701+00	958	
118	2023-08-17 09:02:55.224991+00	41174	406037145.013	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41}	satellite	2026-12-24 22:06:42.590701+00	24	
119	2023-08-17 09:02:55.225693+00	40890	406036652.582	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,38.3}	satellite	2026-12-24 22:06:42.590701+00	787	
120	2023-08-17 09:03:45.335339+00	49809	406037231.251	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44}	satellite	2026-12-24 22:06:42.590701+00	956	
121	2023-08-17 09:03:45.336924+00	43566	406036682.368	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.8}	satellite	2026-12-24 22:06:42.590701+00	609	
122	2023-08-17 09:03:45.340307+00	41174	406037138.937	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.5}	satellite	2026-12-24 22:06:42.590701+00	895	
123	2023-08-17 09:03:45.341068+00	40890	406036647.264	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.5}	satellite	2026-12-24 22:06:42.590701+00	73	
124	2023-08-17 09:04:34.262857+00	49809	406037229.529	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.3}	satellite	2026-12-24 22:06:42.590701+00	458	
125	2023-08-17 09:04:34.264511+00	43566	406036680.775	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,46.4}	satellite	2026-12-24 22:06:42.590701+00	421	
126	2023-08-17 09:04:34.267834+00	41174	406037132.957	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42}	satellite	2026-12-24 22:06:42.590701+00	189	
127	2023-08-17 09:04:34.268642+00	40890	406036642.098	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.2}	satellite	2026-12-24 22:06:42.590701+00	142	
128	2023-08-17 09:05:25.732814+00	49809	406037227.722	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.7}	satellite	2026-12-24 22:06:42.590701+00	127	
129	2023-08-17 09:05:25.734531+00	43566	406036679.115	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.3}	satellite	2026-12-24 22:06:42.590701+00	473	
130	2023-08-17 09:05:25.737804+00	41174	406037126.704	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.6}	satellite	2026-12-24 22:06:42.590701+00	932	
131	2023-08-17 09:05:25.73868+00	40890	406036636.673	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,39.4}	satellite	2026-12-24 22:06:42.590701+00	723	
132	2023-08-17 09:06:15.253497+00	49809	406037225.977	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.8}	satellite	2026-12-24 22:06:42.590701+00	363	
133	2023-08-17 09:06:15.255289+00	43566	406036677.475	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.6}	satellite	2026-12-24 22:06:42.590701+00	548	
134	2023-08-17 09:06:15.258497+00	41174	406037120.63	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.5}	satellite	2026-12-24 22:06:42.590701+00	604	
135	2023-08-17 09:06:15.259438+00	40890	406036631.538	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.1}	satellite	2026-12-24 22:06:42.590701+00	660	
136	2023-08-17 09:07:05.78057+00	49809	406037224.192	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,47.7}	satellite	2026-12-24 22:06:42.590701+00	677	
137	2023-08-17 09:07:05.782425+00	43566	406036675.849	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42}	satellite	2026-12-24 22:06:42.590701+00	681	
138	2023-08-17 09:07:05.78559+00	41174	406037114.455	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.9}	satellite	2026-12-24 22:06:42.590701+00	347	
139	2023-08-17 09:07:05.786585+00	40890	406036626.291	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.3}	satellite	2026-12-24 22:06:42.590701+00	106	
140	2023-08-17 09:07:55.555236+00	49809	406037222.472	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.5}	satellite	2026-12-24 22:06:42.590701+00	135	
141	2023-08-17 09:07:55.557157+00	43566	406036674.218	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,46.4}	satellite	2026-12-24 22:06:42.590701+00	59	
142	2023-08-17 09:07:55.560259+00	41174	406037108.358	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,46}	satellite	2026-12-24 22:06:42.590701+00	162	
143	2023-08-17 09:07:55.561316+00	40890	406036621.176	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.6}	satellite	2026-12-24 22:06:42.590701+00	831	
144	2023-08-17 09:08:45.705593+00	49809	406037220.662	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.3}	satellite	2026-12-24 22:06:42.590701+00	197	
145	2023-08-17 09:08:45.707595+00	43566	406036672.576	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.7}	satellite	2026-12-24 22:06:42.590701+00	147	
146	2023-08-17 09:08:45.710645+00	41174	406037102.213	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.7}	satellite	2026-12-24 22:06:42.590701+00	895	
147	2023-08-17 09:08:45.711765+00	40890	406036616.092	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.1}	satellite	2026-12-24 22:06:42.590701+00	598	
148	2023-08-17 09:09:35.385399+00	49809	406037218.87	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.6}	satellite	2026-12-24 22:06:42.590701+00	60	
149	2023-08-17 09:09:35.387462+00	43566	406036670.967	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,46.4}	satellite	2026-12-24 22:06:42.590701+00	935	
150	2023-08-17 09:09:35.390458+00	41174	406037096.053	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.6}	satellite	2026-12-24 22:06:42.590701+00	196	
151	2023-08-17 09:09:35.391635+00	40890	406036611.052	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.8}	satellite	2026-12-24 22:06:42.590701+00	868	
152	2023-08-17 09:10:23.720553+00	49809	406037217.155	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45}	satellite	2026-12-24 22:06:42.590701+00	737	
153	2023-08-17 09:10:23.722673+00	43566	406036669.396	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.4}	satellite	2026-12-24 22:06:42.590701+00	900	
154	2023-08-17 09:10:23.725624+00	41174	406037090.122	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.2}	satellite	2026-12-24 22:06:42.590701+00	406	
155	2023-08-17 09:10:23.726859+00	40890	406036606.114	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.1}	satellite	2026-12-24 22:06:42.590701+00	747	
156	2023-08-17 09:11:14.447196+00	49809	406037215.346	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.7}	satellite	2026-12-24 22:06:42.590701+00	803	
157	2023-08-17 09:11:14.449386+00	43566	406036667.738	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.9}	satellite	2026-12-24 22:06:42.590701+00	127	
158	2023-08-17 09:11:14.452281+00	41174	406037083.858	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.1}	satellite	2026-12-24 22:06:42.590701+00	527	
159	2023-08-17 09:11:14.453579+00	40890	406036601.042	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.3}	satellite	2026-12-24 22:06:42.590701+00	436	
160	2023-08-17 09:12:06.023924+00	49809	406037213.517	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.7}	satellite	2026-12-24 22:06:42.590701+00	104	
161	2023-08-17 09:12:06.026183+00	43566	406036666.065	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.8}	satellite	2026-12-24 22:06:42.590701+00	84	
162	2023-08-17 09:12:06.029035+00	41174	406037077.519	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42}	satellite	2026-12-24 22:06:42.590701+00	272	
163	2023-08-17 09:12:06.030385+00	40890	406036595.951	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.8}	satellite	2026-12-24 22:06:42.590701+00	451	
164	2023-08-17 09:12:56.932416+00	49809	406037211.67	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.5}	satellite	2026-12-24 22:06:42.590701+00	918	
165	2023-08-17 09:12:56.934751+00	43566	406036664.387	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.6}	satellite	2026-12-24 22:06:42.590701+00	297	
166	2023-08-17 09:12:56.937543+00	41174	406037071.217	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.8}	satellite	2026-12-24 22:06:42.590701+00	330	
167	2023-08-17 09:12:56.938965+00	40890	406036590.866	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,40.9}	satellite	2026-12-24 22:06:42.590701+00	233	
168	2023-08-17 09:13:48.854014+00	49809	406037209.803	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.1}	satellite	2026-12-24 22:06:42.590701+00	852	
169	2023-08-17 09:13:48.85642+00	43566	406036662.675	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.3}	satellite	2026-12-24 22:06:42.590701+00	564	
170	2023-08-17 09:13:48.859161+00	41174	406037064.78	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.6}	satellite	2026-12-24 22:06:42.590701+00	859	
171	2023-08-17 09:13:48.860636+00	40890	406036585.783	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.2}	satellite	2026-12-24 22:06:42.590701+00	762	
172	2023-08-17 09:14:36.683792+00	49809	406037208.045	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.7}	satellite	2026-12-24 22:06:42.590701+00	575	
173	2023-08-17 09:14:36.686259+00	43566	406036661.123	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,48.1}	satellite	2026-12-24 22:06:42.590701+00	973	
174	2023-08-17 09:14:36.688955+00	41174	406037058.865	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.9}	satellite	2026-12-24 22:06:42.590701+00	177	
175	2023-08-17 09:14:36.690487+00	40890	406036581.111	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.4}	satellite	2026-12-24 22:06:42.590701+00	661	
176	2023-08-17 09:15:24.590843+00	49809	406037206.343	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.3}	satellite	2026-12-24 22:06:42.590701+00	946	
177	2023-08-17 09:15:24.593373+00	43566	406036659.552	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,47.6}	satellite	2026-12-24 22:06:42.590701+00	282	
178	2023-08-17 09:15:24.596019+00	41174	406037052.933	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.6}	satellite	2026-12-24 22:06:42.590701+00	892	
179	2023-08-17 09:15:24.597606+00	40890	406036576.528	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,40.3}	satellite	2026-12-24 22:06:42.590701+00	491	
180	2023-08-17 09:16:14.570215+00	49809	406037204.52	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,47.5}	satellite	2026-12-24 22:06:42.590701+00	503	
181	2023-08-17 09:16:14.572811+00	43566	406036657.889	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.6}	satellite	2026-12-24 22:06:42.590701+00	433	
182	2023-08-17 09:16:14.575415+00	41174	406037046.751	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.9}	satellite	2026-12-24 22:06:42.590701+00	635	
183	2023-08-17 09:16:14.577062+00	40890	406036571.676	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,39.6}	satellite	2026-12-24 22:06:42.590701+00	637	
184	2023-08-17 09:17:02.685738+00	49809	406037202.775	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,47.9}	satellite	2026-12-24 22:06:42.590701+00	521	
185	2023-08-17 09:17:02.688407+00	43566	406036656.329	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41}	satellite	2026-12-24 22:06:42.590701+00	654	
186	2023-08-17 09:17:02.690952+00	41174	406037040.762	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.7}	satellite	2026-12-24 22:06:42.590701+00	159	
187	2023-08-17 09:17:02.692661+00	40890	406036567.124	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.9}	satellite	2026-12-24 22:06:42.590701+00	775	
188	2023-08-17 09:17:51.62027+00	49809	406037200.995	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.7}	satellite	2026-12-24 22:06:42.590701+00	450	
189	2023-08-17 09:17:51.622999+00	43566	406036654.71	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,47.5}	satellite	2026-12-24 22:06:42.590701+00	570	
190	2023-08-17 09:17:51.625501+00	41174	406037034.651	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,40.6}	satellite	2026-12-24 22:06:42.590701+00	262	
191	2023-08-17 09:17:51.627267+00	40890	406036562.497	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.3}	satellite	2026-12-24 22:06:42.590701+00	792	
192	2023-08-17 09:18:39.359752+00	49809	406037199.226	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.9}	satellite	2026-12-24 22:06:42.590701+00	747	
193	2023-08-17 09:18:39.362546+00	43566	406036653.111	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,40.9}	satellite	2026-12-24 22:06:42.590701+00	984	
194	2023-08-17 09:18:39.365014+00	41174	406037028.718	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.5}	satellite	2026-12-24 22:06:42.590701+00	405	
195	2023-08-17 09:18:39.366828+00	40890	406036558.057	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,39.6}	satellite	2026-12-24 22:06:42.590701+00	628	
196	2023-08-17 09:19:29.437329+00	49809	406037197.396	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.6}	satellite	2026-12-24 22:06:42.590701+00	356	
197	2023-08-17 09:19:29.440189+00	43566	406036651.484	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.9}	satellite	2026-12-24 22:06:42.590701+00	822	
198	2023-08-17 09:19:29.442608+00	41174	406037022.497	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.9}	satellite	2026-12-24 22:06:42.590701+00	768	
199	2023-08-17 09:19:29.44448+00	40890	406036553.357	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,46.7}	satellite	2026-12-24 22:06:42.590701+00	221	
200	2023-08-17 09:20:20.506157+00	49809	406037195.496	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,47.7}	satellite	2026-12-24 22:06:42.590701+00	893	
201	2023-08-17 09:20:20.509083+00	43566	406036649.776	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.8}	satellite	2026-12-24 22:06:42.590701+00	675	
202	2023-08-17 09:20:20.51146+00	41174	406037016.17	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44}	satellite	2026-12-24 22:06:42.590701+00	997	
203	2023-08-17 09:20:20.513391+00	40890	406036548.647	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43}	satellite	2026-12-24 22:06:42.590701+00	710	
204	2023-08-17 09:21:08.224876+00	49809	406037193.761	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.7}	satellite	2026-12-24 22:06:42.590701+00	774	
205	2023-08-17 09:21:08.227868+00	43566	406036648.185	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.6}	satellite	2026-12-24 22:06:42.590701+00	523	
206	2023-08-17 09:21:08.230193+00	41174	406037010.186	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41}	satellite	2026-12-24 22:06:42.590701+00	28	
207	2023-08-17 09:21:08.232186+00	40890	406036544.306	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.2}	satellite	2026-12-24 22:06:42.590701+00	449	
208	2023-08-17 09:22:00.713591+00	49809	406037191.769	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.8}	satellite	2026-12-24 22:06:42.590701+00	622	
209	2023-08-17 09:22:00.716659+00	43566	406036646.464	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,38.4}	satellite	2026-12-24 22:06:42.590701+00	681	
210	2023-08-17 09:22:00.718934+00	41174	406037003.776	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,37.3}	satellite	2026-12-24 22:06:42.590701+00	324	
211	2023-08-17 09:22:00.720993+00	40890	406036539.536	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43}	satellite	2026-12-24 22:06:42.590701+00	978	
212	2023-08-17 09:22:51.202825+00	49809	406037189.912	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.1}	satellite	2026-12-24 22:06:42.590701+00	941	
213	2023-08-17 09:22:51.205963+00	43566	406036644.775	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.6}	satellite	2026-12-24 22:06:42.590701+00	618	
214	2023-08-17 09:22:51.208192+00	41174	406036997.429	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.6}	satellite	2026-12-24 22:06:42.590701+00	409	
215	2023-08-17 09:22:51.210305+00	40890	406036535	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,42.1}	satellite	2026-12-24 22:06:42.590701+00	10	
216	2023-08-17 09:23:41.635776+00	49809	406037188.02	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,44.5}	satellite	2026-12-24 22:06:42.590701+00	562	
217	2023-08-17 09:23:41.638979+00	43566	406036643.15	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,45.7}	satellite	2026-12-24 22:06:42.590701+00	790	
218	2023-08-17 09:23:41.64117+00	41174	406036991.134	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.1}	satellite	2026-12-24 22:06:42.590701+00	682	
219	2023-08-17 09:23:41.643342+00	40890	406036530.499	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,43.5}	satellite	2026-12-24 22:06:42.590701+00	382	
220	2023-08-17 09:24:31.121598+00	49809	406037186.163	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,46.5}	satellite	2026-12-24 22:06:42.590701+00	627	
221	2023-08-17 09:24:31.124872+00	43566	406036641.479	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,46.1}	satellite	2026-12-24 22:06:42.590701+00	423	
222	2023-08-17 09:24:31.127024+00	41174	406036984.995	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,41.8}	satellite	2026-12-24 22:06:42.590701+00	101	
223	2023-08-17 09:24:31.129235+00	40890	406036526.135	\N	8C9E0000027FDFFE357D3683E0F00E	f	193C000004FFBFF	t	simulation	{NULL,NULL,40.1}	satellite	2026-12-24 22:06:42.590701+00	209	
\.


--
-- Data for Name: campaign_fixes; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.campaign_fixes (campaign_id, line, satellite, norad, orbit, tca, cta_deg, hex_id, lat, lon, error_km, brackets_tca, "position") FROM stdin;
3	2	S8	26536	34166	2007-05-09 14:12:00+00	10.8	1C7C4527C0FFBFF	43.568	1.47	1.29	\N	0
3	3	S10	28654	10141	2007-05-09 14:48:00+00	19.8	1C7C4527C0FFBFF	43.562	1.484	0.46	\N	1
3	4	S7	25338	46719	2007-05-09 14:58:00+00	17.6	1C7C4527C0FFBFF	43.569	1.476	1.16	\N	2
3	5	S8	26536	34167	2007-05-09 15:52:00+00	6.8	1C7C4527C0FFBFF	43.569	1.485	1.18	\N	3
3	6	S7	25338	46721	2007-05-09 18:18:00+00	17.2	1C7C4527C0FFBFF	43.566	1.485	0.88	\N	4
3	7	S9	27453	25325	2007-05-09 19:26:00+00	20.8	1C7C4527C0FFBFF	43.569	1.475	1.18	\N	5
3	8	S11	29499	2871	2007-05-09 20:17:00+00	6.1	1C7C4527C0FFBFF	43.561	1.481	0.24	\N	6
3	9	S9	27453	25326	2007-05-09 21:05:00+00	4.7	1C7C4527C0FFBFF	43.565	1.483	0.71	\N	7
3	10	S11	29499	2872	2007-05-09 21:57:00+00	11.8	1C7C4527C0FFBFF	43.557	1.482	0.27	\N	8
3	11	S6	23455	63723	2007-05-09 22:33:00+00	14.4	1C7C4527C0FFBFF	44.038	1.482	53.32	\N	9
\.


--
-- Data for Name: campaign_reports; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.campaign_reports (campaign_id, format, document) FROM stdin;
1	text	Satellite qualitative test summary report (C/S T.007, A.2.5; Appendix A to Annex F)\n  Campaign            1\n  Status              closed\n  Date of issue       2026-12-24\n  Station             not stated\n  Start of the test   2026-11-27 00:00:00\n  End of the test     2026-11-27 12:00:00\n  Beacon model        not stated\n  Beacon 15 Hex ID    193C000002FFBFF\n  Antenna             not stated\n  Battery             not stated\n  Actual location     43.55900 N, 1.47800 E, 0 m\n  Test configuration  not stated\n  Satellites          S13, C15, C16\n  Doppler locations   solved from burst records, at a height of 0 m\n\nThe ID decodes as\n  Protocol       Standard location, test\n  Country        201, Albania\n  Serial number  1\n\nElement sets used by lut406 0.2.0\n  S13  2026-11-26 07:09\n  C15  2026-11-27 07:36\n  C16  2026-11-27 07:20\n\nSat.   Pass  TCA (UTC)              CTA  15 Hex ID         Latitude  Longitude  Error km  Result\nC16   14241  2026-11-27 01:13:36  22.41  193C000002FFBFF   43.54489    1.48094     1.585  does not qualify\nC16   14242  2026-11-27 02:54:41   4.08  193C000002FFBFF   43.55861    1.48008     0.173  waived: The station was down\nC16   14243  2026-11-27 04:34:16  13.19  193C000002FFBFF   43.55800    1.48029     0.216  within 5 km\nS13   73643  2026-11-27 07:27:05  20.38  193C000002FFBFF   43.56453    1.47506     0.659  within 5 km\nC15   17773  2026-11-27 08:15:24  14.04  193C000002FFBFF   43.55892    1.47571     0.185  within 5 km\nS13   73644  2026-11-27 09:08:03   2.07  193C000002FFBFF   43.55907    1.47892     0.075  within 5 km\nC15   17774  2026-11-27 09:55:41   4.00  193C000002FFBFF   43.55925    1.47760     0.043  within 5 km\nS13   73645  2026-11-27 10:47:33  15.01  193C000002FFBFF   43.55868    1.48314     0.417  within 5 km\nC15   17775  2026-11-27 11:34:30  20.23  193C000002FFBFF   43.55609    1.47976     0.353  within 5 km\n\nSolutions within 5 km, of all qualifying passes: 7 of 7 = 100 %\n\n(a) Every qualifying pass (CTA 1 to 21 degrees) gives the beacon's 15 Hex ID:\n    met, 7 of 7 = 100 %\n(b) At least 80 % of their Doppler locations with TCA bracketed are within 5 km:\n    met, 7 of 7 = 100 %\n\nWarnings\n  - There is no orbit of C14, so its passes are left out.\n\nTest engineer: ____________________  Signature: ____________________  Date: __________\n\nVerdict: PASS\n
1	json	{"verdict":"PASS","reasons":[],"warnings":["There is no orbit of C14, so its passes are left out."],"id_criterion":true,"location_criterion":true,"qualifying":7,"with_right_id":7,"within_5km":7,"ratio_percent":100.0,"bracketed":7,"bracketed_within_5km":7,"min_passes":3,"hex_id":"193C000002FFBFF","beacon":{"protocol":"Standard location, test","protocol_code":"1110","beacon_type":null,"use":"test","country_code":201,"country":"Albania","identity":{"serial":1}},"model":null,"configuration":null,"antenna":null,"battery":null,"lat":43.559,"lon":1.478,"height_m":0.0,"from":"2026-11-27T00:00:00Z","to":"2026-11-27T12:00:00Z","satellites":["S13","C15","C16"],"method":"doppler","source":"bursts","campaign":1,"status":"closed","issued_on":"2026-12-24","station":null,"solved_height_m":0.0,"unmatched_waivers":[],"passes":[{"satellite":"C16","orbit":14241,"rise":"2026-11-27T01:08:51Z","tca":"2026-11-27T01:13:36.285Z","set":"2026-11-27T01:18:18Z","cta_deg":22.4057,"qualifies":false,"hex_id":"193C000002FFBFF","bursts":4,"first_burst":"2026-11-27T01:12:11.296842Z","brackets_tca":true,"lat":43.544892,"lon":1.480943,"error_km":1.5853,"status":"not_qualifying","remark":"does not qualify","waiver":null,"printed_error_km":null,"printed_cta_deg":null,"predicted_cta_deg":null},{"satellite":"C16","orbit":14242,"rise":"2026-11-27T02:47:01Z","tca":"2026-11-27T02:54:40.558Z","set":"2026-11-27T03:02:17Z","cta_deg":4.0841,"qualifies":false,"hex_id":"193C000002FFBFF","bursts":16,"first_burst":"2026-11-27T02:48:28.757598Z","brackets_tca":true,"lat":43.558608,"lon":1.480077,"error_km":0.1734,"status":"waived","remark":"waived: The station was down","waiver":"The station was down","printed_error_km":null,"printed_cta_deg":null,"predicted_cta_deg":null},{"satellite":"C16","orbit":14243,"rise":"2026-11-27T04:27:31Z","tca":"2026-11-27T04:34:15.675Z","set":"2026-11-27T04:41:00Z","cta_deg":13.1906,"qualifies":true,"hex_id":"193C000002FFBFF","bursts":13,"first_burst":"2026-11-27T04:29:07.305954Z","brackets_tca":true,"lat":43.558004,"lon":1.480289,"error_km":0.2156,"status":"within_5km","remark":"within 5 km","waiver":null,"printed_error_km":null,"printed_cta_deg":null,"predicted_cta_deg":null},{"satellite":"S13","orbit":73643,"rise":"2026-11-27T07:21:35Z","tca":"2026-11-27T07:27:04.646Z","set":"2026-11-27T07:32:28Z","cta_deg":20.375,"qualifies":true,"hex_id":"193C000002FFBFF","bursts":8,"first_burst":"2026-11-27T07:23:58.024250Z","brackets_tca":true,"lat":43.564534,"lon":1.475058,"error_km":0.6592,"status":"within_5km","remark":"within 5 km","waiver":null,"printed_error_km":null,"printed_cta_deg":null,"predicted_cta_deg":null},{"satellite":"C15","orbit":17773,"rise":"2026-11-27T08:08:37Z","tca":"2026-11-27T08:15:24.000Z","set":"2026-11-27T08:22:06Z","cta_deg":14.0422,"qualifies":true,"hex_id":"193C000002FFBFF","bursts":13,"first_burst":"2026-11-27T08:10:26.059661Z","brackets_tca":true,"lat":43.558916,"lon":1.47571,"error_km":0.1853,"status":"within_5km","remark":"within 5 km","waiver":null,"printed_error_km":null,"printed_cta_deg":null,"predicted_cta_deg":null},{"satellite":"S13","orbit":73644,"rise":"2026-11-27T09:00:18Z","tca":"2026-11-27T09:08:03.088Z","set":"2026-11-27T09:15:43Z","cta_deg":2.0732,"qualifies":true,"hex_id":"193C000002FFBFF","bursts":15,"first_burst":"2026-11-27T09:01:58.954030Z","brackets_tca":true,"lat":43.559068,"lon":1.478922,"error_km":0.0749,"status":"within_5km","remark":"within 5 km","waiver":null,"printed_error_km":null,"printed_cta_deg":null,"predicted_cta_deg":null},{"satellite":"C15","orbit":17774,"rise":"2026-11-27T09:48:06Z","tca":"2026-11-27T09:55:40.827Z","set":"2026-11-27T10:03:13Z","cta_deg":3.9966,"qualifies":true,"hex_id":"193C000002FFBFF","bursts":16,"first_burst":"2026-11-27T09:49:25.453613Z","brackets_tca":true,"lat":43.559252,"lon":1.477598,"error_km":0.0429,"status":"within_5km","remark":"within 5 km","waiver":null,"printed_error_km":null,"printed_cta_deg":null,"predicted_cta_deg":null},{"satellite":"S13","orbit":73645,"rise":"2026-11-27T10:41:02Z","tca":"2026-11-27T10:47:32.962Z","set":"2026-11-27T10:54:01Z","cta_deg":15.0061,"qualifies":true,"hex_id":"193C000002FFBFF","bursts":11,"first_burst":"2026-11-27T10:43:25.184377Z","brackets_tca":true,"lat":43.558685,"lon":1.483141,"error_km":0.4169,"status":"within_5km","remark":"within 5 km","waiver":null,"printed_error_km":null,"printed_cta_deg":null,"predicted_cta_deg":null},{"satellite":"C15","orbit":17775,"rise":"2026-11-27T11:29:15Z","tca":"2026-11-27T11:34:29.683Z","set":"2026-11-27T11:39:43Z","cta_deg":20.2312,"qualifies":true,"hex_id":"193C000002FFBFF","bursts":7,"first_burst":"2026-11-27T11:31:53.092361Z","brackets_tca":true,"lat":43.55609,"lon":1.479764,"error_km":0.3533,"status":"within_5km","remark":"within 5 km","waiver":null,"printed_error_km":null,"printed_cta_deg":null,"predicted_cta_deg":null}],"element_sets":[{"OBJECT_NAME":"METOP-B","NORAD_CAT_ID":38771,"EPOCH":"2026-11-26T07:09:15.471936Z","MEAN_MOTION":14.21475684,"ECCENTRICITY":0.0001605,"INCLINATION":98.6293,"RA_OF_ASC_NODE":18.3873,"ARG_OF_PERICENTER":212.4729,"MEAN_ANOMALY":147.635,"BSTAR":4.7189e-5,"REV_AT_EPOCH":73629},{"OBJECT_NAME":"METEOR-M2 3","NORAD_CAT_ID":57166,"EPOCH":"2026-11-27T07:36:41.660640Z","MEAN_MOTION":14.24057327,"ECCENTRICITY":0.000489,"INCLINATION":98.5878,"RA_OF_ASC_NODE":22.7748,"ARG_OF_PERICENTER":64.4614,"MEAN_ANOMALY":295.707,"BSTAR":9.2708e-6,"REV_AT_EPOCH":17773},{"OBJECT_NAME":"METEOR-M2 4","NORAD_CAT_ID":59051,"EPOCH":"2026-11-27T07:20:07.862784Z","MEAN_MOTION":14.22444521,"ECCENTRICITY":0.0008057,"INCLINATION":98.7262,"RA_OF_ASC_NODE":288.7334,"ARG_OF_PERICENTER":61.7948,"MEAN_ANOMALY":298.4043,"BSTAR":1.2518e-5,"REV_AT_EPOCH":14245}],"version":"0.2.0"}\n
1	csv	satellite,orbit,tca,cta_deg,qualifies,hex_id,brackets_tca,lat,lon,error_km,status,remark,test_from,test_to,test_model,test_beacon,test_beacon_decoded,test_site_lat,test_site_lon,test_configuration,test_ratio_percent,test_id_criterion,test_location_criterion,test_verdict,test_campaign,test_status,test_issued_on,test_station,test_antenna,test_battery,test_method\r\nC16,14241,2026-11-27T01:13:36Z,22.4057,false,193C000002FFBFF,true,43.544892,1.480943,1.5853,not_qualifying,does not qualify,2026-11-27T00:00:00Z,2026-11-27T12:00:00Z,,193C000002FFBFF,"Protocol: Standard location, test; Country: 201, Albania; Serial number: 1",43.559000,1.478000,,100.00,true,true,PASS,1,closed,2026-12-24,,,,doppler\r\nC16,14242,2026-11-27T02:54:41Z,4.0841,false,193C000002FFBFF,true,43.558608,1.480077,0.1734,waived,waived: The station was down,2026-11-27T00:00:00Z,2026-11-27T12:00:00Z,,193C000002FFBFF,"Protocol: Standard location, test; Country: 201, Albania; Serial number: 1",43.559000,1.478000,,100.00,true,true,PASS,1,closed,2026-12-24,,,,doppler\r\nC16,14243,2026-11-27T04:34:16Z,13.1906,true,193C000002FFBFF,true,43.558004,1.480289,0.2156,within_5km,within 5 km,2026-11-27T00:00:00Z,2026-11-27T12:00:00Z,,193C000002FFBFF,"Protocol: Standard location, test; Country: 201, Albania; Serial number: 1",43.559000,1.478000,,100.00,true,true,PASS,1,closed,2026-12-24,,,,doppler\r\nS13,73643,2026-11-27T07:27:05Z,20.3750,true,193C000002FFBFF,true,43.564534,1.475058,0.6592,within_5km,within 5 km,2026-11-27T00:00:00Z,2026-11-27T12:00:00Z,,193C000002FFBFF,"Protocol: Standard location, test; Country: 201, Albania; Serial number: 1",43.559000,1.478000,,100.00,true,true,PASS,1,closed,2026-12-24,,,,doppler\r\nC15,17773,2026-11-27T08:15:24Z,14.0422,true,193C000002FFBFF,true,43.558916,1.475710,0.1853,within_5km,within 5 km,2026-11-27T00:00:00Z,2026-11-27T12:00:00Z,,193C000002FFBFF,"Protocol: Standard location, test; Country: 201, Albania; Serial number: 1",43.559000,1.478000,,100.00,true,true,PASS,1,closed,2026-12-24,,,,doppler\r\nS13,73644,2026-11-27T09:08:03Z,2.0732,true,193C000002FFBFF,true,43.559068,1.478922,0.0749,within_5km,within 5 km,2026-11-27T00:00:00Z,2026-11-27T12:00:00Z,,193C000002FFBFF,"Protocol: Standard location, test; Country: 201, Albania; Serial number: 1",43.559000,1.478000,,100.00,true,true,PASS,1,closed,2026-12-24,,,,doppler\r\nC15,17774,2026-11-27T09:55:41Z,3.9966,true,193C000002FFBFF,true,43.559252,1.477598,0.0429,within_5km,within 5 km,2026-11-27T00:00:00Z,2026-11-27T12:00:00Z,,193C000002FFBFF,"Protocol: Standard location, test; Country: 201, Albania; Serial number: 1",43.559000,1.478000,,100.00,true,true,PASS,1,closed,2026-12-24,,,,doppler\r\nS13,73645,2026-11-27T10:47:33Z,15.0061,true,193C000002FFBFF,true,43.558685,1.483141,0.4169,within_5km,within 5 km,2026-11-27T00:00:00Z,2026-11-27T12:00:00Z,,193C000002FFBFF,"Protocol: Standard location, test; Country: 201, Albania; Serial number: 1",43.559000,1.478000,,100.00,true,true,PASS,1,closed,2026-12-24,,,,doppler\r\nC15,17775,2026-11-27T11:34:30Z,20.2312,true,193C000002FFBFF,true,43.556090,1.479764,0.3533,within_5km,within 5 km,2026-11-27T00:00:00Z,2026-11-27T12:00:00Z,,193C000002FFBFF,"Protocol: Standard location, test; Country: 201, Albania; Serial number: 1",43.559000,1.478000,,100.00,true,true,PASS,1,closed,2026-12-24,,,,doppler\r\n
1	html	<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">\n<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>Satellite qualitative test summary report: 193C000002FFBFF, campaign 1 (closed)</title>\n<style>\n/* Reports are handed in on paper: colour only repeats what the words and shapes already say. */\n\n@page {\n  size: A4;\n  margin: 14mm 15mm;\n\n  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif; }\n}\n\n:root {\n  color-scheme: light;\n  --ink: #16202a;\n  --muted: #566370;\n  --rule: #c5ccd3;\n  --wash: #f1f4f6;\n  --accent: #17558c;\n  --pass: #14663a;\n  --fail: #b01e18;\n  --incomplete: #8a5a00;\n}\n\n* { box-sizing: border-box; }\n\nbody {\n  max-width: 180mm;\n  margin: 0 auto;\n  background: #fff;\n  color: var(--ink);\n  font: 9pt/1.35 "Helvetica Neue", Arial, "Liberation Sans", sans-serif;\n  font-variant-numeric: tabular-nums;\n  print-color-adjust: exact;\n}\n\nheader {\n  display: flex;\n  gap: 6mm;\n  align-items: center;\n  justify-content: space-between;\n  margin-bottom: 3mm;\n  padding-bottom: 2.5mm;\n  border-bottom: 1.2pt solid var(--ink);\n}\n\nh1 { margin: 0; font-size: 15pt; line-height: 1.2; }\nh2 { margin: 4.5mm 0 1.5mm; font-size: 10pt; break-after: avoid; }\np, ul { margin: 1mm 0; }\nul { padding-left: 5mm; }\nli, dd { overflow-wrap: anywhere; }\nli, tr, figure, .keep { break-inside: avoid; }\n\nfooter {\n  margin-top: 4mm;\n  padding-top: 1.5mm;\n  border-top: 0.5pt solid var(--rule);\n  break-before: avoid;\n}\n\nfooter, figcaption, .note { color: var(--muted); font-size: 8pt; }\n.muted { color: var(--muted); }\n.hex { font-family: "DejaVu Sans Mono", Menlo, Consolas, monospace; font-size: 0.92em; }\n.pass { color: var(--pass); }\n.fail { color: var(--fail); font-weight: bold; }\n.incomplete { color: var(--incomplete); }\n\n.verdict {\n  padding: 1.5mm 5mm;\n  border: 1.5pt solid currentColor;\n  border-radius: 1mm;\n  font-size: 14pt;\n  font-weight: bold;\n  letter-spacing: 0.06em;\n}\n\n.columns { display: grid; grid-template-columns: 1fr 1fr; gap: 0 7mm; align-items: start; }\n.wider-left { grid-template-columns: 4fr 3fr; }\n.columns > * { min-width: 0; }\n.uneven { grid-template-columns: 3fr 2fr; }\n.figures { margin-top: 3mm; row-gap: 3mm; }\n.figures .wide { grid-column: 1 / -1; }\n\n.facts { display: grid; grid-template-columns: fit-content(42%) 1fr; gap: 0.6mm 4mm; margin: 0; }\n.facts dt { color: var(--muted); }\n.facts dd { margin: 0; }\n\ntable { width: 100%; border-collapse: collapse; }\nth, td { padding: 0.6mm 1.4mm; border-bottom: 0.5pt solid var(--rule); text-align: left; }\nthead th { background: var(--wash); font-size: 8pt; vertical-align: bottom; }\n.number { text-align: right; }\ntd.number, .compact td { white-space: nowrap; }\n.compact { font-size: 8pt; }\n.passes th, .passes td { padding: 0.45mm 1mm; vertical-align: baseline; }\n.passes thead th { font-size: 7.5pt; vertical-align: bottom; }\n.passes td.wraps, .compact td.wraps { white-space: normal; overflow-wrap: anywhere; }\n.passes .hex { min-width: calc(15.2ch + 3.2mm); }\n.passes .remark { min-width: 24mm; }\n.passes .number + :not(.number) { padding-left: 2.2mm; }\n\n.limits td.result { min-width: 18mm; }\n.limits td, .summary td, .summary th { padding-top: 0.35mm; padding-bottom: 0.35mm; }\n.facts.roomy { grid-template-columns: fit-content(62%) 1fr; }\n\n/* A dossier. */\n.sheet { break-before: page; }\n.brief { margin-top: 7mm; }\n.running { margin-bottom: 2mm; color: var(--accent); font-weight: bold; }\n.stamp { padding: 1mm 2mm; border: 1pt solid var(--incomplete); color: var(--incomplete); font-weight: bold; }\n.summary tbody th { padding-top: 1.6mm; border-bottom-color: var(--ink); }\n.summary .value { text-align: center; }\n.summary { min-width: 175mm; table-layout: fixed; font-size: 7.5pt; }\n.summary :is(td, th) { padding-right: 0.8mm; padding-left: 0.8mm; }\n.summary .parameter { width: 42mm; }\n.summary .range { width: 29mm; }\n.summary .unit { width: 13mm; }\n.summary .outcome { width: 21mm; }\n.compact td.words, .summary td.wraps { white-space: normal; overflow-wrap: break-word; }\n\nfigure { margin: 0; }\n.plot { display: block; width: 100%; height: auto; }\n.plot text { fill: var(--muted); font-size: 10px; }\n.plot text.label { fill: var(--ink); }\n.plot .frame { fill: none; stroke: var(--muted); stroke-width: 0.8; }\n.plot .grid { stroke: #e2e6ea; stroke-width: 0.6; }\n.plot .band { fill: #e7f2eb; }\n.plot .limit { fill: none; stroke: var(--ink); stroke-dasharray: 4 3; }\n.plot .curve { fill: none; stroke: var(--accent); stroke-width: 1.1; stroke-linejoin: round; }\n.plot .series1 { stroke: #b0561e; stroke-dasharray: 7 2; }\n.plot .series2 { stroke: #14663a; stroke-dasharray: 1.5 1.5; }\n.plot .series3 { stroke: #6d3f91; stroke-dasharray: 7 2 1.5 2; }\n.plot .series4 { stroke: var(--muted); stroke-width: 2; }\n.plot .reference { fill: none; stroke: var(--ink); stroke-width: 0.9; }\n.plot .point { fill: var(--accent); fill-opacity: 0.8; stroke: #fff; stroke-width: 0.5; }\n.plot .hollow { fill: none; stroke: var(--muted); }\n.plot .bad { fill: none; stroke: var(--fail); stroke-width: 1.6; }\n\n@media screen {\n  body { max-width: 200mm; padding: 8mm 5mm; }\n  .scrolls { overflow-x: auto; }\n  .sheet { margin-top: 14mm; }\n}\n\n@media screen and (max-width: 150mm) {\n  .columns { grid-template-columns: 1fr; }\n  header { flex-wrap: wrap; }\n\n  /* On a phone a limit row takes two lines, so that its result is never out of sight. */\n  .limits tr { display: flex; flex-wrap: wrap; border-bottom: 0.5pt solid var(--rule); }\n  .limits :is(td, th) { border: 0; }\n  .limits :is(td, th):first-child { flex-basis: 100%; font-weight: bold; }\n  .limits :is(td, th):nth-child(3) { order: 1; flex-basis: 52%; color: var(--muted); }\n  .limits :is(td, th):nth-child(2) { order: 2; flex-basis: 48%; color: var(--muted); }\n  .limits .number { order: 3; flex-basis: 26%; text-align: left; }\n  .limits :is(td, th):last-child { order: 4; }\n  .limits thead tr { background: var(--wash); }\n}\n</style>\n</head>\n<body>\n<style>\n@page { @top-left { content: "Satellite qualitative test summary report: 193C000002FFBFF, campaign 1 (closed)"; font: 8pt sans-serif; } }\nh1 { font-size: 13pt; }\n@media (min-width: 150mm) { .facts.paired { grid-template-columns: repeat(3, auto auto); } }\n.status { margin-left: auto; font-weight: bold; letter-spacing: 0.06em; text-transform: uppercase; }\n.signatures { display: grid; grid-template-columns: 2fr 2fr 1fr; gap: 0 6mm; }\n.signatures span { margin-top: 9mm; border-top: 0.5pt solid var(--ink); font-size: 8pt; }\n</style>\n<header>\n<div>\n<h1>Satellite qualitative test summary report</h1>\n<div class="muted">C/S T.007, A.2.5; Appendix A to Annex F</div>\n</div>\n<div class="status">closed</div><div class="verdict pass">PASS</div>\n</header>\n<div class="columns wider-left">\n<section>\n<h2>Test</h2>\n<dl class="facts">\n<dt>Campaign</dt><dd>1</dd>\n<dt>Status</dt><dd>closed</dd>\n<dt>Date of issue</dt><dd>2026-12-24</dd>\n<dt>Station</dt><dd>not stated</dd>\n<dt>Start of the test</dt><dd>2026-11-27 00:00:00</dd>\n<dt>End of the test</dt><dd>2026-11-27 12:00:00</dd>\n<dt>Beacon model</dt><dd>not stated</dd>\n<dt>Beacon 15 Hex ID</dt><dd>193C000002FFBFF</dd>\n<dt>Antenna</dt><dd>not stated</dd>\n<dt>Battery</dt><dd>not stated</dd>\n<dt>Actual location</dt><dd>43.55900 N, 1.47800 E, 0 m</dd>\n<dt>Test configuration</dt><dd>not stated</dd>\n<dt>Satellites</dt><dd>S13, C15, C16</dd>\n<dt>Doppler locations</dt><dd>solved from burst records, at a height of 0 m</dd>\n</dl>\n</section>\n<figure>\n<svg class="plot" viewBox="-48 -8 300 280" role="img" aria-label="Locations around the actual location, with the 5 km circle">\n<path class="grid" d="M0.0 240.0L0.0 0.0"/>\n<text x="0.0" y="253.0" text-anchor="middle">-6</text>\n<path class="grid" d="M40.0 240.0L40.0 0.0"/>\n<text x="40.0" y="253.0" text-anchor="middle">-4</text>\n<path class="grid" d="M80.0 240.0L80.0 0.0"/>\n<text x="80.0" y="253.0" text-anchor="middle">-2</text>\n<path class="grid" d="M120.0 240.0L120.0 0.0"/>\n<text x="120.0" y="253.0" text-anchor="middle">0</text>\n<path class="grid" d="M160.0 240.0L160.0 0.0"/>\n<text x="160.0" y="253.0" text-anchor="middle">2</text>\n<path class="grid" d="M200.0 240.0L200.0 0.0"/>\n<text x="200.0" y="253.0" text-anchor="middle">4</text>\n<path class="grid" d="M240.0 240.0L240.0 0.0"/>\n<text x="240.0" y="253.0" text-anchor="middle">6</text>\n<text x="120.0" y="267.0" text-anchor="middle">East (km)</text>\n<path class="grid" d="M0.0 240.0L240.0 240.0"/>\n<text x="-4" y="243.5" text-anchor="end">-6</text>\n<path class="grid" d="M0.0 200.0L240.0 200.0"/>\n<text x="-4" y="203.5" text-anchor="end">-4</text>\n<path class="grid" d="M0.0 160.0L240.0 160.0"/>\n<text x="-4" y="163.5" text-anchor="end">-2</text>\n<path class="grid" d="M0.0 120.0L240.0 120.0"/>\n<text x="-4" y="123.5" text-anchor="end">0</text>\n<path class="grid" d="M0.0 80.0L240.0 80.0"/>\n<text x="-4" y="83.5" text-anchor="end">2</text>\n<path class="grid" d="M0.0 40.0L240.0 40.0"/>\n<text x="-4" y="43.5" text-anchor="end">4</text>\n<path class="grid" d="M0.0 0.0L240.0 0.0"/>\n<text x="-4" y="3.5" text-anchor="end">6</text>\n<text transform="rotate(-90)" x="-120.0" y="-38" text-anchor="middle">North (km)</text>\n<path class="reference" d="M0.0 120.0L240.0 120.0"/>\n<path class="reference" d="M120.0 240.0L120.0 0.0"/>\n<circle class="limit" cx="120.0" cy="120.0" r="100.0"/>\n<circle class="hollow" cx="124.8" cy="151.3" r="2.8"/>\n<circle class="hollow" cx="123.4" cy="120.9" r="2.8"/>\n<circle class="point" cx="123.7" cy="122.2" r="2.8"/>\n<circle class="point" cx="115.2" cy="107.7" r="2.8"/>\n<circle class="point" cx="116.3" cy="120.2" r="2.8"/>\n<circle class="point" cx="121.5" cy="119.8" r="2.8"/>\n<circle class="point" cx="119.4" cy="119.4" r="2.8"/>\n<circle class="point" cx="128.3" cy="120.7" r="2.8"/>\n<circle class="point" cx="122.9" cy="126.5" r="2.8"/>\n<rect class="frame" width="240" height="240"/>\n</svg>\n<figcaption>Doppler locations around the actual location, with the 5&nbsp;km circle.\nCross: falls short. Ring: does not count.</figcaption>\n</figure>\n</div>\n<h2>The ID decodes as</h2>\n<dl class="facts paired">\n<dt>Protocol</dt><dd>Standard location, test</dd>\n<dt>Country</dt><dd>201, Albania</dd>\n<dt>Serial number</dt><dd>1</dd>\n</dl>\n<section class="keep">\n<h2>Result</h2>\n<table>\n<tbody>\n<tr><th>(a)</th><td>Every qualifying pass (CTA 1 to 21 degrees) gives the beacon&#39;s 15 Hex ID</td><td class="number">7 of 7 = 100 %</td><td class="number pass">met</td></tr>\n<tr><th>(b)</th><td>At least 80 % of their Doppler locations with TCA bracketed are within 5 km</td><td class="number">7 of 7 = 100 %</td><td class="number pass">met</td></tr>\n<tr><th>Ratio</th><td>Solutions within 5 km, of all qualifying passes</td><td class="number">7 of 7 = 100 %</td><td></td></tr>\n</tbody>\n</table>\n</section>\n<h2>Passes waived by the test engineer</h2>\n<ul>\n<li>C16 at 2026-11-27 02:54: The station was down</li>\n</ul>\n<h2>Warnings</h2>\n<ul>\n<li>There is no orbit of C14, so its passes are left out.</li>\n</ul>\n<h2>Passes</h2>\n<div class="scrolls">\n<table class="compact passes">\n<thead>\n<tr><th>Satellite ID</th><th class="number">Pass number</th><th>Time of closest approach (TCA)</th><th class="number">CTA (°)</th><th>15 Hex ID provided by LUT</th>\n<th class="number">Doppler latitude</th><th class="number">Doppler longitude</th>\n<th class="number">Location error (km)</th><th>Result</th></tr>\n</thead>\n<tbody>\n<tr class="muted"><td class="wraps">C16</td><td class="number">14241</td><td>2026-11-27 01:13:36</td><td class="number">22.41</td><td class="wraps hex">193C000002FFBFF</td><td class="number">43.54489</td><td class="number">1.48094</td><td class="number">1.585</td><td class="wraps remark">does not qualify</td></tr>\n<tr class="muted"><td class="wraps">C16</td><td class="number">14242</td><td>2026-11-27 02:54:41</td><td class="number">4.08</td><td class="wraps hex">193C000002FFBFF</td><td class="number">43.55861</td><td class="number">1.48008</td><td class="number">0.173</td><td class="wraps remark">waived (see above)</td></tr>\n<tr><td class="wraps">C16</td><td class="number">14243</td><td>2026-11-27 04:34:16</td><td class="number">13.19</td><td class="wraps hex">193C000002FFBFF</td><td class="number">43.55800</td><td class="number">1.48029</td><td class="number">0.216</td><td class="wraps remark">within 5 km</td></tr>\n<tr><td class="wraps">S13</td><td class="number">73643</td><td>2026-11-27 07:27:05</td><td class="number">20.38</td><td class="wraps hex">193C000002FFBFF</td><td class="number">43.56453</td><td class="number">1.47506</td><td class="number">0.659</td><td class="wraps remark">within 5 km</td></tr>\n<tr><td class="wraps">C15</td><td class="number">17773</td><td>2026-11-27 08:15:24</td><td class="number">14.04</td><td class="wraps hex">193C000002FFBFF</td><td class="number">43.55892</td><td class="number">1.47571</td><td class="number">0.185</td><td class="wraps remark">within 5 km</td></tr>\n<tr><td class="wraps">S13</td><td class="number">73644</td><td>2026-11-27 09:08:03</td><td class="number">2.07</td><td class="wraps hex">193C000002FFBFF</td><td class="number">43.55907</td><td class="number">1.47892</td><td class="number">0.075</td><td class="wraps remark">within 5 km</td></tr>\n<tr><td class="wraps">C15</td><td class="number">17774</td><td>2026-11-27 09:55:41</td><td class="number">4.00</td><td class="wraps hex">193C000002FFBFF</td><td class="number">43.55925</td><td class="number">1.47760</td><td class="number">0.043</td><td class="wraps remark">within 5 km</td></tr>\n<tr><td class="wraps">S13</td><td class="number">73645</td><td>2026-11-27 10:47:33</td><td class="number">15.01</td><td class="wraps hex">193C000002FFBFF</td><td class="number">43.55868</td><td class="number">1.48314</td><td class="number">0.417</td><td class="wraps remark">within 5 km</td></tr>\n<tr><td class="wraps">C15</td><td class="number">17775</td><td>2026-11-27 11:34:30</td><td class="number">20.23</td><td class="wraps hex">193C000002FFBFF</td><td class="number">43.55609</td><td class="number">1.47976</td><td class="number">0.353</td><td class="wraps remark">within 5 km</td></tr>\n</tbody>\n</table>\n</div>\n<p class="note">CTA: cross-track angle. Errors are WGS 84 geodesics from the actual location to solution A. Grey rows do\nnot count. Epochs of the element sets used: <b>S13</b> 2026-11-26 07:09; <b>C15</b> 2026-11-27 07:36; <b>C16</b> 2026-11-27 07:20.</p>\n<div class="signatures keep"><span>Test engineer</span><span>Signature</span><span>Date</span></div>\n\n<footer>Produced by lut406 0.2.0. All times are UTC.</footer>\n</body>\n</html>\n
\.


--
-- Data for Name: campaign_waivers; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.campaign_waivers (campaign_id, tca, norad, reason) FROM stdin;
1	2026-11-27 02:54:40.558187+00	59051	The station was down
\.


--
-- Data for Name: campaigns; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.campaigns (id, hex_id, lat, lon, height_m, starts_at, ends_at, satellites, model, configuration, min_passes, has_table, refused_rows, created_at, closed_at, verdict, antenna, battery, station, start_chosen, end_chosen, bare_times, method) FROM stdin;
1	193C000002FFBFF	43.559	1.478	0	2026-11-27 00:00:00+00	2026-11-27 12:00:00+00	{}			3	f	0	2026-12-24 22:06:42.481558+00	2026-12-24 22:06:42.501678+00	PASS				t	t	f	doppler
2	193C000002FFBFF	43.559	1.478	0	2026-11-27 00:00:00+00	2026-11-27 12:00:00+00	{}			3	f	0	2026-12-24 22:06:42.510601+00	\N	\N				t	t	f	doppler
3	1C7C4527C0FFBFF	43.559	1.48	0	2007-05-01 00:00:00+00	2007-06-15 00:00:00+00	{}			5	t	0	2026-12-24 22:06:42.511849+00	\N	\N				t	t	f	doppler
4	193C000004FFBFF	43.559	1.478	0	2023-08-17 09:00:00+00	2023-08-17 09:30:00+00	{}			3	f	0	2026-12-24 22:06:42.631734+00	\N	\N				t	t	f	doa
\.


--
-- Data for Name: combined_positions; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.combined_positions (hex_id, fix, passes) FROM stdin;
193C000002FFBFF	{43.5588785309942,1.478871537352422,1,0.28558662692559134,0.15472824267471944,10.400144358075734}	9
193C000004FFBFF	{43.559144469314674,1.477873906471555,1,0.05352682571723674,0.039657527258489006,63.9773075855013}	1
\.


--
-- Data for Name: deliveries; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.deliveries (id, alert_id, webhook, hex_id, message_id, state, attempts, created_at, due_at, leased_until, finished_at, last_error) FROM stdin;
1	1	rcc	193C000002FFBFF	875bafa8-cf87-4567-b07d-99f6309703d8	pending	1	2026-12-24 22:06:42.446208+00	2026-12-24 22:06:43.491469+00	-infinity	\N	Couldn't connect to server
2	2	rcc	193C000002FFBFF	62091a0c-7def-48d8-b185-35c26494b207	pending	0	2026-12-24 22:06:42.446208+00	2026-12-24 22:06:43.491469+00	-infinity	\N	
3	3	rcc	193C000004FFBFF	b024881d-3407-4877-a080-ee97c8562875	pending	1	2026-12-24 22:06:42.599253+00	2026-12-24 22:06:43.698108+00	-infinity	\N	Couldn't connect to server
4	4	rcc	193C000004FFBFF	2d7a2043-fc8e-4bb0-b906-d16443854259	pending	0	2026-12-24 22:06:42.599253+00	2026-12-24 22:06:43.698108+00	-infinity	\N	
5	5	rcc	193C000004FFBFF	9f35335f-954a-4a37-8217-49815792ade3	pending	0	2026-12-24 22:06:42.599253+00	2026-12-24 22:06:43.698108+00	-infinity	\N	
\.


--
-- Data for Name: element_sets; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.element_sets (norad, epoch, name, mean_motion_rev_per_day, eccentricity, inclination_deg, ascending_node_deg, argument_of_perigee_deg, mean_anomaly_deg, bstar, revolution) FROM stdin;
25338	2026-11-26 06:39:39.098304+00	NOAA 15	14.27186994	0.0009405	98.4987	346.4749	227.9818	132.0563	4.3803e-05	48441
28654	2026-11-26 06:21:18.25344+00	NOAA 18	14.13756507	0.0014996	98.8	47.4888	53.2453	307.0094	4.5989e-05	10921
33591	2026-11-26 07:01:34.158144+00	NOAA 19	14.13495687	0.0012791	98.9362	41.1425	293.0497	66.9326	3.7083e-05	91738
38771	2026-11-26 07:09:15.471936+00	METOP-B	14.21475684	0.0001605	98.6293	18.3873	212.4729	147.635	4.7189e-05	73629
57166	2026-11-27 07:36:41.66064+00	METEOR-M2 3	14.24057327	0.000489	98.5878	22.7748	64.4614	295.707	9.2708e-06	17773
59051	2026-11-27 07:20:07.862784+00	METEOR-M2 4	14.22444521	0.0008057	98.7262	288.7334	61.7948	298.4043	1.2518e-05	14245
38857	2023-08-16 13:33:46.152864+00	GSAT0103 (GALILEO-FM3)	1.7047392	0.0004459	55.2758	130.0095	271.6353	88.361	0	6749
40128	2023-08-13 05:51:38.638944+00	GSAT0201 (GALILEO 5)	1.85519277	0.1609829	49.9549	315.4514	139.5351	233.646	0	6098
40129	2023-08-17 06:38:19.658688+00	GSAT0202 (GALILEO 6)	1.85519996	0.1607575	49.971	314.3614	140.4974	232.4232	0	6125
40544	2023-08-17 11:29:20.871456+00	GSAT0203 (GALILEO 7)	1.70476343	0.0002462	56.9027	9.7574	219.5346	140.4437	0	5222
40889	2023-08-15 03:41:39.934752+00	GSAT0205 (GALILEO 9)	1.70473692	0.0003205	55.3734	250.2542	356.8713	3.19	0	4933
40890	2023-08-14 04:50:06.386784+00	GSAT0206 (GALILEO 10)	1.70473689	0.0002087	55.3731	250.2761	320.3523	39.6989	0	4934
41174	2023-08-17 07:20:42.543744+00	GSAT0209 (GALILEO 12)	1.70474014	0.0003602	55.2934	129.696	324.977	35.0529	0	4771
41175	2023-08-15 04:18:09.94752+00	GSAT0208 (GALILEO 11)	1.70474019	0.0003197	55.2911	129.7526	324.7074	35.3084	0	4767
41859	2023-08-17 00:19:10.585344+00	GSAT0207 (GALILEO 15)	1.70473971	0.0003589	54.9557	129.7803	306.6215	53.3965	0	4197
41860	2023-08-15 02:35:50.591616+00	GSAT0212 (GALILEO 16)	1.70474206	0.0002743	54.9528	129.8301	342.019	18.0072	0	4197
41861	2023-08-16 01:27:28.188288+00	GSAT0213 (GALILEO 17)	1.70472832	0.0003288	54.9555	129.8097	280.9624	79.0441	0	4198
41862	2023-08-16 04:59:28.032576+00	GSAT0214 (GALILEO 18)	1.70472626	0.000253	54.9536	129.7997	289.0178	70.9995	0	4198
43055	2023-08-15 12:34:12.870912+00	GSAT0215 (GALILEO 19)	1.70474401	0.0003725	55.4959	250.044	265.2975	94.7212	0	3531
43056	2023-08-16 09:39:16.09344+00	GSAT0216 (GALILEO 20)	1.70474509	0.0005266	55.4956	250.0195	271.9404	88.0561	0	3531
43057	2023-08-16 14:56:34.01808+00	GSAT0217 (GALILEO 21)	1.70474506	0.0004578	55.4946	250.0126	282.8838	77.1207	0	3533
43058	2023-08-15 16:04:05.722752+00	GSAT0218 (GALILEO 22)	1.70474462	0.0005726	55.4925	250.0363	270.2331	89.7618	0	3531
43564	2023-08-15 13:39:32.777568+00	GSAT0221 (GALILEO 25)	1.70476217	0.000203	57.2833	9.7324	255.4647	104.5073	0	3150
43565	2023-08-15 04:48:52.132032+00	GSAT0222 (GALILEO 26)	1.70475974	0.0002748	57.2865	9.7433	202.0027	157.9802	0	3153
43566	2023-08-16 00:13:44.809824+00	GSAT0219 (GALILEO 23)	1.70476211	0.0001116	57.286	9.7237	264.7199	95.2619	0	3152
43567	2023-08-16 05:31:07.533984+00	GSAT0220 (GALILEO 24)	1.70476209	0.000153	57.2856	9.7181	254.432	105.5457	0	3150
49809	2023-08-15 06:17:11.675616+00	GSAT0223 (GALILEO 27)	1.70476369	0.0002983	57.2773	9.64	162.4004	53.7536	0	1049
49810	2023-08-17 01:43:42.287808+00	GSAT0224 (GALILEO 28)	1.704764	0.000268	57.2785	9.5898	153.0389	206.4829	0	1055
\.


--
-- Data for Name: incident_notes; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.incident_notes (id, incident_id, "time", text) FROM stdin;
1	1	2026-12-24 22:06:42.635856+00	Ours
\.


--
-- Data for Name: incidents; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.incidents (id, hex_id, received, test, first_detection, last_detection, expires_at, closed_by, state, alerts, lat, lon, reference, encoded, passes, told_reference, told_encoded, told_doppler, last_distress, cancellations, acknowledged_at, note, ended_at, merged_into, operator, doas, told_doa, least_told_radius_km, told_rotating) FROM stdin;
2	193C000004FFBFF	8C9E0000027FDFFE357D3683E0F00E	t	2023-08-17 09:00:22.297586+00	2023-08-17 09:24:31.129235+00	2023-08-18 03:24:31.129235+00	\N	unresolved	3	43.55967385431677	1.477200928729812	{}	{}	{}	{}	{}	{}	2023-08-17 09:24:31.129235+00	{}	\N		\N	\N		{1.692262822297586e+15,1.692263375391635e+15,12,0.5205813535872627,1,43.5587395650465,1.4771124103800777,1,0.2547263847082212,0.22511303374527752,35.3667322444868,NULL,NULL,NULL,NULL,NULL,NULL,40890,41174,43566,49809,0,0,0,0,0,0,0,0,1.692263423720553e+15,1.69226396944448e+15,12,0.35628500350580933,1,43.559144469314674,1.477873906471555,1,0.053513874621469115,0.03964004507939766,63.9773075855013,NULL,NULL,NULL,NULL,NULL,NULL,40890,41174,43566,49809,0,0,0,0,0,0,0,0,1.692264020506157e+15,1.692264271129235e+15,6,0.5832351426555715,1,43.55967385431677,1.477200928729812,1,0.2903659025660561,0.21766639066927843,51.75296374122822,NULL,NULL,NULL,NULL,NULL,NULL,40890,41174,43566,49809,0,0,0,0,0,0,0,0}	{1.692264020506157e+15,1.692264572789397e+15,12,0.5338101175359274,1,43.559602708973294,1.4779765931569047,1,0.2512564324703599,0.19399061362199266,45.6233472585435,NULL,NULL,NULL,NULL,NULL,NULL,40890,41174,43566,49809,0,0,0,0,0,0,0,0}	0.35628500350580933	{}
1	193C000002FFBFF	8C9E0000017FDFF85FA53683E0F00E	t	2026-11-27 01:12:11.296842+00	2026-11-27 11:36:52.089447+00	2026-11-28 05:36:52.089447+00	\N	confirmed	2	43.55753236958583	1.4816413285648626	{43.55753236958583,1.4816413285648626,1.9480690164064969,1.795776703826603e+15}	{}	{59051,1.795741931296842e+15,1.795742080123474e+15,1.795742016551366e+15,4,1,0,43.54489237395637,1.4809429025137262,0.7987278325565057,1.9709802462860408,1.0860044407396705,169.65049883269694,31.860033761650502,59.55030532995356,0.2012721674434943,2.5437555243641965,1.267186338681297,37.35672937603763,59051,1.795747708757598e+15,1.795748455478233e+15,1.795748080559803e+15,16,1,1,43.55860758462377,1.480076605062991,0.9999999999999989,1.0409381984129018,0.26746407620627566,8.427918247545001,41.39746617474338,12.461510460133567,1.1102230246251565e-15,1.9562637471906674,1.280372694396763,110.19386273146921,59051,1.795753747305954e+15,1.795754348531991e+15,1.795754055676708e+15,13,1,1,43.558003604798714,1.4802890377651936,0.999999999981972,0.6857763010805215,0.5690272847018204,5.054190089665413,50.52297068528477,-35.238381026350154,1.8028023518468217e-11,1.3567452814635332,1.3044293779503038,106.0926023289958,38771,1.79576423802425e+15,1.795764588020489e+15,1.79576442454168e+15,8,1,0,43.56453356063743,1.4750575705234426,0.9999948231579446,0.9803268922718018,0.8030544926705113,78.45875727690155,33.25324126164489,54.019685112014415,5.176842055365505e-06,2.1001231993953393,1.6104082430559477,127.9630454935315,57166,1.795767026059661e+15,1.795767625737525e+15,1.79576732400259e+15,13,1,1,43.55891625575772,1.4757100535663605,0.9999999902498534,0.7011881866746776,0.6088223890349591,119.97399091501437,36.40780857536344,38.007722420788184,9.75014657900175e-09,1.661417480920834,1.4216919358249174,119.25660709854557,38771,1.79577011895403e+15,1.795770819748076e+15,1.795770483084587e+15,15,1,1,43.559068018446695,1.4789223075220725,0.9999999999999987,1.1701461202983383,0.4125397365149155,11.153485812353269,42.448820335183626,7.194486493546152,1.3322676295501878e-15,1.4708615662697193,1.420591635325082,140.38665652832535,57166,1.795772965453613e+15,1.795773712351517e+15,1.795773340825037e+15,16,1,1,43.55925210686499,1.4775984676124854,0.999999999999998,0.9743213780167792,0.2822827206703133,15.632137802429288,45.57140653984011,-9.01654810856448,1.9984014443252818e-15,1.8229481707160713,1.236185490010191,102.411374338127,38771,1.795776205184377e+15,1.795776703826603e+15,1.795776452934537e+15,11,1,1,43.558684514907995,1.4831411013304037,0.999999976686844,0.8709670263122578,0.7764871380437516,14.00283221813674,51.44686046890164,-40.80777233925463,2.3313155961268706e-08,1.5944133154648736,1.4779039741435596,164.37396180518135,57166,1.795779113092361e+15,1.795779412089447e+15,1.795779269709518e+15,7,1,0,43.55609040339746,1.4797644063974698,0.9999745005120989,0.9743645219562052,0.7360750310804985,134.17085090827763,54.266435675128214,-57.905414873502096,2.54994879010928e-05,2.432151990455179,1.3085762228050994,79.15174195723799}	{43.55561640063223,1.4802655716591362,2.761365473161575,1.795742080123474e+15}	{}	{59051,1.795747708757598e+15,1.795748455478233e+15,1.795748080559803e+15,16,1,1,43.55860758462377,1.480076605062991,0.9999999999999989,1.0409381984129018,0.26746407620627566,8.427918247545001,41.39746617474338,12.461510460133567,1.1102230246251565e-15,1.9562637471906674,1.280372694396763,110.19386273146921}	2026-11-27 11:36:52.089447+00	{}	\N	Ours	\N	\N		{}	{}	0	{}
\.


--
-- Data for Name: pending; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.pending (id, hex_id, norad, first_burst, last_burst, new_bursts, urgency, corrected) FROM stdin;
\.


--
-- Data for Name: precise_points; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.precise_points (cs_number, "time", "position") FROM stdin;
409	2023-08-17 06:59:42+00	{17143601.976000004,23820516.446000002,-3789991.557}
409	2023-08-17 07:14:42+00	{17313540.04,23973654.599,-1088087.958}
409	2023-08-17 07:29:42+00	{17348597.478,23917710.118,1627360.937}
409	2023-08-17 07:44:42+00	{17222314.720999997,23672608.572,4322549.71}
409	2023-08-17 07:59:42+00	{16912483.198999997,23263022.263,6963926.101}
409	2023-08-17 08:14:42+00	{16401896.979,22717560.361,9518610.249}
409	2023-08-17 08:29:42+00	{15678948.885,22067838.085,11954805.347}
409	2023-08-17 08:44:42+00	{14738052.262,21347454.287,14242194.514999999}
409	2023-08-17 08:59:42+00	{13579875.077000001,20590909.697,16352318.848000001}
409	2023-08-17 09:14:42+00	{12211378.947999999,19832499.881,18258931.892}
409	2023-08-17 09:29:42+00	{10645661.863,19105217.772,19938326.112}
409	2023-08-17 09:44:42+00	{8901609.495000001,18439700.261,21369627.301}
409	2023-08-17 09:59:42+00	{7003366.046,17863251.919999998,22535053.332}
409	2023-08-17 10:14:42+00	{4979641.182,17398976.461,23420134.08}
409	2023-08-17 10:29:42+00	{2862874.7539999997,17065043.118,24013889.913}
409	2023-08-17 10:44:42+00	{688285.401,16874110.857,24308966.597999997}
409	2023-08-17 10:59:42+00	{-1507167.233,16832928.377,24301725.093000002}
409	2023-08-17 11:14:42+00	{-3685874.319,16942122.312,23992285.177}
409	2023-08-17 11:29:42+00	{-5810689.642,17196180.169,23384522.502}
409	2023-08-17 11:44:42+00	{-7846026.772,17583628.433000002,22486019.14}
430	2023-08-17 06:59:42+00	{3284421.347,-16734025.638999999,24192014.668}
430	2023-08-17 07:14:42+00	{5448279.828,-16820454.349,23737979.084}
430	2023-08-17 07:29:42+00	{7546981.129,-17049985.635,22988695.362}
430	2023-08-17 07:44:42+00	{9545456.006000001,-17409889.459000003,21953496.253000002}
430	2023-08-17 07:59:42+00	{11411487.59,-17881950.944000002,20645268.58}
430	2023-08-17 08:14:42+00	{13116655.915,-18443055.950999998,19080292.65}
430	2023-08-17 08:29:42+00	{14637164.273,-19065932.925,17278039.6}
430	2023-08-17 08:44:42+00	{15954521.677000001,-19720027.742,15260929.156}
430	2023-08-17 08:59:42+00	{17056060.205000002,-20372484.115,13054050.803}
430	2023-08-17 09:14:42+00	{17935271.178999998,-20989198.808000002,10684851.787}
430	2023-08-17 09:29:42+00	{18591949.756,-21535918.564,8182795.825}
430	2023-08-17 09:44:42+00	{19032143.535,-21979344.327999998,5578996.748}
430	2023-08-17 09:59:42+00	{19267906.91,-22288208.119,2905831.619}
430	2023-08-17 10:14:42+00	{19316868.968,-22434288.745,196538.17}
430	2023-08-17 10:29:42+00	{19201628.584,-22393334.475,-2515198.44}
430	2023-08-17 10:44:42+00	{18948995.778,-22145863.698000003,-5195664.372}
430	2023-08-17 10:59:42+00	{18589103.215,-21677818.419999998,-7811536.127}
430	2023-08-17 11:14:42+00	{18154415.772,-20981050.064,-10330294.612}
430	2023-08-17 11:29:42+00	{17678669.323999997,-20053622.307,-12720629.086000001}
430	2023-08-17 11:44:42+00	{17195772.049,-18899921.4,-14952825.957999999}
434	2023-08-17 06:59:42+00	{18597335.111,-21113281.058000002,9209364.036}
434	2023-08-17 07:14:42+00	{18035358.469,-20336047.53,11727533.921}
434	2023-08-17 07:29:42+00	{17444528.776,-19317430.051,14099883.084999999}
434	2023-08-17 07:44:42+00	{16860912.274,-18064274.331,16296893.353}
434	2023-08-17 07:59:42+00	{16319186.852,-16589989.230999999,18291220.353}
434	2023-08-17 08:14:42+00	{15851520.805,-14914182.472000001,20058034.49}
434	2023-08-17 08:29:42+00	{15486532.38,-13062103.626,21575330.835}
434	2023-08-17 08:44:42+00	{15248362.811,-11063911.644,22824204.065}
434	2023-08-17 08:59:42+00	{15155892.017,-8953789.693,23789084.987999998}
434	2023-08-17 09:14:42+00	{15222121.663,-6768934.835,24457935.691}
434	2023-08-17 09:29:42+00	{15453745.060999999,-4548454.052,24822400.835}
434	2023-08-17 09:44:42+00	{15850917.521,-2332201.033,24877913.181}
434	2023-08-17 09:59:42+00	{16407234.505,-159590.035,24623751.963999998}
434	2023-08-17 10:14:42+00	{17109918.381,1931576.1469999999,24063053.345}
434	2023-08-17 10:29:42+00	{17940208.080000002,3906227.457,23202772.724}
434	2023-08-17 10:44:42+00	{18873939.519,5733062.062,22053599.308000002}
434	2023-08-17 10:59:42+00	{19882298.7,7385463.627,20629823.939000003}
434	2023-08-17 11:14:42+00	{20932723.895,8842271.685,18949161.73}
434	2023-08-17 11:29:42+00	{21989928.669,10088380.982,17032531.682}
434	2023-08-17 11:44:42+00	{23017013.599999998,11115151.037,14903795.987}
436	2023-08-17 06:59:42+00	{18538047.222000003,-2986804.5390000003,22878365.288000003}
436	2023-08-17 07:14:42+00	{17515434.305,-1134854.015,23830874.979}
436	2023-08-17 07:29:42+00	{16602477.105999999,853557.941,24486934.582000002}
436	2023-08-17 07:44:42+00	{15822440.734,2946283.29,24838382.638}
436	2023-08-17 07:59:42+00	{15193048.085,5107629.8889999995,24880846.59}
436	2023-08-17 08:14:42+00	{14725938.853,7299416.324,24613797.111}
436	2023-08-17 08:29:42+00	{14426321.973,9482105.419,24040554.733}
436	2023-08-17 08:44:42+00	{14292832.337,11615981.093,23168248.672000002}
436	2023-08-17 08:59:42+00	{14317596.238,13662331.851000002,22007728.356}
436	2023-08-17 09:14:42+00	{14486503.445,15584603.996,20573428.728}
436	2023-08-17 09:29:42+00	{14779677.378,17349488.582000002,18883190.941}
436	2023-08-17 09:44:42+00	{15172128.594,18927908.165,16958040.644}
436	2023-08-17 09:59:42+00	{15634571.086,20295872.558,14821926.573}
436	2023-08-17 10:14:42+00	{16134375.752,21435176.852,12501422.637}
436	2023-08-17 10:29:42+00	{16636631.097000001,22333919.908,10025397.209}
436	2023-08-17 10:44:42+00	{17105277.83,22986827.141999997,7424653.707}
436	2023-08-17 10:59:42+00	{17504281.694000002,23395367.552,4731546.952}
436	2023-08-17 11:14:42+00	{17798807.66,23567661.395999998,1979580.122}
436	2023-08-17 11:29:42+00	{17956358.527,23518181.498000003,-797012.661}
436	2023-08-17 11:44:42+00	{17947842.143999998,23267257.637,-3563692.829}
\.


--
-- Data for Name: satellites; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.satellites (norad, name) FROM stdin;
19531	S4
23455	S6
25338	S7
26536	S8
27453	S9
27663	316
28190	319
28474	302
28654	S10
28874	317
28912	262
29499	S11
29601	312
32260	315
32384	329
33591	S12
37951	222
38552	263
38771	S13
38833	324
38857	419
39166	327
39216	244
39533	330
39727	223
39741	306
40105	309
40128	418
40129	414
40294	303
40315	502
40534	326
40544	426
40730	308
40732	264
40889	424
40890	430
41019	310
41105	224
41174	409
41175	408
41328	332
41549	402
41752	245
41859	407
41860	403
41861	404
41862	405
41866	216
43055	421
43056	425
43057	427
43058	431
43226	217
43564	415
43565	433
43566	436
43567	413
43622	632
43623	633
43873	304
44387	C14
44506	318
44542	640
44543	639
44793	631
44794	638
44903	221
45854	323
46805	503
46826	314
48859	311
49809	434
49810	410
51850	218
52984	504
54743	265
55268	328
57166	C15
57517	505
59051	C16
59598	429
59600	406
61182	416
61183	423
62339	301
63130	506
64202	321
67160	428
67162	432
\.


--
-- Data for Name: schema_migrations; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.schema_migrations (version, applied_at) FROM stdin;
1	2026-12-24 22:06:42.324048+00
2	2026-12-24 22:06:42.324048+00
3	2026-12-24 22:06:42.324048+00
4	2026-12-24 22:06:42.324048+00
5	2026-12-24 22:06:42.324048+00
6	2026-12-24 22:06:42.324048+00
7	2026-12-24 22:06:42.324048+00
8	2026-12-24 22:06:42.324048+00
9	2026-12-24 22:06:42.324048+00
10	2026-12-24 22:06:42.324048+00
11	2026-12-24 22:06:42.324048+00
\.


--
-- Data for Name: solutions; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.solutions (hex_id, norad, first_burst, last_burst, bursts, bursts_used, quality, reason, tca, cta_deg, brackets_tca, carrier_hz, drift_hz_per_min, residual_hz, warming_up, calibrated, rejected_reference, elements_epoch, a, b, points, clock_basis, clock_rank, clock_sources, clock_offsets_s, satellites, doa, processed_data) FROM stdin;
193C000002FFBFF	38771	2026-11-27 07:23:58.02425+00	2026-11-27 07:29:48.020489+00	8	8	marginal	far_from_ground_track	2026-11-27 07:27:04.54168+00	20.376736034467612	t	406037060.16394997	-0.007850108372078883	0.3206371275092032	f	f		2026-11-26 07:09:15.471936+00	{43.56453356063743,1.4750575705234426,0.9999948231579446,0.9803268922718018,0.8030544926705113,78.45875727690155}	{33.25324126164489,54.019685112014415,5.176842055365505e-06,2.1001231993953393,1.6104082430559477,127.9630454935315}	{0,406041081.634,-0.06529158473544507,1,49814324,406040164.207,0.15300044192415685,1,101049895,406039080.126,0.10905551041958167,1,148998221,406037966.692,-0.2767585916259472,1,197711613,406036788.001,0.005732355971474059,1,247572387,406035593.27,-0.252867601064866,1,298838189,406034442.91,0.7061617596517443,1,349996239,406033417.844,-0.37903229054156584,1}	agreed	0	{simulation}	{0}	{}	{}	f
193C000002FFBFF	38771	2026-11-27 09:01:58.95403+00	2026-11-27 09:13:39.748076+00	15	15	nominal		2026-11-27 09:08:03.084587+00	2.072609114444257	t	406037071.36833256	0.06937006847834913	0.1915066026339397	f	f		2026-11-26 07:09:15.471936+00	{43.559068018446695,1.4789223075220725,0.9999999999999987,1.1701461202983383,0.4125397365149155,11.153485812353269}	{42.448820335183626,7.194486493546152,1.3322676295501878e-15,1.4708615662697193,1.420591635325082,140.38665652832535}	{0,406045969.859,-0.14349917077642615,1,50298564,406045862.025,-0.12343325960640583,1,101360458,406045663.259,0.006353281040807124,1,152124071,406045311.945,0.24616220938292352,1,200381059,406044717.058,-0.11684189464053563,1,249538344,406043614.474,0.01598517343134004,1,301982690,406041417.975,0.14140462688396244,1,354117145,406037855.471,-0.1906782367800509,1,405367073,406034002.341,0.1657485440185697,1,453580722,406031409.405,-0.1617559603320493,1,501339450,406029927.41,0.04866877314095702,1,550662558,406029088.995,-0.04068911478276285,1,599109468,406028630.388,0.41648948904741473,1,649247249,406028357.5,-0.3742854696064053,1,700794046,406028199.542,0.11037100957660648,1}	agreed	0	{simulation}	{0}	{}	{}	f
193C000002FFBFF	38771	2026-11-27 10:43:25.184377+00	2026-11-27 10:51:43.826603+00	11	11	nominal		2026-11-27 10:47:32.934537+00	15.009443096944315	t	406037084.81167054	0.021560436663072512	0.4299039833021713	f	f		2026-11-26 07:09:15.471936+00	{43.558684514907995,1.4831411013304037,0.999999976686844,0.8709670263122578,0.7764871380437516,14.00283221813674}	{51.44686046890164,-40.80777233925463,2.3313155961268706e-08,1.5944133154648736,1.4779039741435596,164.37396180518135}	{0,406043412.86,0.23070132405429664,1,48032897,406042654.749,-0.10429640512327022,1,95821368,406041677.136,-0.3346585590489673,1,147579496,406040339.274,-0.41112990712282527,1,198910977,406038749.256,0.5620568888127842,1,246786432,406037118.699,0.582421805940061,1,299087061,406035339.686,-0.28294472853124497,1,347485593,406033846.644,-0.5833751160647082,1,399855354,406032498.508,0.30773419542631353,1,450978308,406031467.64,-0.4917320333754265,1,498642226,406030736.368,0.5252225350329893,1}	agreed	0	{simulation}	{0}	{}	{}	f
193C000002FFBFF	57166	2026-11-27 08:10:26.059661+00	2026-11-27 08:20:25.737525+00	13	13	nominal		2026-11-27 08:15:24.00259+00	14.043903416693327	t	406037064.5267893	0.050862731274033145	0.3826261104763086	f	f		2026-11-27 07:36:41.66064+00	{43.55891625575772,1.4757100535663605,0.9999999902498534,0.7011881866746776,0.6088223890349591,119.97399091501437}	{36.40780857536344,38.007722420788184,9.75014657900175e-09,1.661417480920834,1.4216919358249174,119.25660709854557}	{0,406043908.878,-0.4057967223219907,1,48216199,406043370.554,-0.1059299902107504,1,96955762,406042638.656,0.32787676016100903,1,147533393,406041629.472,0.4695354251781068,1,198133002,406040329.572,-0.4937196509063013,1,247253259,406038807.845,0.28208641946555674,1,299599455,406037006.402,-0.13386667905986402,1,351675654,406035218.115,0.19770740201779763,1,399578036,406033736.148,-0.42217470022737347,1,450520302,406032429.767,-0.10498511274760595,1,500610260,406031429.159,-0.017830119108920277,1,551659949,406030663.799,0.814531796238939,1,599677864,406030128.309,-0.4074348284785309,1}	agreed	0	{simulation}	{0}	{}	{}	f
193C000002FFBFF	57166	2026-11-27 09:49:25.453613+00	2026-11-27 10:01:52.351517+00	16	16	nominal		2026-11-27 09:55:40.825037+00	3.9962796970140944	t	406037077.70391256	0.12470662769909584	0.37530553895637325	f	f		2026-11-27 07:36:41.66064+00	{43.55925210686499,1.4775984676124854,0.999999999999998,0.9743213780167792,0.2822827206703133,15.632137802429288}	{45.57140653984011,-9.01654810856448,1.9984014443252818e-15,1.8229481707160713,1.236185490010191,102.411374338127}	{0,406045973.707,-0.31071344956651387,1,48792836,406045862.159,0.05723285648204791,1,96765454,406045673.653,0.002871906349238215,1,147462540,406045336.319,0.12081664872179632,1,198341653,406044747.469,0.02921737648348964,1,248321241,406043721.492,-0.4997646362598632,1,300191034,406041822.291,0.34930416501043376,1,349604741,406038914.313,0.3435779042534252,1,398442992,406035426.96,-0.4995498934957631,1,450399981,406032340.779,-0.1297598951789333,1,497987237,406030557.375,0.5192434398575063,1,546771083,406029497.089,-0.010952375815340976,1,598185509,406028865.816,0.16035635753126065,1,648856376,406028509.01,-0.8294385237795532,1,696366486,406028312.73,0.06996948455516964,1,746897904,406028191.292,0.6275886348526309,1}	agreed	0	{simulation}	{0}	{}	{}	f
193C000002FFBFF	57166	2026-11-27 11:31:53.092361+00	2026-11-27 11:36:52.089447+00	7	7	marginal	far_from_ground_track	2026-11-27 11:34:29.709518+00	20.233990303435544	t	406037089.8832003	-0.013432919153550818	0.45254086870843463	f	f		2026-11-27 07:36:41.66064+00	{43.55609040339746,1.4797644063974698,0.9999745005120989,0.9743645219562052,0.7360750310804985,134.17085090827763}	{54.266435675128214,-57.905414873502096,2.54994879010928e-05,2.432151990455179,1.3085762228050994,79.15174195723799}	{0,406040881.833,0.12806088026583445,1,47646228,406039849.683,0.19654984819857152,1,98656055,406038605.376,-0.5455437878548612,1,148177816,406037313.105,-0.339562573089055,1,197315930,406036020.264,0.9433477405738568,1,247242059,406034767.905,-0.22612216035962343,1,298997086,406033602.744,-0.15672994773481264,1}	agreed	0	{simulation}	{0}	{}	{}	f
193C000002FFBFF	59051	2026-11-27 01:12:11.296842+00	2026-11-27 01:14:40.123474+00	4	4	marginal	far_from_ground_track	2026-11-27 01:13:36.551366+00	22.405152701301617	t	406037003.86875457	0.00027159056899770555	0.05771419112129131	f	f		2026-11-27 07:20:07.862784+00	{43.54489237395637,1.4809429025137262,0.7987278325565057,1.9709802462860408,1.0860044407396705,169.65049883269694}	{31.860033761650502,59.55030532995356,0.2012721674434943,2.5437555243641965,1.267186338681297,37.35672937603763}	{0,406038834.466,-0.025638205413593986,1,51402080,406037745.483,0.07603806253137793,1,100842620,406036660.952,-0.07818357744247996,1,148826632,406035620.398,0.02778372032468147,1}	agreed	0	{simulation}	{0}	{}	{}	f
193C000002FFBFF	59051	2026-11-27 02:48:28.757598+00	2026-11-27 03:00:55.478233+00	16	16	nominal		2026-11-27 02:54:40.559803+00	4.082525844543426	t	406037022.52614754	0.13023258202897536	0.4743109430576573	f	f		2026-11-27 07:20:07.862784+00	{43.55860758462377,1.480076605062991,0.9999999999999989,1.0409381984129018,0.26746407620627566,8.427918247545001}	{41.39746617474338,12.461510460133567,1.1102230246251565e-15,1.9562637471906674,1.280372694396763,110.19386273146921}	{0,406045816.97,-0.9248071650562113,1,52417826,406045688.053,0.941798435310538,1,100257979,406045480.373,-0.5584354785714284,1,148530711,406045134.514,-0.23298126420052556,1,198040430,406044531.282,0.06566370306508851,1,246556807,406043505.424,0.5977432432309546,1,297586911,406041622.675,0.01544638595682446,1,348306505,406038661.372,-0.44188046888576815,1,396236309,406035320.076,0.5014031048253649,1,447411442,406032352.196,-0.6051390723311417,1,499330981,406030469.647,0.15658381145849165,1,546987537,406029478.967,0.4344258366190133,1,598623647,406028860.94,-0.16993380472515113,1,646502607,406028525.994,-0.06883000229003905,1,697552538,406028313.039,0.26246195868423183,1,746720635,406028193.258,0.026480776911748896,1}	agreed	0	{simulation}	{0}	{}	{}	f
193C000002FFBFF	59051	2026-11-27 04:29:07.305954+00	2026-11-27 04:39:08.531991+00	13	13	nominal		2026-11-27 04:34:15.676708+00	13.1925342926994	t	406037035.79745555	0.048362518788517425	0.2992057214300139	f	f		2026-11-27 07:20:07.862784+00	{43.558003604798714,1.4802890377651936,0.999999999981972,0.6857763010805215,0.5690272847018204,5.054190089665413}	{50.52297068528477,-35.238381026350154,1.8028023518468217e-11,1.3567452814635332,1.3044293779503038,106.0926023289958}	{0,406044408.888,-0.048230284759668174,1,48309168,406043909.54,0.016168511433146467,1,99318822,406043178.03,-0.0677209427215109,1,150757671,406042160.896,-0.21345229694582224,1,201980887,406040810.351,0.35557174713904555,1,251863499,406039164.475,-0.22834029863604033,1,299883847,406037363.957,0.4006752118922473,1,349227771,406035478.303,-0.4475472014947555,1,398903233,406033756.587,0.4984436911651532,1,446795251,406032383.875,-0.4741813438419635,1,498648580,406031243.683,-0.16472485368548767,1,550838646,406030409.195,0.15884310050776138,1,601226037,406029833.396,0.2144949599484442,1}	agreed	0	{simulation}	{0}	{}	{}	f
193C000004FFBFF	0	2023-08-17 09:00:22.297586+00	2023-08-17 09:09:35.391635+00	12	12	nominal		\N	\N	f	406037001.263425	\N	\N	f	f		\N	{43.5587395650465,1.4771124103800777,1,0.2547263847082212,0.22511303374527752,35.3667322444868}	{NULL,NULL,NULL,NULL,NULL,NULL}	{}	agreed	0	{}	{}	{40890,41174,43566,49809}	{0.5205813535872627,NULL,NULL,0,4,12,12,0.724328935847609,0.0002657945982555169,260.80902712334034,32.9992079775754,12,12,-0.36768109742310895,-0.009608755702377821,79.40808074540121,37.38864579496753,12,12,0.5965587013203488,-0.006762046281121003,70.6683506006864,50.735044849678125,12,12,-0.5305853281900609,0.011472686154367329,312.6333163943889,63.123887496038435}	f
193C000004FFBFF	0	2023-08-17 09:10:23.720553+00	2023-08-17 09:19:29.44448+00	12	12	nominal		\N	\N	f	406037002.50763685	\N	\N	f	f		\N	{43.559144469314674,1.477873906471555,1,0.053513874621469115,0.03964004507939766,63.9773075855013}	{NULL,NULL,NULL,NULL,NULL,NULL}	{}	agreed	0	{}	{}	{40890,41174,43566,49809}	{0.35628500350580933,NULL,NULL,0,4,12,12,-0.36635822426541326,-0.0024095842829467582,257.12444901485065,30.78120390292738,12,12,0.03226812332512061,-0.0018322091810909023,74.82702868205944,37.74001066251816,12,12,0.49867375776615225,0.0004605109526682149,74.97963697043842,48.24840649500958,12,12,-0.4298677054923126,0.0021072458280829882,319.0481058744617,65.43693216902761}	f
193C000004FFBFF	0	2023-08-17 09:20:20.506157+00	2023-08-17 09:24:31.129235+00	6	6	nominal		\N	\N	f	406037003.1839329	\N	\N	f	f		\N	{43.55967385431677,1.477200928729812,1,0.2903659025660561,0.21766639066927843,51.75296374122822}	{NULL,NULL,NULL,NULL,NULL,NULL}	{}	agreed	0	{}	{}	{40890,41174,43566,49809}	{0.5832351426555715,NULL,NULL,0,4,6,6,1.347661485666095,0.007723521003478627,255.3568942251881,29.57022419003149,6,6,-1.2810855699149084,-0.0058953282199940196,72.51012727055246,37.752836607244305,6,6,1.8957758154989102,-0.007148998004298944,77.10990385400794,46.981327015330685,6,6,-2.1341521223167295,0.005082492387946535,322.56316335484286,66.58856160698508}	f
\.


--
-- Data for Name: sources; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.sources (name, bursts, last_burst) FROM stdin;
simulation	223	2026-11-27 11:36:52.089447+00
\.


--
-- Data for Name: state; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.state (name, value) FROM stdin;
solver	0.2.0 0 nan 0 600 nan,0,0
\.


--
-- Data for Name: withdrawn_bursts; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.withdrawn_bursts (withdrawn_at, burst) FROM stdin;
2026-12-24 22:06:42.600391+00	{"id": 224, "path": "satellite", "time": "2023-08-17T09:25:20.816507+00:00", "norad": 49809, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 679, "measured": [null, null, 44.5], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406037184.267}
2026-12-24 22:06:42.600391+00	{"id": 225, "path": "satellite", "time": "2023-08-17T09:25:20.819846+00:00", "norad": 43566, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 474, "measured": [null, null, 44.7], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036639.821}
2026-12-24 22:06:42.600391+00	{"id": 226, "path": "satellite", "time": "2023-08-17T09:25:20.821952+00:00", "norad": 41174, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 566, "measured": [null, null, 43.8], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036978.799}
2026-12-24 22:06:42.600391+00	{"id": 227, "path": "satellite", "time": "2023-08-17T09:25:20.824228+00:00", "norad": 40890, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 378, "measured": [null, null, 41.9], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036521.774}
2026-12-24 22:06:42.600391+00	{"id": 228, "path": "satellite", "time": "2023-08-17T09:26:09.58286+00:00", "norad": 49809, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 398, "measured": [null, null, 46.5], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406037182.413}
2026-12-24 22:06:42.600391+00	{"id": 229, "path": "satellite", "time": "2023-08-17T09:26:09.586254+00:00", "norad": 43566, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 824, "measured": [null, null, 41.6], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036638.232}
2026-12-24 22:06:42.600391+00	{"id": 230, "path": "satellite", "time": "2023-08-17T09:26:09.58833+00:00", "norad": 41174, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 638, "measured": [null, null, 40.4], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036972.753}
2026-12-24 22:06:42.600391+00	{"id": 231, "path": "satellite", "time": "2023-08-17T09:26:09.590659+00:00", "norad": 40890, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 183, "measured": [null, null, 44.2], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036517.551}
2026-12-24 22:06:42.600391+00	{"id": 232, "path": "satellite", "time": "2023-08-17T09:26:59.731624+00:00", "norad": 49809, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 775, "measured": [null, null, 48.3], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406037180.545}
2026-12-24 22:06:42.600391+00	{"id": 233, "path": "satellite", "time": "2023-08-17T09:26:59.73509+00:00", "norad": 43566, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 384, "measured": [null, null, 45.1], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036636.511}
2026-12-24 22:06:42.600391+00	{"id": 234, "path": "satellite", "time": "2023-08-17T09:26:59.737115+00:00", "norad": 41174, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 54, "measured": [null, null, 42.4], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036966.469}
2026-12-24 22:06:42.600391+00	{"id": 235, "path": "satellite", "time": "2023-08-17T09:26:59.739503+00:00", "norad": 40890, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 545, "measured": [null, null, 44.5], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036513.241}
2026-12-24 22:06:42.600391+00	{"id": 236, "path": "satellite", "time": "2023-08-17T09:27:49.949959+00:00", "norad": 49809, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 305, "measured": [null, null, 44.2], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406037178.598}
2026-12-24 22:06:42.600391+00	{"id": 237, "path": "satellite", "time": "2023-08-17T09:27:49.953491+00:00", "norad": 43566, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 925, "measured": [null, null, 42.5], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036634.827}
2026-12-24 22:06:42.600391+00	{"id": 238, "path": "satellite", "time": "2023-08-17T09:27:49.95547+00:00", "norad": 41174, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 764, "measured": [null, null, 41.2], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036960.241}
2026-12-24 22:06:42.600391+00	{"id": 239, "path": "satellite", "time": "2023-08-17T09:27:49.957925+00:00", "norad": 40890, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 171, "measured": [null, null, 40.9], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036508.923}
2026-12-24 22:06:42.600391+00	{"id": 240, "path": "satellite", "time": "2023-08-17T09:28:41.191119+00:00", "norad": 49809, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 397, "measured": [null, null, 41.4], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406037176.67}
2026-12-24 22:06:42.600391+00	{"id": 241, "path": "satellite", "time": "2023-08-17T09:28:41.194714+00:00", "norad": 43566, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 228, "measured": [null, null, 44], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036633.11}
2026-12-24 22:06:42.600391+00	{"id": 242, "path": "satellite", "time": "2023-08-17T09:28:41.196663+00:00", "norad": 41174, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 801, "measured": [null, null, 42.1], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036953.921}
2026-12-24 22:06:42.600391+00	{"id": 243, "path": "satellite", "time": "2023-08-17T09:28:41.199162+00:00", "norad": 40890, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 726, "measured": [null, null, 40.1], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036504.668}
2026-12-24 22:06:42.600391+00	{"id": 244, "path": "satellite", "time": "2023-08-17T09:29:32.781256+00:00", "norad": 49809, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 595, "measured": [null, null, 47.6], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406037174.665}
2026-12-24 22:06:42.600391+00	{"id": 245, "path": "satellite", "time": "2023-08-17T09:29:32.784922+00:00", "norad": 43566, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 88, "measured": [null, null, 42.3], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036631.364}
2026-12-24 22:06:42.600391+00	{"id": 246, "path": "satellite", "time": "2023-08-17T09:29:32.786829+00:00", "norad": 41174, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 929, "measured": [null, null, 43.2], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036947.548}
2026-12-24 22:06:42.600391+00	{"id": 247, "path": "satellite", "time": "2023-08-17T09:29:32.789397+00:00", "norad": 40890, "valid": true, "hex_id": "193C000004FFBFF", "source": "simulation", "antenna": "", "time_ns": 94, "measured": [null, null, 42.2], "received": "8C9E0000027FDFFE357D3683E0F00E", "level_dbm": null, "self_test": false, "stored_at": "2026-12-24T22:06:42.590701+00:00", "frequency_hz": 406036500.366}
\.


--
-- Data for Name: withdrawn_element_sets; Type: TABLE DATA; Schema: public; Owner: -
--

COPY public.withdrawn_element_sets (withdrawn_at, element_set) FROM stdin;
2026-12-24 22:06:42.619915+00	{"name": "GSAT0211 (GALILEO 14)", "bstar": 0, "epoch": "2023-08-17T01:26:28.02624+00:00", "norad": 41549, "revolution": 4500, "eccentricity": 0.0003804, "inclination_deg": 55.5171, "mean_anomaly_deg": 53.8065, "ascending_node_deg": 250.1754, "argument_of_perigee_deg": 306.212, "mean_motion_rev_per_day": 1.70473706}
\.


--
-- Name: alerts_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.alerts_id_seq', 5, true);


--
-- Name: bursts_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.bursts_id_seq', 247, true);


--
-- Name: campaigns_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.campaigns_id_seq', 4, true);


--
-- Name: deliveries_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.deliveries_id_seq', 5, true);


--
-- Name: incident_notes_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.incident_notes_id_seq', 1, true);


--
-- Name: incidents_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.incidents_id_seq', 2, true);


--
-- Name: pending_id_seq; Type: SEQUENCE SET; Schema: public; Owner: -
--

SELECT pg_catalog.setval('public.pending_id_seq', 19, true);


--
-- Name: alerts alerts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (id);


--
-- Name: beacons beacons_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.beacons
    ADD CONSTRAINT beacons_pkey PRIMARY KEY (hex_id);


--
-- Name: bursts bursts_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.bursts
    ADD CONSTRAINT bursts_pkey PRIMARY KEY (id);


--
-- Name: bursts bursts_time_norad_received_frequency_hz_source_key; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.bursts
    ADD CONSTRAINT bursts_time_norad_received_frequency_hz_source_key UNIQUE NULLS NOT DISTINCT ("time", norad, received, frequency_hz, source);


--
-- Name: campaign_fixes campaign_fixes_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_fixes
    ADD CONSTRAINT campaign_fixes_pkey PRIMARY KEY (campaign_id, "position");


--
-- Name: campaign_reports campaign_reports_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_reports
    ADD CONSTRAINT campaign_reports_pkey PRIMARY KEY (campaign_id, format);


--
-- Name: campaign_waivers campaign_waivers_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_waivers
    ADD CONSTRAINT campaign_waivers_pkey PRIMARY KEY (campaign_id, tca, norad);


--
-- Name: campaigns campaigns_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaigns
    ADD CONSTRAINT campaigns_pkey PRIMARY KEY (id);


--
-- Name: combined_positions combined_positions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.combined_positions
    ADD CONSTRAINT combined_positions_pkey PRIMARY KEY (hex_id);


--
-- Name: deliveries deliveries_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (id);


--
-- Name: element_sets element_sets_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.element_sets
    ADD CONSTRAINT element_sets_pkey PRIMARY KEY (norad, epoch);


--
-- Name: incident_notes incident_notes_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.incident_notes
    ADD CONSTRAINT incident_notes_pkey PRIMARY KEY (id);


--
-- Name: incidents incidents_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.incidents
    ADD CONSTRAINT incidents_pkey PRIMARY KEY (id);


--
-- Name: pending pending_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.pending
    ADD CONSTRAINT pending_pkey PRIMARY KEY (id);


--
-- Name: precise_points precise_points_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.precise_points
    ADD CONSTRAINT precise_points_pkey PRIMARY KEY (cs_number, "time");


--
-- Name: satellites satellites_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.satellites
    ADD CONSTRAINT satellites_pkey PRIMARY KEY (norad);


--
-- Name: schema_migrations schema_migrations_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.schema_migrations
    ADD CONSTRAINT schema_migrations_pkey PRIMARY KEY (version);


--
-- Name: solutions solutions_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.solutions
    ADD CONSTRAINT solutions_pkey PRIMARY KEY (hex_id, norad, first_burst);


--
-- Name: sources sources_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.sources
    ADD CONSTRAINT sources_pkey PRIMARY KEY (name);


--
-- Name: state state_pkey; Type: CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.state
    ADD CONSTRAINT state_pkey PRIMARY KEY (name);


--
-- Name: alerts_hex_id_time_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alerts_hex_id_time_idx ON public.alerts USING btree (hex_id, "time");


--
-- Name: alerts_incident_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alerts_incident_id_idx ON public.alerts USING btree (incident_id);


--
-- Name: alerts_norad_time_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alerts_norad_time_idx ON public.alerts USING btree (norad, "time");


--
-- Name: alerts_test_time_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alerts_test_time_idx ON public.alerts USING btree (test, "time");


--
-- Name: alerts_time_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alerts_time_id_idx ON public.alerts USING btree ("time", id);


--
-- Name: alerts_type_time_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX alerts_type_time_idx ON public.alerts USING btree (type, "time");


--
-- Name: beacons_first_burst_hex_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX beacons_first_burst_hex_id_idx ON public.beacons USING btree (first_burst, hex_id);


--
-- Name: bursts_hex_id_time_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX bursts_hex_id_time_idx ON public.bursts USING btree (hex_id, "time");


--
-- Name: bursts_norad_time_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX bursts_norad_time_idx ON public.bursts USING btree (norad, "time");


--
-- Name: bursts_off_downlinks; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX bursts_off_downlinks ON public.bursts USING btree ("time") WHERE (path = 'downlink'::text);


--
-- Name: campaigns_created_at_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX campaigns_created_at_id_idx ON public.campaigns USING btree (created_at, id);


--
-- Name: campaigns_hex_id_starts_at_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX campaigns_hex_id_starts_at_idx ON public.campaigns USING btree (hex_id, starts_at);


--
-- Name: deliveries_alert_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deliveries_alert_id_idx ON public.deliveries USING btree (alert_id);


--
-- Name: deliveries_created_at_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deliveries_created_at_id_idx ON public.deliveries USING btree (created_at, id);


--
-- Name: deliveries_hex_id_created_at_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deliveries_hex_id_created_at_idx ON public.deliveries USING btree (hex_id, created_at);


--
-- Name: deliveries_state_created_at_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deliveries_state_created_at_idx ON public.deliveries USING btree (state, created_at);


--
-- Name: deliveries_webhook_created_at_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deliveries_webhook_created_at_idx ON public.deliveries USING btree (webhook, created_at);


--
-- Name: deliveries_webhook_due_at_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deliveries_webhook_due_at_id_idx ON public.deliveries USING btree (webhook, due_at, id) WHERE (state = 'pending'::text);


--
-- Name: deliveries_webhook_hex_id_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX deliveries_webhook_hex_id_id_idx ON public.deliveries USING btree (webhook, hex_id, id) WHERE (state = 'pending'::text);


--
-- Name: incident_notes_incident_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX incident_notes_incident_id_idx ON public.incident_notes USING btree (incident_id);


--
-- Name: incidents_expires_at_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX incidents_expires_at_idx ON public.incidents USING btree (expires_at);


--
-- Name: incidents_first_detection_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX incidents_first_detection_id_idx ON public.incidents USING btree (first_detection, id);


--
-- Name: incidents_first_detection_id_idx1; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX incidents_first_detection_id_idx1 ON public.incidents USING btree (first_detection, id) WHERE (NOT test);


--
-- Name: incidents_first_detection_id_idx2; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX incidents_first_detection_id_idx2 ON public.incidents USING btree (first_detection, id) WHERE (acknowledged_at IS NOT NULL);


--
-- Name: incidents_first_detection_id_idx3; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX incidents_first_detection_id_idx3 ON public.incidents USING btree (first_detection, id) WHERE ((NOT test) AND (acknowledged_at IS NULL));


--
-- Name: incidents_hex_id_last_detection_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX incidents_hex_id_last_detection_idx ON public.incidents USING btree (hex_id, last_detection);


--
-- Name: incidents_merged_into_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX incidents_merged_into_idx ON public.incidents USING btree (merged_into) WHERE (merged_into IS NOT NULL);


--
-- Name: pending_hex_id_first_burst_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pending_hex_id_first_burst_idx ON public.pending USING btree (hex_id, first_burst);


--
-- Name: pending_urgency_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX pending_urgency_id_idx ON public.pending USING btree (urgency, id);


--
-- Name: solutions_by_latitude; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX solutions_by_latitude ON public.solutions USING btree (floor((a[1] * (4)::double precision)), "time");


--
-- Name: solutions_hex_id_time_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX solutions_hex_id_time_idx ON public.solutions USING btree (hex_id, "time");


--
-- Name: solutions_norad_time_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX solutions_norad_time_idx ON public.solutions USING btree (norad, "time");


--
-- Name: solutions_of_several_sources; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX solutions_of_several_sources ON public.solutions USING btree ("time") WHERE (cardinality(clock_sources) > 1);


--
-- Name: solutions_time_norad_hex_id_idx; Type: INDEX; Schema: public; Owner: -
--

CREATE INDEX solutions_time_norad_hex_id_idx ON public.solutions USING btree ("time", norad, hex_id);


--
-- Name: alerts alerts_incident_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT alerts_incident_id_fkey FOREIGN KEY (incident_id) REFERENCES public.incidents(id) ON DELETE CASCADE;


--
-- Name: campaign_fixes campaign_fixes_campaign_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_fixes
    ADD CONSTRAINT campaign_fixes_campaign_id_fkey FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: campaign_reports campaign_reports_campaign_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_reports
    ADD CONSTRAINT campaign_reports_campaign_id_fkey FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id);


--
-- Name: campaign_waivers campaign_waivers_campaign_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.campaign_waivers
    ADD CONSTRAINT campaign_waivers_campaign_id_fkey FOREIGN KEY (campaign_id) REFERENCES public.campaigns(id) ON DELETE CASCADE;


--
-- Name: deliveries deliveries_alert_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.deliveries
    ADD CONSTRAINT deliveries_alert_id_fkey FOREIGN KEY (alert_id) REFERENCES public.alerts(id) ON DELETE CASCADE;


--
-- Name: incident_notes incident_notes_incident_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: -
--

ALTER TABLE ONLY public.incident_notes
    ADD CONSTRAINT incident_notes_incident_id_fkey FOREIGN KEY (incident_id) REFERENCES public.incidents(id) ON DELETE CASCADE;


--
-- PostgreSQL database dump complete
--


