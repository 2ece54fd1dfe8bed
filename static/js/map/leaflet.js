// Leaflet's small build is no module: it leaves itself on `window`.
import "../../vendor/leaflet/leaflet.js";

export const L = window.L;
