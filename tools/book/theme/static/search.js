// Keeps a figure's labels, and the answers to exercises, out of the excerpts that search shows.

/* global Search */
/** @type {{htmlToText(html: string, anchor: string): string}} */
// @ts-expect-error Sphinx's searchtools.js defines it.
const search = Search;
const { htmlToText } = search;

search.htmlToText = (html, anchor) => {
  const page = new DOMParser().parseFromString(html, "text/html");
  const unwanted = ".tools, .figure, summary, .exercise details, .feedback";
  for (const element of page.querySelectorAll(unwanted)) element.remove();
  return htmlToText(page.documentElement.outerHTML, anchor);
};
