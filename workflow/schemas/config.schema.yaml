# Checked once `size` has picked among {full, quick} values. A paper's own section is described
# by schema.yaml in its folder, and may refer to the definitions below. An object with
# `properties` takes no other key, and needs all of them unless it lists `required` itself.
# A `default` is the replication's value. In a paper's section, `input` says whose that value is:
# stated, omitted or ours. `assumes` is the name that marks the cells which rest on an omitted one.
$schema: https://json-schema.org/draft/2020-12/schema
type: object
properties:
  seed: { type: integer, minimum: 0 }
  size: { enum: [full, quick], default: full }
  papers: { type: array, uniqueItems: true } # the paper folders supply the allowed names
  shards:
    description: auto, or a whole number from 1 to 1000
    anyOf: [{ const: auto }, { type: integer, minimum: 1, maximum: 1000 }]
  benchmarks: { type: boolean, default: false }
  sampler:
    type: object
    properties:
      ensembles: { type: integer, minimum: 4 }
      walkers: { type: integer, minimum: 10 }
      burn_in: { $ref: "#/$defs/count" }
      steps: { type: integer, minimum: 40 }
      rounds: { type: integer, minimum: 1 }
      ess: { $ref: "#/$defs/count" }
    default:
      ensembles: 4
      walkers: { full: 64, quick: 32 }
      burn_in: { full: 200, quick: 80 }
      steps: { full: 400, quick: 160 }
      rounds: { full: 24, quick: 1 }
      ess: { full: 4000, quick: 200 }
  datasets:
    type: object
    propertyNames: &name
      type: string
      pattern: "^[A-Za-z0-9_]+$"
      description: a name made of letters, digits and underscores
    additionalProperties:
      type: object
      required: [file]
      properties:
        file: &file { type: string, minLength: 1, description: a file's path }
        models:
          type: array
          minItems: 1
          items:
            enum:
              - exponential
              - weibull
              - lognormal
              - gamma
              - loglogistic
              - additive_weibull
              - chen
              - q_weibull
              - weibull_claim
              - chen_weibull
              - kumaraswamy_weibull
              - discrete_chen
        methods: { type: array, minItems: 1, items: { enum: [mle, mps, lse, bayes] } }
        priors: # the fit itself checks the names and the numbers
          type: object
          description: "priors by model and parameter, such as {weibull: {shape: [gamma, 2, 1]}}"
          additionalProperties: { type: [object, array, string] }
        loss:
          type: [string, array]
          description: 'losses in quotes, such as "linex:0.5,entropy:1"'
          items: { type: string, description: 'a loss with no space in it, such as linex:0.5' }
        next: { type: integer, minimum: 1 }
        at: { type: array, items: { $ref: "#/$defs/positive" } }
        unit: { type: string }
        bootstrap: { type: integer, minimum: 0 }
        intervals: { enum: [profile, wald] }
        age: { type: array, items: { type: number, minimum: 0 } }
        shape: { $ref: "#/$defs/positive" }
        level: { type: [number, string] }
        b_life: { type: array, items: { $ref: "#/$defs/positive" } }
        rounded: { enum: [up, down, nearest] }
        time_column: { $ref: "#/$defs/column" }
        event_column: { $ref: "#/$defs/column" }
        censored_column: { $ref: "#/$defs/column" }
        count_column: { $ref: "#/$defs/column" }
        lower_column: { $ref: "#/$defs/column" }
        upper_column: { $ref: "#/$defs/column" }
        entry_column: { $ref: "#/$defs/column" }
        start_column: { $ref: "#/$defs/column" }
        end_column: { $ref: "#/$defs/column" }
        group_column: { $ref: "#/$defs/column" }
        failures_column: { $ref: "#/$defs/column" }
        suspensions_column: { $ref: "#/$defs/column" }
        at_risk_column: { $ref: "#/$defs/column" }
        survivors_column: { $ref: "#/$defs/column" }
        readouts: { type: boolean }
        censored_values: { $ref: "#/$defs/statuses" }
        left_censored_values: { $ref: "#/$defs/statuses" }
        as_of: { type: string, description: "a date such as 2024-06-30, or a column" }
        date_order: { enum: [day-first, month-first, year-first] }
        decimal: { enum: [point, comma] }
        encoding: { type: string }
        sheet: { type: string }
  checks:
    type: object
    propertyNames: *name
    additionalProperties: *file
    default: {}
  replies: # the paper folders supply the keys, each a `reply`
    type: object
    required: []
    default: {}
$defs:
  reply:
    type: object
    required: [source]
    properties:
      source:
        type: string
        pattern: '\S'
        description: where the reply comes from, in quotes, such as "The authors' letter of 3 May"
      inputs: # they are then checked as keys of the paper's section
        type: [object, "null"]
        description: keys of the paper's section, on indented lines
      tables:
        type: [object, "null"]
        description: "a file for each table, such as {table5: corrected/table5.csv}"
        additionalProperties: *file
  sample_sizes:
    description: two or more whole numbers from 5 up, in rising order, such as [25, 50, 200]
    type: array
    format: rising
    minItems: 2
    items: { type: integer, minimum: 5 }
  levels:
    type: array
    minItems: 1
    uniqueItems: true
    items:
      description: a share from 0.5 to 0.999, such as 0.95
      type: number
      minimum: 0.5
      maximum: 0.999
  column: { type: [string, integer] }
  statuses:
    type: [string, number, boolean, array]
    items: { type: [string, number, boolean] }
  count: { type: integer, minimum: 20 }
  positive: { type: number, exclusiveMinimum: 0 }
  prior:
    description: "a prior such as [uniform, 0, 10], [gamma, 2, 3] or [half_cauchy, 25, 1000]"
    type: array
    format: rising-bounds
    anyOf:
      - prefixItems: [{ const: uniform }, { type: number }, { $ref: "#/$defs/positive" }]
        minItems: 3
        maxItems: 3
      - prefixItems: [{ enum: [gamma, half_cauchy, log_normal] }]
        items: { $ref: "#/$defs/positive" }
        minItems: 3
        maxItems: 3
      - prefixItems: [{ const: exponential }, { $ref: "#/$defs/positive" }]
        minItems: 2
        maxItems: 2
  priors: { type: array, minItems: 1, items: { $ref: "#/$defs/prior" } }
  three_priors: { type: array, minItems: 3, maxItems: 3, items: { $ref: "#/$defs/prior" } }
