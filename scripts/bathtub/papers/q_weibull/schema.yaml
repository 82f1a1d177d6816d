type: object
properties:
  priors:
    input: stated
    default:
      table3:
        setting1: [[uniform, 0, 0.9], [uniform, 0, 1.5], [uniform, 0, 6]]
        setting2: [[uniform, 0, 0.6], [uniform, 0, 1.5], [uniform, 0, 6]]
        setting3: [[uniform, 0, 0.5], [uniform, 0, 1.5], [uniform, 0, 6]]
        setting4: [[uniform, 0, 0.25], [uniform, 0, 1.5], [uniform, 0, 6]]
        setting5: [[uniform, 0, 0.1], [uniform, 0, 1.5], [uniform, 0, 5]]
        setting6: [[uniform, 0, 0.1], [uniform, 0.1, 1.6], [uniform, 0, 5]]
      table4:
        setting7: [[uniform, 0, 0.1], [gamma, 0.24, 0.1], [gamma, 0.8, 1.0]]
        setting8: [[uniform, 0, 0.1], [gamma, 0.36, 0.15], [gamma, 0.8, 1.0]]
        setting9: [[uniform, 0, 2], [gamma, 0.36, 0.15], [gamma, 0.8, 0.1]]
        setting10: [[uniform, 0.15, 0.75], [gamma, 2.25, 0.35], [gamma, 1.25, 1.85]]
        setting11: [[uniform, 0.1, 0.25], [gamma, 0.36, 0.15], [gamma, 0.15, 2.0]]
        setting12: [[uniform, 0.01, 0.02], [gamma, 1.5, 0.65], [gamma, 1.25, 1.53]]
    description: "the settings to change, such as {table3: {setting1: [...]}}"
    type: object
    properties:
      table3:
        type: object
        properties:
          setting1: &three
            description: a prior for each of q, beta and eta
            type: array
            minItems: 3
            maxItems: 3
            items: { $ref: "#/$defs/prior", prefixItems: [{ enum: [uniform, gamma, exponential] }] }
          setting2: *three
          setting3: *three
          setting4: *three
          setting5: *three
          setting6: *three
      table4:
        type: object
        properties:
          setting7: *three
          setting8: *three
          setting9: *three
          setting10: *three
          setting11: *three
          setting12: *three
  paper_draws:
    input: stated
    default: 20000
    $ref: "#/$defs/count"
  sample_sizes:
    input: stated
    default: [50, 100, 200, 400, 800, 1000]
    $ref: "#/$defs/sample_sizes"
  prediction_priors:
    input: omitted
    assumes: the priors behind its Bayes prediction
    default: [[uniform, 0.15, 0.75], [gamma, 1.25, 1.85], [gamma, 2.25, 0.35]]
    <<: *three
  interval:
    input: omitted
    assumes: the kind of interval
    default: wald
    enum: [wald, log_wald, profile]
  truths:
    input: omitted
    assumes: the parameters behind Figure 2
    default: [[0.5, 1.5, 2.0], [1.3, 1.5, 2.0]]
    type: array
    minItems: 2
    maxItems: 2
    items:
      type: array
      minItems: 3
      maxItems: 3
      prefixItems: [{ type: number, exclusiveMinimum: 0, exclusiveMaximum: 2 }]
      items: { $ref: "#/$defs/positive" }
  bayes_sizes:
    input: omitted
    assumes: the design of its Bayes simulation
    default: [50, 100, 200]
    type: array
    minItems: 1
    uniqueItems: true
    items: { $ref: "#/$defs/count" }
  bayes_priors:
    input: omitted
    assumes: the design of its Bayes simulation
    default: [[uniform, 0, 2], [uniform, 0, 6], [uniform, 0, 6]]
    $ref: "#/$defs/three_priors"
  burn_in:
    default: { full: 10000, quick: 300 }
    $ref: "#/$defs/count"
  draws:
    default: { full: 20000, quick: 600 }
    type: integer
    minimum: 100
  predicted_samples:
    default: { full: 100000, quick: 4000 }
    type: integer
    minimum: 1000
  replicates:
    default: { full: 10000, quick: 200 }
    $ref: "#/$defs/count"
  bayes_replicates:
    default: { full: 1000, quick: 50 }
    $ref: "#/$defs/count"
  bayes_draws:
    default: { full: 1000, quick: 300 }
    type: integer
    minimum: 100
