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
 * A formula as one for each of its terms, since browsers do not break a line of MathML.
 * @param {Element | string} formula
 */
export function inTerms(formula) {
  if (typeof formula === "string") return [formula];
  /** @type {Element[][]} */
  const terms = [[]];
  for (const part of partsOf(formula)) {
    if (joinsTerms(part)) {
      part.setAttribute("form", "infix");
      terms.push([]);
    }
    terms[terms.length - 1].push(part);
  }
  return terms.map((parts) => {
    const term = document.createElementNS(NAMESPACE, "math");
    term.append(...parts);
    return term;
  });
}

/**
 * The terms of a sum or a relation, with the signs between them.
 * @param {Element} element
 * @returns {Element[]}
 */
function partsOf(element) {
  const children = [...element.children];
  const isChain = element.localName === "mrow" && children.slice(1).some(joinsTerms);
  return isChain || element.localName === "math" ? children.flatMap(partsOf) : [element];
}

/** @param {Element} element */
function joinsTerms(element) {
  return element.localName === "mo" && element.previousSibling !== null && /^[=+−]$/.test(element.textContent ?? "");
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
  if (primed) {
    // The gap keeps the prime clear of a slanted capital.
    element.lastElementChild?.setAttribute("lspace", "0.12em");
    element.lastElementChild?.setAttribute("rspace", "0");
  }
  return element;
}
