openapi: 3.1.0
info:
  title: Twopoint
  description: |-
    Solves two-point boundary value problems: one ordinary differential equation or several, linear or not. It also finds eigenvalues, follows branches of solutions, and fits parameters to readings.

    Every answer is right to its stated error, or carries a warning, or is a refusal that names the cause and the remedy. Later releases may add fields to replies, and new codes for warnings and errors.
  version: "1"
servers:
- url: /
  description: The service that serves this document
security:
- {}
- apiKey: []
paths:
  /api/v1/solve:
    post:
      tags:
      - Twopoint
      summary: Solve a problem
      description: "Returns the solution with its error estimate and stability checks.\
        \ Without `n` it is found to a tolerance; with `n`, by a difference scheme\
        \ on a fixed mesh."
      operationId: solve
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Problem"
            examples:
              layer-central:
                summary: "Boundary layer: central"
                description: "Flow carries u into a thin layer at x = 1. Central differences\
                  \ oscillate while the mesh Péclet number h/(2ε) exceeds 1. Raise\
                  \ n to 50, or raise eps, and the wiggles go."
                value:
                  equation: -eps*u'' + u' = 1
                  parameters:
                    eps: 0.01
                  left: 0
                  right: 0
                  scheme: central
                  "n": 20
                  exact: x - (exp((x - 1)/eps) - exp(-1/eps))/(1 - exp(-1/eps))
              layer-upwind:
                summary: "Boundary layer: upwind"
                description: "The same layer with upwind differences. They never oscillate,\
                  \ but their artificial diffusion smears the layer, and they are\
                  \ only of first order."
                value:
                  equation: -eps*u'' + u' = 1
                  parameters:
                    eps: 0.01
                  left: 0
                  right: 0
                  scheme: upwind
                  "n": 20
                  exact: x - (exp((x - 1)/eps) - exp(-1/eps))/(1 - exp(-1/eps))
              layer-ilin:
                summary: "Boundary layer: Il'in"
                description: "The same layer with exponential fitting. For constant\
                  \ coefficients Il'in's scheme is exact at the nodes, however thin\
                  \ the layer and however coarse the mesh."
                value:
                  equation: -eps*u'' + u' = 1
                  parameters:
                    eps: 0.01
                  left: 0
                  right: 0
                  scheme: ilin
                  "n": 20
                  exact: x - (exp((x - 1)/eps) - exp(-1/eps))/(1 - exp(-1/eps))
              layer-shishkin:
                summary: "Boundary layer: Shishkin mesh"
                description: Half of the nodes go into a layer one millionth wide.
                  On this mesh upwind differences converge at a rate that does not
                  depend on eps. Zoom into the right end to see them.
                value:
                  equation: -eps*u'' + u' = 1
                  parameters:
                    eps: 1.0E-6
                  left: 0
                  right: 0
                  scheme: upwind
                  mesh: shishkin
                  "n": 64
                  exact: x - (exp((x - 1)/eps) - exp(-1/eps))/(1 - exp(-1/eps))
              layer-adaptive:
                summary: "Boundary layer: 1e-8 wide"
                description: "With no scheme and no n, the service chooses its own\
                  \ mesh and returns eight right digits everywhere, also inside a\
                  \ layer a hundred million times thinner than the interval."
                value:
                  equation: -eps*u'' + u' = 1
                  parameters:
                    eps: 1.0E-8
                  left: 0
                  right: 0
                  exact: x - (exp((x - 1)/eps) - exp(-1/eps))/(1 - exp(-1/eps))
              coarse-mesh:
                summary: u'' + 2u' = 0 on 5 intervals
                description: "A system small enough to solve on paper: four unknowns,\
                  \ central differences. Compare its error with that on 50 intervals."
                value:
                  diffusion: -1
                  advection: 2
                  left: 1
                  right: 0
                  scheme: central
                  "n": 5
                  exact: (exp(-2*x) - exp(-2))/(1 - exp(-2))
              fine-mesh:
                summary: u'' + 2u' = 0 on 50 intervals
                description: "Ten times as many intervals make the error a hundred\
                  \ times smaller, as a scheme of second order should."
                value:
                  diffusion: -1
                  advection: 2
                  left: 1
                  right: 0
                  scheme: central
                  "n": 50
                  exact: (exp(-2*x) - exp(-2))/(1 - exp(-2))
              diffusion:
                summary: Diffusion alone
                description: -u'' + p u' + q u = 1 with p = q = 0. An even source
                  that leaks through both ends gives a parabola. Raise p for drift
                  and q for decay.
                value:
                  diffusion: 1
                  advection: p
                  reaction: q
                  source: 1
                  parameters:
                    p: 0
                    q: 0
                  left: 0
                  right: 0
                  scheme: central
                  "n": 100
              drift:
                summary: Diffusion with drift
                description: "-u'' + p u' + q u = 1 with p = 50. The drift sweeps\
                  \ the source to the right, where it leaves through a layer of width\
                  \ 1/p."
                value:
                  diffusion: 1
                  advection: p
                  reaction: q
                  source: 1
                  parameters:
                    p: 50
                    q: 0
                  left: 0
                  right: 0
                  scheme: central
                  "n": 100
              decay:
                summary: Diffusion with decay
                description: "-u'' + p u' + q u = 1 with q = 100. Decay balances the\
                  \ source at u = 1/q, except in a layer of width 1/√q at each end."
                value:
                  diffusion: 1
                  advection: p
                  reaction: q
                  source: 1
                  parameters:
                    p: 0
                    q: 100
                  left: 0
                  right: 0
                  scheme: central
                  "n": 100
              layered-wall:
                summary: Insulated wall
                description: "Temperature in °C through 100 mm of brick, 80 mm of\
                  \ mineral wool and 20 mm of plaster, with air on both sides. The\
                  \ heat flux k T' stays continuous where the conductivity jumps."
                value:
                  equation: "(if(x < 0.1, k_brick, if(x < 0.18, k_wool, k_plaster))*T')'\
                    \ = 0"
                  domain:
                  - 0
                  - 0.2
                  parameters:
                    k_brick: 0.7
                    k_wool: 0.04
                    k_plaster: 0.5
                    T_out: -5
                    T_in: 20
                  left: k_brick*T' = 25*(T - T_out)
                  right: -k_plaster*T' = 8*(T - T_in)
              fin:
                summary: Cooling fin
                description: "Temperature in °C along an aluminium fin 80 mm long\
                  \ and t thick. Its base is held at 100 °C, and both faces and the\
                  \ tip lose heat to the air. SI units."
                value:
                  equation: k*t*T'' = 2*h*(T - T_air)
                  domain:
                  - 0
                  - 0.08
                  parameters:
                    k: 200
                    t: 0.002
                    h: 60
                    T_air: 20
                  left: 100
                  right: -k*T' = h*(T - T_air)
              reactor:
                summary: Tubular reactor
                description: "Concentration along a reactor with axial dispersion\
                  \ and a first-order reaction, under Danckwerts' conditions. A small\
                  \ Pe makes it a stirred tank, a large one plug flow."
                value:
                  equation: c''/Pe - c' - Da*c = 0
                  variable: z
                  parameters:
                    Pe: 5
                    Da: 2
                  left: c - c'/Pe = 1
                  right: c' = 0
              pellet:
                summary: Spherical catalyst pellet
                description: "A reactant diffuses into a sphere and is consumed. The\
                  \ larger the Thiele modulus phi, the less of the pellet is used:\
                  \ the effectiveness factor is 3 c'(1)/phi²."
                value:
                  equation: c'' + 2/r*c' = phi^2*c
                  variable: r
                  parameters:
                    phi: 5
                  left: c' = 0
                  right: 1
              river:
                summary: River with an outfall
                description: "A pollutant enters at x = 0, spreads, drifts downstream\
                  \ and decays. Lengths are in km and times in days; W is the load\
                  \ per unit of cross-section."
                value:
                  equation: -D*c'' + U*c' + k*c = W*delta(x)
                  domain:
                  - -10
                  - 50
                  parameters:
                    D: 10
                    U: 8
                    k: 0.5
                    W: 100
                  left: 0
                  right: c' = 0
              interior-layer:
                summary: Interior layer
                description: "The flow runs towards x = 0 from both sides, so the\
                  \ two end values meet in a front of width √ε in the middle."
                value:
                  equation: eps*u'' + x*u' = 0
                  domain:
                  - -1
                  - 1
                  parameters:
                    eps: 1.0E-4
                  left: 0
                  right: 2
                  exact: 1 + erf(x/sqrt(2*eps))/erf(1/sqrt(2*eps))
              bratu:
                summary: "Bratu: thermal runaway"
                description: "A slab that heats itself. A steady state exists only\
                  \ up to lambda = 3.5138: past that, the service says that it found\
                  \ none."
                value:
                  equation: u'' + lambda*exp(u) = 0
                  parameters:
                    lambda: 1
                  left: 0
                  right: 0
              bratu-upper:
                summary: "Bratu: the hot branch"
                description: "The same problem has a second, unstable solution. A\
                  \ first guess near it makes Newton's method find that one."
                value:
                  equation: u'' + lambda*exp(u) = 0
                  parameters:
                    lambda: 1
                  left: 0
                  right: 0
                  guess: 16*x*(1 - x)
              radiating-fin:
                summary: Radiator in space
                description: Temperature in K along a thin panel that loses heat from
                  both faces by radiation alone. SI units; 5.67e-8 is the Stefan–Boltzmann
                  constant.
                value:
                  equation: k*t*T'' = 2*emissivity*5.67e-8*T^4
                  domain:
                  - 0
                  - 0.5
                  parameters:
                    k: 170
                    t: 0.001
                    emissivity: 0.85
                  left: 400
                  right: T' = 0
              furnace-lining:
                summary: Furnace lining with tabulated k(T)
                description: "Temperature in °C through 250 mm of refractory whose\
                  \ conductivity rises with temperature. The conductivity is a table,\
                  \ here of illustrative values, called like a function."
                value:
                  equation: (k(T)*T')' = 0
                  domain:
                  - 0
                  - 0.25
                  parameters:
                    T_hot: 1100
                    T_cold: 80
                  tables:
                    k:
                      x:
                      - 0
                      - 200
                      - 400
                      - 600
                      - 800
                      - 1000
                      - 1200
                      values:
                      - 0.12
                      - 0.14
                      - 0.17
                      - 0.22
                      - 0.29
                      - 0.38
                      - 0.5
                  left: T_hot
                  right: T_cold
              double-layer:
                summary: Electric double layer
                description: "The Poisson–Boltzmann equation beside a charged wall.\
                  \ The potential is in units of kT/e, and x in Debye lengths."
                value:
                  equation: psi'' = sinh(psi)
                  domain:
                  - 0
                  - 6
                  parameters:
                    psi_wall: 6
                  left: psi_wall
                  right: psi' = -2*sinh(psi/2)
                  exact: 2*log((1 + tanh(psi_wall/4)*exp(-x))/(1 - tanh(psi_wall/4)*exp(-x)))
              cable:
                summary: Hanging cable
                description: Height in m of a cable between two 30 m towers that stand
                  100 m apart. a is the horizontal tension divided by the weight per
                  metre.
                value:
                  equation: a*y'' = sqrt(1 + y'^2)
                  domain:
                  - -50
                  - 50
                  parameters:
                    a: 80
                  left: 30
                  right: 30
                  exact: 30 + a*(cosh(x/a) - cosh(50/a))
              stepped-beam:
                summary: Stepped cantilever
                description: "A cantilever under an even load q, stiffer over the\
                  \ 0.4 of its length next to the wall. The moment and the shear force\
                  \ carry over the step, and the curvature jumps."
                value:
                  equation: (EI*w'')'' = q
                  definitions:
                    EI: "if(x < 0.4, EI_root, EI_tip)"
                  parameters:
                    EI_root: 8
                    EI_tip: 1
                    q: 1
                  conditions:
                  - w(0) = 0
                  - w'(0) = 0
                  - w''(1) = 0
                  - w'''(1) = 0
                  outputs:
                    tip: w(1)
                    moment: EI*w''
                    curvature: w''
              blasius:
                summary: Blasius boundary layer
                description: "Laminar flow along a flat plate. f' is the speed as\
                  \ a share of the free stream's, and f''(0) gives the wall's shear\
                  \ stress. The far condition stands at infinity, so there is no cut\
                  \ to choose."
                value:
                  equation: f''' + f*f''/2 = 0
                  variable: eta
                  domain:
                  - 0
                  - inf
                  conditions:
                  - f(0) = 0
                  - f'(0) = 0
                  - f'(inf) = 1
                  outputs:
                    speed: f'
                    shear: f''(0)
                    displacement: integral(1 - f')
              heat-exchanger:
                summary: Counterflow heat exchanger
                description: "The hot stream H enters at the left at 90 °C, and the\
                  \ cold stream C at the right at 15 °C. NTU is the number of transfer\
                  \ units, and Cr the ratio of the hot capacity rate to the cold one."
                value:
                  equations:
                  - H' = -NTU*(H - C)
                  - C' = -Cr*NTU*(H - C)
                  parameters:
                    NTU: 2
                    Cr: 0.5
                  conditions:
                  - H(0) = 90
                  - C(1) = 15
                  outputs:
                    effectiveness: (H(0) - H(1))/(H(0) - C(1))
              hot-pellet:
                summary: Hot catalyst pellet
                description: "A reaction in a sphere gives off heat, which speeds\
                  \ it up. c and T are relative to their values at the surface. The\
                  \ hot core makes the effectiveness factor greater than 1."
                value:
                  equations:
                  - c'' + 2*c'/r = phi^2*rate
                  - T'' + 2*T'/r = -beta*phi^2*rate
                  variable: r
                  definitions:
                    rate: c*exp(E*(1 - 1/T))
                  parameters:
                    phi: 1
                    beta: 0.2
                    E: 20
                  conditions:
                  - c'(0) = 0
                  - T'(0) = 0
                  - c(1) = 1
                  - T(1) = 1
                  outputs:
                    effectiveness: 3*c'(1)/phi^2
              oxygen-depth:
                summary: "Free boundary: depth of oxygen"
                description: "Oxygen diffuses into tissue and is used up at the constant\
                  \ rate m. The depth d that it reaches is not known, so a third condition\
                  \ finds it. SI units."
                value:
                  equation: D*c'' = m
                  domain:
                  - 0
                  - d
                  parameters:
                    D: 2.0E-9
                    m: 0.012
                    c0: 0.2
                    d: 1.0E-4
                  solveFor:
                  - d
                  conditions:
                  - c(0) = c0
                  - c(d) = 0
                  - c'(d) = 0
              free-convection:
                summary: Free convection at a hot wall
                description: "Air rises along a heated vertical wall. f' is its speed\
                  \ and g its temperature, in Ostrach's similarity variables. The\
                  \ output heat gives the Nusselt number."
                value:
                  equations:
                  - f''' + 3*f*f'' - 2*f'^2 + g = 0
                  - g'' + 3*Pr*f*g' = 0
                  parameters:
                    Pr: 0.72
                  domain:
                  - 0
                  - inf
                  conditions:
                  - f(0) = 0
                  - f'(0) = 0
                  - f'(inf) = 0
                  - g(0) = 1
                  - g(inf) = 0
                  outputs:
                    speed: f'
                    heat: -g'(0)
              van-der-pol:
                summary: "Periodic orbit: van der Pol"
                description: "The limit cycle of van der Pol's oscillator. Its period\
                  \ T is found with it, and u'(0) = 0 fixes the phase."
                value:
                  equation: u'' - mu*(1 - u^2)*u' + u = 0
                  variable: t
                  domain:
                  - 0
                  - T
                  parameters:
                    mu: 1
                    T: 6
                  solveFor:
                  - T
                  conditions:
                  - periodic
                  - u'(0) = 0
                  guess: 2*cos(2*pi*t/T)
                  outputs:
                    amplitude: u(0)
              thermal-wave:
                summary: "Complex values: a thermal wave"
                description: "The daily swing of temperature in the ground, as a complex\
                  \ amplitude. Depth is in m and time in s. The swing fades with depth,\
                  \ and comes later."
                value:
                  equation: a*T'' = i*omega*T
                  domain:
                  - 0
                  - 1
                  parameters:
                    a: 5.0E-7
                    omega: 7.27E-5
                  conditions:
                  - T(0) = 10
                  - T'(1) = 0
                  outputs:
                    swing: abs(T)
                    gradient: T'(0)
        required: true
      responses:
        "200":
          description: The solution. Read its `warnings`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Solution"
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "415":
          description: "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "422":
          description: "The request is in order, but has no answer: `NOT_FINITE`,\
            \ `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,\
            \ `OUTSIDE_TABLE` or `TIME_LIMIT`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/solve.csv:
    post:
      tags:
      - Twopoint
      summary: "Solve a problem, as CSV"
      description: "The columns are x, u, and then derivative and exact if `include`\
        \ names them."
      operationId: solveCsv
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Problem"
            examples:
              layer:
                summary: A boundary layer
                value:
                  equation: -eps*u'' + u' = 1
                  parameters:
                    eps: 0.1
                  left: 0
                  right: 0
        required: true
      responses:
        "200":
          description: "A header, and one line for each point."
          headers:
            Bvp-Warnings:
              description: "The codes of the warnings, separated by commas. Absent\
                \ if there are none."
              style: simple
              schema:
                type: string
          content:
            text/csv:
              schema:
                type: string
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "415":
          description: "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "422":
          description: "The request is in order, but has no answer: `NOT_FINITE`,\
            \ `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,\
            \ `OUTSIDE_TABLE` or `TIME_LIMIT`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/solve.npy:
    post:
      tags:
      - Twopoint
      summary: "Solve a problem, as a NumPy file"
      description: "The same columns as the CSV, and by far the fastest way to fetch\
        \ a large solution."
      operationId: solveNpy
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Problem"
            examples:
              layer:
                summary: A boundary layer
                value:
                  equation: -eps*u'' + u' = 1
                  parameters:
                    eps: 0.1
                  left: 0
                  right: 0
        required: true
      responses:
        "200":
          description: "A .npy file of float64, of shape (points, columns)."
          headers:
            Bvp-Warnings:
              description: "The codes of the warnings, separated by commas. Absent\
                \ if there are none."
              style: simple
              schema:
                type: string
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "415":
          description: "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "422":
          description: "The request is in order, but has no answer: `NOT_FINITE`,\
            \ `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,\
            \ `OUTSIDE_TABLE` or `TIME_LIMIT`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/branches:
    post:
      tags:
      - Twopoint
      summary: Follow the solutions as a parameter varies
      description: "Follows the curve through the problem's own solution both ways\
        \ and round its folds. Gives the folds, the points where other branches cross,\
        \ and every solution at chosen values."
      operationId: branches
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/BranchesRequest"
            examples:
              bratu:
                summary: "Both solutions of Bratu's problem, and its fold"
                value:
                  problem:
                    equation: u'' + lambda*exp(u) = 0
                    parameters:
                      lambda: 1
                    left: 0
                    right: 0
                    at:
                    - 0.5
                  parameter: lambda
                  range:
                  - 0.01
                  - 5
                  measure: max(u)
                  solutionsAt:
                  - 2
              ignition:
                summary: Ignition and extinction
                description: "A slab heats itself at a rate p, with the Arrhenius\
                  \ law. Past the first fold it ignites, and it goes out again only\
                  \ below the second. Between the folds there are three steady states."
                value:
                  problem:
                    equation: u'' + p*exp(u/(1 + a*u)) = 0
                    parameters:
                      p: 0.1
                      a: 0.2
                    left: u' = 0
                    right: 0
                  parameter: p
                  range:
                  - 0.1
                  - 1.4
                  measure: u(0)
                  solutionsAt:
                  - 1
              elastica:
                summary: Buckling of an elastic rod
                description: "Euler's elastica: half of a rod that is pinned at both\
                  \ ends. theta is its slope, which is 0 in the middle. At the load\
                  \ P = π² the straight rod turns unstable, and two bent shapes branch\
                  \ off."
                value:
                  problem:
                    equation: theta'' + P*sin(theta) = 0
                    variable: s
                    domain:
                    - 0
                    - 0.5
                    parameters:
                      P: 1
                    left: theta' = 0
                    right: 0
                  parameter: P
                  range:
                  - 1
                  - 30
                  measure: theta(0)
                  solutionsAt:
                  - 20
                  followCrossings: true
        required: true
      responses:
        "200":
          description: "The branches, as far as they could be followed."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Branches"
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "415":
          description: "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "422":
          description: "The request is in order, but has no answer: `NOT_FINITE`,\
            \ `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,\
            \ `OUTSIDE_TABLE` or `TIME_LIMIT`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/convergence:
    post:
      tags:
      - Twopoint
      summary: Measure orders of convergence
      description: "Solves one problem by each scheme at each n, and optionally at\
        \ each value of a parameter."
      operationId: convergence
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/ConvergenceRequest"
            examples:
              orders:
                summary: Orders of two schemes
                value:
                  problem:
                    equation: -eps*u'' + u' = 1
                    parameters:
                      eps: 0.1
                    left: 0
                    right: 0
                  schemes:
                  - central
                  - upwind
                  intervals:
                  - 20
                  - 40
                  - 80
                  - 160
              uniform:
                summary: "Convergence uniformly in eps, or not"
                value:
                  problem:
                    equation: -eps*u'' + u' = 1
                    parameters:
                      eps: 0.1
                    left: 0
                    right: 0
                  schemes:
                  - upwind
                  - ilin
                  intervals:
                  - 16
                  - 64
                  - 256
                  parameter: eps
                  values:
                  - 1
                  - 0.1
                  - 0.01
                  - 0.001
        required: true
      responses:
        "200":
          description: The errors and observed orders.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Convergence"
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "415":
          description: "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "422":
          description: "The request is in order, but has no answer: `NOT_FINITE`,\
            \ `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,\
            \ `OUTSIDE_TABLE` or `TIME_LIMIT`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/eigenvalues:
    post:
      tags:
      - Twopoint
      summary: Find eigenvalues and their modes
      description: "Lists the modes of a linear, homogeneous problem, each with its\
        \ error, its shape and its outputs. It needs no guess."
      operationId: eigenvalues
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/EigenvaluesRequest"
            examples:
              cantilever-modes:
                summary: Modes of a cantilever
                description: "A uniform beam of unit length, clamped at the left and\
                  \ free at the right. Each natural frequency is beta² √(EI/ρA)."
                value:
                  problem:
                    equation: w'''' = beta^4*w
                    conditions:
                    - w(0) = 0
                    - w'(0) = 0
                    - w''(1) = 0
                    - w'''(1) = 0
                  eigenvalue: beta
                  count: 4
              quantum-well:
                summary: Quantum well
                description: "An electron in a well 10 nm wide and V deep, with energies\
                  \ in eV. K is ħ²/2m, for an effective mass of 0.067. The well holds\
                  \ three bound states, which reach a little way into its walls."
                value:
                  problem:
                    equation: "-K*psi'' + if(abs(x) < 5, 0, V)*psi = E*psi"
                    domain:
                    - -inf
                    - inf
                    parameters:
                      K: 0.5687
                      V: 0.3
                    conditions:
                    - psi(-inf) = 0
                    - psi(inf) = 0
                  eigenvalue: E
                  count: 3
              orr-sommerfeld:
                summary: "Orr–Sommerfeld: channel flow"
                description: "Small waves of wavenumber 1 on plane Poiseuille flow.\
                  \ c is their complex speed, and a wave grows if its imaginary part\
                  \ is positive. At Re = 10,000 one does."
                value:
                  problem:
                    equation: (v'''' - 2*v'' + v)/(i*Re) = (1 - x^2 - c)*(v'' - v)
                      + 2*v
                    domain:
                    - -1
                    - 1
                    parameters:
                      Re: 10000
                    conditions:
                    - v(-1) = 0
                    - v'(-1) = 0
                    - v(1) = 0
                    - v'(1) = 0
                  eigenvalue: c
                  count: 6
                  near: 0.24
        required: true
      responses:
        "200":
          description: The modes.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Eigenvalues"
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "415":
          description: "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "422":
          description: "The request is in order, but has no answer: `NOT_FINITE`,\
            \ `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,\
            \ `OUTSIDE_TABLE` or `TIME_LIMIT`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/examples:
    get:
      tags:
      - Twopoint
      summary: List the worked examples
      description: Each holds a problem that can be posted to /api/v1/solve as it
        is. With `all=true` the list also has examples for the other routes.
      operationId: examples
      parameters:
      - name: all
        in: query
        description: "`true` lists the examples for every route, each with its `route`\
          \ and `request`."
        schema:
          type: boolean
      responses:
        "200":
          description: The gallery.
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Example"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/fit:
    post:
      tags:
      - Twopoint
      summary: Find parameters from readings
      description: "Finds the parameters with which the solution best explains the\
        \ readings, by least squares, and gives their standard errors."
      operationId: fit
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/FitRequest"
            examples:
              fitted-fin:
                summary: "Fit: film coefficient of a fin"
                description: "Ten temperatures along a rod 10 mm thick give the film\
                  \ coefficient h, with its standard error. The readings are synthetic.\
                  \ Drop a CSV file to fit your own."
                value:
                  problem:
                    equation: k*d*T'' = 4*h*(T - 20)
                    domain:
                    - 0
                    - 0.1
                    parameters:
                      k: 200
                      d: 0.01
                      h: 100
                    left: 100
                    right: T' = 0
                  fit:
                  - h
                  data:
                  - of: T
                    x:
                    - 0.01
                    - 0.02
                    - 0.03
                    - 0.04
                    - 0.05
                    - 0.06
                    - 0.07
                    - 0.08
                    - 0.09
                    - 0.1
                    values:
                    - 95.26
                    - 91.16
                    - 88.07
                    - 85.36
                    - 83.15
                    - 80.88
                    - 79.17
                    - 78.03
                    - 77.85
                    - 77.9
        required: true
      responses:
        "200":
          description: "The parameters, their errors, and the solution."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Fit"
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "415":
          description: "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "422":
          description: "The request is in order, but has no answer: `NOT_FINITE`,\
            \ `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,\
            \ `OUTSIDE_TABLE` or `TIME_LIMIT`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/inspect:
    post:
      tags:
      - Twopoint
      summary: See how a problem is read
      description: "Takes a problem, finished or not, and solves nothing. It is for\
        \ editors, so that none needs a parser of its own."
      operationId: inspect
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Problem"
            examples:
              layer:
                summary: A boundary layer
                value:
                  equation: -eps*u'' + u' = 1
                  parameters:
                    eps: 0.1
                  left: 0
                  right: 0
        required: true
      responses:
        "200":
          description: How it was read. What is wrong with it is in `faults`.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Inspection"
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "415":
          description: "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "422":
          description: "The request is in order, but has no answer: `NOT_FINITE`,\
            \ `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,\
            \ `OUTSIDE_TABLE` or `TIME_LIMIT`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/stencil:
    post:
      tags:
      - Twopoint
      summary: Derive a difference formula
      description: "Gives the weights, order and leading error for any offsets, and\
        \ tries them on a function."
      operationId: stencil
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StencilRequest"
            examples:
              central:
                summary: The central second difference
                value:
                  derivative: 2
                  offsets:
                  - -1
                  - 0
                  - 1
                  function: exp(x)
                  x: 0
                  steps:
                  - 0.1
                  - 0.05
        required: true
      responses:
        "200":
          description: The formula.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Stencil"
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "415":
          description: "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "422":
          description: "The request is in order, but has no answer: `NOT_FINITE`,\
            \ `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,\
            \ `OUTSIDE_TABLE` or `TIME_LIMIT`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/sweep:
    post:
      tags:
      - Twopoint
      summary: Solve at several values of a parameter
      description: "A nonlinear solve starts from the last good one, and so follows\
        \ its branch. A value that fails gets an error of its own, and the rest go\
        \ on."
      operationId: sweep
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SweepRequest"
            examples:
              bratu:
                summary: "Bratu's problem, up to near its fold"
                value:
                  problem:
                    equation: u'' + lambda*exp(u) = 0
                    left: 0
                    right: 0
                    at:
                    - 0.5
                  parameter: lambda
                  values:
                  - 1
                  - 2
                  - 3
                  - 3.5
              fin-efficiency:
                summary: Fin efficiency against length
                description: "The heat that a fin gives off, as a share of what it\
                  \ would if all of it were as hot as its base. A longer fin gives\
                  \ off more, but uses its metal worse. SI units."
                value:
                  problem:
                    equation: k*t*T'' = 2*h*T
                    domain:
                    - 0
                    - L
                    parameters:
                      k: 200
                      t: 0.002
                      h: 60
                      L: 0.08
                    left: 1
                    right: T' = 0
                    outputs:
                      efficiency: integral(T)/L
                  parameter: L
                  values:
                  - 0.01
                  - 0.02
                  - 0.03
                  - 0.04
                  - 0.05
                  - 0.06
                  - 0.07
                  - 0.08
                  - 0.09
                  - 0.1
                  - 0.11
                  - 0.12
                  - 0.13
                  - 0.14
                  - 0.15
                  - 0.16
                  - 0.17
                  - 0.18
                  - 0.19
                  - 0.2
        required: true
      responses:
        "200":
          description: A solution or an error for each value.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Sweep"
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "415":
          description: "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "422":
          description: "The request is in order, but has no answer: `NOT_FINITE`,\
            \ `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,\
            \ `OUTSIDE_TABLE` or `TIME_LIMIT`."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
  /api/v1/tables:
    post:
      tags:
      - Twopoint
      summary: Read a table from a CSV or TSV file
      description: "Returns two columns of the file as a Table, with x rising, for\
        \ use as a coefficient or under `tables`. The encoding, delimiter, decimal\
        \ mark and header are found from the file. Where it can be read in two ways,\
        \ the reply is a 400 that names the row and the option that settles it."
      operationId: readTable
      parameters:
      - name: x
        in: query
        description: "The column of x, by name or by number from 1. If absent: the\
          \ column named x, or the first with numbers."
        schema:
          type: string
      - name: values
        in: query
        description: "The column of values, by name or by number from 1. If absent:\
          \ the next one with numbers."
        schema:
          type: string
      - name: delimiter
        in: query
        description: "`comma`, `semicolon`, `tab`, `space` or `pipe`."
        schema:
          type: string
      - name: decimal
        in: query
        description: "The decimal mark, `point` or `comma`. The other sign may then\
          \ separate thousands."
        schema:
          type: string
      - name: encoding
        in: query
        description: "The code page of a file that is not Unicode, such as `windows-1251`.\
          \ Only the names of columns depend on it."
        schema:
          type: string
      - name: skip
        in: query
        description: How many rows at the top to leave unread.
        schema:
          type: integer
          format: int32
      - name: sort
        in: query
        description: "`true` orders the rows by x. If absent, x has to rise or fall\
          \ throughout."
        schema:
          type: boolean
      - name: repeated
        in: query
        description: "`mean` averages the rows that share an x. If absent, two such\
          \ rows mark a jump."
        schema:
          type: string
      requestBody:
        description: "The bytes of the file, under any content type but multipart."
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "200":
          description: The table.
          headers:
            Bvp-Columns:
              description: "The columns that were read, such as `x=1, values=2`."
              style: simple
              schema:
                type: string
            Bvp-Column-Names:
              description: "The names in the file's header, from the first column\
                \ on: percent-encoded, and separated by commas."
              style: simple
              schema:
                type: string
          content:
            application/json:
              schema:
                type: object
                $ref: "#/components/schemas/Table"
        "400":
          description: '`INVALID_REQUEST`. `errors` lists every fault.'
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "408":
          description: "`REQUEST_TIMEOUT`: the body stopped arriving, or came too\
            \ slowly."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "413":
          description: "`TOO_LARGE`: the body is over the limit."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "503":
          description: "`BUSY`: try again later."
          headers:
            Retry-After:
              description: The seconds to wait.
              schema:
                type: integer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
        "401":
          description: "`UNAUTHORIZED`: the service has keys, and none of them was\
            \ sent."
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/ErrorReply"
components:
  schemas:
    Accuracy:
      type: object
      description: "The largest absolute error of u at the nodes; for a system, of\
        \ any unknown."
      properties:
        estimate:
          type: number
          format: double
          description: "Found without `exact`. It is within a factor 2 of the truth,\
            \ or at the level of round-off, unless the warning `ESTIMATE_UNRELIABLE`\
            \ is set."
        actual:
          type: number
          format: double
          description: Measured against `exact`.
        bound:
          type: number
          format: double
          description: '`stability.constant` times `truncation.max`.'
        atPoints:
          type: number
          format: double
          description: "With `at`: an estimate of the largest error of the values\
            \ there, interpolation included."
        of:
          type: object
          additionalProperties:
            type: number
            format: double
          description: "By name, an estimate of the absolute error of each unknown,\
            \ and of each entry of `curves` and `values`. For a complex one, it is\
            \ the modulus of the error."
      required:
      - estimate
    Branch:
      type: object
      description: "One curve, as points that are close enough to join with lines."
      properties:
        values:
          type: array
          description: The parameter at each point.
          items:
            type: number
            format: double
        measures:
          type: array
          description: The measure at each point.
          items:
            type: number
            format: double
        unstableModes:
          type: array
          description: "The number of unstable modes at each point, for one second-order\
            \ equation with a condition at each end."
          items:
            type: integer
            format: int32
        ends:
          type: array
          description: "Why the curve stops at its first point and at its last: `RANGE`,\
            \ `MEASURE_RANGE`, `CLOSED`, `ASYMPTOTE`, `STALLED`, `STEP_LIMIT` or `TIME_LIMIT`.\
            \ Later releases may add codes."
          items:
            type: string
      required:
      - ends
      - measures
      - values
    BranchPoint:
      type: object
      description: A fold or a crossing.
      properties:
        value:
          type: number
          format: double
          description: The parameter's value.
        measure:
          type: number
          format: double
          description: The measure there.
        error:
          type: number
          format: double
          description: An estimate of the value's absolute error.
        measureError:
          type: number
          format: double
          description: The same for the measure.
      required:
      - error
      - measure
      - measureError
      - value
    BranchSolution:
      type: object
      description: One of the solutions at a value of the parameter.
      properties:
        value:
          type: number
          format: double
          description: The parameter's value.
        measure:
          type: number
          format: double
          description: The measure of this solution.
        solution:
          $ref: "#/components/schemas/Solution"
          description: "The solution, unless it fails the checks of a single solve,\
            \ as it does on a fold."
        error:
          $ref: "#/components/schemas/ErrorReply"
          description: Why it fails them.
      required:
      - measure
      - value
    Branches:
      type: object
      description: The curves of solutions of one problem as a parameter varies.
      properties:
        branches:
          type: array
          description: "First the branch through the problem's own solution, then\
            \ those that cross it."
          items:
            $ref: "#/components/schemas/Branch"
        folds:
          type: array
          description: "The points where a branch turns back, by rising measure."
          items:
            $ref: "#/components/schemas/BranchPoint"
        crossings:
          type: array
          description: "The points where another branch crosses, by rising value."
          items:
            $ref: "#/components/schemas/BranchPoint"
        solutions:
          type: array
          description: "Every solution on the branches at each of `solutionsAt`, by\
            \ value and then by measure."
          items:
            $ref: "#/components/schemas/BranchSolution"
        warnings:
          type: array
          description: Reasons to doubt that the diagram is whole or accurate.
          items:
            $ref: "#/components/schemas/SolveWarning"
      required:
      - branches
      - crossings
      - folds
      - solutions
      - warnings
    BranchesRequest:
      type: object
      description: "One problem, whose solutions are to be followed as a parameter\
        \ varies."
      properties:
        problem:
          $ref: "#/components/schemas/Problem"
          description: The problem. Its own solution is where the curve is entered.
        parameter:
          type: string
          description: "The parameter to vary. It starts from its value in `parameters`,\
            \ or else from the low end of `range`."
        range:
          type: array
          description: The parameter's lowest and highest value.
          items:
            type: number
            format: double
        measure:
          type: string
          description: "A number that tells solutions apart, written as an output:\
            \ `max(u)`, `f''(0)`."
        measureRange:
          type:
          - array
          - "null"
          description: "The measure's lowest and highest value. Without it, any."
          items:
            type: number
            format: double
        solutionsAt:
          type:
          - array
          - "null"
          description: Values of the parameter at which every solution on the branches
            is wanted in full.
          items:
            type: number
            format: double
        followCrossings:
          type:
          - boolean
          - "null"
          description: Whether to follow the branches that cross the first one too.
            False if absent.
      required:
      - measure
      - parameter
      - problem
      - range
    Coefficient:
      description: "A function of the variable: a number, an expression, two or more\
        \ values equally spaced from the left end to the right (linear in between),\
        \ or a table that covers the domain."
      oneOf:
      - type: number
        format: double
      - type: string
      - type: array
        items:
          type: number
          format: double
      - $ref: "#/components/schemas/Table"
    Continuation:
      type:
      - object
      - "null"
      description: "Reaches a hard nonlinear problem in steps, from a value of one\
        \ parameter at which it is easy."
      properties:
        parameter:
          type: string
          description: A name in `parameters`. The steps end at its value there.
        from:
          type: number
          format: double
          description: The value to start from.
      required:
      - from
      - parameter
    Convergence:
      type: object
      description: How the error falls as the mesh is refined.
      properties:
        series:
          type: array
          description: "One for each scheme and, within it, each value."
          items:
            $ref: "#/components/schemas/ConvergenceSeries"
        uniform:
          type: array
          description: "With `values`: for each scheme, the worst error over them\
            \ at each n. If that falls too, the scheme converges uniformly in the\
            \ parameter."
          items:
            $ref: "#/components/schemas/ConvergenceSeries"
        warnings:
          type: array
          description: Reasons to doubt the errors; empty if there are none.
          items:
            $ref: "#/components/schemas/SolveWarning"
      required:
      - series
      - warnings
    ConvergenceRequest:
      type: object
      description: "One problem, to be solved by several schemes on several meshes."
      properties:
        problem:
          $ref: "#/components/schemas/Problem"
          description: "The problem, without `scheme`, `n`, `tolerance`, `at` or `include`."
        schemes:
          type: array
          description: "Any of `central`, `upwind`, `fitted`, `ilin`."
          items:
            type: string
        intervals:
          type: array
          description: "The values of n, such as [10, 20, 40]."
          items:
            type: integer
            format: int32
        parameter:
          type:
          - string
          - "null"
          description: A parameter of the problem to vary as well.
        values:
          type:
          - array
          - "null"
          description: The values of `parameter`.
          items:
            type: number
            format: double
      required:
      - intervals
      - problem
      - schemes
    ConvergenceRow:
      type: object
      description: One scheme on one mesh.
      properties:
        "n":
          type: integer
          format: int32
          description: The number of intervals.
        error:
          type: number
          format: double
          description: "The largest error at the nodes, against `exact` or else an\
            \ adaptive solution."
        order:
          type: number
          format: double
          description: The order observed since the row before. Left out where an
            error is only round-off.
        truncation:
          type: number
          format: double
          description: The largest truncation error.
        maxPeclet:
          type: number
          format: double
          description: The largest mesh Péclet number.
        failure:
          $ref: "#/components/schemas/ErrorReply"
          description: "In place of the figures, if this solve failed."
      required:
      - "n"
    ConvergenceSeries:
      type: object
      description: One scheme on all the meshes.
      properties:
        scheme:
          type: string
          description: The scheme.
        value:
          type: number
          format: double
          description: "The parameter's value, if one is varied."
        rows:
          type: array
          description: "One for each n, in the order asked."
          items:
            $ref: "#/components/schemas/ConvergenceRow"
      required:
      - rows
      - scheme
    DataSet:
      type: object
      description: Readings of one quantity.
      properties:
        of:
          type: string
          description: "What was measured: an unknown, or any expression that could\
            \ be an output, such as `-k*T'`."
        x:
          type:
          - array
          - "null"
          description: "Where each reading was taken, in any order. Left out if `of`\
            \ is a single number, such as `T(0)`."
          items:
            type: number
            format: double
        values:
          type: array
          description: The readings.
          items:
            type: number
            format: double
        sigma:
          type:
          - array
          - "null"
          description: The standard deviation of each reading. Give it in every set
            or in none.
          items:
            type: number
            format: double
      required:
      - of
      - values
    Eigenvalues:
      type: object
      description: The modes of an eigenvalue problem.
      properties:
        modes:
          type: array
          description: "By index for a Sturm–Liouville problem, and else by distance\
            \ from `near`. A multiple eigenvalue is listed that many times."
          items:
            $ref: "#/components/schemas/Mode"
        warnings:
          type: array
          description: "Reasons to doubt the list, such as `FEWER_MODES`; empty if\
            \ there are none."
          items:
            $ref: "#/components/schemas/SolveWarning"
      required:
      - modes
      - warnings
    EigenvaluesRequest:
      type: object
      description: "A linear, homogeneous problem, and which of its modes are wanted."
      properties:
        problem:
          $ref: "#/components/schemas/Problem"
          description: "The problem. Its `outputs`, `at` and `tolerance` apply to\
            \ each mode."
        eigenvalue:
          type: string
          description: The name of the eigenvalue. The equations and conditions must
            be polynomials in it.
        count:
          type:
          - integer
          - "null"
          format: int32
          description: "How many modes, from 1 to 200. 6 if absent."
        first:
          type:
          - integer
          - "null"
          format: int32
          description: "For a Sturm–Liouville problem: the index of the first mode,\
            \ 0 if absent."
        near:
          $ref: "#/components/schemas/Scalar"
          description: "For any other problem: the modes nearest to this value are\
            \ listed. It may be complex, as in `0.3 - 0.1*i`. 0 if absent."
      required:
      - eigenvalue
      - problem
    ErrorReply:
      type: object
      description: "A refusal, as RFC 9457 problem details."
      properties:
        title:
          type: string
          description: The name of the HTTP status.
        status:
          type: integer
          format: int32
          description: The HTTP status.
        code:
          type: string
          description: "A stable name for the cause, such as `INVALID_REQUEST` or\
            \ `NOT_CONVERGED`. Later releases may add codes."
        detail:
          type: string
          description: "The cause and the remedy, for people. The wording may change."
        errors:
          type: array
          description: "With a 400: every fault that was found in the request."
          items:
            $ref: "#/components/schemas/Fault"
        reached:
          type: number
          format: double
          description: "With `NOT_CONVERGED` from a continuation: the last value of\
            \ its parameter that solved."
      required:
      - code
      - detail
      - status
      - title
    Example:
      type: object
      description: A worked problem from the gallery.
      properties:
        id:
          type: string
          description: A stable name.
        title:
          type: string
          description: A short title.
        description:
          type: string
          description: "What it models, and what to look for."
        problem:
          type: object
          additionalProperties: true
          description: "A body for /api/v1/solve or, in an example for another route,\
            \ the `problem` of its request."
        route:
          type: string
          description: "With `all=true`: the route that the example is for, such as\
            \ `/api/v1/eigenvalues`."
        request:
          type: object
          additionalProperties: true
          description: "With `all=true`: the whole body for that route."
      required:
      - description
      - id
      - problem
      - title
    Fault:
      type: object
      description: One thing that is wrong with a request.
      properties:
        pointer:
          type: string
          description: "A JSON pointer to the field, such as `/parameters/k`. Empty\
            \ for the whole body."
        detail:
          type: string
          description: "What is wrong, and what to send instead."
        position:
          type: integer
          format: int32
          description: "Where in the field's expression the fault lies, in UTF-16\
            \ units counted from 0."
        name:
          type: string
          description: "The name that has no meaning, if that is the fault. A parameter\
            \ may be missing."
        replacement:
          type: string
          description: "The field's whole text with the fault corrected, where only\
            \ one correction makes sense."
      required:
      - detail
      - pointer
    Fit:
      type: object
      description: The parameters that best explain the readings.
      properties:
        values:
          type: object
          additionalProperties:
            type: number
            format: double
          description: The value found for each name in `fit`.
        standardErrors:
          type: object
          additionalProperties:
            type: number
            format: double
          description: "The standard error of each value that the data fix. Without\
            \ `sigma`, it is scaled by the residuals."
        correlation:
          type: object
          additionalProperties:
            type: object
            additionalProperties:
              type: number
              format: double
          description: "For each value that the data fix, its correlation with each\
            \ such value."
        rms:
          type: number
          format: double
          description: The root mean square of all the residuals.
        residuals:
          type: array
          description: "For each data set, each reading less the model's value."
          items:
            type: array
            items:
              type: number
              format: double
        chiSquared:
          type: number
          format: double
          description: "The sum of the squares of residual / sigma, if `sigma` was\
            \ given."
        degreesOfFreedom:
          type: integer
          format: int32
          description: "The readings, less the combinations of parameters that they\
            \ fix."
        solves:
          type: integer
          format: int32
          description: How many solves the fit took.
        solution:
          $ref: "#/components/schemas/Solution"
          description: The problem's solution at the values found.
        warnings:
          type: array
          description: Reasons to doubt the values or their errors.
          items:
            $ref: "#/components/schemas/SolveWarning"
      required:
      - correlation
      - degreesOfFreedom
      - residuals
      - rms
      - solution
      - solves
      - standardErrors
      - values
      - warnings
    FitRequest:
      type: object
      description: "A problem, some of its parameters to find, and the readings to\
        \ find them from."
      properties:
        problem:
          $ref: "#/components/schemas/Problem"
          description: The problem. Its `parameters` hold the values to start from.
        fit:
          type: array
          description: The names of the parameters to find.
          items:
            type: string
        data:
          type: array
          description: "The readings, in one set for each quantity that was measured."
          items:
            $ref: "#/components/schemas/DataSet"
      required:
      - data
      - fit
      - problem
    ImaginaryParts:
      type: object
      description: "The imaginary part of each complex result, under the name that\
        \ the real part has in the solution."
      properties:
        u:
          type: array
          description: Of `u`.
          items:
            type: number
            format: double
        derivative:
          type: array
          description: Of `derivative`.
          items:
            type: number
            format: double
        exact:
          type: array
          description: Of `exact`.
          items:
            type: number
            format: double
        curves:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
              format: double
          description: Of the complex entries of `curves`.
        values:
          type: object
          additionalProperties:
            type: number
            format: double
          description: Of the complex entries of `values`.
        sensitivities:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Sensitivity"
          description: Of the complex entries of `sensitivities`.
    Inspection:
      type: object
      description: How a problem was read. What cannot be told while its equations
        have a fault is left out. A name in `missing` is no such fault.
      properties:
        unknowns:
          type: array
          description: "The unknown functions, in the order of a solution's columns."
          items:
            $ref: "#/components/schemas/UnknownFunction"
        conditionsNeeded:
          type: integer
          format: int32
          description: How many conditions the equations and `solveFor` need.
        conditionsGiven:
          type: integer
          format: int32
          description: "How many the problem has, if they are all free of faults."
        linear:
          type: boolean
          description: "Whether it is solved directly, and so takes no guess."
        complex:
          type: boolean
          description: Whether its equations or conditions make the unknowns complex.
        missing:
          type: array
          description: "The names that need a value in `parameters`, up to 100."
          items:
            type: string
        unused:
          type: array
          description: The names in `parameters` that no text uses. Empty while a
            text is unfinished.
          items:
            type: string
        flux:
          type: string
          description: "For one second-order equation: its flux, such as `-k*T'`,\
            \ to be sent as an output."
        mathml:
          type: object
          additionalProperties:
            type: string
          description: "By JSON pointer, each text as a `math` element of MathML.\
            \ An unfinished text has none."
        faults:
          type: array
          description: What a solve would refuse the problem for before it starts.
          items:
            $ref: "#/components/schemas/Fault"
      required:
      - faults
      - mathml
      - missing
      - unknowns
      - unused
    Matrix:
      type: object
      description: "The unscaled tridiagonal system, one row for each node whose value\
        \ is unknown."
      properties:
        lower:
          type: array
          description: The band below the diagonal.
          items:
            type: number
            format: double
        diagonal:
          type: array
          description: The diagonal.
          items:
            type: number
            format: double
        upper:
          type: array
          description: The band above the diagonal.
          items:
            type: number
            format: double
        rhs:
          type: array
          description: "The right-hand side, with the given end values moved into\
            \ it."
          items:
            type: number
            format: double
      required:
      - diagonal
      - lower
      - rhs
      - upper
    Mesh:
      description: "`uniform`, `shishkin` or `bakhvalov`; or the nodes, rising from\
        \ one end of the domain to the other."
      oneOf:
      - type: string
      - type: array
        items:
          type: number
          format: double
      - type: "null"
    Mode:
      type: object
      description: An eigenvalue and its shape.
      properties:
        value:
          type: number
          format: double
          description: "The eigenvalue, or its real part."
        imaginary:
          type: number
          format: double
          description: "Its imaginary part, if any of the listed eigenvalues has one."
        error:
          type: number
          format: double
          description: "An estimate of its absolute error, rounding included."
        index:
          type: integer
          format: int32
          description: "For a Sturm–Liouville problem: the number of zeros inside\
            \ the domain."
        solution:
          $ref: "#/components/schemas/Solution"
          description: "The shape and the outputs. The first unknown has the largest\
            \ size 1, and starts positive."
      required:
      - error
      - solution
      - value
    Newton:
      type: object
      description: How Newton's method ended.
      properties:
        iterations:
          type: integer
          format: int32
          description: "All its steps, those of a continuation included."
        residual:
          type: number
          format: double
          description: "What the equation and conditions still miss by, relative to\
            \ the size of their terms."
      required:
      - iterations
      - residual
    Problem:
      type: object
      description: "A boundary value problem: the coefficients of -a u'' + b u' +\
        \ c u = f, or an `equation`, or several `equations`; with `left` and `right`,\
        \ or with `conditions`. A field that is null, an empty list or an empty map\
        \ counts as absent. A field that is unknown, or that the scheme would ignore,\
        \ is refused."
      properties:
        domain:
          type:
          - array
          - "null"
          description: "The two ends of the interval, rising: numbers, or expressions\
            \ such as `2*pi` or `L`. Either may be `inf` or `-inf`. [0, 1] if absent."
          items:
            $ref: "#/components/schemas/Scalar"
        diffusion:
          $ref: "#/components/schemas/Coefficient"
          description: "a, 1 if absent. If it is negative throughout, the equation\
            \ is multiplied by -1."
        advection:
          $ref: "#/components/schemas/Coefficient"
          description: "b, 0 if absent."
        reaction:
          $ref: "#/components/schemas/Coefficient"
          description: "c, 0 if absent."
        source:
          $ref: "#/components/schemas/Coefficient"
          description: "f, 0 if absent. Its expression may hold point sources, as\
            \ in `5*delta(x - 0.3)`."
        form:
          type:
          - string
          - "null"
          description: "`standard` (if absent), or `conservative` for -(a u')' + b\
            \ u' + c u = f, which keeps the flux a u' continuous where a jumps."
        equation:
          type:
          - string
          - "null"
          description: "An equation of order 1 to 8, linear or not, such as `(k*u')'\
            \ = h*(u - 20)`, in place of the coefficients and `form`. The name that\
            \ carries primes is the unknown."
        equations:
          type:
          - array
          - "null"
          description: "Coupled equations, one for each unknown, in place of `equation`.\
            \ Each may be of any order up to 8, or algebraic. The reply then has the\
            \ unknowns in `curves`."
          items:
            type: string
        unknowns:
          type:
          - array
          - "null"
          description: "Names of unknowns. Needed only for one that carries no prime\
            \ anywhere. These come first in the reply, and the others follow in their\
            \ order of appearance."
          items:
            type: string
        definitions:
          type:
          - object
          - "null"
          additionalProperties:
            type:
            - string
            - "null"
          description: "Named parts of formulas, in any order, such as `q`: `-k*T'`.\
            \ They may hold unknowns, and take primes and points: `q'`, `q(0)`."
        variable:
          type:
          - string
          - "null"
          description: "The name of the independent variable, `x` if absent."
        parameters:
          type:
          - object
          - "null"
          additionalProperties:
            type:
            - number
            - "null"
            format: double
          description: "Named constants, for use in every expression."
        tables:
          type:
          - object
          - "null"
          additionalProperties:
            $ref: "#/components/schemas/Table"
          description: "Named tables, which expressions call like functions: `k(x)`,\
            \ `k(u)`."
        left:
          $ref: "#/components/schemas/Scalar"
          description: "The value of u at the left end, or a condition there such\
            \ as `u' = 0`. Needed unless `conditions` is given."
        right:
          $ref: "#/components/schemas/Scalar"
          description: "The value of u at the right end, or a condition there such\
            \ as `-k*u' = h*(u - 20)`. At both ends u' is the derivative towards the\
            \ right. Needed unless `conditions` is given."
        conditions:
          type:
          - array
          - "null"
          description: "In place of `left` and `right`: as many conditions as the\
            \ orders add up to, and one more for each of `solveFor`. Each relates\
            \ values at any points and integrals, as `u'(0) = 2*u(1)` or `integral(u)\
            \ = 1`; or it is `periodic`, or `bounded(0)` at a singular end."
          items:
            type: string
        solveFor:
          type:
          - array
          - "null"
          description: "Parameters to be found. Each starts from its value in `parameters`,\
            \ or from 1. It may stand anywhere, also in `domain`."
          items:
            type: string
        scheme:
          type:
          - string
          - "null"
          description: "`central`, `upwind`, `fitted` or `ilin` on a fixed mesh, or\
            \ `adaptive`. If absent: adaptive without `n` or `mesh`; with them, central\
            \ where the Péclet condition holds and ilin where it does not."
        upwindFunction:
          type:
          - string
          - "null"
          description: "For `fitted`: the factor κ on the diffusion, as an expression\
            \ in `Pe`."
        "n":
          type:
          - integer
          - "null"
          format: int32
          description: "The number of intervals of a fixed mesh, 2 or more. It has\
            \ n + 1 nodes."
        mesh:
          $ref: "#/components/schemas/Mesh"
          description: "The fixed mesh, `uniform` if absent."
        tolerance:
          type:
          - number
          - "null"
          format: double
          description: "For `adaptive`: the largest error allowed anywhere, relative\
            \ to max |u|, and likewise for each unknown and each output. From 1e-13\
            \ to 1e-2, and 1e-8 if absent."
        guess:
          $ref: "#/components/schemas/Coefficient"
          description: "For a nonlinear problem: where Newton's method starts, which\
            \ picks the solution if there are several."
        guesses:
          type:
          - object
          - "null"
          additionalProperties:
            $ref: "#/components/schemas/Coefficient"
          description: "As `guess`, by the name of each unknown that needs one."
        continuation:
          $ref: "#/components/schemas/Continuation"
          description: "For a nonlinear problem: a parameter to step."
        exact:
          type:
          - string
          - "null"
          description: "A known solution, as an expression, to measure the error against."
        outputs:
          type:
          - object
          - "null"
          additionalProperties:
            type:
            - string
            - "null"
          description: "Named expressions to work out from the solution. One that\
            \ depends on the variable is a curve, such as `-k*T'`; any other is a\
            \ value, such as `T'(0)`, `integral(T)` or `max(T)`."
        sensitivities:
          type:
          - array
          - "null"
          description: "For `adaptive`: names of parameters to differentiate every\
            \ unknown and every output by."
          items:
            type: string
        at:
          type:
          - array
          - "null"
          description: "Points of the domain to report at, in place of the nodes."
          items:
            type: number
            format: double
        include:
          type:
          - array
          - "null"
          description: "Extra arrays to return: any of `derivative`, `exact`, `truncation`,\
            \ `matrix`."
          items:
            type: string
        diagnostics:
          type:
          - boolean
          - "null"
          description: "False leaves out `truncation`, `error` and `stability`, and\
            \ the time they take."
    Scalar:
      description: "A number, or a text."
      oneOf:
      - type: number
        format: double
      - type: string
      - type: "null"
    Sensitivity:
      type: object
      description: The derivatives of the answer with respect to one parameter.
      properties:
        curves:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
              format: double
          description: "By name, those of the unknowns and of the output curves, at\
            \ fixed x."
        values:
          type: object
          additionalProperties:
            type: number
            format: double
          description: "By name, those of `values`."
      required:
      - curves
      - values
    Solution:
      type: object
      description: "The answer, and how far to trust it. Fields that do not apply\
        \ are left out."
      properties:
        scheme:
          type: string
          description: The scheme that was used.
        "n":
          type: integer
          format: int32
          description: "The intervals of the fixed mesh, or the cells of the adaptive\
            \ one."
        x:
          type: array
          description: "The points reported: `at`, or else the nodes, ends included.\
            \ Adaptive points are close enough to plot with straight lines."
          items:
            type: number
            format: double
        u:
          type: array
          description: "The solution at each point, unless the request has `equations`."
          items:
            type: number
            format: double
        derivative:
          type: array
          description: "u' at each point, if `include` asks for it."
          items:
            type: number
            format: double
        exact:
          type: array
          description: "The request's `exact` at each point, if `include` asks for\
            \ it."
          items:
            type: number
            format: double
        curves:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
              format: double
          description: "By name, the values at each point of the unknowns of `equations`,\
            \ of their derivatives if `include` asks for those, and of the `outputs`\
            \ that depend on the variable."
        values:
          type: object
          additionalProperties:
            type: number
            format: double
          description: "By name, the parameters of `solveFor` and the `outputs` that\
            \ are single numbers."
        sensitivities:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/Sensitivity"
          description: "By parameter, if the request has `sensitivities`."
        imaginary:
          $ref: "#/components/schemas/ImaginaryParts"
          description: If any result is complex. The fields beside this one then hold
            the real parts.
        summary:
          $ref: "#/components/schemas/Summary"
          description: "Figures of `u` for the whole interval, if u is real and that\
            \ is finite."
        truncation:
          $ref: "#/components/schemas/Truncation"
          description: The truncation error.
        error:
          $ref: "#/components/schemas/Accuracy"
          description: The error of u.
        stability:
          $ref: "#/components/schemas/Stability"
          description: Properties of the matrix.
        matrix:
          $ref: "#/components/schemas/Matrix"
          description: "The matrix, if `include` asks for it."
        newton:
          $ref: "#/components/schemas/Newton"
          description: "For a nonlinear problem: how Newton's method ended."
        warnings:
          type: array
          description: Reasons to doubt the answer; empty if there are none.
          items:
            $ref: "#/components/schemas/SolveWarning"
      required:
      - "n"
      - scheme
      - warnings
      - x
    SolveWarning:
      type: object
      description: A reason to doubt an answer.
      properties:
        code:
          type: string
          description: "A stable name, such as `PECLET_EXCEEDED`. Later releases may\
            \ add codes."
        message:
          type: string
          description: "What was seen, and what to change. The wording may change."
        guess:
          type: array
          description: "With `OTHER_SOLUTIONS`: a `guess` that reaches another solution,\
            \ if one was found."
          items:
            type: number
            format: double
      required:
      - code
      - message
    Stability:
      type: object
      description: "Properties of the matrix; for a nonlinear problem, of the last\
        \ Jacobian."
      properties:
        maxPeclet:
          type: number
          format: double
          description: The largest mesh Péclet number |b| h / (2a). Fixed meshes only.
        pecletCondition:
          type: boolean
          description: Whether `maxPeclet` is at most 1.
        intervalsForPeclet:
          type: integer
          format: int64
          description: The least n at which a uniform mesh meets that condition.
        mMatrix:
          type: boolean
          description: "No off-diagonal is positive, and no entry of the inverse negative."
        diagonallyDominant:
          type: boolean
          description: Every row is at least weakly diagonally dominant.
        maximumPrinciple:
          type: boolean
          description: "No off-diagonal is positive and no row sum negative, the ends'\
            \ columns included."
        constant:
          type: number
          format: double
          description: "The maximum norm of the inverse: exact for an M-matrix, else\
            \ an upper bound within a factor 3."
        solutionBound:
          type: number
          format: double
          description: "A bound on |u| from the data alone, for two Dirichlet ends\
            \ under the maximum principle."
        oscillating:
          type: boolean
          description: The scheme makes the values zigzag from node to node.
        pivoted:
          type: boolean
          description: Elimination had to exchange rows.
      required:
      - diagonallyDominant
      - mMatrix
      - maximumPrinciple
      - oscillating
      - pivoted
    Stencil:
      type: object
      description: "A difference formula, and its errors on a function."
      properties:
        weights:
          type: array
          description: "One for each offset. The formula is the sum of weight × f(x\
            \ + offset × h), divided by h to the power `derivative`."
          items:
            type: number
            format: double
        order:
          type: integer
          format: int32
          description: The power of h in the error. Left out if the formula is exact
            for every function.
        leadingError:
          type: number
          format: double
          description: "C, where the formula minus the derivative is about C × h^order\
            \ × the derivative of f of order `derivative` + `order`."
        exact:
          type: number
          format: double
          description: "With `function`: its true derivative at `x`."
        rows:
          type: array
          description: "With `function`: one for each step."
          items:
            $ref: "#/components/schemas/StencilRow"
      required:
      - leadingError
      - weights
    StencilRequest:
      type: object
      description: "A difference formula, named by the points that it uses."
      properties:
        derivative:
          type: integer
          format: int32
          description: "Which derivative to approximate: 1 for the first, 0 to interpolate."
        offsets:
          type: array
          description: "The points, as distinct multiples of the step, such as [-1,\
            \ 0, 1] or [-0.5, 0.5]. There have to be more of them than `derivative`."
          items:
            type: number
            format: double
        function:
          type:
          - string
          - "null"
          description: An expression in `x` to try the formula on.
        x:
          type:
          - number
          - "null"
          format: double
          description: "Where to try it, 0 if absent."
        steps:
          type:
          - array
          - "null"
          description: "The steps to try, each positive. 0.1, 0.01, … 1e-8 if absent."
          items:
            type: number
            format: double
      required:
      - derivative
      - offsets
    StencilRow:
      type: object
      description: The formula at one step.
      properties:
        step:
          type: number
          format: double
          description: h.
        value:
          type: number
          format: double
          description: What the formula gives.
        error:
          type: number
          format: double
          description: Its absolute error.
      required:
      - error
      - step
      - value
    Summary:
      type: object
      description: "Figures for the whole interval, whichever points are reported."
      properties:
        min:
          type: number
          format: double
          description: The least value of u.
        max:
          type: number
          format: double
          description: The greatest value of u.
        integral:
          type: number
          format: double
          description: The integral of u over the domain.
        leftDerivative:
          type: number
          format: double
          description: "u' at the left end, unless it is unbounded."
        rightDerivative:
          type: number
          format: double
          description: "u' at the right end, unless it is unbounded."
        errors:
          $ref: "#/components/schemas/SummaryErrors"
          description: How far off each figure may be. Left out if `diagnostics` is
            false.
      required:
      - integral
      - max
      - min
    SummaryErrors:
      type: object
      description: "An estimate of the absolute error of each figure of the summary,\
        \ under the same name."
      properties:
        min:
          type: number
          format: double
          description: The error of the least value.
        max:
          type: number
          format: double
          description: The error of the greatest value.
        integral:
          type: number
          format: double
          description: The error of the integral.
        leftDerivative:
          type: number
          format: double
          description: "The error of u' at the left end, if that is given."
        rightDerivative:
          type: number
          format: double
          description: "The error of u' at the right end, if that is given."
      required:
      - integral
      - max
      - min
    Sweep:
      type: object
      description: The solutions of one problem at several values of a parameter.
      properties:
        results:
          type: array
          description: "One for each value, in the order asked."
          items:
            $ref: "#/components/schemas/SweepResult"
      required:
      - results
    SweepRequest:
      type: object
      description: "One problem, to be solved at several values of a parameter."
      properties:
        problem:
          $ref: "#/components/schemas/Problem"
          description: The problem.
        parameter:
          type: string
          description: The parameter to vary.
        values:
          type: array
          description: "Its values, in the order of solving."
          items:
            type: number
            format: double
      required:
      - parameter
      - problem
      - values
    SweepResult:
      type: object
      description: "What came of one value: a solution or an error."
      properties:
        value:
          type: number
          format: double
          description: The parameter's value.
        solution:
          $ref: "#/components/schemas/Solution"
          description: "The solution, if there is one."
        error:
          $ref: "#/components/schemas/ErrorReply"
          description: Why there is none.
      required:
      - value
    Table:
      type:
      - object
      - "null"
      description: A function given by measured points.
      properties:
        x:
          type: array
          description: "The points, rising or falling. A repeated point marks a jump."
          items:
            type: number
            format: double
        values:
          type: array
          description: The value at each point.
          items:
            type: number
            format: double
        interpolation:
          type:
          - string
          - "null"
          description: "How to go between points: `linear` (if absent), `pchip`, `spline`\
            \ or `step`."
      required:
      - values
      - x
    Truncation:
      type: object
      description: "τ: what is left over when the true solution is put into the scheme.\
        \ For the adaptive scheme, what is left over when the answer is put into the\
        \ equation."
      properties:
        order:
          type: integer
          format: int32
          description: The order of consistency on this mesh as the step shrinks.
            Fixed meshes only.
        max:
          type: number
          format: double
          description: The largest |τ|.
        at:
          type: number
          format: double
          description: Where it is.
        basis:
          type: string
          description: "`exact` if the request gave the true solution, else `estimated`."
        values:
          type: array
          description: "τ at each reported point, if `include` asks for it."
          items:
            type: number
            format: double
      required:
      - at
      - basis
      - max
    UnknownFunction:
      type: object
      description: An unknown function of a problem.
      properties:
        name:
          type: string
          description: As it was typed.
        order:
          type: integer
          format: int32
          description: Its highest derivative in the equations.
      required:
      - name
  securitySchemes:
    apiKey:
      type: http
      description: Needed only where the operator has set `bvp.api-keys`.
      scheme: bearer
