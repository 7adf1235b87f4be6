// A Leaflet map of marks. It follows them until the user moves it.

import { get } from "../lib/api.js";
import { fill, h, svg } from "../lib/dom.js";
import { position } from "../lib/format.js";
import { outline, unwrap } from "../lib/geo.js";
import * as L from "../vendor/leaflet.js";
import { legend, symbol } from "./chart.js";
import { coast } from "./coast.js";
import { graticule } from "./graticule.js";
import { projectionFor } from "./projections.js";
import { button } from "./widgets.js";

/**
 * @typedef {object} Mark
 * @property {Place} place
 * @property {import("./chart.js").Kind} kind
 * @property {Ellipse} [ellipse]
 * @property {string} [name] written beside it, where there is room
 * @property {string} [title] shown on hovering
 * @property {string | null} [href]
 */

const MAX_ZOOM = 19;
const MAX_FITTED_ZOOM = 16;
const POINT_ZOOM = 12; // for a single mark with no extent
const MOST_NAMES = 40;
const PARALLEL_LABEL_PX = 40;
const PADDING_PX = { x: 44, y: 30 };

/**
 * @param {Mark} mark
 * @param {boolean} named
 */
function markElement({ place, kind, name, title, href }, named) {
  const description = `${title ?? name ?? kind.label}: ${position(place)}`;
  // The tables beside a map have the same links, so the keyboard skips these.
  return h(href ? "a" : "span", { href, tabindex: href && -1, title: description },
    svg("svg", { width: 20, height: 20 }, symbol(50, 50, kind)),
    named && name && h("span", { class: "name" }, name));
}

/** @param {HTMLElement} canvas keeps names off its edge, and hides those that would overlap */
function arrangeNames(canvas) {
  const limit = canvas.getBoundingClientRect().right - PARALLEL_LABEL_PX;
  /** @type {DOMRect[]} */
  const taken = [];
  for (const name of [...canvas.querySelectorAll(".name")].reverse()) {
    name.classList.remove("left");
    name.classList.toggle("left", name.getBoundingClientRect().right > limit);
    const box = name.getBoundingClientRect();
    const crowded = taken.some((other) => box.left < other.right && other.left < box.right &&
      box.top < other.bottom && other.top < box.bottom);
    name.classList.toggle("crowded", crowded);
    if (!crowded) taken.push(box);
  }
}

/**
 * Coast and graticule stay until a tile has arrived, so a server out of reach does no harm.
 * @param {L.Map} map
 * @param {HTMLElement} canvas
 * @param {AbortSignal} signal
 */
async function addTiles(map, canvas, signal) {
  const tiles = await get("tiles").catch(() => null);
  if (!tiles?.url || signal.aborted) return;
  const layer = L.tileLayer(tiles.url, { maxNativeZoom: tiles.max_zoom, maxZoom: MAX_ZOOM });
  const credit = h("small", { class: "attribution" }, tiles.attribution);
  layer.on("tileload", () => {
    canvas.classList.add("tiled");
    if (tiles.attribution) canvas.append(credit);
  });
  // Tiles are in Mercator's projection.
  const suit = () => {
    if (!map.options.crs.pole) return layer.addTo(map);
    canvas.classList.remove("tiled");
    credit.remove();
    return layer.remove();
  };
  map.on("projection", suit);
  suit();
}

/**
 * Leaflet's own fitting takes a box of latitudes and longitudes, which a polar view has not.
 * @param {L.Map} map
 * @param {[number, number][]} places
 */
function fitPlaces(map, places) {
  const { min, max } = L.bounds(places.map((place) => map.project(place, 0)));
  const size = map.getSize();
  const scale = Math.min(Math.max(size.x - 2 * PADDING_PX.x, 1) / (max.x - min.x),
    Math.max(size.y - 2 * PADDING_PX.y, 1) / (max.y - min.y));
  const zoom = Math.min(Math.floor(4 * Math.log2(scale)) / 4,
    places.length > 1 ? MAX_FITTED_ZOOM : POINT_ZOOM);
  const centre = map.unproject(L.point((min.x + max.x) / 2, (min.y + max.y) / 2), 0);
  map.setView(centre, zoom, { reset: true });
}

