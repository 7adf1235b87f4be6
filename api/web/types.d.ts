// The names that the JSDoc comments use. The records are those of api/openapi.json, cut down to
// the members that the dashboard reads.

type Child = Node | string | number | false | null | undefined | Child[];
type Query = Record<string, string | number | boolean | null | undefined>;
type Tone = "good" | "warn" | "bad" | "info" | "plain" | "alarm";

/** What the router gives a view. `signal` aborts when the user leaves it. */
interface View { params: string[]; query: URLSearchParams; signal: AbortSignal }

interface Place { lat: number; lon: number }
interface Ellipse { major_km: number; minor_km: number; heading_deg: number }
interface Fix extends Place { probability: number; ellipse: Ellipse }

interface Heard { last_burst: string; last_heard: string }

interface Status {
  version: string; time: string; bursts: number; pending: number;
  site: (Place & { height_m: number }) | null;
  sources: (Heard & {
    source: string | null; bursts: number;
    clock_offset_s: number | null; clock_settled: boolean | null;
  })[];
  receivers?: Record<string, Receiver>;
  orbit_refresh?: Record<string, { time: string; error: string | null }>;
  webhooks?: Record<string, {
    last_success: string | null; last_failure: string | null; last_error: string | null;
  }>;
}

interface Satellite {
  satellite: string; host: string | null; in_service: boolean; epoch: string | null;
  stale: boolean | null; class: "low" | "medium" | "geostationary" | null;
  precise_until: string | null;
}

interface LookAngles { satellite: string; azimuth_deg: number; elevation_deg: number }

interface Receipt {
  accepted: number; duplicates?: number; rejected_total?: number; notes: string[];
  rejected: { line: number; reason: string }[]; stopped?: boolean;
}

interface Burst {
  time: string; satellite: string | null; frequency_hz?: number | null; hex: string;
  hex_received?: string; hex_id: string | null; source: string | null; self_test: boolean;
  bit_errors: (number | null)[]; path: "direct" | "satellite" | "downlink";
}

interface Identity {
  protocol: string | null; beacon_type: string | null; country_code: number | null;
  country: string | null; use: "operational" | "test" | "system" | null;
  identity: Record<string, string | number | null> | null;
}

interface Field {
  key: string; item: string; bits: string; value: string | null; meaning: string | null;
  trusted: boolean;
}

interface Message extends Identity {
  hex: string | null; hex_id: string | null; generation: number | null; valid: boolean;
  complete: boolean; bit_errors: (number | null)[]; self_test: boolean; cancellation: boolean;
  position: Place | null; warnings: string[]; fields: Field[];
}

interface Beacon extends Identity, Heard {
  hex_id: string; hex: string; bursts: number; distinct_bursts: number; first_burst: string;
  reference: (Place & { name: string | null; doubt_km: number; distance_km: number | null }) | null;
  position: (Fix & { passes: number }) | null; encoded_position: Place | null;
}

interface Pass {
  satellite: string; rise: string; tca: string; set: string; cta_deg: number;
  max_elevation_deg: number; qualifies: boolean; elements_epoch: string;
}

interface Plan {
  min_passes: number; complete_at: string | null; warnings: string[];
  passes: (Pass & { antenna_needed: "patch" | "tracked" | null })[];
}

interface DopplerPoint {
  time: string; frequency_hz: number; fitted_hz: number | null; residual_hz: number | null;
  used: boolean;
}

interface Solution {
  hex_id: string; satellite: string; tca: string | null; cta_deg: number | null;
  first_burst: string; last_burst: string; bursts: number; bursts_used: number;
  brackets_tca: boolean | null; quality: "nominal" | "marginal" | "none"; reason: string | null;
  carrier_hz: number | null; drift_hz_per_min: number | null; residual_hz: number | null;
  processed_data: boolean;
  warming_up: boolean | null; calibrated: boolean; rejected_reference: string | null;
  elements_epoch: string | null; a: Fix | null; b: Fix | null; points?: DopplerPoint[];
  clocks?: { basis: string; sources: { source: string | null; offset_s: number | null }[] } | null;
}

