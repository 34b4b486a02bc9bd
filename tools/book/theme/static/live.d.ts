// The build writes live.js, from the package's own script.
export { mount } from "../../../../lessonkit/widget/page/figure.js";
export { decodeStrip } from "../../../../lessonkit/widget/page/strips.js";
