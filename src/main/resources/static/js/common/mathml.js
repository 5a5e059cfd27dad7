/** Typeset formulas from the service. They are rebuilt from a list of elements, so that none can bring a script or a link. */

const NAMESPACE = "http://www.w3.org/1998/Math/MathML";
const ELEMENTS = new Set(
  "math mrow mi mn mo mtext mspace mfrac msqrt mroot msub msup msubsup munder mover munderover mtable mtr mtd mstyle".split(
    " ",
  ),
);
const ATTRIBUTES = new Set(
  "mathvariant stretchy fence separator form lspace rspace width displaystyle columnalign largeop".split(" "),
);

/** @param {string} markup */
export function typeset(markup) {
  return rebuilt(new DOMParser().parseFromString(markup, "application/xml").documentElement);
}

/**
 * @param {Node} node
 * @returns {Element | string}
 */
function rebuilt(node) {
  if (!(node instanceof Element) || !ELEMENTS.has(node.localName)) return node.textContent ?? "";
  // A prime is drawn raised already. As a superscript, it floats too high in most fonts.
  const primed = node.localName === "msup" && /^[′″‴⁗]+$/.test(node.lastElementChild?.textContent ?? "");
  const element = document.createElementNS(NAMESPACE, primed ? "mrow" : node.localName);
  for (const { name, value } of node.attributes) if (ATTRIBUTES.has(name)) element.setAttribute(name, value);
  element.append(...[...node.childNodes].map(rebuilt));
  if (primed) for (const side of ["lspace", "rspace"]) element.lastElementChild?.setAttribute(side, "0");
  return element;
}
