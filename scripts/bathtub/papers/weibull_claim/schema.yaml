type: object
properties:
  sample_sizes:
    input: stated
    default: [25, 50, 200]
    $ref: "#/$defs/sample_sizes"
  sweep_sizes:
    input: stated
    default: [25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100]
    $ref: "#/$defs/sample_sizes"
  levels:
    input: stated
    default: [0.95, 0.9]
    $ref: "#/$defs/levels"
  linex:
    input: stated
    default: [-0.1, 0.5]
    type: array
    minItems: 2
    maxItems: 2
    items: &not_zero { type: number, not: { const: 0 }, description: a number other than 0 }
  margins:
    input: stated
    default: [[3, 1, 1], [5, 4, 2]]
    type: array
    minItems: 2
    maxItems: 2
    items: { type: array, minItems: 3, maxItems: 3, items: { $ref: "#/$defs/positive" } }
  truth:
    input: omitted
    assumes: the true values
    default: [0.2542, 2.502, 1.7743]
    type: array
    minItems: 3
    maxItems: 3
    items: { $ref: "#/$defs/positive" }
  priors:
    input: omitted
    assumes: the priors
    default:
      - [[uniform, 0, 10], [uniform, 0, 10], [uniform, 0, 10]]
      - [[uniform, 0, 2], [uniform, 0, 10], [uniform, 0, 10]]
      - [[gamma, 1, 0.1], [gamma, 1, 0.1], [gamma, 1, 0.1]]
      - [[gamma, 2, 8], [gamma, 2, 0.8], [gamma, 2, 1.1]]
    type: array
    minItems: 1
    items: { $ref: "#/$defs/three_priors" }
  epsilon:
    input: omitted
    assumes: the ε of its entropy loss
    default: [0.5, -0.5, 1.0]
    type: array
    minItems: 1
    items: *not_zero
  mle_rule:
    input: omitted
    assumes: the rule for a missing MLE
    default: [highest, left_out]
    description: which maximum, and what to do if there is none, such as [highest, left_out]
    type: array
    minItems: 2
    maxItems: 2
    prefixItems: [{ enum: [highest, from_truth] }, { enum: [left_out, kept] }]
  paper_replicates:
    input: omitted
    assumes: the numbers of replicates and draws
    default: 1000
    $ref: "#/$defs/count"
  replicates:
    default: { full: 1000, quick: 50 }
    $ref: "#/$defs/count"
  sweep_replicates:
    default: { full: 500, quick: 30 }
    $ref: "#/$defs/count"
  resamples:
    default: { full: 200, quick: 40 }
    $ref: "#/$defs/count"
  kevlar_resamples:
    default: { full: 4000, quick: 200 }
    $ref: "#/$defs/count"
  burn_in:
    default: { full: 400, quick: 200 }
    $ref: "#/$defs/count"
  draws:
    default: { full: 1200, quick: 300 }
    type: integer
    minimum: 100