interface DoaSolution {
  hex_id: string; first_burst: string; last_burst: string; bursts: number; bursts_used: number;
  quality: Solution["quality"]; reason: string | null; calibrated: boolean;
  rejected_reference: string | null; carrier_hz: number | null; a: Fix | null; b: Fix | null;
  radius_95_km: number | null; moving: boolean; speed_m_per_s: number | null;
  course_deg: number | null; satellites: string[];
  residuals: {
    satellite: string; copies: number; copies_used: number; residual_us: number | null;
    residual_hz: number | null; azimuth_deg: number | null; elevation_deg: number | null;
  }[];
  faulty_satellites: {
    satellite: string; left_out: boolean; delay_us: number | null; frequency_hz: number | null;
  }[];
}

type Method = "doppler" | "doa";

type Verdict = "PASS" | "FAIL" | "INCOMPLETE";

interface Waiver { satellite: string; tca: string; reason: string }

interface Campaign extends Place {
  id: number; hex_id: string; height_m: number; from: string; to: string; method: Method;
  satellites: string[] | null; model: string | null; configuration: string | null;
  antenna: string | null; battery: string | null; station: string | null;
  min_passes: number; source: "bursts" | "table"; closed_at: string | null; verdict: Verdict | null;
  failed_checks: string[] | null; from_given: boolean; to_given: boolean; waivers: Waiver[];
  running_verdict: Verdict | null;
  progress: {
    qualifying: number; within_5km: number; awaited: number; failed_checks: string[] | null;
    can_close: boolean | null; can_pass: boolean | null;
  } | null;
  keep_samples: boolean; project: number | null;
  table_uploaded_at: string | null; overlaps: { id: number; configuration: string }[];
}

interface SummaryRow {
  satellite: string; orbit: number | null; tca: string; cta_deg: number | null; qualifies: boolean;
  hex_id: string | null; bursts: number | null; first_burst: string | null; lat: number | null;
  lon: number | null; error_km: number | null; status: string; remark: string;
  in_view?: number; satellites_used?: number; calibrated?: boolean | null;
}

interface Summary extends Place {
  verdict: Verdict; reasons: string[]; warnings: string[]; id_criterion: boolean | null;
  location_criterion: boolean | null; qualifying: number; with_right_id: number;
  within_5km: number; ratio_percent: number | null; bracketed: number;
  bracketed_within_5km: number; min_passes: number; hex_id: string; beacon: Identity | null;
  from: string; to: string; satellites: string[]; passes: SummaryRow[]; unmatched_waivers: Waiver[];
  method: Method;
  /** Reports that an earlier release froze lack these. */
  checks?: import("./parts/checks.js").Check[]; failed_checks?: string[];
  checks_decide?: boolean; location_decides?: boolean;
  own?: {
    verdict: Verdict;
    passes: (SummaryRow & { table_error_km: number | null; apart_km: number | null })[];
  } | null;
  station_proof?: { facts: { term: string; value: string }[] } | null;
}

/** What an alert and an incident both say about a beacon. */
interface Situation {
  id: number; hex_id: string; test: boolean; beacon: Identity;
  state: "unlocated" | "unresolved" | "confirmed" | "conflict";
  position: (Place & { from: string }) | null;
  reference: (Place & { error_km: number | null }) | null;
  encoded: Place | null; clock_ahead_s: number | null;
  doppler: {
    satellite: string; tca: string; processed_data: boolean; a: Fix; b: Fix | null;
    other_clocks: { offset_s: number; a: Fix; b: Fix | null }[];
  } | null;
  doa: {
    first_burst: string; a: Fix; b: Fix | null; radius_95_km: number; station_unproved: boolean;
  } | null;
  /** The dashboard's own: in a conflict, what earlier alerts said otherwise. */
  earlier?: { encoded?: Place | null; doppler?: Situation["doppler"]; doa?: Situation["doa"] };
}

