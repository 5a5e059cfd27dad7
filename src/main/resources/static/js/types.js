/** The shapes of the service's requests and replies, as far as the playground uses them. */

/**
 * @typedef {{x: number[], values: number[], interpolation?: string}} Table
 * @typedef {number | string} Scalar
 * @typedef {Scalar | number[] | Table} Coefficient
 * @typedef {[number, number]} Span
 */

/**
 * A request to /api/v1/solve.
 * @typedef {object} Problem
 * @property {string} [equation]
 * @property {Coefficient} [diffusion]
 * @property {Coefficient} [advection]
 * @property {Coefficient} [reaction]
 * @property {Coefficient} [source]
 * @property {string} [form]
 * @property {string} [variable]
 * @property {Scalar[]} [domain]
 * @property {Scalar} [left]
 * @property {Scalar} [right]
 * @property {Record<string, number>} [parameters]
 * @property {Record<string, Table>} [tables]
 * @property {string} [scheme]
 * @property {string} [upwindFunction]
 * @property {number} [n]
 * @property {string | number[]} [mesh]
 * @property {number} [tolerance]
 * @property {Coefficient} [guess]
 * @property {{parameter: string, from: number}} [continuation]
 * @property {string} [exact]
 * @property {number[]} [at]
 * @property {string[]} [include]
 * @property {boolean} [diagnostics]
 */

/**
 * @typedef {object} Stability
 * @property {number} [maxPeclet]
 * @property {boolean} [pecletCondition]
 * @property {number} [intervalsForPeclet]
 * @property {boolean} mMatrix
 * @property {boolean} diagonallyDominant
 * @property {boolean} maximumPrinciple
 * @property {number} [constant]
 * @property {boolean} oscillating
 * @property {boolean} pivoted
 */

/**
 * @typedef {object} Solution
 * @property {string} scheme
 * @property {number} n
 * @property {number[]} x
 * @property {number[]} u
 * @property {number[]} [exact]
 * @property {{min: number, max: number, integral: number, leftDerivative: number, rightDerivative: number}} [summary]
 * @property {{order?: number, max: number, basis: string, values?: number[]}} [truncation]
 * @property {{estimate: number, actual?: number, bound?: number}} [error]
 * @property {Stability} [stability]
 * @property {{iterations: number, residual: number}} [newton]
 * @property {{code: string, message: string}[]} warnings
 */

/**
 * @typedef {{scheme: string, rows: {n: number, error?: number, order?: number}[]}} ConvergenceSeries
 * @typedef {{id: string, title: string, description: string, problem: Problem}} Example
 * @typedef {{pointer: string, detail: string, position?: number}} Fault
 * @typedef {{weights: number[], order?: number, leadingError?: number, rows?: {step: number, error: number}[]}} Stencil
 */

export {};
