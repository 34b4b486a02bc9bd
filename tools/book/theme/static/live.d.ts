// The build writes live.js, from the package's own script.
export { Figure } from "../../../../lessonkit/widget/frontend/figure.js";
export { decodeFrames } from "../../../../lessonkit/widget/frontend/cache.js";