interface Alert extends Situation {
  incident: number; type: string; summary: string; time: string; satellite: string | null;
  corrects: number | null; corrected_by: number | null;
}

interface Incident extends Situation {
  status: "open" | "closed"; closed_by: string | null; first_detection: string;
  last_detection: string; acknowledged_at: string | null; note: string | null; alerts: number;
  notes: { time: string; text: string }[]; merged_into: number | null;
  reliable: boolean; operator: string | null;
}

interface ListedOrbit { epoch: string; kind: "elements" | "sp3" | "broadcast"; until: string | null }

interface Delivery {
  in_flight: boolean;
  id: number; alert: number | null; news: number | null; webhook: string; hex_id: string | null;
  attempts: number;
  state: "pending" | "delivered" | "abandoned"; created_at: string; next_attempt: string | null;
  last_error: string | null;
}

interface Receiver {
  up: boolean; error: string | null; rate_hz: number; center_hz: number | null; bands: string[];
  dropped_samples: number; bursts: number; undecoded: number; frames: number;
  /** A remote site of an earlier release reports none. */
  distinct_bursts?: number;
  carrier: { locked: boolean; frequency_hz: number | null; cn0_dbhz: number | null } | null;
  spectrum_dbfs: number[] | null;
  fault: { name: string; title: string; cause: string } | null; remedy: string | null;
  search?: { shed: number; loss: string | null; remedy: string | null } | null;
}

interface HeardLevel { copies: number; cn0_dbhz: number | null }

interface Downlinks {
  source: string | null; place: Status["site"];
  current: boolean; last_burst: string | null; records: number;
  antennas: ({ antenna: string | null } & HeardLevel)[];
  left_out: { records: number; text: string }[];
  oscillator_hz: number | null; oscillator_doubt_hz: number | null; carrier_error_hz: number | null;
  oscillator_counted: boolean; ppm_to_add: number; lateness_s: number | null;
  satellites: ({ satellite: string; azimuth_deg: number; elevation_deg: number } & HeardLevel)[];
  beacons: ({ hex_id: string; reference: boolean } & HeardLevel)[];
}

interface Tally { due: number; heard: number }
interface Accuracy { located: number; within_5_km: number; median_km: number | null }
interface SkyCell { azimuth_deg: number[]; elevation_deg: number[]; copies: Tally }

interface Finding {
  severity: "fault" | "unproven" | "warning"; topic: string;
  source: string | null; antenna: string | null; text: string; remedy: string;
}

interface CheckedReceiver {
  source: string | null; antenna: string | null; ready: boolean;
  clock_offset_s: number | null; clock_within_s: number | null; clock_by: string | null;
  place_matters: boolean; place_found: Status["site"];
  place_error_km: number | null; place_doubt_km: number | null;
  oscillator_hz: number | null; oscillator_ppm: number | null;
  margin_db: number | null; weakest_beacon_dbm: number | null;
  bursts: Tally; sky: SkyCell[];
  satellites: {
    satellite: string; copies: Tally; cn0_dbhz: number | null;
    azimuth_deg: number | null; elevation_deg: number | null;
  }[];
}

interface Check {
  ready: boolean; current: boolean; from: string | null; to: string | null;
  findings: Finding[]; receivers: CheckedReceiver[];
  satellites: {
    satellite: string; error_us: number | null; error_hz: number | null; faults: string[];
  }[];
  references: {
    hex_id: string; name: string | null; records: number; bursts: Tally; refused: boolean;
    single_bursts: Accuracy; windows: Accuracy;
  }[];
  single_bursts: Accuracy; windows: Accuracy;
  promised: { detection: number; single_bursts: number; windows: number };
}
