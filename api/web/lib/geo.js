// A spherical Earth: good enough to draw with. Every figure shown comes from the station.

const EARTH_RADIUS_KM = 6371;
const RADIANS = Math.PI / 180;
const OUTLINE_POINTS = 90;

/**
 * @param {Place} a
 * @param {Place} b
 */
export function distanceKm(a, b) {
  const haversine = Math.sin((b.lat - a.lat) * RADIANS / 2) ** 2 + Math.cos(a.lat * RADIANS) *
    Math.cos(b.lat * RADIANS) * Math.sin((b.lon - a.lon) * RADIANS / 2) ** 2;
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(haversine));
}

/**
 * @param {number} lon
 * @param {number} near the same meridian is returned within 180° of this
 */
export function unwrap(lon, near) {
  return lon - 360 * Math.round((lon - near) / 360);
}

/**
 * @param {Place} start
 * @param {number} bearing in radians
 * @param {number} rangeKm
 * @returns {[number, number]}
 */
function travel(start, bearing, rangeKm) {
  const [lat, arc] = [start.lat * RADIANS, Math.min(rangeKm / EARTH_RADIUS_KM, Math.PI / 2)];
  // Toward the north, the start's meridian in the equator, and the east: sound at a pole too.
  const north = Math.sin(arc) * Math.cos(bearing);
  const z = Math.sin(lat) * Math.cos(arc) + Math.cos(lat) * north;
  const x = Math.cos(lat) * Math.cos(arc) - Math.sin(lat) * north;
  const y = Math.sin(arc) * Math.sin(bearing);
  return [Math.atan2(z, Math.hypot(x, y)) / RADIANS, start.lon + Math.atan2(y, x) / RADIANS];
}

/**
 * @param {Place} centre
 * @param {Ellipse} ellipse semi-axes, with the major one's heading clockwise from north
 */
export function outline(centre, ellipse) {
  return Array.from({ length: OUTLINE_POINTS }, (_, i) => {
    const turn = 2 * Math.PI * i / OUTLINE_POINTS;
    const [along, across] = [ellipse.major_km * Math.cos(turn), ellipse.minor_km * Math.sin(turn)];
    return travel(centre, ellipse.heading_deg * RADIANS + Math.atan2(across, along),
      Math.hypot(along, across));
  });
}
