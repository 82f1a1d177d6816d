# An entry of each list is one prior for all four parameters, or a prior for each by name.
type: object
properties:
  exponential:
    input: omitted
    assumes: the exponential priors
    default: [[exponential, 0.01], [exponential, 0.1], [exponential, 0.001]]
    type: array
    minItems: 1
    items:
      if: { type: object }
      then:
        properties:
          gamma: &exponential { $ref: "#/$defs/prior", prefixItems: [{ enum: [exponential] }] }
          alpha: *exponential
          lambda: *exponential
          beta: *exponential
      else: *exponential
  gamma:
    input: omitted
    assumes: the gamma priors
    default: [[gamma, 0.5, 0.01], [gamma, 0.5, 0.001], [gamma, 2, 0.1]]
    type: array
    minItems: 1
    items:
      if: { type: object }
      then:
        properties:
          gamma: &gamma { $ref: "#/$defs/prior", prefixItems: [{ enum: [gamma] }] }
          alpha: *gamma
          lambda: *gamma
          beta: *gamma
      else: *gamma
  half_cauchy:
    input: omitted
    assumes: the half-Cauchy priors
    default: [[half_cauchy, 25, 1000], [half_cauchy, 5, 1000], [half_cauchy, 25, 10000]]
    type: array
    minItems: 1
    items:
      if: { type: object }
      then:
        properties:
          gamma: &half_cauchy { $ref: "#/$defs/prior", prefixItems: [{ enum: [half_cauchy] }] }
          alpha: *half_cauchy
          lambda: *half_cauchy
          beta: *half_cauchy
      else: *half_cauchy
  ties:
    input: omitted
    assumes: the rule for ties
    default: density
    enum: [density, shared, dropped]
  paper_draws:
    input: omitted
    assumes: the number of draws
    default: 1000
    $ref: "#/$defs/count"
  draws:
    default: { full: 10000, quick: 800 }
    type: integer
    minimum: 100