export class MarkMap {
  /**
   * @param {AbortSignal} signal
   * @param {"small" | "medium" | "large"} size
   */
  constructor(signal, size) {
    this.canvas = h("div", { role: "application", "aria-label": "Map: arrows pan, + and − zoom" });
    this.key = h("div");
    this.refit = button("Show all", () => this.follow(true), "small refit");
    this.element = h("div", { class: `map ${size}`, hidden: true },
      this.canvas, this.refit, this.key);
    /** @type {[number, number][]} */
    this.corners = [];
    /** @type {{edge: [number, number][], tone: Tone}[]} */
    this.ellipses = [];
    this.areas = svg("svg", { class: "areas", "aria-hidden": "true" });
    this.following = true;

    this.map = L.map(this.canvas, {
      attributionControl: false, scrollWheelZoom: false, zoomAnimation: false, zoomSnap: 0.25,
      maxZoom: MAX_ZOOM, trackResize: false,
      dragging: !matchMedia("(pointer: coarse)").matches, // one finger scrolls the page
    });
    this.canvas.prepend(coast(this.map, signal), graticule(this.map), this.areas);
    this.map.setView([20, 0], 1);
    this.layers = L.layerGroup().addTo(this.map);
    L.control.scale({ imperial: false }).addTo(this.map);
    this.listen(signal);
    addTiles(this.map, this.canvas, signal);
  }

  /** @param {AbortSignal} signal */
  listen(signal) {
    const { map, canvas } = this;
    map.on("movestart", () => this.follow(false));
    map.on("move zoom resize", () => this.drawEllipses());
    map.on("zoomend", () => arrangeNames(canvas));
    // Until the map is chosen, the wheel scrolls the page.
    canvas.addEventListener("focus", () => map.scrollWheelZoom.enable());
    canvas.addEventListener("blur", () => map.scrollWheelZoom.disable());
    const observer = new ResizeObserver(() => {
      const { following } = this;
      map.invalidateSize({ animate: false });
      this.follow(following);
    });
    observer.observe(canvas);
    signal.addEventListener("abort", () => {
      observer.disconnect();
      map.remove();
    });
  }

  /** Leaflet's own polygons are rounded to whole pixels, which makes a small ellipse ragged. */
  drawEllipses() {
    const origin = this.map.getPixelBounds().min;
    fill(this.areas, this.ellipses.map(({ edge, tone }) => svg("polygon", {
      class: `area ${tone}`,
      points: edge.map((place) => this.map.project(place))
        .map(({ x, y }) => `${x - origin.x},${y - origin.y}`).join(" "),
    })));
  }

  chooseProjection() {
    const crs = projectionFor(this.corners);
    if (crs === this.map.options.crs || this.corners.length === 0) return;
    this.map.options.crs = crs;
    this.map.fire("projection");
    this.map.setView(this.corners[0], 1, { reset: true });
    this.following = true;
  }

  /** @param {boolean} following */
  follow(following) {
    if (following && this.corners.length > 0 && this.map.getSize().x > 0) {
      fitPlaces(this.map, this.corners);
      arrangeNames(this.canvas);
    }
    this.following = following;
    this.refit.hidden = following;
  }

  /** @param {(Mark | false | null)[]} list later ones lie on top; with none, the map is hidden */
  show(list) {
    const marks = /** @type {Mark[]} */ (list.filter(Boolean));
    this.layers.clearLayers();
    this.ellipses = [];
    this.corners = marks.flatMap((mark, i) => {
      // Marks on both sides of the antimeridian stay together.
      const place = { lat: mark.place.lat, lon: unwrap(mark.place.lon, marks[0].place.lon) };
      const html = markElement(mark, marks.length <= MOST_NAMES);
      const icon = L.divIcon({ html, className: "mark", iconSize: [20, 20] });
      L.marker([place.lat, place.lon], { icon, keyboard: false, zIndexOffset: 100 * i })
        .addTo(this.layers);
      if (!mark.ellipse) return [[place.lat, place.lon]];
      const edge = outline(place, mark.ellipse);
      this.ellipses.push({ edge, tone: mark.kind.tone });
      return edge;
    });
    this.chooseProjection();
    this.drawEllipses();
    fill(this.key, legend(marks.map((mark) => mark.kind)));
    this.element.hidden = marks.length === 0;
    this.follow(this.following);
  }
}
