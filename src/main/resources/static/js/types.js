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
 * @property {string[]} [equations]
 * @property {string[]} [unknowns]
 * @property {string[]} [conditions]
 * @property {string[]} [solveFor]
 * @property {Record<string, string>} [definitions]
 * @property {Record<string, string>} [outputs]
 * @property {Record<string, Coefficient>} [guesses]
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
 * @typedef {"min" | "max" | "integral" | "leftDerivative" | "rightDerivative"} SummaryName
 * @typedef {Partial<Record<SummaryName, number>>} Summary
 * @typedef {{u?: number[], curves?: Record<string, number[]>, values?: Record<string, number>}} Parts
 * @typedef {{code: string, message: string, guess?: number[]}} Warning
 */

/**
 * @typedef {object} Solution
 * @property {string} scheme
 * @property {number} n
 * @property {number[]} x
 * @property {number[]} u absent if the problem has `equations`
 * @property {Record<string, number[]>} [curves]
 * @property {Record<string, number>} [values]
 * @property {Parts} [imaginary]
 * @property {number[]} [exact]
 * @property {Summary & {errors?: Summary}} [summary]
 * @property {{order?: number, max: number, basis: string, values?: number[]}} [truncation]
 * @property {{estimate: number, actual?: number, bound?: number, of?: Record<string, number>}} [error]
 * @property {Stability} [stability]
 * @property {{iterations: number, residual: number}} [newton]
 * @property {Warning[]} warnings
 */

/**
 * How the service read a problem: the reply of /api/v1/inspect.
 * @typedef {object} Reading
 * @property {{name: string, order?: number}[]} unknowns
 * @property {number} [conditionsNeeded]
 * @property {number} [conditionsGiven]
 * @property {boolean} [complex]
 * @property {boolean} [linear]
 * @property {string[]} missing
 * @property {string[]} unused
 * @property {string} [flux]
 * @property {Record<string, string>} mathml
 * @property {Fault[]} faults
 */

/**
 * @typedef {{of: string, x: number[], values: number[], sigma?: number[]}} Series readings of one expression
 * @typedef {"solve" | "sweep" | "branches" | "eigenvalues" | "fit"} Route
 */

/**
 * What a request to a route other than /solve has beside its problem. Each route uses a few of the fields.
 * @typedef {object} Settings
 * @property {string} [parameter]
 * @property {number[]} [range]
 * @property {number[]} [values]
 * @property {boolean} [log] whether a sweep's values are spaced by equal ratios
 * @property {string} [measure]
 * @property {number[]} [measureRange]
 * @property {number[]} [solutionsAt]
 * @property {number} [chosen] the measure of the solution that was clicked on
 * @property {boolean} [followCrossings]
 * @property {string} [eigenvalue]
 * @property {number} [count]
 * @property {number} [first]
 * @property {Scalar} [near]
 * @property {string[]} [fit]
 * @property {Series[]} [data]
 */

/**
 * @typedef {{scheme: string, rows: {n: number, error?: number, order?: number}[]}} ConvergenceSeries
 * @typedef {{id: string, title: string, description: string, route: string, request: object}} Example
 * @typedef {{pointer: string, detail: string, position?: number, name?: string, replacement?: string}} Fault
 * @typedef {{weights: number[], order?: number, leadingError?: number, rows?: {step: number, error: number}[]}} Stencil
 */

export {};
